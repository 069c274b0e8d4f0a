//! What a planner works on, apart from its plan.

use std::sync::Arc;

use jiff::civil::Date;
use serde::{Deserialize, Serialize};

use super::Record;
use crate::day::{Scenario, ScenarioError, Settings};
use crate::field::{Calendar, Field, Fleet};
use crate::support::Budget;
use crate::travel::{Network, Routing, Travel};

/// Cheap to clone: the window keeps one for each step of undo.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Project {
    pub field: Arc<Field>,
    pub fleet: Fleet,
    pub routing: Routing,
    /// The day to plan.
    pub date: Date,
    pub settings: Settings,
    #[serde(default)]
    pub calendar: Calendar,
    /// The days marked done, oldest first.
    #[serde(default)]
    pub history: Arc<Vec<Record>>,
}

impl Project {
    /// For today, with the default fleet and straight lines.
    pub fn new(field: Field) -> Self {
        Self {
            field: Arc::new(field),
            fleet: Fleet::default(),
            routing: Routing::default(),
            date: jiff::ZonedDateTime::now().date(),
            settings: Settings::default(),
            calendar: Calendar::default(),
            history: Arc::default(),
        }
    }

    /// Measures travel, unless `earlier` still serves.
    pub fn scenario(
        &self,
        earlier: Option<&Arc<Travel>>,
        budget: &Budget,
    ) -> Result<Scenario, ScenarioError> {
        Scenario::new(
            Arc::clone(&self.field),
            self.fleet.clone(),
            &self.routing,
            self.date,
            earlier,
            budget,
        )
    }

    /// Drives on `network` from now on. The same roads again keep their closures.
    pub fn drive_on(&mut self, network: Arc<Network>) {
        if self.routing.network() != Some(&network) {
            self.routing.set_network(Some(network));
        }
    }

    /// Whether a plan made for `scenario` is a plan for this project; if not, it is stale.
    pub fn matches(&self, scenario: &Scenario) -> bool {
        self.has_inputs(&scenario.field, &scenario.fleet, scenario.travel.routing(), scenario.date)
    }

    /// Whether the two allow the very same plans.
    pub fn plans_like(&self, other: &Self) -> bool {
        self.has_inputs(&other.field, &other.fleet, &other.routing, other.date)
    }

    fn has_inputs(&self, field: &Arc<Field>, fleet: &Fleet, routing: &Routing, date: Date) -> bool {
        self.fleet == *fleet
            && self.date == date
            && self.routing == *routing
            && (Arc::ptr_eq(&self.field, field) || self.field == *field)
    }
}
