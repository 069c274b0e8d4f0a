//! Marking a day done: what was planned, beside what was really pumped.

use std::collections::BTreeMap;
use std::sync::Arc;

use jiff::civil::Date;
use serde::{Deserialize, Serialize};

use super::Project;
use crate::day::DayPlan;
use crate::field::Oil;
use crate::field::stock::after_pumping;
use crate::problem::Node;

/// One well on one day that was marked done.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Record {
    pub date: Date,
    pub well: String,
    /// The unit that was sent, counted from 1; `None` for a well outside the plan.
    pub unit: Option<usize>,
    pub planned: Option<Oil>,
    pub pumped: bool,
    /// The volume really pumped, if it is known.
    pub real: Option<Oil>,
}

impl Project {
    /// The last day on which the well is recorded as pumped.
    #[cfg(feature = "gui")]
    pub fn last_recorded(&self, well: &str) -> Option<Date> {
        let mut records = self.history.iter().rev();
        records.find(|record| record.pumped && record.well == well).map(|record| record.date)
    }

    /// The project on the next working day after `plan`'s.
    ///
    /// `pumped` lists the wells really emptied, by their nodes in the plan's field, each with its
    /// real volume if known. They need not be in the plan, and the plan may be stale.
    pub fn mark_done(&self, plan: &DayPlan, pumped: &[(Node, Option<Oil>)]) -> Self {
        let records = records(plan, pumped);
        let date = plan.scenario.date;
        let was_pumped =
            |name: &str| records.iter().any(|record| record.pumped && record.well == name);
        let field =
            after_pumping(&self.field, date, |node| was_pumped(&self.field.wells[node - 1].id));
        Self {
            field: Arc::new(field),
            date: self.calendar.next_working_day(date).unwrap_or(date),
            history: Arc::new(self.history.iter().cloned().chain(records).collect()),
            ..self.clone()
        }
    }
}

/// The plan's stops in order, then the wells pumped outside it.
fn records(plan: &DayPlan, pumped: &[(Node, Option<Oil>)]) -> Vec<Record> {
    let scenario = &plan.scenario;
    let mut left: BTreeMap<Node, Option<Oil>> = pumped.iter().copied().collect();
    left.retain(|node, _| (1..scenario.end()).contains(node));
    let record = |node: Node, unit, planned, outcome: Option<Option<Oil>>| Record {
        date: scenario.date,
        well: scenario.place(node).0.into(),
        unit,
        planned,
        pumped: outcome.is_some(),
        real: outcome.flatten(),
    };
    let mut records = Vec::new();
    for (route, unit) in plan.schedule.routes.iter().zip(1..) {
        for stop in &route.stops {
            records.push(record(stop.well, Some(unit), Some(stop.oil), left.remove(&stop.well)));
        }
    }
    records.extend(left.into_iter().map(|(node, real)| record(node, None, None, Some(real))));
    records
}
