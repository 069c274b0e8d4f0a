//! Bytes, text, rows and numbers from files, within the limits.
//!
//! Errors here do not name the file: the caller knows it and puts it in front.

mod bytes;
mod delimited;
mod guard;
mod layout;
mod nesting;
mod number;
mod row;
mod text;
mod workbook;

use std::{fmt, io};

use tr::tr;

pub use bytes::{Archive, is_zip, read_bytes, read_sibling};
pub use delimited::{Delimited, delimited};
pub use guard::guarded;
pub use layout::Layout;
pub use nesting::{check_json_nesting, check_xml_nesting};
pub use number::{DecimalMark, Number};
pub use row::{Row, Rows, brief, is_blank};
pub use text::{Text, decode};
pub use workbook::{Sheet, workbook};

use crate::support::locale;

const MEGABYTE: u64 = 1 << 20;
/// The largest file that is read.
pub const FILE_BYTES: u64 = 256 * MEGABYTE;
/// The most that a gzip or zip file may unpack to.
pub const UNPACKED_BYTES: u64 = 512 * MEGABYTE;
/// The deepest nesting of JSON brackets or XML elements.
pub const NESTING: usize = 64;
/// Rows of one table, before any filter.
pub const ROWS: usize = 500_000;
/// Cells of one table, counting the empty ones before the last value of each row.
pub const CELLS: usize = 20_000_000;
/// Elements of one KML placemark or GPX track.
pub const XML_ELEMENTS: usize = 2_000_000;
/// Layers of a GeoPackage.
pub const LAYERS: usize = 1_000;

#[derive(Debug, thiserror::Error)]
pub enum SourceError {
    Unreadable(#[from] io::Error),
    Empty,
    TooLarge,
    UnpacksTooLarge,
    /// With what the decoder said.
    Damaged(String),
    NotText,
    TooDeep,
    TooManyRows,
    TooManyCells,
    TooManyLayers,
    OpenQuote {
        row: usize,
    },
}

impl SourceError {
    pub fn damaged(cause: impl fmt::Display) -> Self {
        Self::Damaged(cause.to_string())
    }
}

impl fmt::Display for SourceError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&match self {
            Self::Unreadable(cause) if cause.kind() == io::ErrorKind::NotFound => {
                tr!("There is no such file. Check its name and folder.")
            }
            Self::Unreadable(cause) => tr!("The file cannot be read: {cause}.", cause),
            Self::Empty => tr!("The file is empty. Save or export it again."),
            Self::TooLarge => tr!(
                "The file is larger than {most} MB. Export only the part that you need.",
                most = FILE_BYTES / MEGABYTE
            ),
            Self::UnpacksTooLarge => tr!(
                "The file unpacks to more than {most} MB. Export only the part that you need.",
                most = UNPACKED_BYTES / MEGABYTE
            ),
            Self::Damaged(cause) => {
                tr!("The file is damaged ({cause}). Save or export it again.", cause)
            }
            Self::NotText => tr!("The file is not text, nor in any format that is read here."),
            Self::TooDeep => tr!(
                "The file is nested more than {most} levels deep. Save or export it again.",
                most = NESTING
            ),
            Self::TooManyRows => tr!(
                "The table has more than {most} rows. Export only the rows that you need.",
                most = locale::count(ROWS)
            ),
            Self::TooManyCells => tr!(
                "The table spreads over more than {most} cells. Copy the part that you need to a new file.",
                most = locale::count(CELLS)
            ),
            Self::TooManyLayers => tr!(
                "The file has more than {most} layers. Export only the layer that you need.",
                most = locale::count(LAYERS)
            ),
            Self::OpenQuote { row } => tr!(
                "A quotation mark in row {row} is not closed, and swallows the rows after it. Close or remove it.",
                row
            ),
        })
    }
}
