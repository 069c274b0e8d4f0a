//! Plans for several days, held against a replay of the refill rule that shares no code with them.

mod enumerated;
mod lasting;
mod real_days;
mod saved;

use std::sync::Mutex;
use std::time::Duration;

use jiff::ToSpan;
use jiff::civil::{Date, Weekday, date};

use super::*;
use crate::day::{Method, OverdueReason, SkipReason};
use crate::field::stock::is_due;
use crate::field::{Depot, Field, Fleet, Minutes, Oil, Position, Refill, Stock, Visit, Well};
use crate::planner::plan_day;
use crate::problem::{Node, enumeration};
use crate::solve::SolveError;
use crate::solve::testing::seeds;

const MONDAY: Date = date(2026, 3, 2);

fn oil(amount: f64) -> Oil {
    Oil::new(amount).unwrap()
}

/// At the depot, and an hour's work, so that a shift holds as many wells as it has hours.
fn well(per_day: f64, most: Option<f64>, days_ago: Option<i32>) -> Well {
    let last_pumped = days_ago.map(|days| MONDAY - days.days());
    Well {
        stock: Stock::Refilling(Refill {
            per_day: oil(per_day),
            max_oil: most.map(oil),
            last_pumped,
        }),
        operation: Some(Minutes(60.0)),
        ..Well::new("", Position::from_written(false, [0.0; 2]))
    }
}

fn with_gap(days: u32, well: Well) -> Well {
    Well { max_gap_days: Some(days), ..well }
}

fn scenario(mut wells: Vec<Well>, units: usize, hours: f64) -> Scenario {
    for (well, number) in wells.iter_mut().zip(1..) {
        well.id = format!("W{number}");
    }
    let depot = Depot { id: "Base".into(), position: Position::from_written(false, [0.0; 2]) };
    let field = Field { depot: Some(depot), wells, ..Field::default() };
    let fleet = Fleet { units, shift: Minutes(60.0 * hours), ..Fleet::default() };
    Scenario::new(field.into(), fleet, &Default::default(), MONDAY, None, &Budget::unlimited())
        .unwrap()
}

/// Wells with and without a level, a date and a gap; some fixed, some pumped after the first day.
fn random_scenario(seed: u64) -> Scenario {
    let mut rng = fastrand::Rng::with_seed(seed);
    let wells = (0..8).map(|_| {
        let (per_day, most) = (0.1 + rng.f64(), (rng.u8(..4) > 0).then(|| 0.5 + 3.0 * rng.f64()));
        let mut well = well(per_day, most, (rng.u8(..4) > 0).then(|| rng.i32(-1..6)));
        well.position = Position::from_written(false, [rng.f64() * 12e3, rng.f64() * 12e3]);
        well.max_gap_days = (rng.u8(..5) == 0).then(|| rng.u32(2..6));
        if rng.u8(..6) == 0 {
            well.stock = Stock::Fixed(oil(2.0 * per_day));
        }
        well
    });
    scenario(wells.collect(), 1 + seed as usize % 2, 3.5)
}

fn options() -> Options {
    Options { method: Method::Search, threads: 1, iterations: Some(400), ..Options::default() }
}

fn weekdays() -> Calendar {
    let mut calendar = Calendar::default();
    calendar.set_working(Weekday::Saturday, false);
    calendar.set_working(Weekday::Sunday, false);
    calendar
}

fn plan(scenario: &Scenario, calendar: &Calendar, count: usize) -> DaysPlan {
    plan_days(scenario, calendar, count, &options(), &Budget::unlimited(), &|_| {}).unwrap()
}

fn visits(plan: &DaysPlan, well: Node) -> Vec<Date> {
    let days = plan.days.iter().filter(|day| day.schedule.tours().concat().contains(&well));
    days.map(|day| day.scenario.date).collect()
}

/// Fills one well night by night, checks each day's volume, and gives the oil spilled, the oil left
/// and whether it ever waited too long.
fn replay(plan: &DaysPlan, node: Node, well: &Well, next_working_day: Date) -> (Oil, Oil, bool) {
    let (first, last) = (plan.days[0].scenario.date, plan.days.last().unwrap().scenario.date);
    let (mut level, per_day, most, pumped) = match well.stock {
        Stock::Refilling(refill) => (Oil::ZERO, refill.per_day, refill.max_oil, refill.last_pumped),
        _ => (well.oil_on(first), Oil::ZERO, None, None),
    };
    let mut pumped = pumped.unwrap_or(first - 1.day());
    let (mut spilled, mut left, mut is_late) = (Oil::ZERO, Oil::ZERO, false);
    for today in (first - 30.days()).series(1.day()).take_while(|&today| today <= next_working_day)
    {
        is_late |= well.max_gap_days.is_some_and(|gap| today > pumped + i64::from(gap).days());
        let unlimited = if today > pumped { level + per_day } else { level };
        level = most.map_or(unlimited, |most| unlimited.min(most));
        if (first..=last).contains(&today) {
            spilled += unlimited - level;
        }
        let Some(day) = plan.days.iter().find(|day| day.scenario.date == today) else { continue };
        assert_eq!(day.scenario.problem().oil(node), level, "{} on {today}", well.id);
        let mut stops = day.schedule.routes.iter().flat_map(|route| &route.stops);
        if let Some(stop) = stops.find(|stop| stop.well == node) {
            assert_eq!(stop.oil, level);
            (level, pumped) = (Oil::ZERO, pumped.max(today));
        }
        left = level;
    }
    (spilled, left, is_late)
}

#[test]
fn every_streamed_plan_survives_a_replay_and_claims_only_what_is_true_of_its_day() {
    for seed in 0..12 {
        let scenario = random_scenario(seed);
        let calendar = if seed % 3 == 0 { Calendar::default() } else { weekdays() };
        let streamed = Mutex::new(Vec::new());
        let method = if seed % 4 == 0 { Method::Auto } else { Method::Search };
        let options = Options { method, time_limit: Duration::from_millis(200), ..options() };
        let keep = |plan| streamed.lock().unwrap().push(plan);
        let last =
            plan_days(&scenario, &calendar, 7, &options, &Budget::unlimited(), &keep).unwrap();
        for plan in streamed.into_inner().unwrap().iter().chain([&last]) {
            let next = calendar.next_working_day(plan.days[6].scenario.date).unwrap();
            let (mut lost, mut left) = (Oil::ZERO, Oil::ZERO);
            for (well, node) in scenario.field.wells.iter().zip(1..) {
                let (spilled, level, is_late) = replay(plan, node, well, next);
                (lost, left) = (lost + spilled, left + level);
                assert_eq!(
                    is_late,
                    plan.overdue.iter().any(|late| late.well == node),
                    "seed {seed}"
                );
                let is_listed = plan.never_reached.iter().any(|&(other, _)| other == node);
                assert_eq!(is_listed, visits(plan, node).is_empty(), "seed {seed}");
            }
            assert_eq!((plan.lost_oil(), plan.left_oil), (lost, left), "seed {seed}");
            for day in &plan.days {
                let best = enumeration::best_score(&day.scenario.problem()).unwrap();
                assert!(
                    day.schedule.violations.is_empty() && day.maker.oil_bound >= best.oil,
                    "seed {seed}"
                );
                assert!(
                    !day.is_time_proven() || day.schedule.total().0 <= best.time.0 + 1e-3,
                    "seed {seed}"
                );
            }
        }
    }
}

#[test]
fn a_rich_well_is_left_to_fill_while_the_full_ones_are_pumped() {
    let wells = vec![
        well(3.0, Some(9.0), Some(1)),
        well(0.1, Some(2.0), Some(30)),
        well(0.1, Some(2.0), Some(30)),
    ];
    let plan = plan(&scenario(wells, 1, 1.0), &Calendar::default(), 3);
    assert_eq!((plan.day_by_day_oil, plan.oil()), (oil(9.0), oil(13.0)));
    assert_eq!(visits(&plan, 1), [MONDAY + 2.days()]);
    assert!(!plan.days[0].is_oil_proven(), "the first day alone could have had more");
}

#[test]
fn poor_wells_that_fall_due_together_are_spread_over_the_days_before() {
    let mut wells = vec![with_gap(4, well(0.01, None, None)); 5];
    wells.extend(vec![well(5.0, Some(5.0), None); 2]);
    let plan = plan(&scenario(wells, 1, 2.0), &Calendar::default(), 4);
    assert_eq!(plan.overdue, []);
    assert_eq!((1..=5).map(|well| visits(&plan, well).len()).sum::<usize>(), 5);
}

#[test]
fn a_well_due_on_a_day_off_is_pumped_before_it() {
    let wells = vec![with_gap(7, well(0.01, None, Some(1))), well(5.0, Some(5.0), None)];
    let calendar = Calendar { days_off: [MONDAY + 1.day()].into(), ..weekdays() };
    let plan = plan(&scenario(wells.clone(), 1, 1.0), &calendar, 5);
    let dates: Vec<i8> = plan.days.iter().map(|day| day.scenario.date.day()).collect();
    assert_eq!(dates, [2, 4, 5, 6, 9]);
    assert_eq!((visits(&plan, 1).len(), plan.overdue.len()), (1, 0));

    let is_due = |day| is_due(&wells[0], date(2026, 3, day), &calendar);
    assert_eq!([5, 6, 10].map(is_due), [false, true, true]);
}

#[test]
fn each_overdue_well_says_why() {
    let due = |gap, days_ago| with_gap(gap, well(1.0, None, Some(days_ago)));
    let reasons = |wells, calendar: &Calendar, count| -> Vec<OverdueReason> {
        let plan = plan(&scenario(wells, 1, 1.0), calendar, count);
        plan.overdue.iter().map(|late| late.reason).collect()
    };
    let every_day = Calendar::default();
    let skipped = Well { visit: Visit::Skip, ..due(1, 1) };
    let far = Well { position: Position::from_written(false, [9e4, 0.0]), ..due(1, 1) };
    assert_eq!(
        reasons(vec![skipped, far], &every_day, 2),
        [OverdueReason::Excluded, OverdueReason::TooFar]
    );
    assert_eq!(reasons(vec![due(5, 9)], &every_day, 2), [OverdueReason::AlreadyOverdue]);
    assert_eq!(reasons(vec![due(5, 5), due(5, 5)], &every_day, 2), [OverdueReason::NoRoom]);
    assert_eq!(reasons(vec![due(2, 1)], &weekdays(), 6), [OverdueReason::DaysOff]);
}

#[test]
fn marks_hold_on_every_day_and_must_visit_wells_that_do_not_fit_are_an_error() {
    let marked = |visit, per_day| Well { visit, ..well(per_day, None, None) };
    let wells = vec![marked(Visit::Must, 0.1), marked(Visit::Skip, 9.0), marked(Visit::May, 1.0)];
    let plan = plan(&scenario(wells, 1, 1.0), &Calendar::default(), 3);
    assert_eq!(visits(&plan, 1).len(), 3);
    assert_eq!(plan.never_reached, [(2, SkipReason::Excluded), (3, SkipReason::NotChosen)]);

    let crowded = scenario(vec![marked(Visit::Must, 1.0); 2], 1, 1.0);
    let result =
        plan_days(&crowded, &Calendar::default(), 3, &options(), &Budget::unlimited(), &|_| {});
    assert!(matches!(result, Err(DaysError::Solve(SolveError::MustVisit(_)))));
}

#[test]
fn a_must_visit_well_that_does_not_refill_is_not_visited_again_once_empty() {
    let once = Well { stock: Stock::Fixed(oil(0.1)), visit: Visit::Must, ..well(0.0, None, None) };
    let plan = plan(&scenario(vec![once, well(1.0, Some(1.0), None)], 1, 1.0), &weekdays(), 3);
    assert_eq!((visits(&plan, 1), plan.oil()), (vec![MONDAY], oil(2.1)));
    assert!(plan.days.iter().all(|day| day.schedule.violations.is_empty() && day.is_oil_proven()));
}

#[test]
fn after_a_stop_the_days_that_have_no_plan_yet_repeat_the_others_without_their_empty_wells() {
    let budget = Budget::unlimited();
    budget.cancel();
    let once = Well { stock: Stock::Fixed(oil(5.0)), visit: Visit::Must, ..well(0.0, None, None) };
    let wells = vec![once, well(0.1, None, Some(90)), well(1.0, None, None)];
    let plan =
        plan_days(&scenario(wells, 1, 2.0), &weekdays(), 4, &options(), &budget, &|_| {}).unwrap();
    assert_eq!([1, 2, 3].map(|well| visits(&plan, well).len()), [1, 4, 0]);
}

#[test]
fn counted_steps_make_a_run_repeatable() {
    let mut wells = random_scenario(3).field.wells.clone();
    wells[..4].iter_mut().for_each(|well| well.visit = Visit::Must);
    let (scenario, options) = (scenario(wells, 3, 3.5), Options { threads: 3, ..options() });
    let tours = || -> Vec<_> {
        let plan = plan_days(&scenario, &weekdays(), 4, &options, &Budget::unlimited(), &|_| {});
        plan.unwrap().days.iter().map(|day| day.schedule.tours()).collect()
    };
    let first = tours();
    assert!((0..4).all(|_| tours() == first));
}

#[test]
fn runs_that_find_the_same_tours_show_them_alike_for_one_day_and_for_several() {
    let at = |x_m, y_m| Well { position: Position::Plane { x_m, y_m }, ..well(1.0, None, None) };
    let wells = vec![at(-2e3, 0.0), at(5e3, 1e3), at(3e3, 0.0), at(-4e3, 1e3)];
    let (scenario, budget) = (scenario(wells, 2, 2.5), Budget::unlimited());
    for seed in 0..8 {
        let options = Options { seed, ..options() };
        let day = plan_day(&scenario, &options, &budget, &|_| {}).unwrap();
        let days = plan_days(&scenario, &weekdays(), 2, &options, &budget, &|_| {}).unwrap().days;
        for plan in days.iter().chain([&day]) {
            assert_eq!(plan.schedule.tours(), [[4, 1], [2, 3]], "seed {seed}");
        }
        let by_hand = [vec![3, 2], vec![1, 4]];
        assert_eq!(day.edited(&by_hand).unwrap().schedule.tours(), by_hand);
    }
}

#[test]
fn no_days_or_no_working_weekday_is_refused() {
    let refusal = |calendar: &Calendar, count| {
        plan_days(&random_scenario(1), calendar, count, &options(), &Budget::unlimited(), &|_| {})
            .err()
    };
    let idle = Calendar { working_weekdays: [false; 7], ..Calendar::default() };
    assert_eq!(refusal(&idle, 5), Some(DaysError::NoWorkingDays));
    assert_eq!(refusal(&weekdays(), 0), Some(DaysError::Count(0)));
}
