//! A shapefile's `.dbf` table.

use std::io::{Read, Seek};

use shapefile::dbase::encoding::{DynEncoding, EncodingRs};
use shapefile::dbase::{self, FieldError, FieldIterator, FieldValue, ReadableRecord};

use super::Value;

/// Bytes of the file's header, and of each column's description after it.
const ENTRY: usize = 32;
const TYPE_AT: usize = 11;
const DECIMALS_AT: usize = 17;
const END_OF_COLUMNS: u8 = b'\r';
/// Digits that a float is sure to keep.
const SAFE_DIGITS: usize = 15;

/// Declares as text each column that is stored as text, and returns the types that all had.
/// The decoder would refuse the file over one empty date, and round an `F` column to 7 digits.
pub fn declare_as_text(dbf: &mut [u8]) -> Vec<u8> {
    let entries = dbf.as_chunks_mut::<ENTRY>().0.iter_mut().skip(1);
    let declare = |entry: &mut [u8; ENTRY]| {
        let own = entry[TYPE_AT];
        if b"NFDLM".contains(&own) {
            (entry[TYPE_AT], entry[DECIMALS_AT]) = (b'C', 0);
        }
        own
    };
    entries.take_while(|entry| entry[0] != END_OF_COLUMNS).map(declare).collect()
}

/// The one that the `.cpg` file names; else UTF-8 if the records are that, else Windows-1252.
pub fn encoding(dbf: &[u8], cpg: Option<&str>) -> DynEncoding {
    const HEADER_LENGTH_AT: usize = 8;
    cpg.and_then(DynEncoding::from_name).unwrap_or_else(|| {
        let length = dbf.get(HEADER_LENGTH_AT..).and_then(<[u8]>::first_chunk);
        let records = length.and_then(|&length| dbf.get(u16::from_le_bytes(length).into()..));
        match str::from_utf8(records.unwrap_or_default()) {
            Ok(_) => dbase::UnicodeLossy.into(),
            Err(_) => EncodingRs::from(encoding_rs::WINDOWS_1252).into(),
        }
    })
}

/// A row of the `.dbf` file. Unlike [`dbase::Record`], it keeps the order of its columns.
pub struct Attributes(Vec<(String, Value)>);

impl Attributes {
    /// `types` is what [`declare_as_text`] gave.
    pub fn typed(self, types: &[u8]) -> Vec<(String, Value)> {
        let typed = |((name, value), &own)| match value {
            Value::Text(text) => (name, from_text(text, own)),
            other => (name, other),
        };
        self.0.into_iter().zip(types).map(typed).collect()
    }
}

fn from_text(text: String, declared: u8) -> Value {
    let is_digits = text.bytes().all(|byte| byte.is_ascii_digit());
    Value::Text(match declared {
        b'N' | b'F' if is_digits && text.len() > SAFE_DIGITS => text,
        b'N' | b'F' => match text.replace(',', ".").parse::<f64>() {
            Ok(number) if number.is_finite() => return Value::Number(number),
            _ => text.trim_matches('*').into(),
        },
        b'D' if text.trim_matches(['0', ' ', '*']).is_empty() => String::new(),
        b'D' if is_digits && text.len() == 8 => {
            format!("{}-{}-{}", &text[..4], &text[4..6], &text[6..])
        }
        b'L' if text.starts_with(['T', 't', 'Y', 'y']) => true.to_string(),
        b'L' if text.starts_with(['F', 'f', 'N', 'n']) => false.to_string(),
        // A memo's cell is only a place in another file.
        b'L' | b'M' => String::new(),
        _ => text,
    })
}

impl ReadableRecord for Attributes {
    fn read_using<S: Read + Seek, M: Read + Seek>(
        fields: &mut FieldIterator<S, M>,
    ) -> Result<Self, FieldError> {
        let named = fields.map(|field| field.map(|field| (field.name.into(), value(field.value))));
        named.collect::<Result<_, _>>().map(Self)
    }
}

fn value(field: FieldValue) -> Value {
    let day = |date: dbase::Date| {
        Value::Text(format!("{}-{:02}-{:02}", date.year(), date.month(), date.day()))
    };
    match field {
        FieldValue::Character(Some(text)) => Value::Text(text),
        FieldValue::Double(number) | FieldValue::Currency(number) => Value::Number(number),
        FieldValue::Integer(number) => Value::Number(number.into()),
        FieldValue::DateTime(moment) => day(moment.date()),
        _ => Value::Text(String::new()),
    }
}
