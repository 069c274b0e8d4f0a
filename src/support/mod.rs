//! What every layer may use: deadlines, whole-file writes, and the reader's language and numbers.

pub mod atomic_file;
mod budget;
mod language;
pub mod locale;

pub use budget::Budget;
pub use language::Language;
