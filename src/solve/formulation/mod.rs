//! The paper's five formulations.

use std::process::ExitCode;

use super::SolveError;
use super::board::Board;

/// Runs the formulation that the board's options name.
pub(super) fn run(_board: &Board<'_>) -> Result<(), SolveError> {
    Ok(())
}

/// The hidden command under which the program runs [`serve`].
pub const WORKER_COMMAND: &str = "__formulation";

/// The child process: reads one job from standard input and reports on standard output.
pub fn serve() -> ExitCode {
    ExitCode::FAILURE
}
