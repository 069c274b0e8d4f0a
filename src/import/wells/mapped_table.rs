//! One file's part in a reading: its sheet, and the roles of its columns.

use std::collections::HashMap;
use std::sync::Arc;

use super::column::Column;
use super::guess::{self, Candidate};
use super::header::Header;
use super::measure::{Measure, PRODUCTION, STOCK};
use super::periods::Periods;
use super::role::Slot;
use super::table::Table;
use super::word_lists::BOTTOM;
use super::{Choices, Document, Grid, Problem, Role};
use crate::field::OilUnit;
use crate::import::crs::Crs;
use crate::import::source::Row;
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
    /// The guesses for the columns that the user left alone.
    pub(super) candidates: Vec<Candidate>,
    /// The rows that a filter other than `=` left out.
    pub(super) excluded: Vec<usize>,
    pub(super) periods: Periods,
    /// The column that tells the period of each row, and that period's days.
    pub(super) span: Option<(usize, f64)>,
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
                excluded: Vec::new(),
                periods: Periods::default(),
                span: None,
            };
            side.assign(choices);
            side
        };
        let Some(name) = sheet else {
            let wants_places = first.is_none_or(|first| !first.has_places());
            let worth = |side: &Self| {
                let has_places = side.has_places() && wants_places;
                let is_shown = !side.table.is_hidden;
                (
                    is_shown && (has_places || side.has_stock()),
                    has_places,
                    side.has_stock(),
                    is_shown,
                    side.has(Slot::Id),
                )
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
        for guess in &self.candidates {
            let (column, role) = (guess.column, guess.meaning.role);
            if !(self.has(role.slot()) || (has_chosen_stock && Slot::STOCK.contains(&role.slot())))
            {
                self.roles[column] = Some(role);
            }
        }
        self.keep_one_kind_of_place(choices);
    }

    /// Whether a column has no role, and the user has not said to leave it unread.
    pub(super) fn is_free(&self, column: usize, choices: &Choices) -> bool {
        let is_named = |(header, _): &(String, _)| self.table.column(header) == Some(column);
        self.roles[column].is_none() && !choices.columns.iter().any(is_named)
    }

    /// Finds the columns of periods. A volume in a table of months is a month's oil, and a volume
    /// that may be anything yields to a rate.
    pub(super) fn settle_periods(&mut self, choices: &Choices) -> Result<(), Problem> {
        let free: Vec<usize> =
            (0..self.roles.len()).filter(|&at| self.is_free(at, choices)).collect();
        // Wells with no names are told apart by where they are.
        let naming =
            self.column(Slot::Id).or_else(|| self.columns().find(|it| it.role.slot().is_place()));
        self.periods = Periods::of(&self.table, &free, naming.map(|column| column.index));
        self.periods.settle_order(&self.table, choices)?;
        self.span = self.periods.span(&self.table);
        let Some((oil, guess)) = self.column(Slot::Oil).and_then(|oil| Some((oil, oil.guess()?)))
        else {
            return Ok(());
        };
        let (header, measure) = (Header::new(oil.header()), Measure::of(&guess.wording));
        let is_produced = self.is_production(&header);
        let is_waiting = header.has(STOCK) || oil.header() == oil.role.key();
        let days = self.span.map(|(_, days)| days).filter(|&days| days > 1.0 || is_produced);
        let rate = days.filter(|_| !is_waiting && !measure.is_cumulative).zip(oil.role.oil_unit());
        let (at, has_rate) = (oil.index, self.has(Slot::Rate));
        let is_rate_sure = self
            .column(Slot::Rate)
            .and_then(Column::guess)
            .is_some_and(|rate| !Measure::of(&rate.wording).is_doubtful());
        match rate {
            Some((days, unit)) if !has_rate => self.roles[at] = Some(Role::rate(unit, days)),
            Some(_) => self.roles[at] = None,
            None if (has_rate && measure.is_cumulative)
                || (is_rate_sure && (measure.is_doubtful() || is_produced)) =>
            {
                self.roles[at] = None
            }
            None => {}
        }
        Ok(())
    }

    /// Whether the oil under that header was produced over some time, rather than waits at the well.
    pub(super) fn is_production(&self, oil: &Header) -> bool {
        let counts_days = |header: &String| {
            let header = Header::new(header);
            header.has("days dias jours")
                && header.is_only(&["days dias jours on online", PRODUCTION])
        };
        let mut periods =
            self.periods.columns.iter().map(|&at| Header::new(&self.table.headers[at]));
        oil.has(PRODUCTION)
            || periods.any(|header| header.has(PRODUCTION))
            || self.table.headers.iter().any(counts_days)
    }

    /// Gives `unit` to the columns of oil that state none.
    pub(super) fn assume_unit(&mut self, unit: OilUnit) {
        for guess in self.candidates.iter().filter(|guess| !Measure::of(&guess.wording).is_stated())
        {
            let role = &mut self.roles[guess.column];
            *role = role.map(|role| if unit == OilUnit::Bbl { role.in_unit(unit) } else { role });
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
            let says = |list: &str| {
                let mut columns = kind.iter().filter_map(|&slot| self.column(slot));
                columns.any(|column| Header::new(column.header()).has(list))
            };
            std::cmp::Reverse((
                self.has_chosen(kind),
                kind.iter().all(is_filled),
                self.has_all(kind),
                is_wanted,
                !says(BOTTOM),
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
        self.columns().find(|column| column.role.slot() == slot)
    }

    /// All that have a role.
    pub(super) fn columns(&self) -> impl Iterator<Item = Column<'_>> {
        let roles = self.roles.iter().enumerate();
        roles.filter_map(|(index, role)| Some(Column { side: self, index, role: (*role)? }))
    }

    /// Whether that column decided which rows count, or what their oil is.
    pub fn tells_period(&self, column: usize) -> bool {
        (self.is_series() || self.span.is_some()) && self.periods.columns.contains(&column)
    }

    /// Whether some well has rows for several periods.
    pub fn is_series(&self) -> bool {
        self.periods.is_series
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

    pub(super) fn has_stock(&self) -> bool {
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
}
