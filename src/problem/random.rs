//! Seeded random problems with the traits that break solvers.

use std::sync::Arc;

use super::{Problem, Site};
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
