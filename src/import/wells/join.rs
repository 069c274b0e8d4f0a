//! Rows of two files, matched by well name.

use std::collections::{HashMap, HashSet};

use tr::tr;

use super::report::Report;
use super::role::Slot;
use super::vocabulary::Header;
use super::{MappedTable, Note, Problem, Role, Setting, names};
use crate::import::source::Row;

/// Columns of each file that are tried as the one with the names.
const NAME_COLUMNS: usize = 4;

/// For each row of `placed`, the rows of `other` that have its name.
pub fn by_name<'a>(
    placed: &MappedTable,
    other: &'a MappedTable,
    report: &mut Report,
) -> Result<Vec<Vec<&'a Row>>, Problem> {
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
    for (at, row) in placed.rows().enumerate().filter(|(_, row)| !row.cell(own).is_empty()) {
        exact.entry(row.cell(own)).or_default().push(at);
        alike.entry(names::key(row.cell(own))).or_default().push(at);
    }
    let mut rows = vec![Vec::new(); placed.kept.len()];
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
    settle_repeats(other, theirs, &mut rows, report)?;
    Ok(rows)
}

/// The pair of columns with the most names in common, if any have one.
fn name_columns(placed: &MappedTable, other: &MappedTable) -> Option<(usize, usize)> {
    let keyed = |side: &MappedTable| -> Vec<(usize, HashSet<String>)> {
        let guesses = side
            .candidates
            .iter()
            .filter(|guess| guess.role == Role::Id && !side.has_chosen(&[Slot::Id]));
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

/// A well with several rows produces from several zones, and its oil is their sum; unless the
/// rows are copies, or are for different periods.
fn settle_repeats(
    side: &MappedTable,
    name: usize,
    groups: &mut [Vec<&Row>],
    report: &mut Report,
) -> Result<(), Problem> {
    let headers = &side.table.headers;
    let is_period =
        |&column: &usize| side.roles[column].is_none() && Header::new(&headers[column]).is_period();
    let periods: Vec<usize> = (0..headers.len()).filter(is_period).collect();
    let (mut copied, mut summed) = (Vec::new(), Vec::new());
    for group in groups.iter_mut().filter(|group| group.len() > 1) {
        let well = group[0].cell(name).to_owned();
        let differs =
            |&&column: &&usize| group.iter().any(|row| row.cell(column) != group[0].cell(column));
        if let Some(&column) = periods.iter().find(differs) {
            let mut values: Vec<String> =
                side.values(column).into_iter().map(|(value, _)| value.into()).collect();
            values.sort_by(|a, b| b.cmp(a));
            return Err(Problem::WhichPeriod { well, column: headers[column].clone(), values });
        }
        let (before, mut seen) = (group.len(), HashSet::new());
        group.retain(|row| seen.insert(row.cells().collect::<Vec<_>>()));
        if group.len() < before {
            copied.push(well.clone());
        }
        if group.len() > 1 {
            summed.push(well);
        }
    }
    report.list(copied, |_| {
        Note::info(tr!("Rows of {file} that are exact copies were counted once:", file = side.file))
    });
    report.list(summed, |_| {
        Note::warning(tr!(
            "These wells have several rows in {file}, and their oil was added up:",
            file = side.file
        ))
        .set_by(Setting::Filter)
    });
    Ok(())
}
