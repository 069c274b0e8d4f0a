//! A shapefile with the files beside it, loose or zipped.

use std::io::{Cursor, Read, Seek};

use shapefile::dbase::encoding::{DynEncoding, EncodingRs};
use shapefile::dbase::{self, FieldError, FieldIterator, FieldValue, ReadableRecord};
use shapefile::record::traits::HasXY;
use shapefile::{Shape, ShapeReader};
use tr::tr;

use super::{Feature, Geometry, RawPoint, Value};
use crate::import::crs::Declared;
use crate::import::source::{self, SourceError};

const FILE_CODE: [u8; 4] = 9994_u32.to_be_bytes();
/// The first byte of a row that an editor has deleted.
const DELETED: u8 = b'*';

pub fn is_shapefile(bytes: &[u8]) -> bool {
    bytes.starts_with(&FILE_CODE)
}

pub struct Shapefile {
    shp: Vec<u8>,
    shx: Option<Vec<u8>>,
    dbf: Option<Vec<u8>>,
    cpg: Option<String>,
    pub crs: Option<Declared>,
}

impl Shapefile {
    /// `companion` gives the bytes of the file with that extension, if there is one.
    pub fn new(
        shp: Vec<u8>,
        mut companion: impl FnMut(&str) -> Result<Option<Vec<u8>>, SourceError>,
    ) -> Result<Self, SourceError> {
        let text = |bytes: Option<Vec<u8>>| Some(source::decode(&bytes?).ok()?.text);
        Ok(Self {
            shp,
            shx: companion("shx")?,
            dbf: companion("dbf")?,
            cpg: text(companion("cpg")?),
            crs: text(companion("prj")?).map(Declared::Wkt),
        })
    }

    pub fn has_attributes(&self) -> bool {
        self.dbf.is_some()
    }

    /// Hands `visit` each feature that is not deleted, and how many there are if that is known.
    pub fn read<E: From<SourceError>>(
        &self,
        mut visit: impl FnMut(Feature, Option<usize>) -> Result<(), E>,
    ) -> Result<(), E> {
        let Some(dbf) = &self.dbf else {
            return self
                .each_shape(|geometry| visit(Feature { attributes: Vec::new(), geometry }, None));
        };
        let table = dbase::ReaderBuilder::new().with_encoding(encoding(dbf, self.cpg.as_deref()));
        let mut table = table.build(Cursor::new(dbf)).map_err(SourceError::damaged)?;
        let header = *table.header();
        let count = header.num_records as usize;
        // The reader passes over deleted rows, which would put the rest out of step with the shapes.
        let rows = dbf.get(header.offset_to_first_record.into()..).unwrap_or_default();
        let mut marks = rows.iter().step_by(usize::from(header.size_of_record).max(1)).take(count);
        let mut records = table.iter_records_as::<Attributes>();
        let mismatch = || SourceError::damaged(tr!("its .shp and .dbf files differ in length"));
        self.each_shape(|geometry| {
            if *marks.next().ok_or_else(mismatch)? == DELETED {
                return Ok(());
            }
            let record = records.next().ok_or_else(mismatch)?.map_err(SourceError::damaged)?;
            visit(Feature { attributes: record.0, geometry }, Some(count))
        })?;
        records.next().map_or(Ok(()), |_| Err(mismatch().into()))
    }

    fn each_shape<E: From<SourceError>>(
        &self,
        mut visit: impl FnMut(Geometry) -> Result<(), E>,
    ) -> Result<(), E> {
        let add = |shape: Result<Shape, _>| visit(geometry(shape.map_err(SourceError::damaged)?));
        let shp = Cursor::new(&self.shp);
        let Some(shx) = &self.shx else {
            let mut reader = ShapeReader::new(shp).map_err(SourceError::damaged)?;
            return reader.iter_shapes().try_for_each(add);
        };
        let mut reader = ShapeReader::with_shx(shp, &shx[..]).map_err(SourceError::damaged)?;
        // By number: the reader's iterator stops at the shape that is stored last, and an editor
        // stores a changed shape there.
        (0..).map_while(|number| reader.read_nth_shape(number)).try_for_each(add)
    }
}

/// The one that the `.cpg` file names; else UTF-8 if the records are that, else Windows-1252.
fn encoding(dbf: &[u8], cpg: Option<&str>) -> DynEncoding {
    const HEADER_LENGTH_AT: usize = 8;
    cpg.and_then(DynEncoding::from_name).unwrap_or_else(|| {
        let length = dbf.get(HEADER_LENGTH_AT..).and_then(<[u8]>::first_chunk);
        let records = length.and_then(|&length| dbf.get(u16::from_le_bytes(length).into()..));
        match str::from_utf8(records.unwrap_or_default()) {
            Ok(_) => dbase::UnicodeLossy.into(),
            Err(_) => EncodingRs::from(encoding_rs::WINDOWS_1252).into(),
        }
    })
}

/// A row of the `.dbf` file. Unlike [`dbase::Record`], it keeps the order of its columns.
struct Attributes(Vec<(String, Value)>);

impl ReadableRecord for Attributes {
    fn read_using<S: Read + Seek, M: Read + Seek>(
        fields: &mut FieldIterator<S, M>,
    ) -> Result<Self, FieldError> {
        let named = fields.map(|field| field.map(|field| (field.name.into(), value(field.value))));
        named.collect::<Result<_, _>>().map(Self)
    }
}

fn value(field: FieldValue) -> Value {
    let day = |date: dbase::Date| {
        Value::Text(format!("{}-{:02}-{:02}", date.year(), date.month(), date.day()))
    };
    match field {
        FieldValue::Character(Some(text)) | FieldValue::Memo(text) => Value::Text(text),
        FieldValue::Numeric(Some(number))
        | FieldValue::Double(number)
        | FieldValue::Currency(number) => Value::Number(number),
        FieldValue::Float(Some(number)) => Value::Number(number.into()),
        FieldValue::Integer(number) => Value::Number(number.into()),
        FieldValue::Logical(Some(truth)) => Value::Text(truth.to_string()),
        FieldValue::Date(Some(date)) => day(date),
        FieldValue::DateTime(moment) => day(moment.date()),
        _ => Value::Text(String::new()),
    }
}

fn geometry(shape: Shape) -> Geometry {
    fn flat(points: &[impl HasXY]) -> Vec<RawPoint> {
        points.iter().map(|at| [at.x(), at.y()]).collect()
    }
    fn points(all: &[impl HasXY]) -> Geometry {
        Geometry { points: flat(all), ..Geometry::default() }
    }
    fn lines(parts: &[Vec<impl HasXY>]) -> Geometry {
        Geometry { lines: parts.iter().map(|part| flat(part)).collect(), ..Geometry::default() }
    }
    match shape {
        Shape::NullShape => Geometry::default(),
        Shape::Point(at) => points(&[at]),
        Shape::PointM(at) => points(&[at]),
        Shape::PointZ(at) => points(&[at]),
        Shape::Multipoint(all) => points(all.points()),
        Shape::MultipointM(all) => points(all.points()),
        Shape::MultipointZ(all) => points(all.points()),
        Shape::Polyline(line) => lines(line.parts()),
        Shape::PolylineM(line) => lines(line.parts()),
        Shape::PolylineZ(line) => lines(line.parts()),
        _ => Geometry { has_others: true, ..Geometry::default() },
    }
}
