//! Wells files and benchmark instances.
//!
//! A [`Document`] holds a file's tables as they are. A [`Reading`] makes a field of them by
//! guesses and the user's [`Choices`], and says what it took.

mod assemble;
mod benchmark;
mod checks;
mod choices;
mod column;
mod degrees;
mod depot;
mod details;
mod document;
mod error;
mod formats;
mod guess;
mod join;
mod mapped_table;
mod names;
mod place;
mod reading;
mod report;
mod role;
mod row_filter;
pub(super) mod spelling;
mod table;
#[cfg(test)]
mod tests;
mod vocabulary;

use std::path::Path;

pub use choices::{Choices, Filter, Grid, Setting};
pub use depot::typed_position;
pub use document::Document;
pub use error::{Problem, ReadError};
pub use mapped_table::MappedTable;
pub use reading::{Reading, amend};
pub use report::{Fault, Note};
pub use role::Role;
pub use spelling::{DateOrder, typed_minutes};

use crate::field::{Field, Fleet};

/// Reads a file that needs no choices from the user. The fleet is a benchmark instance's own, else the default.
pub fn read_plain(path: &Path) -> Result<(Field, Fleet), ReadError> {
    Reading::new(&Document::open(path)?, None, &Choices::default()).finish()
}

/// The same for the text of a file, which gives a field called `name`.
pub fn read_text(name: &str, text: &str) -> Result<Field, ReadError> {
    Ok(Reading::new(&Document::from_text(name, text)?, None, &Choices::default()).finish()?.0)
}
