//! Where a tour's break and unloads go: every way is followed, less those that another dominates.

use super::{Break, END_SLACK, Liquid, Node, Problem, Rest, Score, Vehicle, Window};
use crate::field::Minutes;

/// How bad each broken rule is, where a tour cannot keep them all. A tank cannot be overruled.
const OVERFLOW: u32 = 1 << 16;
const SHUT: u32 = 4;
const OVERTIME_OR_NO_BREAK: u32 = 1;
/// A break by the roadside is as awkward as one so many minutes from the middle of the shift.
const ROADSIDE: f64 = 1e6;

pub struct Labelling<'a> {
    pub problem: &'a Problem,
    pub vehicle: &'a Vehicle,
    pub drive: &'a dyn Fn(Node, Node) -> f64,
}

/// A drive and the work at its end, with the state after them. Minutes from the unit's start.
#[derive(Clone, Copy, Default)]
pub struct Hop {
    pub to: Node,
    pub arrive: f64,
    pub start: f64,
    pub leave: f64,
    pub waiting: f64,
    pub rest: Option<Rest>,
    /// At a station.
    pub unloaded: Option<Liquid>,
    pub is_shut: bool,
    pub overflows: bool,
    /// `leave` less the break.
    pub worked: f64,
    pub has_rested: bool,
    load: f64,
    faults: u32,
    unloads: u32,
    awkwardness: f64,
    /// The hop before, in the trail.
    before: usize,
}

impl Labelling<'_> {
    /// The hops to each well and station in turn, and then home.
    pub fn best_hops(&self, tour: &[Node]) -> Vec<Hop> {
        let (problem, vehicle) = (self.problem, self.vehicle);
        let mut trail = vec![Hop { to: vehicle.start, load: vehicle.load.0, ..Hop::default() }];
        let mut first_open = 0;
        for (index, &well) in tour.iter().enumerate() {
            if vehicle.has_tank() && (index > 0 || vehicle.load.0 > 0.0) {
                let unloads = self.unloads(&trail, first_open);
                trail.extend(unloads);
            }
            let mut front: Vec<Hop> = Vec::new();
            let (hours, operation) = (problem.hours(well), problem.operation(well));
            for mut hop in self.hops(&trail, first_open, well, hours, operation) {
                hop.load += problem.liquid(well).0;
                hop.overflows = hop.load > vehicle.tank.0 + Liquid::SLACK.0;
                hop.faults = hop.faults.saturating_add(OVERFLOW * u32::from(hop.overflows));
                if !front.iter().any(|other| other.dominates(&hop)) {
                    front.retain(|other| !hop.dominates(other));
                    front.push(hop);
                }
            }
            first_open = trail.len();
            trail.extend(front);
        }
        let ends = self.hops(&trail, first_open, vehicle.end, Window::ALWAYS, 0.0);
        let best = ends.into_iter().reduce(|a, b| if self.is_better_end(&b, &a) { b } else { a });
        let back = |hop: &Hop| (hop.before > 0).then(|| trail[hop.before]);
        let mut hops: Vec<Hop> = std::iter::successors(best, back).collect();
        hops.reverse();
        hops
    }

    /// The break that is still ahead, in minutes from the unit's start.
    pub fn rest(&self) -> Option<Break> {
        let leaves = self.vehicle.leaves;
        self.vehicle.break_ahead().map(|rest| Break {
            earliest: rest.earliest - leaves,
            latest: rest.latest - leaves,
            ..rest
        })
    }

    pub fn misses_break(&self, end: &Hop) -> bool {
        !end.has_rested && self.rest().is_some_and(|rest| end.worked > (rest.latest + END_SLACK).0)
    }

    pub fn is_overtime(&self, end: &Hop) -> bool {
        end.worked.is_nan() || end.worked > (self.vehicle.shift + END_SLACK).0
    }

    fn is_better_end(&self, a: &Hop, b: &Hop) -> bool {
        let faults = |end: &Hop| {
            let late = u32::from(self.misses_break(end)) + u32::from(self.is_overtime(end));
            (!end.worked.is_finite(), end.faults.saturating_add(OVERTIME_OR_NO_BREAK * late))
        };
        if faults(a) != faults(b) {
            faults(a) < faults(b)
        } else if (a.worked - b.worked).abs() > Score::SAME_TIME.0 {
            a.worked < b.worked
        } else {
            (a.unloads, a.has_rested, a.awkwardness) < (b.unloads, b.has_rested, b.awkwardness)
        }
    }

    fn unloads(&self, trail: &[Hop], first_open: usize) -> Vec<Hop> {
        let calls = self.problem.stations().iter().flat_map(|station| {
            self.hops(trail, first_open, station.node, station.hours, station.unloading.0)
        });
        let emptied = |hop: Hop| Hop {
            unloaded: Some(Liquid(hop.load)),
            load: 0.0,
            unloads: hop.unloads + 1,
            ..hop
        };
        calls.filter(|hop| !hop.is_shut && hop.worked.is_finite()).map(emptied).collect()
    }

    /// From each open hop to `to`, without the break and with it.
    fn hops(
        &self,
        trail: &[Hop],
        first_open: usize,
        to: Node,
        hours: Window,
        operation: f64,
    ) -> Vec<Hop> {
        let [opens, closes] = [hours.opens, hours.closes].map(|at| (at - self.vehicle.leaves).0);
        let length = self.rest().map_or(0.0, |rest| rest.length.0);
        let mut hops = Vec::new();
        for (before, from) in trail.iter().enumerate().skip(first_open) {
            let drive = (self.drive)(from.to, to);
            for rest in std::iter::once(None).chain(self.rest_on(from, to, drive).map(Some)) {
                let has_rested = from.has_rested || rest.is_some();
                let rested = if has_rested { length } else { 0.0 };
                let ready = from.worked + drive + rested;
                let free = rest.map_or(opens, |rest| opens.max(rest.end.0));
                let waiting = (free - ready).max(0.0);
                let worked = from.worked + (drive + waiting + operation);
                let is_shut = worked + rested > closes + END_SLACK.0;
                let rests_there = rest.is_some_and(|rest| rest.start.0 >= from.worked + drive);
                hops.push(Hop {
                    to,
                    arrive: if rests_there { from.worked + drive } else { ready },
                    start: ready + waiting,
                    leave: worked + rested,
                    waiting,
                    rest,
                    unloaded: None,
                    is_shut,
                    overflows: false,
                    worked,
                    has_rested,
                    faults: from.faults.saturating_add(SHUT * u32::from(is_shut)),
                    awkwardness: rest.map_or(from.awkwardness, |rest| self.awkwardness(&rest)),
                    before,
                    ..*from
                });
            }
        }
        hops
    }

    /// The best place for the break on a leg, among those that lose no time needlessly.
    fn rest_on(&self, from: &Hop, to: Node, drive: f64) -> Option<Rest> {
        let rest = self.rest().filter(|_| !from.has_rested)?;
        let (earliest, latest) = (rest.earliest.0, (rest.latest + END_SLACK).0);
        let (leave, arrive) = (from.worked, from.worked + drive);
        let places = [
            (earliest <= leave).then_some((leave, Some(from.to))),
            Some((arrive.max(earliest), Some(to))),
            (leave < earliest && earliest < arrive).then_some((earliest, None)),
        ];
        let rests = places.into_iter().flatten().filter(|&(start, _)| start <= latest);
        rests
            .map(|(start, at)| (Minutes(start), at))
            .map(|(start, at)| Rest { start, end: start + rest.length, leg: (from.to, to), at })
            .min_by(|a, b| self.awkwardness(a).total_cmp(&self.awkwardness(b)))
    }

    fn awkwardness(&self, rest: &Rest) -> f64 {
        let Vehicle { start, shift, worked, is_on_the_road, .. } = *self.vehicle;
        let off_middle = (rest.start.0 - (shift - worked).0 / 2.0).abs();
        let is_roadside = rest.at.is_none_or(|at| is_on_the_road && at == start);
        off_middle + if is_roadside { ROADSIDE } else { 0.0 }
    }
}

impl Hop {
    fn dominates(&self, other: &Self) -> bool {
        self.has_rested == other.has_rested
            && self.worked <= other.worked
            && self.load <= other.load
            && self.faults <= other.faults
            && (self.unloads, self.awkwardness) <= (other.unloads, other.awkwardness)
    }
}
