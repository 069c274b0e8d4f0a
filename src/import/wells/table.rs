//! A table's header and rows, found among titles and headers of two rows.

use std::collections::HashSet;

use tr::tr;

use super::Note;
use super::names::Unique;
use super::spelling;
use super::vocabulary;
use crate::import::crs::Declared;
use crate::import::source::{Layout, Number, Row, Sheet, SourceError};
use crate::support::text::{searchable, words};

/// The rows and columns among which the header is sought.
const TOP_ROWS: usize = 50;
const LEFT_COLUMNS: usize = 200;
/// Columns that are given a header, and so can be read.
const COLUMNS: usize = 2_000;

#[derive(Debug, Default)]
pub struct Table {
    /// The sheet's name, if the file has sheets.
    pub sheet: String,
    /// Unique, and none empty.
    pub headers: Vec<String>,
    pub rows: Vec<Row>,
    pub(super) crs: Option<Declared>,
    /// Of a text file.
    pub(super) separator: Option<char>,
    /// Cells that a row of a text file may have.
    pub(super) header_width: Option<usize>,
    /// The rows above the header.
    pub(super) titles: Vec<Row>,
    /// Its rows are a map's features, so none is a title or a total.
    pub(super) is_map: bool,
    pub(super) is_hidden: bool,
    pub(super) layout: Layout,
    /// The columns in which a merged cell stands for several rows.
    pub(super) merged: Vec<usize>,
    /// What is to be said if this table is the one read.
    pub(super) notes: Vec<Note>,
}

impl Table {
    pub(super) fn new(mut headers: Vec<String>, rows: Vec<Row>) -> Self {
        let width = rows.iter().map(Row::width).fold(headers.len(), usize::max);
        headers.resize(width.min(COLUMNS), String::new());
        for (header, number) in headers.iter_mut().zip(1_usize..) {
            *header = header.split_whitespace().collect::<Vec<_>>().join(" ");
            if header.is_empty() {
                *header = tr!("Column {number}", number);
            }
        }
        let mut unique = Unique::among(headers.iter().map(String::as_str));
        let headers = headers.iter().map(|header| unique.take(header)).collect();
        Self { headers, rows, ..Self::default() }
    }

    pub(super) fn from_rows(sheet: String, mut rows: Vec<Row>, separator: Option<char>) -> Self {
        let Some(Found { start, end, headers }) = find_header(&rows) else {
            return Self { sheet, separator, ..Self::new(Vec::new(), rows) };
        };
        let top: Vec<Row> = rows.drain(..end).collect();
        Self {
            sheet,
            separator,
            header_width: separator.and(top[start..].iter().map(|row| row.written).max()),
            titles: top[..start].to_vec(),
            ..Self::new(headers, rows)
        }
    }

    pub(super) fn from_sheet(sheet: Sheet) -> Result<Self, SourceError> {
        let Sheet { name, is_hidden, rows, layout } = sheet;
        let mut table = Self::from_rows(name, rows, None);
        let merged = layout.spread(&mut table.rows)?;
        Ok(Self { is_hidden, layout, merged, ..table })
    }

    /// The column with that header: as it is written, else whatever its case, accents and marks.
    pub fn column(&self, header: &str) -> Option<usize> {
        let wanted = searchable(header);
        let is_alike = |own: &String| !wanted.is_empty() && searchable(own) == wanted;
        self.headers
            .iter()
            .position(|own| own == header)
            .or_else(|| self.headers.iter().position(is_alike))
    }
}

struct Found {
    start: usize,
    end: usize,
    headers: Vec<String>,
}

/// The row, or pair of rows, that names the most roles; else the first full row of text.
fn find_header(rows: &[Row]) -> Option<Found> {
    let top = &rows[..rows.len().min(TOP_ROWS)];
    let single = |start: usize| Found { start, end: start + 1, headers: texts(&top[start]) };
    let worded = || (0..top.len()).filter(|&at| is_worded(&top[at]));
    let options = worded().flat_map(|at| pair(top, at).into_iter().chain([single(at)]));
    let best = options.min_by_key(|found| std::cmp::Reverse(roles_named(&found.headers)));
    best.filter(|found| roles_named(&found.headers) >= 2).or_else(|| {
        let fullest = top.iter().map(filled).max()?;
        let first = top.iter().position(|row| 2 * filled(row) > fullest)?;
        (numeric(&top[first]) == 0).then(|| pair(top, first).unwrap_or_else(|| single(first)))
    })
}

/// Two rows as one header: a row of units below, or merged cells above.
fn pair(rows: &[Row], start: usize) -> Option<Found> {
    let (upper, lower) = (&rows[start], rows.get(start + 1)?);
    if filled(upper) < 2 || numeric(lower) > 0 {
        return None;
    }
    let width = upper.width().max(lower.width()).min(COLUMNS);
    let mut group = "";
    let join = |column: usize| {
        let (above, below) = (upper.cell(column), lower.cell(column));
        if !above.is_empty() || below.is_empty() {
            group = above;
        }
        // `oil_m3` over `m3` says nothing new.
        let said = words(group);
        if words(below).iter().all(|word| said.contains(word)) {
            group.into()
        } else {
            format!("{group} {below}")
        }
    };
    let headers: Vec<String> = (0..width).map(join).collect();
    let has_gap = |row: &Row, other: &Row| {
        (0..width).any(|at| row.cell(at).is_empty() && !other.cell(at).is_empty())
    };
    let units = lower.cells().filter(|cell| vocabulary::is_unit(cell)).count();
    let worded = lower.cells().filter(|cell| cell.contains(char::is_alphanumeric)).count();
    let is_header = (has_gap(upper, lower) && has_gap(lower, upper))
        || 2 * units > worded
        || roles_named(&headers) > roles_named(&texts(upper)).max(roles_named(&texts(lower)));
    is_header.then_some(Found { start, end: start + 2, headers })
}

/// A well's row may be mostly words too, but no header is a position or an angle.
fn is_worded(row: &Row) -> bool {
    let is_value = |cell: &str| {
        let has_decimals = |values: &[f64]| values.iter().any(|value| value.fract() != 0.0);
        spelling::pair(cell)
            .is_some_and(|pair| pair.is_east_first.is_some() || has_decimals(&pair.values))
            || cell.parse().is_ok_and(|angle: f64| {
                angle.abs() <= 180.0 && has_decimals(&[angle]) && cell.len() > "12.2026".len()
            })
    };
    2 * numeric(row) < filled(row) && !row.cells().take(LEFT_COLUMNS).any(is_value)
}

fn texts(row: &Row) -> Vec<String> {
    row.cells().take(COLUMNS).map(String::from).collect()
}

fn filled(row: &Row) -> usize {
    row.cells().take(COLUMNS).filter(|cell| !cell.is_empty()).count()
}

/// Cells that hold a number, an angle, a position or a date.
fn numeric(row: &Row) -> usize {
    let is_numeric = |cell: &&str| {
        Number::parse(cell).is_some()
            || (cell.contains(['°', 'º']) && spelling::angle(cell).is_some())
            || spelling::position(cell).is_some()
            || 2 * cell.bytes().filter(u8::is_ascii_digit).count() > cell.chars().count()
    };
    row.cells().take(COLUMNS).filter(is_numeric).count()
}

fn roles_named(headers: &[String]) -> usize {
    let roles = headers.iter().take(LEFT_COLUMNS).filter_map(|header| vocabulary::meaning(header));
    roles.map(|meaning| meaning.role.slot()).collect::<HashSet<_>>().len()
}
