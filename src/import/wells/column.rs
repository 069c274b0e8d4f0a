//! A column with a role: its numbers and dates, read the same way in every row.

use jiff::civil::Date;
use tr::tr;

use super::guess::Candidate;
use super::measure::{Measure, Scale};
use super::report::{Cause, Report};
use super::role::Slot;
use super::spelling::{self, DateOrder};
use super::{Choices, Fault, MappedTable, Note, Problem, Role, Setting};
use crate::import::source::{DecimalMark, Number, Row};

#[derive(Clone, Copy)]
pub struct Column<'a> {
    pub side: &'a MappedTable,
    pub index: usize,
    pub role: Role,
}

impl<'a> Column<'a> {
    pub fn header(self) -> &'a str {
        &self.side.table.headers[self.index]
    }

    /// What was guessed of it, unless the user gave it its role.
    pub fn guess(self) -> Option<&'a Candidate> {
        self.side.candidates.iter().find(|guess| guess.column == self.index)
    }

    /// A role that the user gave is taken at its word.
    pub fn scale(self) -> Scale {
        let Some(guess) = self.guess() else { return Scale::of(self.role) };
        let is_by_row = guess.meaning.role.slot() != self.role.slot();
        let days = self.side.span.filter(|_| is_by_row).map(|(_, days)| days);
        Scale { days: days.unwrap_or(guess.meaning.scale.days), ..guess.meaning.scale }
    }

    pub fn fault(self, row: &Row, cause: Cause) -> Fault {
        Fault {
            file: self.side.file.clone(),
            row: row.number,
            column: self.header().into(),
            value: row.cell(self.index).into(),
            cause,
        }
    }

    /// An amount of oil may be followed by its column's unit, and a water cut by `%`.
    pub fn number(self, row: &Row) -> Option<Number> {
        if let Some(value) = row.stored_number(self.index) {
            return value.is_finite().then_some(Number::Clear { value, mark: None });
        }
        let cell = row.cell(self.index).trim_start_matches('\'');
        let cell = if self.role == Role::WaterCut { cell.trim_end_matches('%') } else { cell };
        let number = Number::parse(cell).or_else(|| {
            let (digits, unit) = cell.split_at(cell.find(char::is_alphabetic)?);
            let (number, unit, own) = (Number::parse(digits)?, Measure::of(unit), self.scale());
            let is_own = unit.is_unit()
                && (unit.unit, unit.size) == (Some(self.role.oil_unit()?), own.size)
                && unit.days.is_none_or(|days| self.role.slot() == Slot::Rate && days == own.days);
            is_own.then_some(number)
        })?;
        let is_small = self.is_angle() || self.role == Role::WaterCut;
        Some(if is_small { number.without_thousands() } else { number })
    }

    fn is_angle(self) -> bool {
        matches!(self.role, Role::Latitude | Role::Longitude)
    }

    /// All that may show the decimal mark, the last part of an angle too.
    fn numbers(self) -> impl Iterator<Item = Number> + 'a {
        let seconds = move |row: &Row| {
            let parts = row.cell(self.index).rsplit(|c| !spelling::is_decimal_digit(c));
            let last = parts.filter(|_| self.is_angle()).find_map(Number::parse)?;
            Some(last.without_thousands())
        };
        self.side.table.rows.iter().filter_map(move |row| self.number(row).or_else(|| seconds(row)))
    }

    /// The mark for cells such as `1,234`: the user's, else the one that the column's other
    /// cells show, else the one that the other columns show.
    pub fn decimal_mark(
        self,
        choices: &Choices,
        report: &mut Report,
    ) -> Result<DecimalMark, Problem> {
        let two_ways = |row: &'a Row| {
            Some((
                row.cell(self.index),
                self.number(row).filter(|number| matches!(number, Number::TwoWays { .. }))?,
            ))
        };
        let unclear: Vec<_> = self.side.rows().filter_map(two_ways).collect();
        let (None, Some(&(cell, _))) = (choices.decimal, unclear.first()) else {
            return Ok(choices.decimal.unwrap_or(DecimalMark::Point));
        };
        let own = DecimalMark::shown_by(self.numbers());
        let others = self.side.columns();
        let shown = own.or_else(|| {
            DecimalMark::shown_by(
                others.filter(|other| other.role != Role::Id).flat_map(Self::numbers),
            )
        });
        // Programs that write decimal commas separate by semicolons.
        let is_plain = self.side.table.separator != Some(';')
            && unclear.iter().all(|(cell, _)| cell.contains('.'));
        let mark = shown.or(is_plain.then_some(DecimalMark::Point));
        let mark = mark.ok_or_else(|| Problem::WhichDecimal {
            column: self.header().into(),
            value: cell.into(),
        })?;
        let as_thousands = unclear
            .iter()
            .find(|(_, number)| number.value(mark) != number.without_thousands().value(mark));
        let (cell, number) = as_thousands.unwrap_or(&unclear[0]);
        if as_thousands.is_some() || !(own.is_some() || (is_plain && self.side.is_clean())) {
            let text = tr!(
                "“{cell}” in column “{column}” was read as {value}, and others like it in the same way.",
                cell,
                column = self.header(),
                value = number.value(mark)
            );
            report.say(
                Note { is_warning: as_thousands.is_some(), ..Note::info(text) }
                    .set_by(Setting::Decimal),
            );
        }
        Ok(mark)
    }

    pub fn date(self, row: &Row, order: DateOrder) -> Option<Date> {
        spelling::date(row.cell(self.index), order)
    }

    /// The user's order, else the only one in which some date of the column is possible.
    pub fn date_order(self, choices: &Choices, report: &mut Report) -> Result<DateOrder, Problem> {
        if let Some(order) = choices.date_order {
            return Ok(order);
        }
        let (mut day_first, mut month_first, mut unclear) = (false, false, None);
        for row in &self.side.table.rows {
            match (self.date(row, DateOrder::Dmy), self.date(row, DateOrder::Mdy)) {
                (Some(_), None) => day_first = true,
                (None, Some(_)) => month_first = true,
                (one, other) if one != other => unclear = unclear.or(Some(row.cell(self.index))),
                _ => {}
            }
        }
        let column = self.header();
        let (order, text) = match (day_first, month_first, unclear) {
            (_, false, None) | (true, true, None) => return Ok(DateOrder::Dmy),
            (false, true, None) => return Ok(DateOrder::Mdy),
            (true, false, _) => (
                DateOrder::Dmy,
                tr!(
                    "Dates in “{column}” were read with the day first, as some can only be.",
                    column
                ),
            ),
            (false, true, _) => (
                DateOrder::Mdy,
                tr!(
                    "Dates in “{column}” were read with the month first, as some can only be.",
                    column
                ),
            ),
            (.., Some(value)) => {
                return Err(Problem::WhichDateOrder { column: column.into(), value: value.into() });
            }
        };
        report.say(Note::info(text).set_by(Setting::DateOrder));
        Ok(order)
    }
}
