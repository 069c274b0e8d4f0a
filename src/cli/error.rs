//! Why a command fails, and the exit status that says so.

use std::fmt::Display;
use std::process::ExitCode;

use crate::day::Scenario;
use crate::solve::SolveError;

#[derive(Debug, thiserror::Error)]
pub enum CliError {
    /// Bad input or usage, or a file that could not be written.
    #[error("{0}")]
    BadInput(String),
    /// The must-visit wells do not fit.
    #[error("{0}")]
    Misfit(String),
}

impl CliError {
    pub fn bad_input(cause: impl Display) -> Self {
        Self::BadInput(cause.to_string())
    }

    /// Why `scenario` got no plan.
    pub fn unsolved(cause: &SolveError, scenario: &Scenario) -> Self {
        let message = cause.describe(scenario);
        match cause {
            SolveError::MustVisit(_) => Self::Misfit(message),
            _ => Self::BadInput(format!("{message} (--method)")),
        }
    }

    pub fn exit_code(&self) -> ExitCode {
        ExitCode::from(match self {
            Self::BadInput(_) => 2,
            Self::Misfit(_) => 3,
        })
    }
}
