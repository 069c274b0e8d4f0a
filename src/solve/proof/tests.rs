//! The `auto` method as a whole.

use std::time::Duration;

use super::*;
use crate::problem::random::Rule;
use crate::problem::{Problem, enumeration, random};
use crate::solve::Options;
use crate::solve::reduction::Reduction;
use crate::solve::testing::{assert_proven, assert_truthful_rank, seeds};
use crate::support::Budget;

#[test]
fn auto_proves_both_phases_on_any_number_of_threads() {
    for seed in seeds(60) {
        let problem = random::problem(seed, seed as usize % 11, 1 + seed as usize % 3);
        let options = Options { threads: 1 + seed as usize % 4, ..Options::default() };
        let budget = Budget::unlimited().within(Duration::from_secs(60));
        let board = Board::new(&problem, &options, &budget, &|_| {});
        run_auto(&board);
        let best = enumeration::best_score(&problem);
        assert_eq!(board.is_impossible(), best.is_none(), "seed {seed}");
        assert_proven(board.outcome().as_ref(), best, &format!("seed {seed}"));
    }
}

/// As the solvers see it, unless nothing is left to choose. Each two seeds in turn share their rules.
pub fn real_day(seed: u64, wells: usize) -> Option<Problem> {
    let day = random::real_day(seed, wells, 1 + seed as usize / 28 % 3, &Rule::drawn(seed / 2));
    Some(Reduction::of(&day).problem).filter(|day| day.units() > 0 && day.well_count() > 0)
}

/// Runs `method` on seeded small real days, and gives how many of them it left unproven.
fn unproven_real_days(count: u64, method: fn(&Board<'_>)) -> usize {
    let days = seeds(count).filter_map(|seed| Some((seed, real_day(seed, 3 + seed as usize % 5)?)));
    let is_unproven = |(seed, day): &(u64, Problem)| {
        let options = Options { threads: 1 + *seed as usize % 3, ..Options::default() };
        let budget = Budget::unlimited().within(Duration::from_secs(60));
        let board = Board::new(day, &options, &budget, &|_| {});
        method(&board);
        let best = enumeration::best_rank(day);
        assert!(!board.is_impossible() || best.is_none(), "seed {seed}");
        let Some((outcome, best)) = board.outcome().zip(best) else {
            return !board.is_impossible();
        };
        assert_truthful_rank(&outcome, best, &format!("seed {seed}"));
        !outcome.time_proven
    };
    days.filter(is_unproven).count()
}

#[test]
fn auto_proves_the_whole_ranking_of_a_real_day() {
    assert_eq!(unproven_real_days(84, run_auto), 0);
}

#[test]
fn the_relaxation_alone_claims_nothing_false_of_a_real_day() {
    assert!(unproven_real_days(168, |board| relaxation::prove(board, &|| false)) > 0);
}

#[test]
fn a_prover_that_panics_leaves_a_warning_and_the_core_to_the_search() {
    let problem = random::problem(3, 12, 2);
    let options = Options { threads: 1, iterations: Some(2_000), ..Options::default() };
    let budget = Budget::unlimited();
    let board = Board::new(&problem, &options, &budget, &|_| {});
    run_beside_search(&board, &[|_, _, _| panic!("a faulty prover")]);
    let outcome = board.outcome().unwrap();
    assert_eq!(outcome.warnings.len(), 1);
    assert!(!outcome.plan.tours().is_empty());
}
