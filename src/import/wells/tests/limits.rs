//! Files that are too large, too deep or not wells at all.

use super::*;
use crate::import::source::{ROWS, SourceError, UNPACKED_BYTES};

fn refusal(bytes: &[u8]) -> SourceError {
    match open(bytes) {
        Err(Problem::Source(error)) => error,
        other => panic!("{other:?}"),
    }
}

#[test]
fn empty_deep_and_endless_text_is_refused() {
    assert!(matches!(refusal(b" \n"), SourceError::Empty));
    assert!(matches!(open(b"id,latitude,longitude\n"), Err(Problem::NoWells)));
    assert!(matches!(refusal("[".repeat(200_000).as_bytes()), SourceError::TooDeep));
    assert!(matches!(
        refusal(format!("<kml>{}", "<Folder>".repeat(200_000)).as_bytes()),
        SourceError::TooDeep
    ));
    assert!(matches!(refusal("1\n".repeat(ROWS + 1).as_bytes()), SourceError::TooManyRows));
}

#[test]
fn other_kinds_of_file_are_named_as_such() {
    for bytes in [
        b"<html><table/></html>".to_vec(),
        br#"{"wells": []}"#.to_vec(),
        zipped(&[("a.png", b"x")]),
        b"%PDF-1.7\n1 0 obj".to_vec(),
        b"\0\x01\0\0Standard Jet DB\0".to_vec(),
    ] {
        assert!(matches!(open(&bytes), Err(Problem::UnknownFormat)));
    }
}

#[test]
fn a_zip_that_states_a_huge_size_is_not_unpacked() {
    const SIZE_IN_DIRECTORY: usize = 24;
    let mut bytes = zipped(&[("doc.kml", b"<kml/>")]);
    let at = bytes.windows(4).position(|mark| mark == b"PK\x01\x02").unwrap() + SIZE_IN_DIRECTORY;
    bytes[at..at + 4].copy_from_slice(&(UNPACKED_BYTES as u32 + 1).to_le_bytes());
    assert!(matches!(refusal(&bytes), SourceError::UnpacksTooLarge));
}

#[test]
fn cells_far_apart_or_repeated_without_end_are_refused() {
    let mut book = rust_xlsxwriter::Workbook::new();
    book.add_worksheet().write(0, 0, "id").unwrap().write(1_000_000, 90, "x").unwrap();
    assert!(matches!(refusal(&book.save_to_buffer().unwrap()), SourceError::TooManyCells));
    let repeated = r#"<table:table-row table:number-rows-repeated="1000000"><table:table-cell table:number-columns-repeated="90" office:value="1"/></table:table-row>"#;
    assert!(matches!(refusal(&ods(repeated)), SourceError::TooManyCells));
}

#[test]
fn kml_that_would_hang_its_parser_or_overflow_the_stack_is_read() {
    let well = "<Placemark><Point><coordinates>1,5</coordinates></Point>";
    for text in [
        format!("<kml>{well}<!-- <![CDATA[ --></Placemark></kml><!-- ]]> -->"),
        format!("{}<kml>{well}</Placemark></kml>", "<kml></kml>".repeat(50_000)),
    ] {
        assert_eq!(read(&text).places(), [[5.0, 1.0]]);
    }
}
