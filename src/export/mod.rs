//! Plans out, for spreadsheets, maps, navigators and drivers.

mod error;
pub mod field_csv;
mod format;
mod geojson;
mod gpx;
mod html;
pub mod itinerary;
pub mod json;
mod map;
pub mod palette;
mod png;
mod sheet;
mod subject;
#[cfg(test)]
mod tests;
pub mod text;

use std::path::Path;

pub use self::error::ExportError;
pub use self::format::Format;
use self::sheet::Dialect;
pub use self::subject::Subject;
use crate::project::Project;
use crate::support::atomic_file;

/// Writes `subject` to `path`, whole or not at all.
pub fn write(path: &Path, format: Format, subject: Subject<'_>) -> Result<(), ExportError> {
    Ok(atomic_file::replace(path, &render(format, subject)?)?)
}

/// Writes the days marked done, planned beside real, in one of the two CSV formats.
pub fn write_history(path: &Path, format: Format, project: &Project) -> Result<(), ExportError> {
    let dialect = match format {
        Format::Csv => Dialect::Comma,
        Format::CsvSemicolon => Dialect::Semicolon,
        _ => return Err(ExportError::HistoryFormat),
    };
    Ok(atomic_file::replace(path, &sheet::history(project, dialect)?)?)
}

fn render(format: Format, subject: Subject<'_>) -> Result<Vec<u8>, ExportError> {
    let first = subject.plans().first().ok_or(ExportError::NoPlan)?;
    format.check(&first.scenario.field)?;
    let start = first.scenario.fleet.start;
    match format {
        Format::Csv => sheet::routes(subject, start, Dialect::Comma),
        Format::CsvSemicolon => sheet::routes(subject, start, Dialect::Semicolon),
        Format::GeoJson => Ok(geojson::render(subject, start).into_bytes()),
        Format::Gpx => gpx::render(subject, start),
        Format::Png => png::render(subject),
        Format::Html => Ok(html::render(subject, start).into_bytes()),
        Format::Json => Ok(format!("{:#}\n", json::subject(subject)).into_bytes()),
    }
}
