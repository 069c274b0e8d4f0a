//! KML placemarks, with their extended data.

use kml::Kml;
use kml::types::{Element, Geometry, Placemark};

use super::points::{Place, Points, Value};
use crate::import::source::{self, SourceError};
use crate::import::wells::table::Table;
use crate::import::wells::{Note, Problem};

pub fn read(text: &str, notes: &mut Vec<Note>) -> Result<Table, Problem> {
    let placemarks = text.matches("Placemark>").count();
    if placemarks > 2 * source::ROWS || text.matches("</Placemark>").count() > source::ROWS {
        return Err(SourceError::TooManyRows.into());
    } else if placemarks == 0 && !text.contains("<kml") {
        return Err(Problem::UnknownFormat);
    }
    source::check_xml_nesting(text)?;
    let mut points = Points::default();
    gather(without_cdata(text).parse().map_err(SourceError::damaged)?, "", &mut points)?;
    points.finish(["longitude", "latitude"], None, notes)
}

/// The parser would lose extended data that is written as CDATA.
fn without_cdata(text: &str) -> String {
    let mut plain = String::with_capacity(text.len());
    let mut rest = text;
    while let Some((before, section)) = rest.split_once("<![CDATA[") {
        let (content, after) = section.split_once("]]>").unwrap_or((section, ""));
        plain.extend([before, &quick_xml::escape::partial_escape(content)]);
        rest = after;
    }
    plain + rest
}

fn gather(node: Kml, folder: &str, points: &mut Points) -> Result<(), Problem> {
    let (children, name) = match node {
        Kml::Placemark(placemark) => return add(placemark, folder, points),
        Kml::KmlDocument(document) => (document.elements, None),
        Kml::Document { elements, .. } => (elements, None),
        Kml::Folder(inner) => (inner.elements, inner.name),
        _ => return Ok(()),
    };
    children
        .into_iter()
        .try_for_each(|child| gather(child, name.as_deref().unwrap_or(folder), points))
}

/// The folder is a column too, so that one can be kept by a filter.
fn add(placemark: Placemark, folder: &str, points: &mut Points) -> Result<(), Problem> {
    let mut attributes = vec![("name".to_owned(), placemark.name.unwrap_or_default())];
    placemark.children.iter().for_each(|child| extended_data(child, &mut attributes));
    attributes.push(("folder".into(), folder.into()));
    attributes.push(("description".into(), placemark.description.unwrap_or_default()));
    let filled = attributes.into_iter().filter(|(_, text)| !text.is_empty());
    let place = placemark.geometry.as_ref().map_or(Place::Points(Vec::new()), place);
    points.push(place, filled.map(|(name, text)| (name, Value::Text(text))))
}

fn place(geometry: &Geometry) -> Place {
    match geometry {
        Geometry::Point(point) => Place::Points(vec![[point.coord.x, point.coord.y]]),
        Geometry::MultiGeometry(parts) => parts
            .geometries
            .iter()
            .map(place)
            .find(|part| matches!(part, Place::Points(_)))
            .unwrap_or(Place::LineOrArea),
        _ => Place::LineOrArea,
    }
}

fn extended_data(element: &Element, attributes: &mut Vec<(String, String)>) {
    let holder = match element.name.as_str() {
        "SimpleData" => Some(element),
        "Data" => element.children.iter().find(|child| child.name == "value"),
        _ => return element.children.iter().for_each(|child| extended_data(child, attributes)),
    };
    let text = holder.and_then(|holder| holder.content.clone());
    attributes.extend(element.attrs.get("name").cloned().zip(text));
}
