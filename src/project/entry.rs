//! One date in the log: its plan, how far it has come, and what really happened.

use std::collections::BTreeMap;
use std::sync::Arc;

use serde::{Deserialize, Serialize};
use tr::tr;

use super::SavedPlan;
use crate::field::{Minutes, Oil};

#[derive(Clone, Debug, Default, PartialEq)]
pub struct Entry {
    pub stage: Stage,
    /// `None` for a day that version 1 of the format recorded, which kept no tours.
    pub plan: Option<Arc<SavedPlan>>,
    /// They count only once the day is done. A day that is reopened keeps them, to start from.
    pub records: Vec<Record>,
    /// Where in `records` another recording of this same day begins, until the planner says
    /// which is true.
    pub rivals: Vec<usize>,
    /// Today's name of each well that has been renamed since, by the name that the drivers had.
    pub renamed: BTreeMap<String, String>,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
pub enum Stage {
    #[default]
    Planned,
    /// Exported or printed: the drivers may have it.
    Sent,
    Done,
}

/// One well on one day.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Record {
    pub well: String,
    /// The unit that was sent, counted from 1; `None` for a well outside the plan.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub unit: Option<usize>,
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub planned: Option<Oil>,
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub planned_min: Option<Minutes>,
    pub pumped: bool,
    /// The volume really pumped, if it is known.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub real: Option<Oil>,
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub real_min: Option<Minutes>,
}

impl Stage {
    pub fn label(self) -> String {
        match self {
            Self::Planned => tr!("stage of a day" => "Planned"),
            Self::Sent => tr!("stage of a day" => "Sent"),
            Self::Done => tr!("stage of a day" => "Done"),
        }
    }
}

impl Record {
    /// What was pumped: the planned volume where none was measured.
    pub fn oil(&self) -> Oil {
        self.real.or(self.planned).filter(|_| self.pumped).unwrap_or_default()
    }

    /// Most likely a slip of the finger.
    pub fn is_far_above_plan(&self) -> bool {
        const FAR: f64 = 3.0;
        let volumes = self.real.zip(self.planned).filter(|_| self.pumped);
        volumes.is_some_and(|(real, planned)| real.amount() > FAR * planned.amount())
    }
}

impl Entry {
    pub fn is_done(&self) -> bool {
        self.stage == Stage::Done
    }

    /// The oil of the morning's plan, if the rest of the day was planned anew.
    pub fn first_planned(&self) -> Option<Oil> {
        Some(self.plan.as_ref()?.overrides.progress.as_ref()?.first_oil())
    }

    /// The name that a well of this day has in the field today.
    pub fn name_today<'a>(&'a self, given: &'a str) -> &'a str {
        self.renamed.get(given).map_or(given, String::as_str)
    }

    /// The name that a well of today's field had on this day.
    pub fn name_given<'a>(&'a self, today: &'a str) -> &'a str {
        self.renamed.iter().find(|(_, now)| *now == today).map_or(today, |(given, _)| given)
    }

    /// The records of a day on which every stop went as planned.
    pub fn as_planned(&self) -> Vec<Record> {
        let Some(plan) = &self.plan else {
            let first = self.recordings().next().unwrap_or_default();
            let planned = first.iter().filter(|record| record.unit.is_some()).cloned();
            return planned
                .map(|record| Record { pumped: true, real: None, real_min: None, ..record })
                .collect();
        };
        plan.records()
    }

    /// The wells that the day empties, by today's names: as recorded, or else as planned.
    pub(super) fn pumped(&self) -> Vec<&str> {
        let given: Vec<&str> = match &self.plan {
            Some(plan) if !self.is_done() => plan.stops().map(|stop| &*stop.well).collect(),
            _ => self.records.iter().filter(|record| record.pumped).map(|at| &*at.well).collect(),
        };
        given.into_iter().map(|name| self.name_today(name)).collect()
    }

    /// One, unless version 1 of the format recorded the day more than once.
    pub fn recordings(&self) -> impl Iterator<Item = &[Record]> {
        let starts = std::iter::once(0).chain(self.rivals.iter().copied());
        let ends = self.rivals.iter().copied().chain([self.records.len()]);
        starts.zip(ends).filter_map(|(start, end)| self.records.get(start..end))
    }

    /// Those that were planned or recorded, by the names that the drivers had.
    pub(super) fn wells(&self) -> impl Iterator<Item = &str> {
        let stops = self.plan.iter().flat_map(|plan| plan.stops()).map(|stop| &*stop.well);
        stops.chain(self.records.iter().map(|record| &*record.well))
    }

    /// The entry after a well is renamed, if the day knows that well.
    pub(super) fn with_renamed(&self, old: &str, new: &str) -> Option<Self> {
        let given = self.wells().find(|given| self.name_today(given) == old)?;
        let mut entry = self.clone();
        entry.renamed.insert(given.into(), new.into());
        entry.renamed.retain(|given, today| given != today);
        Some(entry)
    }
}
