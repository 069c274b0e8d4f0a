//! A rectangle on the ground.

use crate::field::MapPoint;

#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Extent {
    pub min: MapPoint,
    pub max: MapPoint,
}

impl Extent {
    /// The origin, if there are no points.
    pub fn of(points: impl IntoIterator<Item = MapPoint>) -> Self {
        Self::of_any(points).unwrap_or_default()
    }

    pub fn of_any(points: impl IntoIterator<Item = MapPoint>) -> Option<Self> {
        let mut points = points.into_iter();
        let first = points.next()?;
        Some(points.fold(Self { min: first, max: first }, |Self { min, max }, [x, y]| Self {
            min: [min[0].min(x), min[1].min(y)],
            max: [max[0].max(x), max[1].max(y)],
        }))
    }

    pub fn size(&self) -> [f64; 2] {
        [self.max[0] - self.min[0], self.max[1] - self.min[1]]
    }

    pub fn meets(&self, other: &Self) -> bool {
        (0..2).all(|axis| self.min[axis] <= other.max[axis] && other.min[axis] <= self.max[axis])
    }

    pub fn diagonal(&self) -> f64 {
        let [width, height] = self.size();
        width.hypot(height)
    }

    pub fn holds(&self, other: &Self) -> bool {
        (0..2).all(|axis| self.min[axis] <= other.min[axis] && other.max[axis] <= self.max[axis])
    }

    /// With `metres` more on every side.
    pub fn widened(&self, metres: f64) -> Self {
        Self { min: self.min.map(|at| at - metres), max: self.max.map(|at| at + metres) }
    }
}
