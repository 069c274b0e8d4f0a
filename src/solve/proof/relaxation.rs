//! Bounds the oil of a real day by that of a paper's day in which all its plans pass.

use super::cut;
use crate::solve::board::Board;
use crate::solve::{Options, Outcome, search};
use crate::support::Budget;

/// Steps of search for a plan of the relaxation, which lets branch and cut thin its graph.
const FIRST_STEPS: u64 = 2_000;

/// Runs branch and cut on a board of its own, since the relaxation's plans need not pass here.
/// It ends once such a plan shows that the bound cannot be lowered this way.
pub fn prove(board: &Board<'_>, give_up: &(dyn Fn() -> bool + Sync)) {
    let relaxed = board.problem.relaxed();
    let iterations = Some(FIRST_STEPS);
    let options =
        Options { oil_only: true, iterations, start: Vec::new(), ..board.options.clone() };
    let relay = |outcome: Outcome| {
        board.offer(outcome.plan.tours());
        board.bound_oil(outcome.oil_bound);
    };
    let budget = Budget::unlimited();
    let inner = Board::new(&relaxed, &options, &budget, &relay);
    let is_done = || {
        if board.best_oil() > inner.best_oil()
            && let Some(best) = board.best()
        {
            inner.offer(best.tours());
        }
        give_up() || board.is_over() || inner.best_oil() >= Some(board.oil_bound())
    };
    if !is_done() {
        search::run_pausing(&inner, 1, &|| {
            if is_done() {
                budget.cancel();
            }
        });
        cut::prove(&inner, &is_done);
    }
    if inner.is_impossible() {
        board.prove_impossible();
    }
}
