//! A day's problem, as numbers only.

use std::sync::Arc;

use serde::{Deserialize, Serialize};

use super::Node;
use crate::field::{Minutes, Oil, Visit};
use crate::travel::Matrix;

/// A tour may pass the shift by this much, so that one that fits exactly survives rounding.
pub const END_SLACK: Minutes = Minutes(1e-7);

/// Where a tour is taken as a ring, this node stands for both its start and its end.
pub const DEPOT: Node = 0;

/// Tours run from node 0 through wells to [`Problem::end`]. A unit with no wells stays home
/// and takes no time, even where the end is not the start.
///
/// Times need not be symmetric or obey the triangle inequality. The accessors give bare
/// minutes, for the solvers' inner loops.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct Problem {
    /// One for each node; the first and the last are empty.
    sites: Vec<Site>,
    minutes: Arc<Matrix>,
    units: usize,
    shift: Minutes,
}

/// What a unit finds at a node.
#[derive(Clone, Copy, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Site {
    pub oil: Oil,
    pub operation: Minutes,
    pub visit: Visit,
}

impl Problem {
    /// `minutes` covers the start, the `wells` and the end.
    pub fn new(wells: Vec<Site>, minutes: Arc<Matrix>, units: usize, shift: Minutes) -> Self {
        let sites = [&[Site::default()], &wells[..], &[Site::default()]].concat();
        assert_eq!(sites.len(), minutes.size(), "one row of times for each node");
        Self { sites, minutes, units, shift }
    }

    /// The same problem on some of its wells, which become nodes `1..=kept.len()`.
    pub fn restricted_to(&self, kept: &[Node]) -> Self {
        if kept.iter().copied().eq(self.wells()) {
            return self.clone();
        }
        let nodes = [&[0], kept, &[self.end()]].concat();
        let minutes = Matrix::from_fn(nodes.len(), |from, to| self.drive(nodes[from], nodes[to]));
        let wells = kept.iter().map(|&well| self.sites[well]).collect();
        Self::new(wells, Arc::new(minutes), self.units, self.shift)
    }

    pub fn with_fleet(&self, units: usize, shift: Minutes) -> Self {
        Self { units, shift, ..self.clone() }
    }

    /// The same times and fleet, with each well as `change` leaves it.
    pub fn with_sites(&self, change: impl Fn(Node, Site) -> Site) -> Self {
        let wells = self.wells().map(|well| change(well, self.sites[well])).collect();
        Self::new(wells, Arc::clone(&self.minutes), self.units, self.shift)
    }

    /// The same wells and fleet, with each drive as `change` leaves it.
    pub fn with_drives(&self, change: impl Fn(f64) -> f64 + Sync) -> Self {
        let minutes = Matrix::from_fn(self.sites.len(), |from, to| change(self.drive(from, to)));
        Self { minutes: Arc::new(minutes), ..self.clone() }
    }

    pub fn well_count(&self) -> usize {
        self.sites.len() - 2
    }

    pub fn wells(&self) -> std::ops::Range<Node> {
        1..self.end()
    }

    #[inline]
    pub fn end(&self) -> Node {
        self.sites.len() - 1
    }

    pub fn units(&self) -> usize {
        self.units
    }

    /// The most minutes that the check allows a tour: the shift and [`END_SLACK`].
    #[inline]
    pub fn limit(&self) -> f64 {
        (self.shift + END_SLACK).0
    }

    pub fn shift(&self) -> Minutes {
        self.shift
    }

    #[inline]
    pub fn oil(&self, node: Node) -> Oil {
        self.sites[node].oil
    }

    #[inline]
    pub fn operation(&self, node: Node) -> f64 {
        self.sites[node].operation.0
    }

    pub fn visit(&self, node: Node) -> Visit {
        self.sites[node].visit
    }

    #[inline]
    pub fn is_required(&self, node: Node) -> bool {
        self.visit(node) == Visit::Must
    }

    pub fn required_wells(&self) -> impl Iterator<Item = Node> {
        self.wells().filter(|&well| self.is_required(well))
    }

    #[inline]
    pub fn drive(&self, from: Node, to: Node) -> f64 {
        self.minutes.at(from, to)
    }

    /// The drive on a ring: one to the [`DEPOT`] leads to the end.
    #[inline]
    pub fn leg(&self, from: Node, to: Node) -> f64 {
        self.drive(from, if to == DEPOT { self.end() } else { to })
    }

    pub fn has_road(&self, well: Node) -> bool {
        self.drive(0, well).is_finite()
    }

    /// Whether a solver may choose the well: it has a road, and oil or a mark that asks for it.
    ///
    /// Bounds and proofs are about the plans that stop at such wells only. Without the triangle
    /// inequality a stop at an empty well can be a short cut, but no unit is sent to make one.
    pub fn is_wanted(&self, well: Node) -> bool {
        self.has_road(well)
            && match self.visit(well) {
                Visit::Must => true,
                Visit::May => self.oil(well) > Oil::ZERO,
                Visit::Skip => false,
            }
    }

    /// Driving and pumping for one unit.
    pub fn tour_time(&self, tour: &[Node]) -> Minutes {
        let Some(&last) = tour.last() else {
            return Minutes(0.0);
        };
        let previous = std::iter::once(&0).chain(tour);
        let out: f64 =
            previous.zip(tour).map(|(&from, &to)| self.drive(from, to) + self.operation(to)).sum();
        Minutes(out + self.drive(last, self.end()))
    }

    /// The oil of the richest well, or one tick if none has any.
    pub fn richest_well(&self) -> Oil {
        self.sites.iter().map(|site| site.oil).fold(Oil::from_ticks(1), Oil::max)
    }

    /// The greatest common divisor of the wells' oil: every plan's oil is a multiple of it.
    pub fn oil_step(&self) -> Oil {
        fn gcd(a: i64, b: i64) -> i64 {
            if b == 0 { a } else { gcd(b, a % b) }
        }
        Oil::from_ticks(self.sites.iter().map(|site| site.oil.ticks()).fold(0, gcd).max(1))
    }
}
