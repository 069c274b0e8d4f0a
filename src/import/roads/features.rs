//! Roads from GeoJSON, and from a shapefile that is loose or zipped.

use tr::tr;

use super::drawing::Drawing;
use super::tags::Tags;
use super::{Fault, Job};
use crate::import::gis::shapefile::Shapefile;
use crate::import::gis::{Feature, Value, geojson};
use crate::import::source::{self, Archive};

pub fn read_geojson(text: &str, job: &Job) -> Result<Drawing, Fault> {
    let expected = text.matches("\"geometry\"").count();
    let (mut drawing, mut done) = (Drawing::default(), 0);
    drawing.crs = geojson::read(text, |feature| {
        done += 1;
        job.parsed(done, expected)?;
        add(feature, &mut drawing)
    })?;
    Ok(drawing)
}

pub fn read_shapefile(
    bytes: Vec<u8>,
    job: &Job,
    notes: &mut Vec<String>,
) -> Result<Drawing, Fault> {
    let file = if source::is_zip(&bytes) {
        unzip(&bytes)?
    } else {
        Shapefile::new(bytes, |extension| source::read_sibling(job.path, extension))?
    };
    if file.crs.is_none() && job.field.is_on_globe() {
        notes.push(tr!("The shapefile has no .prj file, and is taken to be in WGS84."));
    }
    if !file.has_attributes() {
        notes.push(tr!(
            "The shapefile has no .dbf file, so all its lines count as paved roads on the ground."
        ));
    }
    let (mut drawing, mut done) = (Drawing::default(), 0);
    file.read(|feature, expected| {
        done += 1;
        job.parsed(done, expected.unwrap_or(done))?;
        add(feature, &mut drawing)
    })?;
    drawing.crs = file.crs;
    Ok(drawing)
}

fn unzip(bytes: &[u8]) -> Result<Shapefile, Fault> {
    let mut archive = Archive::open(bytes)?;
    let shp = match &archive.names_ending(".shp")[..] {
        [] => return Err(Fault::NoShapefile),
        [only] => only.clone(),
        many => return Err(Fault::ManyShapefiles(many.len())),
    };
    Ok(Shapefile::new(archive.read(&shp)?, |extension| archive.read_sibling(&shp, extension))?)
}

/// Adds the lines of one feature, if its attributes allow.
fn add(Feature { attributes, geometry }: Feature, drawing: &mut Drawing) -> Result<(), Fault> {
    if geometry.lines.is_empty() {
        return Ok(());
    }
    let mut tags = Tags::default();
    attributes.into_iter().for_each(|(key, value)| add_tag(&mut tags, &key, value));
    let Some(kind) = drawing.admit(tags.verdict(), &tags) else { return Ok(()) };
    geometry.lines.into_iter().try_for_each(|points| drawing.add_line(kind, points, Vec::new()))
}

fn add_tag(tags: &mut Tags, key: &str, value: Value) {
    match value {
        Value::Text(text) => tags.add(key, &text),
        Value::Number(number) => tags.add(key, &number.to_string()),
        // Overpass nests a way's tags.
        Value::Nested(serde_json::Value::Object(nested)) if key == "tags" => {
            nested.into_iter().for_each(|(key, json)| add_tag(tags, &key, json.into()));
        }
        Value::Nested(_) => {}
    }
}
