//! The backgrounds that the user chose. They are kept with the preferences and never in a project,
//! so that a file from someone else cannot send the program to a server.

use serde::{Deserialize, Serialize};

use crate::field::{Metres, Position};
use crate::import::imagery::{Source, Strength};

/// A field is known by its place: its name and its file change, and any project can claim a name.
const SAME_FIELD: Metres = Metres(5_000.0);
const MOST_FIELDS: usize = 50;

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Choice {
    pub source: Source,
    /// As it was typed. If empty, the source's own serves.
    #[serde(default)]
    pub credit: String,
    #[serde(default)]
    pub strength: Strength,
}

#[derive(Clone, Default, Serialize, Deserialize)]
#[serde(default)]
pub struct Backgrounds {
    /// By the middle of each field, newest first.
    fields: Vec<(Position, Choice)>,
    /// The last with an address that was typed, to be offered again.
    pub last_typed: Option<Choice>,
    /// In pictures and drivers' pages.
    pub is_exported: bool,
}

impl Backgrounds {
    pub fn at(&self, middle: Position) -> Option<&Choice> {
        self.fields.iter().find(|(other, _)| is_same(middle, *other)).map(|(_, choice)| choice)
    }

    pub fn set(&mut self, middle: Position, choice: Option<Choice>) {
        self.fields.retain(|(other, _)| !is_same(middle, *other));
        self.fields.splice(..0, choice.map(|choice| (middle, choice)));
        self.fields.truncate(MOST_FIELDS);
    }
}

fn is_same(middle: Position, other: Position) -> bool {
    middle.is_on_globe() && other.is_on_globe() && middle.distance_to(other) < SAME_FIELD
}
