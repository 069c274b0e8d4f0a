//! The units' table, from any file that holds a table.

mod columns;
mod days_off;
#[cfg(test)]
mod tests;

use std::path::Path;

use jiff::civil::Time;
use tr::tr;

use self::columns::Column;
pub use self::days_off::{read_days_off, write_days_off};
use super::plain_table::{self, PlainTable};
use super::source::{Row, SourceError, brief, is_blank};
pub use super::wells::spelling::needs as read_equipment;
use crate::field::{Field, Fleet, FleetError, MealBreak, Minutes, Oil, OilUnit, Unit};
use crate::support::text::folded;

const HEADERS: &str = "name, start, shift_min, depot, tank_m3, equipment, break, off";
/// A longer text is a remark below the table, and no unit's name.
const LONGEST_NAME: usize = 40;

#[derive(Clone, Debug, PartialEq)]
pub struct FleetTable {
    /// At least one.
    pub rows: Vec<Unit>,
    /// Sentences on what was not used.
    pub warnings: Vec<String>,
}

/// Its text names the file, the row, the cause and the remedy.
#[derive(Clone, Debug, PartialEq, thiserror::Error)]
#[error("{0}")]
pub struct FleetFileError(String);

/// For `field`, whose depots the units name and whose oil unit their tanks get.
pub fn read(path: &Path, field: &Field) -> Result<FleetTable, FleetFileError> {
    of_table(&path.display().to_string(), PlainTable::open(path, is_header), field)
}

/// The same for pasted cells, or the text of a file.
pub fn read_text(name: &str, text: &str, field: &Field) -> Result<FleetTable, FleetFileError> {
    of_table(name, PlainTable::from_text(text, is_header), field)
}

impl FleetTable {
    /// `fleet` with these units, all of which work.
    pub fn into_fleet(self, fleet: &Fleet) -> Fleet {
        Fleet { units: self.rows.len(), rows: self.rows, ..fleet.clone() }
    }
}

fn is_header(cell: &str) -> bool {
    Column::of(cell).is_some_and(|(_, is_clear)| is_clear)
}

fn of_table(
    file: &str,
    table: Result<PlainTable, SourceError>,
    field: &Field,
) -> Result<FleetTable, FleetFileError> {
    let in_file = |cause: String| FleetFileError(format!("{file}: {cause}"));
    let in_row = |row: &Row, cause: String| {
        FleetFileError(tr!("{file}, row {row}: {cause}", file, row = row.number, cause))
    };
    let table = table.map_err(|cause| in_file(cause.to_string()))?;
    let mut warnings = Vec::new();
    let columns = columns(&table, &mut warnings).map_err(in_file)?;
    let (mut rows, mut sources) = (Vec::new(), Vec::new());
    for row in &table.rows {
        if !is_unit(row, &columns) {
            warnings.push(tr!("Row {row} is not a unit, and is left out.", row = row.number));
            continue;
        }
        rows.push(unit(&table, row, &columns, field).map_err(|cause| in_row(row, cause))?);
        sources.push(row);
    }
    if rows.is_empty() {
        return Err(in_file(tr!("The table has no units. Give a row for each, below the header.")));
    }
    let table = FleetTable { rows, warnings };
    match table.clone().into_fleet(&Fleet::default()).validate_for(field) {
        Ok(()) => Ok(table),
        Err(FleetError::Row { index, cause, .. }) => Err(in_row(sources[index], cause.to_string())),
        Err(cause) => Err(in_file(cause.to_string())),
    }
}

/// Not a total, a comment, a rule across the table, or a row with nothing that is read.
fn is_unit(row: &Row, columns: &[(usize, Column)]) -> bool {
    let first = row.cells().find(|cell| !cell.is_empty()).unwrap_or_default();
    let is_comment = row.width() == 1 && first.starts_with("# ");
    let says_something =
        columns.iter().any(|&(at, _)| row.cell(at).contains(char::is_alphanumeric));
    says_something && !is_comment && !matches!(folded(first).as_str(), "total" | "totals")
}

/// Each column that is read, with its place.
fn columns(table: &PlainTable, warnings: &mut Vec<String>) -> Result<Vec<(usize, Column)>, String> {
    let named = table.headers.iter().enumerate();
    let clear =
        named.filter_map(|(at, header)| Column::of(header).filter(|it| it.1).map(|it| (at, it.0)));
    let clear: Vec<(usize, Column)> = clear.collect();
    if clear.is_empty() {
        return Err(tr!(
            "No header of a units' table was found. Use some of: {headers}.",
            headers = HEADERS
        ));
    }
    let width = table.rows.iter().map(Row::width).max().unwrap_or(0);
    for at in (0..width.min(table.headers.len()))
        .filter(|&at| table.rows.iter().any(|row| !row.cell(at).is_empty()))
    {
        let header = brief(&table.headers[at]);
        let meant = Column::of(&table.headers[at]);
        let rival = clear.iter().find(|&&(other, column)| {
            other != at && meant.is_some_and(|(own, _)| own.rivals(column))
        });
        match (meant, rival) {
            (Some((_, true)), None) => {}
            (Some((_, true)), Some(&(other, _))) => {
                return Err(tr!(
                    "The columns “{header}” and “{other}” say the same thing. Keep one.",
                    header,
                    other = brief(&table.headers[other])
                ));
            }
            (Some((column, false)), None) if column != Column::Name => {
                return Err(tr!(
                    "The header “{header}” is understood only in part. Rename it to one of: {headers}.",
                    header,
                    headers = HEADERS
                ));
            }
            _ => warnings.push(tr!(
                "The column “{header}” is not used. Those that are: {headers}.",
                header,
                headers = HEADERS
            )),
        }
    }
    Ok(clear)
}

fn unit(
    table: &PlainTable,
    row: &Row,
    columns: &[(usize, Column)],
    field: &Field,
) -> Result<Unit, String> {
    if table.overflows(row) || row.width() > table.headers.len() {
        return Err(tr!(
            "It has more cells than the header. Put quotes around a value with a comma."
        ));
    }
    let mut unit = Unit::default();
    for &(at, column) in columns {
        let cell = row.cell(at);
        let text = brief(cell);
        match column {
            _ if cell.contains(char::REPLACEMENT_CHARACTER) => {
                return Err(tr!(
                    "“{text}” has a letter that cannot be read. Save the file as UTF-8.",
                    text
                ));
            }
            Column::Name if cell.chars().count() > LONGEST_NAME => {
                return Err(tr!(
                    "“{text}” is too long for a unit's name. Use at most {most} letters, or remove the row.",
                    text,
                    most = LONGEST_NAME
                ));
            }
            Column::Name if !cell.is_empty() => unit.name = Some(cell.into()),
            Column::Break if cell.parse() == Ok(MealBreak::NONE) => {
                unit.meal = Some(MealBreak::NONE)
            }
            _ if is_blank(cell) => {}
            Column::Name => {}
            Column::Start => {
                let unread = || tr!("“{text}” is not a start time. Write it as 07:30.", text);
                unit.start = Some(time_of_day(cell).ok_or_else(unread)?);
            }
            Column::Shift(factor) => {
                let unread =
                    || tr!("“{text}” is not the length of a shift. Write it as 480, or 8 h.", text);
                let bare = table.number(row, at).map(|number| Minutes(number * factor));
                unit.shift = Some(bare.or_else(|| table.minutes(row, at)).ok_or_else(unread)?);
            }
            Column::Depot => {
                let node = field.depot_node(cell);
                let known = node.and_then(|node| field.places().nth(node));
                unit.depot = Some(known.map_or(cell, |(name, _)| name).into());
            }
            Column::Tank(given) => {
                let unread = || {
                    tr!("“{text}” is not the size of a tank. Write a plain number, as 12.5.", text)
                };
                let amount = table.number(row, at).ok_or_else(unread)?;
                let own = field.oil_unit;
                let factor =
                    given.filter(|_| own != OilUnit::Score).map_or(1.0, |given| given.in_unit(own));
                unit.tank =
                    Some(Oil::new(amount * factor).ok_or_else(|| FleetError::Tank.to_string())?);
            }
            Column::Equipment => unit.equipment = read_equipment(cell),
            Column::Break => unit.meal = Some(text.parse()?),
            Column::Off => unit.calendar = read_days_off(cell)?,
        }
    }
    Ok(unit)
}

fn time_of_day(cell: &str) -> Option<Time> {
    let minutes = plain_table::clock(cell)?.0;
    Time::new(i8::try_from(minutes / 60).ok()?, (minutes % 60) as i8, 0, 0).ok()
}
