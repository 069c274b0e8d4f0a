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
mod detail_column;
mod details;
mod document;
mod doubts;
mod entries;
mod error;
mod filter;
mod formats;
mod given;
mod guess;
mod header;
mod join;
mod mapped_table;
mod measure;
pub(super) mod names;
mod newer;
mod periods;
mod place;
mod reading;
mod repeats;
mod report;
mod role;
mod row_filter;
pub(super) mod spelling;
mod status;
mod systems;
mod table;
#[cfg(test)]
mod tests;
mod vocabulary;
mod word_lists;

use std::path::Path;

pub use choices::{Choices, Grid, PeriodChoice, Setting};
pub use depot::typed_position;
pub use document::Document;
pub use error::{Problem, ReadError};
pub use filter::{Comparison, Filter};
pub use given::Given;
pub use mapped_table::MappedTable;
pub use newer::{NewerWell, Update};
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
