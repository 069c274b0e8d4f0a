//! Branch and price: the best choice of routes, among all that there are.

/// Lets the tests see that their fields really call on each means. Nothing in other builds.
macro_rules! tally {
    ($means:ident, $count:expr) => {
        #[cfg(test)]
        super::tests::TALLY.with_borrow_mut(|tally| tally.$means += $count);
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
mod pool;
mod pricing;
mod reduced_cost_fixing;
mod route;
mod rows;
#[cfg(test)]
mod tests;
mod tree;
mod work;

use self::branch::Shared;
use self::goal::{Goal, Phase};
use crate::problem::{Node, Ranking};
use crate::solve::board::{Board, TIME_TOLERANCE};

/// On a larger field a single pricing takes too long to be of use.
pub const MOST_WELLS: usize = 1_000;
/// Taken off every bound, to cover rounding in its sums.
const MARGIN: f64 = 1e-6;
const SETTINGS: Settings = Settings {
    neighbours: 7,
    most_labels: 1_000_000,
    labels_for_cuts: 50_000,
    labels_for_bounds: 60_000,
    most_listed: 200_000,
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
}

/// Proves oil and then, unless the options say oil only, strain and time. Runs on the calling
/// thread until the board is over, `give_up` says so, or it can do no more.
pub fn prove(board: &Board<'_>, give_up: &(dyn Fn() -> bool + Sync)) {
    prove_with(board, give_up, SETTINGS);
}

fn prove_with(board: &Board<'_>, give_up: &dyn Fn() -> bool, settings: Settings) {
    let is_over = || give_up() || board.is_over();
    // Says whether the phase was seen through.
    let run = |phase| {
        Goal::new(board, phase, &is_over).is_some_and(|goal| {
            let stop = || is_over() || goal.is_reached();
            tree::explore(&goal, &stop, &mut Shared::new(&goal, settings))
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
