//! Roads from GeoJSON, a feature at a time, so that a large file never stands in memory twice.

use std::fmt;

use geojson::{Feature, GeoJson, GeometryValue, JsonObject, JsonValue};
use serde::Deserializer;
use serde::de::{self, DeserializeSeed, MapAccess, SeqAccess, Visitor};
use tr::tr;

use super::drawing::{Drawing, RawPoint};
use super::tags::Tags;
use super::{Fault, Job};
use crate::import::crs::{self, Crs};
use crate::import::source;

pub fn read(text: &str, job: &Job) -> Result<Drawing, Fault> {
    source::check_json_nesting(text)?;
    let expected = text.matches("\"geometry\"").count();
    let mut reader = Reader { job, drawing: Drawing::default(), expected, fault: None };
    let mut json = serde_json::Deserializer::from_str(text);
    let members =
        json.deserialize_map(&mut reader).and_then(|members| json.end().map(|()| members));
    let members =
        members.map_err(|cause| reader.fault.take().unwrap_or_else(|| Fault::damaged(cause)))?;
    let system = members.get("crs").and_then(|crs| crs.pointer("/properties/name")?.as_str());
    reader.drawing.crs =
        system.filter(|&name| crs::parse_code(name) != Ok(crs::WGS84)).map(Crs::from_name);
    if ["geometry", "coordinates", "geometries"].iter().any(|&key| members.contains_key(key)) {
        match serde_json::from_value(members.into()).map_err(Fault::damaged)? {
            GeoJson::Feature(feature) => reader.add(feature)?,
            GeoJson::Geometry(geometry) => reader.add(geometry.into())?,
            GeoJson::FeatureCollection(_) => {}
        }
    }
    Ok(reader.drawing)
}

/// Visits the outer object, and its list of features.
struct Reader<'a> {
    job: &'a Job<'a>,
    drawing: Drawing,
    /// About how many features there are.
    expected: usize,
    /// Why the visit was broken off; serde would keep only the text.
    fault: Option<Fault>,
}

impl Reader<'_> {
    fn add(&mut self, feature: Feature) -> Result<(), Fault> {
        let mut tags = Tags::default();
        for (key, value) in feature.properties.iter().flatten() {
            match value {
                // Overpass nests a way's tags.
                JsonValue::Object(nested) if key == "tags" => {
                    nested.iter().for_each(|(key, value)| add_tag(&mut tags, key, value));
                }
                _ => add_tag(&mut tags, key, value),
            }
        }
        let lines = feature.geometry.map(|geometry| lines_of(geometry.value)).unwrap_or_default();
        let parts = lines.iter().map(|line| line.iter().map(raw_point).collect());
        self.drawing.add_feature(&tags, parts.collect::<Result<_, _>>()?)
    }
}

fn add_tag(tags: &mut Tags, key: &str, value: &JsonValue) {
    match value {
        JsonValue::String(text) => tags.add(key, text),
        JsonValue::Bool(_) | JsonValue::Number(_) => tags.add(key, &value.to_string()),
        _ => {}
    }
}

fn lines_of(geometry: GeometryValue) -> Vec<Vec<geojson::Position>> {
    match geometry {
        GeometryValue::LineString { coordinates } => vec![coordinates],
        GeometryValue::MultiLineString { coordinates } => coordinates,
        GeometryValue::GeometryCollection { geometries } => {
            geometries.into_iter().flat_map(|part| lines_of(part.value)).collect()
        }
        _ => Vec::new(),
    }
}

fn raw_point(position: &geojson::Position) -> Result<RawPoint, Fault> {
    let point = position.as_slice().first_chunk().copied();
    point.ok_or_else(|| Fault::damaged(tr!("a point lacks a coordinate")))
}

impl<'de> Visitor<'de> for &mut Reader<'_> {
    /// The members other than the features.
    type Value = JsonObject;

    fn expecting(&self, f: &mut fmt::Formatter) -> fmt::Result {
        f.write_str("GeoJSON")
    }

    fn visit_map<A: MapAccess<'de>>(self, mut map: A) -> Result<JsonObject, A::Error> {
        let mut members = JsonObject::new();
        while let Some(key) = map.next_key::<String>()? {
            if key == "features" {
                map.next_value_seed(&mut *self)?;
            } else {
                members.insert(key, map.next_value()?);
            }
        }
        Ok(members)
    }

    fn visit_seq<A: SeqAccess<'de>>(self, mut features: A) -> Result<JsonObject, A::Error> {
        let mut done = 0;
        while let Some(feature) = features.next_element()? {
            done += 1;
            self.fault =
                self.job.parsed(done, self.expected).and_then(|()| self.add(feature)).err();
            if let Some(fault) = &self.fault {
                return Err(de::Error::custom(fault));
            }
        }
        Ok(JsonObject::new())
    }
}

impl<'de> DeserializeSeed<'de> for &mut Reader<'_> {
    type Value = JsonObject;

    fn deserialize<D: Deserializer<'de>>(self, features: D) -> Result<JsonObject, D::Error> {
        features.deserialize_seq(self)
    }
}
