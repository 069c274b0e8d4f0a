//! The `.morplan` file: a project and its log as one JSON object.

use std::borrow::Cow;
use std::fs::File;
use std::io::Read;
use std::path::Path;

use encoding_rs::UTF_8;
use serde::{Deserialize, Serialize};

use super::Project;
use super::error::{Fault, OpenError};
use super::stored_log::StoredLog;
use super::version_1::Remainder;
use crate::day::{DayPlan, Settings};
use crate::support::Budget;
use crate::support::atomic_file::{self, WriteError};

/// Without the dot.
pub const EXTENSION: &str = "morplan";
pub(super) const VERSION: u64 = 2;
pub(super) const MOST_BYTES: u64 = 500_000_000;
const FORMAT: &str = "morplan";

/// What every version has, so that a newer file is told from a damaged one.
#[derive(Deserialize)]
struct Header {
    format: Option<String>,
    version: Option<u64>,
}

#[derive(Serialize, Deserialize)]
struct Document<'a> {
    format: String,
    version: u64,
    project: Project,
    #[serde(default)]
    log: StoredLog<'a>,
}

/// By its extension or, if it has been renamed, by how it starts.
pub fn is_project(path: &Path) -> bool {
    const OPENING: &str = r#"{"format":"morplan""#;
    const ROOM_FOR_SPACES: u64 = 128;
    let starts_like_one = || {
        let mut start = Vec::new();
        let read =
            File::open(path).and_then(|file| file.take(ROOM_FOR_SPACES).read_to_end(&mut start));
        read.is_ok() && UTF_8.decode(&start).0.replace(char::is_whitespace, "").starts_with(OPENING)
    };
    // Peeking into a pipe would eat its first bytes.
    path.extension().is_some_and(|extension| extension.eq_ignore_ascii_case(EXTENSION))
        || (path.is_file() && starts_like_one())
}

/// Saves whole or not at all.
pub fn save(path: &Path, project: &Project) -> Result<(), WriteError> {
    let log = StoredLog::of(project);
    let document =
        Document { format: FORMAT.into(), version: VERSION, project: project.clone(), log };
    let mut bytes =
        serde_json::to_vec(&document).map_err(|cause| WriteError::at(path)(cause.into()))?;
    bytes.push(b'\n');
    atomic_file::replace(path, &bytes)
}

/// With the current day's plan, if it has one. That is checked again, which measures travel, and
/// is stale unless [`Project::matches`] it.
pub fn open(path: &Path, budget: &Budget) -> Result<(Project, Option<DayPlan>), OpenError> {
    read(path)
        .and_then(|bytes| parse(&bytes, budget))
        .map_err(|fault| OpenError { path: path.into(), fault })
}

fn read(path: &Path) -> Result<Vec<u8>, Fault> {
    let file = File::open(path)?;
    if file.metadata()?.len() > MOST_BYTES {
        return Err(Fault::TooLarge);
    }
    let mut bytes = Vec::new();
    file.take(MOST_BYTES).read_to_end(&mut bytes)?;
    Ok(bytes)
}

/// [`open`], for a file that is already in memory.
pub fn parse(bytes: &[u8], budget: &Budget) -> Result<(Project, Option<DayPlan>), Fault> {
    let text = decode(bytes)?;
    let header: Header = serde_json::from_str(&text)?;
    match (header.format.as_deref(), header.version) {
        (Some(FORMAT), Some(1..=VERSION)) => {}
        (Some(FORMAT), Some(newer)) if newer > VERSION => return Err(Fault::Newer(newer)),
        _ => return Err(Fault::NotAProject),
    }
    let Document { mut project, log, .. } = serde_json::from_str(&text)?;
    project.field.validate()?;
    project.fleet.validate()?;
    project.routing.validate()?;
    if !Settings::is_time_limit(project.settings.time_limit_s) {
        return Err(Fault::TimeLimit(project.settings.time_limit_s));
    }
    if header.version == Some(1) {
        let plan = serde_json::from_str::<Remainder>(&text)?.migrate(&mut project, budget)?;
        return Ok((project, plan));
    }
    project.log = log.into_log(&project)?;
    if project.week.as_ref().is_some_and(|week| !week.dates.is_sorted_by(|a, b| a < b)) {
        return Err(Fault::LostInputs);
    }
    let saved = project.log.get(project.date).and_then(|entry| entry.plan.as_ref());
    let plan = saved.map(|plan| plan.restore(None, budget)).transpose()?;
    Ok((project, plan))
}

/// Goes by a byte order mark, since a text editor may add one or save as UTF-16.
fn decode(bytes: &[u8]) -> Result<Cow<'_, str>, Fault> {
    let (text, _, is_malformed) = UTF_8.decode(bytes);
    match text.trim_start().chars().next() {
        None => Err(Fault::Empty),
        Some('{') if is_malformed => Err(Fault::NotUnicode),
        Some('{') => Ok(text),
        Some(_) => Err(Fault::NotAProject),
    }
}
