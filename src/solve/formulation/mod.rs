//! The paper's five formulations. Numbers in brackets are its equations.
//!
//! Santos, Duhamel and Aloise, "Modeling the Mobile Oil Recovery Problem as a Multiobjective
//! Vehicle Routing Problem". `docs/methods.md` lists where the printed equations are mended.

mod dates;
mod job;
mod model;
mod network;
mod phases;
mod size;
mod subtours;
#[cfg(test)]
mod tests;
mod worker;

use std::time::Duration;

use tr::tr;
pub use worker::{WORKER_COMMAND, serve};

use super::board::Board;
use super::{ModelStats, SolveError, search};
use crate::problem::Score;
use crate::support::Budget;
use job::{Job, Report};

/// Variables and constraints together. HiGHS needs about a gigabyte for so many.
const LARGEST_MODEL: usize = 600_000;
/// The search that warms a formulation gets this long for each well,
const WARMING_PER_WELL: Duration = Duration::from_millis(3);
/// and at most this share of the time.
const WARMING_SHARE: f64 = 0.2;

/// Runs the formulation that the board's options name.
pub(super) fn run(board: &Board<'_>) -> Result<(), SolveError> {
    let (problem, options) = (board.problem, board.options);
    let mut model = size::of(problem, options.method);
    let ModelStats { variables, constraints, .. } = model;
    if variables + constraints > LARGEST_MODEL {
        return Err(SolveError::ModelTooLarge { method: options.method, variables, constraints });
    }
    if problem.well_count() == 0 {
        board.report_model(ModelStats { relaxation: Some(0.0), ..model });
        return Ok(());
    }
    board.report_model(model);
    if !options.cold {
        warm(board);
    }

    let job = Job::new(board);
    // A plan that is already proven does not excuse the model from giving its relaxation.
    let is_over = |is_relaxed| if is_relaxed { board.is_over() } else { board.is_out_of_time() };
    let mut post = |report| post(board, &mut model, report);
    match &options.worker_program {
        _ if board.is_out_of_time() => {}
        Some(program) => worker::delegate(program, &job, &mut post, &is_over),
        // On a new thread, because HiGHS keeps one thread count for each thread that calls it.
        None => std::thread::scope(|scope| {
            scope.spawn(|| phases::solve(&job, &mut post, &is_over));
        }),
    }
    Ok(())
}

fn warm(board: &Board<'_>) {
    let wanted = WARMING_PER_WELL.mul_f64(board.problem.well_count() as f64);
    let slice = board.remaining().map_or(wanted, |left| wanted.min(left.mul_f64(WARMING_SHARE)));
    search::run(board, board.options.threads, Some(&Budget::unlimited().within(slice)));
}

fn post(board: &Board<'_>, model: &mut ModelStats, report: Report) {
    match report {
        Report::Relaxation(relaxation) => model.relaxation = relaxation,
        Report::Nodes(nodes) => model.nodes = nodes,
        Report::Plan(tours) => _ = board.offer(&tours),
        Report::OilBound(bound) => board.bound_oil(bound),
        Report::TimeBound(oil, time) => board.bound_time(Score { oil, time }),
        Report::Impossible => board.prove_impossible(),
        Report::Failed => board.warn(tr!(
            "The solver stopped early, perhaps short of memory. The best plan so far is kept."
        )),
        Report::NotStarted => {
            board.warn(tr!("The solver could not be started. The best plan so far is kept."));
        }
        Report::Done => {}
    }
    board.report_model(*model);
}
