//! KML placemarks, with their extended data.

use kml::Kml;
use kml::types::{self, Element, Placemark};
use quick_xml::events::Event;

use super::points::{IN_DEGREES, Points};
use crate::import::gis::{Feature, Geometry, Value};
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
    gather(simplified(text)?.parse().map_err(SourceError::damaged)?, "", &mut points)?;
    points.finish(IN_DEGREES, None, notes)
}

/// The same elements in one `Document`, as the parser takes them safely: it would lose extended
/// data that is written as CDATA, and go a level deeper for each `kml` element, closed or not.
fn simplified(text: &str) -> Result<String, SourceError> {
    let mut reader = quick_xml::Reader::from_str(text);
    let mut plain = String::from("<Document>");
    loop {
        let start = reader.buffer_position() as usize;
        match reader.read_event().map_err(SourceError::damaged)? {
            Event::CData(content) => plain += &quick_xml::escape::partial_escape(&*content),
            Event::Start(tag) if tag.local_name().as_ref() == "kml" => {}
            Event::End(tag) if tag.local_name().as_ref() == "kml" => {}
            Event::Comment(_) | Event::Decl(_) | Event::DocType(_) | Event::PI(_) => {}
            Event::Eof => return Ok(plain + "</Document>"),
            _ => plain += &text[start..reader.buffer_position() as usize],
        }
    }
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
    let attributes = filled.map(|(name, text)| (name, Value::Text(text))).collect();
    let mut geometry = Geometry::default();
    placemark.geometry.iter().for_each(|own| add_parts(own, &mut geometry));
    points.push(Feature { attributes, geometry })
}

fn add_parts(geometry: &types::Geometry, all: &mut Geometry) {
    match geometry {
        types::Geometry::Point(point) => all.points.push([point.coord.x, point.coord.y]),
        types::Geometry::MultiGeometry(parts) => {
            parts.geometries.iter().for_each(|part| add_parts(part, all));
        }
        _ => all.has_others = true,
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
