//! CSV and its kin, whatever the separator.

use csv::{Reader, ReaderBuilder, StringRecord};

use super::{CELLS, Row, Rows, SourceError};

const SEPARATORS: [char; 4] = [',', ';', '\t', '|'];
/// Rows, and bytes, tried with each separator.
const SAMPLE_ROWS: usize = 200;
const SAMPLE_BYTES: usize = 256 * 1024;

pub struct Delimited {
    pub separator: char,
    /// Without the empty rows; cells are trimmed.
    pub rows: Vec<Row>,
}

/// Splits text into rows at the separator that it names (`sep=;`) or that splits it best.
pub fn delimited(text: &str) -> Result<Delimited, SourceError> {
    let mut text = text.replace("\r\n", "\n").replace('\r', "\n");
    text.push('\n');
    let separator = take_declared(&mut text).unwrap_or_else(|| sniff(&text));
    if text.split('\n').any(|line| line.len() > CELLS) {
        return Err(SourceError::TooManyCells);
    }
    let mut reader = reader(&text, separator);
    let (mut record, mut rows) = (StringRecord::new(), Rows::default());
    let mut widest = 0;
    while reader.read_record(&mut record).map_err(SourceError::damaged)? {
        let breaks = record.as_slice().matches('\n').count();
        let is_cut_off = record.as_slice().ends_with('\n')
            && reader.position().byte() as usize == text.len()
            && !text.trim_end().ends_with('"');
        let row = reader.position().line() as usize - breaks - usize::from(!is_cut_off);
        widest = widest.max(record.len());
        let span =
            record.position().map_or(0, |at| at.byte() as usize)..reader.position().byte() as usize;
        if breaks > 0
            && (is_cut_off || holds_rows(text.get(span).unwrap_or_default(), separator, widest))
        {
            return Err(SourceError::OpenQuote { row });
        }
        rows.push(Row::from_texts(row, &record))?;
    }
    Ok(Delimited { separator, rows: rows.finish() })
}

/// Whether the lines of one record are rows of their own, rather than a note with line breaks:
/// another line has numbers where the first has, or ends in a lone ditto mark as it does.
fn holds_rows(lines: &str, separator: char, width: usize) -> bool {
    let mut lines = lines
        .trim_matches('\n')
        .split('\n')
        .map(|line| line.split(separator).map(str::trim).collect::<Vec<_>>());
    let first = lines.next().unwrap_or_default();
    let is_number = |cell: &str| {
        !cell.contains(' ')
            && 2 * cell.bytes().filter(u8::is_ascii_digit).count() >= cell.len().max(1)
    };
    let numbers = first.iter().filter(|cell| is_number(cell)).count();
    lines.any(|line| {
        let pairs = || first.iter().zip(&line);
        let shared = pairs().filter(|(a, b)| is_number(a) && is_number(b)).count();
        let is_as_wide = line.len() == first.len() && line.len() >= width.max(2);
        shared >= 2
            || (is_as_wide && shared == numbers)
            || pairs().any(|pair| pair == (&"\"", &"\""))
    })
}

fn reader(text: &str, separator: char) -> Reader<&[u8]> {
    let mut builder = ReaderBuilder::new();
    builder.has_headers(false).flexible(true).delimiter(separator as u8);
    builder.from_reader(text.as_bytes())
}

/// Excel's first line `sep=;`. The line is left empty, so that rows keep their numbers.
fn take_declared(text: &mut String) -> Option<char> {
    let line = text.split('\n').next()?;
    let separator = line.trim_matches('"').strip_prefix("sep=")?.chars().next();
    let separator = separator.filter(char::is_ascii)?;
    text.replace_range(..line.len(), "");
    Some(separator)
}

/// The separator that gives the most cells free of the others. One comma may be a decimal mark.
fn sniff(text: &str) -> char {
    let sample = &text[..text.floor_char_boundary(SAMPLE_BYTES)];
    let is_whole = |cell: &&str| {
        let cell = cell.trim();
        !cell.is_empty() && !cell.contains(&SEPARATORS[1..]) && cell.matches(',').count() <= 1
    };
    let whole_cells = |&separator: &char| -> usize {
        let records = reader(sample, separator).into_records().take(SAMPLE_ROWS).flatten();
        records.map(|record| record.iter().filter(is_whole).count()).sum()
    };
    SEPARATORS.into_iter().rev().max_by_key(whole_cells).unwrap_or(',')
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn decimal_commas_and_titles_do_not_hide_the_separator() {
        for (text, separator) in [
            ("Wells, north, 2026\nMade by A, B\nid;x;y\nA;1,5;2,5\nB;3,5;4,5", ';'),
            ("id,note,x\nA,dry; shut,1.5\nB,wet; open,2", ','),
            ("id\toil\nA\t1,5", '\t'),
            ("sep=|\nid|oil\nA|1", '|'),
        ] {
            assert_eq!(delimited(text).unwrap().separator, separator, "{text}");
        }
    }

    #[test]
    fn rows_keep_their_line_numbers_past_empty_rows_and_broken_cells() {
        let rows = delimited("a,b,c\r\n\r\n,,\r\n\"two\nlines\", 2 ,3\rlast,5,").unwrap().rows;
        assert_eq!(rows.iter().map(|row| row.number).collect::<Vec<_>>(), [1, 4, 6]);
        assert_eq!((rows[1].cell(1), rows[2].width(), rows[2].cell(7)), ("2", 2, ""));
    }

    #[test]
    fn a_note_of_two_lines_may_hold_any_number_of_separators() {
        let text = "id,x,y,note\nA,1,2,\"Left, right, on,\nthen up, 2 km, left, stop\"\nB,3,4,";
        assert_eq!(delimited(text).unwrap().rows.len(), 3);
    }

    #[test]
    fn an_open_quote_does_not_swallow_rows() {
        for text in [
            "id,x,y\n\"A,1,2\nB,3,4\n",
            "id,note,crew\nA,\"\nB,\"\nC,,",
            "id,x,y\n\"A,1,2\n\"B\",3,4\nC,5,6",
        ] {
            assert!(matches!(delimited(text), Err(SourceError::OpenQuote { row: 2 })), "{text}");
        }
    }
}
