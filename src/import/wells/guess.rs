//! The role of each column, from its header and a sample of its cells.

use std::collections::HashSet;

use super::Role;
use super::role::Slot;
use super::spelling;
use super::table::Table;
use super::vocabulary::{self, CERTAIN, Header};
use crate::import::source::{Number, is_blank};

/// Rows looked at, spread over the table.
const SAMPLE: usize = 400;
/// A column with more different values than this does not tell wells from depots.
const MOST_KINDS: usize = 400;
/// What a column of names loses for being only digits, for repeating itself, and for empty cells.
const ONLY_DIGITS: i32 = 25;
const GAPS: i32 = 5;
const MOSTLY_REPEATS: i32 = 40;
/// What decimal degrees gain over the same position in minutes and seconds.
const DECIMAL: i32 = 3;

#[derive(Clone, Copy, Debug)]
pub struct Candidate {
    pub column: usize,
    pub role: Role,
    score: i32,
}

/// Every column that could have a role, the surest first; of two as sure, the left one.
pub fn candidates(table: &Table) -> Vec<Candidate> {
    let candidate = |(column, header): (usize, &String)| {
        let (role, score) = vocabulary::meaning(header)?;
        let (role, adjustment) = by_content(table, column, role, score == CERTAIN)?;
        Some(Candidate { column, role, score: score + adjustment })
    };
    let mut found: Vec<_> = table.headers.iter().enumerate().filter_map(candidate).collect();
    let axes = found.iter().filter(|known| Slot::DEGREES.contains(&known.role.slot()));
    let taken: Vec<usize> = axes.filter_map(|axis| minutes_of(table, axis.column)).collect();
    found.retain(|known| known.role != Role::OperationMinutes || !taken.contains(&known.column));
    if !found.iter().any(|known| known.role == Role::Id) {
        let is_free = |column: &usize| found.iter().all(|known| known.column != *column);
        let unnamed = (0..table.headers.len())
            .filter(is_free)
            .find(|&column| holds_names(&sample(table, column)));
        found.extend(unnamed.map(|column| Candidate { column, role: Role::Id, score: 0 }));
    }
    found.sort_by_key(|known| std::cmp::Reverse(known.score));
    found
}

/// The column after one of whole degrees, if it holds their minutes: its `Min` is no time.
fn minutes_of(table: &Table, degrees: usize) -> Option<usize> {
    let is_whole = |cell: &&str| spelling::angle(cell).is_some_and(|at| at.degrees.fract() == 0.0);
    let next = Header::new(table.headers.get(degrees + 1)?);
    let cells = sample(table, degrees);
    // A repeated header or a footnote may be among the cells.
    let whole = cells.iter().copied().filter(is_whole).count();
    (next.is_angle_part() && 2 * whole > cells.len()).then_some(degrees + 1)
}

/// The filled cells among the rows looked at.
pub fn sample(table: &Table, column: usize) -> Vec<&str> {
    let rows = table.rows.iter().step_by(table.rows.len().div_ceil(SAMPLE).max(1));
    rows.map(|row| row.cell(column)).filter(|cell| !is_blank(cell)).collect()
}

fn holds_names(cells: &[&str]) -> bool {
    let is_name = |cell: &&str| Number::parse(cell).is_none() && spelling::angle(cell).is_none();
    !cells.is_empty() && cells.iter().all(is_name) && 10 * distinct(cells) >= 9 * cells.len()
}

fn distinct(cells: &[&str]) -> usize {
    cells.iter().collect::<HashSet<_>>().len()
}

/// Confirms a role by the cells, and raises or lowers its score. A column with a clean name
/// keeps its role whatever it holds, so that its bad cells are reported.
fn by_content(table: &Table, column: usize, role: Role, is_certain: bool) -> Option<(Role, i32)> {
    let cells = sample(table, column);
    let header = Header::new(&table.headers[column]);
    let any = |test: fn(&str) -> bool| cells.iter().any(|cell| test(cell));
    let has_digits = any(|cell| cell.bytes().any(|byte| byte.is_ascii_digit()));
    let fits = match role.slot() {
        Slot::Id => return Some((role, name_score(table, &cells, is_certain))),
        Slot::Kind => {
            let values: HashSet<&str> = table.rows.iter().map(|row| row.cell(column)).collect();
            values.len() <= MOST_KINDS
                && values.into_iter().any(|value| Header::new(value).names_depot())
        }
        Slot::Position => any(|cell| spelling::position(cell).is_some()),
        Slot::Visit => any(|cell| spelling::visit(cell, true).is_some()),
        Slot::Operation => {
            header.states_time_unit() || any(|cell| spelling::duration(cell).is_some())
        }
        Slot::Latitude | Slot::Longitude => true,
        _ => has_digits || header.oil_unit().is_some(),
    };
    let unit = header.oil_unit().or_else(|| Header::new(cells.first()?).oil_unit());
    let role = match (role, unit) {
        (Role::Oil(_), Some(unit)) => Role::Oil(unit),
        (Role::DailyRate(_), Some(unit)) => Role::DailyRate(unit),
        (Role::MonthlyRate(_), Some(unit)) => Role::MonthlyRate(unit),
        (Role::MaxOil(_), Some(unit)) => Role::MaxOil(unit),
        _ => role,
    };
    let is_decimal =
        role.slot().is_place() && cells.first().is_some_and(|cell| Number::parse(cell).is_some());
    let adjustment = if cells.is_empty() { -CERTAIN } else { DECIMAL * i32::from(is_decimal) };
    (fits || is_certain).then_some((role, adjustment))
}

fn name_score(table: &Table, cells: &[&str], is_certain: bool) -> i32 {
    if is_certain && table.column(&Role::Kind.key()).is_some() {
        return 0;
    }
    let looked_at = table.rows.len().div_ceil(table.rows.len().div_ceil(SAMPLE).max(1));
    let only_digits = cells.iter().all(|cell| cell.bytes().all(|byte| byte.is_ascii_digit()));
    let has_gaps = 10 * cells.len() < 9 * looked_at;
    // A column called `id` that only counts the rows yields to one that has the names.
    let for_digits = if is_certain { CERTAIN - ONLY_DIGITS } else { ONLY_DIGITS };
    let losses = [
        (only_digits, for_digits),
        (2 * distinct(cells) <= looked_at, MOSTLY_REPEATS),
        (has_gaps, GAPS),
    ];
    -losses.into_iter().filter(|&(applies, _)| applies).map(|(_, loss)| loss).sum::<i32>()
}
