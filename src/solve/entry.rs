//! The one entry point: leaves out the wells that cannot be chosen, and runs the method.

use std::panic::{AssertUnwindSafe, catch_unwind};
use std::time::Instant;

use tr::tr;

use super::board::Board;
use super::{Method, Misfit, Options, Outcome, SolveError, formulation, proof, search};
use crate::day::SkipReason;
use crate::problem::{END_SLACK, Node, Plan, Problem, Reach, Tour};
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
    options.method.check_fits(problem.units())?;
    let kept = candidates(problem).map_err(SolveError::MustVisit)?;
    let reduced = problem.restricted_to(&kept);
    let narrow = |well: &Node| kept.binary_search(well).ok().map(|index| index + 1);
    let start = options.start.iter().map(|tour| tour.iter().filter_map(narrow).collect());
    let options = Options { start: start.collect(), ..options.clone() };
    let widen = |outcome: Outcome| {
        let wells = |tour: &Tour| tour.iter().map(|&well| kept[well - 1]).collect();
        let tours: Vec<Tour> = outcome.plan.tours().iter().map(wells).collect();
        let plan =
            Plan::checked(problem, &tours).expect("leaving wells out changes no tour's time");
        Outcome { plan, elapsed: started.elapsed(), ..outcome }
    };

    let relay = |outcome| sink(widen(outcome));
    let board = Board::new(&reduced, &options, &budget, &relay);
    if !options.cold {
        board.offer(&options.start);
    }
    if let Some(bound) = options.known_bound {
        board.bound_oil(bound);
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

/// The wells that some tour might hold, in order.
fn candidates(problem: &Problem) -> Result<Vec<Node>, Misfit> {
    let reach = Reach::of(problem);
    let fits = |well: Node| {
        problem.is_wanted(well) && reach.round_trip(problem, well) <= problem.limit() + END_SLACK.0
    };
    let (kept, mut lost): (Vec<Node>, Vec<Node>) = problem.wells().partition(|&well| fits(well));
    lost.retain(|&well| problem.is_required(well));
    if lost.is_empty() {
        return Ok(kept);
    }
    if lost.iter().all(|&well| problem.has_road(well)) {
        return Err(misfit(true, lost, SkipReason::TooFar));
    }
    lost.retain(|&well| !problem.has_road(well));
    Err(misfit(true, lost, SkipReason::NoRoad))
}

fn misfit(proven: bool, wells: Vec<Node>, reason: SkipReason) -> Misfit {
    Misfit { proven, wells, reason, shift_that_fits: None, units_that_fit: None }
}
