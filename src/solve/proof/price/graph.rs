//! The arcs that are left, priced and listed by node for the labelling.

use super::duals::DualPoint;
use super::memory::Memory;
use super::network::{Arcs, Network, Ticks, Way};
use crate::problem::Node;

/// An arc as seen from one of its ends.
#[derive(Clone, Copy)]
pub struct Leg {
    pub other: Node,
    pub ticks: Ticks,
    pub cost: f64,
}

pub struct Graph<'a> {
    pub network: &'a Network,
    pub memory: &'a Memory,
    pub prices: &'a DualPoint,
    pub stop: &'a dyn Fn() -> bool,
    /// For each node, shortest first.
    leaving: Vec<Vec<Leg>>,
    /// Empty on a symmetric network.
    entering: Vec<Vec<Leg>>,
}

impl<'a> Graph<'a> {
    pub fn new(
        network: &'a Network,
        arcs: &Arcs,
        memory: &'a Memory,
        prices: &'a DualPoint,
        stop: &'a dyn Fn() -> bool,
    ) -> Self {
        let usual = arcs.iter().len() / network.size + 1;
        let lists =
            |count: usize| (0..count).map(|_| Vec::with_capacity(usual)).collect::<Vec<_>>();
        let mut leaving = lists(network.size);
        let mut entering = lists(if network.symmetric { 0 } else { network.size });
        for (from, to) in arcs.iter() {
            let leg = Leg { other: to, ticks: network.ticks(from, to), cost: prices.arc(from, to) };
            leaving[from].push(leg);
            if let Some(legs) = entering.get_mut(to) {
                legs.push(Leg { other: from, ..leg });
            }
        }
        Self { network, memory, prices, stop, leaving, entering }
    }

    /// The legs by which a walk goes on from a node.
    pub fn onward(&self, way: Way, node: Node) -> &[Leg] {
        match way {
            Way::FromEnd if !self.network.symmetric => &self.entering[node],
            _ => &self.leaving[node],
        }
    }

    /// The legs by which a walk comes to a node.
    pub fn inward(&self, way: Way, node: Node) -> &[Leg] {
        match way {
            Way::FromStart => self.onward(Way::FromEnd, node),
            Way::FromEnd => self.onward(Way::FromStart, node),
        }
    }
}
