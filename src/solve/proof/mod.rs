//! Proofs that no better plan exists, run beside the search.

mod cut;

use super::board::Board;
use super::search;

/// The `auto` method.
pub fn run_auto(board: &Board<'_>) {
    search::run(board, board.options.threads, None);
}
