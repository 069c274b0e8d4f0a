//! The master program: which routes to take, among those known so far.

use std::collections::HashSet;

use super::Halt;
use super::goal::Goal;
use super::route::Route;
use super::rows::{Row, Sum};
use crate::problem::Node;
use crate::solve::highs::lp::{Basis, Effort, Line, Lp, Solution, Status};

/// A smaller value is taken for zero.
pub const TINY: f64 = 1e-6;
/// More than most duals reach.
const FIRST_PENALTY: f64 = 1000.0;
const PENALTY_GROWTH: f64 = 8.0;
/// Beyond this, rounding would eat the margin on bounds.
const HIGHEST_PENALTY: f64 = 1e6;
const PRIMAL_ITERATIONS_A_ROW: usize = 10;
const TRIAL_ITERATIONS: usize = 60;

/// A master with no solver attached.
#[derive(Clone)]
pub struct Model {
    pub rows: Vec<Row>,
    pub routes: Vec<Route>,
    /// The cost of the stand-in columns, which keep the program feasible with any routes.
    penalty: f64,
    basis: Option<Basis>,
}

impl Model {
    pub fn new(goal: &Goal<'_>) -> Self {
        Self { rows: goal.rows(), routes: Vec::new(), penalty: FIRST_PENALTY, basis: None }
    }
}

/// The columns are a stand-in for each kind's row and each well's, one for all later rows, and
/// then the routes.
pub struct Master<'a> {
    goal: &'a Goal<'a>,
    pub model: Model,
    lp: Lp,
    known: HashSet<Route>,
    /// Of the last solve.
    pub solution: Solution,
    /// Whether only columns have come since then.
    is_feasible: bool,
}

impl<'a> Master<'a> {
    pub fn new(goal: &'a Goal<'a>, model: &Model) -> Self {
        let size = goal.own_rows();
        let mut lp = Lp::default();
        lp.add_rows(model.rows.iter().map(|row| Line {
            lower: row.lower,
            upper: row.upper,
            entries: Vec::new(),
        }));
        let later = (size..model.rows.len()).filter(|&row| model.rows[row].lower > 0.0);
        let stand_ins =
            (0..size).map(|row| vec![(row, 1.0)]).chain([later.map(|row| (row, 1.0)).collect()]);
        lp.add_columns(stand_ins.map(|entries| (model.penalty, column(entries))));
        let empty = Model { routes: Vec::new(), rows: model.rows.clone(), basis: None, ..*model };
        let mut master = Self {
            goal,
            model: empty,
            lp,
            known: HashSet::new(),
            solution: Solution::default(),
            is_feasible: false,
        };
        master.add_routes(model.routes.iter().cloned());
        if let Some(basis) = &model.basis {
            master.lp.set_basis(basis);
        }
        master
    }

    pub fn into_model(self) -> Model {
        Model { basis: Some(self.lp.basis()), ..self.model }
    }

    fn first_route(&self) -> usize {
        self.goal.own_rows() + 1
    }

    /// Returns how many were new.
    pub fn add_routes(&mut self, routes: impl IntoIterator<Item = Route>) -> usize {
        let new: Vec<Route> =
            routes.into_iter().filter(|route| self.known.insert(route.clone())).collect();
        let columns = new.iter().map(|route| (self.goal.cost(route), column(self.entries(route))));
        self.lp.add_columns(columns.collect::<Vec<_>>());
        self.model.routes.extend_from_slice(&new);
        new.len()
    }

    fn entries(&self, route: &Route) -> Vec<(usize, f64)> {
        let mut wells: Vec<Node> = self.goal.places.wells_of(route).collect();
        wells.sort_unstable();
        let visits = wells.chunk_by(|a, b| a == b).map(|same| (same[0], same.len() as f64));
        let later = self.model.rows.iter().enumerate().skip(self.goal.own_rows());
        let later =
            later.map(|(index, row)| (index, row.sum.of(route))).filter(|entry| entry.1 != 0.0);
        [(self.goal.kind_row(route.kind), 1.0)].into_iter().chain(visits).chain(later).collect()
    }

    /// Returns how many were dropped.
    pub fn keep_routes(&mut self, keep: impl Fn(&Route) -> bool) -> usize {
        let kept: Vec<bool> = self.model.routes.iter().map(keep).collect();
        self.is_feasible &= !kept.contains(&false);
        self.keep_marked(&kept)
    }

    fn keep_marked(&mut self, kept: &[bool]) -> usize {
        let first = self.first_route();
        self.lp.delete_columns(|column| column >= first && !kept[column - first]);
        let mut marks = kept.iter();
        self.model.routes.retain(|route| marks.next() == Some(&true) || !self.known.remove(route));
        kept.len() - self.model.routes.len()
    }

    /// Once there are over `most` routes, keeps the better half. Call it straight after a solve.
    pub fn thin(&mut self, most: usize) {
        let costs = &self.solution.reduced_costs[self.first_route()..];
        if costs.len() > most {
            let bar = costs.to_vec().select_nth_unstable_by(most / 2, f64::total_cmp).1.max(TINY);
            let kept: Vec<bool> = costs.iter().map(|&cost| cost <= bar).collect();
            let (first, mut marks) = (self.first_route(), kept.iter());
            let values = self.solution.values.split_off(first);
            self.solution.values.extend(values.into_iter().filter(|_| marks.next() == Some(&true)));
            self.keep_marked(&kept);
        }
    }

    pub fn add_rows(&mut self, rows: Vec<Row>) {
        let first = self.first_route();
        let line = |row: &Row| {
            let routes = self
                .model
                .routes
                .iter()
                .enumerate()
                .map(|(index, route)| (first + index, row.sum.of(route)));
            let stand_in = (row.lower > 0.0).then_some((first - 1, 1.0));
            let entries =
                stand_in.into_iter().chain(routes.filter(|entry| entry.1 != 0.0)).collect();
            Line { lower: row.lower, upper: row.upper, entries }
        };
        self.lp.add_rows(rows.iter().map(line));
        self.model.rows.extend(rows);
        self.is_feasible = false;
    }

    pub fn drop_rows(&mut self, is_dropped: impl Fn(usize, &Row) -> bool) -> usize {
        let dropped: Vec<bool> =
            self.model.rows.iter().enumerate().map(|(index, row)| is_dropped(index, row)).collect();
        self.lp.delete_rows(|row| dropped[row]);
        let mut marks = dropped.iter();
        self.model.rows.retain(|_| marks.next() == Some(&false));
        dropped.len() - self.model.rows.len()
    }

    /// Drops the cuts that had no price in the last solve.
    pub fn drop_idle_cuts(&mut self) {
        let duals = std::mem::take(&mut self.solution.duals);
        self.drop_rows(|index, row| row.is_cut() && duals[index].abs() < TINY);
    }

    /// Adds a branch's row, or tightens the row that already has its sum.
    pub fn impose(&mut self, limit: &Row) {
        match self.own_row(&limit.sum) {
            Some(index) => {
                let row = &mut self.model.rows[index];
                (row.lower, row.upper) = (row.lower.max(limit.lower), row.upper.min(limit.upper));
                self.lp.set_row_bounds([(index, row.lower, row.upper)]);
                self.is_feasible = false;
            }
            None => self.add_rows(vec![limit.clone()]),
        }
    }

    fn own_row(&self, sum: &Sum) -> Option<usize> {
        match sum {
            Sum::Units(kind) => Some(self.goal.kind_row(*kind)),
            Sum::Well(well) => Some(*well),
            _ => None,
        }
    }

    /// Roughly the optimum with one more row and no new routes. Leaves the program as it was.
    pub fn try_limit(&mut self, limit: &Row, stop: &dyn Fn() -> bool) -> f64 {
        let (basis, rows) = (self.lp.basis(), self.model.rows.len());
        let before = self.own_row(&limit.sum).map(|index| (index, self.model.rows[index].clone()));
        self.impose(limit);
        self.lp.solve(Effort { iterations: Some(TRIAL_ITERATIONS), ..Effort::default() }, stop);
        let objective = self.lp.objective();
        if let Some((index, row)) = before {
            self.lp.set_row_bounds([(index, row.lower, row.upper)]);
            self.model.rows[index] = row;
        }
        self.drop_rows(|index, _| index >= rows);
        self.lp.set_basis(&basis);
        objective
    }

    /// Solves, and offers the board the plan that rounding the solution gives.
    pub fn solve(&mut self, stop: &dyn Fn() -> bool) -> Result<(), Halt> {
        // The primal simplex can stall on a degenerate master, and the dual then takes over.
        let iterations = Some(PRIMAL_ITERATIONS_A_ROW * self.model.rows.len());
        let primal = Effort { primal: true, iterations, cutoff: None };
        let efforts = [primal, Effort::default(), primal];
        let mut efforts = efforts.into_iter().skip(usize::from(!self.is_feasible));
        if !efforts.any(|effort| self.lp.solve(effort, stop) == Status::Optimal) {
            return Err(if stop() { Halt::Stopped } else { Halt::Stuck });
        }
        (self.solution, self.is_feasible) = (self.lp.solution(), true);
        self.offer_rounding();
        Ok(())
    }

    fn offer_rounding(&self) {
        let mut support = self.support();
        support.sort_by(|a, b| b.1.total_cmp(&a.1));
        self.goal.board.offer(&self.goal.kinds.tours_of(support.iter().map(|(route, _)| route)));
    }

    /// The routes that the last solve took, with their shares.
    pub fn support(&self) -> Vec<(Route, f64)> {
        let shares = self.model.routes.iter().zip(&self.solution.values[self.first_route()..]);
        shares
            .filter(|(_, share)| **share > TINY)
            .map(|(route, &share)| (route.clone(), share))
            .collect()
    }

    /// What stands in for a route when there is none: an idle unit, or the kind's stand-in.
    pub fn price_of_no_route(&self, kind: usize) -> f64 {
        if self.model.rows[self.goal.kind_row(kind)].lower > 0.0 { self.model.penalty } else { 0.0 }
    }

    /// Makes the stand-ins dearer if the last solve used one. Says whether it did.
    pub fn raise_penalty(&mut self) -> Result<bool, Halt> {
        if self.solution.values[..self.first_route()].iter().all(|&value| value < TINY) {
            return Ok(false);
        }
        if self.model.penalty > HIGHEST_PENALTY {
            return Err(Halt::Stuck);
        }
        self.model.penalty *= PENALTY_GROWTH;
        self.lp.set_costs((0..self.first_route()).map(|column| (column, self.model.penalty)));
        Ok(true)
    }
}

fn column(entries: Vec<(usize, f64)>) -> Line {
    Line { lower: 0.0, upper: f64::INFINITY, entries }
}
