//! The problem as numbers, a plan for it, and the one check that every plan passes.

mod check;
#[cfg(test)]
pub mod enumeration;
mod order;
mod problem;
#[cfg(test)]
pub mod random;
mod reach;
mod scenario;
mod schedule;
mod score;

pub use check::{Plan, Violation, judge};
pub use order::in_usual_order;
pub use problem::{DEPOT, END_SLACK, Problem, Site};
pub use reach::Reach;
pub use scenario::{Scenario, ScenarioError};
pub use schedule::{Route, Schedule, SkipReason, Stop};
pub use score::Score;

pub use crate::travel::Node;

/// The wells that one unit pumps, in order, without the start and the end.
pub type Tour = Vec<Node>;
