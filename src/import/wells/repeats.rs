//! The rows of one well, treated alike in one file and in a join: copies count once, periods
//! give the latest or their mean, and what is left is zones, which add up.

use std::collections::{HashMap, HashSet};

use tr::tr;

use super::header::Header;
use super::place::Placed;
use super::report::{Cause, Report};
use super::role::Slot;
use super::{MappedTable, Note, PeriodChoice, Problem, Role, Setting, names};
use crate::field::Metres;
use crate::import::source::{Row, is_blank};

/// Rows of one name that lie no further apart are one well.
const SAME_PLACE: Metres = Metres(30.0);
/// The places of one name among which a row's own is sought.
const PLACES_TRIED: usize = 50;
/// Headers of columns that only count the rows.
const COUNTERS: &str = "fid objectid oid gid ogc rowid row index unnamed 0 item linha fila ligne";

/// Which of `rows` are one well: those with one of `identities`, at one place. A row with no
/// position goes with the first of its name. Where another column of names tells them apart,
/// they are different wells on one pad.
pub fn group(
    side: &MappedTable,
    rows: &[&Row],
    identities: &[Option<String>],
    places: &[Placed],
) -> Vec<Vec<usize>> {
    let others = side.candidates.iter().filter(|guess| guess.meaning.role == Role::Id);
    let others: Vec<usize> =
        others.map(|guess| guess.column).filter(|&at| side.roles[at].is_none()).collect();
    let is_one_well = |first: usize, at: usize| {
        let is_missing =
            |faults: &[super::Fault]| faults.iter().all(|it| it.cause == Cause::NoPosition);
        let is_near = match (&places[first], &places[at]) {
            (Ok(first), Ok(own)) => first.distance_to(*own) <= SAME_PLACE,
            (Ok(_), Err(faults)) => is_missing(faults),
            (Err(first), Err(own)) => is_missing(first) && is_missing(own),
            (Err(_), Ok(_)) => false,
        };
        let differs = |&column: &usize| rows[first].cell(column) != rows[at].cell(column);
        is_near && (side.periods.is_series || places[at].is_err() || !others.iter().any(differs))
    };
    let (mut groups, mut by_name) = (Vec::<Vec<usize>>::new(), HashMap::<_, Vec<usize>>::new());
    for (at, identity) in identities.iter().enumerate() {
        let Some(identity) = identity else {
            groups.push(vec![at]);
            continue;
        };
        let earlier = by_name.entry(identity).or_default();
        match earlier.iter().take(PLACES_TRIED).find(|&&group| is_one_well(groups[group][0], at)) {
            Some(&group) => groups[group].push(at),
            None => {
                earlier.push(groups.len());
                groups.push(vec![at]);
            }
        }
    }
    groups
}

/// What rows have in common that name one well, however they spell it.
pub fn identity(name: &str) -> Option<String> {
    let key = names::key(name);
    (!is_blank(name)).then(|| if key.is_empty() { name.into() } else { key })
}

/// Leaves of each well's rows those that count, the latest first, and says what was done.
pub fn settle<'a>(
    side: &MappedTable,
    wells: Vec<(&str, Vec<&'a Row>)>,
    choice: PeriodChoice,
    report: &mut Report,
) -> Result<Vec<Vec<&'a Row>>, Problem> {
    let headers = &side.table.headers;
    let is_no_news = |&at: &usize| {
        let mut rows = side.table.rows.iter().zip(1_usize..);
        match side.roles[at] {
            // The rows were taken for one well by these already.
            Some(role) => role == Role::Id || role.slot().is_place(),
            None => {
                let header = Header::new(&headers[at]);
                // `No` and `#` have no words of their own.
                header.is_only(&[COUNTERS])
                    || (header.besides(&["id"]).next().is_none()
                        && rows.all(|(row, number)| row.cell(at).parse() == Ok(number)))
            }
        }
    };
    let passed_over: Vec<usize> = (0..headers.len()).filter(is_no_news).collect();
    let has_oil = Slot::STOCK.iter().any(|&slot| side.has(slot));
    let stamp = |row: &Row| side.periods.stamp(&side.table, row);
    let (mut copied, mut dated, mut summed) = (Vec::new(), Vec::new(), Vec::new());
    let (mut settled, mut latest, mut disputed) = (Vec::new(), Vec::new(), Vec::new());
    for (name, mut rows) in wells {
        let (before, mut seen) = (rows.len(), HashSet::new());
        rows.retain(|row| {
            let cells = row.cells().enumerate().filter(|(at, _)| !passed_over.contains(at));
            before == 1 || seen.insert(cells.collect::<Vec<_>>())
        });
        copied.extend((rows.len() < before).then(|| name.to_owned()));
        let mut periods =
            rows.iter().map(|row| side.periods.cells(row)).collect::<HashSet<_>>().len();
        if periods > 1 {
            if rows.iter().any(|row| stamp(row).is_none()) {
                return Err(which_period(side, name, &rows));
            }
            dated.push(name.to_owned());
            rows.sort_by_cached_key(|row| std::cmp::Reverse(stamp(row)));
            periods = rows.iter().map(|row| stamp(row)).collect::<HashSet<_>>().len();
            if choice == PeriodChoice::Latest {
                let last = stamp(rows[0]);
                rows.truncate(rows.partition_point(|row| stamp(row) == last));
                periods = 1;
            }
        }
        disputed.extend((rows.len() > periods && disagree(side, &rows)).then(|| name.to_owned()));
        summed.extend((rows.len() > periods).then(|| name.to_owned()));
        if side.periods.is_series {
            latest.extend(rows.first().and_then(|&row| Some((stamp(row)?, name, row))));
        }
        settled.push(rows);
    }
    let file = &side.file;
    report.list(copied, |_| {
        Note::info(tr!("Rows of {file} that are exact copies were counted once:", file))
    });
    let column =
        side.periods.columns.iter().map(|&at| &*headers[at]).collect::<Vec<_>>().join("”, “");
    report.list(dated, |_| {
        match choice {
            PeriodChoice::Latest => Note::warning(tr!(
                "These wells have rows for several periods in “{column}”. The latest of each was taken:",
                column
            )),
            PeriodChoice::Mean => Note::info(tr!(
                "These wells have rows for several periods in “{column}”. The mean of their oil was taken:",
                column
            )),
        }
        .set_by(Setting::Periods)
    });
    let newest = latest.iter().map(|&(stamp, ..)| stamp).max();
    let stale = latest.iter().filter(|&&(stamp, ..)| has_oil && Some(stamp) < newest);
    let stale =
        stale.map(|(_, name, row)| format!("{name} ({})", side.periods.cells(row).join(" ")));
    report.list(stale.collect(), |_| {
        Note::warning(tr!(
            "These wells have no row for the latest period in “{column}”, and may have stopped. Their older oil was taken:",
            column
        ))
        .set_by(Setting::Filter)
    });
    report.list(summed, |_| match has_oil {
        true => Note::warning(tr!(
            "These wells have several rows in {file}, and their oil was added up:",
            file
        ))
        .set_by(Setting::Filter),
        false => Note::info(tr!("These wells have several rows in {file}, and count once:", file)),
    });
    report.list(disputed, |_| {
        Note::warning(tr!(
            "These wells have rows in {file} with different times or marks, of which only one was taken:",
            file
        ))
    });
    Ok(settled)
}

/// Whether `rows` differ in a value of which a well has only one.
fn disagree(side: &MappedTable, rows: &[&Row]) -> bool {
    const SINGLE: [Slot; 4] = [Slot::Operation, Slot::Visit, Slot::OpenFrom, Slot::OpenUntil];
    let is_single = |&at: &usize| side.roles[at].is_some_and(|role| SINGLE.contains(&role.slot()));
    (0..side.roles.len()).filter(is_single).any(|at| {
        let mut cells = rows.iter().map(|row| row.cell(at)).filter(|cell| !is_blank(cell));
        cells.next().is_some_and(|first| cells.any(|cell| cell != first))
    })
}

/// For periods that cannot be put in order.
fn which_period(side: &MappedTable, well: &str, rows: &[&Row]) -> Problem {
    let differs =
        |&&column: &&usize| rows.iter().any(|row| row.cell(column) != rows[0].cell(column));
    let column = side.periods.columns.iter().find(differs).copied().unwrap_or_default();
    let mut values: Vec<String> =
        side.values(column).into_iter().map(|(value, _)| value.into()).collect();
    values.sort_by(|a, b| b.cmp(a));
    Problem::WhichPeriod { well: well.into(), column: side.table.headers[column].clone(), values }
}
