//! The memories of the short way: a walk remembers a well until it passes that well's horizon.

use crate::problem::Node;
use crate::solve::proof::price::kinds::Kinds;

/// At first a horizon takes in so many other wells.
const FIRST_NEIGHBOURS: usize = 3;
/// A cycle is ruled out together with those that stray up to so many times as far.
const AROUND: f64 = 1.2;

#[derive(Clone)]
pub struct Horizons<'a> {
    kinds: &'a Kinds<'a>,
    /// For each place: the minutes there and back, and how often they were raised.
    all: Vec<(f64, usize)>,
}

impl<'a> Horizons<'a> {
    pub fn new(kinds: &'a Kinds<'a>) -> Self {
        let first = |well: Node| {
            let others = kinds.places.wells().filter(|&other| other != well);
            let mut minutes: Vec<f64> = others.map(|other| kinds.distance(well, other)).collect();
            if minutes.len() < FIRST_NEIGHBOURS {
                return (f64::INFINITY, 0);
            }
            (*minutes.select_nth_unstable_by(FIRST_NEIGHBOURS - 1, f64::total_cmp).1, 0)
        };
        Self { kinds, all: (0..kinds.places.count).map(first).collect() }
    }

    pub fn widenings(&self, well: Node) -> usize {
        self.all[well].1
    }

    /// Those of `wells` that are remembered at a place, nearest first.
    pub fn seen_from(&self, at: Node, wells: &[Node]) -> Vec<Node> {
        let distance = |&well: &Node| self.kinds.distance(well, at);
        let is_seen = |well: &Node| *well != at && distance(well) <= self.all[*well].0;
        let mut seen: Vec<Node> = wells.iter().copied().filter(is_seen).collect();
        seen.sort_by(|a, b| distance(a).total_cmp(&distance(b)));
        seen
    }

    /// Widens a horizon so that it rules out the walk's shortest cycle, unless one that was widened
    /// since `before` does so already. Says whether it did.
    pub fn forbid(&mut self, walk: &[Node], before: &Self) -> bool {
        let reach = |(well, between): (Node, &[Node])| {
            let minutes = between.iter().map(|&at| self.kinds.distance(well, at));
            (between.len(), well, minutes.fold(0.0, f64::max))
        };
        let cycles: Vec<_> = self.kinds.places.cycles(walk).map(reach).collect();
        let is_ruled_out = |&(_, well, minutes): &(usize, Node, f64)| {
            self.all[well].1 > before.all[well].1 && minutes <= self.all[well].0
        };
        let shortest = cycles.iter().min_by_key(|cycle| cycle.0);
        let Some(&(_, well, minutes)) = shortest.filter(|_| !cycles.iter().any(is_ruled_out))
        else {
            return false;
        };
        self.all[well] = (self.all[well].0.max(AROUND * minutes), self.all[well].1 + 1);
        true
    }
}
