//! What a planner works on.

use std::collections::BTreeMap;
use std::sync::Arc;

use jiff::civil::Date;
use serde::{Deserialize, Serialize};

use super::{Log, Week};
use crate::day::{Overrides, Scenario, ScenarioError, Settings};
use crate::field::{Calendar, Field, Fleet};
use crate::support::{Budget, is_default};
use crate::travel::{Network, Routing, Travel};

/// Cheap to clone: the window keeps one for each step of undo.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Project {
    /// The wells as they start. Their levels on a date follow from the log: see [`Self::field_on`].
    pub field: Arc<Field>,
    pub fleet: Fleet,
    pub routing: Routing,
    /// The current day.
    pub date: Date,
    pub settings: Settings,
    #[serde(default)]
    pub calendar: Calendar,
    /// The file holds it apart, since its days share their inputs.
    #[serde(skip)]
    pub log: Log,
    #[serde(default, skip_serializing_if = "is_default")]
    pub week: Option<Week>,
    /// For a well whose level was given anew: days before this one no longer change it.
    #[serde(default, skip_serializing_if = "is_default")]
    pub restarts: Arc<BTreeMap<String, Date>>,
    #[serde(default, skip_serializing_if = "is_default")]
    pub overrides: BTreeMap<Date, Arc<Overrides>>,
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
            log: Log::default(),
            week: None,
            restarts: Arc::default(),
            overrides: BTreeMap::new(),
        }
    }

    /// The current day, with the levels that the days done leave. Measures travel, unless
    /// `earlier` still serves.
    pub fn scenario(
        &self,
        earlier: Option<&Arc<Travel>>,
        budget: &Budget,
    ) -> Result<Scenario, ScenarioError> {
        self.inputs_with(self.field_on(self.date), self.date).scenario(earlier, budget)
    }

    /// Drives on `network` from now on. The same roads again keep their closures.
    ///
    /// Returns what could not be carried over, a sentence each.
    pub fn drive_on(&mut self, network: Arc<Network>) -> Vec<String> {
        if self.routing.network() == Some(&network) {
            return Vec::new();
        }
        self.routing.set_network(Some(network))
    }

    /// Whether a plan made for `scenario` is a plan for the current day; if not, it is stale.
    pub fn matches(&self, scenario: &Scenario) -> bool {
        self.inputs_on(self.date) == scenario.into()
    }

    pub fn set_overrides(&mut self, date: Date, overrides: Arc<Overrides>) {
        if is_default(&overrides) {
            self.overrides.remove(&date);
        } else {
            self.overrides.insert(date, overrides);
        }
    }
}
