//! What a reading has to tell: notes on what was taken, and the rows that cannot be read.

use std::fmt;

use tr::tr;

use super::{Filter, Setting};
use crate::field::limits;
use crate::import::source::brief;
use crate::support::locale;

/// Items of a list that are spelled out in a sentence.
const LISTED: usize = 8;

#[derive(Clone, Debug, PartialEq)]
pub struct Note {
    /// Something may be wrong; otherwise the note only says what was taken.
    pub is_warning: bool,
    pub text: String,
    /// All the wells, rows or columns that it is about.
    pub items: Vec<String>,
    pub setting: Option<Setting>,
    /// The filters that would leave out the rows that it is about.
    pub offer: Vec<Filter>,
}

impl Note {
    pub fn info(text: String) -> Self {
        Self { is_warning: false, text, items: Vec::new(), setting: None, offer: Vec::new() }
    }

    pub fn warning(text: String) -> Self {
        Self { is_warning: true, ..Self::info(text) }
    }

    /// Whether it has more items than it shows as a sentence.
    pub fn is_cut_short(&self) -> bool {
        self.items.len() > LISTED
    }

    /// Whether another choice would read the file's rows or columns otherwise.
    pub fn is_about_reading(&self) -> bool {
        use Setting::{Columns, Grid, HiddenRows, Periods};
        !self.offer.is_empty()
            || matches!(self.setting, Some(Columns | Grid | HiddenRows | Periods))
    }

    pub(super) fn set_by(self, setting: Setting) -> Self {
        Self { setting: Some(setting), ..self }
    }
}

/// The text, and the first few items.
impl fmt::Display for Note {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self.items.is_empty() {
            true => f.write_str(&self.text),
            false => write!(f, "{} {}", self.text, first_of(&self.items, LISTED)),
        }
    }
}

/// `A; B; C and 12 more`.
pub(super) fn first_of(items: &[String], most: usize) -> String {
    crate::field::listing::first_of(items.iter().map(|item| brief(item)), most, "; ")
}

/// A cell that cannot be read.
#[derive(Clone, Debug, PartialEq)]
pub struct Fault {
    pub file: String,
    pub row: usize,
    pub column: String,
    pub value: String,
    pub cause: Cause,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Cause {
    ExtraCells,
    NoPosition,
    Latitude,
    Longitude,
    Position,
    Coordinate,
    Oil,
    Duration,
    Date,
    Days,
    Visit,
    Clock,
    Hours,
    WaterCut,
}

impl Cause {
    fn remedy(self) -> String {
        match self {
            Self::ExtraCells => tr!(
                "The row has more cells than the header. Put quotation marks around any value that holds the separator."
            ),
            Self::NoPosition => tr!("The position is missing. Fill it in, or remove the row."),
            Self::Latitude => tr!("Give a latitude from -90 to 90, such as -5.0943 or 5°05'39\"S."),
            Self::Longitude => {
                tr!("Give a longitude from -180 to 180, such as -37.1868 or 37°11'12\"W.")
            }
            Self::Position => tr!("Give a latitude and a longitude, such as -5.0943, -37.1868."),
            Self::Coordinate => tr!("Give a number that lies within the coordinate system."),
            Self::Oil => tr!(
                "Give the oil as a number from 0 to {most}, or leave the cell empty.",
                most = locale::number(limits::WELL_OIL, 0)
            ),
            Self::Duration => tr!(
                "Give a time from 0 to {most} minutes, such as 45, 0:45 or 1 h 30 min.",
                most = locale::number(limits::SHIFT.0, 0)
            ),
            Self::Date => tr!(
                "Give a date, such as 2026-03-02, with day and month in the same order in every row."
            ),
            Self::Days => tr!("Give a whole number of days, 1 or more."),
            Self::Visit => tr!("Write may, must or skip, or leave the cell empty."),
            Self::Clock => tr!("Give a time of day, such as 07:30, or 01:10 +1 on the next day."),
            Self::Hours => {
                tr!("It closes before it opens. Write a time on the next day as 01:10 +1.")
            }
            Self::WaterCut => tr!("Give the water cut as a percentage from 0 to below 100."),
        }
    }
}

impl fmt::Display for Fault {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&tr!(
            "{file}, row {row}, column “{column}”, value “{value}”: {remedy}",
            file = self.file,
            row = self.row,
            column = brief(&self.column),
            value = brief(&self.value),
            remedy = self.cause.remedy()
        ))
    }
}

#[derive(Debug, Default)]
pub(super) struct Report {
    pub notes: Vec<Note>,
    pub faults: Vec<Fault>,
}

impl Report {
    pub fn say(&mut self, note: Note) {
        if !self.notes.contains(&note) {
            self.notes.push(note);
        }
    }

    /// Says the note made from the count of `items`, unless there are none.
    pub fn list(&mut self, items: Vec<String>, note: impl FnOnce(usize) -> Note) {
        if !items.is_empty() {
            let note = note(items.len());
            self.say(Note { items, ..note });
        }
    }
}
