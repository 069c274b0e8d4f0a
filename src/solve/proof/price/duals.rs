//! One point of the dual space: the price of every arc there, and the bound that it gives.

use super::goal::Goal;
use super::kinds::Kind;
use super::route::{Route, legs, ones};
use super::rows::{Row, Sum};
use crate::problem::{DEPOT, Node};

/// For each triple that has a price, whether a walk has made an unpaired visit to it.
pub type Parity = u128;
pub const MOST_TRIPLES: usize = Parity::BITS as usize;

/// A kind's row has no price: its limits weigh the kind's cheapest route instead. So the bound
/// holds for any duals at all, however inexact the linear program that gave them.
#[derive(Clone)]
pub struct DualPoint {
    pub duals: Vec<f64>,
    /// For each kind, no route is known to cost less. Only exact pricing makes this certain.
    pub least: Vec<f64>,
    pub per_minute: f64,
    per_change: f64,
    size: usize,
    /// Empty until an edge has a price.
    arcs: Vec<f64>,
    /// For each kind and place.
    visits: Vec<Vec<f64>>,
    /// The rows' limits at these duals.
    base: f64,
    /// For each kind, the fewest and the most.
    routes: Vec<[f64; 2]>,
    triple_prices: Vec<f64>,
    /// For each node, the triples that hold it and those that remember across it.
    member: Vec<Parity>,
    remembered: Vec<Parity>,
}

impl DualPoint {
    pub fn new(goal: &Goal<'_>, rows: &[Row], duals: Vec<f64>) -> Self {
        let size = goal.places.count;
        let kinds = || goal.kinds.all.iter().map(|kind| goal.kind_row(kind.index));
        let mut prices = Self {
            least: kinds().map(|row| duals[row]).collect(),
            duals,
            per_minute: goal.per_minute,
            per_change: goal.per_change,
            size,
            arcs: Vec::new(),
            visits: vec![vec![0.0; size]; goal.kinds.all.len()],
            base: 0.0,
            routes: kinds().map(|row| [rows[row].lower.max(0.0), rows[row].upper]).collect(),
            triple_prices: Vec::new(),
            member: vec![0; size],
            remembered: vec![0; size],
        };
        let mut visits: Vec<f64> = (0..size).map(|node| goal.visit_cost(node)).collect();
        for (index, row) in rows.iter().enumerate() {
            let (dual, worth) = row.worth(prices.duals[index]);
            if dual != 0.0 && !matches!(row.sum, Sum::Units(_)) {
                prices.base += worth;
                prices.charge(&row.sum, -dual, &mut visits);
            }
        }
        for own in &mut prices.visits {
            own.iter_mut().zip(&visits).for_each(|(own, common)| *own += common);
        }
        prices
    }

    fn charge(&mut self, sum: &Sum, price: f64, visits: &mut [f64]) {
        let size = self.size;
        let mut charge_edge = |a: Node, b: Node, price: f64| {
            self.arcs.resize(size * size, 0.0);
            self.arcs[a * size + b] += price;
            self.arcs[b * size + a] += price;
        };
        match sum {
            Sum::Units(_) | Sum::Pair { .. } => unreachable!("these rows have no price"),
            Sum::Served { kind, well } => self.visits[*kind][*well] += price,
            Sum::Steadiness => self.per_change -= price,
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
        self.arcs.get(from * self.size + to).copied().unwrap_or(0.0)
    }

    /// What a stop costs a labelling, which leaves out a change of order. The depot's makes the
    /// minutes count from an idle unit's.
    pub fn stop(&self, kind: &Kind, node: Node) -> f64 {
        let idle = if node == DEPOT { self.per_minute * kind.idle } else { 0.0 };
        self.visits[kind.index][node] + self.per_change * kind.changes[node] - idle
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

    pub fn route(&self, route: &Route) -> f64 {
        let mut cost = self.per_minute * route.minutes + self.per_change * route.disturbance;
        let (visits, mut parity) = (&self.visits[route.kind], 0);
        for (from, to) in legs(route) {
            cost += self.arc(from, to) + visits[to];
            if to != DEPOT {
                let (after, price) = self.visit(self.carry(parity, to), to);
                (cost, parity) = (cost + price, after);
            }
        }
        cost
    }

    /// Lowers `least` to the cheapest of these.
    pub fn learn(&mut self, routes: &[Route]) {
        for route in routes {
            self.least[route.kind] = self.least[route.kind].min(self.route(route));
        }
    }

    /// What a plan costs at least, if no route costs less than `least`.
    pub fn bound(&self) -> f64 {
        self.bound_at(&self.least)
    }

    /// The same, if the first route of each kind among these were its cheapest.
    pub fn bound_with(&self, routes: &[Route]) -> f64 {
        let mut least = self.least.clone();
        for same in routes.chunk_by(|a, b| a.kind == b.kind) {
            least[same[0].kind] = self.route(&same[0]);
        }
        self.bound_at(&least)
    }

    fn bound_at(&self, least: &[f64]) -> f64 {
        let each = least.iter().enumerate().map(|(kind, &least)| least * self.taken(kind, least));
        self.base + each.sum::<f64>()
    }

    /// How many routes the cheapest plan gives a kind, if each costs `least`.
    fn taken(&self, kind: usize, least: f64) -> f64 {
        self.routes[kind][usize::from(least < 0.0)]
    }

    /// The most routes of any plan.
    pub fn most_routes(&self) -> f64 {
        self.routes.iter().map(|[_, most]| most).sum()
    }

    /// A route of the kind that costs more than this is in no plan within the cutoff.
    pub fn dearest_route(&self, kind: usize, cutoff: f64) -> f64 {
        let least = self.least[kind];
        cutoff - self.bound() + least * self.taken(kind, least).min(1.0)
    }
}
