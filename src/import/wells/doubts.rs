//! What is said of the columns that are read: each word of their headers, and each column that
//! rivals them, is either understood or shown.

use tr::tr;

use super::column::Column;
use super::guess::Candidate;
use super::header::Header;
use super::measure::{Measure, STOCK};
use super::report::Report;
use super::role::Slot;
use super::spelling;
use super::word_lists::{BOTTOM, SURFACE};
use super::{MappedTable, Note, Problem, Role, Setting, systems, vocabulary};
use crate::field::OilUnit;
use crate::import::source::{DecimalMark, Number, Row, brief};

/// Two amounts that differ by no larger a share are the same, rounded otherwise.
const ROUNDING: f64 = 0.02;
/// Two columns of amounts that differ in no more than one row of so many are the same.
const FEW: usize = 5;
/// Two angles that differ by no more are the same place: about 50 m.
const SAME_ANGLE: f64 = 5e-4;

fn warn(report: &mut Report, text: String) {
    report.say(Note::warning(text).set_by(Setting::Columns));
}

impl MappedTable {
    /// Says which sheet and columns were taken, where there was a choice.
    pub(super) fn describe(&self, report: &mut Report) {
        let (file, sheet) = (&self.file, &self.table.sheet);
        report.notes.extend(self.table.notes.iter().cloned());
        let others = self.sheets.iter().filter(|&other| other != sheet).cloned().collect();
        report.list(others, |_| {
            Note::info(tr!("Sheet “{sheet}” of {file} was read. Its other sheets:", sheet, file))
                .set_by(Setting::Sheet)
        });
        if self.table.is_hidden {
            let text =
                tr!("Sheet “{sheet}” of {file} is hidden, and may be out of date.", sheet, file);
            report.say(Note::warning(text).set_by(Setting::Sheet));
        }
        let named = self.roles.iter().zip(&self.table.headers);
        if self.is_clean() {
            // Among clean names, any other may be a misspelt one.
            let unread = named.filter(|(role, _)| role.is_none()).map(|(_, header)| header.clone());
            report.list(unread.collect(), |_| {
                Note::info(tr!("Columns of {file} that were not read:", file))
                    .set_by(Setting::Columns)
            });
        } else {
            let taken = named.filter_map(|(role, header)| {
                Some(format!("“{}” → {}", brief(header), role.as_ref()?.label()))
            });
            report.list(taken.collect(), |_| {
                Note::info(tr!("Columns taken from {file}:", file)).set_by(Setting::Columns)
            });
        }
    }

    /// For a reading with no oil: the columns that might have been meant.
    pub(super) fn offer_volumes(&self, report: &mut Report) {
        let unread = self.table.headers.iter().zip(&self.roles).filter(|(_, role)| role.is_none());
        let volumes =
            unread.map(|(header, _)| header.clone()).filter(|it| vocabulary::may_be_oil(it));
        report.list(volumes.collect(), |_| {
            Note::warning(tr!("These columns hold amounts, but were not taken for the oil:"))
                .set_by(Setting::Columns)
        });
    }

    /// Says what is not sure of each column that was guessed, and asks where it cannot be read.
    pub(super) fn doubt(&self, report: &mut Report) -> Result<(), Problem> {
        for column in self.columns() {
            let (name, slot) = (column.header(), column.role.slot());
            if Slot::STOCK.contains(&slot) && Measure::of(name).is_cumulative {
                warn(
                    report,
                    tr!(
                        "“{column}” is cumulative production, not what a unit would collect. Choose another column, or join a file with today's oil.",
                        column = name
                    ),
                );
            }
            if Slot::STOCK.contains(&slot) && self.table.merged.contains(&column.index) {
                warn(
                    report,
                    tr!(
                        "“{column}” has merged cells. Each of their rows was given the whole amount.",
                        column = name
                    ),
                );
            }
            let Some(guess) = column.guess() else { continue };
            if column.role.oil_unit().is_some() {
                oil(column, guess, report)?;
            } else if slot == Slot::Operation {
                operation(column, report);
            } else if [Slot::Latitude, Slot::North, Slot::Position].contains(&slot) {
                place(column, report);
            }
            report.list(guess.meaning.unknown.clone(), |_| {
                Note::warning(tr!(
                    "“{column}” was read as “{role}”, but these words of it were not understood:",
                    column = name,
                    role = column.role.label()
                ))
                .set_by(Setting::Columns)
            });
            if column.scale().size != 1.0 {
                report.say(Note::info(tr!(
                    "“{column}” is in a unit of its own, and was converted to “{role}”.",
                    column = name,
                    role = column.role.label()
                )));
            }
            if self.table.layout.hides_column(column.index) {
                warn(report, tr!("“{column}” is a hidden column, and was read.", column = name));
            }
            rivals(column, report);
        }
        Ok(())
    }
}

fn oil(column: Column, guess: &Candidate, report: &mut Report) -> Result<(), Problem> {
    let (name, side) = (column.header(), column.side);
    let measure = Measure::of(&guess.wording);
    if let Some(unit) = measure.unconvertible {
        return Err(Problem::WhichUnit { column: name.into(), unit });
    }
    let is_bare = || side.rows().any(|row| Number::parse(row.cell(column.index)).is_some());
    if measure.unit.is_none() && is_bare() {
        warn(
            report,
            match column.role.oil_unit() {
                Some(OilUnit::Bbl) => tr!(
                    "“{column}” says neither cubic metres nor barrels, and was read as barrels.",
                    column = name
                ),
                _ => tr!(
                    "“{column}” says neither cubic metres nor barrels, and was read as cubic metres.",
                    column = name
                ),
            },
        );
    }
    let header = Header::new(name);
    let is_volume =
        matches!(column.role, Role::Oil(_)) && !header.has(STOCK) && !measure.is_cumulative;
    match side.span.map(|(at, days)| (&side.table.headers[at], days)) {
        Some((period, _)) if guess.meaning.role.slot() != column.role.slot() => warn(
            report,
            tr!(
                "“{column}” names no period, and was read as “{role}” as each row is for one “{period}”.",
                column = name,
                role = column.role.label(),
                period
            ),
        ),
        Some((period, days)) if is_volume && days > 1.0 => warn(
            report,
            tr!(
                "“{column}” was read as the oil of one visit, though each row is for one “{period}”. If it is that month's or year's oil, choose its role.",
                column = name,
                period
            ),
        ),
        _ if is_volume && side.is_production(&header) => warn(
            report,
            tr!(
                "“{column}” does not say whether it is a day's, a month's or a year's production. It was read as the oil of one visit.",
                column = name
            ),
        ),
        _ if column.role.slot() == Slot::Rate && measure.days.is_none() => {
            warn(
                report,
                tr!("“{column}” names no period, and was read as oil per day.", column = name),
            );
        }
        _ => {}
    }
    Ok(())
}

fn operation(column: Column, report: &mut Report) {
    let (name, header) = (column.header(), Header::new(column.header()));
    let cells = || column.side.rows().map(|row| row.cell(column.index));
    if !header.states_time_unit() && cells().any(|cell| Number::parse(cell).is_some()) {
        warn(report, tr!("“{column}” states no unit, and was read as minutes.", column = name));
    }
    if let Some(cell) = cells()
        .find(|cell| spelling::is_like_clock(cell))
        .filter(|_| !header.is_minutes_and_seconds())
    {
        warn(
            report,
            tr!(
                "“{cell}” in column “{column}” was read as hours and minutes of operation, but looks like a time of day.",
                cell = brief(cell),
                column = name
            ),
        );
    }
}

fn place(column: Column, report: &mut Report) {
    let (name, header) = (column.header(), Header::new(column.header()));
    if header.has(BOTTOM) && !header.has(SURFACE) {
        warn(
            report,
            tr!(
                "“{column}” seems to be the bottom of the hole, which may lie far from the wellhead.",
                column = name
            ),
        );
    }
    let has_fraction = |row: &Row| {
        column.number(row).is_some_and(|it| it.value(DecimalMark::Point).fract() != 0.0)
    };
    if header.has("dms gms ddmm* mmss* ggmm* dm ddm") && column.side.rows().any(has_fraction) {
        warn(
            report,
            tr!(
                "“{column}” speaks of minutes and seconds, but holds plain numbers, which were read as decimal degrees.",
                column = name
            ),
        );
    }
}

/// Names the columns that could have had its role; as a warning if one is as likely and differs.
fn rivals(taken: Column, report: &mut Report) {
    let (side, slot) = (taken.side, taken.role.slot());
    let header = |column: Column| Header::new(column.header());
    let is_rival = |other: &&Candidate| {
        let own = other.meaning.role.slot();
        side.roles[other.column].is_none()
            && (own == slot
                || (slot == Slot::Latitude
                    && own == Slot::North
                    && Header::new(&other.wording).has(SURFACE))
                || (Slot::STOCK.contains(&own) && Slot::STOCK.contains(&slot)))
    };
    let as_column =
        |other: &Candidate| Column { side, index: other.column, role: other.meaning.role };
    let rivals: Vec<&Candidate> = side.candidates.iter().filter(is_rival).collect();
    let differ = |other: Column,
                  value: &dyn Fn(Column, &Row) -> Option<f64>,
                  far: &dyn Fn(f64, f64) -> bool| {
        let pairs = side.rows().filter_map(|row| value(taken, row).zip(value(other, row)));
        let (all, apart) =
            pairs.fold((0, 0), |(all, apart), (a, b)| (all + 1, apart + usize::from(far(a, b))));
        apart > if slot == Slot::Latitude { 0 } else { all / FEW }
    };
    let amount = |column: Column, row: &Row| {
        let number = column.number(row)?.without_thousands().value(DecimalMark::Point);
        let unit = match column.role {
            Role::OperationHours => 60.0,
            role => role.oil_unit().map_or(1.0, |unit| unit.in_unit(OilUnit::M3)),
        };
        Some(column.scale().apply(number) * unit)
    };
    let angle = |column: Column, row: &Row| Some(spelling::angle(row.cell(column.index))?.degrees);
    let is_as_likely = |other: &&Candidate| match slot {
        Slot::Oil | Slot::Rate | Slot::Operation => {
            other.meaning.unknown.is_empty()
                && !Measure::of(&other.wording).is_cumulative
                && other.meaning.role.slot() == slot
                && differ(as_column(other), &amount, &|a, b| (a - b).abs() > ROUNDING * a.max(b))
        }
        _ => {
            let (own, theirs) = (header(taken), header(as_column(other)));
            let is_explained = own.has(SURFACE)
                || theirs.has(BOTTOM)
                || systems::datum_in(&other.wording) != systems::datum_in(taken.header());
            let is_far = |a: f64, b: f64| b != 0.0 && b.abs() <= 90.0 && (a - b).abs() > SAME_ANGLE;
            !is_explained && differ(as_column(other), &angle, &is_far)
        }
    };
    let is_amount = [Slot::Oil, Slot::Rate, Slot::Operation].contains(&slot);
    let is_warning = (is_amount || slot == Slot::Latitude) && rivals.iter().any(is_as_likely);
    if is_amount || is_warning {
        report.list(
            rivals.iter().map(|other| side.table.headers[other.column].clone()).collect(),
            |_| {
                let text = tr!(
                    "Several columns could be meant. “{taken}” was taken, and not:",
                    taken = taken.header()
                );
                Note { is_warning, ..Note::info(text) }.set_by(Setting::Columns)
            },
        );
    }
}
