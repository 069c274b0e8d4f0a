//! Every day keeps the rules of its own date.

use std::sync::Arc;

use super::*;
use crate::field::{Clock, EmptiedBy, Hours, Station, Unit};

pub fn off_on(date: Date) -> Unit {
    Unit {
        calendar: Calendar { days_off: [date].into(), ..Calendar::default() },
        ..Unit::default()
    }
}

/// Two units from two depots. The first has the casing gear, and is in the shop on Tuesday.
fn real_scenario(seed: u64) -> Scenario {
    let mut rng = fastrand::Rng::with_seed(seed);
    let plain = random_scenario(seed);
    let mut field = Field::clone(&plain.field);
    for well in &mut field.wells {
        let opens = 420 + rng.u32(..120);
        if rng.u8(..3) == 0 {
            well.hours = Hours { from: Some(Clock(opens)), until: Some(Clock(opens + 100)) };
        }
        well.needs.extend((rng.u8(..4) == 0).then(|| "casing".to_owned()));
        well.water_cut_pct = f64::from(rng.u8(..50));
    }
    let position = Position::from_written(false, [6e3, 6e3]);
    field.other_depots.push(Depot { id: "North".into(), position });
    let (unloading, hours) = (Minutes(15.0), Hours::default());
    field.stations.extend(rng.bool().then(|| Station {
        id: "S".into(),
        position,
        unloading,
        hours,
    }));
    let first = Unit { equipment: ["casing".to_owned()].into(), ..off_on(MONDAY + 1.day()) };
    let second =
        Unit { depot: Some("North".into()), shift: Some(Minutes(170.0)), ..Unit::default() };
    let fleet = Fleet {
        units: 2,
        shift: Minutes(260.0),
        meal: "30@08:30-09:00".parse().ok(),
        tank: Some(oil(4.0)),
        emptied_by: if seed.is_multiple_of(4) { EmptiedBy::Tanker } else { EmptiedBy::Station },
        rows: vec![first, second],
        ..Fleet::default()
    };
    Scenario::new(field.into(), fleet, &Default::default(), MONDAY, None, &Budget::unlimited())
        .unwrap()
}

#[test]
fn hours_breaks_tanks_equipment_and_days_off_hold_on_every_day_of_every_streamed_plan() {
    for seed in seeds(6) {
        let (scenario, options) =
            (real_scenario(seed), Options { iterations: Some(60), ..options() });
        let hold = |plan: DaysPlan| {
            assert_eq!(plan.days[1].schedule.routes[0].stops, [], "seed {seed}");
            for day in &plan.days {
                assert_eq!(day.schedule.violations, [], "seed {seed}");
                let best = enumeration::best_score(&day.scenario.problem()).unwrap();
                assert!(day.maker.oil_bound >= best.oil, "seed {seed}");
            }
            for (well, node) in scenario.field.wells.iter().zip(1..) {
                replay(&plan, node, well, MONDAY + 7.days());
            }
        };
        let plan =
            plan_days(&scenario, &weekdays(), 5, &options, &Budget::unlimited(), &hold).unwrap();
        assert!(plan.oil() > Oil::ZERO);
        hold(plan);
    }
}

fn with_gear_in_the_shop_on_tuesday(special: Well) -> Scenario {
    let special = Well { needs: ["casing".to_owned()].into(), ..special };
    let mut scenario =
        scenario(vec![special, well(5.0, Some(5.0), None), well(5.0, Some(5.0), None)], 2, 1.0);
    let first = Unit { equipment: ["casing".to_owned()].into(), ..off_on(MONDAY + 1.day()) };
    scenario.fleet.rows = vec![first, Unit::default()];
    scenario
}

#[test]
fn a_well_that_falls_due_while_its_only_unit_is_in_the_shop_is_pumped_before_or_says_why_not() {
    let week = |well| plan(&with_gear_in_the_shop_on_tuesday(well), &weekdays(), 3);
    let in_time = week(with_gap(5, well(0.1, None, Some(4))));
    assert_eq!((visits(&in_time, 1), in_time.overdue), (vec![MONDAY], vec![]));
    let daily = week(with_gap(1, well(0.1, None, Some(1))));
    let reasons: Vec<_> = daily.overdue.iter().map(|late| late.reason).collect();
    assert_eq!(reasons, [OverdueReason::NoEquipment]);
}

#[test]
fn a_must_visit_well_that_no_unit_can_serve_on_a_later_day_is_refused_with_the_date() {
    let scenario =
        with_gear_in_the_shop_on_tuesday(Well { visit: Visit::Must, ..well(0.1, None, None) });
    let result = plan_days(&scenario, &weekdays(), 3, &options(), &Budget::unlimited(), &|_| {});
    assert!(matches!(result, Err(DaysError::OnDate(date, _)) if date == MONDAY + 1.day()));
}

#[test]
fn a_well_is_not_left_to_fill_past_the_tank() {
    let mut scenario =
        scenario(vec![well(2.0, None, Some(1)), well(0.5, Some(2.5), Some(9))], 1, 1.0);
    (scenario.fleet.tank, scenario.fleet.emptied_by) = (Some(oil(4.0)), EmptiedBy::Station);
    let plan = plan(&scenario, &Calendar::default(), 4);
    assert_eq!(visits(&plan, 1), [MONDAY + 1.day(), MONDAY + 3.days()]);
}

#[test]
fn locks_and_urgent_wells_hold_for_their_own_date_only() {
    let mut wells = vec![well(0.1, None, None); 2];
    wells.extend(vec![well(5.0, Some(5.0), None); 2]);
    let mut scenario = scenario(wells, 2, 1.0);
    let overrides = Arc::make_mut(&mut scenario.overrides);
    overrides.locked.insert(1, vec!["W1".into()]);
    overrides.urgent.insert("W2".into());
    let week = plan(&scenario, &weekdays(), 3);
    assert_eq!(week.days[0].schedule.tours(), [[2], [1]]);
    assert_eq!((week.oil(), week.day_by_day_oil, week.left_oil), (oil(20.2), oil(20.2), oil(0.4)));
    assert!(week.days[1..].iter().all(|day| day.scenario.overrides == Arc::default()));

    let holiday = Calendar { days_off: [MONDAY].into(), ..weekdays() };
    assert_eq!(plan(&scenario, &holiday, 2).oil(), oil(20.0));
}
