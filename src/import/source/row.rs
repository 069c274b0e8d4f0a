//! Rows of cells, packed so that a national table fits in little memory.

use super::{CELLS, FILE_BYTES, ROWS, SourceError};

/// Letters of a cell that are quoted in a sentence.
const QUOTED: usize = 60;

#[derive(Clone, Debug, Default, PartialEq)]
pub struct Row {
    /// Its place in the file, from 1, as an editor or a spreadsheet shows it.
    pub number: usize,
    /// How many cells a line of text had, the empty ones at its end too.
    pub written: usize,
    text: String,
    cells: Vec<Cell>,
}

#[derive(Clone, Copy, Debug, PartialEq)]
struct Cell {
    end: u32,
    /// The file stores a number, not text: its point is a decimal point in any language.
    is_number: bool,
}

impl Row {
    pub fn new(number: usize) -> Self {
        Self { number, ..Self::default() }
    }

    pub fn from_texts<'a>(number: usize, texts: impl IntoIterator<Item = &'a str>) -> Self {
        let mut row = Self::new(number);
        for (column, text) in texts.into_iter().enumerate() {
            row.put_text(column, text);
            row.written += 1;
        }
        row
    }

    /// Cells are put from left to right, and trimmed.
    pub fn put_text(&mut self, column: usize, text: &str) {
        let is_padding = |c: char| c.is_whitespace() || matches!(c, '\u{200b}' | '\u{feff}');
        self.put(column, text.trim_matches(is_padding), false);
    }

    pub fn put_number(&mut self, column: usize, value: f64) {
        self.put(column, &value.to_string(), true);
    }

    fn put(&mut self, column: usize, text: &str, is_number: bool) {
        if !text.is_empty() {
            let empty = Cell { end: self.text.len() as u32, is_number: false };
            self.cells.resize(column.max(self.cells.len()), empty);
            self.text.push_str(text);
            self.cells.push(Cell { end: self.text.len() as u32, is_number });
        }
    }

    /// This row, with the cell that `other` has in `column`.
    pub fn with_cell_of(&self, other: &Self, column: usize) -> Self {
        let mut row = Self::new(self.number);
        for at in 0..self.width().max(column + 1) {
            let from = if at == column { other } else { self };
            row.put(at, from.cell(at), from.cells.get(at).is_some_and(|cell| cell.is_number));
        }
        row
    }

    /// Cells up to the last that holds something.
    pub fn width(&self) -> usize {
        self.cells.len()
    }

    /// Empty beyond the row's end.
    pub fn cell(&self, column: usize) -> &str {
        let Some(cell) = self.cells.get(column) else { return "" };
        let start = column.checked_sub(1).map_or(0, |before| self.cells[before].end);
        &self.text[start as usize..cell.end as usize]
    }

    pub fn cells(&self) -> impl Iterator<Item = &str> {
        (0..self.width()).map(|column| self.cell(column))
    }

    /// The cell's value, if the file stores it as a number.
    pub fn stored_number(&self, column: usize) -> Option<f64> {
        self.cells.get(column).filter(|cell| cell.is_number)?;
        self.cell(column).parse().ok()
    }
}

/// Gathers the rows that hold something, within the limits.
#[derive(Debug, Default)]
pub struct Rows {
    rows: Vec<Row>,
    cells: usize,
    bytes: u64,
}

impl Rows {
    pub fn push(&mut self, row: Row) -> Result<(), SourceError> {
        self.cells += row.width();
        self.bytes += row.text.len() as u64;
        if self.cells > CELLS {
            return Err(SourceError::TooManyCells);
        } else if self.bytes > FILE_BYTES {
            return Err(SourceError::TooLarge);
        } else if row.width() > 0 {
            self.rows.push(row);
        }
        if self.rows.len() > ROWS { Err(SourceError::TooManyRows) } else { Ok(()) }
    }

    pub fn finish(self) -> Vec<Row> {
        self.rows
    }
}

/// An empty cell, or one that says so.
pub fn is_blank(cell: &str) -> bool {
    const BLANKS: [&str; 14] = [
        "", "-", "--", "–", "—", "na", "n/a", "#n/a", "n/d", "#n/d", "s/d", "null", "<null>",
        "none",
    ];
    BLANKS.iter().any(|blank| blank.eq_ignore_ascii_case(cell))
}

/// A user's text on one short line, without the control codes that would steer a terminal.
pub fn brief(text: &str) -> String {
    let shown = text.chars().take(QUOTED).map(|c| if c.is_control() { ' ' } else { c });
    shown.chain(text.chars().nth(QUOTED).map(|_| '…')).collect()
}
