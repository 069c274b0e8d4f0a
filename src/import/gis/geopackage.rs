//! A GeoPackage: layers in an SQLite database, which is read in memory and never written.

use std::io::Read;

use rusqlite::config::DbConfig;
use rusqlite::limits::Limit;
use rusqlite::types::ValueRef;
use rusqlite::{Connection, MAIN_DB};
use tr::tr;

use super::{Feature, Geometry, Value, wkb};
use crate::import::crs::{self, Declared};
use crate::import::source::{LAYERS, SourceError};

const MAGIC: &[u8] = b"SQLite format 3\0";
/// The two bytes after the page size. QGIS leaves them at 2, for a write-ahead log, which a
/// database in memory cannot have.
const VERSIONS: std::ops::Range<usize> = 18..20;
/// SQLite's steps that each byte of the file may cost: a view can be made to run for ever.
const STEPS_PER_BYTE: usize = 50;
const STEPS_BETWEEN_LOOKS: u16 = 1_000;

pub fn is_geopackage(bytes: &[u8]) -> bool {
    bytes.starts_with(MAGIC)
}

pub struct GeoPackage {
    database: Connection,
    /// In the order in which they were added. None if the database is no GeoPackage.
    pub layers: Vec<Layer>,
}

pub struct Layer {
    pub name: String,
    pub crs: Option<Declared>,
    /// The column with the geometry, and its declared type; none in a table of attributes.
    geometry: Option<(String, String)>,
}

impl Layer {
    pub fn has_geometry(&self) -> bool {
        self.geometry.is_some()
    }

    pub fn may_hold_points(&self) -> bool {
        self.is_of(&["POINT", "GEOMETRY"])
    }

    pub fn may_hold_lines(&self) -> bool {
        self.is_of(&["STRING", "GEOMETRY", "CURVE"]) && !self.is_of(&["POLYGON"])
    }

    fn is_of(&self, types: &[&str]) -> bool {
        self.geometry.as_ref().is_some_and(|(_, own)| types.iter().any(|part| own.contains(part)))
    }
}

impl GeoPackage {
    pub fn open(bytes: &[u8]) -> Result<Self, SourceError> {
        let cut_short = || SourceError::damaged(tr!("it is cut short"));
        let after = bytes.get(VERSIONS.end..).ok_or_else(cut_short)?;
        let patched = bytes[..VERSIONS.start].chain(&[1_u8, 1][..]).chain(after);
        let database = connect(patched, bytes.len()).map_err(SourceError::damaged)?;
        let layers = layers(&database).map_err(SourceError::damaged)?;
        if layers.len() > LAYERS {
            return Err(SourceError::TooManyLayers);
        }
        Ok(Self { database, layers })
    }

    /// Hands each feature of `layer` to `visit`.
    pub fn read<E: From<SourceError>>(
        &self,
        layer: &Layer,
        mut visit: impl FnMut(Feature) -> Result<(), E>,
    ) -> Result<(), E> {
        let query = format!("SELECT * FROM \"{}\"", layer.name.replace('"', "\"\""));
        let mut query = self.database.prepare(&query).map_err(SourceError::damaged)?;
        let names: Vec<String> = query.column_names().map(String::from).collect();
        let is_shape = |name: &str| {
            layer.geometry.as_ref().is_some_and(|(column, _)| column.eq_ignore_ascii_case(name))
        };
        let mut rows = query.query([]).map_err(SourceError::damaged)?;
        while let Some(row) = rows.next().map_err(SourceError::damaged)? {
            let (mut attributes, mut geometry) = (Vec::new(), Geometry::default());
            for (column, name) in names.iter().enumerate() {
                match row.get_ref(column).map_err(SourceError::damaged)? {
                    ValueRef::Blob(blob) if is_shape(name) => geometry = wkb::geometry(blob),
                    other if is_shape(name) => geometry.is_broken = other != ValueRef::Null,
                    other => attributes.push((name.clone(), value(other))),
                }
            }
            visit(Feature { attributes, geometry })?;
        }
        Ok(())
    }
}

fn connect(bytes: impl Read, size: usize) -> rusqlite::Result<Connection> {
    let mut database = Connection::open_in_memory()?;
    database.deserialize_read_exact(MAIN_DB, bytes, size, true)?;
    database.set_db_config(DbConfig::SQLITE_DBCONFIG_TRUSTED_SCHEMA, false)?;
    database.set_db_config(DbConfig::SQLITE_DBCONFIG_DEFENSIVE, true)?;
    database.set_limit(Limit::SQLITE_LIMIT_LENGTH, i32::try_from(size).unwrap_or(i32::MAX))?;
    let mut looks_left = size * STEPS_PER_BYTE / usize::from(STEPS_BETWEEN_LOOKS);
    let is_spent = move || {
        looks_left = looks_left.saturating_sub(1);
        looks_left == 0
    };
    database.progress_handler(STEPS_BETWEEN_LOOKS.into(), Some(is_spent))?;
    Ok(database)
}

fn layers(database: &Connection) -> rusqlite::Result<Vec<Layer>> {
    let has = |table: &str| {
        database.prepare("SELECT 1 FROM sqlite_master WHERE name = ?1")?.exists([table])
    };
    if !has("gpkg_contents")? {
        return Ok(Vec::new());
    }
    let geometries = match has("gpkg_geometry_columns")? {
        true => "gpkg_geometry_columns",
        false => "(SELECT '' table_name, '' column_name, '' geometry_type_name, 0 srs_id WHERE 0)",
    };
    let mut query = database.prepare(&format!(
        "SELECT c.table_name, g.column_name, upper(g.geometry_type_name),
                s.organization || ':' || s.organization_coordsys_id, s.definition
         FROM gpkg_contents c
         LEFT JOIN {geometries} g ON lower(g.table_name) = lower(c.table_name)
         LEFT JOIN gpkg_spatial_ref_sys s ON s.srs_id = g.srs_id
         WHERE lower(c.data_type) IN ('features', 'attributes', 'aspatial') LIMIT {}",
        LAYERS + 1
    ))?;
    let layers = query.query_map([], |row| {
        let text = |column: usize| row.get::<_, Option<String>>(column);
        let code = text(3)?.filter(|code| crs::parse_code(code).is_ok());
        let wkt = text(4)?.filter(|wkt| wkt.starts_with(['G', 'P', 'C', 'B']));
        Ok(Layer {
            name: row.get(0)?,
            crs: code.map(Declared::Name).or(wkt.map(Declared::Wkt)),
            geometry: text(1)?.zip(text(2)?),
        })
    })?;
    layers.collect()
}

fn value(cell: ValueRef) -> Value {
    match cell {
        ValueRef::Real(number) => Value::Number(number),
        ValueRef::Integer(whole) => Value::Text(whole.to_string()),
        ValueRef::Text(text) => Value::Text(String::from_utf8_lossy(text).into()),
        ValueRef::Null | ValueRef::Blob(_) => Value::Text(String::new()),
    }
}
