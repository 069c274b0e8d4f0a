//! The rules of a real day, from the files to the plan.

use serde_json::{Value, json};

use crate::{Desk, FIELD, QUICK};

/// On one road east, at two minutes a kilometre.
const RULED: &str = "\
id,kind,x_m,y_m,oil_m3,operation_min,open_from,open_until,needs,water_cut_pct
Base,depot,0,0,,0,,,,
East,depot,30000,0,,0,,,,
Sump,station,7500,0,,20,,,,
A,well,5000,0,3,60,,08:30,casing,50
B,well,10000,0,4,60,10:00,12:00,casing,20
C,well,25000,0,2,60,,,T2,
Night,well,1000,0,9,60,22:00,,,
Winch,well,2000,0,9,60,,,winch,
Flood,well,3000,0,9,60,,,,90
";
const UNITS: &str = "\
name,start,shift_min,depot,tank_m3,equipment,break,off
T1,07:00,300,Base,10,casing,30@09:00-09:30,
T2,09:00,,East,,,,sat
";
const MONDAY: &str = "f.csv --fleet u.csv --date 2026-03-02";

fn desk() -> Desk {
    Desk::new().with("f.csv", RULED).with("u.csv", UNITS)
}

fn each<'a>(list: &'a Value, key: &str) -> Vec<&'a Value> {
    list.as_array().unwrap().iter().map(|item| &item[key]).collect()
}

#[test]
fn every_rule_reaches_the_plan_and_its_json() {
    let plan = desk().json(&format!("solve {MONDAY} --tank 9 --emptied-by station {QUICK}"));
    let routes = &plan["routes"];
    assert_eq!(each(routes, "name"), ["T1", "T2"]);
    assert_eq!(
        [each(routes, "start"), each(routes, "depot")],
        [["07:00", "09:00"], ["Base", "East"]]
    );
    assert_eq!([each(routes, "total_min"), each(routes, "wait_min")], [[230.0, 80.0], [50.0, 0.0]]);
    assert_eq!(
        each(routes, "break"),
        [&json!({ "start_min": 120.0, "end_min": 150.0 }), &Value::Null]
    );
    let unload = json!({ "station": "Sump", "after": "A", "start_min": 75.0, "leave_min": 95.0, "liquid": 6.0 });
    assert_eq!(routes[0]["unloads"], json!([unload]));
    let keys = ["arrive_min", "start_min", "leave_min", "latest_start_min", "liquid"];
    assert_eq!(keys.map(|key| &routes[0]["stops"][1][key]), [100.0, 180.0, 240.0, 240.0, 5.0]);
    assert_eq!(each(&plan["skipped"], "reason"), ["shut", "no-equipment", "tank-too-small"]);
}

#[test]
fn a_day_with_no_rules_has_the_same_keys() {
    let plan = Desk::new().with("f.csv", FIELD).json(&format!("solve f.csv {QUICK}"));
    let route = &plan["routes"][0];
    let values =
        ["name", "start", "depot", "wait_min", "break", "unloads"].map(|key| route[key].clone());
    assert_eq!(json!(values), json!(["Unit 1", "07:00", "Base", 0.0, null, []]));
    assert_eq!(route["stops"][0]["start_min"], route["stops"][0]["arrive_min"]);
}

#[test]
fn the_table_shows_the_break_the_wait_and_the_station() {
    let text = desk().text(&format!("solve {MONDAY} --tank 9 --emptied-by station {QUICK}"));
    for shown in ["T1: 7.00 m³", "unload 6.00 m³", "Break", "open 10:00–12:00", "Home in time"]
    {
        assert!(text.contains(shown), "{shown} in {text}");
    }
}

#[test]
fn a_unit_rests_on_its_day_off_and_a_comparison_takes_the_units_in_order() {
    let flags = format!("f.csv --fleet u.csv --tank 9 --emptied-by station {QUICK}");
    assert!(
        desk().text(&format!("solve {flags} --date 2026-03-07")).contains("T2: Has the day off")
    );
    let compared = desk().json(&format!("compare {flags} --date 2026-03-02"));
    assert_eq!(each(&compared["plans"], "oil"), [7.0, 9.0, 9.0]);
}

#[test]
fn a_rule_that_cannot_be_read_or_met_is_refused_with_its_remedy() {
    let desk = desk().with("bad.csv", UNITS.replace("East", "West"));
    for (flags, told) in [
        (
            "--fleet bad.csv",
            "bad.csv, row 3: The field has no depot named West. Choose among Base, East",
        ),
        ("--fleet gone.csv", "gone.csv: There is no such file"),
        ("--fleet u.csv --out u.csv", "would be overwritten"),
        ("--break 60", "60@11:00-13:00"),
        ("--break 60@13:00-11:00", "Swap them"),
        ("--tank 0", "more than 0"),
        ("--fleet u.csv --date 2026-03-02 --method two-index", "auto"),
        ("--fleet u.csv --pin A=T3", "one of: T1, T2"),
        ("--lock 1", "no saved tour"),
    ] {
        let message = desk.failure(&format!("solve f.csv {flags}"), 2);
        assert!(message.contains(told), "{flags}: {message}");
    }
    assert!(desk.failure(&format!("solve {MONDAY} --urgent winch"), 3).contains("Winch (winch)"));
}

#[test]
fn a_rule_that_changes_nothing_is_warned_of() {
    let desk = Desk::new().with("f.csv", FIELD);
    for (flags, told) in [
        ("--emptied-by station", "No unit has a tank size"),
        ("--start 22:00 --break 60@01:00-02:00", "01:00 +1"),
    ] {
        assert!(desk.warnings(&format!("solve f.csv {flags} {QUICK}")).contains(told), "{flags}");
    }
}

#[test]
fn a_project_keeps_its_rules_until_a_flag_takes_them_away() {
    let desk = Desk::new().with("f.csv", FIELD);
    desk.text(&format!("solve f.csv --break 30@08:00-09:00 --tank 4 --save p.morplan {QUICK}"));
    let route =
        |flags: &str| desk.json(&format!("solve p.morplan {flags} {QUICK}"))["routes"][0].clone();
    assert!(route("")["break"].is_object() && route("")["unloads"][0]["station"].is_null());
    let freed = route("--break none --tank none");
    assert_eq!([&freed["break"], &freed["unloads"]], [&Value::Null, &json!([])]);
}

#[test]
fn even_shares_the_work_and_pins_and_locks_are_kept() {
    let desk = Desk::new().with("f.csv", FIELD);
    let plan = |flags: &str| desk.json(&format!("solve {flags} {QUICK}"));
    assert_eq!(each(&plan("f.csv --units 3 --save p.morplan")["routes"], "unit"), [1]);
    assert_eq!(each(&plan("f.csv --units 3 --even")["routes"], "unit"), [1, 2, 3]);
    let pinned = plan("f.csv --units 2 --pin C=2 --shift 100");
    assert_eq!(
        (&pinned["routes"][1]["stops"][0]["id"], &pinned["given_choices"]),
        (&json!("C"), &json!(true))
    );
    assert_eq!(each(&plan("p.morplan --even --lock 1")["routes"], "unit"), [1]);
    let overruled = plan("p.morplan --lock 1 --pin C=2");
    assert!(overruled["warnings"].to_string().contains("its pin does not hold"));
}

#[test]
fn a_comparison_names_the_units_that_are_off() {
    let desk = Desk::new().with("f.csv", FIELD).with("u.csv", "name,off\nT1,\nT2,tue\n");
    let words = format!("compare f.csv --fleet u.csv --units 1-2 --date 2026-03-03 {QUICK}");
    assert!(desk.warnings(&words).contains("adding nothing: T2"));
}

#[test]
fn a_safer_plan_says_what_it_costs() {
    let plan = Desk::new()
        .with("f.csv", FIELD)
        .json(&format!("solve f.csv --shift 210 --chance 90 {QUICK}"));
    assert_eq!([&plan["oil"], &plan["safety_cost"]], [5.0, 1.0]);
    assert!(plan["routes"][0]["in_time_chance"].as_f64().unwrap() >= 0.9);
}
