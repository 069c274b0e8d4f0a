//! Rows to entries: each well, depot or station with its name, its position and what either file
//! says of it.

use tr::tr;

use super::depot::{self, Kind};
use super::details::Details;
use super::names::{self, Unique};
use super::newer::Known;
use super::report::{Cause, Report};
use super::role::Slot;
use super::{
    Choices, Fault, Given, MappedTable, Note, Problem, ReadError, Setting, checks, join, place,
    repeats,
};
use crate::field::{Position, limits};
use crate::import::source::Row;

pub struct Entry<'a> {
    /// Unique among the entries.
    pub id: String,
    pub kind: Kind,
    /// Missing only in newer values for a known field.
    pub position: Option<Position>,
    pub given: Given,
    /// Its latest row in the first file and in the joined one.
    pub latest: [Option<&'a Row>; 2],
}

/// The rows of one well in the file with the positions, and in the other.
struct Group<'a> {
    /// The place of its first row among the rows of the file with the positions.
    first: usize,
    name: String,
    kind: Kind,
    rows: Vec<&'a Row>,
    joined: Vec<&'a Row>,
}

/// The entries that can be read; the faults of the others go to `report`.
pub fn read<'a>(
    sides: &'a [MappedTable],
    placed: usize,
    known: Option<&Known>,
    choices: &Choices,
    report: &mut Report,
) -> Result<(Vec<Entry<'a>>, Details<'a>), ReadError> {
    let (side, other) = (&sides[placed], sides.get(1 - placed));
    let named = |problem: Problem| problem.in_file(&side.file);
    let rows: Vec<&Row> = side.rows().collect();
    let places = match known {
        Some(_) if !side.has_places() => vec![Err(Vec::new()); rows.len()],
        _ => place::read(side, &rows, choices, report).map_err(|problem| {
            checks::oil_scale(side, &rows, choices.decimal, report);
            named(problem)
        })?,
    };
    let mut groups = group(side, &rows, &places, known, choices, report).map_err(named)?;
    if let Some(other) = other {
        join_to(&mut groups, [side, other], placed, choices, report)?;
    }
    let count = groups.iter().filter(|group| group.kind == Kind::Well).count();
    if count > limits::WELLS_READ {
        return Err(named(Problem::TooManyWells(count)));
    }
    let own: Vec<&Row> = groups.iter().flat_map(|group| group.rows.clone()).collect();
    checks::oil_scale(side, &own, choices.decimal, report);
    if let Some(other) = other {
        let joined: Vec<&Row> = groups.iter().flat_map(|group| group.joined.clone()).collect();
        checks::oil_scale(other, &joined, choices.decimal, report);
    }
    let details = Details::new(sides, known.map(|known| known.field.oil_unit), choices, report)?;
    let ids = unique_names(side, &groups, report);
    let mut entries = Vec::new();
    for (group, id) in groups.iter().zip(ids) {
        let mut faults = extra_cells(side, &group.rows);
        faults.extend(other.into_iter().flat_map(|other| extra_cells(other, &group.joined)));
        if !faults.is_empty() {
            // Its cells are out of step with the header, so their faults would only mislead.
            report.faults.append(&mut faults);
            continue;
        }
        let is_fault = |fault: &&Fault| known.is_none() || fault.cause != Cause::NoPosition;
        faults.extend(
            places[group.first].as_ref().err().into_iter().flatten().filter(is_fault).cloned(),
        );
        let mut rows = [&group.rows[..], &group.joined];
        rows.rotate_left(placed);
        let given = match group.kind {
            Kind::Well => details.of_well(rows, &mut faults),
            Kind::Station => details.of_station(rows, &mut faults),
            Kind::Depot => details.of_station(rows, &mut Vec::new()),
        };
        if faults.is_empty() {
            let position = places[group.first].as_ref().ok().copied();
            let latest = rows.map(|rows| rows.first().copied());
            entries.push(Entry { id, kind: group.kind, position, given, latest });
        }
        report.faults.append(&mut faults);
    }
    details.describe_period(report);
    Ok((entries, details))
}

fn group<'a>(
    side: &MappedTable,
    rows: &[&'a Row],
    places: &[place::Placed],
    known: Option<&Known>,
    choices: &Choices,
    report: &mut Report,
) -> Result<Vec<Group<'a>>, Problem> {
    let id = side.column(Slot::Id);
    let written = |row: &'a Row| id.map_or("", |id| names::unguarded(row.cell(id.index)));
    let spelled = |row: &'a Row| known.and_then(|known| known.spelling(written(row)));
    let is_clean = side.is_clean();
    let identity = |(&row, place): (&&'a Row, &place::Placed)| match id {
        None if side.is_series() => place.as_ref().ok().map(|at| format!("{at:?}")),
        // A clean file reads back as it was written, however alike two names are.
        _ if is_clean && known.is_none() => {
            Some(written(row).to_owned()).filter(|name| !name.is_empty())
        }
        _ => spelled(row).map(String::from).or_else(|| repeats::identity(written(row))),
    };
    let members = repeats::group(
        side,
        rows,
        &rows.iter().zip(places).map(identity).collect::<Vec<_>>(),
        places,
    );
    let firsts: Vec<&Row> = members.iter().map(|members| rows[members[0]]).collect();
    // A row with no name is called by its number.
    let name = |&row: &&'a Row| match spelled(row).unwrap_or(written(row)) {
        "" => format!("#{}", row.number),
        name => name.to_owned(),
    };
    let names: Vec<String> = firsts.iter().map(name).collect();
    let kinds = match known {
        Some(known) if !side.has(Slot::Kind) => names.iter().map(|name| known.kind(name)).collect(),
        _ => depot::kinds(side, &firsts, choices, report),
    };
    let all = members.iter().map(|members| members.iter().map(|&at| rows[at]).collect());
    let all = names.iter().map(String::as_str).zip(all).collect();
    let counted = repeats::settle(side, all, choices.periods, report)?;
    let groups = members.iter().zip(names).zip(kinds).zip(counted);
    let group = |(((members, name), kind), rows): (((&Vec<usize>, _), _), _)| Group {
        first: members[0],
        name,
        kind,
        rows,
        joined: Vec::new(),
    };
    Ok(groups.map(group).collect())
}

/// Gives each group its rows of the other file, and leaves out those that are not wanted.
fn join_to<'a>(
    groups: &mut Vec<Group<'a>>,
    [side, other]: [&'a MappedTable; 2],
    placed: usize,
    choices: &Choices,
    report: &mut Report,
) -> Result<(), ReadError> {
    let latest: Vec<&Row> = groups.iter().map(|group| group.rows[0]).collect();
    let matches = join::by_name(side, &latest, other, report).map_err(|problem| {
        checks::oil_scale(other, &other.rows().collect::<Vec<_>>(), None, report);
        problem.in_file(&side.file)
    })?;
    let all = groups.iter().map(|group| group.name.as_str()).zip(matches.rows).collect();
    let counted = repeats::settle(other, all, choices.periods, report)
        .map_err(|problem| problem.in_file(&other.file))?;
    groups.iter_mut().zip(counted).for_each(|(group, rows)| group.joined = rows);
    let is_alone = |group: &Group| group.joined.is_empty() && group.kind == Kind::Well;
    let mut are_excluded = matches.are_excluded.into_iter();
    groups.retain(|group| !(are_excluded.next() == Some(true) && is_alone(group)));
    let alone = groups.iter().filter(|group| is_alone(group)).map(|group| group.name.clone());
    report.list(alone.collect(), |count| {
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
    groups.retain(|group| placed == 0 || !is_alone(group));
    Ok(())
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

fn unique_names(side: &MappedTable, groups: &[Group], report: &mut Report) -> Vec<String> {
    let mut unique = Unique::among(groups.iter().map(|group| group.name.as_str()));
    let ids: Vec<String> = groups.iter().map(|group| unique.take(&group.name)).collect();
    let those = |test: &dyn Fn(&Group, &str) -> bool| {
        groups
            .iter()
            .zip(&ids)
            .filter(|(group, id)| test(group, id))
            .map(|(_, id)| id.clone())
            .collect()
    };
    report.list(those(&|group, id| group.name != id), |count| {
        Note::info(tr!("{n} well repeats an earlier name. It stays, with a number added:"
            | "{n} wells repeat an earlier name. All stay, with a number added:" % count))
    });
    let column = side.column(Slot::Id);
    report.list(
        those(&|group, _| column.is_none_or(|id| group.rows[0].cell(id.index).is_empty())),
        |_| {
            Note::info(tr!("Wells with no name are called by their row number:"))
                .set_by(Setting::Columns)
        },
    );
    ids
}
