//! How a real day relates to the paper's.

use std::sync::Arc;

use super::{Duty, Node, Problem, Ranking, Vehicle, Window};
use crate::travel::Matrix;

impl Problem {
    /// Whether the same plans pass, with the same times and ranking, as in [`Self::relaxed`].
    pub fn is_papers(&self) -> bool {
        *self.ranking() == Ranking::LeastTime && self.has_papers_rules()
    }

    /// The same, whatever the ranking.
    pub fn has_papers_rules(&self) -> bool {
        if !self.has_rules() {
            return true;
        }
        let wanted = || self.wells().filter(|&well| self.is_wanted(well));
        let longest = wanted().map(|well| self.operation(well)).fold(0.0, f64::max);
        let liquid: f64 = wanted().map(|well| self.liquid(well).0).sum();
        let vehicles = self.vehicles();
        let is_plain = |unit: &Vehicle| {
            // With no waiting, a break costs time only if one operation can span all its hours.
            let rests_freely = unit.break_ahead().is_none_or(|rest| {
                (rest.latest - rest.earliest).0 >= longest
                    || rest.earliest <= unit.leaves
                    || unit.leaves + unit.shift <= rest.latest
            });
            let never_fills = self.stations().is_empty() && unit.load.0 + liquid <= unit.tank.0;
            (unit.start, unit.end) == (vehicles[0].start, vehicles[0].end)
                && (unit.shift, unit.duty) == (self.shift(), Duty::Ready)
                && rests_freely
                && (!unit.has_tank() || never_fills)
                && unit.barred.iter().all(|&well| !self.is_wanted(well))
        };
        wanted().all(|well| self.hours(well) == Window::ALWAYS) && vehicles.iter().all(is_plain)
    }

    /// A paper's day on the same wells, with the units that work. Every plan of this problem passes
    /// there and takes no longer, so its bounds on oil and on total time hold here.
    pub fn relaxed(&self) -> Self {
        if !self.has_rules() {
            return self.clone();
        }
        let mut vehicles = self.vehicles();
        vehicles.retain(Vehicle::works);
        let units = vehicles.len();
        vehicles.dedup();
        let unloads = vehicles.iter().any(Vehicle::has_tank) && !self.stations().is_empty();
        let end = self.end();
        if !unloads && vehicles.iter().all(|unit| (unit.start, unit.end) == (0, end)) {
            return self.without_rules(Arc::clone(self.minutes()), units);
        }
        let between = |from: Node, to: Node, may_unload: bool| {
            let stations = self.stations().iter().filter(|_| unloads && may_unload);
            stations
                .map(|via| self.drive(from, via.node) + via.unloading.0 + self.drive(via.node, to))
                .fold(self.drive(from, to), f64::min)
        };
        let least =
            |leg: &dyn Fn(&Vehicle) -> f64| vehicles.iter().map(leg).fold(f64::INFINITY, f64::min);
        let minutes = Matrix::from_fn(end + 1, |from, to| {
            if from == to || to == 0 || from == end {
                self.drive(from, to)
            } else if to == end {
                least(&|unit| self.drive(if from == 0 { unit.start } else { from }, unit.end))
            } else if from == 0 {
                let first = least(&|unit| between(unit.start, to, unit.load.0 > 0.0));
                // A finite leg from the start is what says that a well has a road.
                if first.is_infinite() && self.has_road(to) { self.limit() + 1.0 } else { first }
            } else {
                between(from, to, true)
            }
        });
        self.without_rules(Arc::new(minutes), units)
    }
}
