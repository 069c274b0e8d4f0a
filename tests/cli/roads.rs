//! Planning on roads.

use serde_json::{Value, json};

use crate::{Desk, QUICK};

/// `Far` is 900 m from the road.
const WELLS: &str = "id,kind,x_m,y_m,oil_m3,operation_min
Base,depot,0,0,0,0
A,well,1000,0,2,30
Far,well,-900,1000,1,30
";
const SOLVE: &str = "solve wells.csv --threads 1 --time-limit 2";

/// A dirt road of 5 km from the depot to `A`.
fn desk() -> Desk {
    let line =
        json!({"type": "LineString", "coordinates": [[0, 0], [0, 2000], [1000, 2000], [1000, 0]]});
    let road = json!({"type": "Feature", "properties": {"class": "dirt", "oneway": "yes"}, "geometry": line});
    Desk::new().with("wells.csv", WELLS).with("roads.geojson", road.to_string())
}

/// The first unit's kilometres and driving minutes, to three decimals.
fn driven(plan: &Value) -> [f64; 2] {
    ["km", "drive_min"].map(|key| (plan["routes"][0][key].as_f64().unwrap() * 1e3).round() / 1e3)
}

#[test]
fn tours_follow_the_roads_and_a_well_off_them_is_reported() {
    let (desk, command) = (desk(), format!("{SOLVE} --roads roads.geojson"));
    let plan = desk.json(&command);
    assert_eq!(driven(&plan), [10.0, 20.0]);
    assert_eq!(plan["skipped"], json!([{"id": "Far", "reason": "no-road"}]));
    assert!(desk.warnings(&command).contains("one-way"));
    assert_eq!(driven(&desk.json(&format!("{command} --road-speed dirt=15"))), [10.0, 40.0]);
    assert_eq!(driven(&desk.json(&format!("{command} --off-road-limit 1000"))), [11.8, 23.6]);
}

#[test]
fn a_unit_given_for_a_map_is_said_to_have_no_effect() {
    let warnings = desk().warnings(&format!("{SOLVE} --roads roads.geojson --roads-unit km"));
    assert!(warnings.contains("--roads-unit has no effect"), "{warnings}");
}

#[test]
fn a_control_character_in_the_name_of_the_roads_reaches_neither_terminal_nor_gpx() {
    let project = include_str!("../fixtures/version_1.morplan").replace("roads.geo", r"\u001b");
    let desk = Desk::new().with("p.morplan", project);
    let table = desk.text(&format!("solve p.morplan --out r.gpx {QUICK}"));
    for text in [table, desk.read("r.gpx")] {
        assert!(text.contains("follow the roads") && !text.contains('\u{1b}'), "{text}");
    }
}

#[test]
fn a_project_keeps_its_roads_without_the_file() {
    let desk = desk();
    desk.text(&format!("{SOLVE} --roads roads.geojson --road-speed dirt=15 --save day.morplan"));
    let plan = desk.with("roads.geojson", "").json("solve day.morplan --threads 1");
    assert_eq!(driven(&plan), [10.0, 40.0]);
}

#[test]
fn straight_lines_say_so_and_take_a_detour_factor() {
    let desk = desk();
    assert!(desk.text(SOLVE).contains("straight lines"));
    let [plain, doubled] =
        ["1", "2"].map(|factor| driven(&desk.json(&format!("{SOLVE} --detour {factor}")))[0]);
    assert!((doubled - 2.0 * plain).abs() < 0.002);
}

#[test]
fn every_method_is_right_on_a_matrix_that_breaks_the_triangle_inequality() {
    // `Far` fits the shift only by way of `A`, and only in that order.
    let desk = desk().with("times.csv", "id,Base,A,Far\nBase,0,5,900\nA,900,0,6\nFar,7,900,0");
    let command = format!("{SOLVE} --roads times.csv");
    assert!(desk.failure(&command, 2).contains("--roads-unit"));
    for method in
        ["auto", "search --iterations 200", "mtz", "gga", "ggd", "two-index", "three-index"]
    {
        let plan = desk.json(&format!("{command} --roads-unit minutes --method {method}"));
        assert_eq!((plan["oil"].as_f64(), driven(&plan)[1]), (Some(3.0), 18.0), "{method}");
    }
}

#[test]
fn bad_roads_and_flags_are_refused_with_the_cause() {
    let far = json!({"type": "LineString", "coordinates": [[90_000, 0], [95_000, 0]]});
    let aside = json!({"type": "LineString", "coordinates": [[800, 0], [2000, 0]]});
    let desk = desk()
        .with("none.geojson", r#"{"type": "FeatureCollection", "features": []}"#)
        .with("far.geojson", far.to_string())
        .with("aside.geojson", aside.to_string());
    for (flags, expected) in [
        ("--roads none.geojson", "none.geojson: The file has no roads"),
        ("--roads far.geojson", "far from the wells"),
        ("--roads aside.geojson", "The depot is 800 m from the nearest road"),
        ("--roads roads.geojson --road-speed mud=5", "paved, dirt or track"),
        ("--roads roads.geojson --road-speed dirt=0", "--road-speed"),
        ("--roads roads.geojson --detour 1.2", "--detour"),
        ("--road-speed dirt=20", "need a map of roads"),
        ("--detour 0.5", "Give 1 to 10"),
    ] {
        let message = desk.failure(&format!("{SOLVE} {flags}"), 2);
        assert!(message.contains(expected), "{flags}: {message}");
    }
}
