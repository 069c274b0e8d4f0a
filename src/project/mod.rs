//! The saved document.

mod document;
mod error;
mod file;
mod history;
mod saved_plan;
#[cfg(test)]
pub(crate) mod tests;

pub use document::Project;
#[cfg(any(test, feature = "internals"))]
pub use file::parse;
pub use file::{EXTENSION, is_project, open, save};
pub use history::Record;
