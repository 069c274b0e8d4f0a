//! What a tree minimises, and what it tells the board.

use super::graph::Graph;
use super::row::{Row, Variable};
use crate::field::{Minutes, Oil};
use crate::problem::{DEPOT, Score};
use crate::solve::board::{Board, TIME_TOLERANCE};

/// What the richest well is worth, and a whole shift costs, to the linear program.
const RICHEST_WORTH: f64 = 100.0;
const SHIFT_COST: f64 = 1000.0;

#[derive(Clone, Copy)]
pub struct Goal<'a> {
    pub board: &'a Board<'a>,
    /// In phase two, the proven oil and the time to beat at the start.
    held: Option<Score>,
    /// The cost of a tick of oil, which is negative in phase one and zero in phase two.
    pub per_tick: f64,
    /// The cost of a minute, which is zero in phase one.
    pub per_minute: f64,
}

impl<'a> Goal<'a> {
    pub fn most_oil(board: &'a Board<'a>) -> Self {
        Self { board, held: None, per_tick: -RICHEST_WORTH / richest(board), per_minute: 0.0 }
    }

    pub fn least_time(board: &'a Board<'a>, held: Score) -> Self {
        let per_minute = SHIFT_COST / board.problem.limit();
        Self { board, held: Some(held), per_tick: 0.0, per_minute }
    }

    /// Under this goal a bound above zero shows that there is no plan at all.
    pub fn any_plan(self) -> Self {
        Self { per_tick: 0.0, per_minute: 0.0, ..self }
    }

    pub fn longest_tour(&self) -> Minutes {
        let limit = self.board.problem.limit();
        Minutes(self.held.map_or(limit, |held| limit.min(held.time.0)))
    }

    /// A plan with less is of no interest. It never falls.
    pub fn least_oil(&self) -> Oil {
        self.held.map_or_else(|| self.board.oil_to_gain(), |held| held.oil)
    }

    pub fn oil_row(&self) -> Option<Row> {
        self.held.map(|held| Row::oil(held.oil, richest(self.board)))
    }

    pub fn cost(&self, graph: &Graph<'_>, variable: Variable) -> f64 {
        match variable {
            Variable::Visit(DEPOT) => 0.0,
            Variable::Visit(well) => {
                self.per_tick * graph.problem.oil(well).ticks() as f64
                    + self.per_minute * graph.problem.operation(well)
            }
            Variable::Drive(edge) => self.per_minute * graph.minutes(edge),
        }
    }

    /// A plan that would be news costs at most this. It never rises.
    pub fn cutoff(&self, graph: &Graph<'_>) -> f64 {
        if self.held.is_none() {
            return self.per_tick * self.least_oil().ticks() as f64;
        }
        let step = if graph.has_whole_minutes { 1.0 } else { TIME_TOLERANCE.0 / 2.0 };
        self.per_minute * (self.best_time() - step)
    }

    /// Another prover may get there first.
    pub fn is_met(&self) -> bool {
        self.held.is_none() && self.board.is_oil_proven()
    }

    /// States that every plan that would be news costs at least `bound`, which is infinite if
    /// there is none.
    pub fn report(&self, bound: f64) {
        let board = self.board;
        if let Some(held) = self.held {
            let time = (bound / self.per_minute).min(self.best_time() - TIME_TOLERANCE.0 / 2.0);
            return board.bound_time(Score { oil: held.oil, time: Minutes(time.max(0.0)) });
        }
        board.bound_richer_plans(bound / self.per_tick);
    }

    fn best_time(&self) -> f64 {
        self.board.best().map_or(f64::INFINITY, |plan| plan.score().time.0)
    }
}

fn richest(board: &Board<'_>) -> f64 {
    board.problem.richest_well().ticks() as f64
}
