//! The planner's questions: one day, comparisons, what-if, and days ahead.

pub mod days;
mod misfit;
mod one_day;
mod remedies;
pub mod studies;

pub use one_day::plan_day;
