use std::sync::Arc;
use std::time::Duration;

use super::*;
use crate::day::{Method, Scenario};
use crate::field::{Depot, Field, Fleet, KmPerHour, Minutes, Oil, Position, Stock, Visit, Well};
use crate::planner::plan_day;
use crate::solve::{Options, SolveError};
use crate::support::Budget;
use crate::travel::Routing;

/// Wells with 4, 3, 2 and 1 of oil, 10 minutes north, south, east and west, 60 minutes each.
/// A shift of 100 minutes holds one of them.
fn compass(must: &[usize]) -> Scenario {
    let at = |x_m, y_m| Position::Plane { x_m, y_m };
    let places = [at(0.0, 1e4), at(0.0, -1e4), at(1e4, 0.0), at(-1e4, 0.0)];
    let wells = places.into_iter().enumerate().map(|(index, place)| Well {
        stock: Stock::Fixed(Oil::new(4.0 - index as f64).unwrap()),
        operation: Some(Minutes(60.0)),
        visit: if must.contains(&index) { Visit::Must } else { Visit::May },
        ..Well::new(format!("W{index}"), place)
    });
    let depot = Some(Depot { id: "Base".into(), position: at(0.0, 0.0) });
    let field = Field { depot, wells: wells.collect(), ..Field::default() };
    let fleet =
        Fleet { units: 1, shift: Minutes(100.0), speed: KmPerHour(60.0), ..Fleet::default() };
    let date = jiff::civil::date(2026, 3, 2);
    Scenario::new(Arc::new(field), fleet, &Routing::default(), date, None, &Budget::unlimited())
        .unwrap()
}

fn options() -> Options {
    Options { threads: 2, ..Options::default() }
}

fn oil(trials: &[Trial]) -> Vec<f64> {
    trials.iter().filter_map(Trial::plan).map(|plan| plan.schedule.oil.amount()).collect()
}

#[test]
fn a_larger_fleet_never_shows_less_oil_even_while_plans_arrive() {
    for options in [options(), Options { method: Method::TwoIndex, cold: true, ..options() }] {
        let trials =
            Study::Fleets(1..=3).run(&compass(&[]), &options, &Budget::unlimited(), &|trials| {
                assert!(oil(trials).is_sorted(), "{:?}", oil(trials));
            });
        assert_eq!(oil(&trials), [4.0, 7.0, 9.0]);
        assert!(trials.iter().all(|trial| trial.plan().unwrap().warnings.is_empty()));
    }
}

#[test]
fn shifts_run_from_the_shortest() {
    let study = Study::Shifts(vec![Minutes(160.0), Minutes(50.0), Minutes(100.0)]);
    assert_eq!(
        oil(&study.run(&compass(&[]), &options(), &Budget::unlimited(), &|_| {})),
        [0.0, 4.0, 7.0]
    );
}

#[test]
fn a_fleet_too_small_for_the_required_wells_fails_alone() {
    let trials =
        Study::Fleets(1..=2).run(&compass(&[2, 3]), &options(), &Budget::unlimited(), &|_| {});
    assert!(matches!(trials[0].result, Some(Err(SolveError::MustVisit(_)))));
    assert_eq!(oil(&trials), [3.0]);
}

#[test]
fn insisting_on_a_well_names_the_oil_lost_and_the_well_displaced() {
    let plan = plan_day(&compass(&[]), &options(), &Budget::unlimited(), &|_| {}).unwrap();
    let answer = what_if(&plan, 4, &options(), &Budget::unlimited(), &|_| {}).unwrap();
    assert_eq!((answer.oil_lost.amount(), answer.displaced), (3.0, vec![1]));
}

#[test]
fn required_wells_that_do_not_fit_get_a_shift_and_a_fleet_that_do() {
    let scenario = compass(&[0, 1]);
    // The window's deadline is the time limit, so it has passed when no plan was found in time.
    let spent = Budget::unlimited().within(Duration::ZERO);
    let error = plan_day(&scenario, &options(), &spent, &|_| {}).unwrap_err();
    let message = error.describe(&scenario);
    for part in ["proven impossible", "W0, W1", "minutes would fit", "2 units"] {
        assert!(message.contains(part), "{message}");
    }
    // The least is 160 minutes. On a busy machine the bisection may end before it gets there.
    let SolveError::MustVisit(misfit) = error else { panic!("{message}") };
    assert!((160.0..=200.0).contains(&misfit.shift_that_fits.unwrap().0), "{message}");
}
