//! `morplan compare`.

use serde_json::{Value, json};

use crate::{Desk, FIELD, QUICK};

fn each(result: &Value, key: &str) -> Value {
    result["plans"].as_array().unwrap().iter().map(|plan| plan[key].clone()).collect()
}

#[test]
fn each_fleet_gets_a_plan_and_the_table_shows_what_a_unit_adds() {
    let desk = Desk::new().with("f.csv", FIELD);
    let words = format!("compare f.csv --units 1-3 --shift 90 --out all.csv {QUICK}");
    let result = desk.json(&words);
    assert_eq!(
        (each(&result, "units"), each(&result, "oil")),
        (json!([1, 2, 3]), json!([3.0, 5.0, 6.0]))
    );
    assert!(desk.text(&words).contains("+2.00"));
    assert!(desk.read("all.csv").lines().last().unwrap().starts_with("3,3,90,search,3,"));
}

#[test]
fn shifts_and_methods_are_compared_too() {
    let desk = Desk::new().with("f.csv", FIELD);
    let shifts = desk.json(&format!("compare f.csv --shifts 150,90 {QUICK}"));
    assert_eq!(each(&shifts, "oil"), json!([3.0, 5.0]));
    let methods =
        desk.json("compare f.csv --units 2 --methods auto,two-index --threads 1 --time-limit 2");
    assert_eq!(each(&methods, "method"), json!(["auto", "two-index"]));
}

#[test]
fn a_fleet_too_small_for_the_must_visit_wells_is_reported_beside_the_others() {
    let desk = Desk::new()
        .with("f.csv", FIELD.replace("3,60,", "3,60,must").replace("2,60,", "2,60,must"));
    let result = desk.json(&format!("compare f.csv --units 1-2 --shift 90 {QUICK}"));
    assert_eq!((each(&result, "units"), &result["failed"][0]["units"]), (json!([2]), &json!(1)));
}

#[test]
fn a_comparison_that_makes_no_sense_exits_2() {
    let desk = Desk::new().with("f.csv", FIELD);
    let cases = [
        ("--units 3-1", "smaller first"),
        ("--units 1-11", "1-10"),
        ("--units 1-2 --shifts 60", "one number"),
        ("--shifts -5", "more than 0"),
        ("--method mtz", "two-index"),
    ];
    for (flags, cause) in cases {
        assert!(desk.failure(&format!("compare f.csv {flags}"), 2).contains(cause), "{flags}");
    }
}
