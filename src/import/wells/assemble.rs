//! Rows to wells: each gets its name, its position and what either file says of it.

use tr::tr;

use super::details::Details;
use super::names::{self, Unique};
use super::report::{Cause, Report};
use super::role::Slot;
use super::{
    Choices, Fault, MappedTable, Note, Problem, ReadError, Setting, checks, depot, join, place,
};
use crate::field::{Depot, Field, Position, Well, limits};
use crate::import::source::Row;

/// A row with a position, and the rows of the other file that go with it.
struct Entry<'a> {
    row: &'a Row,
    joined: Vec<&'a Row>,
    is_depot: bool,
}

fn entries<'a>(
    sides: &'a [MappedTable],
    placed: usize,
    report: &mut Report,
) -> Result<Vec<Entry<'a>>, ReadError> {
    let side = &sides[placed];
    let rows: Vec<&Row> = side.rows().collect();
    let other = sides.get(1 - placed);
    let joined = match other {
        Some(other) => join::by_name(side, other, report).map_err(|problem| {
            checks::oil_scale(other, &other.rows().collect::<Vec<_>>(), None, report);
            let is_about_other = matches!(problem, Problem::WhichPeriod { .. });
            problem.in_file(if is_about_other { &other.file } else { &side.file })
        })?,
        None => vec![Vec::new(); rows.len()],
    };
    let depots = depot::find(side, &rows, report);
    let all = rows.into_iter().zip(joined).zip(depots);
    let mut entries: Vec<_> =
        all.map(|((row, joined), is_depot)| Entry { row, joined, is_depot }).collect();
    let Some(other) = other else { return Ok(entries) };
    let is_alone = |entry: &Entry| entry.joined.is_empty() && !entry.is_depot;
    let alone =
        entries.iter().filter(|entry| is_alone(entry)).map(|entry| name(side, entry.row)).collect();
    report.list(alone, |count| {
        let (file, other) = (&side.file, &other.file);
        Note::warning(match placed {
            0 => tr!(
                "{n} well of {file} has no row in {other}:"
                    | "{n} wells of {file} have no row in {other}:" % count,
                file,
                other
            ),
            _ => tr!(
                "{n} well of {file} has no row in {other}, and was left out:"
                    | "{n} wells of {file} have no row in {other}, and were left out:" % count,
                file,
                other
            ),
        })
    });
    entries.retain(|entry| placed == 0 || !is_alone(entry));
    Ok(entries)
}

/// A row with no name is called by its number.
fn name(side: &MappedTable, row: &Row) -> String {
    match side.column(Slot::Id).map(|id| names::unguarded(row.cell(id.index))) {
        Some(name) if !name.is_empty() => name.into(),
        _ => format!("#{}", row.number),
    }
}

/// The field of the rows that can be read; the faults of the others go to `report`.
pub fn build(
    sides: &[MappedTable],
    placed: usize,
    choices: &Choices,
    report: &mut Report,
) -> Result<Field, ReadError> {
    let side = &sides[placed];
    let named = |problem: Problem| problem.in_file(&side.file);
    if !side.has_places() {
        checks::oil_scale(side, &side.rows().collect::<Vec<_>>(), choices.decimal, report);
        return Err(named(Problem::NoPositions { headers: side.table.headers.clone() }));
    }
    let entries = entries(sides, placed, report)?;
    let count = entries.iter().filter(|entry| !entry.is_depot).count();
    if count > limits::WELLS_READ {
        return Err(named(Problem::TooManyWells(count)));
    }
    let rows: Vec<&Row> = entries.iter().map(|entry| entry.row).collect();
    checks::oil_scale(side, &rows, choices.decimal, report);
    if let Some(other) = sides.get(1 - placed) {
        let joined: Vec<&Row> = entries.iter().flat_map(|entry| entry.joined.clone()).collect();
        checks::oil_scale(other, &joined, choices.decimal, report);
    }
    let positions = place::read(side, &rows, choices, report).map_err(named)?;
    let details = Details::new(sides, choices, report)?;
    let ids = unique_names(side, &rows, report);
    let mut field = Field { oil_unit: details.unit, ..Field::default() };
    for ((entry, position), id) in entries.iter().zip(positions).zip(ids) {
        let mut faults = extra_cells(side, &[entry.row]);
        faults.extend(
            sides.get(1 - placed).into_iter().flat_map(|other| extra_cells(other, &entry.joined)),
        );
        if !faults.is_empty() {
            // Its cells are out of step with the header, so their faults would only mislead.
            report.faults.append(&mut faults);
            continue;
        }
        let position = position.unwrap_or_else(|bad| {
            faults.extend(bad);
            Position::Plane { x_m: 0.0, y_m: 0.0 }
        });
        let mut well = Well::new(id, position);
        if !entry.is_depot {
            let mut rows = [std::slice::from_ref(&entry.row), &entry.joined];
            rows.rotate_left(placed);
            details.fill(&mut well, rows, &mut faults);
        } else if field.depot.is_some() && choices.depot.is_none() {
            faults.extend(
                side.column(Slot::Kind).map(|kind| kind.fault(entry.row, Cause::SecondDepot)),
            );
        }
        match (faults.is_empty(), entry.is_depot) {
            (false, _) => report.faults.append(&mut faults),
            (true, false) => field.wells.push(well),
            (true, true) => add_depot(&mut field, Depot { id: well.id, position }, choices, report),
        }
    }
    details.describe(&field.wells, report);
    Ok(field)
}

/// Of several depots the one that the user names is kept, else the first.
fn add_depot(field: &mut Field, depot: Depot, choices: &Choices, report: &mut Report) {
    let is_chosen =
        choices.depot.as_ref().is_some_and(|text| names::key(text) == names::key(&depot.id));
    let spare =
        if is_chosen || field.depot.is_none() { field.depot.replace(depot) } else { Some(depot) };
    if let Some(spare) = spare {
        report
            .say(Note::info(tr!("The file's own depot, “{name}”, was left out.", name = spare.id)));
    }
}

fn extra_cells(side: &MappedTable, rows: &[&Row]) -> Vec<Fault> {
    let Some(width) = side.table.header_width else { return Vec::new() };
    let fault = |row: &&Row| Fault {
        file: side.file.clone(),
        row: row.number,
        column: row.width().to_string(),
        value: row.cell(row.width() - 1).into(),
        cause: Cause::ExtraCells,
    };
    rows.iter().filter(|row| row.width() > width).map(fault).collect()
}

fn unique_names(side: &MappedTable, rows: &[&Row], report: &mut Report) -> Vec<String> {
    let given: Vec<String> = rows.iter().map(|row| name(side, row)).collect();
    let mut unique = Unique::among(given.iter().map(String::as_str));
    let ids: Vec<String> = given.iter().map(|name| unique.take(name)).collect();
    let renamed = ids.iter().zip(&given).filter(|(id, name)| id != name);
    report.list(renamed.map(|(id, _)| id.clone()).collect(), |count| {
        Note::info(tr!("{n} well repeats an earlier name. It stays, with a number added:"
            | "{n} wells repeat an earlier name. All stay, with a number added:" % count))
    });
    let id = side.column(Slot::Id);
    let unnamed =
        rows.iter().zip(&ids).filter(|(row, _)| id.is_none_or(|id| row.cell(id.index).is_empty()));
    report.list(unnamed.map(|(_, id)| id.clone()).collect(), |_| {
        Note::info(tr!("Wells with no name are called by their row number:"))
            .set_by(Setting::Columns)
    });
    ids
}
