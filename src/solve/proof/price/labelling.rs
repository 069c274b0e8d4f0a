//! Grows labels in order of time.
//!
//! Each bucket of time pulls its walks from the closed buckets, which lets one comparison skip
//! all the walks over an arc. Only arcs that begin and end within the bucket are pushed.

use std::cmp::Ordering;
use std::collections::BinaryHeap;

use super::Halt;
use super::front::Front;
use super::graph::{Graph, Leg};
use super::labels::{Labels, Place, Walk};
use super::network::{SHIFT, Ticks, Vertex, Way};
use crate::problem::DEPOT;

/// To a heuristic, a tankful is worth about this share of the shift, spent on unloading it.
const TANKFUL: f64 = 0.12;
/// With no more labels and waiting walks than this, a whole bucket is pulled in a moment.
const LABELS_WITHOUT_POLLS: usize = 10_000;
const WALKS_BETWEEN_POLLS: usize = 256;
/// Times the root of a vertex's labels, which balances the buckets' cost against their gain.
const EXACT_BUCKETS: usize = 6;
const FEWEST_BUCKETS: usize = 16;
const MOST_BUCKETS: usize = 512;

/// How much a labelling may keep.
#[derive(Clone, Copy)]
pub struct Room {
    /// Walks at a vertex that differ only in what they remember and carry. Exact only if unlimited.
    pub width: usize,
    /// Walks pulled to a vertex in one bucket. Exact only if unlimited.
    pub picks: usize,
    pub labels: usize,
    /// In a whole shift; a power of two.
    pub buckets: usize,
    /// The shortest legs by which walks are pulled from one well to another. Exact only if unlimited.
    pub legs: usize,
}

impl Room {
    /// For an exact labelling that is likely to have so many labels at each vertex.
    pub fn exact(each_vertex: usize, labels: usize) -> Self {
        let all = usize::MAX;
        Self { width: all, picks: all, legs: all, labels, buckets: 0 }
            .in_buckets(EXACT_BUCKETS * each_vertex.isqrt())
    }

    /// Or the nearest number that serves.
    pub fn in_buckets(self, buckets: usize) -> Self {
        Self { buckets: buckets.next_power_of_two().clamp(FEWEST_BUCKETS, MOST_BUCKETS), ..self }
    }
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
    waiting: Vec<(Walk, Vertex, Place)>,
    queue: BinaryHeap<Turn>,
}

impl Labelling {
    /// Labels the first so many buckets of the shift.
    pub fn half(graph: &Graph<'_>, way: Way, room: Room, buckets: usize) -> Result<Self, Halt> {
        let size = graph.network.vertex_count();
        let has_loads = graph.network.has_loads;
        let front = |vertex| Front::new(has_loads, graph.network.stop(vertex).liquid);
        let mut labelling = Self {
            labels: Labels::new(size, room.buckets, has_loads),
            way,
            room,
            fronts: (0..size).map(front).collect(),
            waiting: Vec::new(),
            queue: BinaryHeap::new(),
        };
        labelling.enqueue(Walk::first(graph, way), DEPOT, Place::default());
        labelling.grow(graph, buckets, None)?;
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
            for vertex in (1..self.fronts.len()).filter(|_| bucket > 0) {
                self.pull(graph, bucket, vertex, sieve);
                if vertex == 1 || self.labels.count + self.waiting.len() > LABELS_WITHOUT_POLLS {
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

    /// Queues the walks from closed buckets that reach the vertex within this one.
    fn pull(&mut self, graph: &Graph<'_>, bucket: usize, to: Vertex, sieve: Option<Sieve<'_>>) {
        let (labels, way) = (&self.labels, self.way);
        let (start, opens) = (labels.start_of(bucket), graph.network.earliest(way, to));
        let end = (labels.start_of(bucket + 1) - 1).min(graph.network.latest(way, to));
        if end < start.max(opens) {
            return;
        }
        // All that came sooner have waited.
        let soonest = if opens >= start { 0 } else { start };
        let toll = graph.toll(way, end);
        let mut bar = sieve.map_or(f64::INFINITY, |sieve| {
            sieve.bar - sieve.other.least_to_finish(to, start.max(opens))
        });
        bar = bar.min(self.fronts[to].bar(0) + toll);
        let bounds = graph.bounds(way).map(|bounds| (bounds, bounds.dearest(to, start.max(opens))));
        bar = bounds.map_or(bar, |(_, dearest)| bar.min(dearest));
        if bar == f64::NEG_INFINITY {
            return;
        }
        let least = graph.prices.least[graph.kind.index];
        let (picked, rate) = (self.waiting.len(), (-least).max(0.0) / SHIFT as f64);
        let liquid = graph.network.stop(to).liquid;
        // A walk's cost, and what its time and load will cost it later.
        let waste = |walk: &Walk| {
            walk.cost
                + match bounds {
                    Some((bounds, dearest)) => {
                        dearest - bounds.dearest_with(to, walk.ticks, walk.load)
                    }
                    None => {
                        rate * ((walk.ticks - start) as f64 + TANKFUL * (walk.load - liquid) as f64)
                    }
                }
        };
        let is_well = |vertex| graph.network.places.is_well(graph.network.node(vertex));
        let nearest = if is_well(to) { self.room.legs } else { usize::MAX };
        let legs = graph.inward(way, to).iter().take_while(|leg| leg.ticks <= end);
        for (rank, leg) in legs.enumerate() {
            if rank >= nearest && is_well(leg.other) {
                continue;
            }
            let last = labels.bucket(end - leg.ticks).min(bucket - 1);
            if labels.least(last, leg.other) + leg.cost >= bar {
                continue;
            }
            let first = labels.bucket((soonest - leg.ticks).max(0));
            for (index, walk) in labels.between(leg.other, first, last).rev() {
                if walk.cost + leg.cost < bar
                    && (soonest..=end).contains(&(walk.ticks + leg.ticks))
                    && walk.cost + leg.cost < self.fronts[to].bar(walk.load) + toll
                    && let Some(next) = self.admit(graph, walk, (leg.other, to), leg, sieve)
                {
                    if next.ticks == opens {
                        // None is earlier, so it can thin the crowd that waited at once.
                        let toll = graph.toll(way, opens);
                        self.fronts[to].insert(graph.prices, &next, toll, self.room.width);
                    }
                    self.waiting.push((next, to, Place::new(leg.other, index)));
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
        if opens >= start {
            self.fronts[to] = Front::new(graph.network.has_loads, liquid);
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
        let (end, way) = (self.labels.start_of(bucket + 1) - 1, self.way);
        let most_toll = graph.toll(way, end);
        let (mut turns, mut next_look) = (0usize, self.labels.count + 4 * self.fronts.len());
        while let Some(turn) = self.queue.pop() {
            turns += 1;
            if turns.is_multiple_of(WALKS_BETWEEN_POLLS) {
                self.poll(graph)?;
            }
            let (walk, at, parent) = self.waiting[turn.index];
            let toll = graph.toll(way, walk.ticks);
            if self.fronts[at].beats(graph.prices, &walk, toll) {
                continue;
            }
            self.fronts[at].insert(graph.prices, &walk, toll, self.room.width);
            let place = self.labels.push(at, walk, parent);
            if self.labels.count > next_look {
                next_look += self.fronts.len();
                self.refuse_endless_walk(graph, place)?;
            }
            for leg in graph.onward(way, at).iter().take_while(|leg| walk.ticks + leg.ticks <= end)
            {
                let to = leg.other;
                if to != DEPOT
                    && walk.cost + leg.cost < self.fronts[to].bar(walk.load) + most_toll
                    && graph.network.earliest(way, to) <= end
                    && walk.ticks + leg.ticks <= graph.network.latest(way, to)
                    && let Some(next) = self.admit(graph, &walk, (at, to), leg, sieve)
                {
                    self.enqueue(next, to, place);
                }
            }
        }
        self.waiting.clear();
        Ok(())
    }

    /// The walk after one more leg and visit, unless it is barred, beaten or sieved out.
    #[inline(always)]
    fn admit(
        &self,
        graph: &Graph<'_>,
        walk: &Walk,
        (from, to): (Vertex, Vertex),
        leg: &Leg,
        sieve: Option<Sieve<'_>>,
    ) -> Option<Walk> {
        let arrival = walk.step(graph, self.way, (from, to), leg)?;
        let next = arrival.visit(graph, to);
        let dearest =
            graph.bounds(self.way).map(|bounds| bounds.dearest_with(to, next.ticks, next.load));
        if dearest.is_some_and(|dearest| next.cost >= dearest) {
            return None;
        }
        let passes = |sieve: Sieve<'_>| {
            sieve.other.finishes(graph.prices, to, &arrival, sieve.bar).next().is_some()
        };
        let is_beaten =
            self.fronts[to].beats(graph.prices, &next, graph.toll(self.way, next.ticks));
        (!is_beaten && sieve.is_none_or(passes)).then_some(next)
    }

    /// A cycle that takes no time, or nearly none, would be walked for ever.
    fn refuse_endless_walk(&self, graph: &Graph<'_>, place: Place) -> Result<(), Halt> {
        let longest = 2 * self.fronts.len();
        if self.labels.trace(place).nth(longest).is_some() {
            let walk = self.labels.trace(place).take(longest);
            return Err(Halt::Endless(walk.map(|vertex| graph.network.node(vertex)).collect()));
        }
        Ok(())
    }

    fn enqueue(&mut self, walk: Walk, vertex: Vertex, parent: Place) {
        self.queue.push(Turn::new(&walk, self.waiting.len()));
        self.waiting.push((walk, vertex, parent));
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
