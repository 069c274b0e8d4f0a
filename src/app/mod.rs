//! The window.

mod file_picker;
mod import_screen;
mod job;

use std::path::PathBuf;

/// Opens the window on `file`, else on the last project, else on a sample.
pub fn run(_file: Option<PathBuf>) -> Result<(), eframe::Error> {
    Ok(())
}
