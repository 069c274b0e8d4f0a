//! GeoJSON, streamed so that a large file never stands in memory twice.

use std::borrow::Cow;
use std::fmt;

use serde::Deserializer;
use serde::de::{self, DeserializeSeed, MapAccess, SeqAccess, Visitor};
use serde_json::Value as Json;

use super::{Feature, Geometry, RawPoint, Value};
use crate::import::crs::{self, Declared};
use crate::import::source::{self, SourceError};

type JsonObject = serde_json::Map<String, Json>;

/// Hands each feature to `visit`. Returns the coordinate system, if the file names one other
/// than WGS84, as the 2008 format allows and GIS programs still do.
pub fn read<E: From<SourceError>>(
    text: &str,
    visit: impl FnMut(Feature) -> Result<(), E>,
) -> Result<Option<Declared>, E> {
    source::check_json_nesting(text)?;
    let mut reader = Reader { visit, error: None };
    let text = without_nan(text);
    let mut json = serde_json::Deserializer::from_str(&text);
    let members =
        json.deserialize_map(&mut reader).and_then(|members| json.end().map(|()| members));
    let members = members.map_err(|cause| {
        reader.error.take().unwrap_or_else(|| SourceError::damaged(cause).into())
    })?;
    let system = members.get("crs").and_then(|crs| match crs.pointer("/properties/name") {
        Some(name) => name.as_str().map(String::from),
        None => crs.pointer("/properties/code").map(Json::to_string),
    });
    let system = system.filter(|name| crs::parse_code(name) != Ok(crs::WGS84));
    let system = system.map(Declared::Name);
    if members.contains_key("geometry") {
        reader.add(members.into())?;
    } else if members.contains_key("coordinates") || members.contains_key("geometries") {
        reader.add(serde_json::json!({ "geometry": members }))?;
    }
    Ok(system)
}

/// Python writes a missing number as `NaN` or `Infinity`, which JSON lacks.
pub fn without_nan(text: &str) -> Cow<'_, str> {
    if !text.contains("NaN") && !text.contains("Infinity") {
        return text.into();
    }
    let (mut plain, mut in_string) = (String::new(), false);
    for part in text.split_inclusive('"') {
        plain += &if in_string {
            part.into()
        } else {
            ["NaN", "-Infinity", "Infinity"]
                .iter()
                .fold(part.to_owned(), |part, word| part.replace(word, "null"))
        };
        let escapes = part.bytes().rev().skip(1).take_while(|&byte| byte == b'\\').count();
        in_string ^= escapes % 2 == 0;
    }
    plain.into()
}

/// Visits the outer object, and its list of features.
struct Reader<V, E> {
    visit: V,
    /// Why the visit was broken off; serde would keep only the text.
    error: Option<E>,
}

impl<V: FnMut(Feature) -> Result<(), E>, E: From<SourceError>> Reader<V, E> {
    fn add(&mut self, mut feature: Json) -> Result<(), E> {
        let mut take = |key: &str| feature.get_mut(key).map(Json::take).unwrap_or_default();
        let id = Some(("id".to_owned(), take("id"))).filter(|(_, id)| !id.is_null());
        let properties =
            if let Json::Object(all) = take("properties") { all } else { JsonObject::new() };
        let named = properties.into_iter().chain(id);
        let attributes = named.map(|(name, json)| (name, Value::from(json))).collect();
        (self.visit)(Feature { attributes, geometry: geometry(&take("geometry")) })
    }
}

/// Of a GeoJSON geometry object, or of `null`.
pub fn geometry(json: &Json) -> Geometry {
    let mut all = Geometry::default();
    gather(json, &mut all);
    all
}

fn gather(json: &Json, all: &mut Geometry) {
    let coordinates = &json["coordinates"];
    match (json["type"].as_str(), coordinates.as_array().or(json["geometries"].as_array())) {
        (Some("Point"), _) => all.add_point(point(coordinates)),
        (Some("MultiPoint"), Some(points)) => points.iter().for_each(|at| all.add_point(point(at))),
        (Some("MultiLineString"), Some(lines)) if !lines.is_empty() => {
            lines.iter().for_each(|points| all.add_line(line(points)));
        }
        (Some("LineString" | "MultiLineString"), _) => all.add_line(line(coordinates)),
        (Some("GeometryCollection"), Some(parts)) => {
            parts.iter().for_each(|part| gather(part, all));
        }
        (Some("Polygon" | "MultiPolygon"), _) => all.has_others = true,
        _ => all.is_broken |= !json.is_null(),
    }
}

/// Some programs quote their numbers.
fn point(position: &Json) -> Option<RawPoint> {
    let number = |json: &Json| json.as_f64().or_else(|| json.as_str()?.trim().parse().ok());
    Some([number(&position[0])?, number(&position[1])?])
}

fn line(positions: &Json) -> Option<Vec<RawPoint>> {
    positions.as_array()?.iter().map(point).collect()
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
