//! The quickest ways between many stops of a graph, on all cores.
//!
//! petgraph finds single paths. Its Dijkstra is too slow for a search from every well of a large
//! map; `benches/roads.rs` times both.

use std::hint::{black_box, select_unpredictable};
use std::sync::atomic::{AtomicUsize, Ordering};

use rayon::prelude::*;

use super::places::Stops;
use super::{Leg, Node, TravelError};
use crate::field::Minutes;
use crate::support::Budget;

/// Neighbouring vertices that are stored together, so that a search reads memory in few places.
const TILE: usize = 512;

/// One-way arcs, grouped by the vertex that they leave.
pub struct Arcs {
    /// Where each of the caller's vertices is stored.
    slots: Vec<u32>,
    leaving: Grouped,
    /// The median arc. A search advances by this much a round.
    stride: Minutes,
}

/// A search from one vertex, which ends once it has found all its goals.
pub struct Search<'a> {
    pub from: usize,
    pub goals: &'a [usize],
}

impl Arcs {
    pub fn new(vertices: usize, arcs: impl Iterator<Item = (usize, usize, Leg)> + Clone) -> Self {
        let slots = Grouped::new(vertices, arcs.clone()).tiled_order();
        let stored = arcs.map(|(from, to, leg)| (slots[from] as usize, slots[to] as usize, leg));
        let leaving = Grouped::new(vertices, stored);
        let mut times: Vec<f64> = leaving.arcs.iter().map(|arc| arc.1.time.0).collect();
        let middle = times.len() / 2;
        times.push(0.0);
        let stride = Minutes(*times.select_nth_unstable_by(middle, f64::total_cmp).1);
        Self { slots, leaving, stride }
    }

    /// The same arcs, driven backwards.
    pub fn reversed(
        vertices: usize,
        arcs: impl Iterator<Item = (usize, usize, Leg)> + Clone,
    ) -> Self {
        Self::new(vertices, arcs.map(|(from, to, leg)| (to, from, leg)))
    }

    /// For each search, the legs to its goals: [`Leg::NONE`] where there is no way.
    pub fn legs(&self, searches: &[Search], budget: &Budget) -> Result<Vec<Vec<Leg>>, TravelError> {
        let done = AtomicUsize::new(0);
        let run = |search| {
            TravelError::unless_cancelled(budget)?;
            let legs = self.run(search);
            let count = done.fetch_add(1, Ordering::Relaxed) + 1;
            budget.set_progress(count as f32 / searches.len() as f32);
            Ok(legs)
        };
        searches.par_iter().with_max_len(1).map(run).collect()
    }

    /// Dijkstra's algorithm by bands, with no heap: each round expands all open vertices within a
    /// stride of the nearest, and one that improves later is opened again. A time is final once
    /// no open vertex is nearer, so the result is exact.
    pub fn run(&self, &Search { from, goals }: &Search) -> Vec<Leg> {
        let mut front = Front::new(self.slots.len(), self.slots[from]);
        let mut unsettled = goals.iter().map(|&goal| self.slots[goal] as usize).peekable();
        let mut band = Vec::new();
        loop {
            let nearest = front.nearest();
            while unsettled.next_if(|&goal| front.best[goal].time <= nearest).is_some() {}
            if unsettled.peek().is_none() {
                return goals.iter().map(|&goal| front.best[self.slots[goal] as usize]).collect();
            }
            front.take_band(nearest + self.stride, &mut band);
            front.expand(&band, &self.leaving);
        }
    }
}

/// Keeps the stops that a unit can get to from one of the `depots`, and back from.
pub(super) fn on_round_trips(
    stops: &Stops,
    depots: impl Iterator<Item = Node>,
    outward: &Arcs,
    homeward: Option<&Arcs>,
) -> Stops {
    let goals: Vec<usize> = stops.iter().flatten().copied().collect();
    let mut is_reached = vec![false; goals.len()];
    for from in depots.filter_map(|depot| stops[depot]) {
        let search = Search { from, goals: &goals };
        let (out, home) = (outward.run(&search), homeward.map(|arcs| arcs.run(&search)));
        for (rank, is_reached) in is_reached.iter_mut().enumerate() {
            let back = home.as_ref().map_or(Leg::default(), |legs| legs[rank]);
            *is_reached |= (out[rank] + back).time.0.is_finite();
        }
    }
    let mut is_reached = is_reached.into_iter();
    stops.iter().map(|stop| stop.filter(|_| is_reached.next() == Some(true))).collect()
}

/// The state of one search.
///
/// Whether an arc improves a vertex cannot be predicted, so the loops do not branch on it: they
/// always write, and advance a count only when the write is to be kept.
struct Front {
    /// The best leg yet to each vertex, and a spare cell for the writes that are not kept.
    best: Vec<Leg>,
    /// Vertices with the time at which they were opened; stale if they have improved since.
    open: Vec<(Minutes, u32)>,
}

impl Front {
    fn new(vertices: usize, start: u32) -> Self {
        let mut best = vec![Leg::NONE; vertices + 1];
        best[start as usize] = Leg::default();
        Self { best, open: vec![(Minutes(0.0), start)] }
    }

    /// Infinite once nothing is open.
    fn nearest(&self) -> Minutes {
        let earlier = |least: Minutes, time: Minutes| if time < least { time } else { least };
        self.open.iter().map(|entry| entry.0).fold(Leg::NONE.time, earlier)
    }

    /// Moves the open vertices up to `limit` into `band`, and drops the stale ones.
    fn take_band(&mut self, limit: Minutes, band: &mut Vec<u32>) {
        band.resize(self.open.len(), 0);
        let (mut taken, mut kept) = (0, 0);
        for index in 0..self.open.len() {
            let (time, vertex) = self.open[index];
            let (is_fresh, is_due) =
                (time.0 <= self.best[vertex as usize].time.0, time.0 <= limit.0);
            band[taken] = vertex;
            taken += usize::from(is_fresh & is_due);
            self.open[kept] = (time, vertex);
            kept += usize::from(is_fresh & !is_due);
        }
        band.truncate(taken);
        self.open.truncate(kept);
    }

    fn expand(&mut self, band: &[u32], leaving: &Grouped) {
        let (mut count, spare) = (self.open.len(), self.best.len() - 1);
        // Touching each vertex's arcs here lets their cache misses overlap, as they do not below.
        let fetch = |arcs: &[(u32, Leg)]| {
            black_box(arcs.first().zip(arcs.last()).map_or(0, |(a, b)| a.0 ^ b.0));
            arcs.len()
        };
        let arcs: usize = band.iter().map(|&vertex| fetch(leaving.of(vertex))).sum();
        self.open.resize(count + arcs, (Minutes(0.0), 0));
        let (best, open) = (&mut self.best[..], &mut self.open[..]);
        for &vertex in band {
            let here = best[vertex as usize];
            for &(to, leg) in leaving.of(vertex) {
                let there = here + leg;
                let is_better = there.time.0 < best[to as usize].time.0;
                best[select_unpredictable(is_better, to as usize, spare)] = there;
                open[count] = (there.time, to);
                count += usize::from(is_better);
            }
        }
        self.open.truncate(count);
    }
}

struct Grouped {
    /// Where each vertex's arcs start, and where the last one's end.
    first: Vec<u32>,
    arcs: Vec<(u32, Leg)>,
}

impl Grouped {
    fn new(vertices: usize, arcs: impl Iterator<Item = (usize, usize, Leg)> + Clone) -> Self {
        let mut first = vec![0_u32; vertices + 1];
        for (from, ..) in arcs.clone() {
            first[from + 1] += 1;
        }
        for vertex in 0..vertices {
            first[vertex + 1] += first[vertex];
        }
        let mut next = first.clone();
        let mut grouped = vec![(0, Leg::default()); first[vertices] as usize];
        for (from, to, leg) in arcs {
            grouped[next[from] as usize] = (to as u32, leg);
            next[from] += 1;
        }
        Self { first, arcs: grouped }
    }

    #[inline]
    fn of(&self, vertex: u32) -> &[(u32, Leg)] {
        &self.arcs[self.first[vertex as usize] as usize..self.first[vertex as usize + 1] as usize]
    }

    /// A new number for each vertex, given a tile at a time, breadth first.
    fn tiled_order(&self) -> Vec<u32> {
        let mut slots = vec![None; self.first.len() - 1];
        let mut order = Vec::with_capacity(slots.len());
        let mut place = |vertex: u32, order: &mut Vec<u32>| {
            slots[vertex as usize].get_or_insert_with(|| {
                order.push(vertex);
                order.len() as u32 - 1
            });
        };
        for seed in 0..self.first.len() as u32 - 1 {
            let (start, mut next) = (order.len(), order.len());
            place(seed, &mut order);
            while next < order.len() && order.len() - start < TILE {
                self.of(order[next]).iter().for_each(|&(to, _)| place(to, &mut order));
                next += 1;
            }
        }
        slots.into_iter().flatten().collect()
    }
}

#[cfg(test)]
mod tests {
    use petgraph::algo::dijkstra;
    use petgraph::graph::{DiGraph, NodeIndex};

    use super::*;
    use crate::field::Metres;

    #[test]
    fn times_match_petgraph_on_arcs_of_wildly_different_lengths() {
        for seed in 0..40 {
            let mut rng = fastrand::Rng::with_seed(seed);
            let size = rng.usize(1..3 * TILE);
            let mut arcs = vec![(size - 1, 0, 1.0)];
            arcs.extend((0..size * rng.usize(0..5)).map(|_| {
                let time = rng.u32(0..4) * 10_u32.pow(rng.u32(0..5));
                (rng.usize(..size), rng.usize(..size), f64::from(time))
            }));
            let leg = |time| Leg { time: Minutes(time), length: Metres(2.0 * time) };
            let graph = Arcs::new(size, arcs.iter().map(|&(from, to, time)| (from, to, leg(time))));
            let plain = DiGraph::<(), f64, usize>::from_edges(&arcs);
            let least = dijkstra(&plain, NodeIndex::new(0), None, |edge| *edge.weight());
            let goals: Vec<usize> = (0..rng.usize(1..20)).map(|_| rng.usize(..size)).collect();
            let expected = goals
                .iter()
                .map(|&goal| least.get(&NodeIndex::new(goal)).map_or(Leg::NONE, |&time| leg(time)));
            assert!(expected.eq(graph.run(&Search { from: 0, goals: &goals })), "seed {seed}");
        }
    }
}
