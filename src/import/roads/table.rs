//! What edge lists and matrices share: rows, numbers and units.

use std::cell::OnceCell;
use std::ops::Range;

use tr::tr;

use super::names::Names;
use super::vocabulary::Words;
use super::{Fault, Job, TableUnit, columns, edge_list, matrix};
use crate::import::source::{self, DecimalMark, Delimited, Number, Row, Sheet, is_blank};
use crate::support::text::searchable;
use crate::travel::{Measure, NetworkContent};

/// Rows that may stand above the header, with it.
const TITLE_ROWS: usize = 20;

/// How routing services say that they found no way, besides leaving the cell blank.
const NO_WAY: Words = Words(
    "nan inf infinity infinit* x noroute noway nopath unreachable notfound zeroresults semrota sinruta",
);

pub fn read(text: &str, job: &Job, notes: &mut Vec<String>) -> Result<NetworkContent, Fault> {
    let Delimited { separator, rows } = source::delimited(text)?;
    read_rows(&rows, Some(separator), job, notes)
}

/// The first sheet in sight that holds a table.
pub fn read_sheets(
    sheets: &[Sheet],
    job: &Job,
    notes: &mut Vec<String>,
) -> Result<NetworkContent, Fault> {
    let shown = || sheets.iter().filter(|sheet| !sheet.is_hidden && !sheet.rows.is_empty());
    for sheet in shown() {
        match read_rows(&sheet.rows, None, job, notes) {
            Err(Fault::UnknownTable) => {}
            result => {
                let sheet = source::brief(&sheet.name);
                notes.extend(
                    (shown().count() > 1).then(|| tr!("Only the sheet “{sheet}” is read.", sheet)),
                );
                return result;
            }
        }
    }
    Err(Fault::UnknownTable)
}

fn read_rows<'a>(
    rows: &'a [Row],
    separator: Option<char>,
    job: &Job,
    notes: &mut Vec<String>,
) -> Result<NetworkContent, Fault> {
    let tables = (0..rows.len().min(TITLE_ROWS)).map(|at| Table {
        header: &rows[at],
        rows: &rows[at + 1..],
        side: 0,
        separator,
        mark: OnceCell::new(),
    });
    let names = Names::new(job.field);
    // The wells of a matrix may be named as the ends of an edge are.
    let by_header = tables.clone().find_map(|table| {
        let ends = columns::named_ends(table.header)?;
        let is_matrix =
            matrix::is_matrix(&table) && !columns::holds_places(&table, ends[1], &names);
        (!is_matrix).then_some((table, ends))
    });
    let as_matrix = |table: Table<'a>| {
        let width = table.header.width();
        let mut sides = (0..width).filter(|&at| at < 3 || at + 1 == width);
        let table = sides
            .find_map(|side| Some(Table { side, ..table.clone() }).filter(matrix::is_matrix))?;
        let next =
            if table.side + 1 < width { table.side + 1 } else { table.side.saturating_sub(1) };
        (!columns::holds_places(&table, next, &names)).then_some(table)
    };
    let (table, ends) = match by_header {
        Some(found) => found,
        None if let Some(table) = tables.clone().find_map(as_matrix) => {
            return matrix::read(&table, job, notes).map(NetworkContent::Matrix);
        }
        None => (tables.into_iter())
            .find_map(|table| {
                columns::ends_by_content(&table, &names, notes).map(|ends| (table, ends))
            })
            .ok_or(Fault::UnknownTable)?,
    };
    edge_list::read(&table, ends, job, notes).map(NetworkContent::EdgeList)
}

/// The unit that the header names, else the user's, else the one in the name of the file.
pub fn unit(
    in_header: Option<TableUnit>,
    job: &Job,
    notes: &mut Vec<String>,
) -> Result<TableUnit, Fault> {
    let chosen = job.choices.unit;
    let unit = in_header.or(chosen).or_else(|| TableUnit::in_file_name(&job.name()));
    let unit = unit.ok_or(Fault::NoUnit)?;
    if in_header.or(chosen).is_none() {
        notes.push(tr!(
            "The numbers are read as {unit}, as the name of the file says.",
            unit = unit.label()
        ));
    } else if chosen.is_some_and(|chosen| chosen != unit) {
        notes.push(tr!("The numbers are read as {unit}, as the header says.", unit = unit.label()));
    }
    Ok(unit)
}

#[derive(Clone)]
pub struct Table<'a> {
    pub header: &'a Row,
    pub rows: &'a [Row],
    /// The column of a matrix that names its rows.
    pub side: usize,
    /// `None` in a workbook, whose cells cannot slip.
    pub separator: Option<char>,
    /// The decimal mark that the numbers show, looked for only when one reads two ways.
    mark: OnceCell<Option<DecimalMark>>,
}

/// A column of numbers.
#[derive(Clone, Copy)]
pub struct Column<'a> {
    pub index: usize,
    pub name: &'a str,
    pub unit: TableUnit,
}

impl Table<'_> {
    /// A cell in minutes or metres; `None` if it is blank, or says in any way that there is no
    /// road. `numeric` are the columns that show the decimal mark.
    pub fn value(
        &self,
        row: &Row,
        column: Column,
        numeric: &[Range<usize>],
    ) -> Result<Option<f64>, Fault> {
        let text = row.cell(column.index);
        let bad =
            || Fault::BadNumber { row: row.number, column: column.name.into(), text: text.into() };
        let stored =
            row.stored_number(column.index).map(|value| Number::Clear { value, mark: None });
        let (number, unit) = match stored.or_else(|| Number::parse(text)) {
            Some(number) => (number, column.unit),
            None if is_blank(text) || text == "∞" || NO_WAY.has(&searchable(text)) => {
                return Ok(None);
            }
            None => spelled_out(text)
                .filter(|(_, unit)| unit.measure() == column.unit.measure())
                .ok_or_else(bad)?,
        };
        let value = match number {
            Number::Clear { value, .. } => value,
            two_ways => {
                let usual = (self.separator == Some(',') && text.contains('.'))
                    .then_some(DecimalMark::Point);
                let mark = self.mark.get_or_init(|| self.shown_mark(numeric)).or(usual);
                let ambiguous = || Fault::AmbiguousNumber { row: row.number, text: text.into() };
                two_ways.value(mark.ok_or_else(ambiguous)?)
            }
        };
        if stands_for_no_way(value, unit) {
            return Ok(None);
        }
        Some(unit.convert(value)).filter(|&value| Measure::allows(value)).map(Some).ok_or_else(bad)
    }

    fn shown_mark(&self, numeric: &[Range<usize>]) -> Option<DecimalMark> {
        let cells = self
            .rows
            .iter()
            .flat_map(|row| numeric.iter().cloned().flatten().map(|at| row.cell(at)));
        DecimalMark::shown_by(cells.filter_map(Number::parse))
    }
}

/// A cell that carries its own unit: `12 min`, `1:05` or `01:05:30`.
pub fn spelled_out(text: &str) -> Option<(Number, TableUnit)> {
    if text.contains(':') {
        let parts: Vec<u32> =
            text.split(':').map(|part| part.parse().ok()).collect::<Option<_>>()?;
        let value = parts
            .iter()
            .zip([60.0, 1.0, 1.0 / 60.0])
            .map(|(&part, each)| f64::from(part) * each)
            .sum();
        let is_clock = parts.len() <= 3 && parts[1..].iter().all(|&part| part < 60);
        return is_clock.then_some((Number::Clear { value, mark: None }, TableUnit::Minutes));
    }
    let number = text.trim_end_matches(char::is_alphabetic);
    Some((Number::parse(number)?, TableUnit::from_word(&searchable(&text[number.len()..]))?))
}

/// Programs write -1, the largest number that they have, or a row of nines longer than any drive.
fn stands_for_no_way(value: f64, unit: TableUnit) -> bool {
    let is_nines = (4..10).any(|digits| value.abs().floor() == 10_f64.powi(digits) - 1.0);
    let longest_drive = if unit.measure() == Measure::Minutes { 1_440.0 } else { 500_000.0 };
    value == -1.0
        || value.abs() >= Measure::LARGEST
        || (is_nines && (value < 0.0 || unit.convert(value) > longest_drive))
}
