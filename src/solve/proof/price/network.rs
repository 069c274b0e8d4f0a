//! The field as a graph, with times in whole ticks so that sums are exact.

use std::rc::Rc;

use crate::problem::{DEPOT, Node, Problem, Reach};

/// A share of the shift. Times are rounded down, so that no tour that fits is lost.
pub type Ticks = i64;
/// The wells of one unit's walk, in order. It may come back to a well that it has forgotten.
pub type Route = Rc<[Node]>;

pub const SHIFT_BITS: u32 = 40;
pub const SHIFT: Ticks = (1 << SHIFT_BITS) - 1;
/// Covers what the check's own sums may lose to rounding.
const ROUNDING: Ticks = 16;

/// The way in which a route is walked.
#[derive(Clone, Copy)]
pub enum Way {
    FromStart,
    FromEnd,
}

/// An arc carries half the operation at each of its ends, so that it is alike in both ways.
pub struct Network {
    /// The depot and the wells.
    pub size: usize,
    /// Whether each route takes as long as its reverse.
    pub symmetric: bool,
    ticks: Vec<Ticks>,
    /// For each way, the least time from a node to the route's far end.
    to_go: [Vec<Ticks>; 2],
    minutes_per_tick: f64,
}

impl Network {
    pub fn of(problem: &Problem) -> Self {
        let size = problem.end();
        let minutes_per_tick = problem.limit() / (SHIFT - ROUNDING) as f64;
        let in_ticks = |minutes: f64| ((minutes / minutes_per_tick) as Ticks).min(SHIFT + 1);
        let half = |node: Node| problem.operation(node) / 2.0;
        let arc = |from: Node, to: Node| in_ticks(half(from) + problem.leg(from, to) + half(to));
        let pairs = || (0..size).flat_map(|from| (0..size).map(move |to| (from, to)));
        let symmetric = pairs().all(|(a, b)| (arc(a, b) - arc(b, a)).abs() <= ROUNDING);
        let ticks =
            pairs().map(|(a, b)| if symmetric { arc(a, b).min(arc(b, a)) } else { arc(a, b) });

        let Reach { outward, homeward } = Reach::of(problem);
        let least = |own: &[f64], other: &[f64]| {
            let minutes =
                |well: Node| if symmetric { own[well].min(other[well]) } else { own[well] };
            std::iter::once(0)
                .chain(problem.wells().map(|well| in_ticks(half(well) + minutes(well))))
                .collect()
        };
        let to_go = [least(&homeward, &outward), least(&outward, &homeward)];
        Self { size, symmetric, ticks: ticks.collect(), to_go, minutes_per_tick }
    }

    pub fn wells(&self) -> std::ops::Range<Node> {
        1..self.size
    }

    pub fn ticks(&self, from: Node, to: Node) -> Ticks {
        self.ticks[from * self.size + to]
    }

    pub fn minutes(&self, from: Node, to: Node) -> f64 {
        self.ticks(from, to) as f64 * self.minutes_per_tick
    }

    /// A walk that is at `node` later than this cannot finish.
    pub fn latest(&self, way: Way, node: Node) -> Ticks {
        SHIFT - self.to_go[way as usize][node]
    }

    /// The arcs that some tour may use.
    pub fn arcs(&self) -> Arcs {
        let pairs = (0..self.size).flat_map(|from| (0..self.size).map(move |to| (from, to)));
        let fits = |&(from, to): &(Node, Node)| {
            let earliest = SHIFT - self.latest(Way::FromEnd, from);
            from != to && earliest + self.ticks(from, to) <= self.latest(Way::FromStart, to)
        };
        let timed = |(from, to)| (self.ticks(from, to), [from as u16, to as u16]);
        let mut arcs: Vec<_> = pairs.filter(fits).map(timed).collect();
        arcs.sort_unstable_by_key(|arc| arc.0);
        Arcs(arcs.into_iter().map(|arc| arc.1).collect())
    }

    /// Of a route and its reverse, where they are alike, always the same one.
    pub fn route(&self, mut wells: Vec<Node>) -> Route {
        if self.symmetric && wells.first() > wells.last() {
            wells.reverse();
        }
        wells.into()
    }
}

/// The arcs that are left, shortest first. On a symmetric network they come in pairs.
#[derive(Clone)]
pub struct Arcs(Rc<[[u16; 2]]>);

impl Arcs {
    pub fn iter(&self) -> impl ExactSizeIterator<Item = (Node, Node)> {
        self.0.iter().map(|&[from, to]| (from.into(), to.into()))
    }

    /// A test of whether a route keeps to these arcs.
    pub fn admit(&self, size: usize) -> impl Fn(&[Node]) -> bool + use<> {
        let mut open = vec![false; size * size];
        for (from, to) in self.iter() {
            open[from * size + to] = true;
        }
        move |route| legs(route).all(|(from, to)| open[from * size + to])
    }
}

impl FromIterator<(Node, Node)> for Arcs {
    fn from_iter<Pairs: IntoIterator<Item = (Node, Node)>>(pairs: Pairs) -> Self {
        Self(pairs.into_iter().map(|(from, to)| [from as u16, to as u16]).collect())
    }
}

/// The arcs of a route, from the depot to the depot.
pub fn legs(route: &[Node]) -> impl Iterator<Item = (Node, Node)> {
    route.iter().copied().chain([DEPOT]).scan(DEPOT, |at, to| Some((std::mem::replace(at, to), to)))
}

/// Each return to a well: the well, and the stops in between.
pub fn cycles(route: &[Node]) -> impl Iterator<Item = (Node, &[Node])> {
    route.iter().enumerate().filter_map(|(index, &well)| {
        let rest = &route[index + 1..];
        rest.iter().position(|&stop| stop == well).map(|back| (well, &rest[..back]))
    })
}

/// The positions of the ones.
pub fn ones(mut bits: u128) -> impl Iterator<Item = usize> {
    std::iter::from_fn(move || {
        let lowest = (bits != 0).then(|| bits.trailing_zeros() as usize);
        bits &= bits.wrapping_sub(1);
        lowest
    })
}
