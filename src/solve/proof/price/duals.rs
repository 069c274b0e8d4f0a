//! One point of the dual space: the price of every arc there, and the bound that it gives.

use super::goal::Goal;
use super::network::{legs, ones};
use super::rows::{FLEET_ROW, Row, Sum};
use crate::problem::{DEPOT, Node};

/// For each triple that has a price, whether a walk has made an unpaired visit to it.
pub type Parity = u128;
pub const MOST_TRIPLES: usize = Parity::BITS as usize;

/// The fleet's row has no price: its limits weigh the cheapest route instead. So the bound holds
/// for any duals at all, however inexact the linear program that gave them.
pub struct DualPoint {
    pub duals: Vec<f64>,
    /// No route is known to cost less. Only exact pricing makes this certain.
    pub least: f64,
    size: usize,
    arcs: Vec<f64>,
    /// The rows' limits at these duals.
    base: f64,
    fewest_routes: f64,
    most_routes: f64,
    triple_prices: Vec<f64>,
    /// For each node, the triples that hold it and those that remember across it.
    member: Vec<Parity>,
    remembered: Vec<Parity>,
}

impl DualPoint {
    pub fn new(goal: &Goal<'_>, rows: &[Row], duals: Vec<f64>) -> Self {
        let size = goal.network.size;
        let mut prices = Self {
            duals,
            least: f64::INFINITY,
            size,
            arcs: vec![0.0; size * size],
            base: 0.0,
            fewest_routes: rows[FLEET_ROW].lower.max(0.0),
            most_routes: rows[FLEET_ROW].upper,
            triple_prices: Vec::new(),
            member: vec![0; size],
            remembered: vec![0; size],
        };
        let mut visits = vec![0.0; size];
        for (index, row) in rows.iter().enumerate().skip(FLEET_ROW + 1) {
            let (dual, worth) = row.worth(prices.duals[index]);
            if dual != 0.0 {
                prices.base += worth;
                prices.charge(&row.sum, -dual, &mut visits);
            }
        }
        for (from, arcs) in prices.arcs.chunks_mut(size).enumerate() {
            for (to, arc) in arcs.iter_mut().enumerate() {
                *arc += goal.arc_cost(from, to) + (visits[from] + visits[to]) / 2.0;
            }
        }
        prices
    }

    fn charge(&mut self, sum: &Sum, price: f64, visits: &mut [f64]) {
        let size = self.size;
        let mut charge_edge = |a: Node, b: Node, price: f64| {
            self.arcs[a * size + b] += price;
            self.arcs[b * size + a] += price;
        };
        match sum {
            Sum::Fleet => unreachable!("the fleet has one row, which has no price"),
            Sum::Well(well) => visits[*well] += price,
            Sum::Weight(weights) => {
                visits
                    .iter_mut()
                    .zip(weights.iter())
                    .for_each(|(visit, weight)| *visit += price * weight);
            }
            Sum::Edge(a, b) => charge_edge(*a, *b, price),
            Sum::Entries { inside, anchor } => {
                anchor.iter().for_each(|&well| visits[well] -= price);
                for a in (0..size).filter(|&node| inside[node]) {
                    (0..size)
                        .filter(|&node| !inside[node])
                        .for_each(|b| charge_edge(a, b, price / 2.0));
                }
            }
            Sum::Triple { wells, memory } => {
                assert!(self.triple_prices.len() < MOST_TRIPLES, "separation keeps to the limit");
                let bit = 1 << self.triple_prices.len();
                self.triple_prices.push(price);
                wells.iter().for_each(|&well| self.member[well] |= bit);
                (0..size)
                    .filter(|&node| memory[node])
                    .for_each(|node| self.remembered[node] |= bit);
            }
        }
    }

    #[inline]
    pub fn arc(&self, from: Node, to: Node) -> f64 {
        self.arcs[from * self.size + to]
    }

    /// What completing a pair in each of these triples costs. Never negative.
    #[inline]
    pub fn pairs(&self, triples: Parity) -> f64 {
        ones(triples).map(|bit| self.triple_prices[bit]).sum()
    }

    /// Whether [`Self::pairs`] is at most `allowance`.
    #[inline]
    pub fn pairs_within(&self, triples: Parity, mut allowance: f64) -> bool {
        ones(triples).all(|bit| {
            allowance -= self.triple_prices[bit];
            allowance >= 0.0
        })
    }

    /// The parity after a visit, and the price of the pairs that it completes.
    #[inline]
    pub fn visit(&self, parity: Parity, well: Node) -> (Parity, f64) {
        (parity ^ self.member[well], self.pairs(parity & self.member[well]))
    }

    /// The part of a parity that survives arriving at a node.
    #[inline]
    pub fn carry(&self, parity: Parity, node: Node) -> Parity {
        parity & self.remembered[node]
    }

    pub fn route(&self, route: &[Node]) -> f64 {
        let (mut cost, mut parity) = (0.0, 0);
        for (from, to) in legs(route) {
            cost += self.arc(from, to);
            if to != DEPOT {
                let (after, price) = self.visit(self.carry(parity, to), to);
                (cost, parity) = (cost + price, after);
            }
        }
        cost
    }

    /// Lowers `least` to the cheapest of these.
    pub fn learn<'r>(&mut self, routes: impl IntoIterator<Item = &'r [Node]>) {
        self.least = routes.into_iter().map(|route| self.route(route)).fold(self.least, f64::min);
    }

    /// What a plan costs at least, if no route costs less than `least`.
    pub fn bound(&self) -> f64 {
        self.bound_at(self.least)
    }

    pub fn bound_at(&self, least: f64) -> f64 {
        self.base + least * if least < 0.0 { self.most_routes } else { self.fewest_routes }
    }

    /// A route that costs more than this is in no plan within the cutoff.
    pub fn dearest_route(&self, cutoff: f64) -> f64 {
        let routes = if self.least < 0.0 { self.most_routes } else { self.fewest_routes };
        cutoff - self.base - self.least * (routes - 1.0).max(0.0)
    }
}
