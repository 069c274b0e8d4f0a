//! What a run has reached, during it and at its end.

use std::time::Duration;

use serde::{Deserialize, Serialize};

use crate::field::Oil;
use crate::plan::Plan;

#[derive(Clone, Debug)]
pub struct Outcome {
    pub plan: Plan,
    /// No plan that stops only at wanted wells has more oil.
    pub oil_bound: Oil,
    /// The oil is proven, and no plan with as much takes less time.
    pub time_proven: bool,
    pub model: Option<ModelStats>,
    pub elapsed: Duration,
    /// Trouble that the run survived, such as a solver process that died.
    pub warnings: Vec<String>,
}

/// What a formulation reports of itself.
#[derive(Clone, Copy, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct ModelStats {
    /// Phase one's linear relaxation, in the field's oil unit. `None` if time ran out first.
    pub relaxation: Option<f64>,
    /// Branch-and-bound nodes, both phases together.
    pub nodes: u64,
    pub variables: usize,
    pub constraints: usize,
}

impl ModelStats {
    /// With the oil that every plan gets, which no model holds.
    pub(super) fn with_free_oil(self, free_oil: Oil) -> Self {
        Self { relaxation: self.relaxation.map(|oil| oil + free_oil.amount()), ..self }
    }
}
