//! What every layer may use: deadlines, and numbers as people read them.

mod budget;
pub mod locale;

pub use budget::Budget;
