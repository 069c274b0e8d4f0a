//! Which rows of a table are kept: those that pass the filters and are wells.

use std::collections::HashMap;

use tr::tr;

use super::header::Header;
use super::report::Report;
use super::role::Slot;
use super::spelling::{self, DateOrder, Stamp};
use super::{Choices, Comparison, Filter, MappedTable, Note, Problem, Setting, periods};
use crate::import::source::{DecimalMark, Number, Row, brief, is_blank};
use crate::support::locale;
use crate::support::text::words;

/// The filters on one column.
struct Sieve<'a> {
    filters: Vec<&'a Filter>,
    mark: DecimalMark,
    order: DateOrder,
}

impl<'a> Sieve<'a> {
    fn new(
        side: &MappedTable,
        column: usize,
        filters: Vec<&'a Filter>,
        choices: &Choices,
    ) -> Result<Self, Problem> {
        let mut sieve = Self { filters, mark: DecimalMark::Point, order: DateOrder::Dmy };
        let ordered = || sieve.filters.iter().filter(|filter| filter.comparison.is_ordered());
        if let Some(&filter) =
            ordered().find(|filter| sieve.compare(&filter.value, &filter.value).is_none())
        {
            return Err(Problem::NotOrdered(filter.clone()));
        }
        let is_ordered = ordered().next().is_some();
        let cells = || side.table.rows.iter().map(|row| row.cell(column));
        let shown = || DecimalMark::shown_by(cells().filter_map(Number::parse));
        let usual =
            if side.table.separator == Some(';') { DecimalMark::Comma } else { DecimalMark::Point };
        sieve.mark = choices.decimal.or_else(shown).unwrap_or(usual);
        if is_ordered {
            sieve.order = periods::date_order(&side.table, column, choices, true)?;
        }
        Ok(sieve)
    }

    /// As two numbers, or two dates or months. A filter's own `1.234` has a decimal point.
    fn compare(&self, cell: &str, value: &str) -> Option<std::cmp::Ordering> {
        let number = |text| Number::parse(text).map(|number| number.value(self.mark));
        let typed = if cell == value { number(value) } else { value.parse().ok() };
        let numbers = number(cell).zip(typed.or_else(|| number(value)));
        let stamps = || Stamp::parse(cell, self.order).zip(Stamp::parse(value, self.order));
        match numbers {
            Some((cell, value)) => cell.partial_cmp(&value),
            None => stamps().and_then(|(cell, value)| cell.compare(value)),
        }
    }

    fn equals(&self, cell: &str, value: &str) -> bool {
        match (Number::parse(cell), Number::parse(value)) {
            // A float would take two long well numbers for one.
            (Some(_), Some(_)) if cell.len() < 16 => {
                self.compare(cell, value).is_some_and(|order| order.is_eq())
            }
            _ => words(cell) == words(value),
        }
    }

    /// A cell passes with any of the `=` values, and all the other conditions.
    fn verdict(&self, cell: &str) -> Verdict {
        let (wanted, conditions): (Vec<&Filter>, Vec<_>) =
            self.filters.iter().partition(|filter| filter.comparison == Comparison::Equal);
        for Filter { comparison, value, .. } in conditions {
            let passes = match self.compare(cell, value) {
                _ if !comparison.is_ordered() => !self.equals(cell, value),
                Some(order) => comparison.allows(order),
                None if is_blank(cell) => false,
                None => return Verdict::Unclear,
            };
            if !passes {
                return Verdict::Excluded;
            }
        }
        let is_wanted = wanted.iter().any(|filter| self.equals(cell, &filter.value));
        if is_wanted || wanted.is_empty() { Verdict::Kept } else { Verdict::NotWanted }
    }
}

#[derive(Clone, Copy, PartialEq)]
enum Verdict {
    Kept,
    /// It has none of the `=` values.
    NotWanted,
    Excluded,
    /// It is no number or date, and a condition needs one.
    Unclear,
}

impl MappedTable {
    /// Applies the filters on the columns that this table has.
    pub(super) fn filter(&mut self, choices: &Choices, report: &mut Report) -> Result<(), Problem> {
        let own = |filter: &&Filter| self.table.column(&filter.header).is_some();
        let applied: Vec<&Filter> = choices.filters.iter().filter(own).collect();
        for column in 0..self.table.headers.len() {
            let is_on = |filter: &&Filter| self.table.column(&filter.header) == Some(column);
            let filters: Vec<&Filter> = applied.iter().copied().filter(is_on).collect();
            if !filters.is_empty() {
                self.sift(column, &Sieve::new(self, column, filters, choices)?, report)?;
            }
        }
        report.list(applied.iter().map(ToString::to_string).collect(), |_| {
            let [kept, all] = [self.kept.len(), self.table.rows.len()].map(locale::count);
            Note::info(tr!(
                "{kept} of the {all} rows of {file} were kept, by the filter:",
                kept,
                all,
                file = self.file
            ))
        });
        Ok(())
    }

    /// A depot or a station belongs to no field and has no oil, and stays.
    fn sift(&mut self, column: usize, sieve: &Sieve, report: &mut Report) -> Result<(), Problem> {
        let (table, mut verdicts) = (&self.table, HashMap::new());
        let (mut kept, mut excluded, mut passed) = (Vec::new(), Vec::new(), 0);
        let mut names = HashMap::new();
        let naming = self.column(Slot::Kind).or(self.column(Slot::Id)).map(|column| column.index);
        let has_kinds = self.has(Slot::Kind);
        for &at in &self.kept {
            let (row, cell) = (&table.rows[at], table.rows[at].cell(column));
            let verdict = *verdicts.entry(cell).or_insert_with(|| sieve.verdict(cell));
            let name = naming.map_or("", |naming| row.cell(naming));
            let is_spared = verdict != Verdict::Kept
                && (cell.is_empty() || (verdict != Verdict::NotWanted && naming != Some(column)))
                && !name.contains(|c: char| c.is_ascii_digit())
                && *names.entry(name).or_insert_with(|| {
                    let name = Header::new(name);
                    name.surely_names_depot()
                        || (has_kinds && (name.names_depot() || name.names_station()))
                });
            passed += usize::from(verdict == Verdict::Kept);
            match verdict {
                _ if is_spared => kept.push(at),
                Verdict::Kept => kept.push(at),
                Verdict::NotWanted => {}
                Verdict::Excluded | Verdict::Unclear => excluded.push(at),
            }
        }
        let header = &table.headers[column];
        let values = || self.values(column).into_iter().map(|(value, _)| value);
        if passed == 0 {
            let values = values().map(String::from).collect();
            return Err(Problem::NoRowKept { header: header.clone(), values });
        }
        let unclear = values().filter(|value| verdicts.get(value) == Some(&Verdict::Unclear));
        report.list(unclear.map(String::from).collect(), |_| {
            Note::warning(tr!(
                "Rows were left out as these values of “{header}” cannot be compared with the filter's:",
                header
            ))
            .set_by(Setting::Filter)
        });
        let is_idle = |filter: &&&Filter| {
            filter.comparison == Comparison::NotEqual
                && !verdicts.keys().any(|cell| sieve.equals(cell, &filter.value))
        };
        for filter in sieve.filters.iter().filter(is_idle) {
            report.list(values().map(String::from).collect(), |_| {
                let text = tr!("No row was left out by {filter}. The column's values are:", filter);
                Note::info(text).set_by(Setting::Filter)
            });
        }
        self.kept = kept;
        self.excluded.append(&mut excluded);
        Ok(())
    }

    /// Leaves out totals, footnotes and repeats of the header.
    pub(super) fn drop_other_rows(&mut self, choices: &Choices, report: &mut Report) {
        self.settle_hidden_rows(choices, report);
        if self.table.is_map {
            return;
        }
        let mut kept = std::mem::take(&mut self.kept);
        let last = self.table.rows.len() - 1;
        let mut dropped: Vec<String> = self.table.titles.iter().map(cited).collect();
        let others =
            kept.extract_if(.., |&mut at| self.is_no_well(&self.table.rows[at], at == last));
        dropped.extend(others.map(|at| cited(&self.table.rows[at])));
        self.kept = kept;
        report.list(dropped, |_| {
            Note::info(tr!(
                "Rows of {file} taken for titles, totals or footnotes, and left out:",
                file = self.file
            ))
        });
    }

    /// A row may be hidden to be rid of it, or only by the last filter that someone tried.
    fn settle_hidden_rows(&mut self, choices: &Choices, report: &mut Report) {
        let is_hidden = |row: &Row| self.table.layout.hides_row(row.number);
        let (hidden, file) = (self.rows().filter(|row| is_hidden(row)).map(cited), &self.file);
        report.list(hidden.collect(), |_| match choices.skip_hidden_rows {
            true => Note::info(tr!("Rows that are hidden in {file} were left out:", file)),
            false => Note::warning(tr!("Rows that are hidden in {file} were read too:", file))
                .set_by(Setting::HiddenRows),
        });
        self.kept.retain(|&at| !(choices.skip_hidden_rows && is_hidden(&self.table.rows[at])));
    }

    fn is_no_well(&self, row: &Row, is_last: bool) -> bool {
        let cell = |slot| self.column(slot).map_or("", |column| row.cell(column.index));
        let first = first_cell(row);
        let places = [Slot::Latitude, Slot::Longitude, Slot::Position, Slot::East, Slot::North];
        if places.into_iter().any(|slot| cell(slot).contains(|c: char| c.is_ascii_digit())) {
            // A spreadsheet's totals row may sum the positions too.
            return is_last
                && cell(Slot::Kind).is_empty()
                && Header::new(first)
                    .is_only(&["total totals totais totales grand geral sum soma"]);
        }
        let filled = || row.cells().zip(&self.table.headers).filter(|(cell, _)| !cell.is_empty());
        let is_remark = filled().count() == 1
            && (first.starts_with(['#', '*', '(', '-', '=', '`'])
                || first.contains(':')
                || (first != cell(Slot::Id) || first.split(' ').count() > 5));
        let could_be_well =
            !self.has_places() && cell(Slot::Id).contains(|c: char| c.is_ascii_digit());
        let says_total =
            || [first, cell(Slot::Id)].iter().any(|text| Header::new(text).names_total());
        (is_remark && spelling::angle(first).is_none())
            || (!could_be_well && says_total())
            || (is_last && self.has(Slot::Id) && cell(Slot::Id).is_empty())
            || filled().all(|(cell, header)| cell == header)
            || row.cells().all(is_blank)
    }
}

fn cited(row: &Row) -> String {
    format!("{} “{}”", row.number, brief(first_cell(row)))
}

fn first_cell(row: &Row) -> &str {
    row.cells().find(|cell| !cell.is_empty()).unwrap_or_default()
}
