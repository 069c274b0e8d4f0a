//! The `auto` method as a whole.

use super::*;
use crate::problem::{enumeration, random};
use crate::solve::Options;
use crate::solve::testing::{assert_proven, seeds};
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

#[test]
fn a_prover_that_panics_leaves_a_warning_and_the_core_to_the_search() {
    let problem = random::problem(3, 12, 2);
    let options = Options { threads: 1, iterations: Some(2_000), ..Options::default() };
    let budget = Budget::unlimited();
    let board = Board::new(&problem, &options, &budget, &|_| {});
    run_beside_search(&board, &[|_, _| panic!("a faulty prover")]);
    let outcome = board.outcome().unwrap();
    assert_eq!(outcome.warnings.len(), 1);
    assert!(!outcome.plan.tours().is_empty());
}
