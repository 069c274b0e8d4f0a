//! Seeded random problems with the traits that break solvers.

use std::sync::Arc;

use super::{
    Break, Duty, Liquid, Node, Problem, Ranking, Rules, Site, Station, Terms, Vehicle, Window,
};
use crate::field::{Minutes, Oil, Visit};
use crate::travel::Matrix;

/// The seed also picks the traits: ties, wells on one pad, zero operation times, a shift too
/// short for any well or long enough to idle units, an end apart from the start, must-visit
/// wells, and times that are rounded, lopsided or break the triangle inequality.
pub fn problem(seed: u64, wells: usize, units: usize) -> Problem {
    let mut rng = fastrand::Rng::with_seed(seed);
    let mut one_in = |odds: u32| rng.u32(..odds) == 0;
    let (ties, pads, instant, open_ended, marked) =
        (one_in(3), one_in(3), one_in(4), one_in(5), one_in(3));
    let (warped, lopsided) = (one_in(4), one_in(5));

    let nodes = wells + 2;
    let mut points: Vec<[f64; 2]> = Vec::new();
    for node in 0..nodes {
        let point = if node == nodes - 1 && !open_ended {
            points[0]
        } else if pads && node > 0 && rng.bool() {
            points[rng.usize(..node)]
        } else {
            [rng.f64() * 60.0, rng.f64() * 60.0]
        };
        points.push(point);
    }
    let stretch: Vec<f64> = (0..nodes * nodes).map(|_| 0.2 + 2.0 * rng.f64()).collect();
    let minutes = Matrix::from_fn(nodes, |from, to| {
        let [a, b] = [from, to].map(|node| if node == nodes - 1 && !open_ended { 0 } else { node });
        let length = (points[a][0] - points[b][0]).hypot(points[a][1] - points[b][1]);
        let time = match (lopsided, warped) {
            (true, _) => length * stretch[a * nodes + b],
            (_, true) => length * stretch[a.min(b) * nodes + a.max(b)],
            _ => length,
        };
        if ties { (time / 10.0).round() * 10.0 } else { time }
    });

    let sites = (0..wells)
        .map(|_| Site {
            oil: Oil::from_ticks(if ties {
                rng.i64(1..=3) * 5_000
            } else {
                rng.i64(1..=400) * 100
            }),
            operation: Minutes(if instant && rng.u8(..4) > 0 {
                0.0
            } else {
                f64::from(rng.u8(1..=4) * 10)
            }),
            visit: if marked && rng.u8(..5) == 0 { Visit::Must } else { Visit::May },
        })
        .collect();
    let shift = match rng.u8(..12) {
        0 => 5,
        1 => 80 * wells,
        _ => 10 * rng.usize(8..=14 + 2 * wells / units),
    };
    Problem::new(sites, Arc::new(minutes), units, Minutes(shift as f64))
}

/// What a random real day may have.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Rule {
    /// Depots, starts, shifts, equipment and days off.
    Units,
    Hours,
    Break,
    /// Tanks, and up to two stations.
    Tanks,
    /// Units are out: at a well or a station, later and loaded.
    UnderWay,
    Even,
    Steady,
}

impl Rule {
    pub const ALL: [Self; 7] = [
        Self::Units,
        Self::Hours,
        Self::Break,
        Self::Tanks,
        Self::UnderWay,
        Self::Even,
        Self::Steady,
    ];

    /// For even seeds each rule alone in turn, for odd ones a mix.
    pub fn drawn(seed: u64) -> Vec<Self> {
        if seed.is_multiple_of(2) {
            return vec![Self::ALL[(seed / 2) as usize % Self::ALL.len()]];
        }
        let mut rng = fastrand::Rng::with_seed(seed ^ 0xD1CE);
        let odds = |rule: &Self| if matches!(rule, Self::Even | Self::Steady) { 0.2 } else { 0.65 };
        Self::ALL.into_iter().filter(|rule| rng.f64() < odds(rule)).collect()
    }
}

/// A day like [`problem`]'s under `rules`. Its times are in tens, so that many limits are met exactly.
pub fn real_day(seed: u64, wells: usize, units: usize, rules: &[Rule]) -> Problem {
    let mut rng = fastrand::Rng::with_seed(seed ^ 0xDA7);
    let has = |rule: Rule| rules.contains(&rule);
    // Three further wells become a depot and two stations.
    let wide = problem(seed, wells + 3, units);
    let (end, depot) = (wells + 1, wells + 2);
    let old = |node: Node| if node == end { wide.end() } else { node - usize::from(node > end) };
    let minutes = Matrix::from_fn(wells + 5, |from, to| wide.drive(old(from), old(to)));
    let site = |well: Node| Site {
        oil: wide.oil(well),
        operation: Minutes(wide.operation(well)),
        visit: wide.visit(well),
    };
    let shift = wide.shift();
    let day = Problem::new((1..end).map(site).collect(), Arc::new(minutes), units, shift);

    let part = |rng: &mut fastrand::Rng, share: f64| {
        Minutes((rng.f64() * share * shift.0 / 10.0).round() * 10.0)
    };
    let hours = |rng: &mut fastrand::Rng| {
        let opens = part(rng, 0.8);
        let window = Window { opens, closes: opens + Minutes(20.0) + part(rng, 0.7) };
        if has(Rule::Hours) && rng.bool() { window } else { Window::ALWAYS }
    };
    let terms = (0..wells)
        .map(|_| Terms { hours: hours(&mut rng), liquid: Liquid(f64::from(rng.u8(0..=8)) / 2.0) });
    let terms = terms.collect();
    let station_count = if has(Rule::Tanks) { rng.usize(..4).min(2) } else { 0 };
    let stations = (1..=station_count).map(|index| Station {
        node: depot + index,
        unloading: Minutes(f64::from(rng.u8(..3)) * 10.0),
        hours: hours(&mut rng),
    });
    let stations = stations.collect();

    let mut usual = Vehicle::plain(end, shift);
    if has(Rule::Break) {
        let (earliest, width) = (part(&mut rng, 0.8), [0.0, 10.0, 20.0, 60.0][rng.usize(..4)]);
        let length = Minutes(f64::from(rng.u8(1..=4)) * 10.0);
        usual.rest = Some(Break { length, earliest, latest: earliest + Minutes(width) });
    }
    if has(Rule::Tanks) {
        usual.tank = Liquid(f64::from(rng.u8(3..=8)));
    }
    let mut vehicles = vec![usual; units];
    for unit in &mut vehicles {
        if has(Rule::Units) {
            if rng.bool() {
                (unit.start, unit.end) = (depot, depot);
            }
            (unit.leaves, unit.shift) = (part(&mut rng, 0.4), shift - part(&mut rng, 0.4));
            unit.barred = (1..end).filter(|_| rng.u8(..5) == 0).collect();
            unit.tank.0 += f64::from(rng.u8(..3));
            unit.duty = if rng.u8(..8) == 0 { Duty::Off } else { Duty::Ready };
        }
        if has(Rule::UnderWay) && unit.works() && rng.u8(..4) > 0 {
            let gone = part(&mut rng, 0.6);
            (unit.leaves, unit.shift) = (unit.leaves + gone, unit.shift - gone);
            (unit.start, unit.duty) = (rng.usize(..wells + 5), Duty::Out);
            unit.load = Liquid(f64::from(rng.u8(..4)));
            unit.rest = unit.rest.filter(|_| rng.u8(..3) > 0);
        }
    }
    let ranking = if has(Rule::Steady) {
        let mut order: Vec<Node> = (1..end).filter(|_| rng.bool()).collect();
        rng.shuffle(&mut order);
        let mut earlier = vec![Vec::new(); units];
        order.into_iter().for_each(|well| earlier[rng.usize(..units)].push(well));
        Ranking::Steady(earlier)
    } else if has(Rule::Even) {
        Ranking::Even
    } else {
        Ranking::LeastTime
    };
    day.with_rules(Rules { vehicles, terms, stations, ranking })
}
