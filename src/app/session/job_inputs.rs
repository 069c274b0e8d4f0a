//! What a planning job takes with it to its thread.

use std::sync::Arc;
use std::time::Duration;

use super::Session;
use crate::app::compare::Comparison;
use crate::day::Scenario;
use crate::project::{Inputs, Project};
use crate::solve::Options;
use crate::support::Budget;
use crate::travel::Travel;

/// After this, a proof that is worth under a minute a unit is not waited for.
const SETTLE_AFTER: Duration = Duration::from_secs(2);

pub struct JobInputs {
    /// The current day's.
    pub day: Inputs,
    travel: Option<Arc<Travel>>,
    pub options: Options,
}

impl JobInputs {
    pub fn scenario(&self, budget: &Budget) -> Result<Scenario, String> {
        self.day.scenario(self.travel.as_ref(), budget).map_err(|error| error.to_string())
    }
}

impl Session {
    /// Travel that was measured for the project's places and roads, at its speed or at another.
    pub fn travel(&self) -> Option<&Arc<Travel>> {
        let Project { field, routing, fleet, .. } = self.document.project();
        let scenes = self
            .comparisons
            .iter()
            .flat_map(Comparison::entries)
            .map(|entry| &entry.scene)
            .chain(self.days.scenes().first());
        let plans =
            self.document.plan().into_iter().chain(scenes.filter_map(|scene| scene.plan.as_ref()));
        let measured = self.travel.iter().chain(plans.map(|plan| &plan.day.scenario.travel));
        measured
            .filter(|travel| travel.serves(field, routing, travel.speed()))
            .max_by_key(|travel| travel.speed() == fleet.speed)
    }

    pub fn inputs(&self) -> JobInputs {
        let project = self.document.project();
        let options = Options {
            worker_program: self.worker_program.clone(),
            settle_after: Some(SETTLE_AFTER),
            ..project.settings.options()
        };
        JobInputs { day: self.document.inputs().clone(), travel: self.travel().cloned(), options }
    }
}
