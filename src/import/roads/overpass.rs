//! OpenStreetMap as JSON, as an Overpass server writes it.

use std::collections::BTreeMap;

use serde::Deserialize;
use serde::de::IgnoredAny;

use super::drawing::Drawing;
use super::osm::{Extract, check_remark};
use super::tags::Tags;
use super::{Fault, Job};
use crate::import::source;

#[derive(Deserialize)]
struct Reply {
    elements: Vec<Element>,
    #[serde(default)]
    remark: String,
}

#[derive(Deserialize)]
struct Element {
    #[serde(rename = "type")]
    kind: String,
    #[serde(default)]
    id: i64,
    lat: Option<f64>,
    lon: Option<f64>,
    #[serde(default)]
    nodes: Vec<i64>,
    /// `null` stands for a point beyond the area that was asked for.
    #[serde(default)]
    geometry: Vec<Option<Point>>,
    #[serde(default)]
    tags: BTreeMap<String, serde_json::Value>,
}

#[derive(Deserialize)]
struct Point {
    lat: f64,
    lon: f64,
}

/// Whether the outer object has `elements`, even if the text is cut short after that.
pub fn is_overpass(text: &str) -> bool {
    const HEAD: usize = 2_000;
    let head = &text[..text.floor_char_boundary(HEAD)];
    match (head.find("\"elements\""), head.find("\"features\"").or(head.find("\"coordinates\""))) {
        (Some(elements), Some(features)) if elements < features => {
            let members = serde_json::from_str::<BTreeMap<String, IgnoredAny>>(text);
            members.is_ok_and(|members| members.contains_key("elements"))
        }
        (elements, features) => elements.is_some() && features.is_none(),
    }
}

pub fn read(text: &str, job: &Job) -> Result<Drawing, Fault> {
    source::check_json_nesting(text)?;
    let mut extract = Extract::new(job)?;
    let Reply { elements, remark } = serde_json::from_str(text)
        .map_err(|cause| if cause.is_eof() { Fault::CutShort } else { Fault::damaged(cause) })?;
    check_remark(&remark)?;
    let count = elements.len();
    for (done, element) in elements.into_iter().enumerate() {
        job.parsed(done, count)?;
        let mut tags = Tags::of_osm();
        for (key, value) in &element.tags {
            tags.add(key, &value.as_str().map_or_else(|| value.to_string(), String::from));
        }
        let points = element.geometry.iter().map(|at| at.as_ref().map(|at| [at.lon, at.lat]));
        match (element.kind.as_str(), element.lon.zip(element.lat)) {
            ("node", Some((lon, lat))) => extract.add_node(element.id, [lon, lat], &tags),
            ("way", _) => extract.add_way(&tags, element.nodes, points.collect())?,
            _ => {}
        }
    }
    extract.finish()
}
