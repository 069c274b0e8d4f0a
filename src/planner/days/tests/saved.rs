//! Weeks that were planned before.

use super::*;
use crate::day::DayPlan;

fn tours(plan: &DaysPlan) -> BTreeMap<Date, Vec<Tour>> {
    plan.days.iter().map(|day| (day.scenario.date, day.schedule.tours())).collect()
}

fn again(scenario: &Scenario, earlier: &BTreeMap<Date, Vec<Tour>>) -> DaysPlan {
    let budget = Budget::unlimited();
    plan_days_from(scenario, &weekdays(), 3, earlier, &options(), &budget, &|_| {}).unwrap()
}

#[test]
fn a_review_of_the_days_alone_finds_what_planning_did() {
    for seed in 0..4 {
        let plan = plan(&random_scenario(seed), &weekdays(), 6);
        let week = Some([MONDAY, MONDAY + 7.days()]);
        assert!(plan.days.iter().all(|day| day.maker.week == week));
        let seen = review(plan.days.clone(), &weekdays(), Some(plan.day_by_day_oil));
        let findings =
            |it: DaysPlan| (it.day_by_day_oil, it.left_oil, it.overdue, it.lost, it.never_reached);
        assert_eq!(findings(seen), findings(plan), "seed {seed}");
    }
}

#[test]
fn a_review_knows_wells_by_name_where_a_day_numbers_them_otherwise() {
    let first = scenario(vec![well(1.0, None, Some(1)), well(5.0, None, Some(1))], 1, 1.0);
    let mut second = Scenario { date: MONDAY + 1.day(), ..first.clone() };
    std::sync::Arc::make_mut(&mut second.field).wells.reverse();
    let days =
        [first, second].map(|day| DayPlan::new(day, &[vec![1]], Default::default()).unwrap());
    let seen = review(days.into(), &weekdays(), None);
    assert_eq!((seen.left_oil, seen.never_reached), (oil(1.0), vec![]));
}

#[test]
fn earlier_tours_stay_where_others_are_no_better_and_lose_only_what_no_longer_fits() {
    let mut wells = vec![well(0.1, Some(2.0), Some(30)); 8];
    let on = |day: i32, tour: &[Node]| (MONDAY + day.days(), vec![tour.to_vec()]);
    let earlier = BTreeMap::from([on(0, &[3, 8]), on(1, &[1, 6]), on(2, &[4, 7])]);
    let sorted = |plan: &DaysPlan| -> Vec<std::collections::BTreeSet<Node>> {
        tours(plan).values().map(|day| day.concat().into_iter().collect()).collect()
    };
    let same = sorted(&again(&scenario(wells.clone(), 1, 2.0), &earlier));
    assert_eq!(same, [[3, 8].into(), [1, 6].into(), [4, 7].into()]);

    wells[5].visit = Visit::Skip;
    wells.pop();
    let mended = sorted(&again(&scenario(wells, 1, 2.0), &earlier));
    assert!(mended[0].contains(&3) && mended[1].contains(&1) && mended[2] == same[2], "{mended:?}");
    assert!(mended.iter().all(|day| day.len() == 2 && !day.contains(&6)));
}
