//! Which rows of a table are kept: those that pass the filters and are wells.

use std::collections::HashMap;
use std::sync::Arc;

use tr::tr;

use super::report::Report;
use super::role::Slot;
use super::vocabulary::Header;
use super::{Choices, Filter, MappedTable, Note, Problem, spelling};
use crate::import::source::{Row, brief};
use crate::support::locale;
use crate::support::text::words;

impl MappedTable {
    /// Applies the filters on the columns that this table has. A depot belongs to no field, and stays.
    pub(super) fn filter(&mut self, choices: &Choices, report: &mut Report) -> Result<(), Problem> {
        let table = Arc::clone(&self.table);
        let kind = self.column(Slot::Kind).map(|kind| kind.index);
        let filters: Vec<_> = choices
            .filters
            .iter()
            .filter_map(|filter| Some((table.column(&filter.header)?, words(&filter.value))))
            .collect();
        for &(column, _) in &filters {
            let is_wanted = |cell: &str| filters.contains(&(column, words(cell)));
            let mut verdicts = HashMap::new();
            let mut passed = 0;
            self.kept.retain(|&at| {
                let (row, cell) = (&table.rows[at], table.rows[at].cell(column));
                let passes = *verdicts.entry(cell).or_insert_with(|| is_wanted(cell));
                passed += usize::from(passes);
                passes
                    || (cell.is_empty()
                        && kind.is_some_and(|kind| Header::new(row.cell(kind)).names_depot()))
            });
            if passed == 0 {
                let values =
                    self.values(column).into_iter().map(|(value, _)| value.into()).collect();
                return Err(Problem::NoRowKept { header: table.headers[column].clone(), values });
            }
        }
        let applied =
            choices.filters.iter().filter(|filter| table.column(&filter.header).is_some());
        report.list(applied.map(Filter::to_string).collect(), |_| {
            let (kept, all) = (locale::count(self.kept.len()), locale::count(table.rows.len()));
            Note::info(tr!(
                "{kept} of the {all} rows of {file} were kept, by the filter:",
                kept,
                all,
                file = self.file
            ))
        });
        Ok(())
    }

    /// Leaves out totals, footnotes and repeats of the header.
    pub(super) fn drop_other_rows(&mut self, report: &mut Report) {
        if self.table.is_map {
            return;
        }
        let mut kept = std::mem::take(&mut self.kept);
        let last = self.table.rows.len() - 1;
        let cited = |row: &Row| format!("{} “{}”", row.number, brief(first_cell(row)));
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
    }
}

fn first_cell(row: &Row) -> &str {
    row.cells().find(|cell| !cell.is_empty()).unwrap_or_default()
}
