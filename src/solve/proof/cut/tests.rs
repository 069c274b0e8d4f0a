use std::sync::Arc;
use std::sync::atomic::{AtomicU32, Ordering};
use std::time::Duration;

use super::prove;
use crate::day::Method;
use crate::field::{Minutes, Oil};
use crate::problem::{Node, Problem, Score, Site, Tour, enumeration, random};
use crate::solve::board::Board;
use crate::solve::testing::{assert_proven, assert_truthful, seeds};
use crate::solve::{Options, Outcome, solve};
use crate::support::Budget;
use crate::travel::Matrix;

/// With no search. `None` if the problem was proven impossible.
fn proven(problem: &Problem, start: &[Tour]) -> Option<Outcome> {
    let (options, budget) = (Options::default(), Budget::unlimited());
    let board = Board::new(problem, &options, &budget, &|_| {});
    board.offer(start);
    prove(&board, &|| false);
    assert!(board.is_over(), "the proof was left unfinished");
    board.outcome()
}

fn assert_proves(problem: &Problem, best: Option<Score>, seed: u64) {
    let poor: Tour = problem.wells().filter(|&it| problem.is_required(it) || it == 1).collect();
    let start = if seed.is_multiple_of(2) { vec![poor] } else { Vec::new() };
    let outcome = std::panic::catch_unwind(|| proven(problem, &start));
    let case = format!("seed {seed}");
    assert_proven(outcome.expect(&case).as_ref(), best, &case);
}

#[test]
fn one_unit_matches_enumeration_in_both_phases_from_a_poor_plan_or_none() {
    for seed in seeds(400) {
        let problem = random::problem(seed, seed as usize % 13, 1);
        assert_proves(&problem, enumeration::best_score(&problem), seed);
    }
}

#[test]
fn a_fleet_matches_enumeration_in_both_phases_from_a_poor_plan_or_none() {
    for seed in seeds(150) {
        let problem = random::problem(seed, 1 + seed as usize / 2 % 9, 2 + seed as usize % 5 % 2);
        assert_proves(&problem, enumeration::best_score(&problem), seed);
    }
}

#[test]
fn middling_fields_match_the_flow_formulation() {
    let time_limit = Duration::MAX;
    let options =
        Options { method: Method::Gga, cold: true, threads: 1, time_limit, ..Options::default() };
    for seed in seeds(2) {
        let problem = random::problem(seed, 16 + seed as usize % 9, 1);
        let reference = solve(&problem, &options, &Budget::unlimited(), &|_| {}).ok();
        assert!(reference.as_ref().is_none_or(|outcome| outcome.time_proven), "seed {seed}");
        assert_proves(&problem, reference.map(|outcome| outcome.plan.score()), seed);
    }
}

#[test]
fn a_tour_that_overruns_within_the_solvers_tolerance_is_neither_kept_nor_left_in_the_bound() {
    for seed in seeds(30) {
        let loose = random::problem(seed, 7, 1 + seed as usize % 2);
        let Some(outcome) = proven(&loose, &[]) else { continue };
        let times = outcome.plan.tours().iter().map(|tour| loose.tour_time(tour).0);
        let shift = Minutes(times.fold(1.0, f64::max) - 2e-7);
        let problem = rebuilt(&loose, shift, 1.0, |_, ticks| ticks);
        assert_proves(&problem, enumeration::best_score(&problem), seed);
    }
}

#[test]
fn the_longest_shifts_and_oil_of_very_unlike_sizes_are_proven_right() {
    for seed in seeds(30) {
        let plain = random::problem(seed, 5, 1 + seed as usize % 2);
        let oil = |well: Node, ticks: i64| ticks * [1, 1_000_000][well % 2] + well as i64;
        let problem = rebuilt(&plain, plain.shift() * 1000.0, 1000.0, oil);
        assert_proves(&problem, enumeration::best_score(&problem), seed);
    }
}

/// With every time stretched by a factor, and each well's ticks of oil changed.
fn rebuilt(
    old: &Problem,
    shift: Minutes,
    stretch: f64,
    ticks: impl Fn(Node, i64) -> i64,
) -> Problem {
    let changed = old.with_sites(|well, site| Site {
        oil: Oil::from_ticks(ticks(well, site.oil.ticks())),
        operation: site.operation * stretch,
        ..site
    });
    changed.with_drives(|minutes| minutes * stretch).with_fleet(old.units(), shift)
}

#[test]
fn a_field_too_large_to_price_whole_each_round_is_proven_from_no_plan() {
    // All but a dozen wells are too poor to be worth a stop, so those decide the best plan.
    let mut rng = fastrand::Rng::with_seed(3);
    let mut points: Vec<[f64; 2]> =
        (0..700).map(|_| [rng.f64() * 30.0, rng.f64() * 30.0]).collect();
    points.push(points[0]);
    let site = |well: Node| Site {
        oil: Oil::from_ticks(if well <= 12 { 1_000 + 37 * well as i64 } else { 1 }),
        operation: Minutes(if well <= 12 { 30.0 } else { 140.0 }),
        ..Site::default()
    };
    let drive = |a: Node, b: Node| (points[a][0] - points[b][0]).hypot(points[a][1] - points[b][1]);
    let minutes = Arc::new(Matrix::from_fn(points.len(), drive));
    let problem = Problem::new((1..700).map(site).collect(), minutes, 1, Minutes(400.0));
    let rich: Vec<Node> = (1..=12).collect();
    assert_proves(&problem, enumeration::best_score(&problem.restricted_to(&rich)), 1);
}

#[test]
fn giving_up_at_any_moment_leaves_a_valid_bound() {
    let (options, budget) = (Options::default(), Budget::unlimited());
    for seed in seeds(150) {
        let problem = random::problem(seed, 9, 1 + seed as usize % 2);
        let Some(best) = enumeration::best_score(&problem) else { continue };
        let board = Board::new(&problem, &options, &budget, &|_| {});
        let (asked, patience) = (AtomicU32::new(0), fastrand::Rng::with_seed(seed).u32(..600));
        prove(&board, &|| asked.fetch_add(1, Ordering::Relaxed) >= patience);
        assert!(board.oil_bound() >= best.oil && !board.is_impossible(), "seed {seed}");
        if let Some(outcome) = board.outcome() {
            assert_truthful(&outcome, best, &format!("seed {seed}"));
        }
    }
}
