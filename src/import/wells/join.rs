//! Rows of two files, matched by well name.

use std::collections::{HashMap, HashSet};

use tr::tr;

use super::report::Report;
use super::role::Slot;
use super::{MappedTable, Note, Problem, Role, Setting, names};
use crate::import::source::Row;

/// Columns of each file that are tried as the one with the names.
const NAME_COLUMNS: usize = 4;

/// For each well of the file with the positions.
pub struct Matches<'a> {
    /// The rows of the other file that have its name.
    pub rows: Vec<Vec<&'a Row>>,
    /// Whether a filter left out such a row, and so is meant to leave out the well.
    pub are_excluded: Vec<bool>,
}

/// `wells` holds a row of `placed` for each of its wells.
pub fn by_name<'a>(
    placed: &MappedTable,
    wells: &[&Row],
    other: &'a MappedTable,
    report: &mut Report,
) -> Result<Matches<'a>, Problem> {
    let nothing = || Problem::NothingJoins { other: other.file.clone() };
    let (own, theirs) = name_columns(placed, other).ok_or_else(nothing)?;
    report.say(
        Note::info(tr!(
            "The files were joined by the names in “{own}” and “{theirs}”.",
            own = placed.table.headers[own],
            theirs = other.table.headers[theirs]
        ))
        .set_by(Setting::Columns),
    );
    let (mut exact, mut alike) = (HashMap::<_, Vec<usize>>::new(), HashMap::<_, Vec<usize>>::new());
    for (at, row) in wells.iter().enumerate().filter(|(_, row)| !row.cell(own).is_empty()) {
        exact.entry(row.cell(own)).or_default().push(at);
        alike.entry(names::key(row.cell(own))).or_default().push(at);
    }
    let mut rows = vec![Vec::new(); wells.len()];
    let (mut unmatched, mut unclear) = (Vec::new(), Vec::new());
    for row in other.rows() {
        let name = row.cell(theirs);
        match exact.get(name).or_else(|| alike.get(&names::key(name))).map(Vec::as_slice) {
            Some([first, rest @ ..]) => {
                rows[*first].push(row);
                unclear.extend(rest.first().map(|_| name.to_owned()));
            }
            _ => unmatched.push(name.to_owned()),
        }
    }
    report.list(unclear, |_| {
        Note::warning(tr!(
            "These names fit several rows of {file}, and were joined to the first:",
            file = placed.file
        ))
    });
    report.list(unmatched, |count| {
        Note::info(tr!(
            "{n} row of {file} matches no well with a position, and was left out:"
                | "{n} rows of {file} match no well with a position, and were left out:" % count,
            file = other.file
        ))
    });
    let excluded = other.excluded.iter().map(|&at| other.table.rows[at].cell(theirs));
    let excluded: HashSet<String> =
        excluded.collect::<HashSet<_>>().into_iter().map(names::key).collect();
    let is_excluded =
        |row: &&Row| !excluded.is_empty() && excluded.contains(&names::key(row.cell(own)));
    Ok(Matches { rows, are_excluded: wells.iter().map(is_excluded).collect() })
}

/// The pair of columns with the most names in common, if any have one.
fn name_columns(placed: &MappedTable, other: &MappedTable) -> Option<(usize, usize)> {
    let keyed = |side: &MappedTable| -> Vec<(usize, HashSet<String>)> {
        let guesses = side
            .candidates
            .iter()
            .filter(|guess| guess.meaning.role == Role::Id && !side.has_chosen(&[Slot::Id]));
        let mut columns: Vec<usize> = side
            .column(Slot::Id)
            .map(|id| id.index)
            .into_iter()
            .chain(guesses.map(|guess| guess.column))
            .collect();
        columns.dedup();
        let keys = |column: usize| {
            side.rows()
                .map(|row| names::key(row.cell(column)))
                .filter(|key| !key.is_empty())
                .collect()
        };
        columns.into_iter().take(NAME_COLUMNS).map(|column| (column, keys(column))).collect()
    };
    let (own, theirs) = (keyed(placed), keyed(other));
    let pairs = own
        .iter()
        .flat_map(|a| theirs.iter().map(move |b| (a.1.intersection(&b.1).count(), a.0, b.0)));
    let (common, own, theirs) = pairs.min_by_key(|&(common, ..)| std::cmp::Reverse(common))?;
    (common > 0).then_some((own, theirs))
}
