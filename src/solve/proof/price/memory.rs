//! The memories of ng-routes: a route may return to a well only by way of one that forgets it.

use super::route::{Places, ones};
use crate::problem::Node;

/// Which of its neighbours a walk remembers at a well, one bit for each.
pub type Recall = u64;

/// A station remembers wells, but none remembers a station.
pub struct Memory {
    places: Places,
    neighbours: Vec<Vec<Node>>,
    /// For each node and well: the well's bit at that node, or 0.
    bits: Vec<Recall>,
}

impl Memory {
    /// Each place remembers the `count` wells that are nearest.
    pub fn nearest(places: Places, count: usize, distance: impl Fn(Node, Node) -> f64) -> Self {
        let size = places.count;
        let mut memory =
            Self { places, neighbours: vec![Vec::new(); size], bits: vec![0; size * size] };
        for at in 1..size {
            let mut others: Vec<Node> = places.wells().filter(|&well| well != at).collect();
            let nearer = |a: &Node, b: &Node| distance(at, *a).total_cmp(&distance(at, *b));
            if count < others.len() {
                others.select_nth_unstable_by(count, nearer);
                others.truncate(count);
            }
            others.sort_by(nearer);
            others.into_iter().for_each(|well| memory.remember(at, well));
        }
        memory
    }

    #[inline]
    pub fn bit(&self, at: Node, well: Node) -> Recall {
        self.bits[at * self.places.count + well]
    }

    /// What is still remembered after the step, or `None` if it leads to a remembered well.
    #[inline]
    pub fn step(&self, recall: Recall, from: Node, to: Node) -> Option<Recall> {
        let (neighbours, mut kept) = (&self.neighbours[from], self.bit(to, from));
        for well in ones(recall.into()).map(|bit| neighbours[bit]) {
            if well == to {
                return None;
            }
            kept |= self.bit(to, well);
        }
        Some(kept)
    }

    /// What a walk that forgot nothing remembers at a node.
    pub fn recall(&self, at: Node, is_visited: impl Fn(Node) -> bool) -> Recall {
        let neighbours = self.neighbours[at].iter().enumerate();
        neighbours.map(|(bit, &well)| Recall::from(is_visited(well)) << bit).sum()
    }

    pub fn allows(&self, route: &[Node]) -> bool {
        self.places
            .cycles(route)
            .all(|(well, between)| between.iter().any(|&at| self.bit(at, well) == 0))
    }

    /// Rules out the route's shortest cycle for which there is room. Says whether there was one.
    pub fn forbid(&mut self, route: &[Node]) -> bool {
        let has_room = |&(well, between): &(Node, &[Node])| {
            let mut forgetful = between.iter().filter(|&&at| self.bit(at, well) == 0).peekable();
            forgetful.peek().is_some()
                && forgetful.all(|&at| self.neighbours[at].len() < Recall::BITS as usize)
        };
        let shortest =
            self.places.cycles(route).filter(has_room).min_by_key(|(_, between)| between.len());
        shortest
            .inspect(|&(well, between)| between.iter().for_each(|&at| self.remember(at, well)))
            .is_some()
    }

    /// Drops the newer half of the longest memories. Says whether there was anything to drop.
    pub fn halve(&mut self) -> bool {
        let longest = self.neighbours.iter().map(Vec::len).max().unwrap_or(0);
        for (at, neighbours) in self.neighbours.iter_mut().enumerate() {
            for well in neighbours.drain(neighbours.len().min(longest / 2)..) {
                self.bits[at * self.places.count + well] = 0;
            }
        }
        longest > 0
    }

    fn remember(&mut self, at: Node, well: Node) {
        if self.bit(at, well) == 0 {
            self.bits[at * self.places.count + well] = 1 << self.neighbours[at].len();
            self.neighbours[at].push(well);
        }
    }
}
