//! One file's part in a reading: its sheet, and the roles of its columns.

use std::collections::HashMap;
use std::sync::Arc;

use tr::tr;

use super::column::Column;
use super::guess::{self, Candidate};
use super::report::Report;
use super::role::Slot;
use super::table::Table;
use super::vocabulary::Header;
use super::{Choices, Document, Grid, Note, Problem, Role, Setting};
use crate::import::crs::Crs;
use crate::import::source::{Row, brief};
use crate::support::text::words;

#[derive(Debug)]
pub struct MappedTable {
    pub file: String,
    /// The sheets that have cells.
    pub sheets: Vec<String>,
    pub table: Arc<Table>,
    /// For each column.
    pub roles: Vec<Option<Role>>,
    /// The rows that pass the filters, as places in the table.
    pub kept: Vec<usize>,
    /// The slots that the user filled.
    pub(super) chosen: Vec<Slot>,
    pub(super) candidates: Vec<Candidate>,
}

impl MappedTable {
    /// On the sheet that is named, else on the first that best fills what `first` lacks.
    pub(super) fn new(
        document: &Document,
        sheet: Option<&str>,
        first: Option<&Self>,
        choices: &Choices,
    ) -> Result<Self, Problem> {
        let tables = document.tables();
        let sheets: Vec<String> = tables.iter().map(|table| table.sheet.clone()).collect();
        let on = |table: &Arc<Table>| {
            let mut side = Self {
                file: document.file.clone(),
                sheets: sheets.clone(),
                table: Arc::clone(table),
                roles: vec![None; table.headers.len()],
                kept: (0..table.rows.len()).collect(),
                chosen: Vec::new(),
                candidates: guess::candidates(table),
            };
            side.assign(choices);
            side
        };
        let Some(name) = sheet else {
            let wants_places = first.is_none_or(|first| !first.has_places());
            let worth = |side: &Self| {
                let has_places = side.has_places() && wants_places;
                let is_shown = !side.table.is_hidden;
                (is_shown && (has_places || side.has_stock()), has_places, side.has_stock(), is_shown, side.has(Slot::Id))
            };
            return tables
                .iter()
                .map(on)
                .min_by_key(|side| std::cmp::Reverse(worth(side)))
                .ok_or(Problem::NoWells);
        };
        let by_name = sheets
            .iter()
            .position(|own| own == name)
            .or_else(|| sheets.iter().position(|own| words(own) == words(name)));
        let index = by_name.or_else(|| name.parse::<usize>().ok()?.checked_sub(1));
        let missing = || Problem::NoSuchSheet { name: name.into(), sheets: sheets.clone() };
        index.and_then(|index| tables.get(index)).map(on).ok_or_else(missing)
    }

    /// The user's roles, then the surest guess for each slot that is still empty.
    fn assign(&mut self, choices: &Choices) {
        let mut settled = Vec::new();
        for (header, role) in choices.columns.iter().rev() {
            let Some(column) = self.table.column(header).filter(|at| !settled.contains(at)) else {
                continue;
            };
            settled.push(column);
            if let Some(role) = role.filter(|role| !self.has(role.slot())) {
                self.roles[column] = Some(role);
                self.chosen.push(role.slot());
            }
        }
        self.candidates.retain(|guess| !settled.contains(&guess.column));
        let has_chosen_stock = self.has_chosen(&Slot::STOCK);
        for &Candidate { column, role, .. } in &self.candidates {
            if !(self.has(role.slot()) || (has_chosen_stock && Slot::STOCK.contains(&role.slot())))
            {
                self.roles[column] = Some(role);
            }
        }
        self.keep_one_kind_of_place(choices);
        if self.has(Slot::Rate) && !has_chosen_stock {
            let is_lifetime =
                self.column(Slot::Oil).is_some_and(|oil| Header::new(oil.header()).is_cumulative());
            self.clear(|slot| is_lifetime && slot == Slot::Oil);
        }
    }

    /// Degrees need no question, so they come first, unless a grid was named.
    fn keep_one_kind_of_place(&mut self, choices: &Choices) {
        let wants_grid = match choices.grid {
            Some(Grid::Epsg(code)) => Crs::from_code(code).is_ok_and(|crs| !crs.is_in_degrees()),
            Some(Grid::Plane) => true,
            None => false,
        };
        let kinds: [&[Slot]; 3] = [&Slot::DEGREES, &[Slot::Position], &Slot::GRID];
        let worth = |kind: &&[Slot]| {
            let is_filled = |&slot: &Slot| {
                self.column(slot).is_some_and(|at| !guess::sample(&self.table, at.index).is_empty())
            };
            let is_wanted = *kind == Slot::GRID && (wants_grid || self.table.crs.is_some());
            std::cmp::Reverse((
                self.has_chosen(kind),
                kind.iter().all(is_filled),
                self.has_all(kind),
                is_wanted,
            ))
        };
        let best = kinds.into_iter().min_by_key(worth).unwrap_or_default();
        if self.has_all(best) || self.has_chosen(best) {
            self.clear(|slot| slot.is_place() && !best.contains(&slot));
        }
    }

    pub(super) fn clear(&mut self, is_unread: impl Fn(Slot) -> bool) {
        for role in &mut self.roles {
            role.take_if(|role| is_unread(role.slot()));
        }
    }

    pub(super) fn column(&self, slot: Slot) -> Option<Column<'_>> {
        let fits = |(index, role): (usize, &Option<Role>)| {
            Some((index, role.filter(|role| role.slot() == slot)?))
        };
        let (index, role) = self.roles.iter().enumerate().find_map(fits)?;
        Some(Column { side: self, index, role })
    }

    pub(super) fn has(&self, slot: Slot) -> bool {
        self.column(slot).is_some()
    }

    fn has_all(&self, slots: &[Slot]) -> bool {
        slots.iter().all(|&slot| self.has(slot))
    }

    pub(super) fn has_chosen(&self, slots: &[Slot]) -> bool {
        slots.iter().any(|slot| self.chosen.contains(slot))
    }

    pub(super) fn has_places(&self) -> bool {
        self.has(Slot::Position) || self.has_all(&Slot::DEGREES) || self.has_all(&Slot::GRID)
    }

    fn has_stock(&self) -> bool {
        Slot::STOCK.iter().any(|&slot| self.has(slot))
    }

    /// Whether its positions are given as easting and northing.
    pub fn is_on_grid(&self) -> bool {
        self.has_all(&Slot::GRID)
    }

    /// Whether every column that is read has its clean name.
    pub fn is_clean(&self) -> bool {
        let is_clean = |(role, header): (&Option<Role>, &String)| {
            role.is_none_or(|role| Role::from_key(header) == Some(role))
        };
        self.has(Slot::Id) && self.roles.iter().zip(&self.table.headers).all(is_clean)
    }

    pub fn rows(&self) -> impl Iterator<Item = &Row> {
        self.kept.iter().map(|&at| &self.table.rows[at])
    }

    /// The values in a column of the whole table with their counts, the commonest first.
    pub fn values(&self, column: usize) -> Vec<(&str, usize)> {
        let mut counts: HashMap<&str, usize> = HashMap::new();
        for row in &self.table.rows {
            *counts.entry(row.cell(column)).or_default() += 1;
        }
        let mut values: Vec<_> = counts.into_iter().collect();
        values.sort_unstable_by_key(|&(value, count)| (std::cmp::Reverse(count), value));
        values
    }

    /// Says which sheet and columns were taken, where there was a choice.
    pub(super) fn describe(&self, report: &mut Report) {
        report.notes.extend(self.table.notes.iter().cloned());
        if self.sheets.len() > 1 {
            let others =
                self.sheets.iter().filter(|&sheet| *sheet != self.table.sheet).cloned().collect();
            report.list(others, |_| {
                Note::info(tr!(
                    "Sheet “{sheet}” of {file} was read. Its other sheets:",
                    sheet = self.table.sheet,
                    file = self.file
                ))
                .set_by(Setting::Sheet)
            });
        }
        let named = self.roles.iter().zip(&self.table.headers);
        if self.is_clean() {
            // Among clean names, any other may be a misspelt one.
            let unread = named.filter(|(role, _)| role.is_none()).map(|(_, header)| header.clone());
            report.list(unread.collect(), |_| {
                Note::info(tr!("Columns of {file} that were not read:", file = self.file))
                    .set_by(Setting::Columns)
            });
        } else {
            let taken = named.filter_map(|(role, header)| {
                Some(format!("“{}” → {}", brief(header), role.as_ref()?.label()))
            });
            report.list(taken.collect(), |_| {
                Note::info(tr!("Columns taken from {file}:", file = self.file))
                    .set_by(Setting::Columns)
            });
        }
        for slot in [Slot::Oil, Slot::Rate, Slot::Operation] {
            let Some(taken) = self.column(slot).filter(|_| !self.chosen.contains(&slot)) else {
                continue;
            };
            let rivals = self
                .candidates
                .iter()
                .filter(|other| other.role.slot() == slot && other.column != taken.index);
            report.list(
                rivals.map(|other| self.table.headers[other.column].clone()).collect(),
                |_| {
                    Note::info(tr!(
                        "Several columns could be meant. “{taken}” was taken, and not:",
                        taken = taken.header()
                    ))
                    .set_by(Setting::Columns)
                },
            );
        }
    }
}
