//! Each file format to tables.

pub mod features;
pub mod kml;
mod points;
pub mod sheets;
