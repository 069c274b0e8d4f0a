//! A column of a well's details, and how each of its cells is read.

use std::collections::HashMap;

use tr::tr;

use super::column::Column;
use super::header::Header;
use super::measure::Measure;
use super::report::Report;
use super::role::Slot;
use super::spelling::{self, DateOrder, Duration};
use super::{Choices, Note, Problem, Role, Setting};
use crate::field::{Minutes, Oil, OilUnit, Visit, limits};
use crate::import::source::{DecimalMark, Row};

pub const OPERATION_TIMES: std::ops::RangeInclusive<Minutes> = Minutes(0.0)..=limits::SHIFT;
/// Different values in a column of units that are looked up.
const MOST_UNITS: usize = 100;

pub struct DetailColumn<'a> {
    /// Which of the two files.
    pub side: usize,
    pub column: Column<'a>,
    pub mark: DecimalMark,
    pub order: DateOrder,
    header: Header,
    /// What a number is multiplied by to be in its role's unit, and a day's oil.
    factor: f64,
    /// Where each row has its own unit: that column, and the factor of each unit.
    units: Option<(usize, HashMap<&'a str, f64>)>,
}

impl<'a> DetailColumn<'a> {
    pub fn new(
        side: usize,
        column: Column<'a>,
        choices: &Choices,
        report: &mut Report,
    ) -> Result<Self, Problem> {
        let mut source = Self {
            side,
            column,
            mark: DecimalMark::Point,
            order: DateOrder::Dmy,
            header: Header::new(column.header()),
            factor: column.scale().apply(1.0),
            units: column.guess().and_then(|guess| guess.units).map(|at| (at, factors(column, at))),
        };
        match column.role.slot() {
            Slot::LastPumped => source.order = column.date_order(choices, report)?,
            Slot::Visit | Slot::Needs | Slot::OpenFrom | Slot::OpenUntil => {}
            _ => source.mark = column.decimal_mark(choices, report)?,
        }
        if column.role == Role::WaterCut {
            source.settle_share(report);
        }
        Ok(source)
    }

    /// A water cut may be written 85 or 0.85, and a spreadsheet stores 85% as the latter.
    fn settle_share(&mut self, report: &mut Report) {
        let (column, rows) = (self.column, || self.column.side.table.rows.iter());
        let largest = rows().filter_map(|row| self.number(row)).fold(0.0, f64::max);
        let is_stored = rows().any(|row| row.stored_number(column.index).is_some());
        let has_signs = rows().any(|row| self.cell(row).ends_with('%'));
        let says_percent =
            self.header.has("pct percent* porcent* pourcent*") || column.guess().is_none();
        let is_workbook = is_stored && !column.side.table.is_map;
        if largest > 1.0 || largest == 0.0 || has_signs || (says_percent && !is_workbook) {
            return;
        }
        self.factor = 100.0;
        let text = tr!(
            "No value of “{column}” is above 1, so they were read as fractions: 0.85 as 85%.",
            column = column.header()
        );
        report.say(Note::warning(text).set_by(Setting::Columns));
    }

    pub fn cell<'r>(&self, row: &'r Row) -> &'r str {
        row.cell(self.column.index)
    }

    fn number(&self, row: &Row) -> Option<f64> {
        let factor = match &self.units {
            Some((column, factors)) => *factors.get(row.cell(*column))?,
            None => self.factor,
        };
        Some(self.column.number(row)?.value(self.mark) * factor)
    }

    /// In `unit`; a period's oil as a day's.
    pub fn oil(&self, row: &Row, unit: OilUnit) -> Option<f64> {
        let to_unit = self.column.role.oil_unit()?.in_unit(unit);
        Some(self.number(row)? * to_unit).filter(|&amount| Oil::new(amount).is_some())
    }

    pub fn minutes(&self, row: &Row) -> Option<Minutes> {
        let cell = self.cell(row);
        let minutes = match spelling::duration(cell)? {
            Duration::Stated(read)
                if self.header.is_minutes_and_seconds() && cell.matches(':').count() == 1 =>
            {
                read.0 / 60.0
            }
            Duration::Stated(minutes) => minutes.0,
            Duration::Bare if self.column.role == Role::OperationHours => self.number(row)? * 60.0,
            Duration::Bare => self.number(row)?,
        };
        Some(Minutes(minutes)).filter(|minutes| OPERATION_TIMES.contains(minutes))
    }

    /// Weeks and months are rounded down, so that no visit comes late.
    pub fn days(&self, row: &Row) -> Option<u32> {
        let days = self.number(row)?;
        let is_whole = days.fract() == 0.0 || self.factor != 1.0;
        (is_whole && (1.0..=u32::MAX.into()).contains(&days)).then_some((days + 1e-9) as u32)
    }

    pub fn visit(&self, row: &Row) -> Option<Visit> {
        spelling::visit(self.cell(row), self.header.is_mandatory())
    }

    /// Other people's tables give 100 for a well that has no oil left, and so has no liquid to lift.
    pub fn water_cut(&self, row: &Row, has_oil: bool) -> Option<f64> {
        let mut cut = self.number(row)?;
        if self.factor != 1.0 {
            cut = (cut * 1e9).round() / 1e9;
        }
        match cut {
            100.0 if !has_oil && self.column.header() != Role::WaterCut.key() => Some(0.0),
            _ => (0.0..100.0).contains(&cut).then_some(cut),
        }
    }
}

/// For each unit in the column `units`, what turns it into the role of `oil`.
fn factors<'a>(oil: Column<'a>, units: usize) -> HashMap<&'a str, f64> {
    let own = oil.guess().map(|guess| Measure::of(&guess.wording));
    let factor = |(unit, _): (&'a str, usize)| {
        let measure = Measure::of(&format!("{} ({unit})", oil.header()));
        let days = match (measure.days, own.as_ref()?.days) {
            (Some(days), Some(_)) => days,
            (None, None) => oil.scale().days,
            _ => return None,
        };
        let size = measure.size * measure.unit?.in_unit(oil.role.oil_unit()?);
        Measure::of(unit).is_unit().then_some((unit, size / days))
    };
    oil.side.values(units).into_iter().take(MOST_UNITS).filter_map(factor).collect()
}
