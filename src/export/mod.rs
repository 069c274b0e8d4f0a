//! Plans out, for spreadsheets, maps, navigators and drivers.

mod error;
mod features;
pub mod field_csv;
mod format;
mod geojson;
mod gpx;
pub mod history;
mod html;
pub mod itinerary;
pub mod json;
mod kml;
mod map;
pub mod message;
pub mod palette;
mod png;
mod rows;
mod sheet;
mod subject;
#[cfg(test)]
mod tests;
pub mod text;
mod workbook;

use std::path::Path;

pub use self::error::ExportError;
pub use self::format::Format;
pub use self::history::write_history;
use self::sheet::Dialect;
pub use self::subject::Subject;
use crate::import::imagery::Backdrop;
use crate::support::atomic_file;

const XML_DECLARATION: &str = "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n";

/// Writes `subject` to `path`, whole or not at all.
pub fn write(path: &Path, format: Format, subject: Subject<'_>) -> Result<(), ExportError> {
    write_over(path, format, subject, None)
}

/// As [`write()`], with `backdrop` under any maps.
pub fn write_over(
    path: &Path,
    format: Format,
    subject: Subject<'_>,
    backdrop: Option<&Backdrop>,
) -> Result<(), ExportError> {
    Ok(atomic_file::replace(path, &render_over(format, subject, backdrop)?)?)
}

#[cfg(test)]
fn render(format: Format, subject: Subject<'_>) -> Result<Vec<u8>, ExportError> {
    render_over(format, subject, None)
}

fn render_over(
    format: Format,
    subject: Subject<'_>,
    backdrop: Option<&Backdrop>,
) -> Result<Vec<u8>, ExportError> {
    let first = subject.plans().first().ok_or(ExportError::NoPlan)?;
    let field = &first.scenario.field;
    format.check(field)?;
    match format {
        Format::Csv => sheet::routes(subject, field, Dialect::Comma),
        Format::CsvSemicolon => sheet::routes(subject, field, Dialect::Semicolon),
        Format::Xlsx => workbook::render(subject, field),
        Format::GeoJson => Ok(geojson::render(subject).into_bytes()),
        Format::Gpx => Ok(gpx::render(subject).into_bytes()),
        Format::Kml => Ok(kml::render(subject).into_bytes()),
        Format::Png => png::render(subject, backdrop),
        Format::Html => Ok(html::render(subject, backdrop).into_bytes()),
        Format::Json => Ok(format!("{:#}\n", json::subject(subject)).into_bytes()),
    }
}
