//! The plan being changed, with a copy to go back to.

use std::ops::Range;

use fastrand::Rng;

use super::super::problem_data::Spot;
use super::super::random::RandomNumbers;
use super::super::solution::{Rank, Solution};
use super::day::Day;
use super::route::Route;
use crate::problem::Ranking;

const NOBODY: u16 = u16::MAX;

pub struct Routes<'a> {
    pub day: &'a Day<'a>,
    pub routes: Vec<Route>,
    pub kept: Vec<Route>,
    /// The units whose tours have changed since the last [`Routes::commit`].
    pub touched: Vec<usize>,
    /// For each spot.
    unit_of: Vec<u16>,
    pub oil: i64,
}

impl<'a> Routes<'a> {
    /// `tours` has one tour for each unit, and no well twice. They may break the rules, but a unit
    /// does not get the wells that it may not pump.
    pub fn new(day: &'a Day<'a>, tours: &[Vec<Spot>]) -> Self {
        let empty = || day.units.iter().map(|unit| Route::empty(day, unit)).collect();
        let unit_of = vec![NOBODY; day.data.size];
        let mut routes =
            Self { day, routes: empty(), kept: empty(), touched: Vec::new(), unit_of, oil: 0 };
        for (unit, tour) in tours.iter().enumerate() {
            let allowed = |well: &Spot| day.units[unit].may_pump[usize::from(*well)];
            routes.replace(unit, 0..0, &tour.iter().copied().filter(allowed).collect::<Vec<_>>());
        }
        routes
    }

    #[inline]
    pub fn unit_of(&self, well: Spot) -> Option<usize> {
        Some(self.unit_of[usize::from(well)]).filter(|&unit| unit != NOBODY).map(usize::from)
    }

    #[inline]
    pub fn is_visited(&self, well: Spot) -> bool {
        self.unit_of(well).is_some()
    }

    pub fn stop_count(&self) -> usize {
        self.routes.iter().map(Route::stop_count).sum()
    }

    pub fn any_stop(&self, rng: &mut Rng) -> Option<Spot> {
        let mut index = rng.below(self.stop_count());
        for route in &self.routes {
            if index < route.stop_count() {
                return Some(route.gaps[index].to);
            }
            index -= route.stop_count();
        }
        None
    }

    /// Puts `wells` in the place of some of a unit's stops. They are on no other tour.
    pub fn replace(&mut self, unit: usize, stops: Range<usize>, wells: &[Spot]) {
        for gap in &self.routes[unit].gaps[stops.clone()] {
            self.unit_of[usize::from(gap.to)] = NOBODY;
            self.oil -= self.day.data.oil[usize::from(gap.to)];
        }
        for &well in wells {
            self.unit_of[usize::from(well)] = unit as u16;
            self.oil += self.day.data.oil[usize::from(well)];
        }
        self.routes[unit].replace(self.day, &self.day.units[unit], stops, wells);
        if !self.touched.contains(&unit) {
            self.touched.push(unit);
        }
    }

    pub fn fit(&self) -> bool {
        self.touched.iter().all(|&unit| self.routes[unit].fits)
    }

    pub fn commit(&mut self) {
        for unit in self.touched.drain(..) {
            self.kept[unit].copy_from(&self.routes[unit]);
        }
    }

    pub fn undo(&mut self) {
        for well in self.touched.iter().flat_map(|&unit| self.routes[unit].wells()) {
            self.unit_of[usize::from(well)] = NOBODY;
            self.oil -= self.day.data.oil[usize::from(well)];
        }
        for unit in self.touched.drain(..) {
            self.routes[unit].copy_from(&self.kept[unit]);
            for well in self.routes[unit].wells() {
                self.unit_of[usize::from(well)] = unit as u16;
                self.oil += self.day.data.oil[usize::from(well)];
            }
        }
    }

    /// Against the earlier tours, less a constant: the wells that changed, and the units reordered.
    pub fn disturbance(&self) -> (i64, i64) {
        let (mut changed, mut reordered) = (0, 0);
        for (unit, route) in self.routes.iter().enumerate() {
            let (mut last, mut is_reordered) = (0, false);
            for well in route.wells() {
                match self.day.earlier[usize::from(well)] {
                    Some((owner, at)) if owner == unit => {
                        is_reordered |= at < last;
                        (changed, last) = (changed - 1, at);
                    }
                    Some(_) => {}
                    None => changed += 1,
                }
            }
            reordered += i64::from(is_reordered);
        }
        (changed, reordered)
    }

    pub fn longest(&self) -> i32 {
        self.routes.iter().map(|route| route.total).max().unwrap_or(0)
    }

    pub fn total(&self) -> i64 {
        self.routes.iter().map(|route| i64::from(route.total)).sum()
    }

    /// The tours must fit.
    pub fn rank(&self) -> Rank {
        let missing = self.day.required.iter().filter(|&&well| !self.is_visited(well)).count();
        let strain = match self.day.problem.ranking() {
            Ranking::LeastTime => 0,
            Ranking::Even => i64::from(self.longest()),
            Ranking::Steady(_) => {
                let (changed, reordered) = self.disturbance();
                changed * Ranking::REORDERED.recip() as i64 + reordered
            }
        };
        Rank::new(missing as i64, self.oil, strain, self.total())
    }

    pub fn solution(&self) -> Solution {
        let tours = self.routes.iter().map(|route| route.wells().collect()).collect();
        Solution { tours, rank: self.rank() }
    }
}
