//! The rule that keeps a well out of every plan.

use std::cell::OnceCell;

use super::{Breach, Liquid, Node, Problem, Reach, Timetable, Vehicle, Violation};

/// In the order in which they are asked. A well gets the last that any unit comes to.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Obstacle {
    /// No unit works at all.
    NoUnit,
    /// Each unit that works lacks the equipment, or is barred by a pin.
    NoEquipment,
    TankTooSmall,
    TooFar,
    Shut,
    /// It would fit but for the break.
    Break,
}

/// Answers for any number of wells. What it names is proven: no tour holds the well, not even one
/// that gets there sooner by way of other wells.
pub struct Obstacles<'a> {
    problem: &'a Problem,
    /// Each kind of unit that works, and its least times once they are needed.
    kinds: Vec<(Vehicle, OnceCell<Reach>)>,
}

impl<'a> Obstacles<'a> {
    pub fn of(problem: &'a Problem) -> Self {
        let mut vehicles = problem.vehicles();
        vehicles.retain(Vehicle::works);
        vehicles.dedup();
        Self { problem, kinds: vehicles.into_iter().map(|kind| (kind, OnceCell::new())).collect() }
    }

    /// `None` if some tour may hold the well.
    pub fn at(&self, well: Node) -> Option<Obstacle> {
        let mut each = self.kinds.iter().map(|(vehicle, reach)| self.for_one(vehicle, reach, well));
        each.try_fold(Obstacle::NoUnit, |last, obstacle| Some(last.max(obstacle?)))
    }

    fn for_one(&self, vehicle: &Vehicle, reach: &OnceCell<Reach>, well: Node) -> Option<Obstacle> {
        let problem = self.problem;
        let stuck_on_board = if problem.stations().is_empty() { vehicle.load.0 } else { 0.0 };
        if !vehicle.may_pump(well) {
            return Some(Obstacle::NoEquipment);
        } else if stuck_on_board + problem.liquid(well).0 > vehicle.tank.0 + Liquid::SLACK.0 {
            return Some(Obstacle::TankTooSmall);
        }
        let (outward, homeward) =
            (problem.drive(vehicle.start, well), problem.drive(well, vehicle.end));
        self.in_time(vehicle, well, outward, homeward)?;
        let reach = reach.get_or_init(|| Reach::between(problem, vehicle.start, vehicle.end));
        // A tour sums the same legs in another order.
        let hair = 1.0 - 1e-12;
        self.in_time(vehicle, well, reach.outward[well] * hair, reach.homeward[well] * hair)
    }

    fn in_time(&self, unit: &Vehicle, well: Node, outward: f64, homeward: f64) -> Option<Obstacle> {
        let problem = self.problem;
        if outward + problem.operation(well) + homeward > (unit.shift + super::END_SLACK).0 {
            return Some(Obstacle::TooFar);
        } else if !problem.has_rules() {
            return None;
        }
        // The start may be the well itself, so the way home is told by an end that is no node.
        let (end, barred) = (Node::MAX, Default::default());
        let bare = Vehicle { tank: Liquid::ENDLESS, end, barred, ..*unit };
        let drive = |_, to| if to == end { homeward } else { outward };
        let violations = |unit| Timetable::driven(problem, 0, unit, &[well], &drive).violations;
        let no_break = Violation::Breach { unit: 0, rule: Breach::NoBreak };
        let found = violations(&bare);
        if found.is_empty() {
            None
        } else if found == [no_break] {
            Some(Obstacle::Break)
        } else {
            Some(Obstacle::Shut)
        }
    }
}
