//! Bounds the oil of a large field by its richest wells alone.
//!
//! The other wells give at most some rate of oil for a minute's pumping, and leaving them out makes
//! no drive longer. So no plan has more oil than the best on the richest wells, were every minute
//! that it leaves unused paid at that rate.

use super::GiveUp;
use super::price::{self, Padding};
use crate::problem::{DEPOT, Node, Problem};
use crate::solve::board::Board;
use crate::solve::reduction::Reduction;
use crate::solve::{Options, Outcome, search};
use crate::support::Budget;

/// A smaller field is priced whole.
pub const FEWEST_WELLS: usize = 300;
const MOST_KEPT: usize = 700;
/// The rate, as a share of what a good plan gives for a minute of the shift.
const RATE_SHARE: f64 = 0.8;
/// Steps of search for that plan.
const FIRST_STEPS: u64 = 20_000;
/// Of a shift. So much of each operation covers rounding in the times of the drives.
const ROUNDING: f64 = 1e-5;
/// Ways round that may be looked at, where the times are not known to be direct.
const MOST_DETOURS: usize = 3_000_000_000;

/// Then searches among those wells until it is told to give up, unless the whole field can be priced.
pub fn bound(board: &Board<'_>, give_up: GiveUp<'_>) {
    let Some(rate) = choose_rate(board, MOST_KEPT, give_up) else { return };
    bound_at(board, rate, give_up);
    if board.problem.well_count() > price::MOST_WELLS && board.options.iterations.is_none() {
        search_among(board, rate, None, give_up);
    }
}

/// Ticks of oil a minute. `None` if too many wells cannot be left out.
fn choose_rate(board: &Board<'_>, most_kept: usize, give_up: GiveUp<'_>) -> Option<f64> {
    let problem = board.problem;
    let mut rates: Vec<f64> = problem.wells().map(|well| rate(problem, well)).collect();
    rates.sort_by(|a, b| b.total_cmp(a));
    let least =
        Some(rates.get(most_kept).copied().unwrap_or(0.0)).filter(|rate| rate.is_finite())?;
    search_among(board, least, Some(FIRST_STEPS), give_up);
    let minutes = problem.units() as f64 * problem.limit();
    Some(least.max(RATE_SHARE * board.best_oil()?.ticks() as f64 / minutes))
}

pub fn bound_at(board: &Board<'_>, rate: f64, give_up: GiveUp<'_>) {
    if is_no_short_cut(board.problem, rate, give_up) {
        on_richest(board, rate, None, &Budget::unlimited(), |inner| {
            price::bound_padded(inner, give_up, Padding { whole: board, rate });
        });
    }
}

fn search_among(board: &Board<'_>, rate: f64, steps: Option<u64>, give_up: GiveUp<'_>) {
    let budget =
        board.remaining().map_or_else(Budget::unlimited, |left| Budget::unlimited().within(left));
    on_richest(board, rate, steps, &budget, |inner| {
        search::run_pausing(inner, 1, &|| {
            if give_up() {
                budget.cancel();
            }
        });
    });
}

/// Ticks of oil for a minute's pumping. Endless for a well that cannot be left out.
pub fn rate(problem: &Problem, well: Node) -> f64 {
    let minutes = problem.operation(well) - ROUNDING * problem.limit();
    match problem.is_required(well) || minutes <= 0.0 {
        true => f64::INFINITY,
        false => problem.oil(well).ticks() as f64 / minutes,
    }
}

/// Whether no drive from the start or a richer well is quicker by way of a poorer one, counting
/// the minutes there that its oil does not pay for.
fn is_no_short_cut(problem: &Problem, least_rate: f64, give_up: GiveUp<'_>) -> bool {
    let (mut richer, poorer): (Vec<Node>, Vec<Node>) =
        problem.wells().partition(|&well| rate(problem, well) > least_rate);
    richer.push(DEPOT);
    let is_no_quicker = |from: Node, via: Node| {
        let unpaid = problem.operation(via) - problem.oil(via).ticks() as f64 / least_rate;
        let there = problem.drive(from, via) + unpaid;
        let ways = problem.drives_from(from).iter().zip(problem.drives_from(via)).skip(1);
        ways.fold(true, |all, (direct, onward)| all & (*direct <= there + onward))
    };
    problem.is_known_direct()
        || (richer.len() * poorer.len() <= MOST_DETOURS / problem.end()
            && poorer
                .iter()
                .all(|&via| !give_up() && richer.iter().all(|&from| is_no_quicker(from, via))))
}

/// Works on a board of the wells that give more than `least_rate`, whose plans reach `board` too.
fn on_richest(
    board: &Board<'_>,
    least_rate: f64,
    iterations: Option<u64>,
    budget: &Budget,
    work: impl FnOnce(&Board<'_>),
) {
    let reduction =
        Reduction::keeping(board.problem, |well| rate(board.problem, well) > least_rate);
    let start = board.best().map_or_else(Vec::new, |best| reduction.narrow(best.tours()));
    let options = Options { iterations, start, settle_after: None, ..board.options.clone() };
    let relay = |outcome: Outcome| _ = board.offer(&reduction.widen(outcome.plan.tours()));
    if reduction.problem.well_count() > 0 {
        let inner = Board::new(&reduction.problem, &options, budget, &relay);
        inner.offer(&options.start);
        work(&inner);
    }
}
