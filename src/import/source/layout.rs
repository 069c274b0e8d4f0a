//! What a workbook shows besides its values: hidden rows and columns, and merged cells.

use std::collections::HashMap;
use std::ops::Range;

use quick_xml::Reader;
use quick_xml::events::{BytesStart, Event};

use super::{Archive, CELLS, ROWS, Row, SourceError};

/// Rows are numbered from 1, as [`Row::number`] is, and columns from 0.
#[derive(Debug, Default)]
pub struct Layout {
    /// In rising order.
    hidden_rows: Vec<Range<usize>>,
    hidden_columns: Vec<Range<usize>>,
    /// The first column and the rows of each block of merged cells.
    pub(super) merged: Vec<(usize, Range<usize>)>,
}

impl Layout {
    pub fn hides_row(&self, number: usize) -> bool {
        let at = self.hidden_rows.partition_point(|rows| rows.end <= number);
        self.hidden_rows.get(at).is_some_and(|rows| rows.contains(&number))
    }

    pub fn hides_column(&self, column: usize) -> bool {
        self.hidden_columns.iter().any(|columns| columns.contains(&column))
    }

    /// Gives a merged cell's value to each of its rows. `rows` are those below the header.
    /// Returns the columns in which it did.
    pub fn spread(&self, rows: &mut [Row]) -> Result<Vec<usize>, SourceError> {
        let (mut columns, mut work) = (Vec::new(), 0);
        for (column, numbers) in &self.merged {
            let Ok(top) = rows.binary_search_by_key(&numbers.start, |row| row.number) else {
                continue;
            };
            let Some((first, below)) = rows[top..].split_first_mut() else { continue };
            for row in below.iter_mut().take_while(|row| numbers.contains(&row.number)) {
                work += 1 + row.width().max(*column) + first.cell(*column).len();
                if work > 4 * CELLS {
                    return Err(SourceError::TooManyCells);
                } else if row.cell(*column).is_empty() && !first.cell(*column).is_empty() {
                    *row = row.with_cell_of(first, *column);
                    columns.extend((!columns.contains(column)).then_some(*column));
                }
            }
        }
        Ok(columns)
    }

    /// Of each sheet of an xlsx file, by its name.
    pub(super) fn of_xlsx(archive: &mut Archive) -> Result<HashMap<String, Self>, SourceError> {
        let mut member = |ending: &str| match archive.names_ending(ending).first() {
            Some(name) => archive.read(name),
            None => Ok(Vec::new()),
        };
        let mut paths = HashMap::new();
        each_tag(&member("xl/_rels/workbook.xml.rels")?, |tag| {
            paths.extend(attribute(tag, "Id").zip(attribute(tag, "Target")));
        });
        let mut sheets = Vec::new();
        each_tag(&member("xl/workbook.xml")?, |tag| {
            let path = attribute(tag, "id").and_then(|id| paths.remove(&id));
            sheets.extend(attribute(tag, "name").zip(path));
        });
        let layout = |(name, path): (String, String)| {
            Ok((name, Self::of_xlsx_sheet(&member(path.trim_start_matches('/'))?)))
        };
        sheets.into_iter().take(super::LAYERS).map(layout).collect()
    }

    fn of_xlsx_sheet(xml: &[u8]) -> Self {
        let (mut layout, mut row) = (Self::default(), 0_usize);
        let text = str::from_utf8(xml).unwrap_or_default();
        if !["hidden=\"1", "hidden=\"t", "hidden='", "mergeCell"].iter().any(|m| text.contains(m)) {
            return layout;
        }
        each_tag(xml, |tag| {
            let is_hidden = || attribute(tag, "hidden").is_some_and(|it| it == "1" || it == "true");
            match tag.local_name().as_ref() {
                "row" => {
                    row = count(tag, "r").unwrap_or(row + 1);
                    layout.hidden_rows.extend(is_hidden().then_some(row..row + 1));
                }
                "col" if is_hidden() => {
                    let ends = count(tag, "min").zip(count(tag, "max"));
                    layout.hide_columns(ends.map(|(first, last)| first.saturating_sub(1)..last));
                }
                "mergeCell" => layout.merged.extend(attribute(tag, "ref").and_then(|block| {
                    let (first, last) = block.split_once(':')?;
                    let ((column, top), (_, bottom)) = (address(first)?, address(last)?);
                    Some((column, top..bottom + 1))
                })),
                _ => {}
            }
        });
        layout
    }

    /// Of each sheet in an ods file's `content.xml`, by its name.
    pub(super) fn of_ods(content: &[u8]) -> HashMap<String, Self> {
        let mut sheets: Vec<(String, Self)> = Vec::new();
        let (mut rows, mut column, mut columns) = (1..1, 0, 0..0);
        each_tag(content, |tag| {
            if tag.local_name().as_ref() == "table" {
                sheets.push((attribute(tag, "name").unwrap_or_default(), Self::default()));
                (rows, columns) = (1..1, 0..0);
            }
            let Some((_, layout)) = sheets.last_mut() else { return };
            let is_hidden = || attribute(tag, "visibility").is_some_and(|it| it != "visible");
            let across = || count(tag, "number-columns-repeated").unwrap_or(1);
            match tag.local_name().as_ref() {
                "table-column" => {
                    columns = columns.end..columns.end + across();
                    layout.hide_columns(is_hidden().then(|| columns.clone()));
                }
                "table-row" => {
                    rows = rows.end..rows.end + count(tag, "number-rows-repeated").unwrap_or(1);
                    column = 0;
                    layout.hidden_rows.extend(is_hidden().then(|| rows.clone()));
                }
                "table-cell" | "covered-table-cell" => {
                    let down = count(tag, "number-rows-spanned");
                    layout.merged.extend(down.map(|down| (column, rows.start..rows.start + down)));
                    column += across();
                }
                _ => {}
            }
        });
        sheets.into_iter().collect()
    }

    /// Of each sheet of an xls file, in their order, as far as its records lie in one piece, as
    /// they do in all but very large files.
    pub(super) fn of_xls(bytes: &[u8]) -> Vec<Self> {
        const FIRST_RECORD: &[u8] = b"\x09\x08\x10\x00\x00\x06\x05\x00";
        const BEGIN: usize = 0x0809;
        const ROW: usize = 0x0208;
        const COLUMNS: usize = 0x007d;
        const WORKSHEET: usize = 0x0010;
        let word =
            |at: usize| Some(usize::from(u16::from_le_bytes(*bytes.get(at..)?.first_chunk()?)));
        let mut sheets: Vec<Self> = Vec::new();
        let mut next = bytes.windows(FIRST_RECORD.len()).position(|start| start == FIRST_RECORD);
        while let Some(at) = next {
            let field = |offset: usize| word(at + 4 + offset).unwrap_or_default();
            match (word(at), sheets.last_mut()) {
                (Some(BEGIN), _) if field(2) == WORKSHEET => sheets.push(Self::default()),
                (Some(ROW), Some(layout)) if field(12) & 0x20 != 0 => {
                    layout.hidden_rows.push(field(0) + 1..field(0) + 2);
                }
                (Some(COLUMNS), Some(layout)) if field(8) & 1 != 0 => {
                    layout.hide_columns(Some(field(0)..field(2) + 1));
                }
                _ => {}
            }
            next = word(at + 2).map(|length| at + 4 + length);
        }
        sheets
    }

    fn hide_columns(&mut self, columns: Option<Range<usize>>) {
        const MOST_RUNS: usize = 1_000;
        self.hidden_columns.extend(columns.filter(|_| self.hidden_columns.len() < MOST_RUNS));
    }
}

/// Damage is left for the reader of the values to tell.
fn each_tag(xml: &[u8], mut visit: impl FnMut(&BytesStart)) {
    let mut reader = Reader::from_reader(xml);
    loop {
        match reader.read_event() {
            Ok(Event::Start(tag) | Event::Empty(tag)) => visit(&tag),
            Ok(Event::Eof) | Err(_) => return,
            Ok(_) => {}
        }
    }
}

fn attribute(tag: &BytesStart, name: &str) -> Option<String> {
    let mut all = tag.attributes();
    let mut all = all.with_checks(false).map_while(Result::ok);
    let found = all.find(|found| found.key.local_name().as_ref() == name)?;
    Some(quick_xml::escape::unescape(&found.value).ok()?.into())
}

fn count(tag: &BytesStart, name: &str) -> Option<usize> {
    attribute(tag, name)?.parse().ok().map(|count: usize| count.min(100 * ROWS))
}

/// `C7` as column 2 and row 7.
fn address(cell: &str) -> Option<(usize, usize)> {
    let (letters, digits) = cell.split_at(cell.find(|c: char| !c.is_ascii_uppercase())?);
    let place = |sum: usize, letter: u8| sum * 26 + usize::from(letter - b'A') + 1;
    let column = letters.bytes().take(3).fold(0, place).checked_sub(1)?;
    Some((column, digits.parse::<u32>().ok()? as usize))
}
