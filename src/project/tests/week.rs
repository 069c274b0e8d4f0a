//! A saved week, as its days go well or badly.

use super::*;
use crate::field::stock::after_pumping;

const DATES: [Date; 3] = [date(2026, 3, 6), date(2026, 3, 7), date(2026, 3, 8)];

/// One well a day, in the field's order. The first must be visited.
fn with_week() -> Project {
    let (mut project, first) = planned();
    Arc::make_mut(&mut project.field).wells[0].visit = crate::field::Visit::Must;
    let (mut field, mut plans) = (Arc::clone(&project.field), Vec::new());
    for (date, well) in DATES.into_iter().zip(1..) {
        let scenario =
            crate::day::Scenario { field: Arc::clone(&field), date, ..first.scenario.clone() };
        let day = DayPlan::new(scenario, &[vec![well]], first.maker).unwrap();
        plans.push(SavedPlan::of(&day, &project.field));
        field = Arc::new(after_pumping(&field, date, |node| node == well));
    }
    project.keep_week(Week { dates: DATES.into(), day_by_day: None }, &plans, Stage::Planned);
    through_a_file(&project)
}

#[test]
fn a_week_holds_while_its_days_go_as_planned_whatever_they_give() {
    let mut project = with_week();
    assert_eq!(project.expected_visits(DATES[2]), [NAMES[0].into(), NAMES[1].into()].into());
    for (done, date) in DATES.into_iter().enumerate() {
        assert_eq!((project.week_changes(), project.open_days()), (None, &DATES[done..]));
        let mut records = project.log.get(date).unwrap().as_planned();
        records[0].real = Some(oil(0.1));
        project.record(date, records);
        project = through_a_file(&project);
    }
}

#[test]
fn a_week_says_what_went_otherwise_and_from_which_day() {
    let mut project = with_week();
    project.record(DATES[0], vec![pumped("D", None)]);
    let expected =
        ["Not pumped as planned: =1+1.", "Pumped outside the plan: D."].map(String::from);
    assert_eq!(project.week_changes(), Some((DATES[1], expected.into())));

    let mut project = with_week();
    project.calendar.days_off.insert(DATES[1]);
    assert_eq!(
        project.week_changes(),
        Some((DATES[1], vec!["The working days have changed.".into()]))
    );
}

#[test]
fn only_the_days_done_count_outside_the_week() {
    let project = with_week();
    assert_eq!(held(&project.inputs_on(DATES[2]).field, DATES[2]), [0.0, 0.5, 2.0, 1.5]);
    assert_eq!(levels(&project, 8), [1.85, 0.5, 2.0, 0.5]);
    assert_eq!(project.inputs_on(date(2026, 3, 9)).field, project.field);
}
