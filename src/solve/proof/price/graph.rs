//! The arcs that are left to a kind of unit, priced and listed by vertex for the labelling.

use super::arcs::Arcs;
use super::completion::Completions;
use super::duals::DualPoint;
use super::kinds::Kind;
use super::memory::Memory;
use super::network::{Network, Ticks, Vertex, Way};

/// An arc as seen from one of its ends.
#[derive(Clone, Copy)]
pub struct Leg {
    pub other: Vertex,
    pub ticks: Ticks,
    pub cost: f64,
}

pub struct Graph<'a, Remembered = Memory> {
    pub kind: &'a Kind,
    pub network: &'a Network,
    pub memory: &'a Remembered,
    pub prices: &'a DualPoint,
    pub stop: &'a dyn Fn() -> bool,
    /// With these, walks from the start are kept only for the routes below their bar.
    pub bounds: Option<Completions>,
    per_tick: f64,
    /// For each vertex, shortest first.
    leaving: Vec<Vec<Leg>>,
    /// Empty on a symmetric network.
    entering: Vec<Vec<Leg>>,
}

impl<'a, Remembered> Graph<'a, Remembered> {
    pub fn new(
        kind: &'a Kind,
        arcs: &Arcs,
        memory: &'a Remembered,
        prices: &'a DualPoint,
        stop: &'a dyn Fn() -> bool,
    ) -> Self {
        let network = &kind.network;
        let (size, per_tick) = (network.vertex_count(), prices.per_minute * network.minutes(1));
        let usual = arcs.iter().len() / size + 1;
        let lists =
            |count: usize| (0..count).map(|_| Vec::with_capacity(usual)).collect::<Vec<_>>();
        let mut leaving = lists(size);
        let mut entering = lists(if network.symmetric { 0 } else { size });
        let halves: Vec<f64> =
            (0..size).map(|vertex| prices.stop(kind, network.node(vertex)) / 2.0).collect();
        for (from, to) in arcs.iter() {
            let ticks = network.ticks(from, to);
            let drive = prices.arc(network.node(from), network.node(to)) + per_tick * ticks as f64;
            let leg = Leg { other: to, ticks, cost: drive + (halves[from] + halves[to]) };
            leaving[from].push(leg);
            if let Some(legs) = entering.get_mut(to) {
                legs.push(Leg { other: from, ..leg });
            }
        }
        Self { kind, network, memory, prices, stop, bounds: None, per_tick, leaving, entering }
    }

    /// The legs by which a walk goes on from a vertex.
    pub fn onward(&self, way: Way, vertex: Vertex) -> &[Leg] {
        match way {
            Way::FromEnd if !self.network.symmetric => &self.entering[vertex],
            _ => &self.leaving[vertex],
        }
    }

    /// The legs by which a walk comes to a vertex.
    pub fn inward(&self, way: Way, vertex: Vertex) -> &[Leg] {
        match way {
            Way::FromStart => self.onward(Way::FromEnd, vertex),
            Way::FromEnd => self.onward(Way::FromStart, vertex),
        }
    }

    #[inline]
    pub fn bounds(&self, way: Way) -> Option<&Completions> {
        self.bounds.as_ref().filter(|_| way == Way::FromStart)
    }

    /// Only a walk from the start knows when it waits. One from the end is charged too little,
    /// so it bounds a route's cost, and is exact after [`Self::last_paid_wait`].
    #[inline]
    pub fn waiting_cost(&self, way: Way, ticks: Ticks) -> f64 {
        if way == Way::FromStart { self.per_tick * ticks as f64 } else { 0.0 }
    }

    pub fn last_paid_wait(&self) -> Ticks {
        if self.per_tick > 0.0 { self.network.last_opening } else { 0 }
    }

    /// The part of a walk's cost that an earlier walk may yet have to pay in waiting. Walks are
    /// compared without it.
    #[inline]
    pub fn toll(&self, way: Way, ticks: Ticks) -> f64 {
        self.waiting_cost(way, ticks.min(self.network.last_opening))
    }
}
