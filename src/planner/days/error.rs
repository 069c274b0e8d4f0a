//! Why several days were not planned.

use std::fmt;

use jiff::civil::Date;
use tr::tr;

use super::MOST_DAYS;
use super::horizon::{Day, Horizon};
use crate::day::Scenario;
use crate::solve::SolveError;
use crate::support::locale;

#[derive(Clone, Debug, PartialEq, thiserror::Error)]
pub enum DaysError {
    Count(usize),
    NoWorkingDays,
    Solve(#[from] SolveError),
    /// The must-visit wells do not fit on a day after the first.
    OnDate(Date, SolveError),
}

impl DaysError {
    pub(super) fn on(horizon: &Horizon<'_>, day: Day, cause: SolveError) -> Self {
        match cause {
            SolveError::MustVisit(_) if day > 0 => Self::OnDate(horizon.dates[day], cause),
            _ => Self::Solve(cause),
        }
    }

    /// The whole message, with any wells by name.
    pub fn describe(&self, scenario: &Scenario) -> String {
        match self {
            Self::Solve(cause) => cause.describe(scenario),
            Self::OnDate(date, cause) => {
                let day =
                    Scenario { date: *date, overrides: Default::default(), ..scenario.clone() };
                on_date(*date, &cause.describe(&day))
            }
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
            Self::OnDate(date, cause) => on_date(*date, &cause.to_string()),
        })
    }
}

fn on_date(date: Date, cause: &str) -> String {
    tr!("On {date}: {cause}", date = locale::date(date), cause)
}
