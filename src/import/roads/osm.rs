//! Roads from OpenStreetMap, as XML or PBF.

use std::collections::{HashMap, HashSet};
use std::io::Cursor;
use std::str::FromStr;

use osmpbf::{BlobDecode, BlobReader, Element};
use quick_xml::Reader;
use quick_xml::events::{BytesStart, Event};
use tr::tr;

use super::drawing::Drawing;
use super::tags::{Kind, Tags};
use super::{Fault, Job};
use crate::import::gis::RawPoint;
use crate::import::source::{self, brief};
use crate::travel::{Network, TravelError};

/// Ways name their nodes by number, and either may come first in a file.
#[derive(Default)]
struct Extract {
    drawing: Drawing,
    ways: Vec<(Kind, Vec<i64>)>,
    segments: usize,
    nodes: HashMap<i64, RawPoint>,
}

impl Extract {
    fn new(job: &Job) -> Result<Self, Fault> {
        if job.field.is_on_globe() {
            Ok(Self::default())
        } else {
            Err(TravelError::MixedPositions.into())
        }
    }

    fn add_way(&mut self, tags: &Tags, nodes: impl IntoIterator<Item = i64>) -> Result<(), Fault> {
        if let Some(kind) = self.drawing.admit(tags.verdict_in_osm(), tags) {
            let nodes: Vec<i64> = nodes.into_iter().collect();
            self.segments += nodes.len().saturating_sub(1).max(1);
            self.ways.push((kind, nodes));
        }
        if self.segments > Network::MOST_SEGMENTS { Err(Fault::TooManySegments) } else { Ok(()) }
    }

    /// An extract may lack the nodes beyond its border. A road is cut there, never bridged.
    fn finish(mut self) -> Result<Drawing, Fault> {
        for (kind, way) in self.ways {
            let is_missing = |id: &i64| !self.nodes.contains_key(id);
            self.drawing.incomplete += usize::from(way.iter().any(is_missing));
            for part in way.split(is_missing) {
                let points = part.iter().map(|id| self.nodes[id]).collect();
                self.drawing.add_line(kind, points, part.to_vec())?;
            }
        }
        Ok(self.drawing)
    }
}

/// A PBF file opens with the length of a header, and then the header's type.
pub fn is_pbf(bytes: &[u8]) -> bool {
    bytes.get(4..).is_some_and(|header| header.starts_with(b"\x0a\x09OSMHeader"))
}

/// Reads the ways first and then only their nodes, which are a small part of all.
pub fn read_pbf(bytes: &[u8], job: &Job) -> Result<Drawing, Fault> {
    let mut extract = Extract::new(job)?;
    for_each_element(bytes, 0, job, |element| {
        let Element::Way(way) = element else { return Ok(()) };
        let mut tags = Tags::default();
        way.tags().for_each(|(key, value)| tags.add(key, value));
        extract.add_way(&tags, way.refs())
    })?;
    let wanted: HashSet<i64> = extract.ways.iter().flat_map(|way| &way.1).copied().collect();
    for_each_element(bytes, 1, job, |element| {
        let (id, point) = match element {
            Element::Node(node) => (node.id(), [node.lon(), node.lat()]),
            Element::DenseNode(node) => (node.id(), [node.lon(), node.lat()]),
            _ => return Ok(()),
        };
        if wanted.contains(&id) {
            extract.nodes.insert(id, point);
        }
        Ok(())
    })?;
    extract.finish()
}

/// `pass` is 0 or 1.
fn for_each_element(
    bytes: &[u8],
    pass: usize,
    job: &Job,
    mut visit: impl FnMut(Element) -> Result<(), Fault>,
) -> Result<(), Fault> {
    for blob in BlobReader::new_seekable(Cursor::new(bytes)).map_err(Fault::damaged)? {
        let blob = blob.map_err(Fault::damaged)?;
        let offset = blob.offset().map_or(0, |offset| offset.0 as usize);
        job.parsed(pass * bytes.len() + offset, 2 * bytes.len())?;
        if let BlobDecode::OsmData(block) = blob.decode().map_err(Fault::damaged)? {
            block.elements().try_for_each(&mut visit)?;
        }
    }
    Ok(())
}

pub fn read_xml(text: &str, job: &Job) -> Result<Drawing, Fault> {
    source::check_xml_nesting(text)?;
    let mut extract = Extract::new(job)?;
    let mut reader = Reader::from_str(text);
    let mut way: Option<(Tags, Vec<i64>)> = None;
    loop {
        job.parsed(reader.buffer_position() as usize, text.len())?;
        match reader.read_event().map_err(Fault::damaged)? {
            Event::Start(element) if element.name().0 == "way" => {
                way = (!Attributes::of(&element)?.is_deleted()).then(Default::default);
            }
            Event::Start(element) | Event::Empty(element) => match (element.name().0, &mut way) {
                ("node", _) => Attributes::of(&element)?.add_node("id", &mut extract.nodes)?,
                ("nd", Some((_, nodes))) => {
                    let attributes = Attributes::of(&element)?;
                    nodes.push(attributes.number("ref")?);
                    // Overpass can write the positions into the way itself.
                    attributes.add_node("ref", &mut extract.nodes)?;
                }
                ("tag", Some((tags, _))) => {
                    let attributes = Attributes::of(&element)?;
                    tags.add(attributes.text("k"), attributes.text("v"));
                }
                _ => {}
            },
            Event::End(element) if element.name().0 == "way" => {
                if let Some((tags, nodes)) = way.take() {
                    extract.add_way(&tags, nodes)?;
                }
            }
            Event::Eof => return extract.finish(),
            _ => {}
        }
    }
}

struct Attributes<'a>(Vec<quick_xml::events::attributes::Attribute<'a>>);

impl<'a> Attributes<'a> {
    fn of(element: &'a BytesStart) -> Result<Self, Fault> {
        let all = element.attributes().with_checks(false).collect::<Result<_, _>>();
        all.map(Self).map_err(Fault::damaged)
    }

    /// Empty if there is no such attribute.
    fn text(&self, key: &str) -> &str {
        self.0.iter().find(|found| found.key.0 == key).map_or("", |found| &found.value)
    }

    fn number<T: FromStr>(&self, key: &str) -> Result<T, Fault> {
        let text = self.text(key);
        let unreadable =
            |_| Fault::damaged(tr!("{key} is “{text}”, not a number", key, text = brief(text)));
        text.trim().parse().map_err(unreadable)
    }

    /// Editors keep what was deleted until it is uploaded.
    fn is_deleted(&self) -> bool {
        self.text("action") == "delete" || self.text("visible") == "false"
    }

    fn add_node(&self, id_key: &str, nodes: &mut HashMap<i64, RawPoint>) -> Result<(), Fault> {
        if !self.text("lat").is_empty() && !self.is_deleted() {
            nodes.insert(self.number(id_key)?, [self.number("lon")?, self.number("lat")?]);
        }
        Ok(())
    }
}
