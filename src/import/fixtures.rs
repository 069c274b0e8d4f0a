//! Synthetic files for the tests of both wells and roads.

use std::io::{Cursor, Write};

use shapefile::ShapeWriter;
use shapefile::dbase::{FieldValue, Record, TableWriterBuilder};
use shapefile::record::EsriShape;
use zip::write::SimpleFileOptions;

pub fn zipped(members: &[(&str, &[u8])]) -> Vec<u8> {
    let mut zip = zip::ZipWriter::new(Cursor::new(Vec::new()));
    for (name, bytes) in members {
        zip.start_file(*name, SimpleFileOptions::default()).unwrap();
        zip.write_all(bytes).unwrap();
    }
    zip.finish().unwrap().into_inner()
}

/// The three files of a shapefile with one column of text.
#[derive(Clone, Default)]
pub struct Shapes {
    pub shp: Vec<u8>,
    pub shx: Vec<u8>,
    pub dbf: Vec<u8>,
}

impl Shapes {
    /// The length of the header of a `.shp` or `.shx` file.
    pub const HEADER: usize = 100;
    const TEXT_WIDTH: u8 = 20;

    pub fn new(column: &str, rows: &[(impl EsriShape, &str)]) -> Self {
        let mut files = Self::default();
        let shapes =
            ShapeWriter::with_shx(Cursor::new(&mut files.shp), Cursor::new(&mut files.shx));
        let table = TableWriterBuilder::new()
            .add_character_field(column.try_into().unwrap(), Self::TEXT_WIDTH)
            .build_with_dest(Cursor::new(&mut files.dbf));
        let mut writer = shapefile::Writer::new(shapes, table);
        for (shape, text) in rows {
            let mut record = Record::default();
            record.insert(column.into(), FieldValue::Character(Some((*text).into())));
            writer.write_shape_and_record(shape, &record).unwrap();
        }
        drop(writer);
        files
    }

    /// Marks the first row as deleted, as an editor does until the file is packed.
    pub fn without_first(mut self) -> Self {
        let first = usize::from(u16::from_le_bytes([self.dbf[8], self.dbf[9]]));
        self.dbf[first] = b'*';
        self
    }

    pub fn zipped(&self) -> Vec<u8> {
        zipped(&[("a.shp", &self.shp), ("a.shx", &self.shx), ("a.dbf", &self.dbf)])
    }
}
