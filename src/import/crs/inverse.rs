//! From WGS84 back into a system, for pictures that are laid out in it.

use proj4rs::adaptors::transform_xy;

use super::{Crs, DEGREES_PER_GRAD};
use crate::field::Position;

impl Crs {
    /// The inverse of [`Self::to_wgs84`].
    pub fn locate(&self, position: Position) -> Option<[f64; 2]> {
        let [east, north] = position.east_north();
        let shifts = self.by_area.iter().map(|(area, own)| (area.distance_to([east, north]), own));
        let own = shifts.min_by(|a, b| a.0.total_cmp(&b.0)).map_or(&self.own, |(_, own)| own);
        let (x, y) = transform_xy(&self.wgs84, own, east.to_radians(), north.to_radians()).ok()?;
        Some([x, y].map(|at| match (self.is_in_degrees(), self.is_in_grads) {
            (true, true) => at.to_degrees() / DEGREES_PER_GRAD,
            (true, false) => at.to_degrees(),
            (false, _) => at,
        }))
    }

    /// Of a system that is not in degrees.
    pub fn metres_per_unit(&self) -> f64 {
        self.own.to_meter()
    }
}
