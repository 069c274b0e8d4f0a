//! The rules of a real day, on days worked out by hand and against enumeration.

use std::sync::Arc;

use super::random::{self, Rule};
use super::*;
use crate::field::{Minutes, Oil, Visit};
use crate::travel::Matrix;

type Change = fn(&mut Rules);

const STATION: Node = 5;

/// Three wells of 60 minutes and 4 of liquid. Every leg takes 10 minutes, and the shift 300.
fn day(change: impl FnOnce(&mut Rules)) -> Problem {
    let site = Site { oil: Oil::from_ticks(1), operation: Minutes(60.0), visit: Visit::May };
    let minutes = Matrix::from_fn(6, |from, to| if from == to { 0.0 } else { 10.0 });
    let problem = Problem::new(vec![site; 3], Arc::new(minutes), 1, Minutes(300.0));
    let mut rules = problem.rules();
    rules.terms.iter_mut().for_each(|terms| terms.liquid = Liquid(4.0));
    change(&mut rules);
    problem.with_rules(rules)
}

fn rest(earliest: f64, latest: f64) -> Option<Break> {
    Some(Break { length: Minutes(30.0), earliest: Minutes(earliest), latest: Minutes(latest) })
}

fn hours(opens: f64, closes: f64) -> Window {
    Window { opens: Minutes(opens), closes: Minutes(closes) }
}

fn whole_tour(change: impl FnOnce(&mut Rules)) -> Timetable {
    Timetable::of(&day(change), 0, &[1, 2, 3])
}

#[test]
fn a_break_of_wide_hours_costs_nothing_and_is_taken_at_a_stop_near_midday() {
    let table = whole_tour(|rules| rules.vehicles[0].rest = rest(60.0, 200.0));
    let taken = table.rest.unwrap();
    assert_eq!((table.total, table.home), (Minutes(220.0), Minutes(250.0)));
    assert_eq!((taken.start, taken.at), (Minutes(150.0), Some(3)));
    assert_eq!((table.stops[2].arrive, table.stops[2].start), (Minutes(150.0), Minutes(180.0)));
}

#[test]
fn a_unit_waits_for_a_break_that_pumping_would_span() {
    let table = whole_tour(|rules| rules.vehicles[0].rest = rest(100.0, 110.0));
    assert_eq!((table.total, table.waiting), (Minutes(240.0), Minutes(20.0)));
}

#[test]
fn a_break_that_is_not_needed_is_taken_only_if_it_fills_a_wait() {
    assert_eq!(whole_tour(|rules| rules.vehicles[0].rest = rest(0.0, 280.0)).rest, None);
    let table = whole_tour(|rules| {
        (rules.vehicles[0].rest, rules.terms[0].hours) = (rest(0.0, 280.0), hours(50.0, 999.0));
    });
    assert_eq!((table.total, table.waiting), (Minutes(230.0), Minutes(10.0)));
}

#[test]
fn a_tank_is_emptied_as_seldom_as_can_be() {
    let table = whole_tour(|rules| {
        rules.vehicles[0].tank = Liquid(8.0);
        rules.stations =
            vec![Station { node: STATION, unloading: Minutes(15.0), hours: hours(140.0, 999.0) }];
    });
    let [unload] = table.unloads[..] else { panic!("{table:?}") };
    assert_eq!((unload.after_stops, unload.start, unload.liquid), (2, Minutes(150.0), Liquid(8.0)));
    assert_eq!(table.total, Minutes(245.0));
}

#[test]
fn a_tour_that_breaks_a_rule_has_a_timetable_that_names_it() {
    let cases: [(Change, Breach); 5] = [
        (|rules| rules.terms[1].hours = hours(0.0, 139.0), Breach::Shut(2)),
        (|rules| rules.vehicles[0].barred = [3].into(), Breach::NoEquipment(3)),
        (|rules| rules.vehicles[0].tank = Liquid(11.0), Breach::Overflow(3)),
        (|rules| rules.vehicles[0].duty = Duty::Off, Breach::OffDuty),
        (
            |rules| {
                (rules.vehicles[0].rest, rules.vehicles[0].shift) =
                    (rest(100.0, 110.0), Minutes(230.0))
            },
            Breach::NoBreak,
        ),
    ];
    for (change, rule) in cases {
        assert_eq!(whole_tour(change).stops.len(), 3);
        let fault = Violation::Breach { unit: 0, rule };
        assert_eq!(Plan::checked(&day(change), &[vec![1, 2, 3]]), Err(vec![fault]));
    }
}

#[test]
fn a_unit_that_cannot_be_home_in_time_goes_straight_there_and_is_flagged() {
    let problem = day(|rules| {
        let unit = &mut rules.vehicles[0];
        (unit.start, unit.duty, unit.shift) = (2, Duty::Out, Minutes(4.0));
    });
    assert_eq!(Plan::checked(&problem, &[]).unwrap().score().time, Minutes(10.0));
    assert_eq!(judge(&problem, &[]).1, [Violation::Overtime { tour: 0, by: Minutes(6.0) }]);
}

#[test]
fn the_latest_start_leaves_room_for_the_hours_the_break_and_the_way_home() {
    let table = whole_tour(|rules| {
        (rules.vehicles[0].rest, rules.terms[0].hours) = (rest(60.0, 200.0), hours(0.0, 100.0));
    });
    let latest: Vec<f64> = table.stops.iter().map(|stop| stop.latest_start.0).collect();
    assert_eq!(latest, [40.0, 260.0, 260.0]);
}

#[test]
fn each_obstacle_is_named() {
    let cases: [(Change, Obstacle); 6] = [
        (|rules| rules.vehicles[0].duty = Duty::Off, Obstacle::NoUnit),
        (|rules| rules.vehicles[0].barred = [1].into(), Obstacle::NoEquipment),
        (|rules| rules.vehicles[0].tank = Liquid(3.0), Obstacle::TankTooSmall),
        (|rules| rules.vehicles[0].shift = Minutes(79.0), Obstacle::TooFar),
        (|rules| rules.terms[0].hours = hours(240.0, 999.0), Obstacle::Shut),
        (
            |rules| {
                (rules.vehicles[0].rest, rules.vehicles[0].shift) =
                    (rest(30.0, 40.0), Minutes(90.0))
            },
            Obstacle::Break,
        ),
    ];
    for (change, obstacle) in cases {
        assert_eq!(Obstacles::of(&day(change)).at(1), Some(obstacle));
    }
}

/// Every order of every set of the wells.
fn all_tours(wells: &[Node]) -> Vec<Tour> {
    let starting_with = |&first: &Node| {
        let others: Vec<Node> = wells.iter().copied().filter(|&well| well != first).collect();
        all_tours(&others).into_iter().map(move |tail| [vec![first], tail].concat())
    };
    wells.iter().flat_map(starting_with).chain([Tour::new()]).collect()
}

#[test]
fn enumeration_obstacles_restriction_and_relaxation_agree_with_the_check_on_every_plan() {
    for seed in 0..200 {
        let problem = random::real_day(seed, 4, 2, &Rule::drawn(seed));
        let (relaxed, obstacles) = (problem.relaxed(), Obstacles::of(&problem));
        let turned = problem.restricted_to(&[4, 3, 2, 1]);
        let mut best: Option<Rank> = None;
        for order in all_tours(&[1, 2, 3, 4]) {
            for cut in 0..=order.len() {
                let tours = [order[..cut].to_vec(), order[cut..].to_vec()];
                let rank = Plan::checked(&problem, &tours).ok().map(|plan| plan.rank());
                let renamed = tours.clone().map(|tour| tour.iter().map(|well| 5 - well).collect());
                assert_eq!(Plan::checked(&turned, &renamed).ok().map(|plan| plan.rank()), rank);
                let eased = Plan::checked(&relaxed, &tours).ok().map(|plan| plan.score());
                if problem.is_papers() {
                    assert_eq!(eased, rank.map(Rank::score), "seed {seed}");
                }
                let Some(rank) = rank else { continue };
                assert!(eased.unwrap().time.0 <= rank.time.0 + 1e-9, "seed {seed}");
                assert!(order.iter().all(|&well| obstacles.at(well).is_none()), "seed {seed}");
                best = best.filter(|best| !rank.beats(*best)).or(Some(rank));
            }
        }
        let listed = enumeration::best_rank(&problem);
        assert_eq!(listed.is_some(), best.is_some(), "seed {seed}");
        assert!(listed.zip(best).is_none_or(|(a, b)| !a.beats(b) && !b.beats(a)), "seed {seed}");
    }
}
