//! The few edits under which a plan, and what was proven of it, still holds.

use std::sync::Arc;

use super::Project;
use crate::day::{DayPlan, Maker, Overrides, Scenario};
use crate::field::Fleet;

impl Project {
    /// `day`, which was current for `before`, as a plan for this project.
    pub fn carried_over(&self, day: &DayPlan, before: &Self) -> Option<DayPlan> {
        let old = &day.scenario;
        let is_same_day = self.date == before.date && Arc::ptr_eq(&self.field, &before.field);
        if !is_same_day || (self.fleet == before.fleet && self.overrides == before.overrides) {
            return None;
        }
        let now = self.inputs_on(self.date);
        if !allows_the_same(old, &now.fleet) || !only_narrows(day, &now.overrides) {
            return None;
        }
        // A locked tour no longer counts as the longest.
        let is_reranked = old.fleet.even && now.overrides.locked != old.overrides.locked;
        let unproven = Maker { time_proven: false, could_save: None, ..day.maker };
        let maker = if is_reranked { unproven } else { day.maker };
        let scenario = Scenario { fleet: now.fleet, overrides: now.overrides, ..old.clone() };
        DayPlan::new(scenario, &day.schedule.tours(), maker).ok()
    }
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
