//! The convert command, and the flags for reading that every command shares.

use crate::Desk;

const PLACES: &str = "Poço;Campo;Latitude;Longitude\n=1+1;Norte;-5,1;-37,2\n7-ABC-2-RN;Norte;-5,11;-37,21\n7-XYZ-1-RN;Sul;-5,2;-37,3\n";
const OIL: &str = "Well,Oil (bbl/day)\n7ABC 0002 RN,2.5\n";
const FLAGS: &str = "--where campo=norte --join oil.csv --depot -5.12,-37.2 --operation-min 30";
const CLEAN: &str = "id,kind,latitude,longitude,rate_bbl_day,operation_min,visit\n\
    Depot,depot,-5.12,-37.2,0,0,\n'=1+1,well,-5.1,-37.2,,30,\n7-ABC-2-RN,well,-5.11,-37.21,2.5,30,\n";

fn desk() -> Desk {
    Desk::new().with("places.csv", PLACES).with("oil.csv", OIL)
}

#[test]
fn convert_prints_only_the_clean_csv_which_converts_to_itself() {
    let desk = desk().with("clean.csv", CLEAN);
    let output = desk.run(&format!("convert places.csv {FLAGS}"));
    assert_eq!(String::from_utf8_lossy(&output.stdout), CLEAN);
    assert!(String::from_utf8_lossy(&output.stderr).contains("counts as one day's oil"));
    desk.text("convert clean.csv --out again.csv");
    assert_eq!(desk.read("again.csv"), CLEAN);
}

#[test]
fn a_saved_project_converts_and_refuses_flags_that_cannot_apply() {
    let desk = desk();
    desk.text(&format!("solve places.csv {FLAGS} --threads 1 --save day.morplan"));
    assert_eq!(desk.text("convert day.morplan"), CLEAN);
    assert!(desk.text("convert day.morplan --depot -5.13,-37.2").contains("Depot,depot,-5.13,"));
    assert!(desk.failure("convert day.morplan --where Campo=Sul", 2).contains("read already"));
}

#[test]
fn each_question_names_the_flag_that_answers_it() {
    for (text, flag, answer) in [
        ("Well,Easting,Northing\nA,700000,9430000", "--crs", "EPSG:31984"),
        ("Well,North,Top\nA,1,2", "--column", "longitude=North --column latitude=Top"),
        ("id;x_m;y_m;oil_m3\nA;1;1;1,234", "--decimal", "comma"),
        ("id,x_m,y_m,rate_m3_day,last_pumped\nA,1,1,1,2/3/2026", "--date-order", "dmy"),
        ("id,x_m,y_m\nA,1,1\nB,NaN,1", "--skip-bad-rows", ""),
    ] {
        let desk = Desk::new().with("wells.csv", text);
        let message = desk.failure("convert wells.csv", 2);
        assert!(message.contains("wells.csv") && message.contains(flag), "{message}");
        assert!(desk.text(&format!("convert wells.csv {flag} {answer}")).contains("\nA,well,"));
    }
}

#[test]
fn bad_flag_values_say_what_would_do() {
    for (flag, hint) in [
        ("--crs SIRGAS-2000-24S", "EPSG:31984"),
        ("--column petrol=Campo", "oil_bbl"),
        ("--where Campo=Leste", "Norte; Sul"),
        ("--operation-min -5", "--operation-min"),
        ("--depot nowhere", "--depot"),
    ] {
        let message = desk().failure(&format!("convert places.csv {flag}"), 2);
        assert!(message.contains(hint), "{message}");
    }
}

#[test]
fn the_flags_that_a_warning_offers_do_what_it_says() {
    let text = "Well,Status,Month,Lat,Lon,BOPD\nA,Active,2026-01,1,1,2\nA,Active,2026-02,1,1,4\nB,P&A,2026-02,1,1.1,1";
    let desk = Desk::new().with("wells.csv", text);
    let warnings = String::from_utf8(desk.run("convert wells.csv").stderr).unwrap();
    assert!(
        warnings.contains("--where 'Status!=P&A'") && warnings.contains("--period"),
        "{warnings}"
    );
    let clean = desk.text("convert wells.csv --where Status!=P&A --period mean");
    assert_eq!(clean.lines().skip(1).collect::<Vec<_>>(), ["A,well,1,1,3,,"]);
    assert!(desk.failure("convert wells.csv --where BOPD=>2", 2).contains(">="));
}
