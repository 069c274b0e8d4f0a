//! The points of GeoJSON and of a shapefile.

use serde::Deserialize;
use serde::de::IgnoredAny;
use tr::tr;

use super::points::{IN_DEGREES, ON_GRID, Points};
use crate::import::gis::geojson;
use crate::import::gis::shapefile::Shapefile;
use crate::import::source::{self, SourceError};
use crate::import::wells::table::Table;
use crate::import::wells::{Note, Problem};

/// Read first, and cheaply, so that other JSON and too many features are refused at once.
#[derive(Deserialize)]
struct Outline {
    #[serde(rename = "type", default)]
    kind: String,
    #[serde(default)]
    features: Vec<IgnoredAny>,
}

pub fn read_geojson(text: &str, notes: &mut Vec<Note>) -> Result<Table, Problem> {
    source::check_json_nesting(text)?;
    if !text.starts_with('{') {
        return Err(Problem::UnknownFormat);
    }
    let outline: Outline = serde_json::from_str(text).map_err(SourceError::damaged)?;
    if outline.features.len() > source::ROWS {
        return Err(SourceError::TooManyRows.into());
    } else if !["FeatureCollection", "Feature"].contains(&outline.kind.as_str()) {
        return Err(Problem::UnknownFormat);
    }
    let mut points = Points::default();
    let crs = geojson::read(text, |feature| points.push(feature))?;
    points.finish(if crs.is_some() { ON_GRID } else { IN_DEGREES }, crs, notes)
}

pub fn read_shapefile(file: Shapefile, notes: &mut Vec<Note>) -> Result<Table, Problem> {
    if !file.has_attributes() {
        notes.push(Note::warning(tr!(
            "The shapefile's .dbf file is missing, so its wells have no names or oil."
        )));
    }
    let mut points = Points::default();
    file.read(|feature, _| points.push(feature))?;
    points.finish(ON_GRID, file.crs, notes)
}
