//! GPX: waypoints as points, tracks and routes as lines.

use super::xml::{self, Element};
use super::{Feature, Geometry, RawPoint, Value, balloon};
use crate::import::source::SourceError;

/// The elements that are attributes, with the names that they are given.
const FIELDS: [(&str, &str); 5] = [
    ("name", "name"),
    ("type", "type"),
    ("sym", "symbol"),
    ("cmt", "comment"),
    ("desc", "description"),
];

/// Hands each waypoint, track and route to `visit`, in WGS84.
pub fn read<E: From<SourceError>>(
    text: &str,
    mut visit: impl FnMut(Feature) -> Result<(), E>,
) -> Result<(), E> {
    xml::read(text, |element, _| {
        let mut geometry = Geometry::default();
        match element.name.as_str() {
            "wpt" => geometry.add_point(point(&element)),
            "rte" => geometry.add_line(element.named("rtept").map(point).collect()),
            "trk" => {
                geometry.has_others = element.named("trkseg").next().is_none();
                for segment in element.named("trkseg") {
                    geometry.add_line(segment.named("trkpt").map(point).collect());
                }
            }
            "trkpt" | "rtept" => return Ok(Some(element.bare())),
            _ => return Ok(Some(element)),
        }
        visit(Feature { attributes: attributes(&element), geometry }).map(|()| None)
    })
}

fn point(element: &Element) -> Option<RawPoint> {
    let degrees = |name| element.attribute(name)?.trim().parse().ok();
    Some([degrees("lon")?, degrees("lat")?])
}

fn attributes(element: &Element) -> Vec<(String, Value)> {
    let mut all = FIELDS.map(|(tag, name)| (name.into(), element.text_of(tag).into())).to_vec();
    element.named("extensions").for_each(|extensions| leaves(extensions, &mut all));
    all.extend(["desc", "cmt"].iter().flat_map(|tag| balloon::attributes(element.text_of(tag))));
    let filled = all.into_iter().filter(|(_, text)| !text.is_empty());
    filled.map(|(name, text)| (name, Value::Text(text))).collect()
}

fn leaves(element: &Element, all: &mut Vec<(String, String)>) {
    for child in &element.children {
        all.push((child.name.clone(), child.text().into()));
        leaves(child, all);
    }
}
