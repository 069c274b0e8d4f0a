//! Workbooks: xlsx, xls and ods. A few cells far apart must not become a huge grid in memory.

use std::io::Cursor;

use calamine::{
    Data, ExcelDateTime, Ods, Reader, SheetType, SheetVisible, Xls, XlsError, XlsOptions, Xlsx,
};
use quick_xml::events::{BytesStart, Event};

use super::{Archive, CELLS, FILE_BYTES, Layout, Row, Rows, SourceError, is_zip};

const XLS_MAGIC: &[u8] = b"\xd0\xcf\x11\xe0";

type Bytes<'a> = Cursor<&'a [u8]>;

#[derive(Debug, Default)]
pub struct Sheet {
    pub name: String,
    pub is_hidden: bool,
    /// Without the empty ones. A merged cell's value is in its first row only.
    pub rows: Vec<Row>,
    pub layout: Layout,
}

/// The sheets, or `None` if the bytes are no workbook.
pub fn workbook(bytes: &[u8]) -> Result<Option<Vec<Sheet>>, SourceError> {
    if bytes.starts_with(XLS_MAGIC) {
        return xls(bytes).map(Some);
    } else if !is_zip(bytes) {
        return Ok(None);
    }
    let mut archive = Archive::open(bytes)?;
    let contents = archive.names_ending("content.xml");
    let (mut sheets, mut layouts) = if !archive.names_ending("xl/workbook.xml").is_empty() {
        (xlsx(bytes)?, Layout::of_xlsx(&mut archive)?)
    } else if let Some(content) = contents.iter().min_by_key(|name| name.len()) {
        let content = archive.read(content)?;
        (ods(bytes, &content)?, Layout::of_ods(&content))
    } else {
        return Ok(None);
    };
    for sheet in &mut sheets {
        sheet.layout = layouts.remove(&sheet.name).unwrap_or_default();
    }
    Ok(Some(sheets))
}

/// Cell by cell, as the whole range would be filled in otherwise.
fn xlsx(bytes: &[u8]) -> Result<Vec<Sheet>, SourceError> {
    let mut book = Xlsx::new(Cursor::new(bytes)).map_err(SourceError::damaged)?;
    each_sheet(&mut book, |book, name, sheet| {
        let mut cells = book.worksheet_cells_reader(name).map_err(SourceError::damaged)?;
        while let Some(cell) = cells.next_cell().map_err(SourceError::damaged)? {
            let (row, column) = cell.get_position();
            sheet.put(row as usize, column as usize, &cell.get_value().clone().into())?;
        }
        Ok(())
    })
}

fn xls(bytes: &[u8]) -> Result<Vec<Sheet>, SourceError> {
    let mut options = XlsOptions::default();
    options.max_cells = CELLS;
    let mut book =
        Xls::new_with_options(Cursor::new(bytes), options).map_err(|error| match error {
            XlsError::CellLimitExceeded { .. } => SourceError::TooManyCells,
            other => SourceError::damaged(other),
        })?;
    let mut sheets = each_sheet(&mut book, whole_range)?;
    let mut layouts = Layout::of_xls(bytes).into_iter();
    for sheet in &mut sheets {
        sheet.layout = layouts.next().unwrap_or_default();
        let blocks = book.merge_cells_by_sheet_name(&sheet.name).unwrap_or_default();
        sheet.layout.merged.extend(blocks.iter().map(|block| {
            (block.start.1 as usize, block.start.0 as usize + 1..block.end.0 as usize + 2)
        }));
    }
    Ok(sheets)
}

/// `content` is the archive's `content.xml`.
fn ods(bytes: &[u8], content: &[u8]) -> Result<Vec<Sheet>, SourceError> {
    check_repeats(content)?;
    each_sheet(&mut Ods::new(Cursor::new(bytes)).map_err(SourceError::damaged)?, whole_range)
}

fn each_sheet<'a, Book: Reader<Bytes<'a>>>(
    book: &mut Book,
    fill: impl Fn(&mut Book, &str, &mut Filling) -> Result<(), SourceError>,
) -> Result<Vec<Sheet>, SourceError> {
    let (mut sheets, mut room) = (Vec::new(), CELLS);
    let all = book.sheets_metadata().to_vec();
    for about in all.into_iter().filter(|about| about.typ == SheetType::WorkSheet) {
        let mut sheet = Filling { room, ..Filling::default() };
        fill(book, &about.name, &mut sheet)?;
        room -= sheet.height * sheet.width;
        sheet.rows.push(sheet.current)?;
        sheets.push(Sheet {
            name: about.name,
            is_hidden: about.visible != SheetVisible::Visible,
            rows: sheet.rows.finish(),
            layout: Layout::default(),
        });
    }
    Ok(sheets)
}

fn whole_range<'a, Book>(
    book: &mut Book,
    name: &str,
    sheet: &mut Filling,
) -> Result<(), SourceError>
where
    Book: Reader<Bytes<'a>, Error: std::fmt::Display>,
{
    let range = book.worksheet_range(name).map_err(SourceError::damaged)?;
    let (top, left) = range.start().unwrap_or_default();
    range.used_cells().try_for_each(|(row, column, data)| {
        sheet.put(top as usize + row, left as usize + column, data)
    })
}

/// A sheet as its cells come in.
#[derive(Default)]
struct Filling {
    rows: Rows,
    current: Row,
    height: usize,
    width: usize,
    /// Cells that the workbook may still spread over.
    room: usize,
}

impl Filling {
    fn put(&mut self, row: usize, column: usize, data: &Data) -> Result<(), SourceError> {
        if *data == Data::Empty {
            return Ok(());
        }
        (self.height, self.width) = (self.height.max(row + 1), self.width.max(column + 1));
        if self.height.saturating_mul(self.width) > self.room {
            return Err(SourceError::TooManyCells);
        }
        if self.current.number != row + 1 {
            self.rows.push(std::mem::replace(&mut self.current, Row::new(row + 1)))?;
        }
        match data {
            Data::Float(number) => self.current.put_number(column, *number),
            Data::DateTime(moment) => self.current.put_text(column, &date_or_time(moment)),
            Data::String(text) => self.current.put_text(column, text),
            other => self.current.put_text(column, &other.to_string()),
        }
        Ok(())
    }
}

/// `2026-03-02`, or `1:30:00` for a time with no date. Degrees typed as `37:11:12.6` are such
/// a time too, so the seconds keep their fraction.
fn date_or_time(moment: &ExcelDateTime) -> String {
    if moment.is_datetime() && moment.as_f64() >= 1.0 {
        let (year, month, day, ..) = moment.to_ymd_hms_milli();
        return format!("{year}-{month:02}-{day:02}");
    }
    let millis = (moment.as_f64().abs() * 86_400_000.0).round() as u64;
    let sign = if moment.as_f64() < 0.0 { "-" } else { "" };
    let seconds = (millis % 60_000) as f64 / 1000.0;
    format!("{sign}{}:{:02}:{seconds:02}", millis / 3_600_000, millis / 60_000 % 60)
}

/// An ods file may repeat a cell or a row a million times in a few bytes, and its reader
/// expands all that lie before the last value.
fn check_repeats(content: &[u8]) -> Result<(), SourceError> {
    let repeats = |tag: &BytesStart, name: &str| -> usize {
        let attribute = tag.try_get_attribute(name).ok().flatten();
        attribute.and_then(|found| found.value.parse().ok()).unwrap_or(1)
    };
    let mut reader = quick_xml::Reader::from_reader(content);
    let (mut row, mut column, mut copies, mut row_copies) = (0_usize, 0_usize, 0_usize, 1);
    let (mut height, mut width, mut earlier, mut bytes) = (0_usize, 0_usize, 0_usize, 0_usize);
    loop {
        let event = reader.read_event().map_err(SourceError::damaged)?;
        let mut size = event.len();
        match &event {
            Event::Start(tag) | Event::Empty(tag) => match tag.local_name().as_ref() {
                "table" => (earlier, row, height, width) = (earlier + height * width, 0, 0, 0),
                "table-row" => {
                    row_copies = repeats(tag, "table:number-rows-repeated");
                    (row, column, copies) = (row.saturating_add(row_copies), 0, 0);
                }
                "table-cell" | "covered-table-cell" => {
                    let across = repeats(tag, "table:number-columns-repeated");
                    column = column.saturating_add(across);
                    let is_filled =
                        ["value", "formula"].iter().any(|key| tag.attributes_raw().contains(key));
                    copies = if is_filled { across.saturating_mul(row_copies) } else { 0 };
                    if is_filled {
                        (height, width) = (row, width.max(column));
                    }
                }
                "s" => size = repeats(tag, "text:c"),
                _ => {}
            },
            Event::End(tag) if tag.local_name().as_ref() == "table-row" => copies = 0,
            Event::Eof => return Ok(()),
            _ => {}
        }
        bytes = bytes.saturating_add(size.saturating_mul(copies));
        if height.saturating_mul(width) > CELLS - earlier || bytes as u64 > 2 * FILE_BYTES {
            return Err(SourceError::TooManyCells);
        }
    }
}
