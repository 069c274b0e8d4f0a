//! The walks from one end of a route that no other walk beats, filed by vertex and time.

use super::duals::{DualPoint, Parity};
use super::graph::{Graph, Leg};
use super::memory::Recall;
use super::network::{SHIFT, SHIFT_BITS, TANK, Ticks, Vertex, Way};
use crate::problem::DEPOT;

const LOAD_CLASSES: usize = 16;

/// A walk as it reaches a vertex, or as it leaves.
#[derive(Clone, Copy, Default)]
pub struct Walk {
    pub ticks: Ticks,
    pub cost: f64,
    /// Pumped since the last station.
    pub load: Ticks,
    pub recall: Recall,
    pub parity: Parity,
}

/// A label's vertex, and its place among that vertex's labels.
#[derive(Clone, Copy, Default)]
pub struct Place {
    pub vertex: u16,
    pub index: u32,
}

impl Place {
    pub fn new(vertex: Vertex, index: usize) -> Self {
        Self { vertex: vertex as u16, index: index as u32 }
    }
}

#[derive(Clone, Copy, Default)]
pub struct Label {
    pub walk: Walk,
    pub parent: Place,
    /// The least cost of this label and the earlier ones at its vertex.
    least: f64,
}

#[derive(Clone)]
pub struct Labels {
    size: usize,
    /// A bucket spans `1 << bucket_bits` ticks.
    pub bucket_bits: u32,
    pub count: usize,
    /// For each vertex, in order of time.
    at: Vec<Vec<Label>>,
    /// For each closed bucket and vertex: how many labels came before its end, and their least cost.
    ends: Vec<u32>,
    least: Vec<f64>,
    /// Where loads count: for each vertex and class, the least cost of the labels that are no
    /// heavier. It is kept up to date after one copy for each closed bucket.
    least_by_load: Vec<[f64; LOAD_CLASSES]>,
}

impl Walk {
    /// At the depot.
    pub fn first(graph: &Graph<'_>, way: Way) -> Self {
        let load = if way == Way::FromStart { graph.network.first_load } else { 0 };
        Self { load, ..Self::default() }
    }

    /// The time, cost and load on arriving, after any wait. `None` if the visit would overflow.
    #[inline(always)]
    pub fn drive(&self, graph: &Graph<'_>, way: Way, to: Vertex, leg: &Leg) -> Option<Self> {
        let (stop, arrival) = (graph.network.stop(to), self.ticks + leg.ticks);
        let ticks = arrival.max(stop.earliest[way as usize]);
        let load = if stop.unloads { 0 } else { self.load };
        let cost = self.cost + leg.cost + graph.waiting_cost(way, ticks - arrival);
        (load + stop.liquid <= TANK).then_some(Self { ticks, cost, load, ..*self })
    }

    /// On arriving, before the visit counts towards the load or any triple.
    #[inline(always)]
    pub fn step(
        &self,
        graph: &Graph<'_>,
        way: Way,
        (from, to): (Vertex, Vertex),
        leg: &Leg,
    ) -> Option<Self> {
        let (driven, node) = (self.drive(graph, way, to, leg)?, graph.network.node(to));
        Some(Self {
            recall: graph.memory.step(self.recall, graph.network.node(from), node)?,
            parity: graph.prices.carry(self.parity, node),
            ..driven
        })
    }

    #[inline]
    pub fn visit(&self, graph: &Graph<'_>, vertex: Vertex) -> Self {
        let stop = graph.network.stop(vertex);
        let (parity, price) = graph.prices.visit(self.parity, stop.node);
        Self { parity, cost: self.cost + price, load: self.load + stop.liquid, ..*self }
    }
}

impl Labels {
    /// The shift is cut into `buckets`, a power of two.
    pub fn new(size: usize, buckets: usize, has_loads: bool) -> Self {
        let bucket_bits = SHIFT_BITS - buckets.ilog2();
        Self {
            size,
            bucket_bits,
            count: 0,
            at: vec![Vec::new(); size],
            ends: Vec::new(),
            least: Vec::new(),
            least_by_load: vec![[f64::INFINITY; LOAD_CLASSES]; if has_loads { size } else { 0 }],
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
    pub fn push(&mut self, vertex: Vertex, walk: Walk, parent: Place) -> Place {
        let labels = &mut self.at[vertex];
        let least = labels.last().map_or(walk.cost, |last| last.least.min(walk.cost));
        labels.push(Label { walk, parent, least });
        self.count += 1;
        if let Some(first) = self.least_by_load.len().checked_sub(self.size) {
            let heavier = &mut self.least_by_load[first + vertex][load_class(walk.load)..];
            heavier.iter_mut().for_each(|least| *least = least.min(walk.cost));
        }
        Place::new(vertex, labels.len() - 1)
    }

    pub fn close_bucket(&mut self) {
        self.least_by_load.extend_from_within(self.least_by_load.len().saturating_sub(self.size)..);
        self.ends.extend(self.at.iter().map(|labels| labels.len() as u32));
        self.least.extend(
            self.at.iter().map(|labels| labels.last().map_or(f64::INFINITY, |last| last.least)),
        );
    }

    /// The least cost at a vertex up to the end of a closed bucket.
    #[inline]
    pub fn least(&self, bucket: usize, vertex: Vertex) -> f64 {
        self.least[bucket * self.size + vertex]
    }

    /// No label at the vertex finishes a walk that has taken `ticks` for less than this.
    #[inline]
    pub fn least_to_finish(&self, vertex: Vertex, ticks: Ticks) -> f64 {
        self.least
            .get(self.bucket(SHIFT - ticks) * self.size + vertex)
            .copied()
            .unwrap_or_else(|| self.least_of_all(vertex))
    }

    /// Whether each label that could finish such a walk in time is too heavy, or costs the allowance.
    #[inline]
    pub fn lack_room(&self, vertex: Vertex, ticks: Ticks, load: Ticks, allowance: f64) -> bool {
        self.least_by_load.len().checked_sub(self.size).is_some_and(|newest| {
            let first = newest.min(self.bucket(SHIFT - ticks) * self.size);
            self.least_by_load[first + vertex][load_class(TANK - load)] >= allowance
        })
    }

    fn least_of_all(&self, vertex: Vertex) -> f64 {
        self.at[vertex].last().map_or(f64::INFINITY, |last| last.least)
    }

    /// The labels at a vertex in a run of closed buckets, with their indices.
    #[inline]
    pub fn between(
        &self,
        vertex: Vertex,
        first: usize,
        last: usize,
    ) -> impl DoubleEndedIterator<Item = (usize, &Walk)> {
        let (start, end) = (self.before(first, vertex), self.before(last + 1, vertex));
        (start..end).zip(self.at[vertex][start..end].iter().map(|label| &label.walk))
    }

    #[inline]
    fn before(&self, bucket: usize, vertex: Vertex) -> usize {
        let Some(previous) = bucket.checked_sub(1) else {
            return 0;
        };
        self.ends
            .get(previous * self.size + vertex)
            .map_or(self.at[vertex].len(), |&end| end as usize)
    }

    /// The whole routes below `bar` that these labels make of a walk arriving from the other
    /// end, with their costs. Each one is cheaper than the one before.
    #[inline(always)]
    pub fn finishes(
        &self,
        prices: &DualPoint,
        vertex: Vertex,
        walk: &Walk,
        mut bar: f64,
    ) -> impl Iterator<Item = (f64, Place)> {
        let (labels, room) = (&self.at[vertex], SHIFT - walk.ticks);
        let mut index = 0;
        if !self.lack_room(vertex, walk.ticks, walk.load, bar - walk.cost) {
            let [start, end] = [0, 1].map(|next| self.before(self.bucket(room) + next, vertex));
            if labels[..end].last().is_some_and(|last| walk.cost + last.least < bar) {
                index = start + labels[start..end].partition_point(|it| it.walk.ticks <= room);
            }
        }
        std::iter::from_fn(move || {
            while index > 0 && walk.cost + labels[index - 1].least < bar {
                index -= 1;
                let rest = &labels[index].walk;
                if walk.cost + rest.cost < bar
                    && walk.recall & rest.recall == 0
                    && walk.load + rest.load <= TANK
                {
                    let cost = walk.cost + rest.cost + prices.pairs(walk.parity & rest.parity);
                    if cost < bar {
                        bar = cost;
                        return Some((cost, Place::new(vertex, index)));
                    }
                }
            }
            None
        })
    }

    /// The vertices of a label's walk, last first.
    pub fn trace(&self, place: Place) -> impl Iterator<Item = Vertex> {
        let parent =
            |place: &Place| Some(self.at[usize::from(place.vertex)][place.index as usize].parent);
        std::iter::successors(Some(place), parent)
            .map(|place| place.vertex.into())
            .take_while(|&vertex| vertex != DEPOT)
    }
}

#[inline]
fn load_class(load: Ticks) -> usize {
    load.clamp(0, TANK) as usize / ((1 << SHIFT_BITS) / LOAD_CLASSES)
}
