//! One timed run of the solver.

use std::sync::Mutex;
use std::time::{Duration, Instant};

use crate::common::Failure;
use morplan::internals::day::Method;
use morplan::internals::problem::{Plan, Problem};
use morplan::internals::solve::{Options, Outcome, solve};
use morplan::internals::support::Budget;

/// Seconds from the start, and the oil of the best plan then.
pub type Trace = Vec<(f64, f64)>;

pub struct Trial {
    pub outcome: Outcome,
    pub trace: Trace,
}

/// `--method search --oil-only`.
pub fn search_options(seconds: f64, threads: usize) -> Options {
    Options {
        method: Method::Search,
        time_limit: Duration::from_secs_f64(seconds),
        oil_only: true,
        threads,
        ..Options::default()
    }
}

/// Stops the solver, as a user would, once it has `enough` oil. Checks the plan again.
pub fn run(problem: &Problem, options: &Options, enough: f64) -> Result<Trial, Failure> {
    let (budget, trace, started) = (Budget::unlimited(), Mutex::new(Trace::new()), Instant::now());
    let outcome = solve(problem, options, &budget, &|outcome| {
        let oil = outcome.plan.score().oil.amount();
        if let Ok(mut trace) = trace.lock()
            && oil > trace.last().map_or(0.0, |&(_, last)| last)
        {
            trace.push((started.elapsed().as_secs_f64(), oil));
        }
        if oil >= enough {
            budget.cancel();
        }
    })?;
    Plan::checked(problem, outcome.plan.tours()).map_err(|faults| format!("{faults:?}"))?;
    Ok(Trial { outcome, trace: trace.into_inner()? })
}
