//! The columns that say which period a row is for.

use std::collections::{BTreeSet, HashMap, HashSet};

use super::header::Header;
use super::measure::{self, MONTH, WEEK, YEAR};
use super::spelling::{DateOrder, Stamp};
use super::table::Table;
use super::{Choices, Problem, guess};
use crate::import::source::{Row, is_blank};

/// Dates of a well's life, which differ between its zones too.
const EVENTS: &str = "spud* compl* conclu* drill* perfor* perfur* permit* plug* aband* first \
    inici* termin* start updat* atualiz* actualiz* modif* creat* carga load* status";

#[derive(Debug, Default)]
pub struct Periods {
    pub columns: Vec<usize>,
    /// For each column.
    orders: Vec<DateOrder>,
    /// Whether some well has rows for several.
    pub is_series: bool,
}

impl Periods {
    /// The columns whose headers say so. With none, a column of dates or months that differ
    /// between the rows of one name, or one month for all, whatever it is called.
    pub fn of(table: &Table, free: &[usize], name: Option<usize>) -> Self {
        let differs = |column: usize| {
            let mut first = HashMap::new();
            let named = name.into_iter().flat_map(|name| {
                table.rows.iter().map(move |row| (row.cell(name), row.cell(column)))
            });
            let mut filled = named.filter(|(name, cell)| !name.is_empty() && !is_blank(cell));
            filled.any(|(name, cell)| *first.entry(name).or_insert(cell) != cell)
        };
        let header = |column: usize| Header::new(&table.headers[column]);
        let is_named = |&column: &usize| {
            header(column).is_period() && !guess::sample(table, column).is_empty()
        };
        let mut columns: Vec<usize> = free.iter().copied().filter(is_named).collect();
        let mut is_series = columns.iter().any(|&column| differs(column));
        if !is_series {
            let is_dated = |&column: &usize| {
                let cells = guess::sample(table, column);
                let stamp = |cell: &str| {
                    let is_number = cell.parse::<f64>().is_ok() && cell.len() != "202603".len();
                    ORDERS
                        .iter()
                        .find_map(|&order| Stamp::parse(cell, order))
                        .filter(|_| !is_number)
                };
                let is_month = |at: Stamp| at.year > 0 && at.month > 0 && at.day == 0;
                let is_one_month = || {
                    columns.is_empty()
                        && cells
                            .iter()
                            .all(|cell| *cell == cells[0] && stamp(cell).is_some_and(is_month))
                };
                !cells.is_empty()
                    && cells.iter().all(|cell| stamp(cell).is_some())
                    && !header(column).has(EVENTS)
                    && (differs(column) || is_one_month())
            };
            let found = free.iter().copied().find(is_dated);
            is_series = found.is_some_and(differs);
            columns.extend(found);
        }
        Self { orders: vec![DateOrder::Dmy; columns.len()], columns, is_series }
    }

    /// Settles whether day or month comes first, and asks only where that decides which is latest.
    pub fn settle_order(&mut self, table: &Table, choices: &Choices) -> Result<(), Problem> {
        for (order, &column) in self.orders.iter_mut().zip(&self.columns) {
            match date_order(table, column, choices, false) {
                Err(question) if self.is_series => return Err(question),
                found => *order = found.unwrap_or(*order),
            }
        }
        Ok(())
    }

    /// Its cells, to tell one period from another even where they cannot be read.
    pub fn cells<'a>(&self, row: &'a Row) -> Vec<&'a str> {
        self.columns.iter().map(|&column| row.cell(column)).collect()
    }

    /// From all the columns, as a year and a month may each have one.
    pub fn stamp(&self, table: &Table, row: &Row) -> Option<Stamp> {
        let parts = self.columns.iter().zip(&self.orders).filter_map(|(&column, &order)| {
            let cell = row.cell(column);
            Stamp::parse(cell, order).or_else(|| {
                let number = cell.parse().ok().filter(|number| (1..=366).contains(number))?;
                Some(match named_span(&table.headers[column]) {
                    Some(YEAR) => Stamp { year: 2000 + number, ..Stamp::default() },
                    Some(1.0) => Stamp { day: number, is_by_month: true, ..Stamp::default() },
                    span => Stamp {
                        month: number,
                        is_by_month: span == Some(MONTH),
                        ..Stamp::default()
                    },
                })
            })
        });
        let either = |own: i16, other: i16| if own == 0 { other } else { own };
        parts.reduce(|own, other| Stamp {
            year: either(own.year, other.year),
            month: either(own.month, other.month),
            day: either(own.day, other.day),
            is_by_month: own.is_by_month || other.is_by_month,
        })
    }

    /// The column that tells how many days a row covers, and those days. A single date tells
    /// nothing, nor does a year that each well has once: it may be the year it was drilled.
    pub fn span(&self, table: &Table) -> Option<(usize, f64)> {
        let mut seen = HashSet::new();
        let distinct = table.rows.iter().filter(|row| seen.insert(self.cells(row)));
        let stamps: BTreeSet<Stamp> = distinct.filter_map(|row| self.stamp(table, row)).collect();
        let named =
            self.columns.iter().filter_map(|&at| Some((at, named_span(&table.headers[at])?)));
        let named = named.min_by(|a, b| a.1.total_cmp(&b.1));
        let column = named.map(|(column, _)| column).or(self.columns.first().copied())?;
        let all = |test: fn(&Stamp) -> bool| !stamps.is_empty() && stamps.iter().all(test);
        let days = match named.map(|(_, days)| days) {
            Some(days) if days > 1.0 && days < YEAR => days,
            _ if all(|stamp| stamp.month == 0) => {
                (self.is_series || stamps.len() == 1).then_some(YEAR)?
            }
            _ if all(|stamp| stamp.day == 0 && stamp.is_by_month) => MONTH,
            _ if all(|stamp| stamp.day == 0 && stamp.month <= 4) => YEAR / 4.0,
            _ if all(|stamp| stamp.day == 0) => WEEK,
            _ if self.is_series => spacing(&stamps)?,
            _ if all(|stamp| stamp.day == 1)
                && Header::new(&table.headers[column]).has("prod* report* period* ref*") =>
            {
                MONTH
            }
            _ => return None,
        };
        Some((column, days))
    }
}

const ORDERS: [DateOrder; 2] = [DateOrder::Dmy, DateOrder::Mdy];

/// The shortest period that a header names: a month for `Month/Year`.
fn named_span(header: &str) -> Option<f64> {
    let header = Header::new(header);
    let long_words = header.words().iter().filter(|word| word.len() > 1);
    long_words.filter_map(|word| measure::period_of(word, false)).min_by(f64::total_cmp)
}

/// The period of dates that follow each other at even steps.
fn spacing(stamps: &BTreeSet<Stamp>) -> Option<f64> {
    let date = |at: &Stamp| jiff::civil::Date::new(at.year, at.month as i8, at.day as i8).ok();
    let dates: Vec<_> = stamps.iter().filter_map(date).collect();
    match dates.windows(2).map(|pair| (pair[1] - pair[0]).get_days()).min()? {
        1 => Some(1.0),
        7 => Some(WEEK),
        28..=31 => Some(MONTH),
        89..=92 => Some(YEAR / 4.0),
        365 | 366 => Some(YEAR),
        _ => None,
    }
}

/// The user's order, else the one in which more cells are dates, else the one that makes each the
/// first of a month. Where none tells, it is asked if `is_exact` or if the dates sort differently.
pub fn date_order(
    table: &Table,
    column: usize,
    choices: &Choices,
    is_exact: bool,
) -> Result<DateOrder, Problem> {
    if let Some(order) = choices.date_order {
        return Ok(order);
    }
    let cells: BTreeSet<&str> = table.rows.iter().map(|row| row.cell(column)).collect();
    let [day_first, month_first] = ORDERS.map(|order| {
        let read = cells.iter().filter_map(|&cell| Some((Stamp::parse(cell, order)?, cell)));
        let mut sorted: Vec<_> = read.collect();
        sorted.sort_unstable();
        sorted
    });
    let worth = |read: &[(Stamp, &str)]| {
        (read.len(), read.len() > 1 && read.iter().all(|(stamp, _)| stamp.day == 1))
    };
    let mut pairs = day_first.iter().zip(&month_first);
    match worth(&day_first).cmp(&worth(&month_first)) {
        std::cmp::Ordering::Less => Ok(DateOrder::Mdy),
        std::cmp::Ordering::Greater => Ok(DateOrder::Dmy),
        _ => match pairs.find(|(one, other)| one.1 != other.1 || (is_exact && one != other)) {
            Some(((_, cell), _)) => Err(Problem::WhichDateOrder {
                column: table.headers[column].clone(),
                value: (*cell).into(),
            }),
            None => Ok(DateOrder::Dmy),
        },
    }
}
