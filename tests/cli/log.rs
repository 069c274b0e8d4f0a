//! A project over several days: `show`, `done`, `history` and `update`.

use serde_json::Value;

use crate::{Desk, QUICK};

/// A unit has time for two wells.
const FIELD: &str = "\
id,kind,x_m,y_m,rate_m3_day,max_oil_m3,last_pumped,operation_min
Base,depot,0,0,,,,0
A,well,1000,0,3,30,2026-03-01,200
B,well,0,1000,2,30,2026-03-01,200
=C,well,-1000,0,0.9,30,2026-03-01,200
";

fn planned() -> Desk {
    let desk = Desk::new().with("f.csv", FIELD);
    desk.text(&format!("solve f.csv --date 2026-03-02 --save p.morplan {QUICK}"));
    desk
}

fn stops(plan: &Value) -> Vec<&str> {
    let stops = plan["routes"][0]["stops"].as_array().unwrap().iter();
    let mut names: Vec<&str> = stops.map(|stop| stop["id"].as_str().unwrap()).collect();
    names.sort_unstable();
    names
}

#[test]
fn a_day_is_shown_recorded_and_recorded_anew() {
    let desk = planned().with("r.csv", "well,pumped,real_oil_m3,real_min\nB,no,,\n=C,,0.8,55\n");
    let shown = desk.json("show p.morplan");
    assert_eq!((stops(&shown), shown["stage"].as_str()), (vec!["A", "B"], Some("planned")));
    assert!(desk.text("done p.morplan --results r.csv").contains("The current day is 2026-03-03"));
    let history = desk.text("history p.morplan");
    assert!(
        history
            .starts_with("date,unit,well,planned_oil_m3,pumped,real_oil_m3,planned_min,real_min\n")
    );
    for row in
        ["2026-03-02,1,A,3,yes,,200,", "2026-03-02,1,B,2,no,,200,", "2026-03-02,,'=C,,yes,0.8,,55"]
    {
        assert!(history.lines().any(|line| line == row), "{row} in {history}");
    }
    let next = || desk.json(&format!("solve p.morplan {QUICK}"))["oil"].as_f64();
    assert_eq!(next(), Some(7.0));
    assert_eq!(desk.json("show p.morplan --date 2026-03-02")["routes"], shown["routes"]);

    assert!(
        desk.text("done p.morplan --date 2026-03-02").contains("The current day is 2026-03-03")
    );
    assert_eq!((desk.text("history p.morplan").lines().count(), next()), (3, Some(5.0)));
    desk.text("done p.morplan --date 2026-03-02 --reopen");
    assert_eq!((desk.text("history p.morplan").lines().count(), next()), (1, Some(10.0)));
}

#[test]
fn planning_a_day_that_is_done_leaves_its_record() {
    let desk = planned();
    desk.text("done p.morplan");
    let history = desk.text("history p.morplan");
    let warning = desk
        .warnings(&format!("solve p.morplan --date 2026-03-02 --units 2 --save p.morplan {QUICK}"));
    assert!(warning.contains("its record stays"), "{warning}");
    desk.text("done p.morplan");
    assert_eq!(desk.text("history p.morplan"), history);
}

#[test]
fn the_exported_routes_come_back_as_results() {
    let desk = Desk::new().with("f.csv", FIELD);
    desk.text(&format!(
        "solve f.csv --date 2026-03-02 --save p.morplan --out r.csv --semicolon {QUICK}"
    ));
    assert_eq!(desk.json("show p.morplan")["stage"], "sent");
    let filled = |(row, line): (usize, &str)| {
        format!(
            "{line};{}\n",
            if row == 0 {
                "real_oil_m3"
            } else if line.contains(";A;") {
                "2,75"
            } else {
                ""
            }
        )
    };
    let sheet: String = desk.read("r.csv").lines().enumerate().map(filled).collect();
    let desk = desk.with("back.csv", sheet);
    assert_eq!(desk.warnings("done p.morplan --results back.csv"), "");
    assert!(desk.text("history p.morplan").contains(",A,3,yes,2.75,"));
}

#[test]
fn every_day_of_a_week_is_kept_and_holds_until_one_goes_otherwise() {
    let desk = Desk::new().with("f.csv", FIELD).with("r.csv", "well,pumped\nA,no\nB,no\n=C,no\n");
    let week = desk.json(&format!(
        "days f.csv --from 2026-03-06 --days 3 --off sat,sun --save p.morplan {QUICK}"
    ));
    for day in week["days"].as_array().unwrap() {
        let shown = desk.json(&format!("show p.morplan --date {}", day["date"].as_str().unwrap()));
        assert_eq!(shown["routes"], day["routes"]);
    }
    assert_eq!(desk.warnings("done p.morplan"), "");
    assert_eq!(desk.warnings("show p.morplan"), "");
    let monday = desk.text("show p.morplan");
    assert!(
        monday.contains("2026-03-09")
            && monday.contains("Part of the plan")
            && !monday.contains("Within")
    );
    let warning = desk.warnings("done p.morplan --results r.csv");
    assert!(warning.contains("no longer hold from 2026-03-10. Not pumped as planned"), "{warning}");
}

#[test]
fn an_update_takes_values_by_name_and_keeps_the_log_and_the_marks() {
    let newer = "id,rate_m3_day,last_pumped,visit,x_m,y_m,operation_min\na,1.5,2026-03-01,skip,,,\nB,,,,,,150\nD,1,,,5,5,20\n";
    let desk = planned().with("newer.csv", newer);
    desk.text("done p.morplan");
    let (history, before) = (desk.text("history p.morplan"), desk.read("p.morplan"));
    let preview = desk.text("update p.morplan newer.csv --dry-run");
    for line in ["Values changed: 2.", "New: D.", "Missing from the file, and kept: =C."] {
        assert!(preview.contains(line), "{preview}");
    }
    assert_eq!(desk.read("p.morplan"), before);
    desk.text("update p.morplan newer.csv");
    assert_eq!(desk.text("history p.morplan"), history);
    let plan = desk.json(&format!("solve p.morplan --units 2 {QUICK}"));
    assert_eq!(plan["oil"].as_f64(), Some(6.3));
    desk.text("update p.morplan newer.csv --remove-missing");
    assert!(!desk.text("convert p.morplan").contains("=C"));
}

#[test]
fn a_command_that_fails_leaves_the_project_untouched() {
    let desk = planned()
        .with("r.csv", "well,real_oil_m3\nA,2\nZ,1\n")
        .with("bad.csv", "id,operation_min\nA,20\nB,soon\n");
    let before = desk.read("p.morplan");
    for (words, cause) in [
        ("done p.morplan --results r.csv", "r.csv: Row 3: No well is named “Z”"),
        ("done p.morplan --results none.csv", "no such file"),
        ("done p.morplan --date 2026-03-05", "no plan for 2026-03-05"),
        ("done p.morplan --keep 2", "--keep"),
        ("done p.morplan --reopen", "not done"),
        ("show p.morplan --date 2026-03-01", "such as 2026-03-02"),
        ("update p.morplan r.csv --column rate_m3_day=none", "none"),
        ("update p.morplan bad.csv", "soon"),
        ("history f.csv", "not a morplan project"),
    ] {
        let message = desk.failure(words, 2);
        assert!(message.contains(cause), "{words}: {message}");
        assert_eq!(desk.read("p.morplan"), before, "{words}");
    }
}

#[test]
fn no_command_drops_results_unasked() {
    let desk = planned().with("r.csv", "well,pumped,real_oil_m3\nA,yes,2.5\nB,no,\n");
    desk.text("done p.morplan --results r.csv");
    let history = desk.text("history p.morplan");
    desk.text(&format!("solve p.morplan --date 2026-03-02 --save p.morplan {QUICK}"));
    assert!(desk.text("done p.morplan").contains("keeps its record"));
    desk.text("done p.morplan --date 2026-03-02 --reopen");
    desk.text("done p.morplan --date 2026-03-02");
    assert_eq!(desk.text("history p.morplan"), history);

    let warning = desk.warnings(&format!("solve f.csv --save p.morplan {QUICK}"));
    assert!(warning.contains("p.old-1.morplan"), "{warning}");
    assert_eq!(desk.text("history p.old-1.morplan"), history);
    let warning = desk.warnings("done p.old-1.morplan --date 2026-03-02");
    assert!(warning.contains("The earlier results of") && warning.contains('B'), "{warning}");
}

#[test]
fn a_planned_volume_that_the_well_did_not_hold_is_pointed_out() {
    let desk = planned().with("u.csv", "id,rate_m3_day\nA,5\n");
    desk.text("update p.morplan u.csv");
    assert!(desk.warnings("done p.morplan").contains("A (5.00 m³)"));
}

#[test]
fn an_update_warns_of_rows_that_disagree() {
    let desk = planned().with("u.csv", "id,operation_min\nA,30\nA,20\n");
    assert!(desk.warnings("update p.morplan u.csv").contains("only one was taken"));
}
