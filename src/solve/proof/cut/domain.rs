//! The limits that branching has set.

use std::collections::BTreeMap;
use std::rc::Rc;

use super::graph::{Edge, Graph};
use super::row::{Row, Variable};
use crate::problem::DEPOT;

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Range {
    pub lower: f64,
    pub upper: f64,
}

impl Range {
    pub const ZERO: Self = Self { lower: 0.0, upper: 0.0 };

    pub fn at_least(lower: f64) -> Self {
        Self { lower, upper: f64::INFINITY }
    }

    pub fn at_most(upper: f64) -> Self {
        Self { lower: f64::NEG_INFINITY, upper }
    }

    fn within(self, other: Self) -> Self {
        Self { lower: self.lower.max(other.lower), upper: self.upper.min(other.upper) }
    }

    /// The least that a value in the range costs at this rate.
    pub fn least_cost(self, rate: f64) -> f64 {
        rate * if rate < 0.0 { self.upper } else { self.lower }
    }
}

/// Something that is a whole number in every plan.
#[derive(Clone, Debug)]
pub enum Subject {
    Variable(Variable),
    Row(Rc<Row>),
}

pub type Decision = (Subject, Range);

/// The decisions from the root to a node. Nodes share what they have in common.
#[derive(Default)]
pub struct Path {
    pub decisions: Vec<Decision>,
    pub above: Option<Rc<Path>>,
}

impl Drop for Path {
    /// In a loop, because a deep path would overflow the stack.
    fn drop(&mut self) {
        while let Some(mut path) = self.above.take().and_then(Rc::into_inner) {
            self.above = path.above.take();
        }
    }
}

#[derive(Clone)]
pub struct Domain {
    pub visits: Vec<Range>,
    pub drives: BTreeMap<Edge, Range>,
    pub rows: Vec<(Rc<Row>, Range)>,
}

impl Domain {
    /// The plan in which every unit stays home is left out: the board knows it.
    pub fn new(graph: &Graph<'_>, path: &Path) -> Self {
        let problem = graph.problem;
        let visit = |node| match node {
            DEPOT => Range { lower: 1.0, upper: problem.units() as f64 },
            _ => {
                Range { lower: problem.is_required(node).into(), upper: graph.is_live[node].into() }
            }
        };
        let visits = (0..graph.node_count()).map(visit).collect();
        let mut domain = Self { visits, drives: BTreeMap::new(), rows: Vec::new() };
        for path in std::iter::successors(Some(path), |path| path.above.as_deref()) {
            path.decisions.iter().for_each(|decision| domain.narrow(graph, decision));
        }
        domain
    }

    pub fn narrow(&mut self, graph: &Graph<'_>, (subject, range): &Decision) {
        match subject {
            &Subject::Variable(Variable::Visit(node)) => {
                self.visits[node] = self.visits[node].within(*range);
            }
            &Subject::Variable(variable @ Variable::Drive(edge)) => {
                let old = if graph.has(edge) { self.range(graph, variable) } else { Range::ZERO };
                let kept = self.drives.get(&edge).map_or(old, |kept| kept.within(old));
                self.drives.insert(edge, kept.within(*range));
            }
            Subject::Row(row) => match self.rows.iter_mut().find(|(old, _)| Rc::ptr_eq(old, row)) {
                Some((_, old)) => *old = old.within(*range),
                None => self.rows.push((Rc::clone(row), *range)),
            },
        }
    }

    /// Closes whatever has left the graph.
    pub fn follow(&mut self, graph: &Graph<'_>) {
        let nodes = self.visits.iter_mut().zip(&graph.is_live).filter(|(_, is_live)| !**is_live);
        nodes.for_each(|(range, _)| range.upper = 0.0);
        let edges = self.drives.iter_mut().filter(|(edge, _)| !graph.has(**edge));
        edges.for_each(|(_, range)| range.upper = 0.0);
    }

    /// An edge is taken to be in the graph.
    pub fn range(&self, graph: &Graph<'_>, variable: Variable) -> Range {
        match variable {
            Variable::Visit(node) => self.visits[node],
            Variable::Drive(edge) => {
                let (from, to) = edge.ends();
                let is_open = self.visits[from].upper > 0.0 && self.visits[to].upper > 0.0;
                let upper = if is_open { graph.most_uses(edge) } else { 0.0 };
                let whole = Range { lower: 0.0, upper };
                self.drives.get(&edge).map_or(whole, |range| range.within(whole))
            }
        }
    }

    pub fn row_range(&self, row: &Rc<Row>) -> Range {
        let own = Range { lower: row.lower, upper: row.upper };
        if own.lower.is_finite() || own.upper.is_finite() {
            return own;
        }
        self.rows.iter().find(|(decided, _)| Rc::ptr_eq(decided, row)).map_or(own, |it| it.1)
    }

    pub fn is_empty(&self, graph: &Graph<'_>) -> bool {
        let drives = self.drives.keys().map(|&edge| self.range(graph, Variable::Drive(edge)));
        let others = self.visits.iter().copied().chain(self.rows.iter().map(|(_, range)| *range));
        drives.chain(others).any(|range| range.lower > range.upper)
    }

    /// The variables that cannot be zero.
    pub fn needed(&self) -> impl Iterator<Item = Variable> {
        let visits = (0..self.visits.len()).filter(|&node| self.visits[node].lower > 0.0);
        let drives = self.drives.iter().filter(|(_, range)| range.lower > 0.0);
        visits.map(Variable::Visit).chain(drives.map(|(&edge, _)| Variable::Drive(edge)))
    }
}
