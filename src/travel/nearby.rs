//! Finding the segments of road near some points of the flat map.

use rayon::prelude::*;
use rstar::primitives::{GeomWithData, Line};
use rstar::{AABB, RTree, RTreeObject};

use crate::field::MapPoint;

pub type Indexed<T> = GeomWithData<Line<MapPoint>, T>;

/// An index of the segments that may be within `reach` metres of any of `points`. Most segments
/// of a large map are not, and leaving them out is quicker than indexing them.
pub fn index<T: Send>(
    segments: impl ParallelIterator<Item = Indexed<T>>,
    points: impl Iterator<Item = MapPoint>,
    reach: f64,
) -> RTree<Indexed<T>> {
    let points = RTree::bulk_load(points.collect());
    let is_near = |segment: &Indexed<T>| {
        let area = widened(segment.envelope(), reach);
        // A segment of no length has no nearest point.
        segment.geom().length_2() > 0.0 && points.locate_in_envelope(area).next().is_some()
    };
    RTree::bulk_load(segments.filter(is_near).collect())
}

pub fn widened(bounds: AABB<MapPoint>, margin: f64) -> AABB<MapPoint> {
    AABB::from_corners(bounds.lower().map(|v| v - margin), bounds.upper().map(|v| v + margin))
}
