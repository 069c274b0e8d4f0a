//! A file's tables, before any meaning is given to them. Formats are told by content.

use std::path::Path;
use std::sync::Arc;

use tr::tr;

use super::formats::features;
use super::table::Table;
use super::{Note, Problem, ReadError, benchmark};
use crate::field::{Field, Fleet};
use crate::import::gis::geopackage::is_geopackage;
use crate::import::gis::shapefile::{Shapefile, is_shapefile};
use crate::import::source::{self, Archive, SourceError};

/// How files start that could pass for text, but hold no table: PDF, RTF and a DXF drawing.
const OTHER_FORMATS: [&str; 4] = ["%PDF", "{\\rtf", "0\nSECTION", "0\r\nSECTION"];
/// The members of an archive that are read, the likeliest first.
const ENDINGS: [&str; 12] = [
    ".shp", ".gpkg", ".kml", ".geojson", ".gpx", ".xlsx", ".xls", ".ods", ".csv", ".tsv", ".json",
    ".txt",
];

#[derive(Debug)]
pub struct Document {
    /// The file's name, for messages.
    pub file: String,
    pub(super) field_name: String,
    pub(super) content: Content,
    pub(super) notes: Vec<Note>,
}

#[derive(Debug)]
pub(super) enum Content {
    Instance(Box<Field>, Fleet),
    /// At least one.
    Tables(Vec<Arc<Table>>),
}

impl Document {
    pub fn open(path: &Path) -> Result<Self, ReadError> {
        let text = |part: Option<&std::ffi::OsStr>| {
            part.unwrap_or(path.as_os_str()).to_string_lossy().into_owned()
        };
        let mut notes = Vec::new();
        let content = source::guarded(|| of_file(path, &mut notes))
            .map_err(|problem| problem.in_file(&path.display().to_string()))?;
        Ok(Self {
            file: text(path.file_name()),
            field_name: text(path.file_stem()),
            content,
            notes,
        })
    }

    /// Cells copied from a spreadsheet, or any text that a wells file could hold.
    pub fn from_text(name: &str, text: &str) -> Result<Self, ReadError> {
        let (file, mut notes) = (name.to_owned(), Vec::new());
        let content = source::guarded(|| of_text(text.as_bytes(), &mut notes))
            .map_err(|problem| problem.in_file(&file))?;
        Ok(Self { field_name: file.clone(), file, content, notes })
    }

    /// The headers of all its tables: what files from one source have in common.
    pub fn headers(&self) -> Vec<String> {
        self.tables().iter().flat_map(|table| table.headers.clone()).collect()
    }

    pub(super) fn tables(&self) -> &[Arc<Table>] {
        match &self.content {
            Content::Instance(..) => &[],
            Content::Tables(tables) => tables,
        }
    }
}

fn of_file(path: &Path, notes: &mut Vec<Note>) -> Result<Content, Problem> {
    let bytes = source::read_bytes(path)?;
    let is_part =
        |ending: &str| path.extension().is_some_and(|own| own.eq_ignore_ascii_case(ending));
    if ["shx", "dbf", "prj", "cpg"].into_iter().any(is_part) && path.with_extension("shp").exists()
    {
        return Err(Problem::PartOfShapefile);
    }
    if is_shapefile(&bytes) {
        let file = Shapefile::new(bytes, |extension| source::read_sibling(path, extension))?;
        return tables([features::read_shapefile(file, notes)?]);
    }
    let log =
        path.with_file_name(format!("{}-wal", path.file_name().unwrap_or_default().display()));
    if is_geopackage(&bytes) && log.metadata().is_ok_and(|about| about.len() > 0) {
        notes.push(Note::warning(tr!(
            "The file is open in another program, and its newest changes may be missing. Close it there, and open it again."
        )));
    }
    match of_database_or_workbook(&bytes)? {
        Some(content) => Ok(content),
        None if source::is_zip(&bytes) => of_zip(&bytes, notes),
        None => of_text(&bytes, notes),
    }
}

fn of_database_or_workbook(bytes: &[u8]) -> Result<Option<Content>, Problem> {
    if is_geopackage(bytes) {
        return tables(features::read_geopackage(bytes)?).map(Some);
    }
    let Some(sheets) = source::workbook(bytes)? else { return Ok(None) };
    tables(sheets.into_iter().map(Table::from_sheet).collect::<Result<Vec<_>, _>>()?).map(Some)
}

fn of_zip(bytes: &[u8], notes: &mut Vec<Note>) -> Result<Content, Problem> {
    let mut archive = Archive::open(bytes)?;
    let members: Vec<String> =
        ENDINGS.iter().flat_map(|ending| archive.names_ending(ending)).collect();
    let member = members.first().ok_or(Problem::UnknownFormat)?;
    let layers = archive.names_ending(".kml");
    if layers.contains(member) {
        return tables([features::read_kmz(&mut archive, notes)?]);
    } else if members.len() > 1 {
        notes.push(Note::warning(tr!(
            "The archive holds several files. Only {member} was read.",
            member
        )));
    }
    let bytes = archive.read(member)?;
    if !is_shapefile(&bytes) {
        return of_database_or_workbook(&bytes)?.map_or_else(|| of_text(&bytes, notes), Ok);
    }
    let file = Shapefile::new(bytes, |extension| archive.read_sibling(member, extension))?;
    tables([features::read_shapefile(file, notes)?])
}

fn of_text(bytes: &[u8], notes: &mut Vec<Note>) -> Result<Content, Problem> {
    let source::Text { text, guessed } = source::decode(bytes).map_err(|error| match error {
        SourceError::NotText => Problem::UnknownFormat,
        other => other.into(),
    })?;
    if let Some(encoding) = guessed {
        notes.push(Note::info(tr!(
            "The text was read as {encoding}. If accents look wrong, save the file as UTF-8.",
            encoding
        )));
    }
    let start = text.trim_start();
    let is_json_list = start
        .strip_prefix('[')
        .is_some_and(|rest| rest.trim_start().starts_with(['[', '{', ']', '"']));
    if OTHER_FORMATS.iter().any(|mark| start.starts_with(mark)) {
        Err(Problem::UnknownFormat)
    } else if start.starts_with('{') || is_json_list {
        tables([features::read_geojson(start, notes)?])
    } else if start.starts_with('<') {
        tables([features::read_xml(start, notes)?])
    } else if let Some(instance) = benchmark::read(&text) {
        let (field, fleet) = instance?;
        Ok(Content::Instance(field.into(), fleet))
    } else {
        let source::Delimited { separator, rows } = source::delimited(&text)?;
        tables([Table::from_rows(String::new(), rows, Some(separator))])
    }
}

fn tables(all: impl IntoIterator<Item = Table>) -> Result<Content, Problem> {
    let filled: Vec<_> =
        all.into_iter().filter(|table| !table.rows.is_empty()).map(Arc::new).collect();
    if filled.is_empty() { Err(Problem::NoWells) } else { Ok(Content::Tables(filled)) }
}
