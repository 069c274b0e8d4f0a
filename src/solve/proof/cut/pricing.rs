//! From any duals to a valid bound, the edges worth adding, and what no better plan can use.
//!
//! With each row moved into the objective at its dual, what is left splits by variable, and each
//! takes the cheaper end of its range. That bounds every plan in the domain, however the duals
//! were found, so no tolerance of the linear program can make it false.

use std::collections::HashMap;

use super::Stop;
use super::domain::{Decision, Domain, Range, Subject};
use super::goal::Goal;
use super::graph::{DEPOT, Edge, Graph};
use super::program::Duals;
use super::row::{Border, Form, Variable, minute_weight};
use super::set::Set;
use crate::plan::Node;

/// The share of all that was summed by which a bound is lowered, to cover rounding.
const ROUNDING: f64 = 1e-12;
/// An edge must save more than this to be worth adding.
const SAVING: f64 = 1e-7;
const EDGES_BETWEEN_STOPS: usize = 1 << 15;

/// Reduced costs.
pub struct Rates {
    /// The rows' share of the bound.
    constant: f64,
    /// The size of all that went into it.
    magnitude: f64,
    per_minute: f64,
    nodes: Vec<NodeRates>,
    /// For each set, what an edge inside it pays: a fee, and a rate on its slack.
    sets: Vec<(f64, f64)>,
    teeth: HashMap<(Node, Node), f64>,
}

#[derive(Clone, Default)]
struct NodeRates {
    visit: f64,
    /// Paid by each edge out of the node, and into it.
    leaving: f64,
    entering: f64,
    /// Paid by each of its edges, on the minutes that the edge adds to a pass.
    per_pass_minute: f64,
    /// The sum of the negative fees of its sets.
    rebate: f64,
    /// Places in `sets`.
    sets: Set,
    has_teeth: bool,
}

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

impl Rates {
    pub fn new(goal: &Goal<'_>, graph: &Graph<'_>, domain: &Domain, duals: &Duals) -> Self {
        let is_on_set = |form: &Form| matches!(form, Form::Border(_) | Form::Shift(_));
        let set_count = duals.iter().filter(|(row, _)| is_on_set(&row.form)).count();
        let node = |node| NodeRates {
            visit: goal.cost(graph, Variable::Visit(node)),
            sets: Set::of(set_count, []),
            ..NodeRates::default()
        };
        let nodes: Vec<NodeRates> = (0..graph.node_count()).map(node).collect();
        let mut rates = Self {
            constant: 0.0,
            magnitude: nodes.iter().map(|node| node.visit.abs()).sum(),
            per_minute: goal.per_minute,
            nodes,
            sets: Vec::new(),
            teeth: HashMap::new(),
        };
        for (row, dual) in duals {
            let share = domain.row_range(row).least_cost(*dual);
            // A dual of the wrong sign, from the solver's tolerance, counts as zero.
            if !share.is_finite() {
                continue;
            }
            rates.constant += share;
            rates.magnitude += share.abs() + dual.abs() * graph.limit * minute_weight(graph);
            rates.charge_edges(graph, &row.form, -dual);
            let mut charge =
                |node: Node| rates.nodes[node].visit -= dual * row.on_visit(graph, node);
            match &row.form {
                &Form::Degree(node) => charge(node),
                Form::Balance(_) => {}
                Form::Border(Border { set, .. }) | Form::Shift(set) => {
                    set.members().for_each(charge)
                }
                Form::Time | Form::Oil(_) | Form::Count => (0..graph.node_count()).for_each(charge),
            }
        }
        rates
    }

    /// Gives a well that is not in the program the dual that hands its rate on to its edges.
    pub fn spread(&mut self, graph: &Graph<'_>, is_absent: impl Fn(Node) -> bool) {
        for well in graph.live_wells().filter(|&well| is_absent(well)) {
            let rate = std::mem::take(&mut self.nodes[well].visit);
            self.charge_ends(well, rate / 2.0);
        }
    }

    fn charge_ends(&mut self, node: Node, fee: f64) {
        self.nodes[node].leaving += fee;
        self.nodes[node].entering += fee;
    }

    /// Adds `weight` times the form's coefficient to the rate of every edge.
    fn charge_edges(&mut self, graph: &Graph<'_>, form: &Form, weight: f64) {
        match form {
            &Form::Degree(node) => self.charge_ends(node, -weight / 2.0),
            &Form::Balance(node) => {
                self.nodes[node].leaving += weight;
                self.nodes[node].entering -= weight;
            }
            Form::Time => self.per_minute += weight * minute_weight(graph),
            Form::Oil(_) | Form::Count => {}
            Form::Border(Border { set, teeth, is_by_inside, .. }) => {
                for node in set.members() {
                    self.nodes[node].sets.insert(self.sets.len());
                    self.nodes[node].rebate += weight.min(0.0);
                    if !is_by_inside {
                        self.charge_ends(node, -weight / 2.0);
                    }
                }
                self.sets.push((weight, 0.0));
                for &(a, b) in teeth {
                    *self.teeth.entry((a.min(b), a.max(b))).or_default() += weight;
                    (self.nodes[a].has_teeth, self.nodes[b].has_teeth) = (true, true);
                }
            }
            // Each end in the set is charged as if the edge crossed the border. For an edge
            // inside, that falls short by its slack.
            Form::Shift(set) => {
                let weight = weight * minute_weight(graph);
                for node in set.members() {
                    self.nodes[node].sets.insert(self.sets.len());
                    self.nodes[node].per_pass_minute += weight;
                }
                self.sets.push((0.0, weight));
            }
        }
    }

    /// The edge's reduced cost; or, if that is at least `enough`, something between the two.
    #[inline]
    pub fn of_edge(&self, graph: &Graph<'_>, edge: Edge, enough: f64) -> f64 {
        let (from, to) = edge.ends();
        let (a, b, minutes) = (&self.nodes[from], &self.nodes[to], graph.minutes(edge));
        let crossing = minutes - graph.limit / 2.0;
        let mut rate = self.per_minute * minutes
            + (a.leaving + a.per_pass_minute * (crossing + graph.onward[to]))
            + (b.entering + b.per_pass_minute * (crossing + graph.until[from]));
        let at_least = rate + a.rebate.max(b.rebate);
        if at_least >= enough {
            return at_least;
        }
        let slack = graph.slack(edge);
        a.sets.common(&b.sets).for_each(|set| rate += self.sets[set].0 + self.sets[set].1 * slack);
        if a.has_teeth && b.has_teeth {
            rate += self.teeth.get(&(from.min(to), from.max(to))).unwrap_or(&0.0);
        }
        rate
    }

    /// Rates below `enough` are exact. `None` if stopped.
    pub fn price(
        &self,
        graph: &Graph<'_>,
        domain: &Domain,
        enough: f64,
        is_new: impl Fn(Edge) -> bool,
        stop: Stop<'_>,
    ) -> Option<Prices> {
        let mut best = vec![(-SAVING, None); graph.node_count()];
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
                if rate < best[from].0.max(best[to].0) && is_new(edge) {
                    let weaker = if best[from].0 > best[to].0 { from } else { to };
                    best[weaker] = (rate, Some(edge));
                }
            }
            (!stop()).then_some(())?;
        }
        best.retain(|(_, edge)| edge.is_some());
        best.sort_by(|a, b| a.0.total_cmp(&b.0));
        let entering = best.into_iter().filter_map(|(_, edge)| edge).collect();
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
        graph.is_live[DEPOT + 1..].fill(false);
        for (from, to) in kept.iter().map(|edge| edge.ends()) {
            (graph.is_live[from], graph.is_live[to]) = (true, true);
        }
        graph.edges = kept;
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
