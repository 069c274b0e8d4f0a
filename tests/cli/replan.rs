//! `morplan replan`.

use serde_json::{Value, json};

use crate::{Desk, QUICK};

const FIELD: &str = "\
id,kind,x_m,y_m,oil_m3,operation_min,open_until
Base,depot,0,0,,0,
A,well,5000,0,3,30,07:40
B,well,10000,0,2,30,08:20
C,well,15000,0,1,30,
";

/// T1 has A at 07:10, B at 07:50 and C at 08:30, and is home at 09:30. T2 stays home.
fn desk() -> Desk {
    let desk = Desk::new().with("f.csv", FIELD).with("u.csv", "name,shift_min\nT1,150\nT2,149\n");
    desk.text(&format!("solve f.csv --fleet u.csv --date 2026-03-02 --save p.morplan {QUICK}"));
    desk
}

/// Each route's stops, those that are done in small letters.
fn stops(plan: &Value) -> Vec<String> {
    let stop = |stop: &Value| {
        let id = stop["id"].as_str().unwrap();
        if stop["done"] == true { id.to_lowercase() } else { id.into() }
    };
    let routes = plan["routes"].as_array().unwrap().iter();
    routes.map(|route| route["stops"].as_array().unwrap().iter().map(stop).collect()).collect()
}

#[test]
fn a_breakdown_keeps_what_is_done_and_moves_the_rest() {
    let plan = desk().json(&format!("replan p.morplan --at 07:20 --out-of-service t1 {QUICK}"));
    assert_eq!(stops(&plan), ["a", "BC"]);
    assert_eq!([&plan["oil"], &plan["changes"]["oil_saved"]], [6.0, 3.0]);
    assert_eq!(plan["changes"]["moved"][0], json!({ "id": "B", "from": 1, "to": 2 }));
}

#[test]
fn the_message_and_the_drivers_pages_have_only_what_is_left() {
    let desk = desk();
    let words =
        format!("replan p.morplan --at 07:20 --out-of-service 1 --message --out r.html {QUICK}");
    let expected =
        "f · Mon 2026-03-02 · from 07:20\nT1: Out of service\nT2: 07:40 B → 08:20 C → 09:20 Base\n";
    assert_eq!(desk.text(&words), expected);
    assert_eq!(desk.read("r.html").matches("<section class=\"driver").count(), 1);
    desk.text(&format!("replan p.morplan --at 08:00 --out r.html {QUICK}"));
    let page = desk.read("r.html");
    assert!(page.contains("Still to do: 1.00 m³ from 1 well") && !page.contains("\"name\">A<"));
}

#[test]
fn a_second_replan_and_the_evenings_record_cover_the_whole_day() {
    let desk = desk().with("r.csv", "well,pumped,real_oil_m3\nA,yes,2.5\nB,no,\n");
    desk.text(&format!("replan p.morplan --at 07:20 --out-of-service T1 --save p.morplan {QUICK}"));
    let plan =
        desk.json(&format!("replan p.morplan --at 07:45 --results r.csv --save p.morplan {QUICK}"));
    assert_eq!((stops(&plan), &plan["oil"]), (vec!["a".into(), "C".into()], &json!(3.5)));
    assert_eq!(desk.json("show p.morplan")["routes"], plan["routes"]);
    assert!(desk.failure("replan p.morplan --at 07:30", 2).contains("already planned at 07:45"));
    desk.text("done p.morplan");
    let history = desk.text("history p.morplan");
    for row in ["2026-03-02,1,A,3,yes,2.5", ",B,2,no", "2026-03-02,2,C,1,yes"] {
        assert!(history.contains(row), "{row} in {history}");
    }
}

#[test]
fn a_unit_that_cannot_be_home_in_time_is_sent_straight_there() {
    let plan = desk().json(&format!("replan p.morplan --at 09:20 --late T1=60 {QUICK}"));
    assert_eq!(
        (stops(&plan), &plan["routes"][0]["overtime_min"]),
        (vec!["ab".into()], &json!(10.0))
    );
}

#[test]
fn what_cannot_be_replanned_is_refused_with_the_remedy() {
    let desk = desk().with("r.csv", "well,pumped\nA,no\n");
    for (words, told) in [
        ("f.csv --at 08:00", "--save PROJECT"),
        ("p.morplan --at 8", "07:30"),
        ("p.morplan --at 08:00 --date 2026-03-03", "no plan for 2026-03-03"),
        ("p.morplan --at 08:00 --out-of-service 3", "one of: T1, T2"),
        ("p.morplan --at 08:00 --unit-at T1=Nowhere", "named Nowhere"),
        ("p.morplan --at 08:00 --late T1=soon", "T1=30"),
        ("p.morplan --at 08:00 --start 06:00", "T1 left at 07:00"),
        ("p.morplan --at 08:00 --results r.csv --out r.csv", "would be overwritten"),
    ] {
        let message = desk.failure(&format!("replan {words}"), 2);
        assert!(message.contains(told), "{words}: {message}");
    }
}

#[test]
fn a_report_that_comes_too_soon_is_pointed_out() {
    let desk = desk().with("r.csv", "well,pumped\nC,yes\n");
    let warning = desk.warnings(&format!("replan p.morplan --at 07:15 --results r.csv {QUICK}"));
    assert!(warning.contains("C is reported as pumped, but"), "{warning}");
}

#[test]
fn an_urgent_well_that_is_already_pumped_is_warned_of() {
    let told =
        desk().warnings(&format!("replan p.morplan --at 07:20 --urgent A --urgent C {QUICK}"));
    assert!(told.contains("A counts as pumped by now") && !told.contains("C counts"), "{told}");
}
