//! Why several days were not planned.

use std::fmt;

use tr::tr;

use super::MOST_DAYS;
use crate::day::Scenario;
use crate::solve::SolveError;

#[derive(Clone, Debug, PartialEq, thiserror::Error)]
pub enum DaysError {
    Count(usize),
    NoWorkingDays,
    Solve(#[from] SolveError),
}

impl DaysError {
    /// The whole message, with any wells by name.
    pub fn describe(&self, scenario: &Scenario) -> String {
        match self {
            Self::Solve(cause) => cause.describe(scenario),
            other => other.to_string(),
        }
    }
}

impl fmt::Display for DaysError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&match self {
            Self::Count(count) => {
                tr!(
                    "{count} days cannot be planned. Give 1 to {most} days.",
                    count,
                    most = MOST_DAYS
                )
            }
            Self::NoWorkingDays => {
                tr!("The calendar has no working days. Choose at least one weekday.")
            }
            Self::Solve(cause) => cause.to_string(),
        })
    }
}
