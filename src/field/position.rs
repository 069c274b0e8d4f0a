//! A place on the globe or on a plane.

use std::fmt;

use geo::{Distance, Geodesic, Point};
use serde::{Deserialize, Serialize};

use super::{Metres, limits};

/// All positions of one field are of one kind.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
#[serde(untagged)]
pub enum Position {
    /// WGS84 degrees.
    Globe { latitude: f64, longitude: f64 },
    /// Metres east and north of any origin.
    Plane { x_m: f64, y_m: f64 },
}

impl Position {
    pub fn is_on_globe(self) -> bool {
        matches!(self, Self::Globe { .. })
    }

    /// Finite, and within the range of its kind.
    pub fn is_valid(self) -> bool {
        match self {
            Self::Globe { latitude, longitude } => {
                latitude.abs() <= 90.0 && longitude.abs() <= 180.0
            }
            Self::Plane { x_m, y_m } => [x_m, y_m].iter().all(|v| v.abs() <= limits::PLANE_EXTENT),
        }
    }

    /// East first, then north: longitude and latitude, or x and y.
    pub fn east_north(self) -> [f64; 2] {
        match self {
            Self::Globe { latitude, longitude } => [longitude, latitude],
            Self::Plane { x_m, y_m } => [x_m, y_m],
        }
    }

    /// The two numbers in the order that people write them: latitude and longitude, or x and y.
    pub fn written(self) -> [f64; 2] {
        match self {
            Self::Globe { latitude, longitude } => [latitude, longitude],
            Self::Plane { x_m, y_m } => [x_m, y_m],
        }
    }

    /// The inverse of [`Self::written`].
    pub fn from_written(on_globe: bool, [first, second]: [f64; 2]) -> Self {
        if on_globe {
            Self::Globe { latitude: first, longitude: second }
        } else {
            Self::Plane { x_m: first, y_m: second }
        }
    }

    /// The straight line to a position of the same kind: geodesic on the globe.
    pub fn distance_to(self, other: Self) -> Metres {
        let (a, b) = (self.east_north(), other.east_north());
        Metres(if self.is_on_globe() {
            Geodesic.distance(Point::from(a), Point::from(b))
        } else {
            (a[0] - b[0]).hypot(a[1] - b[1])
        })
    }
}

/// With decimal points in every language, as a navigator takes it.
impl fmt::Display for Position {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Globe { latitude, longitude } => write!(f, "{latitude:.6}, {longitude:.6}"),
            Self::Plane { x_m, y_m } => write!(f, "{x_m:.0} m, {y_m:.0} m"),
        }
    }
}
