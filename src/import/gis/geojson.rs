//! GeoJSON, streamed so that a large file never stands in memory twice.

use std::fmt;

use geojson::feature::Id;
use geojson::{GeoJson, GeometryValue, JsonObject, JsonValue};
use serde::Deserializer;
use serde::de::{self, DeserializeSeed, MapAccess, SeqAccess, Visitor};
use tr::tr;

use super::{Feature, Geometry, RawPoint, Value};
use crate::import::crs::{self, Declared};
use crate::import::source::{self, SourceError};

/// Hands each feature to `visit`. Returns the coordinate system, if the file names one other
/// than WGS84, as the 2008 format allows and GIS programs still do.
pub fn read<E: From<SourceError>>(
    text: &str,
    visit: impl FnMut(Feature) -> Result<(), E>,
) -> Result<Option<Declared>, E> {
    source::check_json_nesting(text)?;
    let mut reader = Reader { visit, error: None };
    let mut json = serde_json::Deserializer::from_str(text);
    let members =
        json.deserialize_map(&mut reader).and_then(|members| json.end().map(|()| members));
    let members = members.map_err(|cause| {
        reader.error.take().unwrap_or_else(|| SourceError::damaged(cause).into())
    })?;
    let system = members.get("crs").and_then(|crs| crs.pointer("/properties/name")?.as_str());
    let system = system.filter(|&name| crs::parse_code(name) != Ok(crs::WGS84));
    let system = system.map(|name| Declared::Name(name.into()));
    if ["geometry", "coordinates", "geometries"].iter().any(|&key| members.contains_key(key)) {
        match serde_json::from_value(members.into()).map_err(SourceError::damaged)? {
            GeoJson::Feature(feature) => reader.add(feature)?,
            GeoJson::Geometry(geometry) => reader.add(geometry.into())?,
            GeoJson::FeatureCollection(_) => {}
        }
    }
    Ok(system)
}

/// Visits the outer object, and its list of features.
struct Reader<V, E> {
    visit: V,
    /// Why the visit was broken off; serde would keep only the text.
    error: Option<E>,
}

impl<V: FnMut(Feature) -> Result<(), E>, E: From<SourceError>> Reader<V, E> {
    fn add(&mut self, feature: geojson::Feature) -> Result<(), E> {
        let id = feature.id.map(|id| match id {
            Id::String(text) => ("id".into(), JsonValue::String(text)),
            Id::Number(number) => ("id".into(), JsonValue::Number(number)),
        });
        let properties = feature.properties.into_iter().flatten().chain(id);
        let attributes = properties.map(|(name, json)| (name, Value::from(json))).collect();
        let mut geometry = Geometry::default();
        if let Some(own) = &feature.geometry {
            gather(&own.value, &mut geometry)?;
        }
        (self.visit)(Feature { attributes, geometry })
    }
}

fn gather(value: &GeometryValue, all: &mut Geometry) -> Result<(), SourceError> {
    match value {
        // A well with no position is reported by its row, so this is no damage.
        GeometryValue::Point { coordinates } => all.points.extend(point(coordinates)),
        GeometryValue::MultiPoint { coordinates } => all.points.extend(points(coordinates)?),
        GeometryValue::LineString { coordinates } => all.lines.push(points(coordinates)?),
        GeometryValue::MultiLineString { coordinates } if !coordinates.is_empty() => {
            for line in coordinates {
                all.lines.push(points(line)?);
            }
        }
        GeometryValue::GeometryCollection { geometries } => {
            geometries.iter().try_for_each(|part| gather(&part.value, all))?;
        }
        _ => all.has_others = true,
    }
    Ok(())
}

fn point(position: &geojson::Position) -> Option<RawPoint> {
    position.as_slice().first_chunk().copied()
}

fn points(positions: &[geojson::Position]) -> Result<Vec<RawPoint>, SourceError> {
    let all: Option<_> = positions.iter().map(point).collect();
    all.ok_or_else(|| SourceError::damaged(tr!("a point lacks a coordinate")))
}

impl<'de, V, E> Visitor<'de> for &mut Reader<V, E>
where
    V: FnMut(Feature) -> Result<(), E>,
    E: From<SourceError>,
{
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
        while let Some(feature) = features.next_element()? {
            self.error = self.add(feature).err();
            if self.error.is_some() {
                return Err(de::Error::custom("broken off"));
            }
        }
        Ok(JsonObject::new())
    }
}

impl<'de, V, E> DeserializeSeed<'de> for &mut Reader<V, E>
where
    V: FnMut(Feature) -> Result<(), E>,
    E: From<SourceError>,
{
    type Value = JsonObject;

    fn deserialize<D: Deserializer<'de>>(self, features: D) -> Result<JsonObject, D::Error> {
        features.deserialize_seq(self)
    }
}
