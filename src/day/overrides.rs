//! What the planner has fixed for one date.

use std::collections::{BTreeMap, BTreeSet};

use serde::{Deserialize, Serialize};

use super::Activity;
use crate::field::{Clock, Minutes, Oil};
use crate::support::is_default;

/// Wells and places go by name, so that it outlasts changes to the field, and units by their row
/// from 0. Projects save it.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(default)]
pub struct Overrides {
    /// Wells that must be pumped, and by which unit. A pin lapses while its unit does not work.
    #[serde(skip_serializing_if = "is_default")]
    pub pinned: BTreeMap<String, usize>,
    /// Tours that stay as they are. A lock lapses likewise, and comes before a pin.
    #[serde(skip_serializing_if = "is_default")]
    pub locked: BTreeMap<usize, Vec<String>>,
    /// Must-visit on this date only.
    #[serde(skip_serializing_if = "is_default")]
    pub urgent: BTreeSet<String>,
    /// For each unit, the end of its shift that a safer plan leaves free.
    #[serde(rename = "reserve_min", skip_serializing_if = "is_default")]
    pub reserves: Vec<Minutes>,
    #[serde(skip_serializing_if = "is_default")]
    pub progress: Option<Progress>,
}

/// How far the day had come when its rest was planned.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Progress {
    pub at: Clock,
    pub units: Vec<UnitProgress>,
    /// All that has been reported of wells so far.
    pub reports: BTreeMap<String, Report>,
    /// The tours that the crews had until then, and their oil.
    pub sent: Vec<Vec<String>>,
    pub sent_oil: Oil,
    /// Of the morning's plan, once that is not the one that the crews had last.
    #[serde(default, skip_serializing_if = "is_default")]
    pub morning_oil: Option<Oil>,
    /// Must-visit wells for which the rest of the day has no room.
    pub given_up: BTreeSet<String>,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct UnitProgress {
    /// From the unit's start to the moment at which it is free.
    pub past: Vec<Activity<String>>,
    pub out_of_service: bool,
}

/// What a crew says of one well.
#[derive(Clone, Copy, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Report {
    pub outcome: Outcome,
    pub oil: Option<Oil>,
    /// The time spent at the well.
    #[serde(rename = "operation_min")]
    pub minutes: Option<Minutes>,
    /// Who pumped a well that was in no tour, if that is known.
    pub unit: Option<usize>,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub enum Outcome {
    #[default]
    Pumped,
    /// It gives nothing today.
    Failed,
    /// It is still to be pumped, whatever the timetable or an earlier report says.
    NotYet,
}

impl Overrides {
    /// Whether the planner has narrowed down the plans by pins, locks or a reserve.
    pub fn has_choices(&self) -> bool {
        !(self.pinned.is_empty() && self.locked.is_empty() && self.reserves.is_empty())
    }

    /// All that the crews have said of wells during the day, by name.
    pub fn reported(&self) -> impl Iterator<Item = (&str, &Report)> {
        let reports = self.progress.iter().flat_map(|progress| &progress.reports);
        reports.map(|(well, report)| (well.as_str(), report))
    }

    /// After a hand edit to `tours`: pins go with their wells, and locks with their units.
    pub fn follow(&mut self, tours: &[Vec<String>]) {
        self.pinned.retain(|well, unit| {
            tours.iter().position(|tour| tour.contains(well)).map(|now| *unit = now).is_some()
        });
        for (&unit, tour) in &mut self.locked {
            *tour = tours.get(unit).cloned().unwrap_or_default();
        }
    }
}

impl Progress {
    /// Of the plan with which the day began.
    pub fn first_oil(&self) -> Oil {
        self.morning_oil.unwrap_or(self.sent_oil)
    }
}
