//! A plan for a field: its schedule, and who made it.

use jiff::civil::Date;
use serde::{Deserialize, Serialize};

use super::standing::Standing;
use super::{Method, ModelStats, Scenario, Schedule, Stop};
use crate::field::{Minutes, Oil};
use crate::problem::{Node, Timetable, Tour, Violation, in_usual_order};

/// All that is needed to show, export or save one day.
#[derive(Clone, Debug)]
pub struct DayPlan {
    pub scenario: Scenario,
    pub schedule: Schedule,
    pub maker: Maker,
    pub warnings: Vec<String>,
}

/// The run behind a plan, and what it proved.
#[derive(Clone, Copy, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Maker {
    pub method: Method,
    pub seconds: f64,
    /// No plan has more oil that breaks no rule and stops only at wells with oil or a mark.
    pub oil_bound: Oil,
    pub time_proven: bool,
    /// The most that a plan with as much oil could be quicker, if the run came to know that.
    #[serde(skip)]
    pub could_save: Option<Minutes>,
    pub model: Option<ModelStats>,
    /// The planner has changed the tours since.
    pub edited: bool,
    /// The first and the last of the days that were planned together with this one.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub week: Option<[Date; 2]>,
}

impl DayPlan {
    /// Checks `tours` against `scenario`.
    pub fn new(scenario: Scenario, tours: &[Tour], maker: Maker) -> Result<Self, Violation> {
        let schedule = Schedule::of(&scenario, tours)?;
        Ok(Self { scenario, schedule, maker, warnings: Vec::new() })
    }

    /// A solver's tours for [`Scenario::problem`], in their usual order, beside the locked ones.
    /// `maker` leaves out the settled oil, as the solvers do.
    pub fn solved(scenario: Scenario, tours: &[Tour], maker: Maker) -> Self {
        let settled = scenario.settled_oil();
        let maker = Maker {
            oil_bound: maker.oil_bound + settled,
            model: maker.model.map(|model| model.with_free_oil(settled)),
            ..maker
        };
        let mut tours = in_usual_order(&scenario.problem(), tours);
        tours.resize(scenario.fleet.units, Tour::new());
        for (tour, unit) in tours.iter_mut().zip(Standing::of(&scenario).units) {
            tour.extend(unit.locked.unwrap_or_default());
        }
        Self::new(scenario, &tours, maker).expect("a solver's plan has passed the check")
    }

    /// The same day with the planner's own tours, which may break rules.
    pub fn edited(&self, tours: &[Tour]) -> Result<Self, Violation> {
        Self::new(
            self.scenario.clone(),
            tours,
            Maker { edited: true, time_proven: false, ..self.maker },
        )
    }

    /// Where in a unit's tour, taken without `well`, that well breaks the fewest rules and adds
    /// the least time. It is never before a stop that is done.
    pub fn cheapest_place(&self, well: Node, unit: usize) -> usize {
        let problem = self.scenario.rules_for(&Standing::of(&self.scenario));
        let stops = || self.schedule.routes[unit].stops.iter().filter(|stop| stop.well != well);
        let ahead: Tour = stops().filter(|stop| !stop.done).map(|stop| stop.well).collect();
        let cost = |at: usize| {
            let tour = [&ahead[..at], &[well], &ahead[at..]].concat();
            let table = Timetable::of(&problem, unit, &tour);
            (table.violations.len(), table.total.0, at)
        };
        let costs = (0..=ahead.len()).map(cost);
        let cheapest = costs.min_by(|a, b| a.0.cmp(&b.0).then(a.1.total_cmp(&b.1)));
        stops().count() - ahead.len() + cheapest.map_or(0, |(.., at)| at)
    }

    /// The names of each unit's wells, in order.
    pub fn named_tours(&self) -> Vec<Vec<String>> {
        let name = |stop: &Stop| self.scenario.place(stop.well).0.to_owned();
        self.schedule.routes.iter().map(|route| route.stops.iter().map(name).collect()).collect()
    }

    /// Whether the well had been pumped when the rest of the day was planned.
    pub fn has_pumped(&self, well: &str) -> bool {
        let mut stops = self.schedule.routes.iter().flat_map(|route| &route.stops);
        stops.any(|stop| stop.done && self.scenario.place(stop.well).0 == well)
    }

    /// The wells that have become urgent since `sent`, too late to change this plan.
    pub fn urgent_too_late<'a>(&'a self, sent: &'a Self) -> impl Iterator<Item = &'a String> {
        let newly = self.scenario.overrides.urgent.difference(&sent.scenario.overrides.urgent);
        newly.filter(|well| self.has_pumped(well))
    }
}
