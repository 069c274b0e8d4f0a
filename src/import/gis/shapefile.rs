//! A shapefile with the files beside it, loose or zipped.

use std::io::Cursor;

use shapefile::dbase::ReaderBuilder;
use shapefile::record::traits::HasXY;
use shapefile::{Shape, ShapeReader};
use tr::tr;

use super::dbase::{Attributes, declare_as_text, encoding};
use super::{Feature, Geometry, RawPoint};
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
    /// Of the columns of `dbf`.
    types: Vec<u8>,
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
        let mut dbf = companion("dbf")?;
        Ok(Self {
            shp,
            shx: companion("shx")?,
            types: dbf.as_deref_mut().map(declare_as_text).unwrap_or_default(),
            dbf,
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
        let table = ReaderBuilder::new().with_encoding(encoding(dbf, self.cpg.as_deref()));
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
            visit(Feature { attributes: record.typed(&self.types), geometry }, Some(count))
        })?;
        records.next().map_or(Ok(()), |_| Err(mismatch().into()))
    }

    fn each_shape<E: From<SourceError>>(
        &self,
        mut visit: impl FnMut(Geometry) -> Result<(), E>,
    ) -> Result<(), E> {
        let shp = Cursor::new(&self.shp);
        let Some(shx) = &self.shx else {
            let mut reader = ShapeReader::new(shp).map_err(SourceError::damaged)?;
            return reader
                .iter_shapes()
                .try_for_each(|shape| visit(geometry(shape.map_err(SourceError::damaged)?)));
        };
        let mut reader = ShapeReader::with_shx(shp, &shx[..]).map_err(SourceError::damaged)?;
        // By number: the reader's iterator stops at the shape that is stored last, and an editor
        // stores a changed shape there.
        (0..).map_while(|number| reader.read_nth_shape(number)).try_for_each(|shape| match shape {
            Ok(shape) => visit(geometry(shape)),
            Err(shapefile::Error::IoError(cause)) => Err(SourceError::damaged(cause).into()),
            // The index finds the next shape, whatever is wrong with this one.
            Err(_) => visit(Geometry { is_broken: true, ..Geometry::default() }),
        })
    }
}

fn geometry(shape: Shape) -> Geometry {
    fn flat(points: &[impl HasXY]) -> Vec<RawPoint> {
        points.iter().map(|at| [at.x(), at.y()]).collect()
    }
    fn points(all: &[impl HasXY]) -> Geometry {
        let mut geometry = Geometry::default();
        flat(all).into_iter().for_each(|at| geometry.add_point(Some(at)));
        geometry
    }
    fn lines(parts: &[Vec<impl HasXY>]) -> Geometry {
        let mut geometry = Geometry::default();
        parts.iter().for_each(|part| geometry.add_line(Some(flat(part))));
        geometry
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
