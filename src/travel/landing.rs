//! The points of a map at which a unit can leave the road for a place nearby.

use std::collections::{BTreeMap, BTreeSet, HashMap};

use rayon::prelude::*;
use rstar::primitives::Line;
use rstar::{PointDistance, RTree};

use super::nearby::{self, Indexed};
use super::{Node, RoadId, RoadMap, Routing, straight};
use crate::field::{MapPoint, Metres, Position, Projection};

/// Coordinates are rounded, so a place this near a vertex or a limit is on it.
const ROUNDING: Metres = Metres(0.02);
/// The flat map stretches away from its centre, so it is searched this much farther.
const MAP_STRETCH: f64 = 1.1;
/// A road at most this much farther than the nearest is at the same gate.
const GATE_WIDTH: Metres = Metres(30.0);

#[derive(Clone, Copy, Debug)]
pub struct Landing {
    pub road: RoadId,
    /// How far along the road, counted in segments.
    pub along: f64,
    pub on_road: Position,
    /// From the place to the road.
    pub off_road: Metres,
}

/// A segment, with its road and its number along it.
type Segment = Indexed<(RoadId, usize)>;

pub(super) struct Finder<'a> {
    map: &'a RoadMap,
    places: &'a [Position],
    closed: &'a BTreeSet<RoadId>,
    limit: Metres,
    projection: Projection,
    segments: RTree<Segment>,
    pieces: Vec<usize>,
    degrees: Vec<u32>,
}

impl<'a> Finder<'a> {
    pub fn new(map: &'a RoadMap, places: &'a [Position], routing: &'a Routing) -> Self {
        let limit = routing.off_road_limit + ROUNDING;
        let projection = Projection::around(places.iter().copied());
        let segments = map.roads.par_iter().enumerate().flat_map_iter(|(id, road)| {
            road.points.windows(2).enumerate().map(move |(index, ends)| {
                let line = Line::new(projection.project(ends[0]), projection.project(ends[1]));
                Segment::new(line, (id, index))
            })
        });
        let entrances = routing.edits.entrances.iter().map(|entrance| &entrance.on_road);
        let points = places.iter().chain(entrances).map(|&place| projection.project(place));
        let least_reach =
            if routing.edits.entrances.is_empty() { 0.0 } else { Routing::NEAR_ROAD.0 };
        let segments = nearby::index(segments, points, limit.0.max(least_reach) * MAP_STRETCH);
        let (pieces, degrees) = (map.pieces(), map.degrees());
        Self { map, places, closed: &routing.closed, limit, projection, segments, pieces, degrees }
    }

    /// A number that `road` shares with all roads that it is connected to.
    pub fn piece(&self, road: RoadId) -> usize {
        self.pieces[road]
    }

    pub fn point(&self, place: Node) -> MapPoint {
        self.projection.project(self.places[place])
    }

    /// The nearest landing on each piece of the network that is within the limit.
    pub fn pieces_near(&self, place: Node) -> BTreeMap<usize, Landing> {
        let point = self.point(place);
        let mut nearest = BTreeMap::new();
        for segment in self.segments.locate_within_distance(point, self.squared_radius()) {
            let Some(foot) = self.foot(segment, point) else { continue };
            let found = (segment, foot, foot.distance_2(&point));
            let best = nearest.entry(self.pieces[segment.data.0]).or_insert(found);
            if found.2 < best.2 {
                *best = found;
            }
        }
        let landings =
            nearest.into_iter().map(|(piece, best)| (piece, self.land(best.0, best.1, place)));
        landings.filter(|(_, landing)| landing.off_road <= self.limit).collect()
    }

    /// The nearest of the roads that `may_use`. One that the map bars to trucks gives way to an
    /// open one at the same gate.
    pub fn nearest(&self, place: Node, may_use: impl Fn(RoadId) -> bool) -> Option<Landing> {
        let mut best: Option<(Metres, Landing)> = None;
        for (least, landing) in self.outwards(place, may_use) {
            if best.is_some_and(|(cost, _)| cost <= least) {
                break;
            }
            let is_barred = self.is_barred(landing.road);
            let cost = landing.off_road + if is_barred { GATE_WIDTH } else { Metres(0.0) };
            if best.is_none_or(|(other, _)| cost < other) {
                best = Some((cost, landing));
            }
            if !is_barred && self.map.roads[landing.road].traits.structure.is_none() {
                break;
            }
        }
        best.map(|(_, landing)| landing)
    }

    /// Every road that passes or ends at the gate of a yard. A road that only leads on from a
    /// nearer one is not among them, so that no junction or barrier is cut short.
    pub fn at_gate(&self, place: Node) -> Vec<Landing> {
        let Some(first) = self.nearest(place, |_| true) else { return Vec::new() };
        let farthest = first.off_road + GATE_WIDTH;
        let near = self.outwards(place, |_| true).take_while(|near| near.0 <= farthest);
        let mut near: Vec<Landing> =
            near.map(|near| near.1).filter(|landing| landing.off_road <= farthest).collect();
        near.sort_by(|a, b| a.road.cmp(&b.road).then(a.along.total_cmp(&b.along)));
        let stays_near = |road: RoadId, from: f64, to: f64| {
            let between = self.map.roads[road].points.iter().take(to as usize + 1);
            let is_near = |&at: &Position| straight::length(self.places[place], at) <= farthest;
            between.skip(from.ceil() as usize).all(is_near)
        };
        // A road that loops round may come to the gate twice.
        let passes = near.chunk_by(|a, b| a.road == b.road && stays_near(a.road, a.along, b.along));
        let passes: Vec<Landing> = passes
            .filter_map(|pass| {
                pass.iter().min_by(|a, b| a.off_road.0.total_cmp(&b.off_road.0)).copied()
            })
            .collect();
        // By position, so that the two sides of a barrier count as one junction.
        let spot = |at: Position| super::polyline::to_grid(at);
        let mut nearest_at: HashMap<_, f64> = HashMap::new();
        for &Landing { road: id, along, off_road, .. } in &passes {
            let road = &self.map.roads[id];
            for end in [0.0, road.last()] {
                if stays_near(id, along.min(end), along.max(end)) {
                    let least =
                        nearest_at.entry(spot(road.points[end as usize])).or_insert(off_road.0);
                    *least = least.min(off_road.0);
                }
            }
        }
        let is_one_way = |landing: &Landing| self.map.roads[landing.road].traits.one_way;
        let mut junctions = BTreeSet::from_iter(self.junction(&first));
        let others = passes.into_iter().filter(|&Landing { road, along, .. }| {
            road != first.road || !stays_near(road, along.min(first.along), along.max(first.along))
        });
        let others = others.filter(|landing| match self.junction(landing) {
            Some(junction) => {
                let points = &self.map.roads[landing.road].points;
                let least = nearest_at.get(&spot(points[landing.along as usize]));
                least.is_none_or(|least| landing.off_road.0 <= least + ROUNDING.0)
                    && junctions.insert(junction)
            }
            // The far side of a dual carriageway.
            None => !(is_one_way(landing) && is_one_way(&first)),
        });
        [first].into_iter().chain(others).collect()
    }

    /// The landing of `place` at the point of a road that the planner chose, however far that is.
    pub fn by_entrance(&self, place: Node, entrance: Position) -> Option<Landing> {
        let point = self.projection.project(entrance);
        let near = self.segments.locate_within_distance(point, Routing::NEAR_ROAD.0.powi(2));
        let feet = near.filter_map(|segment| Some((segment, self.foot(segment, point)?)));
        let (segment, foot) =
            feet.min_by(|a, b| a.1.distance_2(&point).total_cmp(&b.1.distance_2(&point)))?;
        Some(self.land(segment, foot, place))
    }

    fn is_barred(&self, road: RoadId) -> bool {
        self.map.roads[road].traits.bar.is_some() && self.closed.contains(&road)
    }

    fn junction(&self, landing: &Landing) -> Option<usize> {
        let [from, to] = self.map.ends[landing.road];
        let is_last = landing.along >= self.map.roads[landing.road].last();
        (landing.along == 0.0).then_some(from).or(is_last.then_some(to))
    }

    fn squared_radius(&self) -> f64 {
        (self.limit.0 * MAP_STRETCH).powi(2)
    }

    /// A landing on each segment within the limit, and a distance that no later one is below.
    fn outwards(
        &self,
        place: Node,
        may_use: impl Fn(RoadId) -> bool,
    ) -> impl Iterator<Item = (Metres, Landing)> {
        let point = self.point(place);
        (self.segments.nearest_neighbor_iter_with_distance_2(point))
            .take_while(|&(_, squared)| squared <= self.squared_radius())
            .filter(move |(segment, _)| may_use(segment.data.0))
            .filter_map(move |(segment, squared)| {
                let landing = self.land(segment, self.foot(segment, point)?, place);
                (landing.off_road <= self.limit).then_some((Metres(squared.sqrt()), landing))
            })
    }

    /// The nearest point of `segment`. A bridge or a tunnel has none but where the map ends on it.
    fn foot(&self, segment: &Segment, point: MapPoint) -> Option<MapPoint> {
        let (line, (id, index)) = (segment.geom(), segment.data);
        let (road, [from, to]) = (&self.map.roads[id], self.map.ends[id]);
        if road.traits.structure.is_none() {
            return Some(line.nearest_point(&point));
        }
        let first = (index == 0 && self.degrees[from] == 1).then_some(line.from);
        let last = (index + 2 == road.points.len() && self.degrees[to] == 1).then_some(line.to);
        first
            .into_iter()
            .chain(last)
            .min_by(|a, b| a.distance_2(&point).total_cmp(&b.distance_2(&point)))
    }

    fn land(&self, segment: &Segment, foot: MapPoint, place: Node) -> Landing {
        let (road, index) = segment.data;
        let on_road = self.projection.unproject(foot);
        let off_road = straight::length(self.places[place], on_road);
        Landing { road, along: index as f64 + share(segment.geom(), foot), on_road, off_road }
    }
}

/// How far along `line` one of its points is, from 0 to 1.
pub(super) fn share(line: &Line<MapPoint>, point: MapPoint) -> f64 {
    let is_at = |end: MapPoint| end.distance_2(&point).sqrt() <= ROUNDING.0;
    match (is_at(line.from), is_at(line.to)) {
        (true, _) => 0.0,
        (_, true) => 1.0,
        _ => (line.from.distance_2(&point) / line.length_2()).sqrt(),
    }
}
