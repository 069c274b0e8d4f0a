//! Oil, times, dates and marks.

use jiff::civil::date;

use super::*;
use crate::field::{Minutes, Oil, Refill, Visit};
use crate::import::source::DecimalMark;

#[test]
fn a_number_with_two_readings_follows_its_column_then_its_file_and_else_is_asked() {
    assert_eq!(read("id;x_m;y_m;oil_m3\nA;1;1;1,234\nB;2;2;0,5").oil()[0], Some(1.234));
    let by_file = read("id;latitude;longitude;oil_bbl\nA;-5,1;-37,2;1.234");
    assert_eq!(by_file.oil(), [Some(1234.0)]);
    assert!(by_file.note("was read as 1234").is_warning);
    let text = "id\tx_m\ty_m\toil_m3\nA\t1\t1\t1,234";
    assert!(matches!(read(text).problem(), Problem::WhichDecimal { .. }));
    let choices = Choices { decimal: Some(DecimalMark::Comma), ..Choices::default() };
    assert_eq!(read_with(text, &choices).oil(), [Some(1.234)]);
}

#[test]
fn of_two_oil_columns_the_one_taken_is_said_and_can_be_changed() {
    let text =
        "Poço;Lat;Lon;Óleo (bbl/dia);Água (bbl/dia);Petróleo (bbl/dia)\nA;-5,1;-37,2;1,5;40;2,5";
    let reading = read(text);
    assert_eq!(reading.oil(), [Some(1.5)]);
    assert_eq!(reading.note("Several columns").items, ["Petróleo (bbl/dia)"]);
    reading.note("counts as one day's oil");
    let columns = vec![("petroleo (bbl/dia)".into(), Role::from_key("oil_bbl"))];
    assert_eq!(read_with(text, &Choices { columns, ..Choices::default() }).oil(), [Some(2.5)]);
}

#[test]
fn blank_oil_stays_unknown_until_a_default_is_given() {
    let text = "id,x_m,y_m,oil_m3\nA,1,1,\nB,2,2,n/a\nC,3,3,2 m³";
    let reading = read(text);
    assert_eq!(reading.oil(), [None, None, Some(2.0)]);
    assert_eq!(reading.note("no amount of oil").items, ["A", "B"]);
    let choices = Choices { oil: Some(1.0), ..Choices::default() };
    assert_eq!(read_with(text, &choices).oil(), [1.0, 1.0, 2.0].map(Some));
}

#[test]
fn lost_decimal_marks_are_warned_of_even_without_positions() {
    let reading = read("Poço;Óleo (bbl/dia)\nA;41234\nB;0.52\nC;77001");
    assert!(matches!(reading.problem(), Problem::NoPositions { .. }));
    assert_eq!(reading.note("dropped the decimal mark").items.len(), 2);
    assert!(read("pozo,lat,lon,petroleo_m3\nA,-38,-68,75032.7").note("cumulative").is_warning);
}

#[test]
fn every_bad_value_is_reported_at_once_or_its_row_is_left_out() {
    let text = "id,latitude,longitude,oil_m3,operation_min,visit\nA,95,1,NaN,30,\nB,1,1,-2,-5,often\nC,1,1,2,30,skip\nD,1,1,3 bbl,30,";
    let expected = [
        (2, "latitude"),
        (2, "oil_m3"),
        (3, "oil_m3"),
        (3, "operation_min"),
        (3, "visit"),
        (5, "oil_m3"),
    ];
    assert_eq!(read(text).faults(), expected);
    let skipping = read_with(text, &Choices { skip_bad_rows: true, ..Choices::default() });
    assert_eq!((skipping.ids(), skipping.field.wells[0].visit), (vec!["C"], Visit::Skip));
    assert_eq!(skipping.note("cannot be read").items.len(), 3);
}

#[test]
fn a_bare_time_is_in_its_column_s_unit() {
    let reading = read("id;x_m;y_m;Tempo de operação (h)\nA;1;1;0,75\nB;2;2;0:45\nC;3;3;45 min");
    assert!(reading.whole().wells.iter().all(|well| well.operation == Some(Minutes(45.0))));
}

#[test]
fn refill_columns_make_a_refilling_well_in_one_unit() {
    let reading = read(
        "id,x_m,y_m,rate_m3_day,max_oil_bbl,last_pumped,max_gap_days\nA,1,1,0.5,10,2026-02-27,7",
    );
    let refill = Refill {
        per_day: Oil::new(0.5).unwrap(),
        max_oil: Oil::new(1.5899),
        last_pumped: Some(date(2026, 2, 27)),
    };
    let well = &reading.whole().wells[0];
    assert_eq!((well.stock, well.max_gap_days), (Stock::Refilling(refill), Some(7)));
    assert_eq!(read("id,x_m,y_m,Oil (m3/month)\nA,1,1,60.875").oil(), [Some(2.0)]);
}

#[test]
fn day_and_month_are_asked_unless_some_date_tells() {
    let last = |reading: Reading| match reading.whole().wells[0].stock {
        Stock::Refilling(refill) => refill.last_pumped,
        _ => None,
    };
    let text = "id,x_m,y_m,rate_m3_day,last_pumped\nA,1,1,1,02/03/2026\n";
    assert!(matches!(read(text).problem(), Problem::WhichDateOrder { .. }));
    let choices = Choices { date_order: Some(DateOrder::Dmy), ..Choices::default() };
    assert_eq!(last(read_with(text, &choices)), Some(date(2026, 3, 2)));
    assert_eq!(last(read(&format!("{text}B,2,2,1,02/27/2026"))), Some(date(2026, 2, 3)));
}

#[test]
fn a_denied_mark_is_not_read_as_the_mark() {
    assert_eq!(read("id,x_m,y_m,visit\nA,1,1,no obligatorio").faults(), [(2, "visit")]);
    assert_eq!(read("id,x_m,y_m,Mandatory\nA,1,1,No").whole().wells[0].visit, Visit::May);
}

#[test]
fn oil_whose_cells_say_barrels_is_not_said_to_be_cubic_metres() {
    let reading = read("id,x_m,y_m,Oil\nA,1,1,3 bbl\nB,2,2,4");
    assert_eq!(reading.whole().oil_unit, crate::field::OilUnit::Bbl);
    assert!(reading.notes.iter().all(|note| !note.text.contains("read as cubic metres")));
}
