//! The fleet as kinds of like units, each with its own network and its own pricing.

use std::borrow::Cow;

use super::network::{Network, SHIFT};
use super::route::{Places, Route};
use crate::field::Minutes;
use crate::problem::{END_SLACK, Node, Problem, Ranking, Timetable, Tour};

/// Pairs of vertices in all networks together. Beyond this, one pricing takes too long to be of use.
const MOST_PAIRS: usize = 13_000_000;

pub struct Kinds<'a> {
    /// The paper's day, where the rules change no tour.
    problem: Cow<'a, Problem>,
    pub places: Places,
    pub all: Vec<Kind>,
}

pub struct Kind {
    pub index: usize,
    pub units: Vec<usize>,
    pub network: Network,
    /// For each place, the minutes of its shortest arc.
    pub efforts: Vec<f64>,
    /// The most minutes of a tour.
    pub limit: f64,
    /// The minutes of a unit with no wells.
    pub idle: f64,
    /// What a visit to each place adds to the disturbance.
    pub changes: Vec<f64>,
    /// The tour to disturb least.
    pub earlier: Tour,
}

impl<'a> Kinds<'a> {
    /// For tours of at most `longest` minutes. `None` if stopped, or too large to price.
    pub fn new(whole: &'a Problem, longest: f64, stop: &dyn Fn() -> bool) -> Option<Self> {
        let problem = if whole.has_papers_rules() {
            Cow::Owned(whole.relaxed())
        } else {
            Cow::Borrowed(whole)
        };
        let earlier = if let Ranking::Steady(tours) = whole.ranking() { &tours[..] } else { &[] };
        let own = |unit: usize| earlier.get(unit).cloned().unwrap_or_default();
        let mut groups: Vec<Vec<usize>> = Vec::new();
        for unit in 0..problem.units() {
            let is_alike = |other: usize| {
                problem.vehicle(other) == problem.vehicle(unit) && own(other) == own(unit)
            };
            match groups.iter_mut().find(|group| is_alike(group[0])) {
                Some(group) => group.push(unit),
                None => groups.push(vec![unit]),
            }
        }
        let size = problem.end() + problem.stations().len();
        let vertices = |unit| size * (1 + usize::from(problem.vehicle(unit).rest.is_some()));
        if groups.iter().map(|group| vertices(group[0]).pow(2)).sum::<usize>() > MOST_PAIRS {
            return None;
        }
        let kind = |(index, units): (usize, Vec<usize>)| {
            let (vehicle, earlier) = (problem.vehicle(units[0]), own(units[0]));
            let limit = longest.min((vehicle.shift + END_SLACK).0);
            let network =
                (!stop()).then(|| Network::new(&problem, &vehicle, limit, earlier.len() > 1))?;
            let effort = |place| {
                let ticks = (0..size).map(|other| network.ticks(place, other));
                network.minutes(ticks.min().unwrap_or_default()).max(f64::EPSILON)
            };
            Some(Kind {
                index,
                efforts: (0..size).map(effort).collect(),
                network,
                limit,
                idle: Timetable::of(&problem, units[0], &[]).total.0,
                changes: changes(whole, units[0], size),
                earlier,
                units,
            })
        };
        let all: Vec<Kind> = groups.into_iter().enumerate().map(kind).collect::<Option<_>>()?;
        Some(Self { places: all.first()?.network.places, problem, all })
    }

    /// The minutes between two places, there and back.
    pub fn distance(&self, a: Node, b: Node) -> f64 {
        let station = |place: Node| place.checked_sub(self.places.first_station);
        let node = |place| station(place).map_or(place, |at| self.problem.stations()[at].node);
        self.problem.drive(node(a), node(b)) + self.problem.drive(node(b), node(a))
    }

    /// A unit's tour with the unloads that suit it best, unless it is empty or does not fit.
    pub fn route_of(&self, unit: usize, mut stops: Tour) -> Option<Route> {
        let kind = self.all.iter().find(|kind| kind.units.contains(&unit))?;
        if self.problem.has_rules() {
            let table = Timetable::of(&self.problem, unit, &stops);
            for unload in table.unloads.iter().rev() {
                let station = self.problem.stations().iter().position(|s| s.node == unload.station);
                stops.insert(unload.after_stops, self.places.first_station + station?);
            }
            table.violations.is_empty().then_some(())?;
        }
        (!stops.is_empty() && kind.network.duration(&stops) <= SHIFT).then(|| kind.route(stops))
    }

    /// One tour for each unit: the routes in order, less those that clash with one before.
    pub fn tours_of<'r>(&self, routes: impl Iterator<Item = &'r Route>) -> Vec<Tour> {
        let mut taken = vec![false; self.places.count];
        let mut tours = vec![Tour::new(); self.problem.units()];
        for route in routes {
            let free = self.all[route.kind].units.iter().find(|&&unit| tours[unit].is_empty());
            if let Some(&unit) = free
                && route.iter().all(|&stop| !taken[stop])
                && self.places.cycles(route).next().is_none()
            {
                tours[unit] = self.places.wells_of(route).collect();
                tours[unit].iter().for_each(|&well| taken[well] = true);
            }
        }
        tours
    }
}

impl Kind {
    /// Of a route and its reverse, where they are alike, always the same one.
    pub fn route(&self, mut stops: Vec<Node>) -> Route {
        if self.network.symmetric && stops.first() > stops.last() {
            stops.reverse();
        }
        let minutes = self.network.minutes(self.network.duration(&stops)) - self.idle;
        let changes: f64 = stops.iter().map(|&stop| self.changes[stop]).sum();
        let is_in_order = stops.iter().filter_map(|&stop| self.earlier_place(stop)).is_sorted();
        let disturbance = changes + if is_in_order { 0.0 } else { Ranking::REORDERED };
        Route { kind: self.index, stops: stops.into(), minutes, disturbance }
    }

    /// Where the earlier tour had the stop.
    pub fn earlier_place(&self, stop: Node) -> Option<usize> {
        self.earlier.iter().position(|&well| well == stop)
    }
}

/// For each of `size` places, how the strain changes when `unit` pumps there and no one did before.
fn changes(problem: &Problem, unit: usize, size: usize) -> Vec<f64> {
    let mut changes = vec![0.0; size];
    let mut tours = vec![Tour::new(); unit + 1];
    let strain = |tours: &[Tour]| problem.ranking().strain(tours, Minutes(0.0));
    let idle = strain(&tours);
    for well in problem.wells() {
        tours[unit] = vec![well];
        changes[well] = strain(&tours) - idle;
    }
    changes
}
