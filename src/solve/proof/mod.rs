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
use std::time::Duration;

use tr::tr;

use self::cores::{Cores, Seat, Share};
use super::board::Board;
use super::search;

/// On two cores these give the first prover one to itself. On one, the search goes first.
const SEARCH_SHARE: Share = Share { weight: 3, had: Duration::ZERO };
const PROVER_SHARES: [Share; 2] = [
    Share { weight: 5, had: Duration::from_millis(30) },
    Share { weight: 2, had: Duration::from_millis(200) },
];
/// On a longer tour, labelling cannot compete with branch and cut for one unit.
const LONG_TOUR_STOPS: usize = 14;

/// Asks the closure whether to give up, and may borrow a core through its seat.
type Prover = fn(&Board<'_>, &(dyn Fn() -> bool + Sync), &Seat<'_>);

/// The `auto` method: the search, the prover that suits the fleet, and the other one where it
/// has a chance.
pub fn run_auto(board: &Board<'_>) {
    let problem = board.problem;
    let cut: Prover = match problem.has_rules() {
        true => |board, give_up, _| relaxation::prove(board, give_up),
        false => |board, give_up, _| cut::prove(board, give_up),
    };
    let price: Prover = |board, give_up, seat| price::prove(board, give_up, Some(seat));
    let provers: &[Prover] = match (problem.units(), problem.well_count()) {
        (0, _) | (_, 0) => &[],
        (2.., richest::FEWEST_WELLS..) if !problem.has_rules() => &[price_richest_first, cut],
        (_, wells) if wells > price::MOST_WELLS => &[cut],
        (1, _) if !problem.has_rules() => &[cut, price_short_tours],
        _ => &[price, cut],
    };
    run_beside_search(board, provers);
}

fn price_richest_first(board: &Board<'_>, give_up: &(dyn Fn() -> bool + Sync), seat: &Seat<'_>) {
    richest::bound(board, give_up, Some(seat));
    if board.problem.well_count() <= price::MOST_WELLS {
        price::prove(board, give_up, Some(seat));
    }
}

fn price_short_tours(board: &Board<'_>, give_up: &(dyn Fn() -> bool + Sync), _: &Seat<'_>) {
    if board.best().is_none_or(|plan| plan.tours().iter().all(|tour| tour.len() < LONG_TOUR_STOPS))
    {
        price::prove(board, give_up, None);
    }
}

fn run_beside_search(board: &Board<'_>, provers: &[Prover]) {
    let threads = board.options.threads.max(1);
    let shared = threads.min(provers.len() + 1);
    let cores =
        &Cores::new(shared, PROVER_SHARES.into_iter().take(provers.len()).chain([SEARCH_SHARE]));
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
