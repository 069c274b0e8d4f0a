//! Positions as metres on a flat map, so that maps are true to scale.

use super::{Metres, Position};

/// Metres east and north on the map.
pub type MapPoint = [f64; 2];

/// Degrees scaled to metres at the field's centre; a plane is left as it is.
///
/// It serves drawing and finding what is near. Travel never uses its lengths.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Projection {
    centre: Position,
    metres_per_step: [f64; 2],
}

impl Projection {
    /// Centred on the median of `positions`, which one stray well does not move.
    pub fn around(positions: impl IntoIterator<Item = Position>) -> Self {
        let all: Vec<Position> = positions.into_iter().collect();
        if !all.first().is_some_and(|first| first.is_on_globe()) {
            return Self {
                centre: Position::Plane { x_m: 0.0, y_m: 0.0 },
                metres_per_step: [1.0; 2],
            };
        }
        let [latitude, longitude] = [0, 1].map(|axis| {
            let mut values: Vec<f64> = all.iter().map(|at| at.written()[axis]).collect();
            *values.select_nth_unstable_by(all.len() / 2, f64::total_cmp).1
        });
        let latitude = latitude.clamp(-89.0, 89.0);
        let centre = Position::Globe { latitude, longitude };
        const STEP: f64 = 1e-3;
        let scale = |north: f64, east: f64| {
            let near = Position::from_written(true, [latitude + north, longitude + east]);
            let Metres(length) = centre.distance_to(near);
            length / STEP
        };
        Self { centre, metres_per_step: [scale(0.0, STEP), scale(STEP, 0.0)] }
    }

    pub fn project(&self, position: Position) -> MapPoint {
        let ([east, north], [east0, north0]) = (position.east_north(), self.centre.east_north());
        let across = if self.centre.is_on_globe() { wrap_degrees(east - east0) } else { east };
        [across * self.metres_per_step[0], (north - north0) * self.metres_per_step[1]]
    }

    pub fn unproject(&self, [x_m, y_m]: MapPoint) -> Position {
        match self.centre {
            Position::Plane { .. } => Position::Plane { x_m, y_m },
            Position::Globe { latitude, longitude } => Position::Globe {
                latitude: (latitude + y_m / self.metres_per_step[1]).clamp(-90.0, 90.0),
                longitude: wrap_degrees(longitude + x_m / self.metres_per_step[0]),
            },
        }
    }
}

/// The largest of 1, 2 or 5 times a power of ten that is at most `most`: a length for a scale.
pub fn round_below(most: f64) -> f64 {
    let decade = 10f64.powf(most.log10().floor());
    [5.0 * decade, 2.0 * decade].into_iter().find(|&round| round <= most).unwrap_or(decade)
}

fn wrap_degrees(angle: f64) -> f64 {
    angle - 360.0 * (angle / 360.0).round()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_scale_is_one_two_or_five_times_a_power_of_ten() {
        assert_eq!([1.9, 20.0, 499.0, 9_999.0].map(round_below), [1.0, 20.0, 200.0, 5_000.0]);
    }

    #[test]
    fn map_lengths_match_the_ground_far_north_and_across_the_date_line() {
        let a = Position::from_written(true, [60.0, 179.95]);
        let b = Position::from_written(true, [60.02, -179.95]);
        let map = Projection::around([a, a, b]);
        let (p, q) = (map.project(a), map.project(b));
        let drawn = (p[0] - q[0]).hypot(p[1] - q[1]);
        assert!((drawn / a.distance_to(b).0 - 1.0).abs() < 1e-3);
        assert!(map.unproject(q).distance_to(b) < Metres(1e-3));
    }
}
