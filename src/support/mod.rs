//! What every layer may use: deadlines, whole-file writes, the reader's language and numbers,
//! and loose comparison of text.

pub mod atomic_file;
mod budget;
mod language;
pub mod locale;
pub mod text;

pub use budget::Budget;
pub use language::Language;

/// For keys that a project leaves out while they are not in use.
pub fn is_default<T: Default + PartialEq>(value: &T) -> bool {
    *value == T::default()
}
