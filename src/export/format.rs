//! The kinds of file that a plan can become.

use std::path::Path;

use serde::{Deserialize, Serialize};
use tr::tr;

use super::ExportError;
use crate::field::Field;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
pub enum Format {
    Csv,
    /// With `;` and decimal commas, as a Brazilian Excel opens it.
    CsvSemicolon,
    GeoJson,
    Gpx,
    Png,
    Html,
    Json,
    Xlsx,
    Kml,
}

impl Format {
    pub const ALL: [Self; 9] = [
        Self::Html,
        Self::Xlsx,
        Self::Csv,
        Self::CsvSemicolon,
        Self::GeoJson,
        Self::Kml,
        Self::Gpx,
        Self::Png,
        Self::Json,
    ];

    /// Without the dot.
    pub fn extension(self) -> &'static str {
        match self {
            Self::Csv | Self::CsvSemicolon => "csv",
            Self::GeoJson => "geojson",
            Self::Xlsx => "xlsx",
            Self::Kml => "kml",
            Self::Gpx => "gpx",
            Self::Png => "png",
            Self::Html => "html",
            Self::Json => "json",
        }
    }

    pub fn label(self) -> String {
        match self {
            Self::Csv => tr!("Spreadsheet (CSV)"),
            Self::CsvSemicolon => tr!("Spreadsheet for Brazilian Excel (CSV)"),
            Self::GeoJson => tr!("Map layers (GeoJSON)"),
            Self::Xlsx => tr!("Workbook with cells for the results (Excel)"),
            Self::Kml => tr!("Google Earth (KML)"),
            Self::Gpx => tr!("Navigator (GPX)"),
            Self::Png => tr!("Picture of the map (PNG)"),
            Self::Html => tr!("Drivers' pages (HTML)"),
            Self::Json => tr!("Data for scripts (JSON)"),
        }
    }

    /// By the extension, in any letter case. `.csv` gives [`Self::Csv`].
    pub fn from_path(path: &Path) -> Option<Self> {
        let extension = path.extension()?;
        Self::ALL.into_iter().find(|format| extension.eq_ignore_ascii_case(format.extension()))
    }

    /// Whether it is in the reader's language. Data files are always in English.
    pub fn is_for_people(self) -> bool {
        matches!(self, Self::Html | Self::Png | Self::Gpx | Self::Kml)
    }

    /// Whether it draws maps, which a background can lie under.
    pub fn has_maps(self) -> bool {
        matches!(self, Self::Html | Self::Png)
    }

    /// Whether its positions can only be latitude and longitude.
    pub(super) fn needs_globe(self) -> bool {
        matches!(self, Self::GeoJson | Self::Gpx | Self::Kml)
    }

    /// Refuses a field that this format cannot hold.
    pub fn check(self, field: &Field) -> Result<(), ExportError> {
        if self.needs_globe() && !field.is_on_globe() {
            return Err(ExportError::NeedsGlobe(self));
        }
        Ok(())
    }
}
