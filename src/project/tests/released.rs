//! The files that released versions saved.

use super::*;

const VERSION_1: &[u8] = include_bytes!("../../../tests/fixtures/version_1.morplan");
const VERSION_2: &[u8] = include_bytes!("../../../tests/fixtures/version_2.morplan");

#[test]
fn a_version_2_file_opens_with_its_log_its_rules_and_the_rest_of_a_day() {
    let (project, plan) = parse(VERSION_2, &Budget::unlimited()).unwrap();
    let stages: Vec<_> = project.log.days(..).map(|(_, entry)| entry.stage).collect();
    assert_eq!(stages, [Stage::Done, Stage::Sent, Stage::Planned]);
    let real: Vec<_> = project.log.records().filter_map(|(_, record)| record.real).collect();
    assert_eq!(real, [oil(3.5)]);
    assert_eq!((project.routing.roads().len(), project.routing.closed.len()), (7, 1));
    assert_eq!(project.fleet.unit(0).tank, Some(oil(6.0)));
    let plan = plan.unwrap();
    assert_eq!((plan.schedule.oil_done(), plan.is_time_proven()), (oil(2.0), true));
    assert!(project.matches(&plan.scenario));
    for ((_, entry), amount) in through_a_file(&project).log.days(..).zip([12.9, 4.5, 4.4]) {
        let plan = entry.plan.as_ref().unwrap().restore(None, &Budget::unlimited()).unwrap();
        assert_eq!((plan.schedule.oil, plan.maker.edited), (oil(amount), false));
    }
}

#[test]
fn a_version_1_file_opens_with_its_roads_history_and_proof() {
    let (project, plan) = parse(VERSION_1, &Budget::unlimited()).unwrap();
    assert_eq!((project.routing.roads().len(), project.routing.closed.len()), (6, 1));
    let real: Vec<_> = project.log.records().map(|(_, record)| record.real).collect();
    assert_eq!((real.len(), real[0]), (2, Some(oil(2.1))));
    assert!(!project.calendar.is_working(date(2026, 4, 21)));
    assert_eq!(project.field.wells[1].max_gap_days, Some(14));
    let plan = plan.unwrap();
    assert_eq!((plan.schedule.oil, plan.verdict()), (oil(4.7), Verdict::Proven));
    assert!(project.matches(&plan.scenario));
    through_a_file(&project);
}

/// Synthetic projects that release 0.1.0 saved. Between them they hold each kind of position, oil,
/// network and instance. They are never saved anew.
#[test]
fn every_released_project_keeps_its_proof_through_another_save() {
    let released = [
        ("chao", 17.0, 20.0),
        ("edge_list", 5.25, 127.0),
        ("matrix", 5.25, 124.0),
        ("oplib", 13.0, 10.0),
        ("planar_roads", 5.25, 126.0),
    ];
    for (name, amount, minutes) in released {
        let folder = env!("CARGO_MANIFEST_DIR");
        let bytes = fs::read(format!("{folder}/tests/fixtures/version_1_{name}.morplan")).unwrap();
        let (project, plan) = parse(&bytes, &Budget::unlimited()).unwrap();
        let plan = plan.unwrap();
        assert!(plan.is_oil_proven() && project.matches(&plan.scenario), "{name}");
        let totals = (plan.schedule.oil, plan.schedule.total().0.round());
        assert_eq!(totals, (oil(amount), minutes), "{name}");
        let again = saved(&project, None);
        let value = |bytes: &[u8]| serde_json::from_slice::<Value>(bytes).unwrap();
        for key in ["field", "fleet", "routing", "date", "calendar"] {
            assert_eq!(value(&again)["project"][key], value(&bytes)["project"][key], "{name}");
        }
        let kept = parse(&again, &Budget::unlimited()).unwrap().1.unwrap();
        assert_eq!((kept.maker, kept.schedule), (plan.maker, plan.schedule), "{name}");
    }
}

#[test]
fn a_version_1_plan_finds_its_earlier_inputs_under_made_for() {
    let mut document: Value = serde_json::from_slice(VERSION_1).unwrap();
    for (key, pointer, value) in [
        ("field", "/field/wells", json!([])),
        ("fleet", "/fleet/units", json!(1)),
        ("routing", "/routing/closed", json!([])),
        ("date", "/date", json!("2026-05-01")),
    ] {
        document["plan"]["made_for"][key] = document["project"][key].clone();
        *document["project"].pointer_mut(pointer).unwrap() = value;
    }
    let project = through_a_file(&opened(&document));
    let (_, entry) = project.log.days(..).next_back().unwrap();
    let plan = entry.plan.as_ref().unwrap().restore(None, &Budget::unlimited()).unwrap();
    assert!(plan.verdict() == Verdict::Proven && !project.matches(&plan.scenario));
}

#[test]
fn the_same_roads_again_keep_their_closures() {
    let open = || parse(VERSION_1, &Budget::unlimited()).unwrap().0;
    let mut project = open();
    project.drive_on(open().routing.network.unwrap());
    assert_eq!(project.routing.closed.len(), 1);
}

#[test]
fn a_file_with_no_calendar_or_history_works_every_day() {
    let mut document: Value = serde_json::from_slice(VERSION_1).unwrap();
    let keys = document["project"].as_object_mut().unwrap();
    keys.retain(|key, _| key != "calendar" && key != "history");
    let (project, _) = parse(document.to_string().as_bytes(), &Budget::unlimited()).unwrap();
    assert!(project.log.records().count() == 0 && project.calendar.is_working(date(2026, 3, 8)));
}

fn opened(document: &Value) -> Project {
    parse(document.to_string().as_bytes(), &Budget::unlimited()).unwrap().0
}

#[test]
fn a_version_1_start_time_is_kept_and_costs_no_proof() {
    let mut document: Value = serde_json::from_slice(VERSION_1).unwrap();
    document["project"]["settings"]["start_time"] = json!("05:45:00");
    let (project, plan) = parse(document.to_string().as_bytes(), &Budget::unlimited()).unwrap();
    assert_eq!(plan.unwrap().schedule.routes[0].start.to_string(), "05:45:00");
    let (project, plan) = parse(&saved(&project, None), &Budget::unlimited()).unwrap();
    assert_eq!(project.fleet.start.to_string(), "05:45:00");
    assert!(plan.is_some_and(|plan| plan.is_time_proven() && project.matches(&plan.scenario)));
}

/// Four wells that gain 1 a day and take 200 minutes, as version 1 left them after these stops on
/// the 3rd, each planned at 2.
fn version_1_after(stops: &[(&str, usize)]) -> Project {
    let well = |name: &str| {
        let last =
            if stops.iter().any(|stop| stop.0 == name) { "2026-03-03" } else { "2026-03-01" };
        let refill = json!({ "per_day": 1.0, "max_oil": null, "last_pumped": last });
        let position = json!({ "x_m": 1000.0, "y_m": 0.0 });
        json!({ "id": name, "position": position, "stock": { "refilling": refill }, "operation_min": 200.0, "visit": "may" })
    };
    let record = |(well, unit): &(&str, usize)| json!({ "date": "2026-03-03", "well": well, "unit": unit, "planned": 2.0, "pumped": true, "real": null });
    let mut document: Value = serde_json::from_slice(VERSION_1).unwrap();
    document["plan"] = Value::Null;
    let project = &mut document["project"];
    project["field"]["depot"]["position"] = json!({ "x_m": 0.0, "y_m": 0.0 });
    project["field"]["wells"] = ["A", "B", "C", "D"].map(well).into_iter().collect();
    (project["routing"], project["date"]) = (json!({}), json!("2026-03-04"));
    project["fleet"]["shift_min"] = json!(480.0);
    project["history"] = stops.iter().map(record).collect();
    through_a_file(&opened(&document))
}

#[test]
fn a_version_1_day_can_be_removed_and_the_levels_follow() {
    let mut project = version_1_after(&[("A", 1), ("B", 1), ("C", 2)]);
    assert_eq!(
        (levels(&project, 4), project.log.disputed().count()),
        (vec![1.0, 1.0, 1.0, 3.0], 0)
    );
    project.reopen(date(2026, 3, 3));
    assert_eq!(levels(&project, 4), [3.0; 4]);
    project.remove_day(date(2026, 3, 3));
    assert_eq!(levels(&project, 4), [3.0; 4]);
}

#[test]
fn a_day_that_version_1_recorded_twice_keeps_both_until_one_is_chosen() {
    for units in [[1, 2, 1, 2], [1, 1, 1, 1]] {
        let stops: Vec<_> = ["A", "B", "C", "D"].into_iter().zip(units).collect();
        let project = version_1_after(&stops);
        assert_eq!(project.log.disputed().collect::<Vec<_>>(), [date(2026, 3, 3)]);
        assert_eq!((project.log.records().count(), levels(&project, 4)), (4, vec![1.0; 4]));
        for (which, expected) in
            [(Some(0), [1.0, 1.0, 3.0, 3.0]), (Some(1), [3.0, 3.0, 1.0, 1.0]), (None, [1.0; 4])]
        {
            let mut settled = project.clone();
            settled.settle(date(2026, 3, 3), which);
            assert_eq!((levels(&settled, 4), settled.log.disputed().count()), (expected.into(), 0));
        }
    }
}
