//! Grows labels in order of time.
//!
//! Each bucket of time pulls its walks from the closed buckets, which lets one comparison skip
//! all the walks over an arc. Only arcs that begin and end within the bucket are pushed.

use std::cmp::Ordering;
use std::collections::BinaryHeap;

use super::Halt;
use super::duals::{DualPoint, Parity};
use super::graph::{Graph, Leg};
use super::labels::{Labels, Place, Walk};
use super::memory::Recall;
use super::network::{SHIFT, Ticks, Way};
use crate::problem::{DEPOT, Node};

/// Costs this close differ by the order of a sum. The margin on bounds covers it at every stop.
const SAME_COST: f64 = 1e-10;
/// With no more labels and waiting walks than this, a whole bucket is pulled in a moment.
const LABELS_WITHOUT_POLLS: usize = 10_000;
const WALKS_BETWEEN_POLLS: usize = 256;

/// How much a labelling may keep.
#[derive(Clone, Copy)]
pub struct Room {
    /// Walks at a node that differ only in what they remember. Exact only if unlimited.
    pub width: usize,
    /// Walks pulled to a node in one bucket. Exact only if unlimited.
    pub picks: usize,
    pub labels: usize,
    /// In a whole shift; a power of two.
    pub buckets: usize,
}

/// Drops the walks that `other`, from the far end, cannot finish for less than `bar`.
#[derive(Clone, Copy)]
pub struct Sieve<'a> {
    pub other: &'a Labels,
    pub bar: f64,
}

pub struct Labelling {
    pub labels: Labels,
    way: Way,
    room: Room,
    fronts: Vec<Front>,
    waiting: Vec<(Walk, Node, Place)>,
    queue: BinaryHeap<Turn>,
}

impl Labelling {
    /// Labels the first half of the shift.
    pub fn half(graph: &Graph<'_>, way: Way, room: Room) -> Result<Self, Halt> {
        let size = graph.network.size;
        let mut labelling = Self {
            labels: Labels::new(size, room.buckets),
            way,
            room,
            fronts: vec![Front { entries: Vec::new(), bar: f64::INFINITY }; size],
            waiting: Vec::new(),
            queue: BinaryHeap::new(),
        };
        labelling.enqueue(Walk::default(), DEPOT, Place::default());
        labelling.grow(graph, room.buckets / 2, None)?;
        Ok(labelling)
    }

    /// Labels the second half too, where the sieve lets few walks through.
    pub fn finish(&mut self, graph: &Graph<'_>, sieve: Sieve<'_>) -> Result<(), Halt> {
        self.grow(graph, self.room.buckets, Some(sieve))
    }

    fn grow(
        &mut self,
        graph: &Graph<'_>,
        buckets: usize,
        sieve: Option<Sieve<'_>>,
    ) -> Result<(), Halt> {
        for bucket in self.labels.closed_buckets()..buckets {
            for well in graph.network.wells().filter(|_| bucket > 0) {
                self.pull(graph, bucket, well, sieve);
                if well == 1 || self.labels.count + self.waiting.len() > LABELS_WITHOUT_POLLS {
                    self.poll(graph)?;
                }
            }
            self.settle(graph, bucket, sieve)?;
            self.labels.close_bucket();
        }
        Ok(())
    }

    fn poll(&self, graph: &Graph<'_>) -> Result<(), Halt> {
        if self.labels.count + self.waiting.len() > self.room.labels {
            return Err(Halt::TooLarge);
        }
        if (graph.stop)() { Err(Halt::Stopped) } else { Ok(()) }
    }

    /// Queues the walks from closed buckets that reach the well within this one.
    fn pull(&mut self, graph: &Graph<'_>, bucket: usize, well: Node, sieve: Option<Sieve<'_>>) {
        let (labels, front) = (&self.labels, &self.fronts[well]);
        let start = labels.start_of(bucket);
        let end = (labels.start_of(bucket + 1) - 1).min(graph.network.latest(self.way, well));
        if end < start {
            return;
        }
        let mut bar = sieve.map_or(front.bar, |sieve| {
            front.bar.min(sieve.bar - sieve.other.least_to_finish(well, start))
        });
        let (picked, rate) = (self.waiting.len(), (-graph.prices.least).max(0.0) / SHIFT as f64);
        let waste = |walk: &Walk| walk.cost + rate * (walk.ticks - start) as f64;
        for leg in graph.inward(self.way, well).iter().take_while(|leg| leg.ticks <= end) {
            let last = labels.bucket(end - leg.ticks).min(bucket - 1);
            if labels.least(last, leg.other) + leg.cost >= bar {
                continue;
            }
            let first = labels.bucket((start - leg.ticks).max(0));
            for (index, walk) in labels.between(leg.other, first, last) {
                if walk.cost + leg.cost < bar
                    && (start..=end).contains(&(walk.ticks + leg.ticks))
                    && let Some(next) = front.admit(graph, walk, (leg.other, well), leg, sieve)
                {
                    self.waiting.push((next, well, Place::new(leg.other, index)));
                    if self.waiting.len() - picked > self.room.picks {
                        // A heuristic keeps the walks that gain most for the time they take.
                        self.waiting[picked..]
                            .sort_unstable_by(|a, b| waste(&a.0).total_cmp(&waste(&b.0)));
                        self.waiting.pop();
                        bar = self.waiting.last().map_or(bar, |worst| bar.min(waste(&worst.0)));
                    }
                }
            }
        }
        self.queue.extend(
            (picked..self.waiting.len()).map(|index| Turn::new(&self.waiting[index].0, index)),
        );
    }

    /// Turns the queued walks into labels, earliest first, unless one before beats them.
    fn settle(
        &mut self,
        graph: &Graph<'_>,
        bucket: usize,
        sieve: Option<Sieve<'_>>,
    ) -> Result<(), Halt> {
        let end = self.labels.start_of(bucket + 1) - 1;
        let (mut turns, mut next_look) = (0usize, self.labels.count + 4 * graph.network.size);
        while let Some(turn) = self.queue.pop() {
            turns += 1;
            if turns.is_multiple_of(WALKS_BETWEEN_POLLS) {
                self.poll(graph)?;
            }
            let (walk, node, parent) = self.waiting[turn.index];
            if self.fronts[node].beats(graph.prices, &walk) {
                continue;
            }
            self.fronts[node].insert(graph.prices, &walk, self.room.width);
            let place = self.labels.push(node, walk, parent);
            if self.labels.count > next_look {
                next_look += graph.network.size;
                self.refuse_endless_walk(graph, place)?;
            }
            for leg in
                graph.onward(self.way, node).iter().take_while(|leg| walk.ticks + leg.ticks <= end)
            {
                let to = leg.other;
                if to != DEPOT
                    && walk.cost + leg.cost < self.fronts[to].bar
                    && walk.ticks + leg.ticks <= graph.network.latest(self.way, to)
                    && let Some(next) = self.fronts[to].admit(graph, &walk, (node, to), leg, sieve)
                {
                    self.enqueue(next, to, place);
                }
            }
        }
        self.waiting.clear();
        Ok(())
    }

    /// A cycle that takes no time, or nearly none, would be walked for ever.
    fn refuse_endless_walk(&self, graph: &Graph<'_>, place: Place) -> Result<(), Halt> {
        let longest = 2 * graph.network.size;
        if self.labels.trace(place).nth(longest).is_some() {
            return Err(Halt::Endless(self.labels.trace(place).take(longest).collect()));
        }
        Ok(())
    }

    fn enqueue(&mut self, walk: Walk, node: Node, parent: Place) {
        self.queue.push(Turn::new(&walk, self.waiting.len()));
        self.waiting.push((walk, node, parent));
    }
}

/// The labels at a node that may beat a later walk, cheapest first. Time needs no comparing.
#[derive(Clone)]
struct Front {
    entries: Vec<(f64, Recall, Parity)>,
    /// Any walk that costs this much is beaten.
    bar: f64,
}

impl Front {
    /// The walk after one more leg and visit, unless it is barred, beaten or sieved out.
    #[inline]
    fn admit(
        &self,
        graph: &Graph<'_>,
        walk: &Walk,
        arc: (Node, Node),
        leg: &Leg,
        sieve: Option<Sieve<'_>>,
    ) -> Option<Walk> {
        let arrival = walk.step(graph, arc, leg.ticks, leg.cost)?;
        let next = arrival.visit(graph.prices, arc.1);
        let passes = |sieve: Sieve<'_>| {
            sieve.other.finishes(graph.prices, arc.1, &arrival, sieve.bar).next().is_some()
        };
        (!self.beats(graph.prices, &next) && sieve.is_none_or(passes)).then_some(next)
    }

    #[inline]
    fn beats(&self, prices: &DualPoint, walk: &Walk) -> bool {
        let cost = walk.cost + SAME_COST;
        walk.cost >= self.bar
            || self.entries.iter().take_while(|entry| entry.0 <= cost).any(
                |&(cheaper, recall, parity)| {
                    recall & !walk.recall == 0
                        && prices.pairs_within(parity & !walk.parity, cost - cheaper)
                },
            )
    }

    fn insert(&mut self, prices: &DualPoint, walk: &Walk, width: usize) {
        if walk.recall == 0 {
            self.bar = self.bar.min(walk.cost + prices.pairs(walk.parity) - SAME_COST);
        }
        self.entries.retain(|&(cost, recall, parity)| {
            cost < walk.cost
                || walk.recall & !recall != 0
                || !prices.pairs_within(walk.parity & !parity, cost - walk.cost)
        });
        let place = self.entries.partition_point(|entry| entry.0 < walk.cost);
        self.entries.insert(place, (walk.cost, walk.recall, walk.parity));
        self.entries.truncate(width);
        if self.entries.len() == width {
            self.bar = self.bar.min(self.entries[width - 1].0 - SAME_COST);
        }
    }
}

/// A waiting walk's place in the queue: the earliest is the greatest, and then the cheapest.
#[derive(PartialEq)]
struct Turn {
    ticks: Ticks,
    cost: f64,
    index: usize,
}

impl Turn {
    fn new(walk: &Walk, index: usize) -> Self {
        Self { ticks: walk.ticks, cost: walk.cost, index }
    }
}

impl Eq for Turn {}

impl Ord for Turn {
    fn cmp(&self, other: &Self) -> Ordering {
        other.ticks.cmp(&self.ticks).then_with(|| other.cost.total_cmp(&self.cost))
    }
}

impl PartialOrd for Turn {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}
