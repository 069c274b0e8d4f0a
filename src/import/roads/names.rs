//! The names in a table, matched to the places of a field.

use std::collections::HashMap;

use tr::tr;

use super::Fault;
use crate::field::Field;
use crate::import::source::Row;
use crate::support::text::folded;

/// Numbers names in the order that they come, spelled as the field spells them.
pub struct Names<'a> {
    field: &'a Field,
    /// The field's names by their folded form; `None` where two share one.
    places: HashMap<String, Option<&'a str>>,
    numbers: HashMap<&'a str, usize>,
    in_order: Vec<String>,
    /// The first name that the table spells otherwise, and the field's spelling.
    respelled: Option<(&'a str, &'a str)>,
}

impl<'a> Names<'a> {
    pub fn new(field: &'a Field) -> Self {
        let mut places = HashMap::new();
        for (id, _) in field.places() {
            places.entry(folded(id)).or_insert(Some(id)).take_if(|other| *other != id);
        }
        Self { field, places, numbers: HashMap::new(), in_order: Vec::new(), respelled: None }
    }

    pub fn is_place(&self, name: &str) -> bool {
        self.places.contains_key(&folded(name))
    }

    pub fn count(&self) -> usize {
        self.in_order.len()
    }

    pub fn number(&mut self, row: &'a Row, column: usize) -> Result<usize, Fault> {
        let written = row.cell(column);
        if written.is_empty() {
            return Err(Fault::NoName { row: row.number });
        }
        let name = self.places.get(&folded(written)).copied().flatten().unwrap_or(written);
        if name != written {
            self.respelled.get_or_insert((written, name));
        }
        Ok(*self.numbers.entry(name).or_insert_with(|| {
            self.in_order.push(name.into());
            self.in_order.len() - 1
        }))
    }

    /// The names in order, if any is a well's.
    pub fn finish(self, notes: &mut Vec<String>) -> Result<Vec<String>, Fault> {
        notes.extend(self.respelled.map(|(written, name)| {
            tr!(
                "Letter case and accents are ignored: “{written}” is taken to be {name}.",
                written,
                name
            )
        }));
        let wells = self.field.wells.iter().map(|well| well.id.as_str());
        let missing: Vec<&str> = wells.filter(|id| !self.numbers.contains_key(id)).collect();
        match missing.first() {
            Some(_) if missing.len() == self.field.wells.len() => return Err(Fault::NoWellListed),
            Some(first) => notes.push(tr!(
                "The table does not name well {first}, so it has no road."
                    | "The table does not name {n} wells, the first being {first}, so they have no road." % missing.len(),
                first
            )),
            None => {}
        }
        Ok(self.in_order)
    }
}
