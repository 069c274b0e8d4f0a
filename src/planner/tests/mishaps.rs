//! Whatever the news, the day stays whole.

use super::*;
use crate::day::{News, Outcome, Report, UnitNews};
use crate::export::{Subject, json};
use crate::import::samples::SAMPLES;
use crate::problem::Breach;

fn replanned(sent: &DayPlan, now: &Scenario, news: &News) -> DayPlan {
    let options = Options { method: crate::Method::Search, iterations: Some(30), ..options() };
    plan_rest(&news.scenario(sent, now).unwrap(), &options, &Budget::unlimited(), &|_| {}).unwrap()
}

fn any_news(rng: &mut fastrand::Rng, at: Clock, day: &Scenario) -> News {
    let mut news = News::at(at);
    let places: Vec<&str> = day.field.places().map(|(name, _)| name).collect();
    for unit in 0..day.fleet.units {
        let place = (rng.u8(..4) == 0).then(|| places[rng.usize(..places.len())].into());
        let late = Minutes(f64::from(rng.u8(..2) * rng.u8(..90)));
        let [out_of_service, break_taken] =
            [(); 2].map(|()| (rng.u8(..4) == 0).then(|| rng.bool()));
        news.units.insert(unit, UnitNews { place, late, out_of_service, break_taken });
    }
    for _ in 0..rng.u8(..4) {
        let report = Report {
            outcome: [Outcome::Pumped, Outcome::Failed, Outcome::NotYet][rng.usize(..3)],
            oil: Oil::new(rng.f64() * 12.0 - 4.0),
            minutes: rng.bool().then(|| Minutes(f64::from(rng.u8(..90)))),
            unit: rng.bool().then(|| rng.usize(..day.fleet.units)),
        };
        news.wells.insert(day.field.wells[rng.usize(..day.field.wells.len())].id.clone(), report);
    }
    news
}

/// No gap or jump, one break at most, no well twice, no new work in the past, and only such broken
/// rules as no plan could have kept.
#[track_caller]
fn assert_whole(plan: &DayPlan, now: Clock, case: &str) {
    let scenario = &plan.scenario;
    for route in &plan.schedule.routes {
        let (mut time, mut here) = (0.0, scenario.place(route.depot).1);
        for activity in &route.activities {
            let line = scenario.line(&[*activity]);
            let there = scenario.position(activity.spot);
            let is_joined = here.distance_to(*line.first().unwrap_or(&there)).0 < 1.0;
            let is_next = (activity.begin.0 - time).abs() < SLACK && activity.end >= activity.begin;
            assert!(is_joined && is_next, "{case}: {activity:?} in {route:#?}");
            (time, here) = (activity.end.0, there);
        }
        assert!(
            route.activities.iter().filter(|it| it.task == Task::Break).count() <= 1,
            "{case}: {route:#?}"
        );
        assert!(
            route.ahead().iter().all(|it| it.begin.0 + SLACK >= now.since(route.start).0),
            "{case}: {route:#?}"
        );
    }
    let pumped = plan.schedule.stop_count() + plan.schedule.skipped.len();
    assert_eq!(pumped, scenario.field.wells.len(), "{case}");
    assert_ne!(plan.verdict(), crate::day::Verdict::Edited, "{case}");
    assert!(plan.maker.oil_bound >= plan.schedule.oil, "{case}");
    assert_eq!(by_hand(scenario, &plan.schedule.tours()).schedule, plan.schedule, "{case}");
    assert!(json::subject(Subject::Plan(plan))["message"].is_string());
}

#[test]
fn any_news_three_times_over_leaves_a_whole_day() {
    for seed in seeds(140) {
        let (mut rng, day) = (fastrand::Rng::with_seed(seed), random_day(seed, 7));
        let (mut now, idle) = (Clock(410), by_hand(&day, &[]));
        let mut plan = replanned(&idle, &day, &News::at(Clock(0)));
        for round in 0..3 {
            now = Clock(now.0 + rng.u32(..90));
            let urgent = day.field.wells[rng.usize(..7)].id.clone();
            let changed = day.overridden(|it| it.urgent.extend(rng.bool().then_some(urgent)));
            let news = any_news(&mut rng, now, &day);
            plan = replanned(&plan, &changed, &news);
            assert_whole(&plan, now, &format!("seed {seed}, round {round}, {news:?}"));
        }
    }
}

#[test]
fn a_unit_whose_road_closes_under_it_turns_back_and_one_that_is_cut_off_is_flagged() {
    let (field, routing) = SAMPLES[1].load().unwrap();
    let (field, budget) = (Arc::new(field), Budget::unlimited());
    let on = |routing| {
        Scenario::new(
            Arc::clone(&field),
            fleet(1, 480.0),
            &routing,
            date(2026, 3, 2),
            None,
            &budget,
        )
    };
    let open = on(routing.clone()).unwrap();
    let time_to = |well: &usize| open.travel.leg(0, *well).unwrap().time.0;
    let far = (1..open.end()).max_by(|a, b| time_to(a).total_cmp(&time_to(b))).unwrap();
    let sent = by_hand(&open, &[vec![far]]);
    let arrival = time_to(&far) as u32;
    let mut closures = (0..routing.roads().len()).rev().filter_map(|road| {
        let mut closed = routing.clone();
        closed.closed.insert(road);
        on(closed).ok().filter(|it| it.travel.leg(0, far).is_none())
    });
    let cut = closures.next().unwrap();

    let on_the_way = replanned(&sent, &cut, &News::at(Clock(420 + arrival / 2)));
    let route = &on_the_way.schedule.routes[0];
    assert_eq!(route.ahead()[0].spot.place(), Some(0));
    assert!((route.ahead()[0].duration().0 - f64::from(arrival / 2)).abs() < SLACK);
    assert!(!route.tour().contains(&far) && on_the_way.schedule.violations.is_empty());

    let there = replanned(&sent, &cut, &News::at(Clock(425 + arrival)));
    assert_eq!(there.schedule.violations, [Violation::Breach { unit: 0, rule: Breach::Stranded }]);
    assert_eq!(there.schedule.tours(), [[far]]);
}

#[test]
fn a_day_whose_done_well_has_left_the_field_is_still_planned_and_says_so() {
    let day = row(3, fleet(1, 150.0));
    let rest = replanned(&by_hand(&day, &[vec![1, 3]]), &day, &News::at(clock("08:10")));
    let plan = planned(&Scenario { overrides: rest.scenario.overrides, ..row(2, fleet(1, 150.0)) });
    assert!(plan.warnings[0].starts_with("Stops that were done"), "{:?}", plan.warnings);
    assert!(plan.schedule.routes[0].stops[0].done);
}
