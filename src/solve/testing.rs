//! What the solvers' tests share.

use std::ops::Range;

use super::Outcome;
use super::board::TIME_TOLERANCE;
use crate::field::Minutes;
use crate::problem::{Rank, Score};

/// `quick` seeds, times the factor in `MORPLAN_TEST_DEPTH` if that is set.
pub fn seeds(quick: u64) -> Range<u64> {
    let depth = std::env::var("MORPLAN_TEST_DEPTH");
    0..quick * depth.map_or(1, |depth| depth.parse().expect("a whole number"))
}

/// However far the run got, nothing that it claims is false.
#[track_caller]
pub fn assert_truthful(outcome: &Outcome, best: Score, case: &str) {
    let score = outcome.plan.score();
    let is_quickest = score.time <= best.time + TIME_TOLERANCE;
    assert!(score.oil <= best.oil && best.oil <= outcome.oil_bound, "{case}");
    assert!(score.oil < best.oil || best.time <= score.time + TIME_TOLERANCE, "{case}");
    assert!(!outcome.time_proven || (score.oil == outcome.oil_bound && is_quickest), "{case}");
    assert_saving_holds(outcome, best.time, case);
    assert_eq!(outcome.warnings, [""; 0], "{case}");
}

#[track_caller]
fn assert_saving_holds(outcome: &Outcome, least: Minutes, case: &str) {
    let saving = outcome.plan.score().time - least;
    assert!(outcome.could_save.is_none_or(|most| saving <= most + TIME_TOLERANCE), "{case}");
}

/// The same under any ranking.
#[track_caller]
pub fn assert_truthful_rank(outcome: &Outcome, best: Rank, case: &str) {
    let rank = outcome.plan.rank();
    let eased = Rank { time: rank.time + TIME_TOLERANCE, ..rank };
    assert!(!eased.beats(best) && best.oil <= outcome.oil_bound, "{case}: {rank:?}, {best:?}");
    assert!(!outcome.time_proven || is_as_good(rank, best), "{case}: {rank:?}, {best:?}");
    if rank.strain >= best.strain {
        assert_saving_holds(outcome, best.time, case);
    }
    assert_eq!(outcome.warnings, [""; 0], "{case}");
}

pub fn is_as_good(rank: Rank, best: Rank) -> bool {
    rank.oil == best.oil
        && rank.strain <= best.strain + TIME_TOLERANCE.0
        && rank.time <= best.time + TIME_TOLERANCE
}

/// The run proved both phases, and is right. `None` stands for must-visit wells that do not fit.
#[track_caller]
pub fn assert_proven(outcome: Option<&Outcome>, best: Option<Score>, case: &str) {
    assert_eq!(outcome.is_some(), best.is_some(), "{case}");
    if let Some((outcome, best)) = outcome.zip(best) {
        assert_truthful(outcome, best, case);
        assert!(outcome.time_proven, "{case}");
    }
}
