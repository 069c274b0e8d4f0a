//! A table with the names of places along its top and down its side.

use std::collections::HashSet;

use tr::tr;

use super::names::Names;
use super::plausible::Audit;
use super::table::{self, Column, Table};
use super::{Fault, Job, TableUnit};
use crate::import::source::{Row, brief};
use crate::support::text::folded;
use crate::travel::ReadyMatrix;

/// Cells that are looked at for a unit of their own.
const SAMPLE: usize = 20;

/// The folded names down the side.
fn side(table: &Table) -> HashSet<String> {
    table
        .rows
        .iter()
        .map(|row| folded(row.cell(table.side)))
        .filter(|name| !name.is_empty())
        .collect()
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
    for (index, at) in (usize::from(!has_corner)..).zip(0..header.width()) {
        let name = header.cell(at);
        if index != table.side && (side.contains(&folded(name)) || names.is_place(name)) {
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
    let has_corner = table.side > 0
        || header.cell(0).is_empty()
        || table.rows.iter().all(|row| row.cell(0) != header.cell(0))
        || table.rows.iter().all(|row| row.written <= header.width());
    let corner = if has_corner { TableUnit::in_header(header.cell(table.side)) } else { None };
    let in_cells = table.rows.iter().flat_map(|row| row.cells().skip(table.side + 1)).take(SAMPLE);
    let in_cells = in_cells.filter_map(table::spelled_out).map(|(_, unit)| unit).next();
    let unit = table::unit(corner.or(in_cells), job, notes)?;
    let mut names = Names::new(job.field);
    let columns = columns(table, has_corner, unit, &mut names)?;
    let origins: Vec<usize> =
        table.rows.iter().map(|row| names.number(row, table.side)).collect::<Result<_, _>>()?;
    let size = names.count();
    if size > ReadyMatrix::MOST_NAMES {
        return Err(Fault::TooManyNames);
    }
    let (mut rows, mut seen) = (vec![vec![None; size]; size], HashSet::new());
    let numeric = usize::from(table.side == 0)..header.width() + usize::from(!has_corner);
    if table.separator.is_some() {
        check_rows_are_whole(table, &origins, &columns)?;
    }
    for (row, &from) in table.rows.iter().zip(&origins) {
        job.parsed(seen.len(), table.rows.len())?;
        if !seen.insert(from) {
            return Err(Fault::RepeatedName { row: row.number, name: row.cell(table.side).into() });
        } else if row.width() > numeric.end {
            return Err(Fault::RowTooLong { row: row.number });
        }
        for (cell, &column) in rows[from].iter_mut().zip(&columns) {
            *cell = table.value(row, column, std::slice::from_ref(&numeric))?;
        }
    }
    notes.extend(diagonal_note(table, &origins, &rows));
    notes.extend(mirror_triangle(&mut rows));
    notes.extend(blanks_note(&rows));
    let (measure, names) = (unit.measure(), names.finish(notes)?);
    let mut audit = Audit::new(job.field, &names, measure);
    for (from, row) in rows.iter_mut().enumerate() {
        job.parsed(1, 1)?;
        for (to, cell) in row.iter_mut().enumerate() {
            cell.take_if(|value| !audit.admits(from, to, *value));
        }
    }
    notes.extend(audit.notes());
    Ok(ReadyMatrix { measure, names, rows })
}

/// A row that lacks a cell has its later values under the wrong names. Only the lower half of a
/// matrix may be written without the rest.
fn check_rows_are_whole(table: &Table, origins: &[usize], columns: &[Column]) -> Result<(), Fault> {
    let Table { rows, side, .. } = *table;
    let width = columns.last().map_or(0, |column| column.index + 1);
    let stops_at_diagonal = |(row, &from): (&Row, &usize)| {
        columns
            .get(from)
            .is_none_or(|own| (own.index..=own.index + 1).contains(&row.written.min(width)))
    };
    let is_lower_half = rows.iter().zip(origins).all(stops_at_diagonal);
    match rows.iter().find(|row| row.width() > 1 && row.written < width).filter(|_| !is_lower_half)
    {
        Some(row) => Err(Fault::RowTooShort { row: row.number, name: row.cell(side).into() }),
        None => Ok(()),
    }
}

/// Where most rows have nothing from a place to itself, one that differs has likely slipped.
fn diagonal_note(table: &Table, origins: &[usize], cells: &[Vec<Option<f64>>]) -> Option<String> {
    let Table { rows, side, .. } = *table;
    let is_zero = |from: usize| cells[from][from] == Some(0.0);
    let is_empty = |from: usize| cells[from][from].is_none_or(|value| value == 0.0);
    let is_usual = |test: &dyn Fn(usize) -> bool| {
        2 * origins.iter().filter(|&&at| test(at)).count() > origins.len()
    };
    let (zeros, empties) = (is_usual(&is_zero), is_usual(&is_empty));
    let has_slipped = |from: usize| {
        (empties && !is_empty(from))
            || (zeros && !is_zero(from) && cells[from].contains(&Some(0.0)))
    };
    let (row, _) = rows.iter().zip(origins).find(|&(_, &from)| has_slipped(from))?;
    Some(tr!(
        "Row {row} does not have zero from {name} to itself, as the others do. Check that its values stand under the right names.",
        row = row.number,
        name = brief(row.cell(side))
    ))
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
