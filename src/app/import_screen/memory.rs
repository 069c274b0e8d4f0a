//! Choices remembered by a file's headers, for the next file from the same source.

use serde::{Deserialize, Serialize};

use super::loading::{Loaded, Request};
use crate::import::wells::{Document, Role};

/// Kinds of file that are remembered.
const KINDS: usize = 40;

/// The newest first.
#[derive(Clone, Default, Serialize, Deserialize)]
#[serde(transparent)]
pub struct Memory(Vec<Entry>);

#[derive(Clone, Serialize, Deserialize)]
pub(super) struct Entry {
    headers: Vec<String>,
    pub request: Request,
    /// Those that the user saw, and opened the field all the same.
    pub warnings: Vec<String>,
}

impl Memory {
    pub(super) fn recall(&self, document: &Document) -> Option<&Entry> {
        let headers = document.headers();
        self.0.iter().find(|entry| entry.headers == headers)
    }

    pub(super) fn keep(&mut self, loaded: &Loaded) {
        let headers = loaded.files.document.headers();
        // All clean files share their headers, which so say nothing of where one came from.
        if headers.iter().all(|header| Role::from_key(header).is_some()) {
            return;
        }
        let mut request = loaded.request.clone();
        // The next file's bad rows are other rows, and must be seen.
        request.choices.skip_bad_rows = false;
        if loaded.files.known.is_some() {
            // An update says nothing of where the depot is when such a file is opened.
            let earlier = self.recall(&loaded.files.document);
            request.choices.depot = earlier.and_then(|entry| entry.request.choices.depot.clone());
        }
        let warnings = loaded
            .reading
            .notes
            .iter()
            .filter(|note| note.is_warning)
            .map(|note| note.text.clone());
        self.0.retain(|entry| entry.headers != headers);
        self.0.insert(0, Entry { headers, request, warnings: warnings.collect() });
        self.0.truncate(KINDS);
    }
}
