//! KML and KMZ: placemarks with their points, lines and data.

use std::collections::HashSet;

use tr::tr;

use super::xml::{self, Element};
use super::{Feature, Geometry, RawPoint, Value, balloon};
use crate::import::source::{self, Archive, SourceError};

/// Hands each placemark to `visit`, in WGS84. Returns the files that it links to, which are not
/// followed. A placemark's `folder` is one of its attributes.
pub fn read<E: From<SourceError>>(
    text: &str,
    mut visit: impl FnMut(Feature) -> Result<(), E>,
) -> Result<Vec<String>, E> {
    let mut links = Vec::new();
    xml::read::<E>(text, |element, around| {
        match element.name.as_str() {
            "Placemark" => visit(feature(&element, around))?,
            "NetworkLink" => {
                let targets = element.named("Link").chain(element.named("Url"));
                links.extend(targets.map(|link| link.text_of("href").to_owned()));
            }
            "Document" | "Folder" | "Style" | "StyleMap" | "when" => {}
            _ => return Ok(Some(element)),
        }
        Ok(None)
    })?;
    Ok(links)
}

/// The same for a KMZ file: its main document, and the members that it links to. Returns the
/// links that lead out of the archive, and the members that no link leads to.
pub fn read_zipped<E: From<SourceError>>(
    archive: &mut Archive,
    mut visit: impl FnMut(Feature) -> Result<(), E>,
) -> Result<Vec<String>, E> {
    let members = archive.names_ending(".kml");
    let main = members.iter().min_by_key(|name| (name.contains('/'), *name != "doc.kml"));
    let mut queue = Vec::from_iter(main);
    let known: HashSet<&String> = members.iter().collect();
    let mut seen: HashSet<&String> = main.into_iter().collect();
    let (mut outside, mut next) = (Vec::new(), 0);
    while let Some(&member) = queue.get(next) {
        next += 1;
        let text = source::decode(&archive.read(member)?)?.text;
        let folder = member.rsplit_once('/').map_or("", |(folder, _)| folder);
        for link in read(&text, &mut visit)? {
            let path = link.trim_start_matches("./").replace('\\', "/").replace("%20", " ");
            match known.get(&format!("{folder}/{path}")).or_else(|| known.get(&path)) {
                Some(&linked) => queue.extend(seen.insert(linked).then_some(linked)),
                None => outside.push(link),
            }
        }
    }
    outside.extend(members.iter().filter(|member| !seen.contains(member)).cloned());
    Ok(outside)
}

/// The warning that goes before the list of links that were not followed.
pub fn unfollowed() -> String {
    tr!("The file holds or links to other files, which were not read. Open them by themselves:")
}

fn feature(placemark: &Element, around: &[Element]) -> Feature {
    let mut attributes = vec![("name".to_owned(), placemark.text_of("name").to_owned())];
    placemark.named("ExtendedData").for_each(|data| extended_data(data, &mut attributes));
    let description = placemark.text_of("description");
    let described = balloon::attributes(description);
    let prose = if described.is_empty() { description } else { "" };
    attributes.extend(described);
    let folders = around.iter().rev().filter(|outer| outer.name == "Folder");
    let folder = folders.map(|folder| folder.text_of("name")).find(|name| !name.is_empty());
    attributes.push(("folder".into(), folder.unwrap_or_default().into()));
    attributes.push(("description".into(), prose.into()));
    let filled = attributes.into_iter().filter(|(_, text)| !text.is_empty());
    let mut geometry = Geometry::default();
    placemark.children.iter().for_each(|child| add_parts(child, &mut geometry));
    Feature { attributes: filled.map(|(name, text)| (name, Value::Text(text))).collect(), geometry }
}

fn extended_data(element: &Element, attributes: &mut Vec<(String, String)>) {
    for child in &element.children {
        let name = child.attribute("name").unwrap_or(&child.name).to_owned();
        match child.name.as_str() {
            "Data" => attributes.push((name, child.text_of("value").into())),
            "SimpleArrayData" => {}
            _ if child.children.is_empty() => attributes.push((name, child.text().into())),
            _ => extended_data(child, attributes),
        }
    }
}

fn add_parts(element: &Element, all: &mut Geometry) {
    match element.name.as_str() {
        "Point" => {
            let points = coordinates(element.text_of("coordinates"));
            all.add_point(points.filter(|points| points.len() == 1).map(|points| points[0]));
        }
        "LineString" => all.add_line(coordinates(element.text_of("coordinates"))),
        "Track" => all.add_line(
            element.named("coord").map(|at| point(at.text().split_whitespace())).collect(),
        ),
        "MultiGeometry" | "MultiTrack" | "GeometryCollection" => {
            element.children.iter().for_each(|part| add_parts(part, all));
        }
        "Polygon" | "LinearRing" | "Model" => all.has_others = true,
        _ => {}
    }
}

/// Spaces part the points, but people also put them around the commas.
fn coordinates(text: &str) -> Option<Vec<RawPoint>> {
    let tight = text.split(',').map(str::trim).collect::<Vec<_>>().join(",");
    tight.split_whitespace().map(|tuple| point(tuple.trim_end_matches(',').split(','))).collect()
}

/// A fourth number shows decimal commas, which would put the point elsewhere.
fn point<'a>(mut numbers: impl Iterator<Item = &'a str>) -> Option<RawPoint> {
    let point = [numbers.next()?.parse().ok()?, numbers.next()?.parse().ok()?];
    (numbers.count() <= 1).then_some(point)
}
