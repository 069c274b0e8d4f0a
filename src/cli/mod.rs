//! The commands.

mod convert;
mod error;
mod reading;
mod roads;

use std::process::ExitCode;

/// Runs the `morplan` program on the process's arguments.
pub fn run() -> ExitCode {
    ExitCode::SUCCESS
}
