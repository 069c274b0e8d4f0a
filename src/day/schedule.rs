//! Tours worked out in full: times, distances, and why the other wells are left.

use serde::Serialize;
use tr::tr;

use super::Scenario;
use crate::field::{Metres, Minutes, Oil, Visit};
use crate::problem::{Node, Problem, Score, Tour, Violation, judge};
use crate::travel::Leg;

#[derive(Clone, Debug, PartialEq)]
pub struct Schedule {
    /// One for each unit of the fleet, with no stops for one that stays home.
    pub routes: Vec<Route>,
    /// Every well that is not pumped, in the field's order.
    pub skipped: Vec<(Node, SkipReason)>,
    pub oil: Oil,
    /// Rules that a hand-made plan breaks. A solver's plan has none.
    pub violations: Vec<Violation>,
}

#[derive(Clone, Debug, Default, PartialEq)]
pub struct Route {
    pub stops: Vec<Stop>,
    /// From the last stop to the end.
    pub way_back: Leg,
}

/// Times count from the start of the shift.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Stop {
    pub well: Node,
    /// From the stop before, or the depot.
    pub leg: Leg,
    pub arrive: Minutes,
    pub leave: Minutes,
    pub oil: Oil,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Serialize)]
#[serde(rename_all = "kebab-case")]
pub enum SkipReason {
    Excluded,
    NoOil,
    NoRoad,
    TooFar,
    NotChosen,
}

impl Schedule {
    /// Runs the check. Tours that only break a rule are kept, with their violations.
    pub fn of(scenario: &Scenario, tours: &[Tour]) -> Result<Self, Violation> {
        let problem = scenario.problem();
        let (score, violations) = judge(&problem, tours);
        if let Some(&fault) = violations.iter().find(|violation| violation.is_malformed()) {
            return Err(fault);
        }
        let listed = tours.iter().rposition(|tour| !tour.is_empty()).map_or(0, |last| last + 1);
        if listed > problem.units() {
            return Err(Violation::TooManyUnits { working: listed });
        }
        let mut routes: Vec<Route> =
            tours.iter().map(|tour| Route::of(scenario, &problem, tour)).collect();
        routes.resize_with(problem.units(), Route::default);
        let mut pumped = vec![false; problem.end()];
        tours.iter().flatten().for_each(|&well| pumped[well] = true);
        let left = problem.wells().filter(|&well| !pumped[well]);
        Ok(Self {
            routes,
            skipped: left.map(|well| (well, SkipReason::of(&problem, well))).collect(),
            oil: score.oil + scenario.field.free_oil(),
            violations,
        })
    }

    /// One for each unit.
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

    /// By how much a unit, counted from 0, passes the shift.
    pub fn overtime(&self, unit: usize) -> Option<Minutes> {
        self.violations.iter().find_map(|violation| match *violation {
            Violation::Overtime { tour, by } if tour == unit => Some(by),
            _ => None,
        })
    }
}

impl Route {
    fn of(scenario: &Scenario, problem: &Problem, tour: &[Node]) -> Self {
        let leg =
            |from, to| scenario.travel.leg(from, to).expect("the check found a road to every stop");
        let mut route = Self::default();
        let (mut at, mut leave) = (0, Minutes(0.0));
        for &well in tour {
            let leg = leg(at, well);
            let arrive = leave + leg.time;
            (at, leave) = (well, arrive + Minutes(problem.operation(well)));
            route.stops.push(Stop { well, leg, arrive, leave, oil: problem.oil(well) });
        }
        if !tour.is_empty() {
            route.way_back = leg(at, problem.end());
        }
        route
    }

    pub fn tour(&self) -> Tour {
        self.stops.iter().map(|stop| stop.well).collect()
    }

    pub fn oil(&self) -> Oil {
        self.stops.iter().map(|stop| stop.oil).sum()
    }

    pub fn total(&self) -> Minutes {
        self.stops.last().map_or(Minutes(0.0), |last| last.leave + self.way_back.time)
    }

    pub fn driving(&self) -> Minutes {
        self.stops.iter().map(|stop| stop.leg.time).sum::<Minutes>() + self.way_back.time
    }

    pub fn pumping(&self) -> Minutes {
        self.stops.iter().map(|stop| stop.leave - stop.arrive).sum()
    }

    pub fn length(&self) -> Metres {
        self.stops.iter().map(|stop| stop.leg.length).sum::<Metres>() + self.way_back.length
    }
}

impl SkipReason {
    fn of(problem: &Problem, well: Node) -> Self {
        if problem.visit(well) == Visit::Skip {
            Self::Excluded
        } else if !problem.has_road(well) {
            Self::NoRoad
        } else if !problem.is_wanted(well) {
            Self::NoOil
        } else if problem.tour_time(&[well]).0 > problem.limit() {
            Self::TooFar
        } else {
            Self::NotChosen
        }
    }

    /// A few words for a table or a tooltip.
    pub fn describe(self) -> String {
        match self {
            Self::Excluded => tr!("Marked to skip"),
            Self::NoOil => tr!("No oil to pump"),
            Self::NoRoad => tr!("No road reaches it"),
            Self::TooFar => tr!("Too far for one shift"),
            Self::NotChosen => tr!("Others use the time better"),
        }
    }
}

impl Violation {
    pub fn describe(self, scenario: &Scenario) -> String {
        let name = |well: Node| scenario.place(well).0;
        match self {
            Self::NotAWell(_) => tr!("A stop is not a well of this field."),
            Self::PumpedTwice(well) => tr!("{well} is pumped twice.", well = name(well)),
            Self::NoRoad(well) => tr!("No road reaches {well}.", well = name(well)),
            Self::TooManyUnits { working } => {
                tr!(
                    "{working} units work, but the fleet has {units}.",
                    working,
                    units = scenario.fleet.units
                )
            }
            Self::Overtime { tour, by } => {
                tr!(
                    "Unit {unit} works {time} of overtime.",
                    unit = tour + 1,
                    time = by.at_least_a_minute()
                )
            }
            Self::SkippedWellPumped(well) => {
                tr!("{well} is marked to skip, but is pumped.", well = name(well))
            }
            Self::RequiredWellMissed(well) => {
                tr!("{well} must be visited, but is not.", well = name(well))
            }
            #[allow(unreachable_patterns)]
            other => format!("{other:?}"),
        }
    }
}
