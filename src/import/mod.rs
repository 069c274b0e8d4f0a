//! Other people's files in: wells, roads and the built-in samples.

pub mod crs;
#[cfg(test)]
mod fixtures;
mod gis;
pub mod roads;
pub mod samples;
pub mod source;
pub mod wells;
