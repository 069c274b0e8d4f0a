//! What every layer may use: deadlines, and the reader's language and numbers.

mod budget;
mod language;
pub mod locale;

pub use budget::Budget;
pub use language::Language;
