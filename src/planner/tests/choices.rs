use super::*;
use crate::day::Verdict;

fn most_oil<'a>(plans: impl Iterator<Item = &'a DayPlan>) -> Option<Oil> {
    plans.map(|plan| plan.schedule.oil).max()
}

#[test]
fn a_plan_around_a_pin_or_a_lock_is_the_best_of_all_that_keep_it() {
    for seed in seeds(10) {
        let day = random_day(seed, 5);
        let all = every_plan(&day);
        let chosen = &all[fastrand::Rng::with_seed(seed).usize(..all.len())];
        let (unit, tours) = (seed as usize % 2, chosen.named_tours());

        let locked =
            planned(&day.overridden(|it| it.locked = [(unit, tours[unit].clone())].into()));
        let keeps_lock = |plan: &&DayPlan| plan.named_tours()[unit] == tours[unit];
        assert!(keeps_lock(&&locked) && locked.oil_bound() >= locked.schedule.oil, "seed {seed}");
        assert_eq!(
            Some(locked.schedule.oil),
            most_oil(all.iter().filter(keeps_lock)),
            "seed {seed}"
        );
        audit(&locked);

        let Some(well) = tours[unit].first() else { continue };
        let pinned = planned(&day.overridden(|it| it.pinned = [(well.clone(), unit)].into()));
        let keeps_pin = |plan: &&DayPlan| plan.named_tours()[unit].contains(well);
        assert!(keeps_pin(&&pinned), "seed {seed}");
        assert_eq!(
            Some(pinned.schedule.oil),
            most_oil(all.iter().filter(keeps_pin)),
            "seed {seed}"
        );
    }
}

#[test]
fn an_even_plan_keeps_the_most_oil_and_has_the_shortest_longest_day() {
    for seed in seeds(12) {
        let mut day = random_day(seed, 4);
        day.fleet.even = true;
        let (all, plan) = (every_plan(&day), planned(&day));
        assert_eq!(Some(plan.schedule.oil), most_oil(all.iter()), "seed {seed}");
        let as_rich = all.iter().filter(|other| other.schedule.oil == plan.schedule.oil);
        let shortest = as_rich.map(|it| longest(&it.schedule)).fold(f64::INFINITY, f64::min);
        assert!(longest(&plan.schedule) < shortest + SLACK, "seed {seed}");
    }
}

#[test]
fn a_locked_tour_keeps_its_overtime_and_the_verdict_holds_for_the_choice() {
    let tour = ["C", "A"].map(String::from).to_vec();
    let plan = planned(&row(3, fleet(2, 100.0)).overridden(|it| it.locked = [(1, tour)].into()));
    assert_eq!(plan.schedule.tours(), [vec![2], vec![3, 1]]);
    assert_eq!((plan.schedule.overtime(1), plan.verdict()), (Some(Minutes(20.0)), Verdict::Proven));
    assert_eq!(plan.verdict_in_words(), "Best possible, proven, given your choices");
    assert_eq!(plan.continued(&options(), Default::default()).known_bound, Oil::new(1.0));
}

#[test]
fn a_pin_to_a_unit_that_does_not_work_lapses_with_a_warning() {
    let plan =
        planned(&row(3, fleet(1, 60.0)).overridden(|it| it.pinned = [("C".into(), 1)].into()));
    assert_eq!(plan.schedule.tours(), [[1]]);
    assert_eq!(plan.warnings, ["Unit 2 does not work, so the wells chosen for it are free."]);
}

#[test]
fn pins_and_locks_follow_a_hand_edit() {
    let mut overrides = crate::day::Overrides {
        pinned: [("A".into(), 0), ("B".into(), 0)].into(),
        locked: [(0, vec!["A".into()])].into(),
        ..Default::default()
    };
    overrides.follow(&[vec!["C".into()], vec!["A".into()]]);
    assert_eq!(overrides.pinned, [("A".into(), 1)].into());
    assert_eq!(overrides.locked[&0], ["C"]);
}

fn longest(schedule: &crate::day::Schedule) -> f64 {
    schedule.routes.iter().map(|route| route.total().0).fold(0.0, f64::max)
}
