//! One kind of unit's day as a graph, with times and loads in whole ticks so that sums are exact.
//!
//! Time counts from the unit's start and stands still during its break. Each place is then two
//! vertices, before and after the break, which differ in their hours alone: work before the break
//! ends by the break's latest start, and work after it begins no sooner than its earliest.

use super::route::{Places, legs};
use crate::field::Minutes;
use crate::problem::{DEPOT, END_SLACK, Liquid, Node, Problem, Vehicle, Window};

/// A share of the shift or of the tank. It is rounded down, so that no tour that fits is lost.
pub type Ticks = i64;
/// A place, or the same place after the break, which follows all places.
pub type Vertex = usize;

pub const SHIFT_BITS: u32 = 40;
pub const SHIFT: Ticks = (1 << SHIFT_BITS) - 1;
pub const TANK: Ticks = SHIFT;
const NEVER: Ticks = SHIFT + 1;
/// Covers what the check's own sums may lose to rounding.
const ROUNDING: Ticks = 16;

/// The way in which a route is walked.
#[derive(Clone, Copy, PartialEq)]
pub enum Way {
    FromStart,
    FromEnd,
}

/// An arc carries half the work at each of its ends, so that it is alike in both ways. A walk is
/// at a vertex when the work there is half done.
pub struct Network {
    pub places: Places,
    /// Whether each route is as good as its reverse.
    pub symmetric: bool,
    /// Whether only its time limits a route, and only its wells tell it from another.
    pub is_plain: bool,
    /// No walk waits after this time.
    pub last_opening: Ticks,
    /// Whether the tank limits anything.
    pub has_loads: bool,
    /// On board at the start.
    pub first_load: Ticks,
    /// Between places.
    ticks: Vec<Ticks>,
    stops: Vec<Stop>,
    minutes_per_tick: f64,
}

/// What a walk meets at a vertex.
#[derive(Clone, Copy)]
pub struct Stop {
    pub node: Node,
    pub liquid: Ticks,
    pub unloads: bool,
    /// For each way. A walk that comes sooner waits.
    pub earliest: [Ticks; 2],
}

/// The work at a place.
#[derive(Clone, Copy)]
struct Job {
    /// In the problem's numbers.
    node: Node,
    minutes: f64,
    hours: Window,
    liquid: Liquid,
    is_allowed: bool,
}

impl Network {
    /// For tours of at most `limit` minutes. With `is_directed`, a route and its reverse differ.
    pub fn new(problem: &Problem, unit: &Vehicle, limit: f64, is_directed: bool) -> Self {
        let jobs = jobs(problem, unit, limit);
        let (size, minutes_per_tick) =
            (jobs.len(), limit.max(f64::EPSILON) / (SHIFT - ROUNDING) as f64);
        let in_ticks = |minutes: f64| ((minutes / minutes_per_tick) as Ticks).clamp(0, NEVER);
        let in_tank = |liquid: Liquid| {
            let share = liquid.0 / (unit.tank.0 + Liquid::SLACK.0);
            ((share * (TANK - ROUNDING) as f64) as Ticks).min(NEVER)
        };
        let (places, first_load) =
            (Places { first_station: problem.end(), count: size }, in_tank(unit.load));

        let is_linked =
            |from: Node, to: Node| match (places.is_station(from), places.is_station(to)) {
                (true, _) => places.is_well(to),
                (_, true) => from != DEPOT || unit.load.0 > 0.0,
                _ => from != to,
            };
        let arc = |from: Node, to: Node| {
            let drive =
                problem.drive(jobs[from].node, if to == DEPOT { unit.end } else { jobs[to].node });
            let minutes = jobs[from].minutes / 2.0 + drive + jobs[to].minutes / 2.0;
            if is_linked(from, to) { in_ticks(minutes) } else { NEVER }
        };

        let mut stops = Vec::new();
        for (lag, Window { opens, closes }) in stages(unit) {
            let stop = |(node, job): (Node, &Job)| {
                let own = |clock: Minutes| (clock - unit.leaves - lag).0;
                let first = own(job.hours.opens).max(opens.0) + job.minutes / 2.0;
                let last = own(job.hours.closes).min(closes.0) + END_SLACK.0 - job.minutes / 2.0;
                let liquid = in_tank(job.liquid);
                let earliest = if job.is_allowed && last >= 0.0 && liquid <= TANK {
                    let first = if first > job.minutes / 2.0 { in_ticks(first) } else { 0 };
                    [first, (SHIFT - ROUNDING - in_ticks(last)).max(0)]
                } else {
                    [NEVER; 2]
                };
                Stop { node, liquid, unloads: places.is_station(node), earliest }
            };
            stops.extend(jobs.iter().enumerate().map(stop));
        }
        stops[DEPOT].earliest = [0; 2];

        let pairs = || (0..size).flat_map(|from| (0..size).map(move |to| (from, to)));
        let is_timeless = |stop: &Stop| matches!(stop.earliest, [0, 0] | [NEVER, NEVER]);
        let is_simple =
            !is_directed && first_load == 0 && stops.len() == size && stops.iter().all(is_timeless);
        let symmetric =
            is_simple && pairs().all(|(a, b)| (arc(a, b) - arc(b, a)).abs() <= ROUNDING);
        let ticks =
            pairs().map(|(a, b)| if symmetric { arc(a, b).min(arc(b, a)) } else { arc(a, b) });
        let ticks = ticks.collect();
        let has_loads = stops.iter().any(|stop| stop.liquid > 0);
        let mut network = Self {
            places,
            symmetric,
            is_plain: is_simple && !has_loads && size == places.first_station,
            last_opening: 0,
            has_loads,
            first_load,
            ticks,
            stops,
            minutes_per_tick,
        };
        network.narrow_hours();
        network
    }

    /// Narrows each vertex's hours to when a walk can be there, and closes those with none left.
    fn narrow_hours(&mut self) {
        let [out, back] = [Way::FromStart, Way::FromEnd].map(|way| self.soonest(way));
        for (stop, (out, back)) in self.stops.iter_mut().zip(out.into_iter().zip(back)) {
            let is_open = out + back <= SHIFT;
            if is_open && out == stop.earliest[Way::FromStart as usize] {
                self.last_opening = self.last_opening.max(out);
            }
            stop.earliest = if is_open { [out, back] } else { [NEVER; 2] };
        }
    }

    /// Dijkstra with waiting, on a full matrix, where a scan for the nearest vertex beats a heap.
    fn soonest(&self, way: Way) -> Vec<Ticks> {
        let mut soonest = vec![NEVER; self.vertex_count()];
        soonest[DEPOT] = 0;
        let mut open: Vec<Vertex> = (0..self.vertex_count()).collect();
        while let Some(at) = (0..open.len()).min_by_key(|&at| soonest[open[at]]) {
            let near = open.swap_remove(at);
            for &far in &open {
                let (from, to) = if way == Way::FromStart { (near, far) } else { (far, near) };
                if let Some(ticks) = self.link(from, to) {
                    soonest[far] = soonest[far].min(self.reach(way, far, soonest[near] + ticks));
                }
            }
        }
        soonest
    }

    /// When a walk that arrives at `ticks` is at the vertex.
    fn reach(&self, way: Way, vertex: Vertex, ticks: Ticks) -> Ticks {
        let ticks = ticks.max(self.earliest(way, vertex));
        if ticks <= self.latest(way, vertex) { ticks } else { NEVER }
    }

    /// The arc's time, unless it undoes the break, overfills the tank or leads nowhere.
    pub fn link(&self, from: Vertex, to: Vertex) -> Option<Ticks> {
        let is_rested = |vertex: Vertex| vertex >= self.places.count;
        let brought = if from == DEPOT { self.first_load } else { self.stops[from].liquid };
        let fits = self.stops[to].unloads || brought + self.stops[to].liquid <= TANK;
        let ticks = self.ticks(from, to);
        (fits && ticks < NEVER && (to == DEPOT || is_rested(from) <= is_rested(to)))
            .then_some(ticks)
    }

    /// Whether any route can stop there.
    pub fn is_open(&self, vertex: Vertex) -> bool {
        self.earliest(Way::FromStart, vertex) < NEVER
    }

    pub fn vertex_count(&self) -> usize {
        self.stops.len()
    }

    #[inline]
    pub fn stop(&self, vertex: Vertex) -> &Stop {
        &self.stops[vertex]
    }

    #[inline]
    pub fn node(&self, vertex: Vertex) -> Node {
        if vertex < self.places.count { vertex } else { vertex - self.places.count }
    }

    #[inline]
    pub fn ticks(&self, from: Vertex, to: Vertex) -> Ticks {
        self.ticks[self.node(from) * self.places.count + self.node(to)]
    }

    pub fn minutes(&self, ticks: Ticks) -> f64 {
        ticks as f64 * self.minutes_per_tick
    }

    #[inline]
    pub fn earliest(&self, way: Way, vertex: Vertex) -> Ticks {
        self.stops[vertex].earliest[way as usize]
    }

    /// A walk that is at `vertex` later than this cannot finish.
    #[inline]
    pub fn latest(&self, way: Way, vertex: Vertex) -> Ticks {
        SHIFT - self.stops[vertex].earliest[1 - way as usize]
    }

    /// The least time of a route, wherever it takes the break. More than the shift if it cannot fit.
    pub fn duration(&self, route: &[Node]) -> Ticks {
        let (unrested, rested) = legs(route).fold((0, NEVER), |(unrested, rested), (from, to)| {
            let at = |vertex: Vertex, leaves: Ticks| {
                self.reach(Way::FromStart, vertex, leaves + self.ticks(from, to))
            };
            let twin = if to == DEPOT { DEPOT } else { to + self.places.count };
            let may_rest = twin < self.vertex_count();
            (at(to, unrested), if may_rest { at(twin, unrested.min(rested)) } else { NEVER })
        });
        unrested.min(rested)
    }
}

/// For each place. The depot's is the unit's start.
fn jobs(problem: &Problem, unit: &Vehicle, limit: f64) -> Vec<Job> {
    let (hours, liquid) = (Window::ALWAYS, Liquid(0.0));
    let depot = Job { node: unit.start, minutes: 0.0, hours, liquid, is_allowed: false };
    let wells = problem.wells().map(|well| Job {
        node: well,
        minutes: problem.operation(well),
        hours: problem.hours(well),
        liquid: problem.liquid(well),
        is_allowed: unit.may_pump(well) && limit >= 0.0,
    });
    let stations = problem.stations().iter().map(|station| Job {
        node: station.node,
        minutes: station.unloading.0,
        hours: station.hours,
        is_allowed: unit.has_tank(),
        ..depot
    });
    [depot].into_iter().chain(wells).chain(stations).collect()
}

/// Before and after the break: how far the unit's time lags the clock, and when in that time it works.
fn stages(unit: &Vehicle) -> Vec<(Minutes, Window)> {
    let Some(rest) = unit.break_ahead() else {
        return vec![(Minutes(0.0), Window::ALWAYS)];
    };
    vec![
        (Minutes(0.0), Window { closes: rest.latest - unit.leaves, ..Window::ALWAYS }),
        (rest.length, Window { opens: rest.earliest - unit.leaves, ..Window::ALWAYS }),
    ]
}
