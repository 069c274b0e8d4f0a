//! Road networks, edge lists and travel matrices.

mod additions;
mod columns;
mod drawing;
mod edge_list;
mod error;
mod features;
mod fetch;
mod legend;
mod matrix;
mod names;
mod osm;
mod overpass;
mod plausible;
mod rules;
mod table;
mod tags;
mod tally;
mod term;
#[cfg(test)]
mod tests;
mod unit;
mod vocabulary;

use std::path::Path;
use std::sync::Arc;

pub use additions::read_additions;
pub use error::{Fault, RoadError};
pub use fetch::{Area, DEFAULT_SERVER, fetch};
pub use term::{Term, unknown_notes};
pub use unit::TableUnit;

use self::drawing::Drawing;
use super::gis::geopackage::is_geopackage;
use super::gis::shapefile::is_shapefile;
use super::gis::xml;
use super::source::{self, SourceError};
use crate::field::Field;
use crate::support::Budget;
use crate::travel::{LineTypes, Network, NetworkContent, TravelError};

#[derive(Debug)]
pub struct RoadImport {
    pub network: Arc<Network>,
    /// What was assumed, mended or left out, a sentence each.
    pub notes: Vec<String>,
    /// The types and surfaces of a map's lines. Ask about those that are not known, or tell the
    /// [`unknown_notes`].
    pub terms: Vec<Term>,
}

/// What the planner says of a file.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Choices {
    /// Of a table whose header names none: the answer to [`Fault::NoUnit`].
    pub unit: Option<TableUnit>,
    pub types: LineTypes,
}

/// What is told beside the roads.
#[derive(Default)]
struct Remarks {
    notes: Vec<String>,
    terms: Vec<Term>,
}

/// What a file holds.
enum Parsed {
    Lines(Box<Drawing>),
    Table(NetworkContent),
}

/// Reads the roads of `field`, telling the format by the content. Reports its progress to
/// `budget`, and stops when that is cancelled.
pub fn read(path: &Path, field: &Field, budget: &Budget) -> Result<RoadImport, RoadError> {
    read_with(path, field, &Choices::default(), budget)
}

/// As [`read`], with the planner's answers.
pub fn read_with(
    path: &Path,
    field: &Field,
    choices: &Choices,
    budget: &Budget,
) -> Result<RoadImport, RoadError> {
    let job = Job { path, field, choices, budget };
    job.finish(|notes| job.read_file(notes))
}

/// As [`read`], from text that is built into the program.
pub fn read_text(name: &str, text: &str, field: &Field) -> Result<RoadImport, RoadError> {
    let (choices, budget) = (&Choices::default(), &Budget::unlimited());
    let job = Job { path: Path::new(name), field, choices, budget };
    job.finish(|notes| job.read_text(text, notes))
}

/// Whether the name is that of an edge list or a matrix. Reading goes by the content alone.
pub fn looks_like_table(path: &Path) -> bool {
    has_extension(path, &["csv", "tsv", "txt", "xlsx", "xls", "ods"])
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
    choices: &'a Choices,
    budget: &'a Budget,
}

impl Job<'_> {
    /// The part of the progress bar that parsing takes; joining the lines takes the rest.
    const PARSING: f32 = 0.7;

    fn finish(
        &self,
        read: impl FnOnce(&mut Vec<String>) -> Result<Parsed, Fault>,
    ) -> Result<RoadImport, RoadError> {
        let mut remarks = Remarks::default();
        let network = self.attempt(|| {
            let content = match read(&mut remarks.notes)? {
                Parsed::Lines(drawing) => drawing.into_map(self, &mut remarks)?,
                Parsed::Table(content) => content,
            };
            Ok(Arc::new(Network::new(self.name(), content)?))
        })?;
        Ok(RoadImport { network, notes: remarks.notes, terms: remarks.terms })
    }

    /// Puts the name of the file to whatever goes wrong.
    fn attempt<T>(&self, work: impl FnOnce() -> Result<T, Fault>) -> Result<T, RoadError> {
        let result = match self.field.benchmark {
            Some(_) => Err(TravelError::RoadsOnBenchmark.into()),
            None => source::guarded(work),
        };
        self.budget.set_progress(1.0);
        result.map_err(|fault| RoadError { file: self.path.display().to_string(), fault })
    }

    fn name(&self) -> String {
        self.path.file_name().unwrap_or_default().to_string_lossy().into_owned()
    }

    fn read_file(&self, notes: &mut Vec<String>) -> Result<Parsed, Fault> {
        self.parsed(0, 1)?;
        let bytes = source::read_bytes(self.path)?;
        if let Some(sheets) = source::workbook(&bytes)? {
            return table::read_sheets(&sheets, self, notes).map(Parsed::Table);
        }
        let drawing = if osm::is_pbf(&bytes) {
            osm::read_pbf(&bytes, self)?
        } else if is_geopackage(&bytes) {
            features::read_geopackage(&bytes, self, notes)?
        } else if source::is_zip(&bytes) {
            features::read_archive(&bytes, self, notes)?
        } else if is_shapefile(&bytes) {
            features::read_shapefile(bytes, self, notes)?
        } else {
            let text = match source::decode(&bytes) {
                Err(SourceError::NotText) => return Err(Fault::NotRead),
                _ if bytes.starts_with(b"%PDF") => return Err(Fault::NotRead),
                decoded => decoded?.text,
            };
            drop(bytes);
            return self.read_text(&text, notes);
        };
        Ok(Parsed::Lines(drawing.into()))
    }

    fn read_text(&self, text: &str, notes: &mut Vec<String>) -> Result<Parsed, Fault> {
        let drawing = match text.trim_start().chars().next() {
            Some('{') if overpass::is_overpass(text) => overpass::read(text, self)?,
            Some('{') => features::read_geojson(text, self)?,
            Some('<') => match xml::root(text).as_deref() {
                Some("osm") | None => osm::read_xml(text, self)?,
                Some("kml" | "Document" | "Folder" | "Placemark") => {
                    features::read_kml(text, self, notes)?
                }
                Some("gpx") => features::read_gpx(text, self)?,
                Some(_) => return Err(Fault::NotRead),
            },
            Some('[') if text.trim_start()[1..].trim_start().starts_with(['{', '[']) => {
                // A JSON list holds no roads, but may be refused for a plainer reason.
                source::check_json_nesting(text)?;
                return Err(Fault::NotRead);
            }
            _ => return table::read(text, self, notes).map(Parsed::Table),
        };
        Ok(Parsed::Lines(drawing.into()))
    }

    /// Reports how much is parsed, and gives the user the chance to stop.
    fn parsed(&self, done: usize, all: usize) -> Result<(), Fault> {
        self.budget.set_progress(Self::PARSING * (done as f32 / all.max(1) as f32).min(1.0));
        if self.budget.is_cancelled() { Err(Fault::Cancelled) } else { Ok(()) }
    }
}
