use jiff::civil::date;

use super::*;
use crate::field::{Depot, Position};

fn field() -> Field {
    let depot =
        |id: &str| Depot { id: id.into(), position: Position::from_written(false, [0.0; 2]) };
    Field { depot: Some(depot("Base")), other_depots: vec![depot("Norte")], ..Field::default() }
}

fn read(text: &str) -> Result<FleetTable, String> {
    read_text("f.csv", text, &field()).map_err(|cause| cause.to_string())
}

#[test]
fn a_brazilian_table_under_a_title_reads_as_the_clean_one() {
    let clean = "name,start,shift_min,depot,tank_m3,equipment,break,off\n\
        A,07:30,480,Base,12.5,casing winch,60@11:00-13:00,\nB,,360,Norte,,,none,sat 2026-03-13";
    let typed = "Frota de março\n\nUnidade;Início;Turno (h);Base;Tanque (m³);Equipamento;Almoço;Folgas\n\
        A;7h30;8;base;12,5;casing, winch;60 min @ 11:00 – 13:00;-\nB;;6;NORTE;;;não;sáb, 13/03/2026";
    let table = read(clean).unwrap();
    assert_eq!(read(typed).unwrap(), table);
    let [first, second] = &table.rows[..] else { panic!("{table:?}") };
    assert_eq!((first.start, first.tank), (Some(Time::constant(7, 30, 0, 0)), Oil::new(12.5)));
    assert_eq!((second.start, second.meal), (None, Some(MealBreak::NONE)));
    let works = [12, 13, 14].map(|day| second.calendar.is_working(date(2026, 3, day)));
    assert_eq!(works, [true, false, false]);
    assert_eq!(read_days_off("13 Mar 2026"), read_days_off("2026-03-13"));
    assert_eq!(read_days_off(&write_days_off(&second.calendar)).as_ref(), Ok(&second.calendar));
}

#[test]
fn a_tank_in_barrels_is_converted_to_the_unit_of_the_field() {
    assert_eq!(read("name,tank_bbl\nA,100").unwrap().rows[0].tank, Oil::new(15.8987));
}

#[test]
fn what_cannot_be_read_or_met_is_refused_with_its_row_and_remedy() {
    for (header, cell, remedy) in [
        ("start", "25:00", "Write it as 07:30"),
        ("shift_min", "0", "Give more than 0"),
        ("shift_min", "long", "Write it as 480"),
        ("depot", "Sul", "Choose among Base, Norte"),
        ("tank_m3", "0", "more than 0"),
        ("tank_m3", "-2", "more than 0"),
        ("break", "60", "60@11:00-13:00"),
        ("break", "60@13:00-11:00", "Swap them"),
        ("off", "02/03/2026", "2026-03-10"),
        ("off", "sat-mon", "2026-03-10"),
        ("equipment", "s\u{fffd}nda", "UTF-8"),
        ("equipment", "casing,winch", "more cells"),
    ] {
        let message = read(&format!("name,{header}\nA,\nB,{cell}")).unwrap_err();
        assert!(message.starts_with("f.csv, row 3: ") && message.contains(remedy), "{message}");
    }
    assert!(read("name,start\nA,\na,").unwrap_err().contains("row 3: Two units are named a"));
}

#[test]
fn no_column_or_row_is_passed_over_in_silence() {
    let table = read("name,driver,shift_min\nA,Rui,300\nTotal,,300\n```").unwrap();
    assert!(table.rows.len() == 1 && table.warnings[0].contains("“driver”"), "{table:?}");
    assert!(table.warnings[1].starts_with("Row 3"));
    assert!(read("name,tank_gal\nA,900").unwrap_err().contains("“tank_gal”"));
    assert!(read("name,tank_m3,tank_bbl\nA,9,50").unwrap_err().contains("Keep one"));
    assert!(read("name,start\n").unwrap_err().contains("no units"));
    assert!(read("a,b\n1,2").unwrap_err().contains("shift_min"));
}
