//! The window.

mod import_screen;

use std::path::PathBuf;

/// Opens the window on `file`, else on the last project, else on a sample.
pub fn run(_file: Option<PathBuf>) -> Result<(), eframe::Error> {
    Ok(())
}
