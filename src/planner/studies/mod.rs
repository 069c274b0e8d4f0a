//! Questions that take several runs to answer.

mod series;
#[cfg(test)]
mod tests;
mod what_if;

pub use series::{MOST_FLEETS, Study, Trial};
pub use what_if::{WhatIf, what_if};
