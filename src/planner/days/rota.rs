//! Tours for every day, and what each well holds and how long it waits under them.

use std::sync::Arc;

use super::horizon::{Day, Horizon};
use super::tank::Night;
use crate::day::Scenario;
use crate::field::Oil;
use crate::field::stock::after_pumping;
use crate::problem::{Liquid, Node, Plan, Problem, Site, Tour};

#[derive(Clone)]
pub struct Rota<'a> {
    pub horizon: &'a Horizon<'a>,
    /// For each day, one for each unit.
    tours: Vec<Vec<Tour>>,
    /// For each node, its days in order.
    visits: Vec<Vec<Day>>,
}

/// One unit's day.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Shift {
    pub day: Day,
    pub unit: usize,
}

/// The time from one visit of a well to its next.
#[derive(Clone, Copy, Debug)]
pub struct Wait {
    pub since: Night,
    /// `None` if the next visit is beyond the horizon.
    pub until: Option<Day>,
}

impl<'a> Rota<'a> {
    pub fn empty(horizon: &'a Horizon<'a>) -> Self {
        let tours = vec![vec![Tour::new(); horizon.scenario.fleet.units]; horizon.count()];
        let mut rota = Self { horizon, tours, visits: vec![Vec::new(); horizon.wells().end] };
        horizon.settled.iter().for_each(|&well| rota.note(well, 0));
        rota
    }

    /// Every well on every day that it is open, whatever the time. No rota is less late, or has
    /// more oil.
    pub fn boundless(horizon: &'a Horizon<'a>) -> Self {
        let mut rota = Self::empty(horizon);
        for day in 0..horizon.count() {
            let open = horizon.wells().filter(|&well| horizon.workday(day).is_open(well));
            open.for_each(|well| rota.note(well, day));
        }
        rota
    }

    pub fn tours(&self, day: Day) -> &[Tour] {
        &self.tours[day]
    }

    #[inline]
    pub fn tour(&self, shift: Shift) -> &Tour {
        &self.tours[shift.day][shift.unit]
    }

    #[inline]
    pub fn visits(&self, well: Node) -> &[Day] {
        &self.visits[well]
    }

    #[inline]
    pub fn is_visited(&self, well: Node, day: Day) -> bool {
        self.visits[well].binary_search(&day).is_ok()
    }

    /// The shift that pumps the well on `day`, and how many stops come first.
    pub fn find(&self, well: Node, day: Day) -> Option<(Shift, usize)> {
        self.tours[day].iter().enumerate().find_map(|(unit, tour)| {
            Some((Shift { day, unit }, tour.iter().position(|&other| other == well)?))
        })
    }

    /// Gives back the tours that the day had.
    pub fn set(&mut self, day: Day, mut tours: Vec<Tour>) -> Vec<Tour> {
        tours.resize(tours.len().max(self.horizon.scenario.fleet.units), Tour::new());
        let before = std::mem::take(&mut self.tours[day]);
        before.iter().flatten().for_each(|&well| self.forget(well, day));
        tours.iter().flatten().for_each(|&well| self.note(well, day));
        self.tours[day] = tours;
        before
    }

    pub fn insert(&mut self, shift: Shift, at: usize, well: Node) {
        self.tours[shift.day][shift.unit].insert(at, well);
        self.note(well, shift.day);
    }

    pub fn remove(&mut self, shift: Shift, at: usize) -> Node {
        let well = self.tours[shift.day][shift.unit].remove(at);
        self.forget(well, shift.day);
        well
    }

    fn note(&mut self, well: Node, day: Day) {
        if let Err(at) = self.visits[well].binary_search(&day) {
            self.visits[well].insert(at, day);
        }
    }

    fn forget(&mut self, well: Node, day: Day) {
        if let Ok(at) = self.visits[well].binary_search(&day) {
            self.visits[well].remove(at);
        }
    }

    /// The wait that a visit on `day` cuts in two.
    #[inline]
    pub fn wait_over(&self, well: Node, day: Day) -> Wait {
        let visits = &self.visits[well];
        let (before, after) = visits.split_at(visits.partition_point(|&other| other < day));
        let emptied = self.horizon.tank(well).emptied;
        Wait {
            since: before.last().map_or(emptied, |&other| self.horizon.night(other)),
            until: after.iter().copied().find(|&other| other > day),
        }
    }

    /// From before the first day to beyond the last.
    pub fn waits(&self, well: Node) -> impl Iterator<Item = Wait> {
        let visits = self.visits[well].iter().copied();
        let nights = visits.clone().map(|day| self.horizon.night(day));
        let starts = std::iter::once(self.horizon.tank(well).emptied).chain(nights);
        starts.zip(visits.map(Some).chain([None])).map(|(since, until)| Wait { since, until })
    }

    /// What the well holds on `day`.
    pub fn held(&self, well: Node, day: Day) -> Oil {
        let since = self.wait_over(well, day).since;
        Oil::from_ticks(self.horizon.tank(well).held(since, self.horizon.night(day)))
    }

    /// The days overdue that a visit on `day` prevents, if another can be made on day `unplanned`.
    pub fn lateness_saved(&self, well: Node, day: Day, unplanned: Day) -> i64 {
        let (tank, now) = (self.horizon.tank(well), self.horizon.night(day));
        let Wait { since, until } = self.wait_over(well, day);
        let next = self.horizon.night(until.unwrap_or(unplanned));
        tank.lateness(since, next) - tank.lateness(since, now) - tank.lateness(now, next)
    }

    pub fn oil(&self) -> Oil {
        let of_well = |well: Node| self.visits[well].iter().map(move |&day| self.held(well, day));
        self.horizon.wells().flat_map(of_well).sum()
    }

    /// What stands in the wells on the evening of the last day, but for those marked to skip.
    pub fn left_oil(&self) -> Oil {
        let last = self.horizon.count() - 1;
        let is_left =
            |&well: &Node| !self.horizon.is_excluded(well) && !self.is_visited(well, last);
        self.horizon.wells().filter(is_left).map(|well| self.held(well, last)).sum()
    }

    /// Each day's, with the field as the days before it leave it.
    pub fn scenarios(&self) -> impl Iterator<Item = Scenario> {
        let mut field = Arc::clone(&self.horizon.scenario.field);
        self.horizon.dates.iter().enumerate().map(move |(day, &date)| {
            let scenario = self.horizon.scenario_on(day, &field);
            field = Arc::new(after_pumping(&field, date, |well| self.is_visited(well, day)));
            scenario
        })
    }

    /// The day's own problem, after the days before it.
    pub fn problem(&self, day: Day) -> Problem {
        self.with_liquids(day, self.horizon.wells())
            .with_sites(|well, site| Site { oil: self.held(well, day), ..site })
    }

    /// The day's rules, with what these `wells` would put in a tank.
    pub fn with_liquids(&self, day: Day, wells: impl Iterator<Item = Node>) -> Problem {
        let workday = self.horizon.workday(day);
        if !workday.has_tanks() {
            return workday.problem.clone();
        }
        let mut rules = workday.problem.rules();
        for well in wells {
            let liquid = self.horizon.well(well).liquid_with(self.held(well, day));
            rules.terms[well - 1].liquid = Liquid(liquid.0);
        }
        workday.problem.with_rules(rules)
    }

    /// Whether every day passes the check. A well that has waited longer may no longer fit a tank.
    pub fn fits(&self) -> bool {
        (0..self.horizon.count()).all(|day| {
            let wells = self.tours[day].iter().flatten().copied();
            Plan::checked(&self.with_liquids(day, wells), &self.tours[day]).is_ok()
        })
    }

    /// Leaves out the day's stops that a change to an earlier day has left with no purpose.
    pub fn drop_empty_stops(&mut self, day: Day) {
        let (horizon, count) = (self.horizon, self.horizon.count());
        let has_purpose = |&well: &Node| {
            self.held(well, day) > Oil::ZERO
                || horizon.workday(day).problem.is_required(well)
                || self.lateness_saved(well, day, count) > 0
        };
        let shorter = |tour: &Tour| tour.iter().copied().filter(has_purpose).collect();
        let tours: Vec<Tour> = self.tours[day].iter().map(shorter).collect();
        // Without the triangle inequality, a tour with fewer stops may take longer.
        if tours != self.tours[day] && Plan::checked(&self.problem(day), &tours).is_ok() {
            self.set(day, tours);
        }
    }
}
