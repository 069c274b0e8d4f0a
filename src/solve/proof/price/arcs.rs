//! The arcs of a network that a better plan may still use.

use std::rc::Rc;

use super::network::{Network, Vertex, Way};
use super::route::legs;
use crate::problem::Node;

/// Shortest first. On a symmetric network they come in pairs.
#[derive(Clone)]
pub struct Arcs(Rc<[[u16; 2]]>);

impl Arcs {
    /// All that some tour may use.
    pub fn of(network: &Network) -> Self {
        let all = || 0..network.vertex_count();
        let fitting = |(from, to): (Vertex, Vertex)| {
            let ticks = network.link(from, to)?;
            let arrival = network.earliest(Way::FromStart, from) + ticks;
            (arrival <= network.latest(Way::FromStart, to))
                .then_some((ticks, [from as u16, to as u16]))
        };
        let pairs = all().flat_map(|from| all().map(move |to| (from, to)));
        let mut arcs: Vec<_> = pairs.filter_map(fitting).collect();
        arcs.sort_unstable_by_key(|arc| arc.0);
        Self(arcs.into_iter().map(|arc| arc.1).collect())
    }

    pub fn iter(&self) -> impl ExactSizeIterator<Item = (Vertex, Vertex)> {
        self.0.iter().map(|&[from, to]| (from.into(), to.into()))
    }

    /// A test of whether a route keeps to these arcs, on either side of the break.
    pub fn admit(&self, network: &Network) -> impl Fn(&[Node]) -> bool + use<> {
        let size = network.places.count;
        let mut open = vec![false; size * size];
        for (from, to) in self.iter() {
            open[network.node(from) * size + network.node(to)] = true;
        }
        move |route| legs(route).all(|(from, to)| open[from * size + to])
    }
}

impl FromIterator<(Vertex, Vertex)> for Arcs {
    fn from_iter<Pairs: IntoIterator<Item = (Vertex, Vertex)>>(pairs: Pairs) -> Self {
        Self(pairs.into_iter().map(|(from, to)| [from as u16, to as u16]).collect())
    }
}
