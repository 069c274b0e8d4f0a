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

/// A GeoPackage's geometry: a point if `code` is 1, and a line if it is 2.
pub fn wkb(code: u32, points: &[[f64; 2]]) -> Vec<u8> {
    let mut blob = [&b"GP\0\x01\0\0\0\0\x01"[..], &code.to_le_bytes()].concat();
    if code != 1 {
        blob.extend((points.len() as u32).to_le_bytes());
    }
    blob.extend(points.iter().flatten().flat_map(|value| value.to_le_bytes()));
    blob
}

/// A layer's name, type of geometry and EPSG code, and each feature's geometry and `name`.
pub type Layer<'a> = (&'a str, &'a str, u16, &'a [(Vec<u8>, &'a str)]);

pub fn geopackage(layers: &[Layer]) -> Vec<u8> {
    let mut database = rusqlite::Connection::open_in_memory().unwrap();
    let tables = "CREATE TABLE gpkg_contents (table_name, data_type);
        CREATE TABLE gpkg_geometry_columns (table_name, column_name, geometry_type_name, srs_id);
        CREATE TABLE gpkg_spatial_ref_sys (srs_id UNIQUE, organization, organization_coordsys_id, definition);";
    database.execute_batch(tables).unwrap();
    for (name, kind, code, features) in layers {
        let table = format!("\"{}\"", name.replace('"', "\"\""));
        let layer = format!(
            "INSERT INTO gpkg_contents VALUES ('{name}', 'features');
            INSERT INTO gpkg_geometry_columns VALUES ('{name}', 'geom', '{kind}', {code});
            REPLACE INTO gpkg_spatial_ref_sys VALUES ({code}, 'EPSG', {code}, 'undefined');
            CREATE TABLE {table} (fid INTEGER PRIMARY KEY, geom, name);"
        );
        database.execute_batch(&layer).unwrap();
        for (blob, name) in *features {
            database
                .execute(&format!("INSERT INTO {table} VALUES (NULL, ?1, ?2)"), (blob, name))
                .unwrap();
        }
    }
    database.serialize(rusqlite::MAIN_DB).unwrap().to_vec()
}
