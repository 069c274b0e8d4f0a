//! From a problem to the best plan that the budget allows, and the truth about how good it is.
//!
//! [`solve`] is the one entry point for numbers; [`plan_day`] wraps it for a field.

mod board;
mod day;
pub mod days;
mod entry;
mod error;
pub mod formulation;
mod highs;
mod options;
mod outcome;
mod proof;
mod quick_bound;
mod remedies;
mod search;
pub mod studies;
#[cfg(test)]
pub mod testing;

pub use day::{DayPlan, Maker, Verdict, plan_day};
pub use entry::solve;
pub use error::{Misfit, SolveError};
pub use options::{Method, Options};
pub use outcome::{ModelStats, Outcome};
