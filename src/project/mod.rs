//! The saved document.

mod document;
mod error;
mod file;
mod history;
mod saved_plan;
#[cfg(test)]
pub(crate) mod tests;

pub use document::{Project, Settings};
pub use error::OpenError;
pub use file::{EXTENSION, is_project, open, parse, save};
pub use history::Record;
