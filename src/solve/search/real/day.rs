//! The rules laid out for the inner loops, in whole ticks, rounded so that no tour is lost.
//!
//! A leg holds half the work at both its ends, so a stop's time is that of the middle of its work.
//! A unit's clock stands still during its break; after it, opening hours come that much sooner.

use super::super::problem_data::{ProblemData, Spot, TICKS_PER_SHIFT};
use crate::field::Minutes;
use crate::problem::{END_SLACK, Liquid, Problem, Ranking, Timetable, Vehicle, Window};

/// Later than any time, and small enough to add two legs to.
pub const NEVER: i32 = 2 * TICKS_PER_SHIFT as i32;
/// Ticks in the largest tank.
const TICKS_PER_TANK: f64 = TICKS_PER_SHIFT;

pub struct Day<'a> {
    pub data: &'a ProblemData<'a>,
    pub problem: &'a Problem,
    /// For each spot, and then for each station.
    pub places: Vec<Place>,
    pub units: Vec<Unit>,
    /// For each station, the legs from each spot and to each spot.
    station_legs: Vec<Vec<[i32; 2]>>,
    pub least_unloading: i32,
    /// For each spot, its unit and its position in the earlier tours that the ranking holds on to.
    pub earlier: Vec<Option<(usize, usize)>>,
    pub required: Vec<Spot>,
    pub has_hours: bool,
}

#[derive(Clone, Copy)]
pub struct Place {
    pub earliest: i32,
    pub latest: i32,
    pub half_work: i32,
    pub liquid: i32,
}

pub struct Unit {
    pub depot: Spot,
    pub leaves: i32,
    pub home_by: i32,
    /// The ticks of its day if it has no wells.
    pub idle: i32,
    pub rest: Option<Rest>,
    /// Set if it has stations to unload at.
    pub tank: Option<Tank>,
    /// What it can take on in the day, if it has no stations.
    pub capacity: i64,
    /// For each spot.
    pub may_pump: Vec<bool>,
}

#[derive(Clone, Copy)]
pub struct Rest {
    pub length: i32,
    pub earliest: i32,
    pub latest: i32,
}

#[derive(Clone, Copy)]
pub struct Tank {
    pub size: i32,
    pub first_load: i32,
    pub may_unload_first: bool,
}

/// A power of two, so that whole minutes are exact and days that tie do so in ticks too.
pub fn ticks_per_minute(problem: &Problem) -> f64 {
    let end = |unit: &Vehicle| {
        (unit.leaves + unit.shift).0 + unit.break_ahead().map_or(0.0, |rest| rest.length.0)
    };
    let first = first_start(problem).0;
    let span = problem.vehicles().iter().map(end).fold(first + 1.0, f64::max) - first;
    (TICKS_PER_SHIFT / span).log2().floor().exp2()
}

fn first_start(problem: &Problem) -> Minutes {
    Minutes(problem.vehicles().iter().map(|unit| unit.leaves.0).fold(f64::INFINITY, f64::min))
}

struct Scale {
    zero: Minutes,
    per_minute: f64,
    per_liquid: f64,
}

impl Scale {
    fn span(&self, minutes: f64) -> i32 {
        (minutes * self.per_minute).floor().clamp(-f64::from(NEVER), f64::from(NEVER)) as i32
    }

    fn not_before(&self, time: Minutes) -> i32 {
        self.span((time - self.zero).0)
    }

    fn not_after(&self, time: Minutes) -> i32 {
        (self.not_before(time + END_SLACK) + 2).min(NEVER - 1)
    }

    fn liquid(&self, liquid: f64) -> i32 {
        (liquid * self.per_liquid).min(2.0 * TICKS_PER_TANK) as i32
    }

    fn place(&self, hours: Window, work: Minutes, liquid: Liquid) -> Place {
        Place {
            earliest: self.not_before(hours.opens + work * 0.5),
            latest: self.not_after(hours.closes - work * 0.5),
            half_work: self.span(work.0 / 2.0),
            liquid: self.liquid(liquid.0),
        }
    }
}

impl<'a> Day<'a> {
    pub fn new(problem: &'a Problem, data: &'a ProblemData<'a>) -> Self {
        let tanks = problem.vehicles().into_iter().filter(Vehicle::has_tank);
        let largest = tanks.map(|unit| unit.tank.0).fold(Liquid::SLACK.0, f64::max);
        let scale = Scale {
            zero: first_start(problem),
            per_minute: ticks_per_minute(problem),
            per_liquid: TICKS_PER_TANK / largest,
        };
        let nodes = || problem.wells();
        let depot = scale.place(Window::ALWAYS, Minutes(0.0), Liquid(0.0));
        let wells = nodes().map(|well| {
            scale.place(problem.hours(well), Minutes(problem.operation(well)), problem.liquid(well))
        });
        let stations = problem.stations().iter();
        let unloads = stations.clone().map(|at| scale.place(at.hours, at.unloading, Liquid(0.0)));
        let station_legs = stations.clone().map(|station| {
            let leg = |from, to, work: f64| {
                scale.span(problem.drive(from, to) + (work + station.unloading.0) / 2.0)
            };
            let starts = (0..data.units).map(|unit| (problem.vehicle(unit).start, 0.0));
            let spots = starts.chain(nodes().map(|well| (well, problem.operation(well))));
            spots
                .map(|(at, work)| [leg(at, station.node, work), leg(station.node, at, work)])
                .collect()
        });
        let mut earlier = vec![None; data.size];
        if let Ranking::Steady(tours) = problem.ranking() {
            for (unit, tour) in tours.iter().enumerate() {
                let stops = tour.iter().enumerate().filter(|(_, well)| nodes().contains(well));
                stops.for_each(|(at, well)| earlier[well + data.units - 1] = Some((unit, at)));
            }
        }
        Self {
            data,
            problem,
            places: std::iter::repeat_n(depot, data.units).chain(wells).chain(unloads).collect(),
            units: (0..data.units).map(|unit| Unit::new(problem, unit, &scale)).collect(),
            station_legs: station_legs.collect(),
            least_unloading: stations.map(|at| scale.span(at.unloading.0)).min().unwrap_or(0),
            earlier,
            required: data.wells().filter(|&well| !data.is_optional(well)).collect(),
            has_hours: nodes().any(|well| problem.hours(well) != Window::ALWAYS),
        }
    }

    #[inline]
    pub fn place(&self, spot: Spot) -> Place {
        self.places[usize::from(spot)]
    }

    /// Stations are numbered after the spots.
    #[inline]
    pub fn stations(&self) -> std::ops::Range<Spot> {
        self.data.size as Spot..self.places.len() as Spot
    }

    #[inline]
    pub fn is_station(&self, spot: Spot) -> bool {
        usize::from(spot) >= self.data.size
    }

    /// One end may be a station.
    #[inline]
    pub fn leg(&self, from: Spot, to: Spot) -> i32 {
        let size = self.data.size;
        if self.is_station(from) {
            self.station_legs[usize::from(from) - size][usize::from(to)][1]
        } else if self.is_station(to) {
            self.station_legs[usize::from(to) - size][usize::from(from)][0]
        } else {
            self.data.leg(from, to)
        }
    }
}

impl Unit {
    fn new(problem: &Problem, unit: usize, scale: &Scale) -> Self {
        let vehicle = problem.vehicle(unit);
        let size = scale.liquid(vehicle.tank.0 + Liquid::SLACK.0) + 1;
        let first_load = scale.liquid(vehicle.load.0);
        let unloads = vehicle.has_tank() && !problem.stations().is_empty();
        let wells = problem.wells().map(|well| vehicle.may_pump(well));
        Self {
            depot: unit as Spot,
            leaves: scale.not_before(vehicle.leaves),
            home_by: scale.not_after(vehicle.leaves + vehicle.shift),
            idle: scale.span(Timetable::of(problem, unit, &[]).total.0),
            rest: vehicle.break_ahead().map(|rest| Rest {
                length: scale.span(rest.length.0),
                earliest: scale.not_before(rest.earliest),
                latest: scale.not_after(rest.latest),
            }),
            tank: unloads.then(|| Tank {
                size,
                first_load,
                may_unload_first: vehicle.load.0 > 0.0,
            }),
            capacity: if vehicle.has_tank() && !unloads {
                i64::from(size - first_load)
            } else {
                i64::MAX
            },
            may_pump: std::iter::repeat_n(false, problem.units()).chain(wells).collect(),
        }
    }

    /// Whether there is a choice of where to rest or to unload.
    #[inline]
    pub fn needs_labels(&self) -> bool {
        self.rest.is_some() || self.tank.is_some()
    }

    pub fn shift(&self) -> i32 {
        self.home_by - self.leaves
    }
}
