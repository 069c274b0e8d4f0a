//! What was proven of one day, and the volumes of which it is true.

use crate::day::ModelStats;
use crate::field::Oil;
use crate::problem::{Problem, Score};
use crate::solve::Outcome;
use crate::solve::board::TIME_TOLERANCE;
use crate::solve::quick_bound::QuickBound;

#[derive(Clone, Debug)]
pub struct Claim {
    volumes: Vec<Oil>,
    pub oil_bound: Oil,
    /// The score of the best plan, where both phases were proven.
    best: Option<Score>,
    pub model: Option<ModelStats>,
}

impl Claim {
    /// `problem` must hold the day's own volumes, and no marks but the planner's.
    pub fn of(problem: &Problem, outcome: &Outcome) -> Self {
        Self {
            volumes: volumes(problem).collect(),
            oil_bound: outcome.oil_bound,
            best: outcome.time_proven.then(|| outcome.plan.score()),
            model: outcome.model,
        }
    }

    /// What can be said of `problem` without a solver.
    pub fn plain(problem: &Problem, bound: &QuickBound) -> Self {
        let oil_bound = bound.most_oil(problem).unwrap_or_else(|| volumes(problem).sum());
        Self { volumes: volumes(problem).collect(), oil_bound, best: None, model: None }
    }

    pub fn is_about(&self, problem: &Problem) -> bool {
        volumes(problem).eq(self.volumes.iter().copied())
    }

    pub fn proves_time_of(&self, score: Score) -> bool {
        self.best
            .is_some_and(|best| score.oil == best.oil && score.time <= best.time + TIME_TOLERANCE)
    }
}

fn volumes(problem: &Problem) -> impl Iterator<Item = Oil> {
    problem.wells().map(|well| problem.oil(well))
}
