//! Map files as tables.

pub mod features;
mod points;
