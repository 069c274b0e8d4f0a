//! The best plan and bounds of a run, and what follows from them.

use std::time::Duration;

use super::TIME_TOLERANCE;
use crate::field::{Minutes, Oil};
use crate::problem::{Plan, Rank};
use crate::solve::{ModelStats, Outcome};

#[derive(Default)]
pub struct State {
    pub best: Option<Plan>,
    pub oil_bound: Oil,
    /// No plan with at least this oil has less than this strain.
    pub strain_bound: Option<(Oil, f64)>,
    /// No plan with at least this oil and at most this strain takes less than this time.
    pub time_bounds: Vec<Rank>,
    /// The ranking is by disturbance, and only one plan has none.
    pub is_steady: bool,
    pub impossible: bool,
    /// A checked plan has beaten a bound, so no prover is believed any more.
    pub contradicted: bool,
    pub model: Option<ModelStats>,
    pub warnings: Vec<String>,
}

impl State {
    fn rank(&self) -> Option<Rank> {
        self.best.as_ref().map(Plan::rank)
    }

    pub fn is_oil_proven(&self) -> bool {
        self.rank().is_some_and(|rank| rank.oil == self.oil_bound)
    }

    /// The least strain that a plan as rich as `rank` is known to have.
    fn least_strain(&self, rank: Rank) -> f64 {
        self.strain_bound.filter(|bound| bound.0 <= rank.oil).map_or(0.0, |bound| bound.1)
    }

    /// The least time that a plan as rich and as little strained as `rank` is known to need.
    fn least_time(&self, rank: Rank) -> Minutes {
        let holds = |bound: &&Rank| bound.oil <= rank.oil && rank.strain <= bound.strain;
        Minutes(self.time_bounds.iter().filter(holds).map(|bound| bound.time.0).fold(0.0, f64::max))
    }

    pub fn could_save(&self) -> Option<Minutes> {
        let rank = self.rank().filter(|_| self.is_oil_proven() && !self.is_time_proven())?;
        let least = self.least_time(rank);
        (least.0 > 0.0).then(|| Minutes((rank.time - least).0.max(0.0)))
    }

    pub fn is_time_proven(&self) -> bool {
        self.is_oil_proven()
            && self.rank().is_some_and(|rank| {
                (self.is_steady && rank.strain == 0.0)
                    || (rank.strain <= self.least_strain(rank) + TIME_TOLERANCE.0
                        && rank.time <= self.least_time(rank) + TIME_TOLERANCE)
            })
    }

    pub fn is_contradicted(&self) -> bool {
        self.rank().is_some_and(|rank| {
            self.impossible
                || rank.oil > self.oil_bound
                || rank.strain + TIME_TOLERANCE.0 < self.least_strain(rank)
                || rank.time + TIME_TOLERANCE < self.least_time(rank)
        })
    }

    pub fn outcome(&self, elapsed: Duration) -> Option<Outcome> {
        Some(Outcome {
            plan: self.best.clone()?,
            oil_bound: self.oil_bound,
            time_proven: self.is_time_proven(),
            could_save: self.could_save(),
            model: self.model,
            elapsed,
            warnings: self.warnings.clone(),
        })
    }
}
