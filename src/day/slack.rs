//! What a crew can do when it runs late, and how likely that is.

use super::mixture::Mixture;
use super::standing::Standing;
use super::{DayPlan, Task};
use crate::field::{Minutes, Oil};
use crate::problem::{END_SLACK, Node};

/// Leaving a stop out saves at least this, or it is not worth naming.
const WORTH_SAVING: Minutes = Minutes(1.0);

/// A stop that a crew may leave out.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Spare {
    pub well: Node,
    pub oil: Oil,
    pub saves: Minutes,
}

impl DayPlan {
    /// First the stop that costs least oil to drop, then the cheapest of those after it, and so on.
    /// None must be visited, and each brings the unit home sooner.
    pub fn spares(&self, unit: usize) -> Vec<Spare> {
        let standing = Standing::of(&self.scenario);
        let problem = self.scenario.rules_for(&standing);
        let vehicle = problem.vehicle(unit);
        let ahead = self.schedule.routes[unit].ahead().iter();
        let work = ahead.filter(|it| matches!(it.task, Task::Pump { .. } | Task::Unload));
        let mut places = vec![vehicle.start];
        places.extend(work.map(|activity| activity.spot.to).chain([vehicle.end]));
        let mut spares: Vec<Spare> = Vec::new();
        for &[before, well, after] in places.array_windows().rev() {
            let is_kept = || problem.is_required(well) || standing.pinned.contains_key(&well);
            if !self.scenario.is_well(well) || is_kept() {
                continue;
            }
            // A crew that is late has no waiting left to lose.
            let by_way_of = problem.drive(before, well) + problem.drive(well, after);
            let saves = Minutes(by_way_of + problem.operation(well) - problem.drive(before, after));
            let oil = problem.oil(well);
            let is_better =
                |later: &Spare| oil < later.oil || oil == later.oil && saves > later.saves;
            if saves >= WORTH_SAVING && spares.last().is_none_or(is_better) {
                spares.push(Spare { well, oil, saves });
            }
        }
        spares.reverse();
        spares
    }

    /// From the unit's start. Its break does not count against the shift.
    pub fn shift_end(&self, unit: usize) -> Minutes {
        self.scenario.fleet.unit(unit).shift + self.schedule.routes[unit].resting()
    }

    /// From 0 to 1: that the unit pumps every stop and is home within its shift.
    pub fn chance_in_time(&self, unit: usize) -> f64 {
        let due = self.shift_end(unit) + END_SLACK;
        self.return_of(unit).share_below(due.0)
    }

    /// The minutes of its shift that this tour should leave free, to be home in time with `chance`.
    pub fn reserve_for(&self, unit: usize, chance: f64) -> Minutes {
        Minutes(self.return_of(unit).quantile(chance)) - self.schedule.routes[unit].home()
    }

    /// When the unit is home, if the operation times ahead are independent and normal. A place
    /// that is not yet open holds an early unit back, and a planned wait takes up a delay.
    fn return_of(&self, unit: usize) -> Mixture {
        let (scenario, route) = (&self.scenario, &self.schedule.routes[unit]);
        let ahead = route.ahead();
        let mut time = Mixture::certain(ahead.first().map_or(route.home(), |first| first.begin).0);
        for (index, activity) in ahead.iter().enumerate() {
            let opens = scenario.hours(activity.spot.to).from.map(|at| at.since(route.start));
            let (not_before, variation) = match activity.task {
                Task::Wait => continue,
                Task::Pump { .. } => (opens, scenario.fleet.variation()),
                Task::Unload => (opens, 0.0),
                Task::Break if index > 0 && ahead[index - 1].task == Task::Wait => {
                    (Some(activity.begin), 0.0)
                }
                _ => (None, 0.0),
            };
            let minutes = activity.duration().0;
            if let Some(moment) = not_before {
                time.raise_to(moment.0);
            }
            time.add(minutes, variation * minutes);
        }
        time
    }
}
