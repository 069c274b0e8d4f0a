//! The problem as numbers, a plan for it, and the one check that every plan passes.

mod check;
#[cfg(test)]
pub mod enumeration;
mod instance;
mod labelling;
mod obstacle;
mod order;
#[cfg(test)]
pub mod random;
mod ranking;
mod reach;
mod relaxation;
mod rules;
mod score;
#[cfg(test)]
mod tests;
mod timetable;

pub use check::{Plan, Violation, judge};
pub use instance::{DEPOT, END_SLACK, Problem, Site};
pub use obstacle::{Obstacle, Obstacles};
pub use order::in_usual_order;
pub use ranking::{Rank, Ranking};
pub use reach::Reach;
pub use rules::{Break, Duty, Rules, Station, Terms, Vehicle, Window};
pub use score::Score;
pub use timetable::{Breach, Rest, Timetable};

pub use crate::field::Liquid;
pub use crate::travel::Node;

/// The wells that one unit pumps, in order, without the start and the end.
pub type Tour = Vec<Node>;
