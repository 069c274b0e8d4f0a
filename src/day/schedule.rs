//! Tours worked out in full: times, distances, and why the other wells are left.

use super::standing::Standing;
use super::{Activity, Route, Scenario, SkipReason, Task};
use crate::field::{Metres, Minutes, Oil};
use crate::problem::{
    Duty, END_SLACK, Node, Obstacles, Problem, Score, Timetable, Tour, Violation, judge,
};

#[derive(Clone, Debug, PartialEq)]
pub struct Schedule {
    /// One for each unit of the fleet, with no activities for one that stays home.
    pub routes: Vec<Route>,
    /// Every well that is not pumped, in the field's order.
    pub skipped: Vec<(Node, SkipReason)>,
    pub oil: Oil,
    /// Rules that the plan breaks. A solver's plan has only those that were beyond its choice: of
    /// a locked tour, of a unit that cannot be home in time, or a must-visit well given up.
    pub violations: Vec<Violation>,
}

impl Schedule {
    /// Runs the check. Tours that only break a rule are kept, with their violations. What is done
    /// stays done, whether `tours` list it or not.
    pub fn of(scenario: &Scenario, tours: &[Tour]) -> Result<Self, Violation> {
        let standing = Standing::of(scenario);
        let problem = scenario.rules_for(&standing);
        let open = |tour: &Tour| tour.iter().copied().filter(|&w| standing.is_open(w)).collect();
        let mut tours: Vec<Tour> = tours.iter().map(open).collect();
        let (_, mut violations) = judge(&problem, &tours);
        if let Some(&fault) = violations.iter().find(|violation| violation.is_malformed()) {
            return Err(fault);
        }
        let listed = tours.iter().rposition(|tour| !tour.is_empty()).map_or(0, |last| last + 1);
        if listed > problem.units() {
            return Err(Violation::TooManyUnits { working: listed });
        }
        tours.resize(problem.units(), Tour::new());
        let route = |(unit, tour): (usize, &Tour)| {
            let activities = activities(scenario, &standing, &problem, unit, tour);
            Route::of(scenario, &standing, unit, activities)
        };
        let routes: Vec<Route> = tours.iter().enumerate().map(route).collect();
        for (unit, route) in routes.iter().enumerate() {
            // The check sees only what is left of the day, and this unit is back already.
            let by = route.total() - scenario.fleet.unit(unit).shift;
            if route.ahead().is_empty() && standing.units[unit].is_home() && by > END_SLACK {
                violations.push(Violation::Overtime { tour: unit, by });
            }
        }
        let mut pumped = vec![false; problem.end()];
        routes.iter().flat_map(|route| &route.stops).for_each(|stop| pumped[stop.well] = true);
        let obstacles = Obstacles::of(&problem);
        let left = problem.wells().filter(|&well| !pumped[well]);
        let why = |well| (well, SkipReason::of(&problem, &standing, &obstacles, well));
        Ok(Self {
            skipped: left.map(why).collect(),
            oil: routes.iter().map(Route::oil).sum::<Oil>() + scenario.field.free_oil(),
            routes,
            violations,
        })
    }

    /// One for each unit, with the stops that are done.
    pub fn tours(&self) -> Vec<Tour> {
        self.routes.iter().map(Route::tour).collect()
    }

    pub fn total(&self) -> Minutes {
        self.routes.iter().map(Route::total).sum()
    }

    pub fn score(&self) -> Score {
        Score { oil: self.oil, time: self.total() }
    }

    pub fn length(&self) -> Metres {
        self.routes.iter().map(Route::length).sum()
    }

    pub fn stop_count(&self) -> usize {
        self.routes.iter().map(|route| route.stops.len()).sum()
    }

    /// Of the stops that were done when the rest of the day was planned.
    pub fn oil_done(&self) -> Oil {
        let stops = self.routes.iter().flat_map(|route| &route.stops);
        stops.filter(|stop| stop.done).map(|stop| stop.oil).sum()
    }

    /// By how much a unit, counted from 0, passes the shift.
    pub fn overtime(&self, unit: usize) -> Option<Minutes> {
        self.violations.iter().find_map(|violation| match *violation {
            Violation::Overtime { tour, by } if tour == unit => Some(by),
            _ => None,
        })
    }
}

/// A unit's past, and then `tour`.
fn activities(
    scenario: &Scenario,
    standing: &Standing,
    problem: &Problem,
    index: usize,
    tour: &[Node],
) -> Vec<Activity> {
    let unit = &standing.units[index];
    let mut diary = unit.diary.clone();
    if tour.is_empty() && unit.is_home() {
        let last_drive = diary.activities.iter().rposition(Activity::is_drive);
        diary.activities.truncate(last_drive.map_or(0, |last| last + 1));
        return diary.activities;
    }
    let table = if unit.works {
        Timetable::of(problem, index, tour)
    } else {
        // One that is out of service still has to get home.
        let mut rules = problem.rules();
        rules.vehicles[index].duty = Duty::Out;
        Timetable::of(&problem.with_rules(rules), index, tour)
    };
    let pump = |well, latest_start| Task::Pump { oil: problem.oil(well), latest_start };
    diary.follow(&table, unit.end, &scenario.travel, pump);
    diary.activities
}
