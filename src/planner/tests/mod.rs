//! Seeded small days, an audit of their timetables, and every plan that they allow.

mod choices;
mod mishaps;
mod real_day;
mod rest_of_day;
mod slack;

use std::sync::Arc;

use jiff::civil::{Time, date};

use super::*;
use crate::day::{DayPlan, Maker, Scenario, Task};
use crate::field::{
    Clock, Depot, EmptiedBy, Field, Fleet, Hours, MealBreak, Minutes, Oil, Position, Station,
    Stock, Unit, Well,
};
use crate::problem::{Tour, Violation};
use crate::solve::Options;
use crate::solve::testing::seeds;
use crate::support::Budget;

const SLACK: f64 = 1e-5;

fn at(x_km: f64, y_km: f64) -> Position {
    Position::Plane { x_m: 1000.0 * x_km, y_m: 1000.0 * y_km }
}

fn well(id: &str, position: Position, oil: f64, minutes: f64) -> Well {
    let (stock, operation) = (Stock::Fixed(Oil::new(oil).unwrap()), Some(Minutes(minutes)));
    Well { stock, operation, ..Well::new(id, position) }
}

/// On a Monday, around a depot named Base at the origin, at two minutes a kilometre.
fn scenario(field: Field, fleet: Fleet) -> Scenario {
    let field = Field { depot: Some(Depot { id: "Base".into(), position: at(0.0, 0.0) }), ..field };
    let (date, budget) = (date(2026, 3, 2), Budget::unlimited());
    Scenario::new(Arc::new(field), fleet, &Default::default(), date, None, &budget).unwrap()
}

/// Wells A, B, C and so on, 5 km apart along a road east, each with 1 m³ for 30 minutes.
fn row(wells: u8, fleet: Fleet) -> Scenario {
    let each = (0..wells).map(|index| {
        well(&char::from(b'A' + index).to_string(), at(5.0 * f64::from(index + 1), 0.0), 1.0, 30.0)
    });
    scenario(Field { wells: each.collect(), ..Field::default() }, fleet)
}

fn fleet(units: usize, shift: f64) -> Fleet {
    Fleet { units, shift: Minutes(shift), ..Fleet::default() }
}

fn clock(text: &str) -> Clock {
    text.parse().unwrap()
}

/// Two units. The seed also picks the rules.
fn random_day(seed: u64, wells: usize) -> Scenario {
    let mut rng = fastrand::Rng::with_seed(seed);
    let [own, hours, rests, tanks] = [(); 4].map(|()| rng.bool());
    let mut somewhere = || at(rng.f64() * 20.0 - 10.0, rng.f64() * 20.0 - 10.0);
    let spots: Vec<Position> = (0..wells + 2).map(|_| somewhere()).collect();
    let mut field = Field::default();
    for (index, &spot) in spots[2..].iter().enumerate() {
        let (oil, minutes) = (f64::from(rng.u8(1..=4)), f64::from(rng.u8(2..=5) * 10));
        let mut new = well(&format!("W{index}"), spot, oil, minutes);
        if hours && rng.bool() {
            let from = 420 + 30 * rng.u32(..5);
            new.hours = Hours { from: Some(Clock(from)), until: Some(Clock(from + 90)) };
        }
        new.needs.extend((own && rng.u8(..5) == 0).then(|| "casing".to_owned()));
        new.water_cut_pct = f64::from(rng.u8(..3) * 20);
        field.wells.push(new);
    }
    let mut fleet = fleet(2, f64::from(rng.u8(12..=20) * 10));
    if own {
        field.other_depots.push(Depot { id: "North".into(), position: spots[0] });
        let first = Unit { equipment: ["casing".to_owned()].into(), ..Unit::default() };
        let (depot, start) = (Some("North".into()), Some(Time::constant(7, 40, 0, 0)));
        fleet.rows = vec![first, Unit { depot, start, ..Unit::default() }];
    }
    let (length, latest) = (Minutes(25.0), Clock(500 + 20 * rng.u32(..3)));
    fleet.meal = rests.then_some(MealBreak { length, earliest: Clock(495), latest });
    fleet.tank = Oil::new(7.0);
    if tanks {
        let (id, unloading, hours) = ("Station".into(), Minutes(10.0), Hours::default());
        field.stations.push(Station { id, position: spots[1], unloading, hours });
        fleet.emptied_by = EmptiedBy::Station;
    }
    scenario(field, fleet)
}

fn options() -> Options {
    Options { threads: 1, iterations: Some(400), ..Options::default() }
}

fn planned(scenario: &Scenario) -> DayPlan {
    plan_day(scenario, &options(), &Budget::unlimited(), &|_| {}).unwrap()
}

fn by_hand(scenario: &Scenario, tours: &[Tour]) -> DayPlan {
    DayPlan::new(scenario.clone(), tours, Maker::default()).unwrap()
}

/// Every plan that breaks no rule. On straight lines, a tour that breaks one has no sound sequel.
fn every_plan(scenario: &Scenario) -> Vec<DayPlan> {
    let start = by_hand(scenario, &[]);
    let (mut open, mut found) = (vec![(start, 0)], Vec::new());
    while let Some((plan, first_unit)) = open.pop() {
        let tours = plan.schedule.tours();
        let is_missed =
            |violation: &Violation| matches!(violation, Violation::RequiredWellMissed(_));
        let is_own = |violation: &&Violation| {
            violation
                .unit()
                .is_none_or(|unit| plan.schedule.routes[unit].stops.iter().any(|it| !it.done))
        };
        let own: Vec<&Violation> = plan.schedule.violations.iter().filter(is_own).collect();
        if !own.iter().all(|violation| is_missed(violation)) {
            continue;
        }
        for &(well, _) in &plan.schedule.skipped {
            for unit in first_unit..tours.len() {
                let mut longer = tours.clone();
                longer[unit].push(well);
                let next = by_hand(scenario, &longer);
                open.extend((next.schedule.tours() == longer).then_some((next, unit)));
            }
        }
        if own.is_empty() {
            found.push(plan);
        }
    }
    found
}

/// Holds each timetable against the field and the fleet alone, from its start to its return.
#[track_caller]
fn audit(plan: &DayPlan) {
    let scenario = &plan.scenario;
    for (rules, route) in scenario.fleet.each().zip(&plan.schedule.routes) {
        let (mut here, mut now, mut load) = (scenario.place(route.depot).1, 0.0, 0.0);
        let on_clock = |time: Clock| time.since(rules.start).0;
        for activity in &route.activities {
            let there = scenario.position(activity.spot);
            let way = (here.distance_to(there) / scenario.fleet.speed).0;
            assert!((activity.begin.0 - now).abs() < SLACK, "a gap: {route:#?}");
            assert!((activity.driven().time.0 - way).abs() < SLACK, "a jump: {route:#?}");
            (here, now) = (there, activity.end.0);
            match activity.task {
                Task::Pump { oil, .. } => {
                    let well = &scenario.field.wells[activity.spot.to - 1];
                    load += oil.amount() / (1.0 - well.water_cut_pct / 100.0);
                    assert!(
                        rules.can_serve(well)
                            && activity.duration().0 + SLACK >= well.operation.unwrap().0
                    );
                    assert!(
                        well.hours.from.is_none_or(|at| on_clock(at) <= activity.begin.0 + SLACK)
                    );
                    assert!(well.hours.until.is_none_or(|at| now <= on_clock(at) + SLACK));
                }
                Task::Unload => load = 0.0,
                _ => {}
            }
            let tank = rules.tank.filter(|_| scenario.fleet.emptied_by == EmptiedBy::Station);
            assert!(tank.is_none_or(|tank| load <= tank.amount() + SLACK), "{route:#?}");
        }
        assert_eq!(here, scenario.place(route.depot).1);
        assert!(route.total().0 <= rules.shift.0 + SLACK, "{route:#?}");
        let breaks: Vec<_> = route.activities.iter().filter(|it| it.task == Task::Break).collect();
        match (rules.meal, &breaks[..]) {
            (None, []) => {}
            (Some(meal), []) => assert!(now <= on_clock(meal.latest) + SLACK, "{route:#?}"),
            (Some(meal), [taken]) => {
                let hours = on_clock(meal.earliest) - SLACK..=on_clock(meal.latest) + SLACK;
                assert!(hours.contains(&taken.begin.0), "{route:#?}");
                assert!((taken.duration() - meal.length).0.abs() < SLACK);
            }
            _ => panic!("too many breaks: {route:#?}"),
        }
    }
}
