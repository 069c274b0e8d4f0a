//! Columns of text for a terminal.

use crate::export::text::printable;

pub struct Table {
    /// The header first.
    rows: Vec<Vec<String>>,
    is_words: Vec<bool>,
}

impl Table {
    /// `header` is split at `|`. Columns are aligned right, but for those that start with `<`.
    pub fn new(header: &str) -> Self {
        let titles = || header.split('|');
        Self {
            rows: vec![titles().map(|title| title.trim_start_matches('<').into()).collect()],
            is_words: titles().map(|title| title.starts_with('<')).collect(),
        }
    }

    pub fn add(&mut self, cells: impl IntoIterator<Item = String>) {
        self.rows.push(cells.into_iter().map(|cell| printable(&cell)).collect());
    }

    pub fn lines(&self) -> Vec<String> {
        let width = |column: usize| {
            let cells = self.rows.iter().filter_map(|row| row.get(column));
            cells.map(|cell| cell.chars().count()).max().unwrap_or(0)
        };
        let widths: Vec<usize> = (0..self.is_words.len()).map(width).collect();
        let line = |row: &Vec<String>| {
            let cells =
                row.iter().zip(&widths).zip(&self.is_words).map(|((cell, width), is_words)| {
                    let gap = " ".repeat(width - cell.chars().count());
                    if *is_words { format!("  {cell}{gap}") } else { format!("  {gap}{cell}") }
                });
            cells.collect::<String>().trim_end().to_owned()
        };
        self.rows.iter().map(line).collect()
    }
}
