//! Branch and price: the best choice of routes, among all that there are.

/// Lets the tests see that their fields really call on each means. Nothing in other builds.
macro_rules! tally {
    ($means:ident, $count:expr) => {
        #[cfg(test)]
        crate::solve::proof::price::tests::TALLY.with_borrow_mut(|tally| tally.$means += $count);
    };
}

mod arcs;
mod branch;
mod branching;
mod completion;
mod cuts;
mod cutting_planes;
mod duals;
mod front;
mod generation;
mod goal;
mod graph;
mod kinds;
mod labelling;
mod labels;
mod levels;
mod master;
mod memory;
mod network;
mod packing;
mod pool;
mod pricing;
mod reduced_cost_fixing;
mod route;
mod rows;
mod short;
#[cfg(test)]
mod tests;
mod tree;
mod work;

use self::branch::{Heritage, Shared, Solver};
pub use self::goal::Padding;
use self::goal::{Goal, Phase};
use super::cores::Seat;
use crate::problem::{Node, Ranking};
use crate::solve::board::{Board, TIME_TOLERANCE};

/// On a larger field a single pricing takes too long to be of use.
pub const MOST_WELLS: usize = 1_000;
/// Taken off every bound, to cover rounding in its sums.
const MARGIN: f64 = 1e-6;
const SETTINGS: Settings = Settings {
    neighbours: 7,
    most_labels: 1_000_000,
    labels_for_cuts: 150_000,
    labels_for_bounds: 60_000,
    most_listed: 1_000_000,
    has_short_way: true,
    packing_work: 30_000_000,
};

/// Why work on a branch ended.
enum Halt {
    /// It holds no better plan.
    Pruned,
    Stopped,
    /// A labelling outgrew its room.
    TooLarge,
    /// A labelling met this walk, which circles in no time.
    Endless(Vec<Node>),
    /// Rounding leaves it neither pruned nor splittable. Its bound stands.
    Stuck,
}

#[derive(Clone, Copy)]
struct Settings {
    /// Wells that each well remembers at first.
    neighbours: usize,
    /// In one labelling, and twice that for all kinds of unit together. A label takes 64 bytes, and
    /// a kind may have two labellings and a copy.
    most_labels: usize,
    /// No cuts that slow the labelling are added once it needs this many.
    labels_for_cuts: usize,
    /// A labelling with loads that needs this many gets completion bounds.
    labels_for_bounds: usize,
    /// Walks in one listing of tours.
    most_listed: usize,
    has_short_way: bool,
    /// Tours that one try at packing a list may look at.
    packing_work: usize,
}

/// Proves oil and then, unless the options say oil only, strain and time. Runs on the calling
/// thread until the board is over, `give_up` says so, or it can do no more.
pub fn prove(board: &Board<'_>, give_up: &(dyn Fn() -> bool + Sync), seat: Option<&Seat<'_>>) {
    prove_with(board, give_up, SETTINGS, seat);
}

/// Bounds the oil of a larger field, of which `board` has the richest wells.
pub fn bound_padded(board: &Board<'_>, give_up: &dyn Fn() -> bool, padding: Padding<'_>) {
    if let Some(goal) = Goal::new(board, None, Phase::Padded(padding), give_up) {
        let mut shared = Shared::new(&goal, SETTINGS);
        if let Some(root) = tree::root(&goal, give_up, None) {
            Solver::new(&goal, give_up, &mut shared, root, f64::INFINITY).bound_by_short_way();
        }
    }
}

fn prove_with(
    board: &Board<'_>,
    give_up: &dyn Fn() -> bool,
    settings: Settings,
    seat: Option<&Seat<'_>>,
) {
    let is_over = || give_up() || board.is_over();
    // Says whether the phase was seen through.
    let mut heritage: Option<Heritage> = None;
    let mut run = |phase| {
        Goal::new(board, seat, phase, &is_over).is_some_and(|goal| {
            let stop = || is_over() || goal.is_reached();
            let mut shared = Shared::new(&goal, settings);
            let is_done = tree::explore(&goal, &stop, &mut shared, heritage.take());
            heritage = shared.heritage;
            is_done
        })
    };
    run(Phase::MostOil);
    let Some(oil) = board.best_oil().filter(|_| board.is_oil_proven()) else {
        return;
    };
    let strain = || board.best().map_or(0.0, |plan| plan.rank().strain);
    let is_strain_proven = match board.problem.ranking() {
        Ranking::LeastTime => true,
        Ranking::Steady(_) => run(Phase::LeastDisturbance(oil)),
        Ranking::Even => loop {
            let longest = strain();
            if longest <= TIME_TOLERANCE.0 || run(Phase::ShorterDays(oil, longest)) {
                break true;
            } else if strain() >= longest {
                break false;
            }
        },
    };
    if is_strain_proven {
        run(Phase::LeastTime(oil, strain()));
    }
}
