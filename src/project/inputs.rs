//! All that decides which plans are allowed on one date, before travel is measured.

use std::sync::Arc;

use jiff::civil::Date;

use super::Project;
use super::estimates::variation_pct;
use crate::day::{Overrides, Scenario, ScenarioError};
use crate::field::{Field, Fleet};
use crate::support::Budget;
use crate::travel::{Routing, Travel};

/// A plan is stale exactly when these differ from those that it was made for.
#[derive(Clone, Debug)]
pub struct Inputs {
    /// With the levels of that morning.
    pub field: Arc<Field>,
    pub fleet: Fleet,
    pub routing: Routing,
    pub date: Date,
    pub overrides: Arc<Overrides>,
}

impl Project {
    /// With the levels that the days done, and the earlier days of the week, leave.
    pub fn inputs_on(&self, date: Date) -> Inputs {
        self.inputs_with(self.expected_field_on(date), date)
    }

    /// Takes over the fleet that a plan was made for, but not what that had from the history.
    pub fn adopt_fleet(&mut self, fleet: &Fleet) {
        self.fleet = Fleet { variation_pct: self.fleet.variation_pct, ..fleet.clone() };
    }

    pub(super) fn inputs_with(&self, field: Arc<Field>, date: Date) -> Inputs {
        let overrides = self.overrides.get(&date).cloned().unwrap_or_default();
        let variation_pct = self.fleet.variation_pct.or_else(|| variation_pct(&self.log, date));
        let fleet = Fleet { variation_pct, ..self.fleet.clone() };
        Inputs { field, fleet, routing: self.routing.clone(), date, overrides }
    }
}

impl Inputs {
    /// How much operation times vary decides only the chance of being in time, and no plan.
    pub(super) fn has_fleet_of(&self, other: &Self) -> bool {
        self.fleet == Fleet { variation_pct: self.fleet.variation_pct, ..other.fleet.clone() }
    }

    /// Measures travel, unless `earlier` still serves.
    pub fn scenario(
        &self,
        earlier: Option<&Arc<Travel>>,
        budget: &Budget,
    ) -> Result<Scenario, ScenarioError> {
        let Self { field, fleet, routing, date, overrides } = self.clone();
        Ok(Scenario { overrides, ..Scenario::new(field, fleet, &routing, date, earlier, budget)? })
    }
}

impl From<&Scenario> for Inputs {
    fn from(scenario: &Scenario) -> Self {
        let Scenario { field, fleet, date, travel, overrides, .. } = scenario.clone();
        Self { field, fleet, routing: travel.routing().clone(), date, overrides }
    }
}

impl PartialEq for Inputs {
    fn eq(&self, other: &Self) -> bool {
        self.date == other.date
            && self.has_fleet_of(other)
            && self.routing == other.routing
            && self.overrides == other.overrides
            && is_same(&self.field, &other.field)
    }
}

/// As `==`, but at once where the two are one.
pub(super) fn is_same<T: PartialEq>(a: &Arc<T>, b: &Arc<T>) -> bool {
    Arc::ptr_eq(a, b) || a == b
}
