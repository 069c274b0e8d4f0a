//! Days that are sent, recorded, corrected and taken back.

use super::*;

const FRIDAY: Date = date(2026, 3, 6);

/// On Friday the first well gave 1.7, and the last was pumped outside the plan.
fn recorded() -> Project {
    let (mut project, plan) = planned();
    project.calendar.working_weekdays = [true, true, true, true, true, false, false];
    project.keep(&plan, Stage::Sent);
    let mut records = project.log.get(FRIDAY).unwrap().as_planned();
    (records[0].real, records[1].pumped, records[2].pumped) = (Some(oil(1.7)), false, false);
    records.push(pumped("D", None));
    project.record(FRIDAY, records);
    project.move_past(FRIDAY);
    through_a_file(&project)
}

#[test]
fn a_day_that_is_done_empties_its_wells_from_the_next_morning_and_the_others_fill() {
    let project = recorded();
    assert_eq!((project.date, levels(&project, 9)), (date(2026, 3, 9), vec![0.0, 2.0, 2.0, 1.5]));
    assert_eq!(levels(&project, 6), [1.85, 0.5, 2.0, 0.5]);
    assert!(Project { date: FRIDAY, ..project }.matches(&planned().1.scenario));
}

#[test]
fn an_assumed_start_is_no_last_pumped_date() {
    let well = &recorded().field_on(date(2026, 3, 9)).wells[1];
    assert!(matches!(well.stock, Stock::Refilling(Refill { last_pumped: None, .. })));
    assert_eq!(well.assumed_empty, Some(date(2026, 3, 5)));
}

#[test]
fn recording_a_day_again_replaces_its_record_and_a_plan_does_not() {
    let mut project = recorded();
    assert!(!project.keep(&planned().1, Stage::Planned));
    project.record(FRIDAY, vec![pumped(NAMES[2], Some(1.0))]);
    project.move_past(FRIDAY);
    assert_eq!((project.log.records().count(), project.date), (1, date(2026, 3, 9)));
    assert_eq!(levels(&project, 9), [1.85, 2.0, 0.0, 2.0]);
}

#[test]
fn a_day_that_is_reopened_or_removed_empties_nothing() {
    let mut project = recorded();
    project.reopen(FRIDAY);
    assert_eq!(
        (project.log.stage(FRIDAY), levels(&project, 9)),
        (Some(Stage::Sent), vec![1.85, 2.0, 2.0, 2.0])
    );
    assert_eq!(through_a_file(&project).log.get(FRIDAY).unwrap().records[0].real, Some(oil(1.7)));
    project.remove_day(FRIDAY);
    assert_eq!((project.log.get(FRIDAY), levels(&project, 9)), (None, vec![1.85, 2.0, 2.0, 2.0]));
}

#[test]
fn a_sent_day_stays_as_the_drivers_have_it_whatever_changes() {
    let (mut project, plan) = planned();
    project.keep(&plan, Stage::Sent);
    let field = Arc::make_mut(&mut project.field);
    field.wells.remove(0);
    field.wells[0].operation = Some(Minutes(5.0));
    (project.fleet.units, project.routing.detour) = (1, 2.0);
    let project = through_a_file(&project);
    let entry = project.log.get(FRIDAY).unwrap();
    let kept = entry.plan.as_ref().unwrap().restore(None, &Budget::unlimited()).unwrap();
    assert_eq!((&kept.schedule, kept.verdict()), (&plan.schedule, Verdict::Proven));
    assert_eq!(entry.as_planned()[0].well, NAMES[0]);
    let changes = Inputs::from(&kept.scenario).changes_to(&project.inputs_on(FRIDAY)).join(" ");
    for change in ["Values changed: <b>", "Removed: =1+1", "The fleet", "The roads"] {
        assert!(changes.contains(change), "{changes}");
    }
}

#[test]
fn a_renamed_well_keeps_its_history_and_a_typed_level_overrules_it() {
    let mut project = recorded();
    let change = |project: &mut Project, index: usize, change: fn(&mut Well)| {
        let shown = project.field_on(project.date).wells[index].clone();
        let mut changed = shown.clone();
        change(&mut changed);
        project.change_well(&shown, changed);
    };
    change(&mut project, 3, |well| well.id = "E".into());
    change(&mut project, 0, |well| well.operation = None);
    assert_eq!(levels(&through_a_file(&project), 9), [0.0, 2.0, 2.0, 1.5]);
    assert_eq!(History::of(&project.log).wells["E"].visits[0].1.well, "D");
    assert_eq!(levels(&project, 6), [1.85, 0.5, 2.0, 0.5]);

    change(&mut project, 0, |well| well.stock = Stock::Fixed(oil(3.0)));
    assert_eq!(levels(&project, 9)[0], 3.0);
    project.record(project.date, vec![pumped(NAMES[0], None)]);
    assert_eq!(levels(&through_a_file(&project), 10)[0], 0.0);
}

#[test]
fn the_history_counts_an_unmeasured_stop_as_planned() {
    let mut project = recorded();
    let mut records = project.log.get(FRIDAY).unwrap().records.clone();
    records[2].pumped = true;
    project.record(FRIDAY, records);
    let history = History::of(&project.log);
    let expected =
        Totals { planned: oil(4.35), pumped: oil(3.7), stops: 3, missed: 1, unmeasured: 2 };
    assert_eq!((history.all, &history.days[..]), (expected, &[(FRIDAY, expected)][..]));
    assert_eq!(
        [Some(1), Some(2), None].map(|unit| history.units[&unit].pumped.amount()),
        [1.7, 2.0, 0.0]
    );
}
