//! The quickest ways between many stops of a graph, on all cores.
//!
//! petgraph finds single paths. Its Dijkstra keeps its labels in a hash map, which is too slow
//! for a search from every well; `benches/roads.rs` times both.

use std::cmp::Reverse;
use std::collections::BinaryHeap;
use std::sync::atomic::{AtomicUsize, Ordering};

use rayon::prelude::*;

use super::{Leg, TravelError};
use crate::support::Budget;

/// One-way arcs, grouped by the vertex that they leave.
pub struct Arcs {
    first: Vec<u32>,
    arcs: Vec<(u32, Leg)>,
}

/// A search from one vertex, which ends once it has found all its goals.
pub struct Search<'a> {
    pub from: usize,
    pub goals: &'a [usize],
}

impl Arcs {
    pub fn new(vertices: usize, arcs: impl Iterator<Item = (usize, usize, Leg)> + Clone) -> Self {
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

    /// Dijkstra's algorithm.
    pub fn run(&self, &Search { from, goals }: &Search) -> Vec<Leg> {
        // Times are never negative, so their bits sort as they do, and one comparison serves.
        let entry = |leg: Leg, vertex: u32| {
            Reverse(u128::from(leg.time.0.to_bits()) << u32::BITS | u128::from(vertex))
        };
        let mut best = vec![Leg::NONE; self.first.len() - 1];
        let mut is_goal = vec![false; best.len()];
        let mut left =
            goals.iter().filter(|&&at| !std::mem::replace(&mut is_goal[at], true)).count();
        best[from] = Leg::default();
        let mut open = BinaryHeap::from([entry(best[from], from as u32)]);
        while let Some(top) = open.pop().filter(|_| left > 0) {
            let vertex = top.0 as u32 as usize;
            let here = best[vertex];
            if top != entry(here, vertex as u32) {
                continue;
            }
            left -= usize::from(is_goal[vertex]);
            for &(to, leg) in
                &self.arcs[self.first[vertex] as usize..self.first[vertex + 1] as usize]
            {
                let there = here + leg;
                if there.time < best[to as usize].time {
                    best[to as usize] = there;
                    open.push(entry(there, to));
                }
            }
        }
        goals.iter().map(|&goal| best[goal]).collect()
    }
}
