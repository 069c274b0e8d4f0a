//! Wells files and benchmark instances.

use std::path::Path;

use crate::field::{Field, Fleet};

/// Reads a file that needs no choices from the user. The fleet is a benchmark instance's own, else the default.
pub fn read_plain(path: &Path) -> Result<(Field, Fleet), std::io::Error> {
    Err(std::io::Error::other(path.display().to_string()))
}
