//! What a run has reached, during it and at its end.

use std::time::Duration;

use crate::day::ModelStats;
use crate::field::{Minutes, Oil};
use crate::problem::Plan;

#[derive(Clone, Debug)]
pub struct Outcome {
    pub plan: Plan,
    /// No plan that stops only at wanted wells has more oil.
    pub oil_bound: Oil,
    /// The oil is proven, and so is the rest of the ranking: no plan with as much has less strain,
    /// and none that ties on both takes less time. Under a strain, a quicker plan may exist.
    pub time_proven: bool,
    /// The most that a plan with as much oil, and no more strain, could be quicker. Known once the
    /// oil is proven and the time has a bound, until that is proven too.
    pub could_save: Option<Minutes>,
    pub model: Option<ModelStats>,
    pub elapsed: Duration,
    /// Trouble that the run survived, such as a solver process that died.
    pub warnings: Vec<String>,
}
