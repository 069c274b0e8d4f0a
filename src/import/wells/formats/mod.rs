//! Each file format to tables.

pub mod geojson;
pub mod kml;
pub mod points;
pub mod shapes;
pub mod sheets;
