//! Flow on the edges that a point uses, pushed bit by bit as sources and sinks change.
//!
//! General maximum-flow routines start afresh for each pair of nodes. Here the flow stays, and
//! the sinks only grow, so that nearly every path is found within a few steps.

use crate::problem::Node;

const EMPTY: f64 = 1e-9;

pub struct Flow {
    /// Each arc's head and spare capacity. Arcs come in pairs, one the other's reverse.
    arcs: Vec<(Node, f64)>,
    leaving: Vec<Vec<usize>>,
    pub is_sink: Vec<bool>,
    /// For each node, the last search that reached it, and by which arc.
    marks: Vec<(u32, usize)>,
    search: u32,
    /// After a push that fell short: the source's side of a minimum cut.
    pub reached: Vec<Node>,
}

impl Flow {
    pub fn new(node_count: usize) -> Self {
        Self {
            arcs: Vec::new(),
            leaving: vec![Vec::new(); node_count],
            is_sink: vec![false; node_count],
            marks: vec![(0, 0); node_count],
            search: 0,
            reached: Vec::new(),
        }
    }

    pub fn link(&mut self, (a, b): (Node, Node), ahead: f64, back: f64) {
        for (from, to, capacity) in [(a, b, ahead), (b, a, back)] {
            self.leaving[from].push(self.arcs.len());
            self.arcs.push((to, capacity));
        }
    }

    /// Sends up to `amount` from `source` to the sinks, and gives what is left.
    pub fn push(&mut self, source: Node, mut amount: f64) -> f64 {
        while amount > EMPTY {
            let Some(sink) = self.find_sink(source) else {
                return amount;
            };
            let (mut node, mut most) = (sink, amount);
            while node != source {
                let arc = self.marks[node].1;
                (node, most) = (self.arcs[arc ^ 1].0, most.min(self.arcs[arc].1));
            }
            node = sink;
            while node != source {
                let arc = self.marks[node].1;
                self.arcs[arc].1 -= most;
                self.arcs[arc ^ 1].1 += most;
                node = self.arcs[arc ^ 1].0;
            }
            amount -= most;
        }
        0.0
    }

    fn find_sink(&mut self, source: Node) -> Option<Node> {
        self.search += 1;
        self.marks[source].0 = self.search;
        self.reached.clear();
        self.reached.push(source);
        let mut done = 0;
        while let Some(&node) = self.reached.get(done) {
            for &arc in &self.leaving[node] {
                let (next, spare) = self.arcs[arc];
                if spare > EMPTY && self.marks[next].0 != self.search {
                    self.marks[next] = (self.search, arc);
                    if self.is_sink[next] {
                        return Some(next);
                    }
                    self.reached.push(next);
                }
            }
            done += 1;
        }
        None
    }
}
