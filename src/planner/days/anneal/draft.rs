//! A rota that is being changed: its tally, its tours' times, and the way back.

use super::super::objective::{Objective, Tally};
use super::super::rota::{Rota, Shift};
use super::super::workday::Crew;
use crate::problem::{END_SLACK, Node, Problem, Timetable, Tour, Window};

pub struct Draft<'a> {
    pub rota: Rota<'a>,
    pub objective: &'a Objective<'a>,
    pub tally: Tally,
    /// Driving and pumping, for each day and unit. Rules may add to it, but never take away.
    minutes: Vec<Vec<f64>>,
    /// The shifts changed since the last commit, as they were, and the tally then.
    journal: Vec<(Shift, Tour, f64)>,
    committed: Tally,
    /// Later shifts that now find more in a well, where tanks matter.
    fuller: Vec<Shift>,
}

/// Where a well could go in a tour.
#[derive(Clone, Copy)]
pub struct Place {
    pub at: usize,
    /// What the tour's driving and pumping grow by.
    pub minutes: f64,
}

impl<'a> Draft<'a> {
    pub fn new(rota: Rota<'a>, objective: &'a Objective<'a>) -> Self {
        let (tally, horizon) = (objective.tally(&rota), rota.horizon);
        let (minutes, journal, fuller) = (Vec::new(), Vec::new(), Vec::new());
        let mut draft = Self { rota, objective, tally, minutes, journal, committed: tally, fuller };
        let units = || 0..horizon.scenario.fleet.units;
        let of_day = |day| units().map(|unit| draft.measure(Shift { day, unit })).collect();
        draft.minutes = (0..horizon.count()).map(of_day).collect();
        draft
    }

    #[inline]
    pub fn problem(&self, shift: Shift) -> &'a Problem {
        &self.rota.horizon.workday(shift.day).problem
    }

    #[inline]
    pub fn crew(&self, shift: Shift) -> &'a Crew {
        &self.rota.horizon.workday(shift.day).crews[shift.unit]
    }

    fn measure(&self, shift: Shift) -> f64 {
        let (problem, vehicle) = (self.problem(shift), &self.crew(shift).vehicle);
        let tour = self.rota.tour(shift);
        let Some(&last) = tour.last() else { return 0.0 };
        let legs = std::iter::once(&vehicle.start).chain(tour).zip(tour);
        let out: f64 =
            legs.map(|(&from, &to)| problem.drive(from, to) + problem.operation(to)).sum();
        out + problem.drive(last, vehicle.end)
    }

    /// The minutes that are left. Half the slack is kept back, as sums here run in another order.
    #[inline]
    pub fn room(&self, shift: Shift) -> f64 {
        self.crew(shift).vehicle.shift.0 + END_SLACK.0 / 2.0 - self.minutes[shift.day][shift.unit]
    }

    /// Whether the shift may take the well, if it has the time.
    #[inline]
    pub fn may_take(&self, shift: Shift, well: Node) -> bool {
        self.rota.horizon.workday(shift.day).is_open(well)
            && !self.rota.is_visited(well, shift.day)
            && self.crew(shift).vehicle.may_pump(well)
    }

    /// The place with the least detour, if the shift has room for it.
    #[inline]
    pub fn place(&self, shift: Shift, well: Node) -> Option<Place> {
        let (problem, crew, tour) = (self.problem(shift), self.crew(shift), self.rota.tour(shift));
        let (operation, vehicle) = (problem.operation(well), &crew.vehicle);
        let hours = |node| if crew.is_plain { Window::ALWAYS } else { problem.hours(node) };
        let Window { opens, closes } = hours(well);
        let (mut best, mut least) = (None, f64::INFINITY);
        // The clock knows no break and no station, so it rules out only places that are too late.
        let (mut from, mut clock) = (vehicle.start, vehicle.leaves.0);
        for (at, &to) in tour.iter().chain([&vehicle.end]).enumerate() {
            let direct = if tour.is_empty() { 0.0 } else { problem.drive(from, to) };
            let way_in = problem.drive(from, well);
            let detour = way_in + problem.drive(well, to) - direct;
            let mut cost = detour;
            if !crew.is_plain {
                let start = opens.0.max(clock + way_in);
                if start + operation > closes.0 + END_SLACK.0 {
                    break;
                }
                cost += start - (clock + way_in);
                if at < tour.len() {
                    clock = hours(to).opens.0.max(clock + direct) + problem.operation(to);
                }
            }
            if cost < least {
                (best, least) = (Some(Place { at, minutes: detour + operation }), cost);
            }
            from = to;
        }
        best.filter(|place| place.minutes <= self.room(shift))
    }

    /// Whether the well went in: a real day's rules may keep it out.
    pub fn insert(&mut self, shift: Shift, well: Node, place: Place) -> bool {
        self.remember(shift);
        self.rota.insert(shift, place.at, well);
        if !self.keeps_rules(shift) {
            self.rota.remove(shift, place.at);
            return false;
        }
        self.tally = self.tally + self.objective.gain(&self.rota, well, shift.day);
        self.minutes[shift.day][shift.unit] += place.minutes;
        true
    }

    /// Takes out these stops, but for the must-visit ones, and adds them to `removed` last first.
    pub fn remove(&mut self, shift: Shift, stops: std::ops::Range<usize>, removed: &mut Vec<Node>) {
        self.remember(shift);
        for at in stops.rev() {
            let well = self.rota.tour(shift)[at];
            if self.problem(shift).is_required(well) {
                continue;
            }
            self.tally = self.tally - self.objective.gain(&self.rota, well, shift.day);
            removed.push(self.rota.remove(shift, at));
            let next = self.rota.wait_over(well, shift.day).until;
            let next = next.filter(|&day| self.rota.horizon.workday(day).has_tanks());
            let later = next.and_then(|day| self.rota.find(well, day)).map(|(later, _)| later);
            self.fuller.extend(later.filter(|later| !self.fuller.contains(later)));
        }
        self.minutes[shift.day][shift.unit] = self.measure(shift);
    }

    fn keeps_rules(&self, shift: Shift) -> bool {
        let tour = self.rota.tour(shift);
        self.crew(shift).is_plain || tour.is_empty() || {
            let problem = self.rota.with_liquids(shift.day, tour.iter().copied());
            Timetable::of(&problem, shift.unit, tour).violations.is_empty()
        }
    }

    /// Whether all is well since the last commit. Even a tour that lost a stop may take longer.
    pub fn fits(&self) -> bool {
        let others = self.fuller.iter().copied().filter(|&shift| !self.is_changed(shift));
        self.changed().chain(others).all(|shift| self.room(shift) >= 0.0 && self.keeps_rules(shift))
    }

    pub fn changed(&self) -> impl Iterator<Item = Shift> {
        self.journal.iter().map(|&(shift, ..)| shift)
    }

    pub fn is_changed(&self, shift: Shift) -> bool {
        self.changed().any(|other| other == shift)
    }

    /// What the tally and the minutes have grown by since the last commit.
    pub fn change(&self) -> (Tally, f64) {
        let added = self.journal.iter().map(|(it, _, was)| self.minutes[it.day][it.unit] - was);
        (self.tally - self.committed, added.sum())
    }

    fn remember(&mut self, shift: Shift) {
        if !self.is_changed(shift) {
            let minutes = self.minutes[shift.day][shift.unit];
            self.journal.push((shift, self.rota.tour(shift).clone(), minutes));
        }
    }

    pub fn commit(&mut self) {
        self.journal.clear();
        self.fuller.clear();
        self.committed = self.tally;
    }

    pub fn undo(&mut self) {
        // All are emptied first, as a well may have gone from one unit to another.
        for &(shift, ..) in &self.journal {
            for at in (0..self.rota.tour(shift).len()).rev() {
                self.rota.remove(shift, at);
            }
        }
        for (shift, tour, minutes) in &self.journal {
            tour.iter().enumerate().for_each(|(at, &well)| self.rota.insert(*shift, at, well));
            self.minutes[shift.day][shift.unit] = *minutes;
        }
        self.tally = self.committed;
        self.commit();
    }
}
