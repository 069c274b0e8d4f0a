//! The role of each column, from its header and a sample of its cells.

use std::collections::HashSet;

use super::header::Header;
use super::measure::{AMOUNT, Measure, OIL, RATE};
use super::role::Slot;
use super::table::Table;
use super::vocabulary::{self, CERTAIN, Meaning};
use super::word_lists::{NOT_NAME, REGISTRY, SURFACE};
use super::{Role, spelling, systems};
use crate::import::source::{Number, Row, is_blank};

/// Rows looked at, spread over the table.
const SAMPLE: usize = 400;
/// A column with more different values than this does not tell wells from depots.
const MOST_KINDS: usize = 400;
/// What a column of names loses for being only digits, for repeating itself, and for empty cells.
const ONLY_DIGITS: i32 = 25;
const REGISTRY_DIGITS: i32 = 14;
const GAPS: i32 = 5;
const REPEATS: i32 = 40;
const SOME_REPEAT: i32 = 12;
/// What an operation time loses for looking like a time of day.
const CLOCK: i32 = 20;
/// What decimal degrees gain over the same position in minutes and seconds.
const DECIMAL: i32 = 3;
/// What a position on an old datum loses to the same on a modern one.
const OLD_DATUM: i32 = 8;
/// What a hidden column loses: enough to yield to any that is shown.
const HIDDEN: i32 = CERTAIN;

#[derive(Clone, Debug)]
pub struct Candidate {
    pub column: usize,
    pub meaning: Meaning,
    /// Its header, with the unit that its cells or another column give.
    pub wording: String,
    /// The column that gives each row's unit.
    pub units: Option<usize>,
}

/// Every column that could have a role, the surest first; of two as sure, the left one.
pub fn candidates(table: &Table) -> Vec<Candidate> {
    let by_header = |(column, header): (usize, &String)| {
        let meaning = vocabulary::meaning(header)?;
        Some(with_unit(table, Candidate { column, meaning, wording: header.clone(), units: None }))
    };
    let mut found: Vec<_> = table.headers.iter().enumerate().filter_map(by_header).collect();
    found.retain(|guess| guess.meaning.score == CERTAIN || fits(table, guess));
    let wells = wells_at_least(table, &found);
    for guess in &mut found {
        guess.meaning.score += adjustment(table, guess, wells);
    }
    let slot = |guess: &Candidate| guess.meaning.role.slot();
    let axes = found.iter().filter(|known| Slot::DEGREES.contains(&slot(known)));
    let parts: Vec<usize> = axes.flat_map(|axis| parts_of(table, axis.column)).collect();
    found.retain(|known| !parts.contains(&known.column));
    if !found.iter().any(|known| slot(known) == Slot::Id) {
        let is_free = |&column: &usize| {
            found.iter().all(|known| known.column != column)
                && !Header::new(&table.headers[column]).has(NOT_NAME)
        };
        let mut free = (0..table.headers.len()).filter(is_free);
        let unnamed = free.find(|&column| holds_names(&sample(table, column), wells));
        found.extend(unnamed.map(|column| Candidate {
            column,
            meaning: Meaning::new(Role::Id, 0),
            wording: String::new(),
            units: None,
        }));
    }
    found.sort_by_cached_key(|known| {
        // Of a column for each month, the last is the latest.
        let is_dated =
            known.meaning.role.oil_unit().is_some() && Measure::of(&known.wording).is_dated;
        std::cmp::Reverse((known.meaning.score, is_dated.then_some(known.column)))
    });
    found
}

/// Where a header gives its oil no unit, its cells may, or a column of units.
fn with_unit(table: &Table, guess: Candidate) -> Candidate {
    if guess.meaning.role.oil_unit().is_none() || Measure::of(&guess.wording).is_stated() {
        return guess;
    }
    let is_unit = |text: &&str| Measure::of(text).is_unit();
    let cells = sample(table, guess.column);
    let in_cell = cells
        .iter()
        .find_map(|cell| Some(&cell[cell.find(char::is_alphabetic)?..]).filter(is_unit));
    let in_column = || {
        const UNIT: &str = "unit units uom unidade unidad unite";
        let is_named = |&column: &usize| {
            let header = Header::new(&table.headers[column]);
            header.has(UNIT) && header.is_only(&[UNIT, OIL, AMOUNT, RATE, "measure medida mesure"])
        };
        let mut named = (0..table.headers.len()).filter(is_named);
        named.find_map(|column| {
            Some((sample(table, column).into_iter().find(is_unit)?, Some(column)))
        })
    };
    let Some((unit, units)) = in_cell.map(|unit| (unit, None)).or_else(in_column) else {
        return guess;
    };
    let wording = format!("{} ({unit})", guess.wording);
    let Some(meaning) = vocabulary::meaning(&wording) else { return guess };
    Candidate { meaning, wording, units, ..guess }
}

/// The columns after one of whole degrees that hold their minutes and seconds: a `Min` is no time.
fn parts_of(table: &Table, degrees: usize) -> impl Iterator<Item = usize> {
    let is_whole = |cell: &&str| spelling::angle(cell).is_some_and(|at| at.degrees.fract() == 0.0);
    let cells = sample(table, degrees);
    // A repeated header or a footnote may be among the cells.
    let are_whole = 2 * cells.iter().copied().filter(is_whole).count() > cells.len();
    let is_part =
        move |&column: &usize| are_whole && Header::new(&table.headers[column]).is_angle_part();
    (degrees + 1..table.headers.len()).take_while(is_part)
}

fn sampled_rows(table: &Table) -> impl Iterator<Item = &Row> {
    table.rows.iter().step_by(table.rows.len().div_ceil(SAMPLE).max(1))
}

/// The filled cells among the rows looked at.
pub fn sample(table: &Table, column: usize) -> Vec<&str> {
    sampled_rows(table).map(|row| row.cell(column)).filter(|cell| !is_blank(cell)).collect()
}

/// How many wells the rows looked at hold: a well may have a row for each month or zone.
fn wells_at_least(table: &Table, found: &[Candidate]) -> usize {
    let distinct_in = |columns: Vec<usize>| {
        let cells = |row| columns.iter().map(|&column| Row::cell(row, column)).collect::<Vec<_>>();
        sampled_rows(table).map(cells).collect::<HashSet<_>>().len()
    };
    let places = found.iter().filter(|guess| guess.meaning.role.slot().is_place());
    let places: Vec<usize> = places.map(|guess| guess.column).collect();
    if !places.is_empty() {
        return distinct_in(places);
    }
    let periods =
        (0..table.headers.len()).filter(|&at| Header::new(&table.headers[at]).is_period());
    sampled_rows(table).count() / distinct_in(periods.collect()).max(1)
}

fn holds_names(cells: &[&str], wells: usize) -> bool {
    let is_name = |cell: &&str| Number::parse(cell).is_none() && spelling::angle(cell).is_none();
    !cells.is_empty() && cells.iter().all(is_name) && !repeats(cells, wells)
}

fn repeats(cells: &[&str], wells: usize) -> bool {
    10 * distinct(cells) < 9 * wells.min(cells.len())
}

fn distinct(cells: &[&str]) -> usize {
    cells.iter().collect::<HashSet<_>>().len()
}

/// Whether the cells bear out the header. A column with a clean name is not asked, so that its
/// bad cells are reported.
fn fits(table: &Table, guess: &Candidate) -> bool {
    let cells = sample(table, guess.column);
    let any = |test: fn(&str) -> bool| cells.iter().any(|cell| test(cell));
    let has_digits = any(|cell| cell.bytes().any(|byte| byte.is_ascii_digit()));
    match guess.meaning.role.slot() {
        Slot::Id | Slot::Latitude | Slot::Longitude => true,
        Slot::Kind => {
            let values: HashSet<&str> =
                table.rows.iter().map(|row| row.cell(guess.column)).collect();
            values.len() <= MOST_KINDS
                && values
                    .into_iter()
                    .map(Header::new)
                    .any(|it| it.names_depot() || it.names_station())
        }
        Slot::Position => any(|cell| spelling::position(cell).is_some()),
        Slot::Visit => any(|cell| spelling::visit(cell, true).is_some()),
        Slot::Operation => {
            Header::new(&guess.wording).states_time_unit()
                || any(|cell| spelling::duration(cell).is_some())
        }
        Slot::OpenFrom | Slot::OpenUntil => {
            any(|cell| spelling::hours(cell).is_some())
                || (Header::new(&guess.wording).names_end_of_hours()
                    && any(|cell| Number::parse(cell).is_none() && spelling::clock(cell).is_some()))
        }
        Slot::Needs => {
            any(|cell| spelling::visit(cell, true).is_none() && Number::parse(cell).is_none())
        }
        Slot::WaterCut => has_digits,
        _ => has_digits || Measure::of(&guess.wording).unit.is_some(),
    }
}

/// What the cells add to a header's score.
fn adjustment(table: &Table, guess: &Candidate, wells: usize) -> i32 {
    let (cells, slot) = (sample(table, guess.column), guess.meaning.role.slot());
    let (header, is_certain) = (Header::new(&guess.wording), guess.meaning.score == CERTAIN);
    let is_hidden = table.layout.hides_column(guess.column);
    let has_gaps = 10 * cells.len() < 9 * sampled_rows(table).count();
    let changes = if slot == Slot::Id {
        if is_certain && table.column(&Role::Kind.key()).is_some() {
            return 0;
        }
        let only_digits = cells.iter().all(|cell| cell.bytes().all(|byte| byte.is_ascii_digit()));
        let for_digits = match () {
            // A column called `id` that only counts the rows yields to one that has the names.
            _ if is_certain => CERTAIN - ONLY_DIGITS,
            _ if header.has(REGISTRY) => REGISTRY_DIGITS,
            _ => ONLY_DIGITS,
        };
        let is_no_name = repeats(&cells, wells) || 2 * cells.len() <= wells;
        vec![
            (only_digits, -for_digits),
            (is_no_name, -REPEATS),
            (!is_no_name && distinct(&cells) < wells.min(cells.len()), -SOME_REPEAT),
            (has_gaps, -GAPS),
        ]
    } else if slot.is_place() {
        let is_old = systems::datum_in(&guess.wording).is_some_and(|datum| !datum.is_like_wgs84());
        vec![
            (cells.first().is_some_and(|cell| Number::parse(cell).is_some()), DECIMAL),
            (is_old, -OLD_DATUM),
            // A truck drives to the wellhead, whatever a plain `Latitude` beside it may be.
            (header.has(SURFACE) && !has_gaps && !table.is_map, CERTAIN),
            (table.is_map && guess.column < 2, CERTAIN),
        ]
    } else {
        let is_clock = || {
            !header.is_minutes_and_seconds()
                && cells.iter().any(|cell| spelling::is_like_clock(cell))
        };
        vec![(slot == Slot::Operation && !is_certain && is_clock(), -CLOCK)]
    };
    let general = [(cells.is_empty(), -CERTAIN), (is_hidden, -HIDDEN)];
    changes
        .into_iter()
        .chain(general)
        .filter(|&(applies, _)| applies)
        .map(|(_, change)| change)
        .sum()
}
