//! What a planner works on, apart from its plan.

use std::sync::Arc;
use std::time::Duration;

use jiff::civil::{Date, Time};
use serde::{Deserialize, Serialize};

use super::Record;
use crate::field::{Field, Fleet};
use crate::plan::{Scenario, ScenarioError};
use crate::solve::days::Calendar;
use crate::solve::{Method, Options};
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

/// Choices that change how a plan is found or shown, but not which plans are allowed.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub struct Settings {
    pub method: Method,
    pub time_limit_s: f64,
    pub oil_only: bool,
    pub cold: bool,
    /// When the units leave the depot.
    pub start_time: Time,
}

impl Default for Settings {
    fn default() -> Self {
        Self {
            method: Method::Auto,
            time_limit_s: Options::default().time_limit.as_secs_f64(),
            oil_only: false,
            cold: false,
            start_time: Time::constant(7, 0, 0, 0),
        }
    }
}

impl Settings {
    /// A week.
    pub const LONGEST_TIME_LIMIT_S: f64 = 604_800.0;

    pub fn is_time_limit(seconds: f64) -> bool {
        (0.0..=Self::LONGEST_TIME_LIMIT_S).contains(&seconds)
    }

    pub fn options(&self) -> Options {
        Options {
            method: self.method,
            time_limit: Duration::try_from_secs_f64(self.time_limit_s).unwrap_or(Duration::MAX),
            oil_only: self.oil_only,
            cold: self.cold,
            ..Options::default()
        }
    }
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
            self.fleet,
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
        self.has_inputs(&scenario.field, scenario.fleet, scenario.travel.routing(), scenario.date)
    }

    /// Whether the two allow the very same plans.
    pub fn plans_like(&self, other: &Self) -> bool {
        self.has_inputs(&other.field, other.fleet, &other.routing, other.date)
    }

    fn has_inputs(&self, field: &Arc<Field>, fleet: Fleet, routing: &Routing, date: Date) -> bool {
        self.fleet == fleet
            && self.date == date
            && self.routing == *routing
            && (Arc::ptr_eq(&self.field, field) || self.field == *field)
    }
}
