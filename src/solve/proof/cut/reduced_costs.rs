//! The reduced cost of every well and edge, from duals on the rows.

use std::collections::HashMap;

use super::domain::Domain;
use super::goal::Goal;
use super::graph::{Edge, Graph};
use super::program::Duals;
use super::row::{Border, Form, Variable, minute_weight};
use super::set::Set;
use crate::problem::Node;

pub struct ReducedCosts {
    /// The rows' share of the bound.
    pub constant: f64,
    /// The size of all that went into it.
    pub magnitude: f64,
    per_minute: f64,
    pub nodes: Vec<NodeReducedCosts>,
    /// For each set, what an edge inside it pays: a fee, and a rate on its slack.
    sets: Vec<(f64, f64)>,
    teeth: HashMap<(Node, Node), f64>,
}

#[derive(Clone, Default)]
pub struct NodeReducedCosts {
    pub visit: f64,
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

impl ReducedCosts {
    pub fn new(goal: &Goal<'_>, graph: &Graph<'_>, domain: &Domain, duals: &Duals) -> Self {
        let is_on_set = |form: &Form| matches!(form, Form::Border(_) | Form::Shift(_));
        let set_count = duals.iter().filter(|(row, _)| is_on_set(&row.form)).count();
        let node = |node| NodeReducedCosts {
            visit: goal.cost(graph, Variable::Visit(node)),
            sets: Set::of(set_count, []),
            ..NodeReducedCosts::default()
        };
        let nodes: Vec<NodeReducedCosts> = (0..graph.node_count()).map(node).collect();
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
}
