//! Straight-line lengths between all places of a field.

use rstar::PointDistance;

use super::Matrix;
use crate::field::{Metres, Position};

const EQUATOR_RADIUS_M: f64 = 6_378_137.0;
const FLATTENING: f64 = 1.0 / 298.257_223_563;
const MEAN_RADIUS_M: f64 = 6_371_008.8;
/// Up to here the bent chord is within one part in a million of the geodesic.
const LONGEST_CHORD_M: f64 = 250_000.0;

/// Metres between all `places`, each multiplied by `detour`.
///
/// A full geodesic for each of millions of pairs would take seconds, so pairs within a day's
/// drive use the chord through the ellipsoid, bent to the surface.
pub fn lengths(places: &[Position], detour: f64) -> Matrix {
    let points: Vec<[f64; 3]> = places.iter().map(|&place| in_space(place)).collect();
    Matrix::from_fn(places.len(), |from, to| {
        let ends = [places[from.min(to)], places[from.max(to)]];
        bent(points[from].distance_2(&points[to]).sqrt(), ends).0 * detour
    })
}

/// One cell of [`lengths`], for the many short segments of a road.
pub fn length(from: Position, to: Position) -> Metres {
    bent(in_space(from).distance_2(&in_space(to)).sqrt(), [from, to])
}

fn bent(chord: f64, [from, to]: [Position; 2]) -> Metres {
    if !from.is_on_globe() {
        Metres(chord)
    } else if chord <= LONGEST_CHORD_M {
        Metres(chord * (1.0 + (chord / MEAN_RADIUS_M).powi(2) / 24.0))
    } else {
        from.distance_to(to)
    }
}

/// Metres from the centre of the Earth, or from the origin of the plane.
pub fn in_space(place: Position) -> [f64; 3] {
    match place {
        Position::Plane { x_m, y_m } => [x_m, y_m, 0.0],
        Position::Globe { latitude, longitude } => {
            let squared_eccentricity = FLATTENING * (2.0 - FLATTENING);
            let (sin, cos) = latitude.to_radians().sin_cos();
            let normal = EQUATOR_RADIUS_M / (1.0 - squared_eccentricity * sin * sin).sqrt();
            let (east, greenwich) = longitude.to_radians().sin_cos();
            [
                normal * cos * greenwich,
                normal * cos * east,
                normal * (1.0 - squared_eccentricity) * sin,
            ]
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn lengths_on_the_globe_match_the_geodesic() {
        let mut rng = fastrand::Rng::with_seed(1);
        for latitude in [-70.0, -5.0, 0.0, 36.0, 60.0] {
            let places: Vec<Position> = (0..20)
                .map(|_| {
                    Position::from_written(true, [latitude + rng.f64() * 3.0, rng.f64() * 3.0])
                })
                .collect();
            let table = lengths(&places, 1.0);
            for (i, a) in places.iter().enumerate() {
                for (j, b) in places.iter().enumerate() {
                    let exact = a.distance_to(*b).0;
                    assert!((table.at(i, j) - exact).abs() <= 1e-6 * exact, "{a} to {b}");
                }
            }
        }
    }
}
