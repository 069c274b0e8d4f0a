//! The rows of the master program: what each one counts in a route.

use std::rc::Rc;

use super::route::{Route, legs};
use crate::problem::{DEPOT, Node};

#[derive(Clone, PartialEq)]
pub enum Sum {
    /// One for each route of this kind of unit.
    Units(usize),
    /// Visits to the well.
    Well(Node),
    /// Visits to the well by one kind of unit.
    Served { kind: usize, well: Node },
    /// One for each route that visits just so many of two wells. Pricing cannot follow it, so it
    /// serves only to split a list of tours.
    Pair { wells: [Node; 2], visited: usize },
    /// The disturbance that routes take away.
    Steadiness,
    /// A number for each place, over all visits.
    Weight(Rc<[f64]>),
    /// Drives between two wells, either way.
    Edge(Node, Node),
    /// Entries into a set of places, less any visits to the anchor, which is a well among them.
    Entries { inside: Rc<[bool]>, anchor: Option<Node> },
    /// Pairs of visits to three wells, of which a plan has at most one. A first visit is
    /// forgotten at any node outside `memory`, which weakens the cut but keeps pricing quick.
    Triple { wells: [Node; 3], memory: Rc<[bool]> },
}

#[derive(Clone)]
pub struct Row {
    pub sum: Sum,
    pub lower: f64,
    pub upper: f64,
    /// The row's dual at the best point so far, towards which pricing is drawn.
    pub centre: f64,
}

impl Row {
    pub fn at_most(sum: Sum, upper: f64) -> Self {
        Self { sum, lower: f64::NEG_INFINITY, upper, centre: 0.0 }
    }

    pub fn at_least(sum: Sum, lower: f64) -> Self {
        Self { sum, lower, upper: f64::INFINITY, centre: 0.0 }
    }

    pub fn is_triple(&self) -> bool {
        matches!(self.sum, Sum::Triple { .. })
    }

    /// Whether every plan obeys it, so that it may be dropped.
    pub fn is_cut(&self) -> bool {
        self.is_triple() || matches!(self.sum, Sum::Entries { .. })
    }

    /// The dual with any wrong sign removed, and what it adds to a bound.
    pub fn worth(&self, dual: f64) -> (f64, f64) {
        let limit = if dual > 0.0 { self.lower } else { self.upper };
        if limit.is_finite() { (dual, dual * limit) } else { (0.0, 0.0) }
    }
}

impl Sum {
    pub fn of(&self, route: &Route) -> f64 {
        let visits = |well: Node| route.iter().filter(|&&stop| stop == well).count() as f64;
        match self {
            Self::Units(kind) => f64::from(route.kind == *kind),
            Self::Served { kind, well } => f64::from(route.kind == *kind) * visits(*well),
            Self::Pair { wells, visited } => {
                f64::from(wells.iter().filter(|well| route.contains(well)).count() == *visited)
            }
            Self::Steadiness => -route.disturbance,
            Self::Well(well) => visits(*well),
            Self::Weight(weights) => route.iter().map(|&well| weights[well]).sum(),
            &Self::Edge(a, b) => {
                legs(route).filter(|&leg| leg == (a, b) || leg == (b, a)).count() as f64
            }
            Self::Entries { inside, anchor } => {
                legs(route).filter(|&(from, to)| !inside[from] && inside[to]).count() as f64
                    - anchor.map_or(0.0, visits)
            }
            Self::Triple { wells, memory } => {
                let stretches = route.split(|&stop| !memory[stop]);
                let pairs = stretches
                    .map(|stretch| stretch.iter().filter(|stop| wells.contains(stop)).count() / 2);
                pairs.sum::<usize>() as f64
            }
        }
    }
}

/// Marks for the depot and every other place.
pub fn marks(size: usize, wells: impl IntoIterator<Item = Node>) -> Rc<[bool]> {
    let mut marks = vec![false; size];
    wells.into_iter().filter(|&well| well != DEPOT).for_each(|well| marks[well] = true);
    marks.into()
}
