//! The saved document.

mod document;

pub use document::{Project, Settings};
