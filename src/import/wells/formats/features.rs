//! The points of GeoJSON, KML, GPX, a GeoPackage and a shapefile.

use serde::Deserialize;
use serde::de::IgnoredAny;
use tr::tr;

use super::points::{IN_DEGREES, ON_GRID, Points};
use crate::import::gis::geopackage::GeoPackage;
use crate::import::gis::shapefile::Shapefile;
use crate::import::gis::{geojson, gpx, kml, xml};
use crate::import::source::{self, Archive, CELLS, SourceError};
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
    // One feature on each line is another format.
    let is_object =
        |line: &str| line.starts_with('{') && serde_json::from_str::<IgnoredAny>(line).is_ok();
    let is_sequence =
        text.lines().nth(1).is_some_and(is_object) && text.lines().take(1).all(is_object);
    if !text.starts_with('{') || is_sequence {
        return Err(Problem::UnknownFormat);
    }
    let outline: Outline =
        serde_json::from_str(&geojson::without_nan(text)).map_err(SourceError::damaged)?;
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

/// KML, or the waypoints of GPX.
pub fn read_xml(text: &str, notes: &mut Vec<Note>) -> Result<Table, Problem> {
    let mut points = Points::default();
    match xml::root(text).unwrap_or_default().as_str() {
        "gpx" => gpx::read(text, |feature| points.push(feature))?,
        "kml" | "Document" | "Folder" | "Placemark" => {
            points.links = kml::read(text, |feature| points.push(feature))?;
        }
        "osm" => return Err(Problem::NoPoints),
        _ => return Err(Problem::UnknownFormat),
    }
    points.finish(IN_DEGREES, None, notes)
}

pub fn read_kmz(archive: &mut Archive, notes: &mut Vec<Note>) -> Result<Table, Problem> {
    let mut points = Points::default();
    points.links = kml::read_zipped(archive, |feature| points.push(feature))?;
    points.finish(IN_DEGREES, None, notes)
}

/// Each layer of points, and each table without geometry, is a sheet.
pub fn read_geopackage(bytes: &[u8]) -> Result<Vec<Table>, Problem> {
    let file = GeoPackage::open(bytes)?;
    if file.layers.is_empty() {
        return Err(Problem::UnknownFormat);
    }
    let (mut tables, mut cells) = (Vec::new(), 0);
    for layer in file.layers.iter().filter(|layer| layer.may_hold_points() || !layer.has_geometry())
    {
        let mut points = if layer.has_geometry() { Points::default() } else { Points::unplaced() };
        file.read(layer, |feature| {
            cells += feature.attributes.len();
            if cells > CELLS { Err(SourceError::TooManyCells.into()) } else { points.push(feature) }
        })?;
        let mut notes = Vec::new();
        if let Ok(table) = points.finish(ON_GRID, layer.crs.clone(), &mut notes) {
            tables.push(Table { sheet: layer.name.clone(), notes, ..table });
        }
    }
    if tables.is_empty() { Err(Problem::NoPoints) } else { Ok(tables) }
}
