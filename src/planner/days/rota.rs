//! Tours for every day, and what each visit is worth given all the others.

use super::horizon::{Day, Horizon};
use super::tank::Night;
use crate::field::{Oil, Visit};
use crate::problem::{Node, Plan, Tour};

#[derive(Clone)]
pub struct Rota<'a> {
    horizon: &'a Horizon<'a>,
    tours: Vec<Vec<Tour>>,
    /// For each node, its days in order.
    visits: Vec<Vec<Day>>,
}

/// How good a whole rota is.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Tally {
    /// Days overdue, summed over the wells.
    pub lateness: i64,
    pub oil: Oil,
}

impl Tally {
    /// Least lateness first, most oil second.
    pub fn beats(self, other: Self) -> bool {
        (-self.lateness, self.oil) > (-other.lateness, other.oil)
    }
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
        let (tours, visits) =
            (vec![Vec::new(); horizon.count()], vec![Vec::new(); horizon.problem.end()]);
        Self { horizon, tours, visits }
    }

    pub fn tours(&self, day: Day) -> &[Tour] {
        &self.tours[day]
    }

    pub fn visits(&self, well: Node) -> &[Day] {
        &self.visits[well]
    }

    /// Gives back the tours that the day had.
    pub fn set(&mut self, day: Day, tours: Vec<Tour>) -> Vec<Tour> {
        for &well in self.tours[day].iter().flatten() {
            self.visits[well].retain(|&other| other != day);
        }
        for &well in tours.iter().flatten() {
            let at = self.visits[well].partition_point(|&other| other < day);
            self.visits[well].insert(at, day);
        }
        std::mem::replace(&mut self.tours[day], tours)
    }

    /// Gives the later days the tours of the first `count`, in turn.
    pub fn repeat_first(&mut self, count: usize) {
        for day in count..self.horizon.count() {
            self.set(day, self.tours[day - count].clone());
        }
        self.drop_empty_stops();
    }

    /// The wait that a visit on `day` cuts in two.
    pub fn wait_over(&self, well: Node, day: Day) -> Wait {
        let visits = &self.visits[well];
        let before = visits.iter().rev().find(|&&other| other < day);
        Wait {
            since: before
                .map_or(self.horizon.tank(well).emptied, |&other| self.horizon.night(other)),
            until: visits.iter().copied().find(|&other| other > day),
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

    /// What a visit on `day` adds to the total: its own oil, less what the next visit then misses.
    pub fn oil_added(&self, well: Node, day: Day) -> Oil {
        let (tank, now) = (self.horizon.tank(well), self.horizon.night(day));
        let Wait { since, until } = self.wait_over(well, day);
        let next = until.map(|next| self.horizon.night(next));
        let missed = next.map_or(0, |next| tank.held(since, next) - tank.held(now, next));
        Oil::from_ticks(tank.held(since, now) - missed)
    }

    /// The days overdue that a visit on `day` prevents, if another can be made on day `unplanned`.
    pub fn lateness_saved(&self, well: Node, day: Day, unplanned: Day) -> i64 {
        let (tank, now) = (self.horizon.tank(well), self.horizon.night(day));
        let Wait { since, until } = self.wait_over(well, day);
        let next = self.horizon.night(until.unwrap_or(unplanned));
        tank.lateness(since, next) - tank.lateness(since, now) - tank.lateness(now, next)
    }

    pub fn tally(&self) -> Tally {
        let horizon = self.horizon;
        let mut tally = Tally::default();
        for well in horizon.problem.wells() {
            for Wait { since, until } in self.waits(well) {
                let (tank, now) =
                    (horizon.tank(well), horizon.night(until.unwrap_or(horizon.count())));
                tally.lateness += tank.lateness(since, now);
                tally.oil += Oil::from_ticks(until.map_or(0, |_| tank.held(since, now)));
            }
        }
        tally
    }

    /// What stands in the wells on the evening of the last day, but for those marked to skip.
    pub fn left_oil(&self) -> Oil {
        let (problem, last) = (&self.horizon.problem, self.horizon.count() - 1);
        let is_left = |&well: &Node| {
            problem.visit(well) != Visit::Skip && self.visits[well].last() != Some(&last)
        };
        problem.wells().filter(is_left).map(|well| self.held(well, last)).sum()
    }

    /// Leaves out the stops that a change to an earlier day has left with no purpose.
    pub fn drop_empty_stops(&mut self) {
        let count = self.horizon.count();
        for day in 0..count {
            let problem = &self.horizon.problem_with(day, |well| self.held(well, day), &[]);
            let has_purpose =
                |&well: &Node| problem.is_wanted(well) || self.lateness_saved(well, day, count) > 0;
            let shorter = |tour: &Tour| tour.iter().copied().filter(has_purpose).collect();
            let tours: Vec<Tour> = self.tours[day].iter().map(shorter).collect();
            // Without the triangle inequality, a tour with fewer stops may take longer.
            if tours != self.tours[day]
                && let Ok(plan) = Plan::checked(problem, &tours)
            {
                self.set(day, plan.tours().to_vec());
            }
        }
    }
}
