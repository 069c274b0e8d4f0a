//! What a formulation is asked and what it answers, in forms that can pass between processes.

use serde::{Deserialize, Serialize};

use crate::day::Method;
use crate::field::{Minutes, Oil};
use crate::problem::{Problem, Tour};
use crate::solve::board::Board;

#[derive(Debug, Serialize, Deserialize)]
pub struct Job {
    pub problem: Problem,
    pub method: Method,
    pub threads: usize,
    pub oil_only: bool,
    pub start: Option<Vec<Tour>>,
    /// Phase one is over once a plan has this much.
    pub oil_bound: Oil,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub enum Report {
    /// `None` if even the relaxation has no solution.
    Relaxation(Option<f64>),
    Nodes(u64),
    Plan(Vec<Tour>),
    OilBound(Oil),
    /// No plan with this much oil takes less than this time.
    TimeBound(Oil, Minutes),
    Impossible,
    Failed,
    NotStarted,
    /// The last report of a job that was not cut short.
    Done,
}

/// Takes each report as it comes.
pub type Post<'a> = &'a mut (dyn FnMut(Report) + Send);
/// Whether to stop, given whether the relaxation has been reported.
pub type IsOver<'a> = &'a (dyn Fn(bool) -> bool + Sync);

impl Job {
    pub fn new(board: &Board<'_>) -> Self {
        let options = board.options;
        Self {
            problem: with_finite_times(board.problem),
            method: options.method,
            threads: options.threads,
            oil_only: options.oil_only,
            start: board.best().filter(|_| !options.cold).map(|plan| plan.tours().to_vec()),
            oil_bound: board.oil_bound(),
        }
    }
}

/// JSON has no infinity, and any leg longer than the shift is as good as no road.
fn with_finite_times(problem: &Problem) -> Problem {
    let too_long = problem.limit() + 1.0;
    problem.with_drives(|minutes| minutes.min(too_long))
}
