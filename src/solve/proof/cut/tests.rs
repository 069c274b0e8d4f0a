use std::sync::atomic::{AtomicU32, Ordering};
use std::time::Duration;

use super::prove;
use crate::plan::{Problem, Score, Tour, enumeration, random};
use crate::solve::board::{Board, TIME_TOLERANCE};
use crate::solve::{Method, Options, Outcome, solve};
use crate::support::Budget;

/// `MORPLAN_TEST_FIELDS` asks for more than the quick share.
fn seeds(quick: u64) -> std::ops::Range<u64> {
    0..std::env::var("MORPLAN_TEST_FIELDS").map_or(quick, |count| count.parse().unwrap())
}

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
    match (outcome.unwrap_or_else(|_| panic!("seed {seed}")), best) {
        (Some(outcome), Some(best)) => {
            let score = outcome.plan.score();
            assert_eq!((score.oil, outcome.oil_bound), (best.oil, best.oil), "seed {seed}");
            assert!(outcome.time_proven && score.time <= best.time + TIME_TOLERANCE, "seed {seed}");
            assert_eq!(outcome.warnings, [""; 0], "seed {seed}");
        }
        (outcome, best) => assert!(outcome.is_none() && best.is_none(), "seed {seed}"),
    }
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
    for seed in 0..seeds(150).end / 50 {
        let problem = random::problem(seed, 16 + seed as usize % 9, 1);
        let reference = solve(&problem, &options, &Budget::unlimited(), &|_| {}).ok();
        assert!(reference.as_ref().is_none_or(|outcome| outcome.time_proven), "seed {seed}");
        assert_proves(&problem, reference.map(|outcome| outcome.plan.score()), seed);
    }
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
            let is_quickest = outcome.plan.score().time <= best.time + TIME_TOLERANCE;
            assert!(
                outcome.warnings.is_empty() && (is_quickest || !outcome.time_proven),
                "seed {seed}"
            );
        }
    }
}
