//! Plans out, for spreadsheets, maps, navigators and drivers.

mod error;
pub mod field_csv;
mod format;
mod geojson;
mod gpx;
pub mod history;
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
pub use self::history::write_history;
use self::sheet::Dialect;
pub use self::subject::Subject;
use crate::support::atomic_file;

/// Writes `subject` to `path`, whole or not at all.
pub fn write(path: &Path, format: Format, subject: Subject<'_>) -> Result<(), ExportError> {
    Ok(atomic_file::replace(path, &render(format, subject)?)?)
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
