//! The planner's questions: one day, its rest, a safer plan, comparisons, what-if, and days ahead.

pub mod days;
mod misfit;
mod one_day;
mod remedies;
mod rest_of_day;
mod safer;
pub mod studies;
#[cfg(test)]
mod tests;

pub use one_day::plan_day;
pub use rest_of_day::plan_rest;
pub use safer::{Safer, plan_safer};
