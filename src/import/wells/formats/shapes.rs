//! Point shapefiles.

use std::io::Cursor;

use shapefile::dbase::encoding::{DynEncoding, EncodingRs};
use shapefile::dbase::{self, FieldValue, Record};
use shapefile::{Shape, ShapeReader};
use tr::tr;

use super::points::{Declared, Place, Points, Value};
use crate::import::source::{self, SourceError};
use crate::import::wells::table::Table;
use crate::import::wells::{Note, Problem};

/// `part` gives the bytes of the companion file with that extension, if there is one.
pub fn read(
    shp: &[u8],
    mut part: impl FnMut(&str) -> Result<Option<Vec<u8>>, SourceError>,
    notes: &mut Vec<Note>,
) -> Result<Table, Problem> {
    let mut text_of = |extension| Some(source::decode(&part(extension).ok()??).ok()?.text);
    let (prj, cpg) = (text_of("prj"), text_of("cpg"));
    let mut reader = ShapeReader::new(Cursor::new(shp)).map_err(SourceError::damaged)?;
    let shapes = reader.iter_shapes().take(source::ROWS + 1).map(|shape| shape.map(place));
    let places = shapes.collect::<Result<Vec<_>, _>>().map_err(SourceError::damaged)?;
    if places.len() > source::ROWS {
        return Err(SourceError::TooManyRows.into());
    }
    let mut points = Points::default();
    match part("dbf")? {
        Some(dbf) => add_with_attributes(places, &dbf, cpg.as_deref(), &mut points)?,
        None => {
            notes.push(Note::warning(tr!(
                "The shapefile's .dbf file is missing, so its wells have no names or oil."
            )));
            places.into_iter().try_for_each(|place| points.push(place, []))?;
        }
    }
    points.finish(["x", "y"], prj.map(Declared::Wkt), notes)
}

fn add_with_attributes(
    places: Vec<Place>,
    dbf: &[u8],
    cpg: Option<&str>,
    points: &mut Points,
) -> Result<(), Problem> {
    let builder = dbase::ReaderBuilder::new().with_encoding(encoding(dbf, cpg));
    let mut reader = builder.build(Cursor::new(dbf)).map_err(SourceError::damaged)?;
    let names: Vec<String> = reader.fields().iter().map(|field| field.name().into()).collect();
    let mut records = reader.iter_records();
    let mismatch = || SourceError::damaged(tr!("its .shp and .dbf files differ in length"));
    for place in places {
        let mut record: Record =
            records.next().ok_or_else(mismatch)?.map_err(SourceError::damaged)?;
        let cells = names.iter().map(|name| (name.clone(), value(record.remove(name))));
        points.push(place, cells)?;
    }
    records.next().map_or(Ok(()), |_| Err(mismatch().into()))
}

/// The one that the `.cpg` file names; else UTF-8 if the records are that, else Windows-1252.
fn encoding(dbf: &[u8], cpg: Option<&str>) -> DynEncoding {
    const HEADER_LENGTH_AT: usize = 8;
    cpg.and_then(|name| DynEncoding::from_name(name.trim())).unwrap_or_else(|| {
        let length = dbf.get(HEADER_LENGTH_AT..).and_then(<[u8]>::first_chunk);
        let records = length.and_then(|&length| dbf.get(u16::from_le_bytes(length).into()..));
        match str::from_utf8(records.unwrap_or_default()) {
            Ok(_) => dbase::UnicodeLossy.into(),
            Err(_) => EncodingRs::from(encoding_rs::WINDOWS_1252).into(),
        }
    })
}

fn place(shape: Shape) -> Place {
    Place::Points(match shape {
        Shape::NullShape => Vec::new(),
        Shape::Point(at) => vec![[at.x, at.y]],
        Shape::PointM(at) => vec![[at.x, at.y]],
        Shape::PointZ(at) => vec![[at.x, at.y]],
        Shape::Multipoint(all) => all.points().iter().map(|at| [at.x, at.y]).collect(),
        Shape::MultipointM(all) => all.points().iter().map(|at| [at.x, at.y]).collect(),
        Shape::MultipointZ(all) => all.points().iter().map(|at| [at.x, at.y]).collect(),
        _ => return Place::LineOrArea,
    })
}

fn value(field: Option<FieldValue>) -> Value {
    let day = |date: dbase::Date| {
        Value::Text(format!("{}-{:02}-{:02}", date.year(), date.month(), date.day()))
    };
    match field {
        Some(FieldValue::Character(Some(text)) | FieldValue::Memo(text)) => Value::Text(text),
        Some(
            FieldValue::Numeric(Some(number))
            | FieldValue::Double(number)
            | FieldValue::Currency(number),
        ) => Value::Number(number),
        Some(FieldValue::Float(Some(number))) => Value::Number(number.into()),
        Some(FieldValue::Integer(number)) => Value::Number(number.into()),
        Some(FieldValue::Logical(Some(truth))) => Value::Text(truth.to_string()),
        Some(FieldValue::Date(Some(date))) => day(date),
        Some(FieldValue::DateTime(moment)) => day(moment.date()),
        _ => Value::Text(String::new()),
    }
}
