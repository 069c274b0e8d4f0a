//! Whole files, each with one kind of trouble. All wells are synthetic.

mod containers;
mod datums;
mod dialects;
mod formats;
mod joins;
mod limits;
mod meaning;
mod newer;
mod positions;
mod rows;
mod rules;
mod tables;
mod values;

use super::*;
use crate::field::Stock;
use crate::import::fixtures::{Shapes, zipped};

fn read_with(text: &str, choices: &Choices) -> Reading {
    Reading::new(&Document::from_text("wells.csv", text).unwrap(), None, choices)
}

fn read(text: &str) -> Reading {
    read_with(text, &Choices::default())
}

fn open(bytes: &[u8]) -> Result<Document, Problem> {
    let file = tempfile::NamedTempFile::new().unwrap();
    std::fs::write(&file, bytes).unwrap();
    Document::open(file.path()).map_err(|error| error.problem)
}

fn read_bytes(bytes: &[u8]) -> Reading {
    Reading::new(&open(bytes).unwrap(), None, &Choices::default())
}

/// An OpenDocument spreadsheet with these `table:table-row` elements.
fn ods(rows: &str) -> Vec<u8> {
    let content = format!(
        r#"<office:document-content><office:body><office:spreadsheet><table:table table:name="Wells">{rows}</table:table></office:spreadsheet></office:body></office:document-content>"#
    );
    zipped(&[
        ("mimetype", b"application/vnd.oasis.opendocument.spreadsheet"),
        ("META-INF/manifest.xml", b"<manifest:manifest/>"),
        ("content.xml", content.as_bytes()),
    ])
}

fn filter(header: &str, value: &str) -> Filter {
    Filter::new(header, Comparison::Equal, value)
}

impl Reading {
    #[track_caller]
    fn whole(&self) -> &Field {
        assert!(self.error.is_none(), "{:?}", self.error);
        &self.field
    }

    #[track_caller]
    fn problem(&self) -> &Problem {
        &self.error.as_ref().unwrap().problem
    }

    #[track_caller]
    fn ids(&self) -> Vec<&str> {
        self.whole().wells.iter().map(|well| well.id.as_str()).collect()
    }

    #[track_caller]
    fn places(&self) -> Vec<[f64; 2]> {
        self.whole().wells.iter().map(|well| well.position.written()).collect()
    }

    /// Each well's volume or oil per day.
    #[track_caller]
    fn oil(&self) -> Vec<Option<f64>> {
        let amount = |stock| match stock {
            Stock::Unknown => None,
            Stock::Fixed(oil) => Some(oil.amount()),
            Stock::Refilling(refill) => Some(refill.per_day.amount()),
        };
        self.whole().wells.iter().map(|well| amount(well.stock)).collect()
    }

    #[track_caller]
    fn note(&self, words: &str) -> &Note {
        let found = self.notes.iter().find(|note| note.text.contains(words));
        found.unwrap_or_else(|| panic!("no note with {words:?} in {:#?}", self.notes))
    }

    fn warnings(&self) -> Vec<&str> {
        self.notes.iter().filter(|note| note.is_warning).map(|note| &*note.text).collect()
    }

    /// The row and the column of each bad value.
    #[track_caller]
    fn faults(&self) -> Vec<(usize, &str)> {
        self.problem().faults().iter().map(|fault| (fault.row, fault.column.as_str())).collect()
    }
}
