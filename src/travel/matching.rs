//! Finds on one map the stretches of another, whose points may differ a little.

use std::collections::BTreeSet;

use geo::{Distance, Euclidean, InterpolateLine, Length, LineLocatePoint, LineString, Point};
use rstar::primitives::{GeomWithData, Rectangle};
use rstar::{AABB, Envelope, RTree};

use super::{RoadId, RoadMap, Routing};
use crate::field::{MapPoint, Metres, Position, Projection};

/// How far a road may have been moved and still be the same.
const DRIFT_M: f64 = 8.0;
/// Points of a road that are held against a line.
const SAMPLES: usize = 9;

pub(super) struct Matcher<'a> {
    map: &'a RoadMap,
    projection: Projection,
    roads: RTree<GeomWithData<Rectangle<MapPoint>, RoadId>>,
}

impl<'a> Matcher<'a> {
    /// For lines that lie among `points`.
    pub fn new<'p>(map: &'a RoadMap, points: impl Iterator<Item = &'p Position>) -> Self {
        let points: Vec<Position> = points.copied().collect();
        let projection = Projection::around(points.iter().copied());
        let mut matcher = Self { map, projection, roads: RTree::new() };
        if !points.is_empty() {
            let area = matcher.bounds(&points, Routing::NEAR_ROAD.0);
            let all = map.roads.iter().map(|road| matcher.bounds(&road.points, 0.0)).zip(0..);
            let near = all.filter(|(bounds, _)| bounds.intersects(&area));
            let near = near.map(|(bounds, id)| GeomWithData::new(Rectangle::from_aabb(bounds), id));
            matcher.roads = RTree::bulk_load(near.collect());
        }
        matcher
    }

    /// The roads that mostly run along `line`, each with whether it runs the other way. If one has
    /// just the same points, it is the only one.
    pub fn along(&self, line: &[Position]) -> Vec<(RoadId, bool)> {
        let near = self.near(line, DRIFT_M);
        let same = near.iter().find_map(|&id| {
            let points = &self.map.roads[id].points;
            let is_opposed = **points != *line;
            (!is_opposed || points.iter().eq(line.iter().rev())).then_some((id, is_opposed))
        });
        if let Some(same) = same {
            return vec![same];
        }
        let line = self.flat(line);
        let length = Euclidean.length(&line);
        let runs_along = |id: RoadId| {
            let road = self.flat(&self.map.roads[id].points);
            let shares = (0..SAMPLES).map(|at| (at as f64 + 0.5) / SAMPLES as f64);
            let samples =
                shares.filter_map(|share| Euclidean.point_at_ratio_from_start(&road, share));
            let on_line = samples.filter(|point| Euclidean.distance(point, &line) <= DRIFT_M);
            let found: Vec<f64> =
                on_line.filter_map(|point| line.line_locate_point(&point)).collect();
            // A short road that only meets the line is near it too, but makes no way along it.
            let advance = (found.last()? - found.first()?) * length;
            (2 * found.len() > SAMPLES && 3.0 * advance.abs() > Euclidean.length(&road))
                .then_some((id, advance < 0.0))
        };
        near.into_iter()
            .filter(|&id| !self.map.roads[id].is_barrier())
            .filter_map(runs_along)
            .collect()
    }

    pub fn barriers_at(&self, position: Position) -> Vec<RoadId> {
        let near = self.near(&[position], DRIFT_M).into_iter();
        near.filter(|&id| self.map.roads[id].is_barrier()).collect()
    }

    pub fn nearest(&self, position: Position, reach: Metres) -> Option<RoadId> {
        let point = Point::from(self.projection.project(position));
        let distance =
            |id: RoadId| (Euclidean.distance(&point, &self.flat(&self.map.roads[id].points)), id);
        let near = self.near(&[position], reach.0).into_iter().map(distance);
        near.filter(|found| found.0 <= reach.0)
            .min_by(|a, b| a.0.total_cmp(&b.0))
            .map(|found| found.1)
    }

    fn near(&self, line: &[Position], margin: f64) -> BTreeSet<RoadId> {
        let found = self.roads.locate_in_envelope_intersecting(self.bounds(line, margin));
        found.map(|road| road.data).collect()
    }

    fn flat(&self, line: &[Position]) -> LineString {
        line.iter().map(|&at| self.projection.project(at)).collect()
    }

    fn bounds(&self, line: &[Position], margin: f64) -> AABB<MapPoint> {
        let points: Vec<MapPoint> = line.iter().map(|&at| self.projection.project(at)).collect();
        super::nearby::widened(AABB::from_points(&points), margin)
    }
}
