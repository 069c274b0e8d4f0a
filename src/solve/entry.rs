//! The one entry point: leaves out the wells that cannot be chosen, and runs the method.

use std::panic::{AssertUnwindSafe, catch_unwind};
use std::time::Instant;

use tr::tr;

use super::board::Board;
use super::reduction::Reduction;
use super::{Method, Misfit, Options, Outcome, SolveError, formulation, proof, search};
use crate::day::SkipReason;
use crate::problem::{Node, Plan, Problem, Rank};
use crate::support::Budget;

/// Finds the best plan that `budget` and the time limit allow. `sink` hears of each better plan
/// or bound, from any thread.
pub fn solve(
    problem: &Problem,
    options: &Options,
    budget: &Budget,
    sink: &(dyn Fn(Outcome) + Sync),
) -> Result<Outcome, SolveError> {
    let started = Instant::now();
    let budget = budget.within(options.time_limit);
    let reduction = Reduction::of(problem);
    options.method.check_fits(reduction.problem.units())?;
    options.method.check_holds(&reduction.problem)?;
    check_required(problem, &reduction).map_err(SolveError::MustVisit)?;
    let options = Options { start: reduction.narrow(&options.start), ..options.clone() };
    let widen = |outcome: Outcome| {
        let tours = reduction.widen(outcome.plan.tours());
        let plan =
            Plan::checked(problem, &tours).expect("leaving wells out changes no tour's time");
        Outcome { plan, elapsed: started.elapsed(), ..outcome }
    };

    let relay = |outcome| sink(widen(outcome));
    let board = Board::new(&reduction.problem, &options, &budget, &relay);
    if !options.cold {
        board.offer(&options.start);
    }
    if let Some(bound) = options.known_bound {
        board.bound_oil(bound);
        let start = Plan::checked(&reduction.problem, &options.start).ok().map(|plan| plan.rank());
        if let Some((start, saving)) = start.zip(options.known_saving) {
            board.bound_time_within(Rank { time: start.time - saving, ..start });
        }
    }
    match catch_unwind(AssertUnwindSafe(|| run(&board))) {
        Ok(result) => result?,
        Err(_) => board.warn(tr!(
            "Planning stopped early on an internal fault. The best plan so far is kept."
        )),
    }
    board.outcome().map(widen).ok_or_else(|| {
        let required = problem.required_wells().collect();
        SolveError::MustVisit(misfit(board.is_impossible(), required, SkipReason::NotChosen))
    })
}

fn run(board: &Board<'_>) -> Result<(), SolveError> {
    match board.options.method {
        Method::Auto => proof::run_auto(board),
        Method::Search => search::run(board, board.options.threads, None),
        _ => formulation::run(board)?,
    }
    Ok(())
}

/// Fails with the must-visit wells that no tour can hold, if there are any.
fn check_required(problem: &Problem, reduction: &Reduction) -> Result<(), Misfit> {
    let mut lost: Vec<Node> = problem.required_wells().filter(|&w| !reduction.keeps(w)).collect();
    if lost.is_empty() {
        return Ok(());
    }
    if lost.iter().all(|&well| problem.has_road(well)) {
        return Err(misfit(true, lost, SkipReason::TooFar));
    }
    lost.retain(|&well| !problem.has_road(well));
    Err(misfit(true, lost, SkipReason::NoRoad))
}

fn misfit(proven: bool, wells: Vec<Node>, reason: SkipReason) -> Misfit {
    Misfit {
        proven,
        wells,
        reason,
        in_the_way: Vec::new(),
        shift_that_fits: None,
        units_that_fit: None,
    }
}
