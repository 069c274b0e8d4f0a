//! A table with a row for each road: from, to, and minutes or km.

use std::collections::{HashMap, HashSet};

use tr::tr;

use super::columns::{self, Values};
use super::legend::{Legend, Verdict};
use super::names::Names;
use super::plausible::Audit;
use super::rules::Flow;
use super::table::{Column, Table};
use super::tags::Tags;
use super::vocabulary::Role;
use super::{Fault, Job, unknown_notes};
use crate::field::Metres;
use crate::import::source::{Number, Row, is_blank};
use crate::travel::{Direction, Edge, EdgeList, Measure};

pub fn read(
    table: &Table,
    ends: [usize; 2],
    job: &Job,
    notes: &mut Vec<String>,
) -> Result<EdgeList, Fault> {
    let values = columns::values(table, ends, job, notes)?;
    let Values { main, back, length, speed } = values;
    let numeric: Vec<usize> =
        [Some(main), back, length, speed].iter().flatten().map(|it| it.index).collect();
    let others: Vec<usize> = (0..table.header.width())
        .filter(|at| !ends.contains(at) && !numeric.contains(at))
        .filter(|&at| Role::of(table.header.cell(at)) != Role::Name)
        .collect();
    let (mut names, mut legend) = (Names::new(job.field), Legend::new(&job.choices.types));
    let (mut rows, mut blocked, mut shut) = (Vec::new(), HashSet::new(), Vec::new());
    for (done, row) in table.rows.iter().enumerate() {
        job.parsed(done, table.rows.len())?;
        if row.width() > table.header.width() {
            return Err(Fault::RowTooLong { row: row.number });
        }
        let (from, to) = (names.number(row, ends[0])?, names.number(row, ends[1])?);
        let mut tags = Tags::default();
        others.iter().for_each(|&at| tags.add(table.header.cell(at), row.cell(at)));
        let ways = ways(table, row, &values, &numeric)?;
        match legend.judge(&tags) {
            Verdict::Road(kind) if kind.traits.bar.is_none() && ways.values != [None; 2] => {
                rows.push((from, to, ways, kind.flow));
            }
            _ if from == to => {}
            _ => {
                blocked.insert((from, to));
                shut.push(row.number);
            }
        }
    }
    let letters_are_ways = rows.iter().any(|row| row.3 == Flow::Letter('b'));
    let mut edges = Vec::new();
    for (from, to, Ways { values: [out, home], length_m }, flow) in rows {
        let direction = flow.direction(letters_are_ways);
        let edge = |from, to, value, one_way| Edge { from, to, value, length_m, one_way };
        if direction == Direction::Both && back.is_none() {
            edges.extend(out.map(|value| edge(from, to, value, blocked.contains(&(to, from)))));
        } else {
            let out = out.filter(|_| direction != Direction::Backward);
            let home = home.filter(|_| direction != Direction::Forward);
            edges.extend(out.map(|value| edge(from, to, value, true)));
            edges.extend(home.map(|value| edge(to, from, value, true)));
        }
    }
    if edges.is_empty() {
        return Err(Fault::NoRoads);
    }
    notes.extend(shut.first().map(|first| {
        tr!(
            "Row {first} gives no way for a truck, and is left out."
                | "{n} rows give no way for a truck, and are left out; the first is row {first}."
                    % shut.len(),
            first
        )
    }));
    let mut types = legend.terms();
    types.retain(|term| Role::of(&term.column) == Role::Type);
    notes.extend(unknown_notes(&types));
    notes.extend(pairing_notes(&edges));
    let measure = if speed.is_some() { Measure::Minutes } else { main.unit.measure() };
    let mut list = EdgeList { measure, names: names.finish(notes)?, edges };
    hold_against_positions(&mut list, job, notes);
    Ok(list)
}

struct Ways {
    /// There and back, where there is a way.
    values: [Option<f64>; 2],
    length_m: Option<Metres>,
}

fn ways(table: &Table, row: &Row, values: &Values, numeric: &[usize]) -> Result<Ways, Fault> {
    let numeric: Vec<_> = numeric.iter().map(|&at| at..at + 1).collect();
    let value = |column: Column| {
        // pgRouting bars a direction by any cost below zero.
        let cell = row.cell(column.index);
        let is_barred =
            values.back.is_some() && cell.starts_with('-') && Number::parse(cell).is_some();
        if is_barred { Ok(None) } else { table.value(row, column, &numeric) }
    };
    let out = value(values.main)?;
    let home = match values.back {
        Some(back) if !row.cell(back.index).is_empty() => value(back)?,
        _ => out,
    };
    let Some(speed) = values.speed else {
        let length = values.length.map(value).transpose()?.flatten();
        return Ok(Ways { values: [out, home], length_m: length.map(Metres) });
    };
    let text = row.cell(speed.index);
    let bad = || Fault::BadNumber { row: row.number, column: speed.name.into(), text: text.into() };
    if is_blank(text) && out.or(home).is_some() {
        return Err(bad());
    }
    let metres_an_hour = value(speed)?.filter(|&speed| speed > 0.0);
    let minutes = |metres: Option<f64>| {
        Some(60.0 * metres? / metres_an_hour?).filter(|&it| Measure::allows(it))
    };
    Ok(Ways { values: [out, home].map(minutes), length_m: out.or(home).map(Metres) })
}

/// Each row between two places, and the whole way from the depot to each place.
fn hold_against_positions(list: &mut EdgeList, job: &Job, notes: &mut Vec<String>) {
    let names = list.names.clone();
    let mut audit = Audit::new(job.field, &names, list.measure);
    list.edges.retain(|edge| audit.admits(edge.from, edge.to, edge.value));
    let depot =
        job.field.depot.as_ref().and_then(|depot| names.iter().position(|name| *name == depot.id));
    if let Some(depot) = depot.filter(|_| audit.notes().next().is_none()) {
        for (to, value) in list.values_from(depot).into_iter().enumerate() {
            // By way of junctions, a zero is no blank.
            audit.admits(depot, to, value.max(f64::MIN_POSITIVE));
        }
    }
    notes.extend(audit.notes());
}

/// Tells how the rows that may count both ways were paired.
fn pairing_notes(edges: &[Edge]) -> impl Iterator<Item = String> {
    let two_way = || edges.iter().filter(|edge| !edge.one_way && edge.from != edge.to);
    let values: HashMap<_, _> =
        edges.iter().map(|edge| ((edge.from, edge.to), edge.value)).collect();
    let back = |edge: &Edge| values.get(&(edge.to, edge.from));
    let differs =
        |edge: &&Edge| edge.from < edge.to && back(edge).is_some_and(|&back| back != edge.value);
    let (uneven, lone) =
        (two_way().filter(differs).count(), two_way().filter(|it| back(it).is_none()).count());
    let uneven = (uneven > 0).then(|| {
        tr!("{n} road is listed both ways with different values, and each way keeps its own."
            | "{n} roads are listed both ways with different values, and each way keeps its own."
                % uneven)
    });
    let lone = (lone > 0 && 2 * lone < two_way().count()).then(|| tr!(
        "Most roads are listed both ways, but {n} is not. It counts both ways; if it is one-way, say so in a column named oneway."
            | "Most roads are listed both ways, but {n} are not. They count both ways; if they are one-way, say so in a column named oneway." % lone
    ));
    uneven.into_iter().chain(lone)
}
