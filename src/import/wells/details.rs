//! All that a row says of a well besides its name and place: oil, times, dates and marks.

use std::ops::RangeInclusive;

use tr::tr;

use super::column::Column;
use super::report::{Cause, Report};
use super::role::{Slot, cubic_metres};
use super::spelling::{self, DateOrder, Duration};
use super::vocabulary::Header;
use super::{Choices, Fault, MappedTable, Note, Problem, ReadError, Role, Setting};
use crate::field::{Minutes, Oil, OilUnit, Refill, Stock, Well, limits};
use crate::import::source::{DecimalMark, Number, Row, is_blank};

pub const OPERATION_TIMES: RangeInclusive<Minutes> = Minutes(0.0)..=limits::SHIFT;

/// A well's rows in the first file and in the joined one.
pub type WellRows<'a> = [&'a [&'a Row]; 2];

pub struct Details<'a> {
    sources: Vec<Source<'a>>,
    order: DateOrder,
    pub unit: OilUnit,
}

struct Source<'a> {
    /// Which of the two files.
    side: usize,
    column: Column<'a>,
    mark: DecimalMark,
}

impl<'a> Details<'a> {
    pub const SLOTS: [Slot; 7] = [
        Slot::Oil,
        Slot::Rate,
        Slot::MaxOil,
        Slot::LastPumped,
        Slot::MaxGap,
        Slot::Operation,
        Slot::Visit,
    ];

    /// Settles how each column is read. No slot is filled in both files.
    pub fn new(
        sides: &'a [MappedTable],
        choices: &Choices,
        report: &mut Report,
    ) -> Result<Self, ReadError> {
        let mut details =
            Self { sources: Vec::new(), order: DateOrder::Dmy, unit: OilUnit::default() };
        for slot in Self::SLOTS {
            let found =
                sides.iter().enumerate().find_map(|(at, side)| Some((at, side.column(slot)?)));
            let Some((side, column)) = found else { continue };
            let named = |problem: Problem| problem.in_file(&column.side.file);
            let mut mark = DecimalMark::Point;
            match slot {
                Slot::LastPumped => {
                    details.order = column.date_order(choices, report).map_err(named)?
                }
                Slot::Visit => {}
                _ => mark = column.decimal_mark(choices, report).map_err(named)?,
            }
            say_assumed_unit(column, report);
            details.sources.push(Source { side, column, mark });
        }
        details.unit = details
            .sources
            .iter()
            .find_map(|source| source.column.role.oil_unit())
            .unwrap_or_default();
        Ok(details)
    }

    fn source(&self, slot: Slot) -> Option<&Source<'a>> {
        self.sources.iter().find(|source| source.column.role.slot() == slot)
    }

    /// Fills in `well`, and adds to `faults` each cell that cannot be read.
    pub fn fill(&self, well: &mut Well, rows: WellRows, faults: &mut Vec<Fault>) {
        let mut cells = Cells { details: self, rows, faults };
        let [volume, rate, max_oil] = [Slot::Oil, Slot::Rate, Slot::MaxOil].map(|slot| {
            let amounts = cells.read(slot, Cause::Oil, |source, row| self.oil(source, row));
            amounts.into_iter().reduce(|sum, more| sum + more)
        });
        let last_pumped = cells
            .read(Slot::LastPumped, Cause::Date, |source, row| source.column.date(row, self.order));
        let last_pumped = last_pumped.into_iter().max();
        well.stock = match (volume, rate) {
            (_, Some(per_day)) if volume.is_none() || last_pumped.is_some() => {
                Stock::Refilling(Refill { per_day, max_oil, last_pumped })
            }
            (Some(oil), _) => Stock::Fixed(oil),
            _ => Stock::Unknown,
        };
        well.operation =
            cells.read(Slot::Operation, Cause::Duration, Source::minutes).first().copied();
        well.max_gap_days = cells.read(Slot::MaxGap, Cause::Days, Source::days).into_iter().min();
        let visits = cells.read(Slot::Visit, Cause::Visit, |source, row| {
            spelling::visit(
                row.cell(source.column.index),
                Header::new(source.column.header()).is_mandatory(),
            )
        });
        well.visit = visits.into_iter().max().unwrap_or_default();
    }

    /// In the field's unit; a month's oil as a day's.
    fn oil(&self, source: &Source, row: &Row) -> Option<Oil> {
        let role = source.column.role;
        let to_unit = cubic_metres(role.oil_unit()?) / cubic_metres(self.unit);
        Oil::new(source.number(row)? * to_unit / role.days())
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
        if matches!(rate.role, Role::MonthlyRate(_)) {
            report.say(Note::info(tr!(
                "“{column}” is oil per month, and was divided by the days of a mean month.",
                column
            )));
        }
        if wells
            .iter()
            .any(|well| matches!(well.stock, Stock::Refilling(Refill { last_pumped: None, .. })))
        {
            report.say(Note::info(tr!(
                "Oil per day in “{column}” counts as one day's oil, where a well has no date of last pumping.",
                column
            )));
        }
        let has_both = |oil: &&Source| {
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

impl Source<'_> {
    fn number(&self, row: &Row) -> Option<f64> {
        Some(self.column.number(row)?.value(self.mark))
    }

    fn minutes(&self, row: &Row) -> Option<Minutes> {
        let minutes = match spelling::duration(row.cell(self.column.index))? {
            Duration::Stated(minutes) => minutes,
            Duration::Bare if self.column.role == Role::OperationHours => {
                Minutes(self.number(row)? * 60.0)
            }
            Duration::Bare => Minutes(self.number(row)?),
        };
        OPERATION_TIMES.contains(&minutes).then_some(minutes)
    }

    fn days(&self, row: &Row) -> Option<u32> {
        let days = self.number(row)?;
        (days.fract() == 0.0 && (1.0..=u32::MAX.into()).contains(&days)).then_some(days as u32)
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
        parse: impl Fn(&Source<'a>, &Row) -> Option<T>,
    ) -> Vec<T> {
        let Some(source) = self.details.source(slot) else { return Vec::new() };
        let filled =
            self.rows[source.side].iter().filter(|row| !is_blank(row.cell(source.column.index)));
        let read = |row: &&Row| {
            let value = parse(source, row);
            if value.is_none() {
                self.faults.push(source.column.fault(row, cause));
            }
            value
        };
        filled.filter_map(read).collect()
    }
}

fn say_assumed_unit(column: Column, report: &mut Report) {
    let header = Header::new(column.header());
    let is_bare = || column.side.rows().any(|row| Number::parse(row.cell(column.index)).is_some());
    let text = match column.role {
        role if column.side.has_chosen(&[role.slot()]) => return,
        Role::OperationMinutes if !header.states_time_unit() && is_bare() => {
            tr!("“{column}” states no unit, and was read as minutes.", column = column.header())
        }
        role if role.oil_unit() == Some(OilUnit::M3)
            && header.oil_unit().is_none()
            && is_bare() =>
        {
            tr!(
                "“{column}” says neither cubic metres nor barrels, and was read as cubic metres.",
                column = column.header()
            )
        }
        _ => return,
    };
    report.say(Note::warning(text).set_by(Setting::Columns));
}
