//! The rows and columns of a real day.

use super::*;
use crate::export::field_csv;
use crate::field::{Clock, Hours, Minutes};

const DAY: &str =
    "id,kind,x_m,y_m,oil_m3,operation_min,visit,open_from,open_until,needs,water_cut_pct
Base,depot,0,0,0,0,,,,,
North,depot,9,9,0,0,,,,,
EC-1,station,5,5,,20,,06:00,,,
A,well,1,1,2,30,,22:00,01:10 +1,casing winch,0.5
B,well,2,2,3,30,,,,,
";

fn with_columns(headers: &str, cells: &str) -> Reading {
    read(&format!("Well;Lat;Lon;Oil (m3);{headers}\nA;1;1;2;{cells}"))
}

#[test]
fn depots_stations_and_rules_are_read_with_nothing_to_say_and_written_back() {
    let reading = read(DAY);
    let field = reading.whole();
    assert_eq!((&*field.other_depots[0].id, field.stations[0].unloading), ("North", Minutes(20.0)));
    let well = &field.wells[0];
    assert_eq!(well.hours, Hours { from: Some(Clock(1320)), until: Some(Clock(1510)) });
    assert_eq!((well.needs.len(), well.water_cut_pct), (2, 0.5));
    assert_eq!(reading.notes, []);
    assert_eq!(String::from_utf8(field_csv::render(field).unwrap()).unwrap(), DAY);
}

#[test]
fn another_depot_can_be_made_the_default() {
    let reading = read_with(DAY, &Choices { depot: Some("north".into()), ..Choices::default() });
    let field = reading.whole();
    assert_eq!([&field.depot.as_ref().unwrap().id, &field.other_depots[0].id], ["North", "Base"]);
}

#[test]
fn other_spellings_give_the_same_rules() {
    for (headers, cells) in [
        ("Abertura;Fechamento;BSW (%)", "7h;14h30;85,0"),
        ("Opening hours;Water cut", "7:00 am - 2:30 pm;85%"),
        ("Window start;Window end;WC", "07:00:00;14:30:00;0.85"),
    ] {
        let well = with_columns(headers, cells).whole().wells[0].clone();
        let hours = Hours { from: Some(Clock(420)), until: Some(Clock(870)) };
        assert_eq!((well.hours, well.water_cut_pct), (hours, 85.0), "{headers}");
    }
    assert!(with_columns("WC", "0.85").note("as fractions").is_warning);
}

#[test]
fn a_real_file_s_look_alikes_set_no_rule() {
    let reading =
        with_columns("Open;Closed;Equipment;Required;Horário", "yes;2019-04-02;Rod pump;no;09:10");
    assert_eq!(reading.whole().wells, with_columns("Note", "x").whole().wells);
    assert_eq!(read("Well,Lat,Lon,BOPD,BSW\nA,1,1,0,100").whole().wells[0].water_cut_pct, 0.0);
}

#[test]
fn impossible_rules_are_refused_by_row() {
    let rows = "A,1,1,noon,,\nB,1,2,22:00,01:10,\nC,1,3,,,100\nD,1,4,,,-1";
    assert_eq!(
        read(&format!("id,x_m,y_m,open_from,open_until,water_cut_pct\n{rows}")).faults(),
        [(2, "open_from"), (3, "open_until"), (4, "water_cut_pct"), (5, "water_cut_pct")]
    );
}
