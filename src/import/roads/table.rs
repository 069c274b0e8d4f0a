//! What edge lists and matrices share: rows, numbers and units.

use std::cell::OnceCell;
use std::ops::Range;

use tr::tr;

use super::{Fault, Job, TableUnit, edge_list, matrix};
use crate::import::source::{self, DecimalMark, Delimited, Number, Row};
use crate::travel::{Measure, NetworkContent};

/// Rows that may stand above the header, with it.
const TITLE_ROWS: usize = 20;

pub fn read(text: &str, job: &Job, notes: &mut Vec<String>) -> Result<NetworkContent, Fault> {
    let Delimited { separator, rows } = source::delimited(text)?;
    let tables = (0..rows.len().min(TITLE_ROWS)).map(|at| Table {
        header: &rows[at],
        rows: &rows[at + 1..],
        separator,
        mark: OnceCell::new(),
    });
    if let Some((table, ends)) =
        tables.clone().find_map(|t| edge_list::ends(t.header).map(|ends| (t, ends)))
    {
        return edge_list::read(&table, ends, job, notes).map(NetworkContent::EdgeList);
    }
    let table = tables.into_iter().find(matrix::is_matrix).ok_or(Fault::UnknownTable)?;
    matrix::read(&table, job, notes).map(NetworkContent::Matrix)
}

/// The unit that the header names, else the user's, else the one in the name of the file.
pub fn unit(
    in_header: Option<TableUnit>,
    job: &Job,
    notes: &mut Vec<String>,
) -> Result<TableUnit, Fault> {
    let unit = in_header.or(job.unit).or_else(|| TableUnit::in_file_name(&job.name()));
    let unit = unit.ok_or(Fault::NoUnit)?;
    if in_header.or(job.unit).is_none() {
        notes.push(tr!(
            "The numbers are read as {unit}, as the name of the file says.",
            unit = unit.label()
        ));
    } else if job.unit.is_some_and(|chosen| chosen != unit) {
        notes.push(tr!("The numbers are read as {unit}, as the header says.", unit = unit.label()));
    }
    Ok(unit)
}

pub struct Table<'a> {
    pub header: &'a Row,
    pub rows: &'a [Row],
    separator: char,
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
    /// A cell in minutes or metres. `numeric` are the columns that show the decimal mark.
    pub fn value(&self, row: &Row, column: Column, numeric: &[Range<usize>]) -> Result<f64, Fault> {
        let text = row.cell(column.index);
        let bad =
            || Fault::BadNumber { row: row.number, column: column.name.into(), text: text.into() };
        let value =
            match Number::parse(text).ok_or_else(bad)? {
                Number::Clear { value, .. } => value,
                two_ways => {
                    let usual =
                        (self.separator == ',' && text.contains('.')).then_some(DecimalMark::Point);
                    let mark = self.mark.get_or_init(|| self.shown_mark(numeric)).or(usual);
                    two_ways.value(mark.ok_or_else(|| Fault::AmbiguousNumber {
                        row: row.number,
                        text: text.into(),
                    })?)
                }
            };
        Some(column.unit.convert(value)).filter(|&value| Measure::allows(value)).ok_or_else(bad)
    }

    fn shown_mark(&self, numeric: &[Range<usize>]) -> Option<DecimalMark> {
        let cells = self
            .rows
            .iter()
            .flat_map(|row| numeric.iter().cloned().flatten().map(|at| row.cell(at)));
        DecimalMark::shown_by(cells.filter_map(Number::parse))
    }
}
