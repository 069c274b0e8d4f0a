//! All that a well's rows say besides its name and place: oil, times, dates, marks and rules.

use std::collections::HashSet;

use tr::tr;

use super::column::Column;
use super::detail_column::DetailColumn;
use super::report::{Cause, Report};
use super::role::Slot;
use super::{Choices, Fault, Given, MappedTable, Note, Problem, ReadError, Setting, spelling};
use crate::field::{Oil, OilUnit, Refill, Stock, Well};
use crate::import::source::{Row, is_blank};
use crate::support::locale;

/// A well's rows in the first file and in the joined one, the latest first.
pub type WellRows<'a> = [&'a [&'a Row]; 2];

pub struct Details<'a> {
    sources: Vec<DetailColumn<'a>>,
    pub unit: OilUnit,
}

impl<'a> Details<'a> {
    pub const SLOTS: [Slot; 11] = [
        Slot::Oil,
        Slot::Rate,
        Slot::MaxOil,
        Slot::LastPumped,
        Slot::MaxGap,
        Slot::Operation,
        Slot::Visit,
        Slot::OpenFrom,
        Slot::OpenUntil,
        Slot::Needs,
        Slot::WaterCut,
    ];

    /// Settles how each column is read. No slot is filled in both files. Oil is given in `unit`,
    /// else in the file's own.
    pub fn new(
        sides: &'a [MappedTable],
        unit: Option<OilUnit>,
        choices: &Choices,
        report: &mut Report,
    ) -> Result<Self, ReadError> {
        let mut sources = Vec::new();
        for slot in Self::SLOTS {
            let found =
                sides.iter().enumerate().find_map(|(at, side)| Some((at, side.column(slot)?)));
            let Some((side, column)) = found else { continue };
            let named = |problem: Problem| problem.in_file(&column.side.file);
            sources.push(DetailColumn::new(side, column, choices, report).map_err(named)?);
        }
        let own = sources.iter().find_map(|source| source.column.role.oil_unit());
        Ok(Self { sources, unit: unit.or(own).unwrap_or_default() })
    }

    fn source(&self, slot: Slot) -> Option<&DetailColumn<'a>> {
        self.sources.iter().find(|source| source.column.role.slot() == slot)
    }

    /// Adds to `faults` each cell that cannot be read.
    pub fn of_well(&self, rows: WellRows, faults: &mut Vec<Fault>) -> Given {
        let mut cells = Cells { details: self, rows, faults };
        let [oil, per_day, max_oil] =
            [Slot::Oil, Slot::Rate, Slot::MaxOil].map(|slot| cells.oil(slot));
        let has_oil = oil.max(per_day) > Some(Oil::ZERO);
        let dates =
            cells.read(Slot::LastPumped, Cause::Date, |it, row| it.column.date(row, it.order));
        let needs =
            cells.read(Slot::Needs, Cause::Visit, |it, row| Some(spelling::needs(it.cell(row))));
        let cuts =
            cells.read(Slot::WaterCut, Cause::WaterCut, |it, row| it.water_cut(row, has_oil));
        Given {
            oil,
            per_day,
            max_oil,
            last_pumped: dates.into_iter().max(),
            needs: needs.into_iter().reduce(|all, more| &all | &more),
            water_cut_pct: cuts.into_iter().reduce(f64::max),
            max_gap_days: cells
                .read(Slot::MaxGap, Cause::Days, DetailColumn::days)
                .into_iter()
                .min(),
            ..cells.times(true)
        }
    }

    /// A station has only its hours and its time to unload.
    pub fn of_station(&self, rows: WellRows, faults: &mut Vec<Fault>) -> Given {
        Cells { details: self, rows, faults }.times(false)
    }

    /// Says what oil of a period was divided by.
    pub fn describe_period(&self, report: &mut Report) {
        let Some(rate) = self.source(Slot::Rate).map(|source| source.column) else { return };
        match rate.scale().days {
            1.0 => {}
            days if days < 1.0 => report.say(Note::info(tr!(
                "“{column}” was multiplied by {times}, to give the oil of a day.",
                column = rate.header(),
                times = locale::editable((100.0 / days).round() / 100.0)
            ))),
            days => report.say(Note::info(tr!(
                "“{column}” was divided by {days} days, to give the oil of one.",
                column = rate.header(),
                days = locale::editable(days)
            ))),
        }
    }

    /// Says how oil per day, and columns that overlap, were counted.
    pub fn describe(&self, wells: &[Well], report: &mut Report) {
        let Some(rate) = self.source(Slot::Rate).map(|source| source.column) else {
            let unused =
                [Slot::MaxOil, Slot::LastPumped].into_iter().filter_map(|slot| self.source(slot));
            let headers = unused.map(|source| source.column.header().into()).collect();
            return report.list(headers, |_| {
                Note::info(tr!(
                    "With no oil per day, wells do not refill, so these columns were not used:"
                ))
            });
        };
        let column = rate.header();
        if wells
            .iter()
            .any(|well| matches!(well.stock, Stock::Refilling(Refill { last_pumped: None, .. })))
        {
            report.say(Note::info(tr!(
                "Oil per day in “{column}” counts as one day's oil, where a well has no date of last pumping.",
                column
            )));
        }
        let has_both = |oil: &&DetailColumn| {
            let is_filled = |row: &Row, column: Column| {
                column.number(row).is_some_and(|number| number.value(oil.mark) > 0.0)
            };
            rate.side.rows().any(|row| is_filled(row, rate) && is_filled(row, oil.column))
        };
        if let Some(oil) = self.source(Slot::Oil).filter(has_both) {
            let text = tr!(
                "Where a well has both “{volume}” and “{column}”, the first was taken, unless it has a date of last pumping.",
                volume = oil.column.header(),
                column
            );
            report.say(Note::warning(text).set_by(Setting::Columns));
        }
    }
}

struct Cells<'a, 'b> {
    details: &'b Details<'a>,
    rows: WellRows<'b>,
    faults: &'b mut Vec<Fault>,
}

impl<'a> Cells<'a, '_> {
    /// The value of each of the well's filled cells in that slot.
    fn read<T>(
        &mut self,
        slot: Slot,
        cause: Cause,
        parse: impl Fn(&DetailColumn<'a>, &Row) -> Option<T>,
    ) -> Vec<T> {
        let Some(source) = self.details.source(slot) else { return Vec::new() };
        let filled = self.rows[source.side].iter().filter(|row| !is_blank(source.cell(row)));
        let read = |row: &&Row| {
            let value = parse(source, row);
            if value.is_none() {
                self.faults.push(source.column.fault(row, cause));
            }
            value
        };
        filled.filter_map(read).collect()
    }

    /// Blames the well's first cell in that slot.
    fn blame(&mut self, slot: Slot, cause: Cause) {
        let Some(source) = self.details.source(slot) else { return };
        self.faults
            .extend(self.rows[source.side].first().map(|row| source.column.fault(row, cause)));
    }

    /// The sum over the well's zones, as a mean over the periods that have a value.
    fn oil(&mut self, slot: Slot) -> Option<Oil> {
        let unit = self.details.unit;
        let amounts = self.read(slot, Cause::Oil, |source, row| {
            let side = source.column.side;
            let period = side.periods.is_series.then(|| side.periods.stamp(&side.table, row));
            Some((source.oil(row, unit)?, period))
        });
        let periods = match amounts.len() {
            0 => return None,
            1 => 1,
            _ => amounts.iter().map(|&(_, period)| period).collect::<HashSet<_>>().len(),
        };
        let oil = Oil::new(amounts.iter().map(|&(amount, _)| amount).sum::<f64>() / periods as f64);
        if oil.is_none() {
            self.blame(slot, Cause::Oil);
        }
        oil
    }

    /// The operation time, the opening hours and, for a well, its mark.
    fn times(&mut self, is_well: bool) -> Given {
        let operations = self.read(Slot::Operation, Cause::Duration, DetailColumn::minutes);
        let visits = if is_well {
            self.read(Slot::Visit, Cause::Visit, DetailColumn::visit)
        } else {
            Vec::new()
        };
        // One cell may hold both ends, as in `07:00-12:00`.
        let opens = self.read(Slot::OpenFrom, Cause::Clock, |it, row| {
            match spelling::hours(it.cell(row)) {
                Some([from, until]) => Some((from, Some(until))),
                None => Some((spelling::clock(it.cell(row))?, None)),
            }
        });
        let closes =
            self.read(Slot::OpenUntil, Cause::Clock, |it, row| spelling::clock(it.cell(row)));
        let open_from = opens.first().map(|&(from, _)| from);
        let open_until = closes.first().copied().or(opens.first().and_then(|&(_, until)| until));
        if open_until.is_some_and(|until| until.0 <= open_from.map_or(0, |from| from.0)) {
            self.blame(
                if closes.is_empty() { Slot::OpenFrom } else { Slot::OpenUntil },
                Cause::Hours,
            );
        }
        let (operation, visit) = (operations.first().copied(), visits.into_iter().max());
        Given { operation, visit, open_from, open_until, ..Given::default() }
    }
}
