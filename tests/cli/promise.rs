//! The flags, JSON keys and CSV columns that scripts rely on. Each list may grow, never shrink.

use serde_json::Value;

use crate::{Desk, QUICK};

/// One well fits a day, so two stand full, and one that is due cannot be reached.
const FIELD: &str = "\
id,kind,latitude,longitude,rate_m3_day,max_oil_m3,last_pumped,max_gap_days,operation_min,visit
Base,depot,-5.1,-37.2,0,,,,0,
Rich,well,-5.11,-37.2,3,9,2026-03-01,,400,
Full,well,-5.1,-37.21,0.1,2,2026-01-01,,400,
Shut,well,-5.11,-37.21,0.1,2,2026-01-01,5,400,skip
";
const PLAN: &str = "method units shift_min speed_kmh date travel seconds oil oil_unit oil_bound \
    oil_proven total_min time_proven edited violations warnings routes skipped emptied_by even \
    given_choices week could_save_min";
const ROUTE_COLUMNS: &str = "unit,order,well,kind,latitude,longitude,arrival,departure,\
    arrive_min,leave_min,leg_km,oil_m3,total_km,total_oil_m3,overtime_min";

fn desk() -> Desk {
    Desk::new().with("f.csv", FIELD)
}

#[track_caller]
fn assert_keys(object: &Value, keys: &str) {
    for key in keys.split_whitespace() {
        assert!(object.get(key).is_some(), "{key} in {object}");
    }
}

#[track_caller]
fn assert_plan(plan: &Value) {
    assert_keys(plan, PLAN);
    let route = &plan["routes"][0];
    assert_keys(route, "unit oil total_min drive_min operation_min overtime_min km stops");
    assert_keys(route, "name start depot wait_min break unloads");
    assert_keys(
        &route["stops"][0],
        "id arrive_min leave_min oil start_min liquid latest_start_min",
    );
    assert_keys(&plan["skipped"][0], "id reason");
}

/// A command's JSON, which `--out` must write just as it is printed.
fn json(words: &str) -> Value {
    let desk = desk();
    let printed = desk.text(&format!("{words} --date 2026-03-02 --json --out r.json"));
    assert_eq!(desk.read("r.json"), printed);
    serde_json::from_str(&printed).unwrap()
}

#[test]
fn each_command_keeps_its_flags() {
    let reading = "depot operation-min default-oil column sheet where join join-sheet crs decimal \
        date-order skip-bad-rows list-all out";
    let planning = "units shift speed date from start method time-limit oil-only cold threads seed \
        iterations roads roads-unit road-speed off-road-limit detour json semicolon language save \
        fleet break tank emptied-by even";
    for (command, flags) in [
        ("convert", [reading, "", ""]),
        ("solve", [reading, planning, ""]),
        ("compare", [reading, planning, "methods shifts"]),
        ("days", [reading, planning, "days off"]),
        ("replan", ["at results out-of-service", "", "method time-limit json out save"]),
        ("show", ["", "", "date json out semicolon language"]),
        ("done", ["", "", "date results keep"]),
        ("history", ["", "", "out semicolon"]),
        ("update", ["", "", "column sheet where join crs decimal date-order skip-bad-rows"]),
    ] {
        for flag in flags.join(" ").split_whitespace() {
            // With no FILE it fails in any case, but only an unknown flag fails in these words.
            let message = Desk::new().failure(&format!("{command} --{flag}=x"), 2);
            assert!(!message.contains("unexpected argument"), "{command} --{flag}");
        }
    }
    assert!(Desk::new().failure("solve --shif=x", 2).contains("unexpected argument"));
}

#[test]
fn solve_keeps_its_json_keys() {
    let plan = json("solve f.csv --method mtz --threads 1");
    assert_plan(&plan);
    assert_keys(&plan["model"], "relaxation nodes variables constraints");
    assert_eq!([&plan["travel"], &plan["date"]], ["straight-lines", "2026-03-02"]);
}

#[test]
fn compare_keeps_its_json_keys() {
    let result = json("compare f.csv --units 2 --methods auto,mtz --threads 1");
    assert_plan(&result["plans"][0]);
    assert_keys(&result["failed"][0], "units shift_min method error");
}

#[test]
fn days_keeps_its_json_keys() {
    let result = json(&format!("days f.csv --days 1 {QUICK}"));
    assert_keys(&result, "oil oil_unit day_by_day_oil lost_oil");
    assert_plan(&result["days"][0]);
    assert_keys(&result["overdue"][0], "id due visited reason");
    assert_keys(&result["lost"][0], "id oil");
    assert_keys(&result["never_reached"][0], "id reason");
}

#[test]
fn each_csv_keeps_its_columns_in_order() {
    let planar = "id,kind,x_m,y_m,oil_bbl,operation_min\nBase,depot,0,0,0,0\nA,well,9,9,1,30\n";
    let desk = desk().with("planar.csv", planar);
    let in_barrels = ROUTE_COLUMNS.replace("latitude,longitude", "x_m,y_m").replace("m3", "bbl");
    for (words, columns) in [
        (format!("solve f.csv {QUICK}"), ROUTE_COLUMNS.into()),
        (format!("solve planar.csv {QUICK}"), in_barrels),
        (format!("compare f.csv {QUICK}"), format!("plan,units,shift_min,method,{ROUTE_COLUMNS}")),
        (format!("days f.csv --days 1 {QUICK}"), format!("date,{ROUTE_COLUMNS}")),
        ("convert f.csv".into(), FIELD.lines().next().unwrap().into()),
        ("convert planar.csv".into(), "id,kind,x_m,y_m,oil_bbl,operation_min,visit".into()),
    ] {
        desk.text(&format!("{words} --out r.csv"));
        assert!(desk.read("r.csv").starts_with(&columns), "{words}: {}", desk.read("r.csv"));
    }
}

#[test]
fn geojson_keeps_its_properties() {
    let desk = desk();
    desk.text(&format!("compare f.csv --units 1 --out r.geojson {QUICK}"));
    let file: Value = serde_json::from_str(&desk.read("r.geojson")).unwrap();
    for (kind, keys) in [
        ("depot", "name"),
        ("tour", "unit oil oil_unit total_min overtime_min km travel stroke"),
        ("stop", "name unit order arrival departure oil oil_unit marker-color"),
        ("skipped", "name reason"),
    ] {
        let mut all = file["features"].as_array().unwrap().iter().map(|item| &item["properties"]);
        let properties = all.find(|properties| properties["kind"] == kind).unwrap();
        assert_keys(properties, &format!("date plan units shift_min method {keys}"));
    }
}
