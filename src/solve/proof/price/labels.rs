//! The walks from one end of a route that no other walk beats, filed by node and time.

use super::duals::{DualPoint, Parity};
use super::graph::Graph;
use super::memory::Recall;
use super::network::{SHIFT, SHIFT_BITS, Ticks};
use crate::problem::{DEPOT, Node};

/// A walk as it reaches a node, or as it leaves.
#[derive(Clone, Copy, Default)]
pub struct Walk {
    pub ticks: Ticks,
    pub cost: f64,
    pub recall: Recall,
    pub parity: Parity,
}

/// A label's node, and its place among that node's labels.
#[derive(Clone, Copy, Default)]
pub struct Place {
    pub node: u16,
    pub index: u32,
}

impl Place {
    pub fn new(node: Node, index: usize) -> Self {
        Self { node: node as u16, index: index as u32 }
    }
}

#[derive(Clone, Copy, Default)]
pub struct Label {
    pub walk: Walk,
    pub parent: Place,
    /// The least cost of this label and the earlier ones at its node.
    least: f64,
}

#[derive(Clone)]
pub struct Labels {
    size: usize,
    /// A bucket spans `1 << bucket_bits` ticks.
    pub bucket_bits: u32,
    pub count: usize,
    /// For each node, in order of time.
    at: Vec<Vec<Label>>,
    /// For each closed bucket and node: how many labels came before its end, and their least cost.
    ends: Vec<u32>,
    least: Vec<f64>,
}

impl Walk {
    /// On arriving, before the visit counts towards any triple.
    #[inline]
    pub fn step(
        &self,
        graph: &Graph<'_>,
        (from, to): (Node, Node),
        ticks: Ticks,
        cost: f64,
    ) -> Option<Self> {
        Some(Self {
            recall: graph.memory.step(self.recall, from, to)?,
            ticks: self.ticks + ticks,
            cost: self.cost + cost,
            parity: graph.prices.carry(self.parity, to),
        })
    }

    #[inline]
    pub fn visit(&self, prices: &DualPoint, well: Node) -> Self {
        let (parity, price) = prices.visit(self.parity, well);
        Self { parity, cost: self.cost + price, ..*self }
    }
}

impl Labels {
    /// The shift is cut into `buckets`, a power of two.
    pub fn new(size: usize, buckets: usize) -> Self {
        let bucket_bits = SHIFT_BITS - buckets.ilog2();
        Self {
            size,
            bucket_bits,
            count: 0,
            at: vec![Vec::new(); size],
            ends: Vec::new(),
            least: Vec::new(),
        }
    }

    #[inline]
    pub fn bucket(&self, ticks: Ticks) -> usize {
        (ticks >> self.bucket_bits) as usize
    }

    #[inline]
    pub fn start_of(&self, bucket: usize) -> Ticks {
        (bucket as Ticks) << self.bucket_bits
    }

    pub fn closed_buckets(&self) -> usize {
        self.ends.len() / self.size
    }

    /// Labels must come in order of time.
    pub fn push(&mut self, node: Node, walk: Walk, parent: Place) -> Place {
        let labels = &mut self.at[node];
        let least = labels.last().map_or(walk.cost, |last| last.least.min(walk.cost));
        labels.push(Label { walk, parent, least });
        self.count += 1;
        Place::new(node, labels.len() - 1)
    }

    pub fn close_bucket(&mut self) {
        self.ends.extend(self.at.iter().map(|labels| labels.len() as u32));
        self.least.extend(
            self.at.iter().map(|labels| labels.last().map_or(f64::INFINITY, |last| last.least)),
        );
    }

    /// The least cost at a node up to the end of a closed bucket.
    #[inline]
    pub fn least(&self, bucket: usize, node: Node) -> f64 {
        self.least[bucket * self.size + node]
    }

    /// No label at the node finishes a walk that has taken `ticks` for less than this.
    #[inline]
    pub fn least_to_finish(&self, node: Node, ticks: Ticks) -> f64 {
        self.least
            .get(self.bucket(SHIFT - ticks) * self.size + node)
            .copied()
            .unwrap_or_else(|| self.least_of_all(node))
    }

    fn least_of_all(&self, node: Node) -> f64 {
        self.at[node].last().map_or(f64::INFINITY, |last| last.least)
    }

    /// The labels at a node in a run of closed buckets, with their indices.
    #[inline]
    pub fn between(
        &self,
        node: Node,
        first: usize,
        last: usize,
    ) -> impl Iterator<Item = (usize, &Walk)> {
        let (start, end) = (self.before(first, node), self.before(last + 1, node));
        (start..end).zip(self.at[node][start..end].iter().map(|label| &label.walk))
    }

    #[inline]
    fn before(&self, bucket: usize, node: Node) -> usize {
        let Some(previous) = bucket.checked_sub(1) else {
            return 0;
        };
        self.ends.get(previous * self.size + node).map_or(self.at[node].len(), |&end| end as usize)
    }

    /// The whole routes below `bar` that these labels make of a walk arriving from the other
    /// end, with their costs. Each one is cheaper than the one before.
    #[inline]
    pub fn finishes(
        &self,
        prices: &DualPoint,
        node: Node,
        walk: &Walk,
        mut bar: f64,
    ) -> impl Iterator<Item = (f64, Place)> {
        let (labels, room) = (&self.at[node], SHIFT - walk.ticks);
        let (start, end) =
            (self.before(self.bucket(room), node), self.before(self.bucket(room) + 1, node));
        let mut index =
            start + labels[start..end].partition_point(|label| label.walk.ticks <= room);
        std::iter::from_fn(move || {
            while index > 0 && walk.cost + labels[index - 1].least < bar {
                index -= 1;
                let rest = &labels[index].walk;
                if walk.cost + rest.cost < bar && walk.recall & rest.recall == 0 {
                    let cost = walk.cost + rest.cost + prices.pairs(walk.parity & rest.parity);
                    if cost < bar {
                        bar = cost;
                        return Some((cost, Place::new(node, index)));
                    }
                }
            }
            None
        })
    }

    /// The wells of a label's walk, last first.
    pub fn trace(&self, place: Place) -> impl Iterator<Item = Node> {
        let parent =
            |place: &Place| Some(self.at[usize::from(place.node)][place.index as usize].parent);
        std::iter::successors(Some(place), parent)
            .map(|place| place.node.into())
            .take_while(|&node| node != DEPOT)
    }
}
