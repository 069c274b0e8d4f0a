//! Road networks, edge lists and travel matrices.

mod drawing;
mod edge_list;
mod error;
mod features;
mod matrix;
mod names;
mod osm;
mod table;
mod tags;
#[cfg(test)]
mod tests;
mod unit;

use std::path::Path;
use std::sync::Arc;

pub use error::{Fault, RoadError};
pub use unit::TableUnit;

use super::gis::shapefile::is_shapefile;
use super::source;
use crate::field::Field;
use crate::support::Budget;
use crate::travel::{Network, NetworkContent, TravelError};

#[derive(Debug)]
pub struct RoadImport {
    pub network: Arc<Network>,
    /// What was assumed, mended or left out, a sentence each.
    pub notes: Vec<String>,
}

/// Reads the roads of `field`, telling the format by the content. Reports its progress to
/// `budget`, and stops when that is cancelled.
pub fn read(path: &Path, field: &Field, budget: &Budget) -> Result<RoadImport, RoadError> {
    read_with_unit(path, field, None, budget)
}

/// As [`read`], with the unit of a table whose header names none: the answer to [`Fault::NoUnit`].
pub fn read_with_unit(
    path: &Path,
    field: &Field,
    unit: Option<TableUnit>,
    budget: &Budget,
) -> Result<RoadImport, RoadError> {
    let job = Job { path, field, unit, budget };
    job.finish(|notes| job.read_file(notes))
}

/// As [`read`], from text that is built into the program.
pub fn read_text(name: &str, text: &str, field: &Field) -> Result<RoadImport, RoadError> {
    let job = Job { path: Path::new(name), field, unit: None, budget: &Budget::unlimited() };
    job.finish(|notes| job.read_text(text, notes))
}

/// Whether the name is that of an edge list or a matrix. Reading goes by the content alone.
pub fn looks_like_table(path: &Path) -> bool {
    has_extension(path, &["csv", "tsv", "txt"])
}

/// Whether the name is that of an OpenStreetMap file, which holds no wells.
pub fn looks_like_osm(path: &Path) -> bool {
    has_extension(path, &["osm", "pbf"])
}

/// In any letter case, and before a `.gz`.
fn has_extension(path: &Path, extensions: &[&str]) -> bool {
    let name = path.file_name().unwrap_or_default().to_string_lossy().to_lowercase();
    let parts = name.strip_suffix(".gz").unwrap_or(&name).rsplit_once('.');
    parts.is_some_and(|(_, extension)| extensions.contains(&extension))
}

/// One file being read.
struct Job<'a> {
    path: &'a Path,
    field: &'a Field,
    unit: Option<TableUnit>,
    budget: &'a Budget,
}

impl Job<'_> {
    /// The part of the progress bar that parsing takes; joining the lines takes the rest.
    const PARSING: f32 = 0.7;

    fn finish(
        &self,
        read: impl FnOnce(&mut Vec<String>) -> Result<NetworkContent, Fault>,
    ) -> Result<RoadImport, RoadError> {
        let mut notes = Vec::new();
        let content = match self.field.benchmark {
            Some(_) => Err(TravelError::RoadsOnBenchmark.into()),
            None => source::guarded(|| read(&mut notes)),
        };
        let network = content
            .and_then(|content| Ok(Network::new(self.name(), content)?))
            .map_err(|fault| RoadError { file: self.path.display().to_string(), fault })?;
        self.budget.set_progress(1.0);
        Ok(RoadImport { network: Arc::new(network), notes })
    }

    fn name(&self) -> String {
        self.path.file_name().unwrap_or_default().to_string_lossy().into_owned()
    }

    fn read_file(&self, notes: &mut Vec<String>) -> Result<NetworkContent, Fault> {
        self.parsed(0, 1)?;
        let bytes = source::read_bytes(self.path)?;
        if osm::is_pbf(&bytes) {
            osm::read_pbf(&bytes, self)?.into_map(self, notes)
        } else if is_shapefile(&bytes) || source::is_zip(&bytes) {
            features::read_shapefile(bytes, self, notes)?.into_map(self, notes)
        } else {
            let text = source::decode(&bytes)?.text;
            drop(bytes);
            self.read_text(&text, notes)
        }
    }

    fn read_text(&self, text: &str, notes: &mut Vec<String>) -> Result<NetworkContent, Fault> {
        match text.trim_start().chars().next() {
            Some('{') => features::read_geojson(text, self)?.into_map(self, notes),
            Some('<') => osm::read_xml(text, self)?.into_map(self, notes),
            Some('[') => {
                // A JSON list holds no roads, but may be refused for a plainer reason.
                source::check_json_nesting(text)?;
                table::read(text, self, notes)
            }
            _ => table::read(text, self, notes),
        }
    }

    /// Reports how much is parsed, and gives the user the chance to stop.
    fn parsed(&self, done: usize, all: usize) -> Result<(), Fault> {
        self.budget.set_progress(Self::PARSING * (done as f32 / all.max(1) as f32).min(1.0));
        if self.budget.is_cancelled() { Err(Fault::Cancelled) } else { Ok(()) }
    }
}
