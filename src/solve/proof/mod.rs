//! Proofs that no better plan exists, run beside the search.

mod cores;
mod cut;
mod pair;
mod price;
mod relaxation;
mod richest;
#[cfg(test)]
mod tests;

use std::panic::{AssertUnwindSafe, catch_unwind};
use std::sync::{Mutex, PoisonError};

use tr::tr;

use self::cores::{Cores, Seat, Share};
use super::board::Board;
use super::search;
use crate::problem::Tour;

/// Of the first prover, the second and the search. On two cores they give the first prover one to
/// itself. On one, the search goes first.
const SHARES: [Share; 3] = [Share::new(5, 30), Share::new(2, 200), Share::new(3, 0)];
/// For a fleet. On a small field the search has the best plan in moments, and either prover may be
/// the one to end the run. On a large one, the search needs its time.
const SMALL_FIELD_SHARES: [Share; 3] = [Share::new(10, 60), Share::new(7, 470), Share::new(3, 0)];
const LARGE_FIELD_SHARES: [Share; 3] = [Share::new(10, 60), Share::new(1, 100), Share::new(9, 0)];
/// From so many stops in a tour, labelling cannot compete with branch and cut: for one unit, and for
/// a fleet that spends most of its time pumping.
const LONG_TOUR_STOPS: usize = 14;
const LONG_FLEET_TOUR_STOPS: usize = 24;

/// Whether to stop now. Asked every few milliseconds.
type GiveUp<'a> = &'a (dyn Fn() -> bool + Sync);
/// It may borrow a second core through its seat.
type Prover = fn(&Board<'_>, GiveUp<'_>, &Seat<'_>);

/// The `auto` method: the search, the prover that suits the fleet, and the other one where it
/// has a chance.
pub fn run_auto(board: &Board<'_>) {
    let problem = board.problem;
    let price: Prover = |board, give_up, seat| price::prove(board, give_up, Some(seat));
    let cut: Prover = |board, give_up, _| cut::prove(board, give_up);
    let relax: Prover = |board, give_up, _| relaxation::prove(board, give_up);
    let may_price = problem.well_count() <= price::MOST_WELLS;
    let provers: &[Prover] = match (problem.units(), problem.has_rules(), may_price) {
        _ if problem.units() == 0 || problem.well_count() == 0 => &[],
        (_, true, true) => &[price, relax],
        (_, true, false) => &[relax],
        (1, false, true) => &[cut, price_one_unit],
        (1, false, false) => &[cut, price_fleet],
        (_, false, _) => &[price_fleet, cut],
    };
    run_beside_search(board, provers);
}

fn price_one_unit(board: &Board<'_>, give_up: GiveUp<'_>, _: &Seat<'_>) {
    let is_long = ever(board, |tour| tour.len() >= LONG_TOUR_STOPS);
    price::prove(board, &|| give_up() || is_long(), None);
}

fn price_fleet(board: &Board<'_>, give_up: GiveUp<'_>, seat: &Seat<'_>) {
    let problem = board.problem;
    let is_long = ever(board, |tour| {
        let pumping: f64 = tour.iter().map(|&well| problem.operation(well)).sum();
        tour.len() >= LONG_FLEET_TOUR_STOPS && pumping > problem.tour_time(tour).0 / 2.0
    });
    let give_up = &|| give_up() || is_long();
    if problem.well_count() >= richest::FEWEST_WELLS {
        richest::bound(board, give_up);
    }
    if problem.well_count() <= price::MOST_WELLS {
        price::prove(board, give_up, Some(seat));
    }
}

/// Whether any best plan so far had such a tour. It looks only when the oil has risen.
fn ever(board: &Board<'_>, is_such: impl Fn(&Tour) -> bool + Sync) -> impl Fn() -> bool + Sync {
    let seen = Mutex::new((None, false));
    move || {
        let (oil, had_one) = &mut *seen.lock().unwrap_or_else(PoisonError::into_inner);
        if !*had_one && *oil < board.best_oil() {
            *oil = board.best_oil();
            *had_one = board.best().is_some_and(|plan| plan.tours().iter().any(&is_such));
        }
        *had_one
    }
}

fn run_beside_search(board: &Board<'_>, provers: &[Prover]) {
    let threads = board.options.threads.max(1);
    let shared = threads.min(provers.len() + 1);
    let problem = board.problem;
    let [first, second, search] = match problem.well_count() {
        _ if problem.units() == 1 || problem.has_rules() => SHARES,
        ..richest::FEWEST_WELLS => SMALL_FIELD_SHARES,
        _ => LARGE_FIELD_SHARES,
    };
    let cores =
        &Cores::new(shared, [first, second].into_iter().take(provers.len()).chain([search]));
    std::thread::scope(|scope| {
        for (index, &prover) in provers.iter().enumerate() {
            scope.spawn(move || {
                let seat = cores.seat(index);
                run_prover(board, prover, &seat);
                // A search that counts its steps is meant to be repeatable, so it gets no help.
                if !board.is_over() && !cores.are_short() && board.options.iterations.is_none() {
                    search::run_pausing(board, 1, &|| seat.pause());
                }
            });
        }
        let seat = cores.seat(provers.len());
        search::run_pausing(board, threads - shared + 1, &|| seat.pause());
    });
}

fn run_prover(board: &Board<'_>, prover: Prover, seat: &Seat<'_>) {
    let give_up = || {
        seat.pause();
        board.is_over()
    };
    if !board.is_over() && catch_unwind(AssertUnwindSafe(|| prover(board, &give_up, seat))).is_err()
    {
        board.warn(tr!("The proof stopped on an internal fault. The search for a plan went on."));
    }
}
