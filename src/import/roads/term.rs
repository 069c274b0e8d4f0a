//! The types and surfaces of a file's lines, as the planner is shown them.

use tr::tr;

use crate::import::source::brief;
use crate::support::text::folded;
use crate::travel::LineType;

/// Values that one sentence lists.
const MOST_LISTED: usize = 8;

/// A value that decides what some lines are.
#[derive(Clone, Debug, PartialEq)]
pub struct Term {
    pub column: String,
    pub value: String,
    pub lines: usize,
    /// Neither the vocabulary nor the planner explains it.
    pub is_unknown: bool,
    pub is_surface: bool,
    pub taken_as: LineType,
}

impl Term {
    /// What a [`LineTypes`] knows it by.
    pub fn key(&self) -> String {
        format!("{}:{}", self.column, self.value)
    }

    /// For people.
    pub fn label(&self) -> String {
        match self.column.as_str() {
            "" => tr!("no type, {value}", value = self.value),
            column => format!("{}: {}", brief(column), brief(&self.value)),
        }
    }

    /// Whether `key` is `VALUE` or `COLUMN:VALUE` for it.
    pub fn is_named(&self, key: &str) -> bool {
        [folded(&self.key()), folded(&self.value)].contains(&folded(key.trim()))
    }

    /// `type: Flowline (3), type: Fence (1)`, the commonest first.
    pub(super) fn list<'a>(terms: impl Iterator<Item = &'a Self>) -> String {
        let mut terms: Vec<&Self> = terms.collect();
        terms.sort_by_key(|term| std::cmp::Reverse(term.lines));
        let named = terms.iter().map(|it| format!("{} ({})", it.label(), it.lines));
        crate::field::listing::first_of(named, MOST_LISTED, ", ")
    }
}

/// What was done with the values that are not known.
pub fn unknown_notes(terms: &[Term]) -> Vec<String> {
    let list = |is_meant: fn(&Term) -> bool| {
        let list = Term::list(terms.iter().filter(|term| term.is_unknown && is_meant(term)));
        Some(list).filter(|list| !list.is_empty())
    };
    let driven = list(|term| !term.is_surface && term.taken_as != LineType::NoRoad)
        .map(|list| tr!("Lines of a type that is not known are driven as roads: {list}.", list));
    let left_out = list(|term| term.taken_as == LineType::NoRoad)
        .map(|list| tr!("Lines of a type that is not known are left out: {list}.", list));
    let surfaces = list(|term| term.is_surface)
        .map(|list| tr!("A surface that is not known counts as dirt: {list}.", list));
    [driven, left_out, surfaces].into_iter().flatten().collect()
}
