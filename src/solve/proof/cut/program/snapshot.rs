//! Coming back to a basis after the program has changed, and dropping what has gone stale.

use std::collections::{HashMap, HashSet};
use std::rc::Rc;

use super::{Domain, Form, Graph, Program, Row, Slot, Variable};
use crate::solve::highs::lp::{AT_LOWER, BASIC, Basis, Standing};

/// A cut is dropped after so many solves without a dual,
const CUT_PATIENCE: u32 = 8;
/// and an edge after so many with a reduced cost.
const EDGE_PATIENCE: u32 = 60;
/// One stale row or column in so many is clutter.
const CLUTTER: usize = 5;

/// A basis that outlives changes to the program.
#[derive(Default)]
pub struct Snapshot {
    /// The columns that are not at their lower limit.
    columns: Vec<(Variable, Standing)>,
    /// The cuts that bind.
    cuts: Vec<(Rc<Row>, Standing)>,
    /// The other rows that do not.
    loose: Vec<Rc<Row>>,
}

impl Snapshot {
    pub fn size(&self) -> usize {
        self.columns.len() + self.cuts.len() + self.loose.len()
    }
}

impl Program<'_> {
    pub fn snapshot(&self) -> Snapshot {
        let basis = self.lp.basis();
        let columns = self.columns.iter().map(|column| column.item).zip(basis.columns);
        let columns = columns.filter(|&(_, standing)| standing != AT_LOWER).collect();
        let mut snapshot = Snapshot { columns, ..Snapshot::default() };
        for (row, standing) in self.rows.iter().zip(basis.rows) {
            match (row.item.is_cut(), standing == BASIC) {
                (true, false) => snapshot.cuts.push((Rc::clone(&row.item), standing)),
                (false, true) => snapshot.loose.push(Rc::clone(&row.item)),
                _ => {}
            }
        }
        snapshot
    }

    /// Moves to a domain and a basis, and on the way drops what has long been idle.
    pub fn restore(&mut self, graph: &Graph<'_>, domain: &Domain, snapshot: &Snapshot) {
        let cuts: HashSet<_> = snapshot.cuts.iter().map(|(row, _)| Rc::as_ptr(row)).collect();
        for (variable, _) in &snapshot.columns {
            if let Some(&place) = self.places.get(variable) {
                self.columns[place].idle = 0;
            }
        }
        for row in self.rows.iter_mut().filter(|row| cuts.contains(&Rc::as_ptr(&row.item))) {
            row.idle = 0;
        }
        self.purge(domain);
        let is_wanted = |variable| match variable {
            Variable::Visit(node) => graph.is_live[node],
            Variable::Drive(edge) => graph.has(edge),
        };
        let missing = snapshot.columns.iter().map(|column| column.0);
        let missing: Vec<_> = missing.filter(|&it| !self.has(it) && is_wanted(it)).collect();
        self.add_columns(graph, domain, missing);
        self.add_missing_rows(graph, snapshot.cuts.iter().map(|(row, _)| row));
        self.confine(graph, domain);
        self.lp.mend_basis(&self.basis(graph, snapshot));
    }

    /// What the snapshot does not know of is at rest: columns at zero, and rows slack.
    fn basis(&self, graph: &Graph<'_>, snapshot: &Snapshot) -> Basis {
        let cuts: HashMap<_, _> =
            snapshot.cuts.iter().map(|(row, it)| (Rc::as_ptr(row), *it)).collect();
        let mut columns = vec![AT_LOWER; self.columns.len()];
        let mut is_pinned = vec![false; graph.node_count()];
        for (variable, standing) in &snapshot.columns {
            if let Some(&place) = self.places.get(variable) {
                columns[place] = *standing;
                match (*variable, *standing) {
                    (Variable::Visit(node), BASIC) => is_pinned[node] = true,
                    (Variable::Drive(edge), BASIC) => {
                        (is_pinned[edge.ends().0], is_pinned[edge.ends().1]) = (true, true);
                    }
                    _ => {}
                }
            }
        }
        let loose: HashSet<_> = snapshot.loose.iter().map(Rc::as_ptr).collect();
        let standing = |row: &Slot<Rc<Row>>| match row.item.form {
            _ if row.item.is_cut() => cuts.get(&Rc::as_ptr(&row.item)).copied().unwrap_or(BASIC),
            _ if loose.contains(&Rc::as_ptr(&row.item)) => BASIC,
            Form::Degree(node) | Form::Balance(node) if !is_pinned[node] => BASIC,
            _ => AT_LOWER,
        };
        Basis { columns, rows: self.rows.iter().map(standing).collect() }
    }

    /// Whether enough has gone stale to pay for a `restore`.
    pub fn is_cluttered(&self) -> bool {
        let rows = self.rows.iter().filter(|row| is_stale_cut(row)).count();
        let columns = self.columns.iter().filter(|column| is_stale_edge(column)).count();
        rows * CLUTTER > self.rows.len() || columns * CLUTTER > self.columns.len()
    }

    fn purge(&mut self, domain: &Domain) {
        let mut is_used: Vec<bool> = domain.visits.iter().map(|range| range.lower > 0.0).collect();
        for column in self.columns.iter().filter(|column| !is_stale_edge(column)) {
            if let Variable::Drive(edge) = column.item {
                (is_used[edge.ends().0], is_used[edge.ends().1]) = (true, true);
            }
        }
        let drops_column = |column: &Slot<Variable>| match column.item {
            Variable::Visit(node) => !is_used[node],
            Variable::Drive(_) => is_stale_edge(column),
        };
        let drops_row = |row: &Slot<Rc<Row>>| match row.item.form {
            Form::Degree(node) | Form::Balance(node) => !is_used[node],
            _ => is_stale_cut(row),
        };
        self.lp.delete_rows(|place| drops_row(&self.rows[place]));
        self.rows.retain(|row| !drops_row(row));
        if self.columns.iter().any(drops_column) {
            self.lp.delete_columns(|place| drops_column(&self.columns[place]));
            self.columns.retain(|column| !drops_column(column));
            self.places = self.columns.iter().map(|column| column.item).zip(0..).collect();
        }
    }
}

fn is_stale_cut(row: &Slot<Rc<Row>>) -> bool {
    row.item.is_cut() && row.idle > CUT_PATIENCE
}

fn is_stale_edge(column: &Slot<Variable>) -> bool {
    matches!(column.item, Variable::Drive(_)) && (!column.is_live || column.idle > EDGE_PATIENCE)
}
