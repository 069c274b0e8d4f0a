//! The linear program: the few wells, edges and cuts that have lately been of use.

mod snapshot;

use std::collections::{HashMap, HashSet};
use std::rc::Rc;

use super::domain::{Domain, Range};
use super::goal::Goal;
use super::graph::{Edge, Graph};
use super::point::{Point, WHOLE};
use super::row::{Form, Row, Variable};
use crate::problem::DEPOT;
use crate::solve::highs::lp::{Line, Lp};
pub use snapshot::Snapshot;

/// Rows with their duals, of which none is zero.
pub type Duals = Vec<(Rc<Row>, f64)>;

pub struct Program<'a> {
    pub lp: Lp,
    goal: Goal<'a>,
    columns: Vec<Slot<Variable>>,
    rows: Vec<Slot<Rc<Row>>>,
    places: HashMap<Variable, usize>,
}

struct Slot<T> {
    item: T,
    range: Range,
    /// Solves since it was last of use.
    idle: u32,
    /// Whether a column is still in the graph.
    is_live: bool,
}

impl<T> Slot<T> {
    fn new(item: T, range: Range) -> Self {
        Self { item, range, idle: 0, is_live: true }
    }
}

impl<'a> Program<'a> {
    pub fn new(goal: Goal<'a>, graph: &Graph<'_>) -> Self {
        let (columns, rows) = (Vec::new(), Vec::new());
        let mut program = Self { lp: Lp::default(), goal, columns, rows, places: HashMap::new() };
        let rows = [Row::at_most(Form::Time, 0.0)].into_iter().chain(goal.oil_row());
        program.add_rows(graph, rows.map(Rc::new));
        program
    }

    pub fn has(&self, variable: Variable) -> bool {
        self.places.contains_key(&variable)
    }

    pub fn edges(&self) -> impl Iterator<Item = Edge> {
        self.columns.iter().filter_map(|column| match column.item {
            Variable::Drive(edge) => Some(edge),
            Variable::Visit(_) => None,
        })
    }

    pub fn add_rows(&mut self, graph: &Graph<'_>, rows: impl IntoIterator<Item = Rc<Row>>) {
        let mut lines = Vec::new();
        for row in rows {
            let on = |column: &Slot<Variable>| row.coefficient(graph, column.item);
            let entries = self.columns.iter().map(on).enumerate().filter(|entry| entry.1 != 0.0);
            let (lower, upper) = (row.lower, row.upper);
            lines.push(Line { lower, upper, entries: entries.collect() });
            self.rows.push(Slot::new(row, Range { lower, upper }));
        }
        if !lines.is_empty() {
            self.lp.add_rows(lines);
        }
    }

    /// Adds those that are missing, each edge with its wells and each well with its own rows.
    pub fn add_columns(
        &mut self,
        graph: &Graph<'_>,
        domain: &Domain,
        variables: impl IntoIterator<Item = Variable>,
    ) {
        let mut fresh = Vec::new();
        for variable in variables {
            let ends = match variable {
                Variable::Drive(edge) => edge.ends(),
                Variable::Visit(node) => (node, node),
            };
            if !self.has(variable) {
                for variable in [Variable::Visit(ends.0), Variable::Visit(ends.1), variable] {
                    self.places.entry(variable).or_insert_with(|| {
                        fresh.push(variable);
                        self.columns.len() + fresh.len() - 1
                    });
                }
            }
        }
        if fresh.is_empty() {
            return;
        }
        let mut own_rows = Vec::new();
        for &variable in &fresh {
            if let Variable::Visit(node) = variable {
                own_rows.push(Form::Degree(node));
                own_rows
                    .extend((graph.is_directed && node != DEPOT).then_some(Form::Balance(node)));
            }
        }
        let line = Line::default();
        self.lp.add_rows(vec![line; own_rows.len()]);
        self.rows
            .extend(own_rows.into_iter().map(|it| Slot::new(Rc::new(Row::zero(it)), Range::ZERO)));
        self.append_columns(graph, domain, fresh);
    }

    fn append_columns(&mut self, graph: &Graph<'_>, domain: &Domain, fresh: Vec<Variable>) {
        let (mut shared, mut own) = (Vec::new(), vec![Vec::new(); graph.node_count()]);
        for (place, row) in self.rows.iter().enumerate() {
            match row.item.form {
                Form::Degree(node) | Form::Balance(node) => own[node].push(place),
                _ => shared.push(place),
            }
        }
        let mut lines = Vec::new();
        for variable in fresh {
            let (first, second, is_live) = match variable {
                Variable::Visit(node) => (&own[node][..], &[][..], true),
                Variable::Drive(edge) => {
                    (&own[edge.ends().0][..], &own[edge.ends().1][..], graph.has(edge))
                }
            };
            let entries = (first.iter().chain(second).chain(&shared))
                .map(|&place| (place, self.rows[place].item.coefficient(graph, variable)))
                .filter(|entry| entry.1 != 0.0);
            let range = if is_live { domain.range(graph, variable) } else { Range::ZERO };
            let line = Line { lower: range.lower, upper: range.upper, entries: entries.collect() };
            lines.push((self.goal.cost(graph, variable), line));
            self.columns.push(Slot { is_live, ..Slot::new(variable, range) });
        }
        self.lp.add_columns(lines);
    }

    /// Notes which edges have left the graph.
    pub fn follow(&mut self, graph: &Graph<'_>) {
        for column in &mut self.columns {
            if let Variable::Drive(edge) = column.item {
                column.is_live = column.is_live && graph.has(edge);
            }
        }
    }

    /// Takes on the limits of a domain, which must not be empty.
    pub fn confine(&mut self, graph: &Graph<'_>, domain: &Domain) {
        self.add_columns(graph, domain, domain.needed());
        self.add_missing_rows(graph, domain.rows.iter().map(|(row, _)| row));
        let columns = changes(&mut self.columns, |column| match column.is_live {
            true => domain.range(graph, column.item),
            false => Range::ZERO,
        });
        if !columns.is_empty() {
            self.lp.set_column_bounds(columns);
        }
        let rows = changes(&mut self.rows, |row| domain.row_range(&row.item));
        if !rows.is_empty() {
            self.lp.set_row_bounds(rows);
        }
    }

    pub fn add_missing_rows<'r>(
        &mut self,
        graph: &Graph<'_>,
        rows: impl Iterator<Item = &'r Rc<Row>>,
    ) {
        let mut rows = rows.peekable();
        if rows.peek().is_some() {
            let mut known: HashSet<_> = self.rows.iter().map(|row| Rc::as_ptr(&row.item)).collect();
            self.add_rows(graph, rows.filter(|row| known.insert(Rc::as_ptr(row))).cloned());
        }
    }

    /// The last solve's point and duals. Ages whatever they do not use.
    pub fn read(&mut self, graph: &Graph<'_>) -> (Point, Duals) {
        let solution = self.lp.solution();
        for (column, &cost) in self.columns.iter_mut().zip(&solution.reduced_costs) {
            let is_idle = cost > WHOLE || column.range.upper == 0.0;
            column.idle = if is_idle { column.idle + 1 } else { 0 };
        }
        for (row, &dual) in self.rows.iter_mut().zip(&solution.duals) {
            row.idle = if dual == 0.0 { row.idle + 1 } else { 0 };
        }
        let values = self.columns.iter().map(|column| column.item).zip(solution.values);
        (Point::new(graph.node_count(), values), self.named(solution.duals))
    }

    pub fn duals(&self) -> Duals {
        self.named(self.lp.solution().duals)
    }

    /// Of a program that has no solution.
    pub fn ray(&mut self) -> Option<Duals> {
        self.lp.dual_ray().map(|ray| self.named(ray))
    }

    fn named(&self, duals: Vec<f64>) -> Duals {
        let pairs = self.rows.iter().zip(duals).filter(|&(_, dual)| dual != 0.0);
        pairs.map(|(row, dual)| (Rc::clone(&row.item), dual)).collect()
    }
}

/// Gives each slot its wanted range, and lists those that changed.
fn changes<T>(slots: &mut [Slot<T>], wanted: impl Fn(&Slot<T>) -> Range) -> Vec<(usize, f64, f64)> {
    let change = |(place, slot): (usize, &mut Slot<T>)| {
        let range = wanted(slot);
        (std::mem::replace(&mut slot.range, range) != range).then_some((
            place,
            range.lower,
            range.upper,
        ))
    };
    slots.iter_mut().enumerate().filter_map(change).collect()
}
