//! Planning on roads.

use std::io::{Read, Write};
use std::net::TcpListener;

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
    let road = json!({"type": "Feature", "properties": {"class": "dirt"}, "geometry": line});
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
    assert!(desk.warnings(&command).contains("Far has no road: 900 m are missing"));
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

/// The dirt road, and a straight line to `A` with these properties.
fn with_short_cut(properties: Value) -> Desk {
    let desk = desk();
    let road: Value = serde_json::from_str(&desk.read("roads.geojson")).unwrap();
    let line = json!({"type": "LineString", "coordinates": [[0, 0], [1000, 0]]});
    let short_cut = json!({"type": "Feature", "properties": properties, "geometry": line});
    desk.with(
        "roads.geojson",
        json!({"type": "FeatureCollection", "features": [road, short_cut]}).to_string(),
    )
}

fn kilometres(desk: &Desk, flags: &str) -> f64 {
    driven(&desk.json(&format!("{SOLVE} {flags}")))[0]
}

#[test]
fn a_type_that_is_not_known_is_shown_and_a_project_remembers_the_answer() {
    let desk = with_short_cut(json!({"class": "Ledning"}));
    let warnings = desk.warnings(&format!("{SOLVE} --roads roads.geojson"));
    assert!(
        warnings.contains("class: Ledning (1)") && warnings.contains("--road-type"),
        "{warnings}"
    );
    assert_eq!(
        kilometres(&desk, "--roads roads.geojson --road-type ledning=none --save p.morplan"),
        10.0
    );
    assert!(!desk.warnings("solve p.morplan --roads roads.geojson").contains("not known"));
    assert!(
        desk.warnings("solve p.morplan --roads roads.geojson --road-type x=dirt")
            .contains("no effect")
    );
}

#[test]
fn a_barred_road_starts_closed_and_flags_open_close_and_turn_roads() {
    let desk = with_short_cut(json!({"class": "paved", "hgv": "no"}));
    for (flags, expected) in [
        ("", 10.0),
        ("--open-barred", 2.0),
        ("--change-road 500,0=open", 2.0),
        ("--open-barred --change-road 500,0=towards:1000,0", 6.0),
        ("--reach-from A=0,0", 2.0),
    ] {
        assert_eq!(
            kilometres(&desk, &format!("--roads roads.geojson {flags}")),
            expected,
            "{flags}"
        );
    }
    let astray =
        desk.failure(&format!("{SOLVE} --roads roads.geojson --change-road -70,-70=dirt"), 2);
    assert!(astray.contains("no road is within 30 m"), "{astray}");
}

#[test]
fn the_roads_are_never_written_over_an_input() {
    let words = format!("{SOLVE} --roads roads.geojson --roads-out roads.geojson");
    assert!(desk().failure(&words, 2).contains("already an input"));
}

#[test]
fn what_is_added_survives_loading_again_and_goes_out_and_in_as_geojson() {
    let spur = json!({"type": "LineString", "coordinates": [[0, 1000], [-900, 1000]]});
    let desk = desk().with("spur.geojson", spur.to_string());
    let edits = "--add-roads spur.geojson --change-road 1000,900=track --roads-out all.geojson";
    assert_eq!(kilometres(&desk, &format!("--roads roads.geojson {edits} --save p.morplan")), 11.8);
    let slow = "--road-speed track=10 --threads 1";
    let plans = [
        "p.morplan --roads roads.geojson",
        "wells.csv --roads all.geojson",
        "wells.csv --roads roads.geojson --add-roads all.geojson",
    ];
    for plan in plans {
        assert_eq!(driven(&desk.json(&format!("solve {plan} {slow}"))), [11.8, 55.6], "{plan}");
    }
}

/// An Overpass server on loopback that answers once.
fn server(status: u16, body: String) -> String {
    let listener = TcpListener::bind("127.0.0.1:0").unwrap();
    let address = format!("http://{}/", listener.local_addr().unwrap());
    std::thread::spawn(move || {
        let mut stream = listener.accept().unwrap().0;
        write!(stream, "HTTP/1.1 {status} X\r\ncontent-length: {}\r\n\r\n{body}", body.len())
            .unwrap();
        stream.read_to_end(&mut Vec::new()).ok();
    });
    address
}

#[test]
fn fetched_roads_are_kept_in_the_project_and_a_busy_server_changes_nothing() {
    let wells =
        "id,kind,latitude,longitude,oil_m3,operation_min\nBase,depot,0,9,0,0\nA,well,0,9.01,2,30";
    let geometry = json!([{"lat": 0, "lon": 9}, {"lat": 0.01, "lon": 9}, {"lat": 0, "lon": 9.01}]);
    let way = json!({"type": "way", "geometry": geometry, "tags": {"highway": "track"}});
    let (desk, address) =
        (Desk::new().with("wells.csv", wells), server(200, json!({"elements": [way]}).to_string()));
    let told =
        desk.warnings(&format!("{SOLVE} --get-roads --overpass-url {address} --save p.morplan"));
    assert!(told.contains("Asking 127.0.0.1 for the roads in the area -0.04, 8.96"), "{told}");
    let (saved, busy) = (desk.read("p.morplan"), server(429, String::new()));
    assert!(saved.contains("OpenStreetMap") && !saved.contains("127.0.0.1"));
    let command = format!("solve p.morplan --get-roads --overpass-url {busy} --save p.morplan");
    assert!(desk.failure(&command, 2).contains("busy"));
    assert_eq!(desk.read("p.morplan"), saved);
    assert!((driven(&desk.json("solve p.morplan"))[0] - 5.35).abs() < 0.01);
}
