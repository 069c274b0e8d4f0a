//! `morplan days`.

use serde_json::{Value, json};

use crate::{Desk, QUICK};

/// One well fits a day. Taken each morning, the rich one starves the two that stand full.
const FIELD: &str = "\
id,kind,x_m,y_m,rate_m3_day,max_oil_m3,last_pumped,operation_min
Base,depot,0,0,,,,0
Rich,well,100,0,3,9,,400
Full,well,0,100,0.1,2,2026-01-01,400
Too,well,100,100,0.1,2,2026-01-01,400
";

fn dates(result: &Value) -> Value {
    result["days"].as_array().unwrap().iter().map(|day| day["date"].clone()).collect()
}

#[test]
fn looking_ahead_beats_each_mornings_best_and_the_days_export_together() {
    let desk = Desk::new().with("f.csv", FIELD);
    let words = format!("days f.csv --from 2026-03-06 --days 3 --out week.csv {QUICK}");
    let result = desk.json(&words);
    assert_eq!(dates(&result), json!(["2026-03-06", "2026-03-07", "2026-03-08"]));
    assert_eq!((&result["oil"], &result["day_by_day_oil"]), (&json!(13.0), &json!(9.0)));
    assert!(desk.read("week.csv").contains("2026-03-08,1,1,Rich"));
    assert_eq!((&result["left_oil"], &result["day_by_day_left_oil"]), (&json!(0.3), &json!(4.0)));
    let text = desk.text(&words);
    assert!(text.contains("Total: 13.00 m³, with 0.30 m³ left in the wells."), "{text}");
    assert!(text.contains("Up to 1.00 m³") && !text.contains('%'), "{text}");
}

#[test]
fn two_poor_wells_are_kept_in_time_although_the_week_then_has_less_oil() {
    let field = "id,kind,x_m,y_m,rate_m3_day,last_pumped,max_gap_days,operation_min\n\
                 Base,depot,0,0,,,,0\nOne,well,0,500,0.5,2026-05-02,3,400\n\
                 Two,well,500,0,0.5,2026-05-02,3,400\nRich,well,0,900,8,2026-05-01,5,400\n";
    let desk = Desk::new().with("f.csv", field);
    let result = desk.json(&format!("days f.csv --from 2026-05-04 --days 4 {QUICK}"));
    assert_eq!((&result["oil"], &result["overdue"]), (&json!(44.0), &json!([])));
}

#[test]
fn days_off_are_passed_over_and_a_project_remembers_them() {
    let desk = Desk::new().with("f.csv", FIELD);
    desk.text(&format!(
        "days f.csv --from 2026-03-06 --off sat,Sunday,2026-03-09 --save p.morplan {QUICK}"
    ));
    let result = desk.json(&format!("days p.morplan --days 2 {QUICK}"));
    assert_eq!(dates(&result), json!(["2026-03-06", "2026-03-10"]));
    assert!(
        desk.failure("days f.csv --off mon,tue,wed,thu,fri,sat,sun", 2).contains("no working days")
    );
    assert!(desk.failure("days f.csv --days 0", 2).contains("--days"));
}

#[test]
fn a_well_that_is_due_is_visited_by_days_and_warned_of_by_solve() {
    let field = "id,kind,x_m,y_m,rate_m3_day,max_gap_days,operation_min\nBase,depot,0,0,,,0\n\
                 Rich,well,100,0,3,,400\nPoor,well,0,100,0.1,1,400\n";
    let desk = Desk::new().with("f.csv", field);
    let result = desk.json(&format!("days f.csv --days 1 {QUICK}"));
    assert_eq!((&result["oil"], &result["overdue"]), (&json!(0.1), &json!([])));
    assert!(desk.warnings(&format!("solve f.csv {QUICK}")).contains("not in this plan: Poor"));
}
