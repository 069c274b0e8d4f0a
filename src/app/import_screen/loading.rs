//! The reading that is done off the UI thread.

use std::path::PathBuf;
use std::sync::Arc;

use serde::{Deserialize, Serialize};
use tr::tr;

use super::sketch::Sketch;
use super::{Memory, Source};
use crate::field::Field;
use crate::import::wells::{Choices, Document, MappedTable, Note, Reading};
use crate::support::locale;

/// All that the user has chosen.
#[derive(Clone, Default, PartialEq, Serialize, Deserialize)]
#[serde(default)]
pub struct Request {
    pub choices: Choices,
    pub join: Option<PathBuf>,
}

impl Request {
    /// For choices that were recalled rather than made.
    fn reminder(&self) -> Note {
        let Choices { depot, operation, oil, filters, .. } = &self.choices;
        let joined = self.join.as_ref().and_then(|path| path.file_name());
        let defaults = [
            joined.map(|file| tr!("Second file: {file}", file = file.display())),
            depot.as_ref().map(|depot| tr!("Depot: {depot}", depot)),
            operation.map(|time| tr!("Operation time: {time}", time)),
            oil.map(|amount| tr!("Oil: {amount}", amount = locale::editable(amount))),
        ];
        let items =
            defaults.into_iter().flatten().chain(filters.iter().map(ToString::to_string)).collect();
        let text = tr!("The choices made for the last file with these columns were used again.");
        Note { items, is_warning: joined.is_some(), ..Note::info(text) }
    }
}

/// Kept between readings, so that a changed choice does not parse the files again.
#[derive(Clone)]
pub struct Files {
    pub document: Arc<Document>,
    joined: Option<(PathBuf, Arc<Document>)>,
    /// The field for which they hold newer values.
    pub known: Option<Arc<Field>>,
}

pub struct Loaded {
    pub files: Files,
    pub request: Request,
    pub reading: Reading,
    pub join_failure: Option<String>,
    pub sketch: Sketch,
    /// It has a second file, or a warning that the user has not yet seen for such a file.
    pub needs_a_look: bool,
}

impl Loaded {
    pub fn first(
        source: &Source,
        name: &str,
        memory: &Memory,
        known: Option<Arc<Field>>,
    ) -> Result<Self, String> {
        let document = match source {
            Source::File(path) => Document::open(path),
            Source::Pasted(text) => Document::from_text(name, text),
        };
        let files = Files {
            document: Arc::new(document.map_err(|error| error.to_string())?),
            joined: None,
            known,
        };
        let recalled = memory.recall(&files.document);
        let mut request = recalled.map(|entry| entry.request.clone()).unwrap_or_default();
        if files.known.is_some() {
            // The depot may have been moved since such a file was opened.
            request.choices.depot = None;
        }
        let mut loaded = Self::again(files, request);
        let is_new = |note: &Note| {
            note.is_warning && recalled.is_none_or(|entry| !entry.warnings.contains(&note.text))
        };
        // A second file that served last time may be out of date by now.
        loaded.needs_a_look = loaded.request.join.is_some()
            || loaded
                .reading
                .notes
                .iter()
                .any(|note| is_new(note) && (!loaded.is_clean() || note.is_about_reading()));
        if loaded.request != Request::default() {
            loaded.reading.notes.insert(0, loaded.request.reminder());
        }
        Ok(loaded)
    }

    pub fn again(mut files: Files, request: Request) -> Self {
        let mut join_failure = None;
        files.joined.take_if(|(path, _)| Some(&*path) != request.join.as_ref());
        if let (None, Some(path)) = (&files.joined, &request.join) {
            match Document::open(path) {
                Ok(document) => files.joined = Some((path.clone(), Arc::new(document))),
                Err(error) => join_failure = Some(error.to_string()),
            }
        }
        let joined = files.joined.as_ref().map(|(_, document)| &**document);
        let reading =
            Reading::of(&files.document, joined, files.known.as_deref(), &request.choices);
        Self {
            sketch: Sketch::of(&reading.field),
            files,
            request,
            reading,
            join_failure,
            needs_a_look: false,
        }
    }

    pub fn is_whole(&self) -> bool {
        self.reading.error.is_none() && self.join_failure.is_none()
    }

    fn is_clean(&self) -> bool {
        self.reading.sides.first().is_none_or(MappedTable::is_clean)
            && self.reading.field.depot.is_some()
            && self.files.known.is_none()
            && self.request == Request::default()
    }
}
