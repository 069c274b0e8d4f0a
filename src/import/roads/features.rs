//! Roads from the files of a GIS or a receiver: GeoJSON, shapefiles, GeoPackage, KML and GPX.

use tr::tr;

use super::drawing::Drawing;
use super::tags::Tags;
use super::vocabulary::Words;
use super::{Fault, Job};
use crate::import::gis::geopackage::GeoPackage;
use crate::import::gis::shapefile::Shapefile;
use crate::import::gis::{Feature, Value, geojson, gpx, kml};
use crate::import::source::{self, Archive};
use crate::travel::TravelError;

/// Adds features to a drawing, and reports the progress.
struct Reader<'a> {
    job: &'a Job<'a>,
    drawing: Drawing,
    done: usize,
    expected: usize,
}

impl<'a> Reader<'a> {
    fn new(job: &'a Job, expected: usize) -> Self {
        Self { job, drawing: Drawing::new(job), done: 0, expected }
    }

    /// For a format that is always in WGS84.
    fn on_globe(job: &'a Job, expected: usize) -> Result<Self, Fault> {
        let reader = job.field.is_on_globe().then(|| Self::new(job, expected));
        reader.ok_or(TravelError::MixedPositions.into())
    }

    fn add(&mut self, Feature { attributes, geometry }: Feature) -> Result<(), Fault> {
        self.done += 1;
        self.job.parsed(self.done, self.expected.max(self.done))?;
        if attributes.iter().any(is_exported_edit) {
            return Ok(());
        }
        self.drawing.tally.broken += usize::from(geometry.is_broken && geometry.is_line_or_area());
        let mut tags = Tags::default();
        attributes.into_iter().for_each(|(key, value)| add_tag(&mut tags, &key, value));
        geometry.points.iter().for_each(|&point| self.drawing.add_point(&tags, point));
        if geometry.lines.is_empty() {
            return Ok(());
        }
        let Some(kind) = self.drawing.admit(&tags) else { return Ok(()) };
        geometry
            .lines
            .into_iter()
            .try_for_each(|line| self.drawing.add_line(kind, line, Vec::new()))
    }
}

/// An export lists the planner's edits after the roads, which have them already.
fn is_exported_edit((key, value): &(String, Value)) -> bool {
    const KINDS: Words = Words("drawn recorded changed entrance");
    key == "edit" && matches!(value, Value::Text(kind) if KINDS.has(kind))
}

pub fn read_geojson(text: &str, job: &Job) -> Result<Drawing, Fault> {
    // TopoJSON and Esri's JSON name no GeoJSON geometry, or hold no coordinates.
    let is_other = !text.contains("\"coordinates\"") && !text.contains("\"FeatureCollection\"");
    if is_other || is_sequence(text) {
        source::check_json_nesting(text)?;
        return Err(Fault::NotRead);
    }
    let mut reader = Reader::new(job, text.matches("\"geometry\"").count());
    let crs = geojson::read(text, |feature| reader.add(feature))?;
    reader.drawing.place(crs.as_ref(), job)?;
    Ok(reader.drawing)
}

/// Whether each line is a JSON text of its own, as in GeoJSONSeq.
fn is_sequence(text: &str) -> bool {
    text.trim().split_once('\n').is_some_and(|(first, rest)| {
        rest.starts_with('{') && serde_json::from_str::<serde::de::IgnoredAny>(first).is_ok()
    })
}

pub fn read_kml(text: &str, job: &Job, notes: &mut Vec<String>) -> Result<Drawing, Fault> {
    let mut reader = Reader::on_globe(job, text.matches("<Placemark").count())?;
    notes.extend(links_note(kml::read(text, |feature| reader.add(feature))?));
    Ok(reader.drawing)
}

fn links_note(links: Vec<String>) -> Option<String> {
    (!links.is_empty())
        .then(|| format!("{} {}", kml::unfollowed(), source::brief(&links.join(", "))))
}

pub fn read_gpx(text: &str, job: &Job) -> Result<Drawing, Fault> {
    let mut reader = Reader::on_globe(job, 0)?;
    gpx::read(text, |mut feature| {
        // A receiver's type for a track is the sport, and it was driven whatever that says.
        feature.attributes.retain(|(key, _)| key == "name" || key == "description");
        reader.add(feature)
    })?;
    reader.drawing.is_recorded = true;
    Ok(reader.drawing)
}

/// Every layer of lines, each with its name as an attribute; and barriers from the others.
pub fn read_geopackage(bytes: &[u8], job: &Job, notes: &mut Vec<String>) -> Result<Drawing, Fault> {
    let (file, mut reader) = (GeoPackage::open(bytes)?, Reader::new(job, 0));
    if file.layers.is_empty() {
        return Err(Fault::NotRead);
    }
    for layer in
        file.layers.iter().filter(|layer| layer.may_hold_lines() || layer.may_hold_points())
    {
        file.read(layer, |mut feature: Feature| {
            feature.attributes.push(("layer".into(), Value::Text(layer.name.clone())));
            reader.add(feature)
        })?;
        if layer.crs.is_none() && reader.drawing.has_unplaced_lines() && job.field.is_on_globe() {
            notes.push(tr!(
                "Layer {layer} names no coordinate system, and is taken to be in WGS84.",
                layer = source::brief(&layer.name)
            ));
        }
        reader.drawing.place(layer.crs.as_ref(), job)?;
    }
    Ok(reader.drawing)
}

/// A zipped shapefile, or KMZ.
pub fn read_archive(bytes: &[u8], job: &Job, notes: &mut Vec<String>) -> Result<Drawing, Fault> {
    let mut archive = Archive::open(bytes)?;
    match &archive.names_ending(".shp")[..] {
        [] if archive.names_ending(".kml").is_empty() => Err(Fault::NotRead),
        [] => {
            let mut reader = Reader::on_globe(job, 0)?;
            notes
                .extend(links_note(kml::read_zipped(&mut archive, |feature| reader.add(feature))?));
            Ok(reader.drawing)
        }
        [shp] => {
            let file = Shapefile::new(archive.read(shp)?, |end| archive.read_sibling(shp, end))?;
            read_shapes(&file, job, notes)
        }
        many => Err(Fault::ManyShapefiles(many.len())),
    }
}

pub fn read_shapefile(
    bytes: Vec<u8>,
    job: &Job,
    notes: &mut Vec<String>,
) -> Result<Drawing, Fault> {
    let file = Shapefile::new(bytes, |extension| source::read_sibling(job.path, extension))?;
    read_shapes(&file, job, notes)
}

fn read_shapes(file: &Shapefile, job: &Job, notes: &mut Vec<String>) -> Result<Drawing, Fault> {
    if file.crs.is_none() && job.field.is_on_globe() {
        notes.push(tr!("The shapefile has no .prj file, and is taken to be in WGS84."));
    }
    if !file.has_attributes() {
        notes.push(tr!(
            "The shapefile has no .dbf file, so all its lines count as paved roads on the ground."
        ));
    }
    let mut reader = Reader::new(job, 0);
    file.read(|feature, expected| {
        reader.expected = expected.unwrap_or_default();
        reader.add(feature)
    })?;
    reader.drawing.place(file.crs.as_ref(), job)?;
    Ok(reader.drawing)
}

fn add_tag(tags: &mut Tags, key: &str, value: Value) {
    match value {
        Value::Text(text) => tags.add(key, &text),
        Value::Number(number) => tags.add(key, &number.to_string()),
        // Overpass nests a way's tags.
        Value::Nested(serde_json::Value::Object(nested)) if key == "tags" => {
            tags.is_osm = true;
            nested.into_iter().for_each(|(key, json)| add_tag(tags, &key, json.into()));
        }
        Value::Nested(_) => {}
    }
}
