//! Tables as CSV.

use super::rows::{self, Cell, MINUTE_DECIMALS, OIL_DECIMALS};
use super::text::as_cell;
use super::{ExportError, Subject};
use crate::field::{Field, Minutes, Oil};

/// Without it, Excel does not read a CSV file as UTF-8.
const BYTE_ORDER_MARK: &str = "\u{feff}";

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Dialect {
    Comma,
    Semicolon,
}

impl Dialect {
    /// With no trailing zeros.
    pub fn number(self, value: f64, decimals: i32) -> String {
        self.digits(crate::field::rounded(value, decimals))
    }

    fn digits(self, value: f64) -> String {
        let digits = value.to_string();
        if self == Self::Semicolon { digits.replace('.', ",") } else { digits }
    }

    pub fn oil(self, oil: Option<Oil>) -> String {
        oil.map_or_else(String::new, |oil| self.number(oil.amount(), OIL_DECIMALS))
    }

    pub fn minutes(self, time: Option<Minutes>) -> String {
        time.map_or_else(String::new, |time| self.number(time.0, MINUTE_DECIMALS))
    }

    pub fn table(self, header: &str, rows: Vec<Vec<String>>) -> Result<Vec<u8>, ExportError> {
        let mut builder = csv::WriterBuilder::new();
        let mut bytes = Vec::new();
        if self == Self::Semicolon {
            builder.delimiter(b';').terminator(csv::Terminator::CRLF);
            bytes.extend(BYTE_ORDER_MARK.bytes());
        }
        let mut writer = builder.from_writer(bytes);
        writer.write_record(header.split(',')).map_err(ExportError::encoding)?;
        for row in rows {
            writer.write_record(row).map_err(ExportError::encoding)?;
        }
        writer.into_inner().map_err(|failed| ExportError::encoding(failed.into_error()))
    }
}

/// One row for each call.
pub fn routes(
    subject: Subject<'_>,
    field: &Field,
    dialect: Dialect,
) -> Result<Vec<u8>, ExportError> {
    let written = |cell: Cell| match cell {
        Cell::Empty => String::new(),
        Cell::Text(text) => as_cell(&text).into(),
        Cell::Number(number) => dialect.digits(number),
    };
    let rows = rows::routes(subject).into_iter().map(|row| row.into_iter().map(written).collect());
    dialect.table(&rows::header(subject, field), rows.collect())
}
