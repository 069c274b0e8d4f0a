//! The days marked done, as CSV.

use std::path::Path;

use jiff::civil::Date;

use super::sheet::Dialect;
use super::text::as_cell;
use super::{ExportError, Format};
use crate::project::{Project, Record};
use crate::support::atomic_file;

/// Writes the days marked done, planned beside real, in one of the two CSV formats.
pub fn write_history(path: &Path, format: Format, project: &Project) -> Result<(), ExportError> {
    Ok(atomic_file::replace(path, &render(format, project)?)?)
}

/// One row for each well that was planned or pumped on a day marked done.
pub fn render(format: Format, project: &Project) -> Result<Vec<u8>, ExportError> {
    let dialect = match format {
        Format::Csv => Dialect::Comma,
        Format::CsvSemicolon => Dialect::Semicolon,
        _ => return Err(ExportError::HistoryFormat),
    };
    let unit = project.field.oil_unit.key();
    let header =
        format!("date,unit,well,planned_oil_{unit},pumped,real_oil_{unit},planned_min,real_min");
    let row = |(date, record): (Date, &Record)| {
        vec![
            date.to_string(),
            record.unit.map_or_else(String::new, |unit| unit.to_string()),
            as_cell(&record.well).into(),
            dialect.oil(record.planned),
            if record.pumped { "yes" } else { "no" }.into(),
            dialect.oil(record.real),
            dialect.minutes(record.planned_min),
            dialect.minutes(record.real_min),
        ]
    };
    dialect.table(&header, project.log.records().map(row).collect())
}
