//! A column of the master: one unit's walk.

use std::hash::{Hash, Hasher};
use std::ops::{Deref, Range};
use std::rc::Rc;

use crate::problem::{DEPOT, Node};

/// How routes number their stops: after the depot come the wells, and then the stations.
#[derive(Clone, Copy)]
pub struct Places {
    pub first_station: Node,
    pub count: usize,
}

/// The wells and stations of a walk, in order. It may come back to a well that it has forgotten.
#[derive(Clone)]
pub struct Route {
    /// Of the unit that drives it.
    pub kind: usize,
    pub stops: Rc<[Node]>,
    /// With waiting, and less what the unit would take with no wells.
    pub minutes: f64,
    /// What it adds to a plan's disturbance. Keeping an earlier well takes some away.
    pub disturbance: f64,
}

impl Places {
    pub fn wells(self) -> Range<Node> {
        1..self.first_station
    }

    pub fn is_well(self, node: Node) -> bool {
        self.wells().contains(&node)
    }

    pub fn is_station(self, node: Node) -> bool {
        node >= self.first_station
    }

    pub fn wells_of(self, stops: &[Node]) -> impl Iterator<Item = Node> {
        stops.iter().copied().filter(move |&stop| self.is_well(stop))
    }

    /// Each return to a well: the well, and the stops in between.
    pub fn cycles(self, stops: &[Node]) -> impl Iterator<Item = (Node, &[Node])> {
        let wells = stops.iter().enumerate().filter(move |(_, stop)| self.is_well(**stop));
        wells.filter_map(|(index, &well)| {
            let rest = &stops[index + 1..];
            rest.iter().position(|&stop| stop == well).map(|back| (well, &rest[..back]))
        })
    }
}

impl Deref for Route {
    type Target = [Node];

    fn deref(&self) -> &[Node] {
        &self.stops
    }
}

impl PartialEq for Route {
    fn eq(&self, other: &Self) -> bool {
        self.kind == other.kind && self.stops == other.stops
    }
}

impl Eq for Route {}

impl Hash for Route {
    fn hash<H: Hasher>(&self, state: &mut H) {
        (self.kind, &self.stops).hash(state);
    }
}

/// The arcs of a route, from the depot to the depot.
pub fn legs(route: &[Node]) -> impl Iterator<Item = (Node, Node)> {
    route.iter().copied().chain([DEPOT]).scan(DEPOT, |at, to| Some((std::mem::replace(at, to), to)))
}

/// The positions of the ones.
pub fn ones(mut bits: u128) -> impl Iterator<Item = usize> {
    std::iter::from_fn(move || {
        let lowest = (bits != 0).then(|| bits.trailing_zeros() as usize);
        bits &= bits.wrapping_sub(1);
        lowest
    })
}
