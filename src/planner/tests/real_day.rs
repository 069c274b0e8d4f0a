use super::*;
use crate::day::SkipReason;
use crate::field::Visit;
use crate::problem::judge;

fn changed(scenario: &Scenario, change: impl FnOnce(&mut Field)) -> Scenario {
    let mut field = (*scenario.field).clone();
    change(&mut field);
    super::scenario(field, scenario.fleet.clone())
}

fn hours(from: &str, until: &str) -> Hours {
    Hours { from: Some(clock(from)), until: Some(clock(until)) }
}

#[test]
fn every_plan_that_passes_the_check_has_a_timetable_that_can_be_driven() {
    for seed in seeds(16) {
        let day = random_day(seed, 4);
        let all = every_plan(&day);
        for plan in &all {
            audit(plan);
            let checked = judge(&day.problem(), &plan.schedule.tours()).0;
            assert!((checked.time - plan.schedule.total()).0.abs() < SLACK, "seed {seed}");
        }
        let most = all.iter().map(|plan| plan.schedule.oil).max();
        assert_eq!(Some(planned(&day).schedule.oil), most, "seed {seed}");
    }
}

#[test]
fn a_fleet_with_only_a_tanker_is_the_papers_day() {
    assert!(!row(3, Fleet { tank: Oil::new(1.0), ..fleet(2, 480.0) }).problem().has_rules());
}

#[test]
fn the_tanker_comes_each_time_that_oil_and_water_fill_the_tank() {
    let day = row(3, Fleet { tank: Oil::new(2.0), ..fleet(1, 480.0) });
    let day = changed(&day, |field| field.wells[1].water_cut_pct = 75.0);
    let route = &by_hand(&day, &[vec![1, 2, 3]]).schedule.routes[0];
    let calls: Vec<_> =
        route.unloads.iter().map(|it| (it.after, it.start.0, it.liquid.0)).collect();
    assert_eq!(calls, [(2, 57.5, 2.0), (2, 72.5, 2.0), (3, 120.0, 2.0)]);
}

#[test]
fn a_break_on_a_long_drive_splits_it() {
    let meal = "20@07:50-07:55".parse().ok();
    let day = changed(&row(1, Fleet { meal, ..fleet(1, 480.0) }), |it| {
        it.wells[0].position = at(50.0, 0.0)
    });
    let plan = by_hand(&day, &[vec![1]]);
    audit(&plan);
    let route = &plan.schedule.routes[0];
    assert_eq!(day.position(route.rest().unwrap().spot), at(25.0, 0.0));
    assert_eq!(
        (route.home(), route.total(), route.legs().len()),
        (Minutes(250.0), Minutes(230.0), 2)
    );
}

fn awkward_day() -> Scenario {
    let rules = Fleet { tank: Oil::new(3.0), emptied_by: EmptiedBy::Station, ..fleet(1, 300.0) };
    changed(&row(4, rules), |field| {
        field.wells[0].hours = hours("05:00", "07:20");
        field.wells[1].needs.insert("casing".into());
        field.wells[2].water_cut_pct = 80.0;
    })
}

#[test]
fn each_well_that_a_rule_keeps_out_says_which() {
    let reasons: Vec<_> = planned(&awkward_day()).schedule.skipped.iter().map(|it| it.1).collect();
    assert_eq!(reasons, [SkipReason::Shut, SkipReason::NoEquipment, SkipReason::TankTooSmall]);
}

#[test]
fn a_hand_edit_that_breaks_rules_is_kept_and_told_in_words() {
    let told = crate::export::text::broken_rules(&by_hand(&awkward_day(), &[vec![1, 2, 3]]));
    let expected = [
        "Unit 1 pumps A outside its hours (05:00–07:20).",
        "The tank of Unit 1 overflows at C.",
        "B needs casing, which Unit 1 does not have.",
    ];
    assert_eq!(told, expected);
}

#[test]
fn must_visit_wells_that_do_not_fit_name_the_rule_in_the_way() {
    let refusal = |day: &Scenario, wells: usize| {
        let day = changed(day, |field| {
            field.wells[..wells].iter_mut().for_each(|it| it.visit = Visit::Must)
        });
        plan_day(&day, &options(), &Budget::unlimited(), &|_| {}).unwrap_err().describe(&day)
    };
    let alone = refusal(&awkward_day(), 3);
    for named in ["A (05:00–07:20)", "B (casing)", "C (5.00 m³)"] {
        assert!(alone.contains(named), "{alone}");
    }
    let clash = changed(&row(2, fleet(1, 480.0)), |field| {
        field.wells.iter_mut().for_each(|well| well.hours = hours("09:00", "09:45"));
    });
    let together = refusal(&clash, 2);
    assert!(
        together.contains("but for the opening hours") && together.contains("2 units"),
        "{together}"
    );
}

#[test]
fn a_unit_rests_on_its_day_off_and_a_well_may_ask_for_one_by_name() {
    let named = |name: &str| Unit { name: Some(name.into()), ..Unit::default() };
    let mut rows = vec![named("Old"), named("New"), named("Spare")];
    rows[0].calendar.set_working(jiff::civil::Weekday::Monday, false);
    let day = changed(&row(2, Fleet { rows, ..fleet(3, 480.0) }), |field| {
        field.wells[0].needs.insert("spare".into());
        field.wells[1].needs.insert("Old".into());
    });
    assert_eq!(planned(&day).schedule.tours(), [vec![], vec![], vec![1]]);
}

#[test]
fn a_well_added_by_hand_goes_where_it_is_open() {
    let day =
        changed(&row(3, fleet(1, 480.0)), |field| field.wells[2].hours = hours("07:00", "08:05"));
    assert_eq!(by_hand(&day, &[vec![1, 2]]).cheapest_place(3, 0), 0);
}
