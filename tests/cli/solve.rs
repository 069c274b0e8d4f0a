//! `morplan solve`, and the flags that all planning commands share.

use serde_json::json;

use crate::{Desk, FIELD, QUICK};

const INSTANCE: &str = "n 4\nm 2\ntmax 11\n0 0 0\n5 0 10\n-5 0 7\n0 0 0\n";

fn desk() -> Desk {
    Desk::new().with("f.csv", FIELD)
}

#[test]
fn the_json_gives_the_best_plan_and_why_each_other_well_is_left() {
    let plan = desk().json(&format!("solve f.csv --shift 150 {QUICK}"));
    assert_eq!(
        (&plan["oil"], &plan["oil_unit"], &plan["units"]),
        (&json!(5.0), &json!("m3"), &json!(1))
    );
    let route = &plan["routes"][0];
    let totals =
        ["unit", "total_min", "drive_min", "operation_min", "km"].map(|key| route[key].as_f64());
    assert_eq!(totals, [1.0, 140.0, 20.0, 120.0, 10.0].map(Some));
    let skipped = json!([
        { "id": "C", "reason": "not-chosen" },
        { "id": "Dry", "reason": "no-oil" },
        { "id": "Far", "reason": "too-far" },
        { "id": "Shut", "reason": "excluded" },
    ]);
    assert_eq!(plan["skipped"], skipped);
}

#[test]
fn units_that_stay_home_are_in_the_table_but_not_among_the_routes() {
    let words = format!("solve f.csv --units 3 --start 6:15 {QUICK}");
    assert_eq!(desk().json(&words)["routes"].as_array().unwrap().len(), 1);
    let table = desk().text(&words);
    for part in
        ["06:15", "Unit 3: Stays at the depot", "6.00 m³ from 3 wells", "proven", "straight lines"]
    {
        assert!(table.contains(part), "{part} in {table}");
    }
}

#[test]
fn a_benchmark_instance_brings_its_fleet_unless_a_flag_overrules_it() {
    let desk = Desk::new().with("p.txt", INSTANCE);
    assert_eq!(desk.json(&format!("solve p.txt {QUICK}"))["oil"], 17.0);
    assert_eq!(desk.json(&format!("solve p.txt --units 1 {QUICK}"))["oil"], 10.0);
}

#[test]
fn a_flag_that_changes_nothing_gets_a_warning() {
    let desk = desk().with("p.txt", INSTANCE);
    for (words, warning) in [
        ("p.txt --speed 60", "--speed has no effect"),
        ("p.txt --detour 2", "--detour has no effect"),
        ("p.txt --where a=b", "read whole"),
        ("f.csv --out r.json --semicolon", "--semicolon has no effect"),
        ("f.csv --out r.csv --language pt-BR", "--language has no effect"),
    ] {
        assert!(desk.warnings(&format!("solve {words} {QUICK}")).contains(warning), "{words}");
    }
    let heeded = "--speed 60 --detour 2 --out r.csv --semicolon --out r.html --language pt-BR";
    assert!(!desk.warnings(&format!("solve f.csv {heeded} {QUICK}")).contains("no effect"));
}

#[test]
fn a_project_keeps_its_settings_until_a_flag_is_given() {
    let desk = desk();
    desk.text(&format!(
        "solve f.csv --units 2 --shift 90 --date 2026-03-02 --save p.morplan {QUICK}"
    ));
    std::fs::remove_file(desk.0.path().join("f.csv")).unwrap();
    let plan =
        desk.json("solve p.morplan --shift 150 --iterations 50 --threads 1 --save p.morplan");
    let settings = ["units", "shift_min", "date", "method"].map(|key| &plan[key]);
    assert_eq!(json!(settings), json!([2, 150.0, "2026-03-02", "search"]));
    assert!(desk.read("p.morplan").contains(r#""shift_min":150.0"#));
}

#[test]
fn must_visit_wells_that_do_not_fit_exit_3_by_name() {
    let desk = Desk::new().with("f.csv", FIELD.replace("9,60,\n", "9,60,must\n"));
    for command in ["solve", "compare", "days"] {
        let message = desk.failure(&format!("{command} f.csv {QUICK}"), 3);
        assert!(message.contains("Far") && message.contains("proven impossible"), "{message}");
    }
}

#[test]
fn a_flag_out_of_range_exits_2_by_name() {
    let flags = [
        "--units 0",
        "--units 1000000000",
        "--units -1",
        "--speed 0",
        "--speed NaN",
        "--shift inf",
        "--shift -5",
        "--time-limit -1",
        "--time-limit 1e300",
        "--threads 0",
        "--threads 100000",
        "--start 25:00",
        "--date 02/03/2026",
        "--method gga --units 2",
        "--out routes.doc",
    ];
    for flag in flags {
        let message = desk().failure(&format!("solve f.csv {flag}"), 2);
        assert!(message.contains(flag.split(' ').next().unwrap()), "{message}");
    }
}

#[test]
fn a_field_that_lacks_something_names_the_file_and_the_flag_that_mends_it() {
    let lacking = [("Base,depot,0,0,0,0,\n", "", "--depot"), ("3,60", "3,", "--operation-min")];
    for (from, to, flag) in lacking {
        let message = Desk::new().with("f.csv", FIELD.replace(from, to)).failure("solve f.csv", 2);
        assert!(message.contains("f.csv") && message.contains(flag), "{message}");
    }
}

#[test]
fn a_misspelt_command_is_not_taken_for_a_file() {
    assert!(desk().failure("solv f.csv", 2).contains("'solve'"));
}

#[test]
fn the_drivers_pages_can_be_in_portuguese_while_the_data_stays_as_it_is() {
    let desk = desk();
    desk.text(&format!("solve f.csv --out en.csv {QUICK}"));
    desk.text(&format!("solve f.csv --out r.html --out pt.csv --language pt-BR {QUICK}"));
    assert!(desk.read("r.html").contains("<html lang=\"pt-BR\">"));
    assert_eq!(desk.read("pt.csv"), desk.read("en.csv"));
}

#[test]
fn completions_cover_the_commands_and_their_flags() {
    let script = Desk::new().text("completions bash");
    assert!(script.contains("compare") && script.contains("--time-limit"));
}

#[cfg(target_os = "linux")]
#[test]
fn with_no_display_the_program_points_to_solve() {
    let desk = Desk::new();
    let mut command = desk.command("");
    for name in ["DISPLAY", "WAYLAND_DISPLAY", "WAYLAND_SOCKET"] {
        command.env_remove(name);
    }
    let output = command.output().unwrap();
    assert_eq!(output.status.code(), Some(2));
    assert!(String::from_utf8_lossy(&output.stderr).contains("morplan solve"));
}
