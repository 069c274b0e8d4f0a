//! The saved document: a field, a fleet, and the log of days.

mod carry_over;
mod changes;
mod document;
mod entry;
mod error;
mod estimates;
mod file;
mod history;
mod inputs;
mod levels;
mod log;
mod recording;
mod saved_plan;
mod stored_log;
#[cfg(test)]
pub(crate) mod tests;
mod update;
mod version_1;
mod week;

pub use changes::named;
pub use document::Project;
pub use entry::{Entry, Record, Stage};
pub use estimates::{Estimate, Suggestion, suggestions};
#[cfg(any(test, feature = "internals"))]
pub use file::parse;
pub use file::{EXTENSION, is_project, open, save};
pub use history::{History, Totals};
pub use inputs::Inputs;
pub use log::Log;
pub use saved_plan::SavedPlan;
pub use update::Updated;
pub use week::Week;
