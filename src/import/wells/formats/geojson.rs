//! GeoJSON points.

use geojson::{Feature, Geometry, GeometryValue, feature};
use serde::Deserialize;
use serde_json::Value as Json;

use super::points::{Declared, Place, Points, Value};
use crate::import::crs;
use crate::import::source::{self, SourceError};
use crate::import::wells::table::Table;
use crate::import::wells::{Note, Problem};

/// Read first, and cheaply: a file with too many features is refused before they take memory.
#[derive(Deserialize)]
struct Outline {
    #[serde(rename = "type", default)]
    kind: String,
    #[serde(default)]
    features: Vec<serde::de::IgnoredAny>,
    /// From the 2008 format, which GIS programs still write.
    #[serde(default)]
    crs: Json,
}

#[derive(Deserialize)]
struct Collection {
    features: Vec<Feature>,
}

pub fn read(text: &str, notes: &mut Vec<Note>) -> Result<Table, Problem> {
    source::check_json_nesting(text)?;
    if !text.starts_with('{') {
        return Err(Problem::UnknownFormat);
    }
    let outline: Outline = serde_json::from_str(text).map_err(SourceError::damaged)?;
    let features = match outline.kind.as_str() {
        _ if outline.features.len() > source::ROWS => return Err(SourceError::TooManyRows.into()),
        "FeatureCollection" => serde_json::from_str(text).map(|all: Collection| all.features),
        "Feature" => serde_json::from_str(text).map(|one| vec![one]),
        _ => return Err(Problem::UnknownFormat),
    };
    let mut points = Points::default();
    for feature in features.map_err(SourceError::damaged)? {
        let id = feature.id.map(|id| match id {
            feature::Id::String(text) => ("id".into(), Json::String(text)),
            feature::Id::Number(number) => ("id".into(), Json::Number(number)),
        });
        let attributes = feature.properties.into_iter().flatten().chain(id);
        let place = feature.geometry.as_ref().map_or(Place::Points(Vec::new()), place);
        points.push(place, attributes.map(|(name, json)| (name, value(json))))?;
    }
    match outline.crs["properties"]["name"].as_str() {
        Some(name) if crs::parse_code(name) != Ok(crs::WGS84) => {
            points.finish(["x", "y"], Some(Declared::Name(name.into())), notes)
        }
        _ => points.finish(["longitude", "latitude"], None, notes),
    }
}

fn place(geometry: &Geometry) -> Place {
    let pair = |at: &geojson::Position| at.as_slice().first_chunk().copied();
    match &geometry.value {
        GeometryValue::Point { coordinates } => Place::Points(Vec::from_iter(pair(coordinates))),
        GeometryValue::MultiPoint { coordinates } => {
            Place::Points(coordinates.iter().filter_map(pair).collect())
        }
        GeometryValue::GeometryCollection { geometries } => geometries
            .iter()
            .map(place)
            .find(|part| matches!(part, Place::Points(_)))
            .unwrap_or(Place::LineOrArea),
        _ => Place::LineOrArea,
    }
}

fn value(json: Json) -> Value {
    match json {
        Json::Null => Value::Text(String::new()),
        Json::String(text) => Value::Text(text),
        // Whole numbers stay digits, as a long well number would not survive in a float.
        Json::Number(number) if number.is_f64() => {
            Value::Number(number.as_f64().unwrap_or(f64::NAN))
        }
        other => Value::Text(other.to_string()),
    }
}
