//! Roads from a shapefile, loose or zipped.

use std::io::Cursor;

use shapefile::dbase::{self, FieldValue};
use shapefile::record::traits::HasXY;
use shapefile::{Shape, ShapeReader};
use tr::tr;

use super::drawing::{Drawing, RawPoint};
use super::tags::Tags;
use super::{Fault, Job};
use crate::import::crs::Crs;
use crate::import::source::{self, Archive, SourceError};

const FILE_CODE: [u8; 4] = 9994_u32.to_be_bytes();

/// The files beside a `.shp`: its index, its attributes and its coordinate system.
type Companions = [Option<Vec<u8>>; 3];

pub fn is_shapefile(bytes: &[u8]) -> bool {
    bytes.starts_with(&FILE_CODE)
}

pub fn read(bytes: Vec<u8>, job: &Job, notes: &mut Vec<String>) -> Result<Drawing, Fault> {
    let (shp, [shx, dbf, prj]) = if source::is_zip(&bytes) {
        unzip(&bytes)?
    } else {
        (bytes, companions(|extension| source::read_sibling(job.path, extension))?)
    };
    let mut drawing = Drawing::default();
    match prj {
        Some(prj) => drawing.crs = Some(Crs::from_wkt(&source::decode(&prj)?.text)),
        None if job.field.is_on_globe() => {
            notes.push(tr!("The shapefile has no .prj file, and is taken to be in WGS84."));
        }
        None => {}
    }
    if dbf.is_none() {
        notes.push(tr!(
            "The shapefile has no .dbf file, so all its lines count as paved roads on the ground."
        ));
    }
    // The tags that matter are plain ASCII, and this code page refuses no byte.
    let table = dbase::ReaderBuilder::new()
        .with_encoding(dbase::encoding::EncodingRs::from(encoding_rs::WINDOWS_1252));
    let mut table =
        dbf.map(|dbf| table.build(Cursor::new(dbf))).transpose().map_err(Fault::damaged)?;
    let expected = table.as_ref().map_or(0, |table| table.header().num_records as usize);
    let mut records = table.as_mut().map(|table| table.iter_records());
    let shapes = match shx {
        Some(shx) => ShapeReader::with_shx(Cursor::new(shp), Cursor::new(shx)),
        None => ShapeReader::new(Cursor::new(shp)),
    };
    for (done, shape) in shapes.map_err(Fault::damaged)?.iter_shapes().enumerate() {
        job.parsed(done, expected)?;
        let record = match &mut records {
            Some(records) => records.next().ok_or_else(fewer_records)?.map_err(Fault::damaged)?,
            None => dbase::Record::default(),
        };
        drawing.add_feature(&tags_of(record), lines_of(shape.map_err(Fault::damaged)?))?;
    }
    Ok(drawing)
}

fn fewer_records() -> Fault {
    Fault::damaged(tr!("its .dbf file has fewer rows than it has shapes"))
}

fn companions(
    mut read: impl FnMut(&str) -> Result<Option<Vec<u8>>, SourceError>,
) -> Result<Companions, SourceError> {
    Ok([read("shx")?, read("dbf")?, read("prj")?])
}

fn unzip(bytes: &[u8]) -> Result<(Vec<u8>, Companions), Fault> {
    let mut archive = Archive::open(bytes)?;
    let shp = match &archive.names_ending(".shp")[..] {
        [] => return Err(Fault::NoRoads),
        [only] => only.clone(),
        many => return Err(Fault::ManyShapefiles(many.len())),
    };
    Ok((archive.read(&shp)?, companions(|extension| archive.read_sibling(&shp, extension))?))
}

fn tags_of(record: dbase::Record) -> Tags {
    let mut fields: Vec<(String, FieldValue)> = record.into_iter().collect();
    // A record has no order of its own, and two columns may both name a class.
    fields.sort_by(|a, b| a.0.cmp(&b.0));
    let mut tags = Tags::default();
    for (key, value) in fields {
        let text = match value {
            // Read as Windows-1252 above; most files of today are UTF-8.
            FieldValue::Character(Some(text)) => {
                String::from_utf8(encoding_rs::WINDOWS_1252.encode(&text).0.into()).unwrap_or(text)
            }
            FieldValue::Numeric(Some(number)) => number.to_string(),
            FieldValue::Integer(number) => number.to_string(),
            FieldValue::Logical(Some(flag)) => flag.to_string(),
            _ => continue,
        };
        tags.add(&key, &text);
    }
    tags
}

fn lines_of(shape: Shape) -> Vec<Vec<RawPoint>> {
    fn flat(parts: &[Vec<impl HasXY>]) -> Vec<Vec<RawPoint>> {
        parts.iter().map(|part| part.iter().map(|at| [at.x(), at.y()]).collect()).collect()
    }
    match shape {
        Shape::Polyline(line) => flat(line.parts()),
        Shape::PolylineM(line) => flat(line.parts()),
        Shape::PolylineZ(line) => flat(line.parts()),
        _ => Vec::new(),
    }
}
