//! From a problem to the best plan that the budget allows, and the truth about how good it is.
//!
//! [`solve`] is the one entry point. It sees numbers only, never a name or a date.

pub mod board;
mod entry;
mod error;
pub mod formulation;
mod highs;
mod options;
mod outcome;
mod proof;
pub mod quick_bound;
mod reduction;
mod search;
#[cfg(test)]
pub mod testing;

pub use entry::solve;
pub use error::{Misfit, SolveError};
pub use options::Options;
pub use outcome::Outcome;

use crate::day::{Method, ModelStats};
