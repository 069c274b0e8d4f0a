//! From any duals to a valid bound, the edges worth adding, and what no better plan can use.
//!
//! With each row moved into the objective at its dual, what is left splits by variable, and each
//! takes the cheaper end of its range. That bounds every plan in the domain, however the duals
//! were found, so no tolerance of the linear program can make it false.

use super::Stop;
use super::domain::{Decision, Domain, Range, Subject};
use super::graph::{Edge, Graph};
use super::reduced_costs::ReducedCosts;
use super::row::Variable;
use crate::problem::{DEPOT, Node};

/// The share of all that was summed by which a bound is lowered, to cover rounding.
const ROUNDING: f64 = 1e-12;
/// An edge must save more than this to be worth adding.
const SAVING: f64 = 1e-7;
const EDGES_BETWEEN_STOPS: usize = 1 << 15;

pub struct Prices {
    /// What the rates are measured from.
    pub base: f64,
    /// No less than `base`, and far more while many edges are yet to be added.
    pub bound: f64,
    /// The best edge to add at each node, the best first.
    pub entering: Vec<Edge>,
    /// For each node, the rates of its two cheapest edges, or less.
    cheapest: Vec<[f64; 2]>,
}

impl ReducedCosts {
    /// The edges of a shortlist that are worth adding, the best first. It gives no bound.
    pub fn entering(
        &self,
        graph: &Graph<'_>,
        domain: &Domain,
        shortlist: &[Edge],
        is_new: impl Fn(Edge) -> bool,
    ) -> Vec<Edge> {
        let mut entrants = Entrants::new(graph);
        for &edge in shortlist {
            if domain.range(graph, Variable::Drive(edge)).upper > 0.0 {
                entrants.offer(edge, self.of_edge(graph, edge, 0.0), &is_new);
            }
        }
        entrants.best_first()
    }

    /// Prices every edge. ReducedCosts below `enough` are exact. `None` if stopped.
    pub fn price(
        &self,
        graph: &Graph<'_>,
        domain: &Domain,
        enough: f64,
        is_new: impl Fn(Edge) -> bool,
        stop: Stop<'_>,
    ) -> Option<Prices> {
        let mut entrants = Entrants::new(graph);
        let mut cheapest = vec![[f64::INFINITY; 2]; graph.node_count()];
        let (mut base, mut magnitude) = (self.constant, self.magnitude);
        let mut add = |cost: f64| (base, magnitude) = (base + cost, magnitude + cost.abs());
        self.nodes
            .iter()
            .zip(&domain.visits)
            .for_each(|(it, range)| add(range.least_cost(it.visit)));
        for edges in graph.edges.chunks(EDGES_BETWEEN_STOPS) {
            for &edge in edges {
                let range = domain.range(graph, Variable::Drive(edge));
                if range.upper == 0.0 {
                    continue;
                }
                let exact_below = if range.lower > 0.0 { f64::INFINITY } else { enough };
                let rate = self.of_edge(graph, edge, exact_below);
                add(range.least_cost(rate));
                let (from, to) = edge.ends();
                // The rate of an edge that must be driven is already in the base.
                let unpaid = if range.lower > 0.0 { rate.min(0.0) } else { rate };
                keep_two_least(&mut cheapest[from], unpaid);
                keep_two_least(&mut cheapest[to], unpaid);
                if range.upper > 1.0 {
                    keep_two_least(&mut cheapest[to], unpaid);
                }
                entrants.offer(edge, rate, &is_new);
            }
            (!stop()).then_some(())?;
        }
        let entering = entrants.best_first();
        let safe = |bound: f64| (bound - ROUNDING * magnitude).max(f64::MIN);
        let by_degree = self.bound_by_degree(domain, &cheapest);
        Some(Prices { base: safe(base), bound: safe(base.max(by_degree)), entering, cheapest })
    }

    /// Each visit to a node takes two edges, and pays half of each.
    fn bound_by_degree(&self, domain: &Domain, cheapest: &[[f64; 2]]) -> f64 {
        let cost = |node: Node| {
            let [first, second] = cheapest[node].map(|rate| rate.min(0.0));
            let edges = if node == DEPOT { first } else { (first + second) / 2.0 };
            domain.visits[node].least_cost(self.nodes[node].visit + edges)
        };
        self.constant + (0..self.nodes.len()).map(cost).sum::<f64>()
    }

    /// The wells that every plan that costs at most `cutoff` leaves out, or visits.
    pub fn settled_wells(&self, domain: &Domain, prices: &Prices, cutoff: f64) -> Vec<Decision> {
        let gap = cutoff - prices.base;
        let settle = |well: Node| {
            let (range, rate) = (domain.visits[well], self.nodes[well].visit);
            let [first, second] = prices.cheapest[well].map(|rate| rate.max(0.0));
            let settled = match () {
                () if range.lower == range.upper => return None,
                () if rate.max(0.0) + first + second > gap => Range::ZERO,
                () if -rate > gap => Range::at_least(1.0),
                () => return None,
            };
            Some((Subject::Variable(Variable::Visit(well)), settled))
        };
        (DEPOT + 1..self.nodes.len()).filter_map(settle).collect()
    }

    /// Removes from the graph what no plan of the domain that costs at most `cutoff` can use.
    pub fn thin(
        &self,
        graph: &mut Graph<'_>,
        domain: &Domain,
        prices: &Prices,
        cutoff: f64,
        stop: Stop<'_>,
    ) {
        let gap = cutoff - prices.base;
        let is_useful = |edge: Edge| {
            let range = domain.range(graph, Variable::Drive(edge));
            if range.upper == 0.0 {
                return false;
            }
            let own = extra(range, self.of_edge(graph, edge, gap));
            // A well at either end needs one more edge, which cannot be this one.
            let at_end = |node: Node| {
                let [first, second] = prices.cheapest[node].map(|rate| rate.max(0.0));
                let another = if node == DEPOT {
                    0.0
                } else if own <= first {
                    second
                } else {
                    first
                };
                extra(domain.visits[node], self.nodes[node].visit) + another
            };
            own + at_end(edge.ends().0) + at_end(edge.ends().1) <= gap
        };
        let mut kept = Vec::new();
        for edges in graph.edges.chunks(EDGES_BETWEEN_STOPS) {
            if stop() {
                return;
            }
            kept.extend(edges.iter().copied().filter(|&edge| is_useful(edge)));
        }
        graph.keep_only(kept);
    }
}

/// For each node, the best edge to add there and its rate.
struct Entrants(Vec<(f64, Option<Edge>)>);

impl Entrants {
    fn new(graph: &Graph<'_>) -> Self {
        Self(vec![(-SAVING, None); graph.node_count()])
    }

    #[inline]
    fn offer(&mut self, edge: Edge, rate: f64, is_new: impl Fn(Edge) -> bool) {
        if rate < -SAVING {
            let (from, to) = edge.ends();
            let weaker = if self.0[from].0 > self.0[to].0 { from } else { to };
            if rate < self.0[weaker].0 && is_new(edge) {
                self.0[weaker] = (rate, Some(edge));
            }
        }
    }

    fn best_first(mut self) -> Vec<Edge> {
        self.0.retain(|(_, edge)| edge.is_some());
        self.0.sort_by(|a, b| a.0.total_cmp(&b.0));
        self.0.into_iter().filter_map(|(_, edge)| edge).collect()
    }
}

/// The least that making a variable positive adds to the base.
#[inline]
fn extra(range: Range, rate: f64) -> f64 {
    if range.lower > 0.0 { 0.0 } else { rate.max(0.0) }
}

#[inline]
fn keep_two_least(two: &mut [f64; 2], value: f64) {
    if value < two[1] {
        *two = [two[0].min(value), two[0].max(value)];
    }
}
