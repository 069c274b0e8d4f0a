//! The few edits under which a plan, and what was proven of it, still holds.

use std::sync::Arc;

use crate::app::state::Drawn;
use crate::day::{DayPlan, Maker, Overrides, Scenario};
use crate::field::Fleet;
use crate::project::Project;

/// `plan`, which was current for `before`, as a plan for `project`.
pub fn carried_over(plan: &Arc<Drawn>, before: &Project, project: &Project) -> Option<Arc<Drawn>> {
    let (day, old) = (&plan.day, &plan.day.scenario);
    let is_same_day = project.date == before.date && Arc::ptr_eq(&project.field, &before.field);
    if !is_same_day || (project.fleet == before.fleet && project.overrides == before.overrides) {
        return None;
    }
    let now = project.inputs_on(project.date);
    if !allows_the_same(old, &now.fleet) || !only_narrows(day, &now.overrides) {
        return None;
    }
    // A locked tour no longer counts as the longest.
    let is_reranked = old.fleet.even && now.overrides.locked != old.overrides.locked;
    let unproven = Maker { time_proven: false, could_save: None, ..day.maker };
    let maker = if is_reranked { unproven } else { day.maker };
    let scenario = Scenario { fleet: now.fleet, overrides: now.overrides, ..old.clone() };
    Some(Drawn::new(DayPlan::new(scenario, &day.schedule.tours(), maker).ok()?, Some(plan)))
}

/// The variation of operation times decides no plan, nor does the start where no rule goes by the clock.
fn allows_the_same(Scenario { field, fleet, overrides, .. }: &Scenario, now: &Fleet) -> bool {
    let goes_by_the_clock = fleet.each().any(|unit| unit.meal.is_some())
        || field.wells.iter().any(|well| well.hours.is_limited())
        || field.stations.iter().any(|station| station.hours.is_limited())
        || overrides.progress.is_some();
    let start = if goes_by_the_clock { fleet.start } else { now.start };
    *now == Fleet { start, variation_pct: now.variation_pct, ..fleet.clone() }
}

/// Whether `now` adds nothing but pins and locks that the plan obeys. A bound on more plans
/// holds for fewer.
fn only_narrows(day: &DayPlan, now: &Overrides) -> bool {
    let (old, tours) = (&day.scenario.overrides, day.named_tours());
    let mut obeyed = now.clone();
    obeyed.follow(&tours);
    obeyed == *now
        && old.pinned.iter().all(|(well, unit)| now.pinned.get(well) == Some(unit))
        && old.locked.iter().all(|(unit, tour)| now.locked.get(unit) == Some(tour))
        && Overrides { pinned: old.pinned.clone(), locked: old.locked.clone(), ..now.clone() }
            == **old
}
