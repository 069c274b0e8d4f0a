//! A unit's day in full: when it pumps, waits, unloads and rests. Times count from its own start.

use super::labelling::{Hop, Labelling};
use super::{Duty, END_SLACK, Liquid, Node, Problem, Vehicle, Violation};
use crate::field::Minutes;

#[derive(Clone, Debug, Default, PartialEq)]
pub struct Timetable {
    /// One for each well of the tour.
    pub stops: Vec<Call>,
    pub unloads: Vec<Unload>,
    pub rest: Option<Rest>,
    /// When the unit is back.
    pub home: Minutes,
    /// Neither driving, working nor resting.
    pub waiting: Minutes,
    /// `home` less the break. Infinite if a leg is.
    pub total: Minutes,
    /// `Overtime` and `Breach` only.
    pub violations: Vec<Violation>,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Call {
    pub well: Node,
    pub arrive: Minutes,
    pub start: Minutes,
    pub leave: Minutes,
    /// Begin later, and the unit cannot pump it and still drive straight home within the rules.
    pub latest_start: Minutes,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Unload {
    pub station: Node,
    /// How many stops come before it.
    pub after_stops: usize,
    pub arrive: Minutes,
    pub start: Minutes,
    pub leave: Minutes,
    pub liquid: Liquid,
}

/// The break as it is taken.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Rest {
    pub start: Minutes,
    pub end: Minutes,
    /// The leg on which, or at an end of which, it is taken.
    pub leg: (Node, Node),
    /// One end of the leg, or `None` by the roadside.
    pub at: Option<Node>,
}

/// A rule of a real day that a tour breaks.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Breach {
    /// Pumping ends after the well has shut.
    Shut(Node),
    /// The unit lacks the equipment, or the well is pinned to another.
    NoEquipment(Node),
    Overflow(Node),
    /// The tour fits only without the break.
    NoBreak,
    /// The unit does not work, yet has wells.
    OffDuty,
    /// The unit is out, and no road leads home.
    Stranded,
}

impl Timetable {
    /// The quickest way for `unit` to drive a tour of wells within the rules, or else the way that
    /// breaks them least. At equal time it has the fewest unloads, no needless break, and the
    /// break at a stop near the middle of the shift.
    pub fn of(problem: &Problem, unit: usize, tour: &[Node]) -> Self {
        let drive = |from, to| problem.drive(from, to);
        Self::driven(problem, unit, &problem.vehicle(unit), tour, &drive)
    }

    /// The same for another vehicle, or other times.
    pub(super) fn driven(
        problem: &Problem,
        unit: usize,
        vehicle: &Vehicle,
        tour: &[Node],
        drive: &dyn Fn(Node, Node) -> f64,
    ) -> Self {
        let mut table = Self::default();
        if tour.is_empty() && vehicle.duty != Duty::Out {
            return table;
        }
        let labelling = Labelling { problem, vehicle, drive };
        let hops = labelling.best_hops(tour);
        let mut breaches = Vec::new();
        for hop in &hops {
            table.waiting += Minutes(hop.waiting);
            table.rest = table.rest.or(hop.rest);
            breaches.extend(hop.is_shut.then_some(Breach::Shut(hop.to)));
            breaches.extend(hop.overflows.then_some(Breach::Overflow(hop.to)));
        }
        let (last, calls) = hops.split_last().expect("every tour ends with the way home");
        for hop in calls {
            table.note(&labelling, hop);
        }
        (table.home, table.total) = (Minutes(last.leave), Minutes(last.worked));
        breaches.extend(labelling.misses_break(last).then_some(Breach::NoBreak));
        if vehicle.works() {
            let barred = tour.iter().filter(|&&well| !vehicle.may_pump(well));
            breaches.extend(barred.map(|&well| Breach::NoEquipment(well)));
        } else {
            breaches.push(Breach::OffDuty);
        }
        if tour.is_empty() && !last.worked.is_finite() {
            (table, breaches) = (Self::default(), vec![Breach::Stranded]);
        } else if labelling.is_overtime(last) {
            let by = table.total - vehicle.shift;
            table.violations.push(Violation::Overtime { tour: unit, by });
        }
        table.violations.extend(breaches.into_iter().map(|rule| Violation::Breach { unit, rule }));
        table
    }

    fn note(&mut self, labelling: &Labelling<'_>, hop: &Hop) {
        let [arrive, start, leave] = [hop.arrive, hop.start, hop.leave].map(Minutes);
        if let Some(liquid) = hop.unloaded {
            let after_stops = self.stops.len();
            self.unloads.push(Unload {
                station: hop.to,
                after_stops,
                arrive,
                start,
                leave,
                liquid,
            });
        } else {
            let latest_start = Minutes(latest_start(labelling, hop));
            self.stops.push(Call { well: hop.to, arrive, start, leave, latest_start });
        }
    }
}

/// A unit that has yet to rest may do so before this well, after it, or be home too soon to.
fn latest_start(labelling: &Labelling<'_>, hop: &Hop) -> f64 {
    let Labelling { problem, vehicle, drive } = labelling;
    let (operation, way_home) = (problem.operation(hop.to), drive(hop.to, vehicle.end));
    let shuts = (problem.hours(hop.to).closes - vehicle.leaves).0;
    let ending_by = |end: f64| end.min(shuts) - operation;
    let last_leave = vehicle.shift.0 - way_home;
    let Some(rest) = labelling.rest() else {
        return ending_by(last_leave);
    };
    let rested = ending_by(last_leave + rest.length.0);
    let may_rest_first = hop.arrive.max(rest.earliest.0) + rest.length.0 <= rested + END_SLACK.0;
    if hop.has_rested || may_rest_first { rested } else { ending_by(last_leave.min(rest.latest.0)) }
}
