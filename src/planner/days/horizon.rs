//! The days to plan and the wells over them: what stays the same while plans change.

use std::sync::Arc;

use jiff::civil::Date;

use super::tank::{Night, Tank};
use super::workday::Workday;
use super::{DaysError, MOST_DAYS};
use crate::day::{DayPlan, Maker, Scenario, SkipReason};
use crate::field::stock::mark_after_pumping;
use crate::field::{Calendar, Field, Visit, Well};
use crate::problem::{Node, Site};

/// A working day, counted from 0.
pub type Day = usize;

pub struct Horizon<'a> {
    pub scenario: &'a Scenario,
    pub dates: Vec<Date>,
    /// The wells that the first day pumps whatever is planned: stops done, and locked tours.
    pub settled: Vec<Node>,
    /// One for each day, and one for the first working day after them.
    nights: Vec<Night>,
    tanks: Vec<Tank>,
    /// One for each day.
    workdays: Vec<Arc<Workday>>,
}

impl<'a> Horizon<'a> {
    pub fn new(
        scenario: &'a Scenario,
        calendar: &Calendar,
        count: usize,
    ) -> Result<Self, DaysError> {
        if !(1..=MOST_DAYS).contains(&count) {
            return Err(DaysError::Count(count));
        }
        let mut dates: Vec<Date> = calendar.working_days(scenario.date).take(count + 1).collect();
        let next = dates.pop().filter(|_| dates.len() == count).ok_or(DaysError::NoWorkingDays)?;
        Ok(Self::over(scenario, dates, next))
    }

    /// `next` is the first working day after `dates`.
    pub fn over(scenario: &'a Scenario, dates: Vec<Date>, next: Date) -> Self {
        let night = |&date: &Date| (date - dates[0]).get_days().into();
        let nights = dates.iter().chain([&next]).map(night).collect();
        let tanks = scenario.field.wells.iter().map(|well| Tank::of(well, dates[0])).collect();
        let mut horizon =
            Self { scenario, dates, settled: Vec::new(), nights, tanks, workdays: Vec::new() };
        horizon.settled = settled(horizon.scenario_on(0, &scenario.field));
        for day in 0..horizon.count() {
            horizon.workdays.push(horizon.make_workday(day));
        }
        horizon
    }

    /// A must-visit well that does not refill is pumped on the first day, and then loses its mark.
    fn make_workday(&self, day: Day) -> Arc<Workday> {
        let field = &self.scenario.field;
        let mut problem = self.scenario_on(day, field).problem();
        if day > 0 {
            problem = problem.with_sites(|well, site| Site {
                visit: mark_after_pumping(self.well(well)),
                ..site
            });
        }
        let vehicles = problem.vehicles();
        let is_alike = |other: &&Arc<Workday>| {
            other.crews.iter().map(|crew| &crew.vehicle).eq(&vehicles)
                && problem.wells().all(|well| other.problem.visit(well) == problem.visit(well))
                && other.problem.ranking() == problem.ranking()
        };
        let alike = self.workdays.iter().rfind(is_alike).cloned();
        alike.unwrap_or_else(|| Arc::new(Workday::new(&problem, &field.wells)))
    }

    /// What the planner has fixed for the scenario's date holds on no other.
    pub fn scenario_on(&self, day: Day, field: &Arc<Field>) -> Scenario {
        let (date, first) = (self.dates[day], self.scenario);
        let overrides = if date == first.date { first.overrides.clone() } else { Arc::default() };
        Scenario { field: Arc::clone(field), date, overrides, ..first.clone() }
    }

    pub fn count(&self) -> usize {
        self.dates.len()
    }

    /// `day` may be one past the last.
    #[inline]
    pub fn night(&self, day: Day) -> Night {
        self.nights[day]
    }

    pub fn wells(&self) -> std::ops::Range<Node> {
        1..self.scenario.end()
    }

    pub fn well(&self, well: Node) -> &Well {
        &self.scenario.field.wells[well - 1]
    }

    #[inline]
    pub fn tank(&self, well: Node) -> &Tank {
        &self.tanks[well - 1]
    }

    #[inline]
    pub fn workday(&self, day: Day) -> &Workday {
        &self.workdays[day]
    }

    pub fn is_ever_open(&self, well: Node) -> bool {
        self.workdays.iter().any(|workday| workday.is_open(well))
    }

    pub fn is_excluded(&self, well: Node) -> bool {
        self.well(well).visit == Visit::Skip
    }
}

fn settled(scenario: Scenario) -> Vec<Node> {
    if scenario.overrides == Arc::default() {
        return Vec::new();
    }
    let schedule = DayPlan::solved(scenario, &[], Maker::default()).schedule;
    let stops = schedule.routes.iter().flat_map(|route| &route.stops).map(|stop| stop.well);
    let outside = schedule.skipped.iter().filter(|&&(_, why)| why == SkipReason::PumpedAlready);
    stops.chain(outside.map(|&(well, _)| well)).collect()
}
