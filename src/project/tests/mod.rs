//! Projects, saved and opened again.

mod estimates;
mod log;
mod released;
mod week;

use std::fs;
use std::sync::Arc;

use jiff::civil::{Date, date};
use serde_json::{Value, json};

use super::error::Fault;
use super::*;
use crate::day::{DayPlan, Maker, Method, Verdict};
use crate::field::{Depot, Field, Fleet, Minutes, Oil, Position, Refill, Stock, Well};
use crate::support::Budget;

/// Names that a spreadsheet, a browser or an XML reader could take for something else.
pub const NAMES: [&str; 4] = ["=1+1", "<b>&\"São\";", "bell\u{7}", "D"];

fn oil(amount: f64) -> Oil {
    Oil::new(amount).unwrap()
}

/// Four wells and two units. The plan pumps 1 and 2, and then 3, and is called proven.
pub fn planned() -> (Project, DayPlan) {
    let refill = Stock::Refilling(Refill { per_day: oil(0.5), max_oil: None, last_pumped: None });
    let stocks = [Stock::Fixed(oil(1.85)), refill, Stock::Fixed(oil(2.0)), refill];
    let wells =
        NAMES.into_iter().zip(stocks).zip([1.0, 2.0, 3.0, 4.0]).map(|((name, stock), step)| Well {
            stock,
            operation: Some(Minutes(60.0)),
            ..Well::new(name, Position::from_written(true, [-5.12 + 0.01 * step, -37.25]))
        });
    let depot = Depot { id: "Base".into(), position: Position::from_written(true, [-5.12, -37.2]) };
    let field = Field {
        name: "<i>Field".into(),
        depot: Some(depot),
        wells: wells.collect(),
        ..Field::default()
    };
    let fleet = Fleet { units: 2, shift: Minutes(160.0), ..Fleet::default() };
    let project = Project { fleet, date: date(2026, 3, 6), ..Project::new(field) };
    let maker = Maker {
        method: Method::Auto,
        seconds: 0.1,
        oil_bound: oil(4.35),
        time_proven: true,
        ..Maker::default()
    };
    let scenario = project.scenario(None, &Budget::unlimited()).unwrap();
    (project, DayPlan::new(scenario, &[vec![1, 2], vec![3]], maker).unwrap())
}

fn saved(project: &Project, plan: Option<&DayPlan>) -> Vec<u8> {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("renamed.json");
    let mut project = project.clone();
    plan.iter().for_each(|plan| assert!(project.keep(plan, Stage::Planned)));
    save(&path, &project).unwrap();
    assert!(is_project(&path));
    fs::read(path).unwrap()
}

fn reopened(project: &Project, plan: &DayPlan) -> (Project, DayPlan) {
    let (project, plan) = parse(&saved(project, Some(plan)), &Budget::unlimited()).unwrap();
    (Project { log: Log::default(), ..project }, plan.unwrap())
}

/// The project after it is saved and opened, which must change nothing.
fn through_a_file(project: &Project) -> Project {
    let opened = parse(&saved(project, None), &Budget::unlimited()).unwrap().0;
    assert_eq!(opened, *project);
    opened
}

fn held(field: &Field, date: Date) -> Vec<f64> {
    field.wells.iter().map(|well| well.oil_on(date).amount()).collect()
}

/// What the wells hold on the morning of a day in March 2026.
fn levels(project: &Project, day: i8) -> Vec<f64> {
    held(&project.field_on(date(2026, 3, day)), date(2026, 3, day))
}

fn pumped(well: &str, real: Option<f64>) -> Record {
    Record { well: well.into(), pumped: true, real: real.map(oil), ..Record::default() }
}

/// Opens the planned project with the value at `pointer` changed by hand.
fn altered(pointer: &str, value: Value) -> Result<DayPlan, Fault> {
    let (project, plan) = planned();
    let mut document: Value = serde_json::from_slice(&saved(&project, Some(&plan))).unwrap();
    *document.pointer_mut(pointer).unwrap() = value;
    Ok(parse(format!("{document:#}").as_bytes(), &Budget::unlimited())?.1.unwrap())
}

#[test]
fn a_project_comes_back_whole_with_its_proof() {
    let (project, plan) = planned();
    let (opened, opened_plan) = reopened(&project, &plan);
    assert_eq!((&opened, &opened_plan.schedule), (&project, &plan.schedule));
    assert!(opened.matches(&opened_plan.scenario));
    assert_eq!(opened_plan.verdict(), Verdict::Proven);
}

#[test]
fn projects_plan_alike_until_an_input_of_the_plan_differs() {
    let (project, plan) = planned();
    let is_alike_after = |change: fn(&mut Project)| {
        let mut other = project.clone();
        change(&mut other);
        other.matches(&plan.scenario)
    };
    assert!(is_alike_after(|other| other.settings.oil_only = true));
    assert!(is_alike_after(|other| other.field = Arc::new(Field::clone(&other.field))));
    assert!(!is_alike_after(|other| Arc::make_mut(&mut other.field).wells.clear()));
    assert!(!is_alike_after(|other| other.fleet.units = 1));
    assert!(!is_alike_after(|other| other.routing.detour = 2.0));
    assert!(!is_alike_after(|other| other.date = date(2026, 3, 7)));
}

#[test]
fn a_file_that_an_editor_saved_with_a_byte_order_mark_opens_under_any_name() {
    let (project, plan) = planned();
    let text = format!("\u{feff}{}", String::from_utf8(saved(&project, Some(&plan))).unwrap());
    let utf16 = text.encode_utf16().flat_map(u16::to_le_bytes).collect();
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("renamed.json");
    for bytes in [utf16, text.into_bytes()] {
        fs::write(&path, bytes).unwrap();
        assert!(is_project(&path));
        let (opened, opened_plan) = open(&path, &Budget::unlimited()).unwrap();
        assert!(opened.field == project.field && opened_plan.unwrap().is_time_proven());
    }
}

#[test]
fn a_file_that_is_not_json_text_is_refused_in_plain_words() {
    let cases: [(&[u8], _); 3] = [
        (b"", "is empty"),
        (b"id,x_m,y_m", "not a morplan project"),
        (b"{\"name\":\"S\xe3o\"}", "not UTF-8"),
    ];
    for (bytes, cause) in cases {
        let message = parse(bytes, &Budget::unlimited()).unwrap_err().to_string();
        assert!(message.contains(cause), "{message}");
    }
}

#[test]
fn a_field_that_cannot_be_planned_yet_is_saved_too() {
    let project = Project::new(Field { depot: None, ..(*planned().0.field).clone() });
    let (opened, plan) = parse(&saved(&project, None), &Budget::unlimited()).unwrap();
    assert!(opened == project && plan.is_none());
}

#[test]
fn an_edited_plan_keeps_its_overtime_and_its_idle_unit() {
    let (project, plan) = planned();
    let edited = plan.edited(&[vec![], vec![1, 2, 3]]).unwrap();
    let (_, opened) = reopened(&project, &edited);
    assert!(opened.schedule == edited.schedule && opened.schedule.overtime(1).is_some());
    assert_eq!(opened.verdict(), Verdict::Edited);
}

#[test]
fn a_stale_plan_is_kept_with_its_own_inputs_and_stays_stale() {
    let (mut project, plan) = planned();
    Arc::make_mut(&mut project.field).wells.remove(0);
    (project.fleet.units, project.routing.detour) = (1, 1.3);
    let (opened, opened_plan) = reopened(&project, &plan);
    assert_eq!((&opened, &opened_plan.schedule), (&project, &plan.schedule));
    assert!(!opened.matches(&opened_plan.scenario));
}

#[test]
fn a_file_changed_by_hand_loses_its_claims() {
    let changes = [
        ("/project/fleet/shift_min", json!(900.0)),
        ("/project/field/wells/3/stock", json!({ "fixed": 50.0 })),
        ("/project/routing/detour", json!(1.01)),
        ("/log/days/0/plan/maker/oil_bound", json!(1.0)),
        ("/log/days/0/plan/routes/0/1/well", json!(NAMES[3])),
    ];
    for (pointer, value) in changes {
        let plan = altered(pointer, value).unwrap();
        let all: Oil =
            plan.scenario.field.wells.iter().map(|well| well.oil_on(plan.scenario.date)).sum();
        assert!(!plan.is_oil_proven() && plan.warnings.len() == 1, "{pointer}");
        assert_eq!(plan.oil_bound(), all, "{pointer}");
    }
    let harmless = altered("/project/settings/time_limit_s", json!(3.0)).unwrap();
    assert_eq!(harmless.verdict(), Verdict::Proven);
}

#[test]
fn a_newer_or_damaged_file_is_refused_with_its_cause() {
    let changes = [
        ("/version", json!(3), "newer"),
        ("/format", json!("other"), "not a morplan project"),
        ("/project/date", json!("soon"), "damaged"),
        ("/project/fleet/units", json!(0), "0 units"),
        ("/project/fleet/units", json!(1), "fails the check"),
        ("/project/routing/detour", json!(0.0), "detour"),
        ("/project/settings/time_limit_s", json!(-1), "time limit"),
        ("/project/field/wells/3/id", json!("Base"), "named Base"),
        ("/project/field/depot", json!(null), "no depot"),
        ("/log/days/0/plan/field", json!(7), "do not fit together"),
        ("/log/days/0/plan/routes/1/0/well", json!("Z"), "stops at Z"),
        ("/log/days/0/plan/routes/1/0/well", json!(NAMES[0]), "pumped twice"),
    ];
    for (pointer, value, cause) in changes {
        let message = altered(pointer, value).unwrap_err().to_string();
        assert!(message.contains(cause), "{pointer}: {message}");
    }
}

#[test]
fn a_file_cut_short_anywhere_or_nested_without_end_is_refused() {
    let (project, plan) = planned();
    let bytes = saved(&project, Some(&plan));
    for end in 0..bytes.trim_ascii_end().len() {
        assert!(parse(&bytes[..end], &Budget::unlimited()).is_err(), "{end} bytes");
    }
    let nested = format!(r#"{{"format":"morplan","version":1,"project":{}"#, "[".repeat(200_000));
    assert!(parse(nested.as_bytes(), &Budget::unlimited()).is_err());
}
