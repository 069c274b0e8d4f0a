//! Other people's files in: wells, roads, fleets, results and the built-in samples.

pub mod crs;
pub mod download;
#[cfg(test)]
mod fixtures;
pub mod fleet;
mod gis;
pub mod imagery;
pub mod plain_table;
pub mod results;
pub mod roads;
pub mod samples;
pub mod source;
pub mod wells;
