use super::*;

/// The share of days on which a crew that keeps to its order is home in time.
fn simulated(plan: &DayPlan, unit: usize, rng: &mut fastrand::Rng) -> f64 {
    const DAYS: u32 = 5_000;
    let (scenario, route) = (&plan.scenario, &plan.schedule.routes[unit]);
    let rules = scenario.fleet.unit(unit);
    let mut is_in_time = |_: &u32| {
        let mut now: f64 = 0.0;
        for (index, activity) in route.activities.iter().enumerate() {
            let mut minutes = activity.duration().0;
            match activity.task {
                Task::Wait => continue,
                Task::Pump { .. } => {
                    let opens = scenario.field.wells[activity.spot.to - 1].hours.from;
                    now = now.max(opens.map_or(0.0, |at| at.since(rules.start).0));
                    let normal = (0..12).map(|_| rng.f64()).sum::<f64>() - 6.0;
                    minutes *= 1.0 + scenario.fleet.variation() * normal;
                }
                Task::Break if index > 0 && route.activities[index - 1].task == Task::Wait => {
                    now = now.max(rules.meal.unwrap().earliest.since(rules.start).0);
                }
                _ => {}
            }
            now += minutes;
        }
        now - route.resting().0 <= rules.shift.0 + SLACK
    };
    (0..DAYS).filter(&mut is_in_time).count() as f64 / f64::from(DAYS)
}

#[test]
fn the_chance_of_being_home_in_time_is_that_of_a_simulation() {
    let mut uncertain = 0;
    for seed in seeds(20) {
        let mut day = random_day(seed, 9);
        day.fleet.variation_pct = (seed % 2 == 0).then_some(30.0);
        let (plan, mut rng) = (planned(&day), fastrand::Rng::with_seed(seed));
        for unit in 0..2 {
            let (chance, seen) = (plan.chance_in_time(unit), simulated(&plan, unit, &mut rng));
            assert!((chance - seen).abs() < 0.03, "seed {seed}: {chance} against {seen}");
            uncertain += u32::from(chance < 0.9);
        }
    }
    assert!(uncertain >= 10, "{uncertain}");
}

#[test]
fn a_safer_plan_has_the_chance_asked_for_and_says_what_it_costs() {
    let plan = planned(&row(4, fleet(1, 150.0)));
    assert!((plan.chance_in_time(0) - 0.5).abs() < 1e-6);
    let safer = |plan: &DayPlan, chance| {
        plan_safer(plan, chance, &options(), &Budget::unlimited(), &|_| {}).unwrap()
    };
    let found = safer(&plan, 0.9);
    assert_eq!((found.oil_lost.amount(), found.plan.schedule.stop_count()), (1.0, 2));
    assert_eq!(found.plan.scenario.overrides.reserves, [Minutes(14.0)]);
    assert_eq!(found.plan.edited(&plan.schedule.tours()).unwrap().schedule.violations, []);
    for seed in seeds(6) {
        let found = safer(&planned(&random_day(seed, 8)), 0.95).plan;
        assert!((0..2).all(|unit| found.chance_in_time(unit) >= 0.95), "seed {seed}");
    }
}

#[test]
fn the_stop_to_drop_is_the_poorest_that_is_not_required() {
    let oils = [0.5, 1.0, 3.0, 2.0];
    let wells = oils
        .iter()
        .zip(1..)
        .map(|(&oil, km)| well(&format!("W{km}"), at(km.into(), 0.0), oil, 30.0));
    let day = scenario(Field { wells: wells.collect(), ..Field::default() }, fleet(1, 480.0));
    let plan =
        by_hand(&day.overridden(|it| it.urgent = ["W1".to_owned()].into()), &[vec![1, 2, 3, 4]]);
    let spares: Vec<_> = plan.spares(0).iter().map(|it| (it.well, it.saves.0.round())).collect();
    assert_eq!(spares, [(2, 30.0), (4, 34.0)]);
}

#[test]
fn a_stop_may_begin_as_late_as_still_lets_its_unit_drive_home() {
    let route = &by_hand(&row(2, fleet(1, 200.0)), &[vec![1, 2]]).schedule.routes[0];
    assert_eq!([0, 1].map(|stop| route.stops[stop].latest_start), [Minutes(160.0), Minutes(150.0)]);
}
