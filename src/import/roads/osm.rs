//! Roads from OpenStreetMap, as XML or PBF.

use std::collections::{HashMap, HashSet};
use std::io::Cursor;
use std::str::FromStr;

use osmpbf::{BlobDecode, BlobReader, Element};
use quick_xml::Reader;
use quick_xml::events::{BytesStart, Event};
use tr::tr;

use super::drawing::Drawing;
use super::legend::Kind;
use super::tags::Tags;
use super::{Fault, Job};
use crate::import::gis::RawPoint;
use crate::import::source::{self, brief};
use crate::travel::{Network, TravelError};

/// Ways name their nodes by number, and either may come first in a file.
pub struct Extract {
    drawing: Drawing,
    ways: Vec<(Kind, Vec<i64>)>,
    segments: usize,
    nodes: HashMap<i64, RawPoint>,
}

impl Extract {
    pub fn new(job: &Job) -> Result<Self, Fault> {
        if !job.field.is_on_globe() {
            return Err(TravelError::MixedPositions.into());
        }
        let drawing = Drawing::new(job);
        Ok(Self { drawing, ways: Vec::new(), segments: 0, nodes: HashMap::new() })
    }

    pub fn add_node(&mut self, id: i64, point: RawPoint, tags: &Tags) {
        self.nodes.insert(id, point);
        self.drawing.add_point(tags, point);
    }

    /// Overpass can write the `points` into the way itself, with their numbers or without.
    pub fn add_way(
        &mut self,
        tags: &Tags,
        nodes: Vec<i64>,
        points: Vec<Option<RawPoint>>,
    ) -> Result<(), Fault> {
        let Some(kind) = self.drawing.admit(tags) else { return Ok(()) };
        self.segments += nodes.len().max(points.len()).saturating_sub(1).max(1);
        if points.len() == nodes.len() || points.is_empty() {
            self.nodes.extend(nodes.iter().zip(points).filter_map(|(&id, at)| Some((id, at?))));
            self.ways.push((kind, nodes));
        } else {
            self.drawing.tally.incomplete += usize::from(points.contains(&None));
            for part in points.split(Option::is_none) {
                self.drawing.add_line(
                    kind,
                    part.iter().flatten().copied().collect(),
                    Vec::new(),
                )?;
            }
        }
        if self.segments > Network::MOST_SEGMENTS { Err(Fault::TooManySegments) } else { Ok(()) }
    }

    /// An extract may lack the nodes beyond its border. A road is cut there, never bridged.
    pub fn finish(mut self) -> Result<Drawing, Fault> {
        for (kind, way) in self.ways {
            let is_missing = |id: &i64| !self.nodes.contains_key(id);
            self.drawing.tally.incomplete += usize::from(way.iter().any(is_missing));
            for part in way.split(is_missing) {
                let points = part.iter().map(|id| self.nodes[id]).collect();
                self.drawing.add_line(kind, points, part.to_vec())?;
            }
        }
        Ok(self.drawing)
    }
}

/// A server that runs out of time or memory sends what it has, and says so at the end.
pub fn check_remark(remark: &str) -> Result<(), Fault> {
    let is_failure = ["error", "timed out", "out of memory"]
        .iter()
        .any(|word| remark.to_lowercase().contains(word));
    if is_failure { Err(Fault::Incomplete(remark.trim().into())) } else { Ok(()) }
}

fn tags_of<'a>(pairs: impl Iterator<Item = (&'a str, &'a str)>) -> Tags {
    let mut tags = Tags::of_osm();
    pairs.for_each(|(key, value)| tags.add(key, value));
    tags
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
        extract.add_way(&tags_of(way.tags()), way.refs().collect(), Vec::new())
    })?;
    let wanted: HashSet<i64> = extract.ways.iter().flat_map(|way| &way.1).copied().collect();
    for_each_element(bytes, 1, job, |element| {
        match element {
            Element::Node(node) if wanted.contains(&node.id()) => {
                extract.add_node(node.id(), [node.lon(), node.lat()], &tags_of(node.tags()));
            }
            Element::DenseNode(node) if wanted.contains(&node.id()) => {
                extract.add_node(node.id(), [node.lon(), node.lat()], &tags_of(node.tags()));
            }
            _ => {}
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
    let mut open = None;
    loop {
        job.parsed(reader.buffer_position() as usize, text.len())?;
        let event = reader.read_event().map_err(Fault::damaged)?;
        match (&event, &mut open) {
            (Event::Start(element) | Event::Empty(element), _) => start(element, &mut open)?,
            (Event::Text(text), Some(Open::Remark(remark))) => remark.push_str(text),
            (Event::Eof, _) => return extract.finish(),
            _ => {}
        }
        let ended = match &event {
            Event::Empty(element) => element.name().0,
            Event::End(element) => element.name().0,
            _ => continue,
        };
        match open.take_if(|_| matches!(ended, "node" | "way" | "remark" | "error")) {
            Some(Open::Node(id, point, tags)) => extract.add_node(id, point, &tags),
            Some(Open::Way(tags, nodes, points)) => extract.add_way(&tags, nodes, points)?,
            Some(Open::Remark(remark)) if ended == "error" => {
                return Err(Fault::Incomplete(remark));
            }
            Some(Open::Remark(remark)) => check_remark(&remark)?,
            None => {}
        }
    }
}

/// The element whose children are being read.
enum Open {
    Node(i64, RawPoint, Tags),
    Way(Tags, Vec<i64>, Vec<Option<RawPoint>>),
    Remark(String),
}

fn start(element: &BytesStart, open: &mut Option<Open>) -> Result<(), Fault> {
    let attributes = || Attributes::of(element);
    match (element.name().0, &mut *open) {
        ("node", _) => {
            let node = attributes()?;
            if let Some(point) = node.point()?.filter(|_| !node.is_deleted()) {
                *open = Some(Open::Node(node.number("id")?, point, Tags::of_osm()));
            }
        }
        ("way", _) if !attributes()?.is_deleted() => {
            *open = Some(Open::Way(Tags::of_osm(), Vec::new(), Vec::new()));
        }
        ("remark" | "error", _) => *open = Some(Open::Remark(String::new())),
        ("nd", Some(Open::Way(_, nodes, points))) => {
            let node = attributes()?;
            let point = node.point()?;
            if point.is_none() || !node.text("ref").is_empty() {
                nodes.push(node.number("ref")?);
            }
            points.push(point);
        }
        ("tag", Some(Open::Node(.., tags) | Open::Way(tags, ..))) => {
            let tag = attributes()?;
            let value = tag.text("v");
            tags.add(tag.text("k"), &quick_xml::escape::unescape(value).unwrap_or(value.into()));
        }
        _ => {}
    }
    Ok(())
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

    fn point(&self) -> Result<Option<RawPoint>, Fault> {
        if self.text("lat").is_empty() {
            return Ok(None);
        }
        Ok(Some([self.number("lon")?, self.number("lat")?]))
    }
}
