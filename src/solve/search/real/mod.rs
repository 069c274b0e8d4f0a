//! Runs of annealing for a real day. Unlike those for the paper's day, they keep every tour
//! within the rules, and a required well may be left out for a while instead.

mod anneal;
mod day;
mod force;
mod insertion;
mod labels;
mod prices;
mod recreate;
mod route;
mod routes;
mod ruin;
mod splice;
#[cfg(test)]
mod tests;

pub use anneal::{anneal, repaired};
pub use day::{Day, ticks_per_minute};
pub use routes::Routes;
