//! The problem as numbers, a plan for it, and the one check that every plan passes.

mod check;
#[cfg(test)]
pub mod enumeration;
mod instance;
mod order;
#[cfg(test)]
pub mod random;
mod reach;
mod score;

pub use check::{Plan, Violation, judge};
pub use instance::{DEPOT, END_SLACK, Problem, Site};
pub use order::in_usual_order;
pub use reach::Reach;
pub use score::Score;

pub use crate::travel::Node;

/// The wells that one unit pumps, in order, without the start and the end.
pub type Tour = Vec<Node>;
