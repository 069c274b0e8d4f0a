//! A solution of the linear program.

use super::graph::{Edge, Graph};
use super::row::Variable;
use crate::problem::{DEPOT, Node, Tour};
use crate::solve::highs::lp::fraction;

/// A value this close to a whole number is taken for it.
pub const WHOLE: f64 = 1e-6;

pub struct Point {
    /// y, for each node.
    pub visits: Vec<f64>,
    /// The nodes with some y, the most visited first.
    pub support: Vec<Node>,
    /// The edges with some x.
    pub drives: Vec<(Edge, f64)>,
}

impl Point {
    pub fn new(node_count: usize, values: impl Iterator<Item = (Variable, f64)>) -> Self {
        let (mut visits, mut support, mut drives) = (vec![0.0; node_count], Vec::new(), Vec::new());
        for (variable, value) in values.filter(|&(_, value)| value > WHOLE) {
            match variable {
                Variable::Drive(edge) => drives.push((edge, value)),
                Variable::Visit(node) => {
                    visits[node] = value;
                    support.push(node);
                }
            }
        }
        support.sort_by(|&a, &b| visits[b].total_cmp(&visits[a]));
        Self { visits, support, drives }
    }

    /// The most visited first.
    pub fn wells(&self) -> impl Iterator<Item = Node> {
        self.support.iter().copied().filter(|&node| node != DEPOT)
    }

    pub fn is_whole(&self) -> bool {
        self.drives.iter().all(|&(_, uses)| fraction(uses) <= WHOLE)
            && self.visits.iter().all(|&visit| fraction(visit) <= WHOLE)
    }

    /// The tours of a whole point. Loops that miss the depot are left out.
    pub fn tours(&self, graph: &Graph<'_>) -> Vec<Tour> {
        let mut next = vec![Vec::new(); graph.node_count()];
        for (from, to) in self.drives.iter().map(|(edge, _)| edge.ends()) {
            next[from].push(to);
            if !graph.is_directed {
                next[to].push(from);
            }
        }
        let mut is_taken = vec![false; graph.node_count()];
        is_taken[DEPOT] = true;
        let mut take_after = |node: Node| {
            let well = next[node].iter().copied().find(|&well| !is_taken[well])?;
            is_taken[well] = true;
            Some(well)
        };
        let mut tours = Vec::new();
        while let Some(first) = take_after(DEPOT) {
            tours.push(std::iter::successors(Some(first), |&well| take_after(well)).collect());
        }
        tours
    }
}
