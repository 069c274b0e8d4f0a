//! Constraints, each of which knows its coefficient on any edge, in the linear program or not.
//!
//! x is an edge's use and y a well's visit; the depot's y counts the tours. For a set S of wells,
//! its passes are half the use of the edges that cross its border, and equal y(S) - x(inside S).

use super::graph::{Edge, Graph};
use super::point::Point;
use super::set::Set;
use crate::field::Oil;
use crate::problem::{DEPOT, Node};

/// Rows of minutes are scaled so that a shift counts this much.
pub const SHIFT_WEIGHT: f64 = 16.0;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Variable {
    Visit(Node),
    Drive(Edge),
}

#[derive(Debug)]
pub struct Row {
    pub form: Form,
    pub lower: f64,
    pub upper: f64,
}

#[derive(Debug)]
pub enum Form {
    /// The node's y less half its edges.
    Degree(Node),
    /// Edges out of the well less edges into it.
    Balance(Node),
    /// All minutes, less a shift for each tour.
    Time,
    /// All oil, in units of so many ticks.
    Oil(f64),
    /// The wells visited.
    Count,
    Border(Border),
    /// For each pass through the set: the minutes to get there, in it and home, less a shift.
    Shift(Set),
}

/// The anchor's y, and the x of the teeth, less the passes through the set.
#[derive(Debug)]
pub struct Border {
    pub set: Set,
    pub anchor: Option<Node>,
    pub teeth: Vec<(Node, Node)>,
    /// Passes are written by the edges inside the set, if those are fewer than the ones across.
    pub is_by_inside: bool,
}

impl Form {
    /// Written in whichever way has fewer entries among `columns`.
    pub fn border(
        set: Set,
        anchor: Option<Node>,
        teeth: Vec<(Node, Node)>,
        columns: &[Edge],
    ) -> Self {
        let mut by_ends_inside = [0, 0, set.members().count()];
        for (a, b) in columns.iter().map(|edge| edge.ends()) {
            by_ends_inside[usize::from(set.has(a)) + usize::from(set.has(b))] += 1;
        }
        let is_by_inside = by_ends_inside[2] < by_ends_inside[1];
        Self::Border(Border { set, anchor, teeth, is_by_inside })
    }
}

impl Row {
    pub fn zero(form: Form) -> Self {
        Self { form, lower: 0.0, upper: 0.0 }
    }

    pub fn at_most(form: Form, upper: f64) -> Self {
        Self { form, lower: f64::NEG_INFINITY, upper }
    }

    /// Binds only where a branch gives it limits.
    pub fn free(form: Form) -> Self {
        Self::at_most(form, f64::INFINITY)
    }

    pub fn oil(least: Oil, unit: f64) -> Self {
        Self { form: Form::Oil(unit), lower: least.ticks() as f64 / unit, upper: f64::INFINITY }
    }

    /// Whether the row may be dropped while it is slack.
    pub fn is_cut(&self) -> bool {
        matches!(self.form, Form::Count | Form::Border(_) | Form::Shift(_))
    }

    #[inline]
    pub fn coefficient(&self, graph: &Graph<'_>, variable: Variable) -> f64 {
        match variable {
            Variable::Visit(node) => self.on_visit(graph, node),
            Variable::Drive(edge) => self.on_drive(graph, edge),
        }
    }

    #[inline]
    pub fn on_visit(&self, graph: &Graph<'_>, node: Node) -> f64 {
        let operation = || graph.problem.operation(node) * minute_weight(graph);
        match &self.form {
            Form::Degree(own) => f64::from(node == *own),
            Form::Balance(_) => 0.0,
            Form::Time if node == DEPOT => -graph.limit * minute_weight(graph),
            Form::Time => operation(),
            Form::Oil(unit) => graph.problem.oil(node).ticks() as f64 / unit,
            Form::Count => f64::from(node != DEPOT),
            Form::Border(border) => {
                f64::from(border.anchor == Some(node))
                    - f64::from(border.is_by_inside && border.set.has(node))
            }
            Form::Shift(set) => f64::from(set.has(node)) * operation(),
        }
    }

    #[inline]
    fn on_drive(&self, graph: &Graph<'_>, edge: Edge) -> f64 {
        let (from, to) = edge.ends();
        match &self.form {
            Form::Degree(own) => -0.5 * f64::from(from == *own || to == *own),
            Form::Balance(own) => f64::from(from == *own) - f64::from(to == *own),
            Form::Time => graph.minutes(edge) * minute_weight(graph),
            Form::Oil(_) | Form::Count => 0.0,
            Form::Border(Border { set, teeth, is_by_inside, .. }) => {
                match (set.has(from), set.has(to)) {
                    (true, true) => f64::from(*is_by_inside),
                    (false, false) => 0.0,
                    _ => {
                        let is_tooth = teeth.iter().any(|&tooth| edge.joins(tooth));
                        f64::from(is_tooth) - 0.5 * f64::from(!is_by_inside)
                    }
                }
            }
            Form::Shift(set) => {
                let outside = match (set.has(from), set.has(to)) {
                    (false, false) => return 0.0,
                    (true, true) => 0.0,
                    (true, false) => graph.onward[to] - graph.limit / 2.0,
                    (false, true) => graph.until[from] - graph.limit / 2.0,
                };
                (graph.minutes(edge) + outside) * minute_weight(graph)
            }
        }
    }

    pub fn value(&self, graph: &Graph<'_>, point: &Point) -> f64 {
        let visits =
            point.support.iter().map(|&node| self.on_visit(graph, node) * point.visits[node]);
        let drives = point.drives.iter().map(|&(edge, uses)| self.on_drive(graph, edge) * uses);
        visits.chain(drives).sum()
    }
}

#[inline]
pub fn minute_weight(graph: &Graph<'_>) -> f64 {
    SHIFT_WEIGHT / graph.limit.max(1.0)
}
