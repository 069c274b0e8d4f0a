//! A table with a row for each road: from, to, and minutes or km.

use std::collections::HashMap;

use tr::tr;

use super::names::Names;
use super::table::{self, Column, Table};
use super::tags::Tags;
use super::{Fault, Job, TableUnit};
use crate::field::Metres;
use crate::import::source::Row;
use crate::support::text::words;
use crate::travel::{Edge, EdgeList, Measure};

const FROM: &[&str] = &["from", "source", "origin", "start", "u", "de", "origem"];
const TO: &[&str] = &["to", "target", "destination", "end", "v", "para", "ate", "destino"];
/// Words that may stand beside those: `from_node`, `poço de origem`.
const PLACE: &[&str] = &["id", "node", "well", "name", "no", "poco", "nome", "de"];
/// Words that may stand beside a unit, unlike the `width` of `width_m`.
const QUANTITY: &[&str] = &[
    "time",
    "duration",
    "length",
    "len",
    "distance",
    "dist",
    "cost",
    "weight",
    "drive",
    "driving",
    "travel",
    "road",
    "in",
    "tempo",
    "duracao",
    "distancia",
    "comprimento",
    "extensao",
    "viagem",
    "de",
    "em",
];

/// The columns of from and to, if `header` is that of an edge list.
pub fn ends(header: &Row) -> Option<[usize; 2]> {
    let column = |names: &[&str], other: Option<usize>| {
        (0..header.width()).filter(|&at| Some(at) != other).find(|&at| {
            let parts = words(header.cell(at));
            let is_name = |word: &String| names.contains(&word.as_str());
            parts.iter().any(is_name)
                && parts.iter().all(|word| is_name(word) || PLACE.contains(&word.as_str()))
        })
    };
    let to = column(TO, None)?;
    Some([column(FROM, Some(to))?, to])
}

pub fn read(
    table: &Table,
    ends: [usize; 2],
    job: &Job,
    notes: &mut Vec<String>,
) -> Result<EdgeList, Fault> {
    let (main, length) = value_columns(table.header, ends, job, notes)?;
    let numeric: Vec<_> = [main].iter().chain(&length).map(|c| c.index..c.index + 1).collect();
    let (mut names, mut edges, mut one_way) = (Names::new(job.field), Vec::new(), 0_usize);
    for row in table.rows {
        job.parsed(edges.len(), table.rows.len())?;
        if row.width() > table.header.width() {
            return Err(Fault::RowTooLong { row: row.number });
        }
        let length = length.filter(|column| !row.cell(column.index).is_empty());
        edges.push(Edge {
            from: names.number(row, ends[0])?,
            to: names.number(row, ends[1])?,
            value: table.value(row, main, &numeric)?,
            length_m: length
                .map(|column| table.value(row, column, &numeric))
                .transpose()?
                .map(Metres),
        });
        let mut tags = Tags::default();
        table.header.cells().zip(row.cells()).for_each(|(key, value)| tags.add(key, value));
        one_way += usize::from(tags.is_one_way);
    }
    if edges.is_empty() {
        return Err(Fault::NoRoads);
    }
    notes.extend(super::drawing::one_way_note(one_way));
    notes.extend(uneven_note(&edges));
    Ok(EdgeList { measure: main.unit.measure(), names: names.finish(notes)?, edges })
}

/// The column to drive by, times before lengths, and a column of lengths beside one of times.
fn value_columns<'a>(
    header: &'a Row,
    ends: [usize; 2],
    job: &Job,
    notes: &mut Vec<String>,
) -> Result<(Column<'a>, Option<Column<'a>>), Fault> {
    let mut others: Vec<usize> = (0..header.width()).filter(|at| !ends.contains(at)).collect();
    if others.len() > 1 {
        others.retain(|&at| {
            let parts = words(header.cell(at));
            let fits = |word: &String| {
                QUANTITY.contains(&word.as_str()) || TableUnit::from_word(word).is_some()
            };
            !parts.is_empty() && parts.iter().all(fits)
        });
    }
    let named = |measure: Measure| {
        others.iter().find_map(|&index| {
            let name = header.cell(index);
            let unit = TableUnit::in_header(name).filter(|unit| unit.measure() == measure)?;
            Some(Column { index, name, unit })
        })
    };
    let (time, length) = (named(Measure::Minutes), named(Measure::Metres));
    let index = match (time.or(length), &others[..]) {
        (Some(column), _) => column.index,
        (None, &[only]) => only,
        (None, _) => return Err(Fault::NoValueColumn),
    };
    let unit = table::unit(time.or(length).map(|column| column.unit), job, notes)?;
    Ok((Column { index, name: header.cell(index), unit }, time.and(length)))
}

fn uneven_note(edges: &[Edge]) -> Option<String> {
    let values: HashMap<_, _> =
        edges.iter().map(|edge| ((edge.from, edge.to), edge.value)).collect();
    let differs = |&(&(from, to), value): &(&(usize, usize), &f64)| {
        from < to && values.get(&(to, from)).is_some_and(|back| back != value)
    };
    let count = values.iter().filter(differs).count();
    (count > 0).then(|| {
        tr!("{n} road is listed both ways with different values, and each way keeps its own."
            | "{n} roads are listed both ways with different values, and each way keeps its own."
                % count)
    })
}
