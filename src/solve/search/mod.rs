//! The search: good plans quickly, with no proof.
//!
//! Threads take short runs of annealing from a shared population. `docs/methods.md` has the whole
//! picture.

mod anneal;
mod breed;
mod chains;
mod insertion_points;
mod penalties;
mod population;
mod problem_data;
mod random;
mod real;
mod recreate;
mod repair;
mod routes;
mod ruin;
mod solution;
mod splice;
#[cfg(test)]
mod tests;
mod trade;
mod turns;
mod worker;

use fastrand::Rng;

use self::breed::Sketch;
use self::chains::Chains;
use self::population::Population;
use self::problem_data::ProblemData;
use self::turns::Turns;
use self::worker::{Job, Shared};
use super::board::Board;
use crate::problem::Ranking;
use crate::support::Budget;

/// Offers plans to the board from `threads` threads until the board is over, `slice` is spent,
/// or the options' iterations are done. It starts from the board's best plan or the options'
/// start, and offers a first plan even when no time is left.
pub fn run(board: &Board<'_>, threads: usize, slice: Option<&Budget>) {
    search(board, threads, slice, &|| {});
}

/// As [`run`] with no slice. Every thread calls `pause` after each round of steps, and may be held
/// there while its core is lent out.
pub fn run_pausing(board: &Board<'_>, threads: usize, pause: &(dyn Fn() + Sync)) {
    search(board, threads, None, pause);
}

fn search(board: &Board<'_>, threads: usize, slice: Option<&Budget>, pause: &(dyn Fn() + Sync)) {
    if board.problem.well_count() == 0 || board.problem.units() == 0 {
        return;
    }
    let data = ProblemData::new(board.problem);
    let real = board.problem.has_rules().then(|| real::Day::new(board.problem, &data));
    let shift =
        |unit: usize| real.as_ref().map_or(data.limit, |day| day.units[unit].shift().into());
    let chains = Chains::new(&data, (0..data.units).map(shift).collect());
    let (real, chains) = (real.as_ref(), chains.as_ref());
    let job = Job { board, slice, pause, data: &data, real, chains, threads: threads.max(1) };
    let mut rng = Rng::with_seed(job.seed());
    let mut solution = |sketch: Sketch| job.repaired(&sketch, &mut rng);

    let mut population = Population::new(&data, solution(Sketch::blank(&data)));
    let held = board.best();
    let earlier =
        if let Ranking::Steady(tours) = board.problem.ranking() { &tours[..] } else { &[] };
    for tours in [earlier, &board.options.start[..], held.as_ref().map_or(&[], |plan| plan.tours())]
    {
        if !tours.is_empty() {
            population.admit(solution(Sketch::of(data.adopt(tours))), None);
        }
    }
    job.offer(&population.best);

    let ordered = if job.is_repeatable() { job.threads } else { 0 };
    let turns = Turns::new(Shared::new(population), ordered);
    std::thread::scope(|scope| {
        for thread in 1..job.threads {
            let (job, seat, rng) = (&job, turns.seat(thread), rng.fork());
            scope.spawn(move || job.work(&seat, rng));
        }
        job.work(&turns.seat(0), rng);
    });
}
