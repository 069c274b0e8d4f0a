//! The price of insisting on one well.

use std::collections::BTreeSet;
use std::sync::Arc;

use crate::day::{DayPlan, Scenario};
use crate::field::{Oil, Visit};
use crate::planner::plan_day;
use crate::problem::{Node, Tour};
use crate::solve::{Options, SolveError};
use crate::support::Budget;

#[derive(Clone, Debug)]
pub struct WhatIf {
    /// For the field with the well marked must-visit.
    pub plan: DayPlan,
    /// Negative where the earlier plan was not the best.
    pub oil_lost: Oil,
    /// Wells of the earlier plan that this one leaves out.
    pub displaced: Vec<Node>,
    /// The other wells that only this plan visits.
    pub added: Vec<Node>,
}

/// The scenario of `plan` with `well` marked must-visit.
fn insisting(plan: &DayPlan, well: Node) -> Scenario {
    let mut scenario = plan.scenario.clone();
    Arc::make_mut(&mut scenario.field).wells[well - 1].visit = Visit::Must;
    if let Some(progress) = &mut Arc::make_mut(&mut scenario.overrides).progress {
        progress.given_up.remove(plan.scenario.place(well).0);
    }
    scenario
}

/// Plans the day again, from `plan`, with `well` as a must-visit. `sink` hears of each better answer.
pub fn what_if(
    plan: &DayPlan,
    well: Node,
    options: &Options,
    budget: &Budget,
    sink: &(dyn Fn(WhatIf) + Sync),
) -> Result<WhatIf, SolveError> {
    let before = plan.schedule.tours();
    let wells = |tours: &[Tour]| tours.iter().flatten().copied().collect::<BTreeSet<Node>>();
    let against_before = |other: DayPlan| {
        let (old, new) = (wells(&before), wells(&other.schedule.tours()));
        WhatIf {
            oil_lost: plan.schedule.oil - other.schedule.oil,
            displaced: old.difference(&new).copied().collect(),
            added: new.difference(&old).copied().filter(|&added| added != well).collect(),
            plan: other,
        }
    };
    let options = Options { start: before.clone(), known_bound: None, ..options.clone() };
    plan_day(&insisting(plan, well), &options, budget, &|other| sink(against_before(other)))
        .map(against_before)
}
