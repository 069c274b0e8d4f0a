//! A table with the names of places along its top and down its side.

use std::collections::HashSet;

use tr::tr;

use super::names::Names;
use super::table::{self, Column, Table};
use super::{Fault, Job, TableUnit};
use crate::import::source::is_blank;
use crate::support::text::folded;
use crate::travel::ReadyMatrix;

/// How routing services say that they found no way, besides leaving the cell blank.
const NO_WAY: [&str; 3] = ["nan", "inf", "infinity"];

/// The folded names down the side.
fn side(table: &Table) -> HashSet<String> {
    table.rows.iter().map(|row| folded(row.cell(0))).filter(|name| !name.is_empty()).collect()
}

/// Whether most of the header's names also head a row.
pub fn is_matrix(table: &Table) -> bool {
    let side = side(table);
    let shared = table.header.cells().filter(|name| side.contains(&folded(name))).count();
    shared >= 2 && 2 * shared >= (table.header.width() - 1).min(side.len())
}

/// The columns that name a row or a place, numbered in `names`. The rest are remarks or totals.
fn columns<'a>(
    table: &Table<'a>,
    has_corner: bool,
    unit: TableUnit,
    names: &mut Names<'a>,
) -> Result<Vec<Column<'a>>, Fault> {
    let (header, side, mut columns) = (table.header, side(table), Vec::new());
    for (index, at) in (1..).zip(usize::from(has_corner)..header.width()) {
        let name = header.cell(at);
        if side.contains(&folded(name)) || names.is_place(name) {
            if names.number(header, at)? < columns.len() {
                return Err(Fault::RepeatedName { row: header.number, name: name.into() });
            }
            columns.push(Column { index, name, unit });
        }
    }
    Ok(columns)
}

pub fn read(table: &Table, job: &Job, notes: &mut Vec<String>) -> Result<ReadyMatrix, Fault> {
    let header = table.header;
    // R writes no cell above the column of names.
    let has_corner = header.cell(0).is_empty()
        || table.rows.iter().all(|row| row.cell(0) != header.cell(0))
        || table.rows.iter().all(|row| row.written <= header.width());
    let corner = if has_corner { TableUnit::in_header(header.cell(0)) } else { None };
    let unit = table::unit(corner, job, notes)?;
    let mut names = Names::new(job.field);
    let columns = columns(table, has_corner, unit, &mut names)?;
    let origins: Vec<usize> =
        table.rows.iter().map(|row| names.number(row, 0)).collect::<Result<_, _>>()?;
    let size = names.count();
    if size > ReadyMatrix::MOST_NAMES {
        return Err(Fault::TooManyNames);
    }
    let (mut rows, mut seen) = (vec![vec![None; size]; size], HashSet::new());
    let numeric = 1..header.width() + usize::from(!has_corner);
    for (row, from) in table.rows.iter().zip(origins) {
        job.parsed(seen.len(), table.rows.len())?;
        if !seen.insert(from) {
            return Err(Fault::RepeatedName { row: row.number, name: row.cell(0).into() });
        } else if row.width() > numeric.end {
            return Err(Fault::RowTooLong { row: row.number });
        }
        for (cell, &column) in rows[from].iter_mut().zip(&columns) {
            let text = row.cell(column.index);
            if !is_blank(text) && !NO_WAY.iter().any(|word| word.eq_ignore_ascii_case(text)) {
                *cell = Some(table.value(row, column, std::slice::from_ref(&numeric))?);
            }
        }
    }
    notes.extend(mirror_triangle(&mut rows));
    notes.extend(blanks_note(&rows));
    Ok(ReadyMatrix { measure: unit.measure(), names: names.finish(notes)?, rows })
}

/// Every pair of places once, the later first.
fn pairs(size: usize) -> impl Iterator<Item = (usize, usize)> {
    (0..size).flat_map(|later| (0..later).map(move |earlier| (later, earlier)))
}

/// A table that fills one half only, with blanks or zeros in the other, means the same both ways.
fn mirror_triangle(rows: &mut [Vec<Option<f64>>]) -> Option<String> {
    let is_filled = |cell: Option<f64>| cell.is_some_and(|value| value > 0.0);
    let has_lower = pairs(rows.len()).any(|(a, b)| is_filled(rows[a][b]));
    let has_upper = pairs(rows.len()).any(|(a, b)| is_filled(rows[b][a]));
    if has_lower == has_upper {
        return None;
    }
    for (a, b) in pairs(rows.len()) {
        let value = if has_lower { rows[a][b] } else { rows[b][a] };
        (rows[a][b], rows[b][a]) = (value, value);
    }
    Some(tr!("Only half of the matrix is filled, so each value counts both ways."))
}

fn blanks_note(rows: &[Vec<Option<f64>>]) -> Option<String> {
    let count = pairs(rows.len())
        .flat_map(|(a, b)| [rows[a][b], rows[b][a]])
        .filter(Option::is_none)
        .count();
    (count > 0).then(|| tr!(
        "{n} cell of the matrix is blank. That leg goes by way of other places, where there is such a way."
            | "{n} cells of the matrix are blank. Those legs go by way of other places, where there is such a way." % count
    ))
}
