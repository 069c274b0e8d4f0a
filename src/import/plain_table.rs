//! Any small table, such as a fleet or a day's results, as headers and numbered rows.

use std::path::Path;

use jiff::civil::Date;

use super::source::{self, DecimalMark, Number, Row, Sheet, SourceError};
use super::wells::DateOrder;
use super::wells::spelling::{self, Duration};
use crate::field::{Clock, Minutes};

/// The rows among which the header is sought.
const TOP_ROWS: usize = 50;

#[derive(Debug)]
pub struct PlainTable {
    pub headers: Vec<String>,
    /// Those below the header that hold something, with merged cells filled in.
    pub rows: Vec<Row>,
    separator: Option<char>,
    /// The one that the table's numbers show.
    mark: Option<DecimalMark>,
    /// Cells that a row of a text file may have.
    width: usize,
}

impl PlainTable {
    /// Reads delimited text or a workbook. The header is the first row, of any sheet, with the
    /// most cells that `is_header` knows; a visible sheet comes before a hidden one.
    pub fn open(path: &Path, is_header: impl Fn(&str) -> bool) -> Result<Self, SourceError> {
        source::guarded(|| Self::of_bytes(&source::read_bytes(path)?, is_header))
    }

    /// The same for pasted cells.
    pub fn from_text(text: &str, is_header: impl Fn(&str) -> bool) -> Result<Self, SourceError> {
        source::guarded(|| Self::of_bytes(text.as_bytes(), is_header))
    }

    fn of_bytes(bytes: &[u8], is_header: impl Fn(&str) -> bool) -> Result<Self, SourceError> {
        let (sheets, separator) = match source::workbook(bytes)? {
            Some(sheets) => (sheets, None),
            None => {
                let text = source::delimited(&source::decode(bytes)?.text)?;
                (vec![Sheet { rows: text.rows, ..Sheet::default() }], Some(text.separator))
            }
        };
        let with_header = |sheet: Sheet| {
            let known = |row: &Row| row.cells().filter(|cell| is_header(cell)).count();
            let counts = sheet.rows.iter().take(TOP_ROWS).map(known).enumerate();
            let (at, count) = counts.min_by_key(|&(_, count)| std::cmp::Reverse(count))?;
            Some(((count > 0, !sheet.is_hidden, count), at, sheet))
        };
        let best = sheets.into_iter().filter_map(with_header);
        let best = best.min_by_key(|&(worth, ..)| std::cmp::Reverse(worth));
        let (_, at, mut sheet) = best.ok_or(SourceError::Empty)?;
        let mut rows = sheet.rows.split_off(at + 1);
        sheet.layout.spread(&mut rows)?;
        let header = &sheet.rows[at];
        Ok(Self {
            headers: header.cells().map(String::from).collect(),
            mark: DecimalMark::shown_by(rows.iter().flat_map(Row::cells).filter_map(Number::parse)),
            width: if separator.is_some() { header.written } else { usize::MAX },
            rows,
            separator,
        })
    }

    /// Whether a row has more cells than the header, so that its values are out of step.
    pub fn overflows(&self, row: &Row) -> bool {
        row.width() > self.width
    }

    /// `None` for what is no number, and for `1,234` where nothing shows the decimal mark.
    pub fn number(&self, row: &Row, column: usize) -> Option<f64> {
        if let Some(stored) = row.stored_number(column) {
            return stored.is_finite().then_some(stored);
        }
        let cell = row.cell(column);
        let is_plain = self.separator != Some(';') && cell.contains('.');
        match Number::parse(cell)? {
            Number::Clear { value, .. } => Some(value),
            two_ways => Some(two_ways.value(self.mark.or(is_plain.then_some(DecimalMark::Point))?)),
        }
    }

    /// `45`, `0:45`, `0,75 h` or `1h30`. A bare number is minutes, and may be negative.
    pub fn minutes(&self, row: &Row, column: usize) -> Option<Minutes> {
        match spelling::duration(row.cell(column))? {
            Duration::Stated(minutes) => Some(minutes),
            Duration::Bare => self.number(row, column).map(Minutes),
        }
    }
}

/// `07:30`, `7h30`, `7:30 PM`, `01:10 +1`, or a spreadsheet's time.
pub fn clock(text: &str) -> Option<Clock> {
    spelling::clock(text)
}

/// `None` also for a date such as `02/03/2026`, which can be read two ways.
pub fn date(text: &str) -> Option<Date> {
    match [DateOrder::Dmy, DateOrder::Mdy].map(|order| spelling::date(text, order)) {
        [Some(one), Some(other)] if one != other => None,
        [one, other] => one.or(other),
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_header_is_found_below_a_title_and_numbers_follow_the_table_s_mark() {
        let text = "Fleet, March\nname;tank;shift\nA;1,234;7h30\nB;0,5;480;extra";
        let table = PlainTable::from_text(text, |cell| cell == "name").unwrap();
        let [first, second] = &table.rows[..] else { panic!("{table:?}") };
        assert_eq!((first.number, table.number(first, 1)), (3, Some(1.234)));
        assert_eq!(table.minutes(first, 2), Some(Minutes(450.0)));
        assert_eq!([first, second].map(|row| table.overflows(row)), [false, true]);
    }

    #[test]
    fn what_reads_two_ways_is_not_read() {
        let table = PlainTable::from_text("name;tank\nA;1,234", |cell| cell == "name").unwrap();
        assert_eq!(table.number(&table.rows[0], 1), None);
        assert_eq!(date("02/03/2026"), None);
        assert_eq!(date("13/03/2026"), Some(Date::constant(2026, 3, 13)));
    }
}
