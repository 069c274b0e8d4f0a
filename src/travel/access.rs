//! Where each place gets onto the roads.
//!
//! Closures play no part here: a well behind a locked gate is cut off, not reached across country.

use std::collections::BTreeMap;

use petgraph::unionfind::UnionFind;
use rayon::prelude::*;
use rstar::primitives::{GeomWithData, Line};
use rstar::{PointDistance, RTree};

use super::nearby::{self, Indexed};
use super::{Node, RoadId, RoadMap, TravelError, straight};
use crate::field::{MapPoint, Metres, Position, Projection};
use crate::support::Budget;

/// Wells this close together stand on one pad, and share one way to the road.
const PAD_WIDTH: Metres = Metres(25.0);
/// Coordinates are rounded, so a place this near a vertex or a limit is on it.
const ROUNDING: Metres = Metres(0.02);
/// The flat map stretches away from its centre, so it is searched this much farther.
const MAP_STRETCH: f64 = 1.1;

/// How a unit gets from a place to a road.
#[derive(Clone, Copy, Debug)]
pub struct Access {
    pub road: RoadId,
    /// How far along the road, counted in segments.
    pub along: f64,
    pub on_road: Position,
    /// The place on the same pad that is nearest to the road; often the place itself.
    pub gate: Node,
    /// From the place, by its gate, to the road.
    pub off_road: Metres,
}

/// The access of each place; `None` for one too far from any road that the depot can reach.
pub fn find(
    map: &RoadMap,
    places: &[Position],
    limit: Metres,
    budget: &Budget,
) -> Result<Vec<Option<Access>>, TravelError> {
    let finder = Finder::new(map, places, limit);
    let piece = finder.depot_piece(budget).ok_or_else(|| TravelError::DepotOffRoad {
        distance: map.distance_from(places[0]),
        limit,
    })?;
    let mut found: Vec<Option<Access>> = (0..places.len())
        .into_par_iter()
        .map(|place| finder.nearest(place, piece).filter(|_| !budget.is_cancelled()))
        .collect();
    TravelError::unless_cancelled(budget)?;
    share_pads(&mut found, places, &finder.projection);
    Ok(found)
}

/// A segment, with its road and its number along it.
type Segment = Indexed<(RoadId, usize)>;

struct Finder<'a> {
    places: &'a [Position],
    limit: Metres,
    projection: Projection,
    segments: RTree<Segment>,
    /// For each road, a number that it shares with all roads that it is connected to.
    pieces: Vec<usize>,
}

impl<'a> Finder<'a> {
    fn new(map: &RoadMap, places: &'a [Position], limit: Metres) -> Self {
        let (limit, projection) = (limit + ROUNDING, Projection::around(places.iter().copied()));
        let segments = map.roads.par_iter().enumerate().flat_map_iter(|(id, road)| {
            road.points.windows(2).enumerate().map(move |(index, ends)| {
                let line = Line::new(projection.project(ends[0]), projection.project(ends[1]));
                Segment::new(line, (id, index))
            })
        });
        let points = places.iter().map(|&place| projection.project(place));
        let mut connected = UnionFind::new(map.junction_count());
        for &[from, to] in &map.ends {
            connected.union(from, to);
        }
        Self {
            places,
            limit,
            projection,
            segments: nearby::index(segments, points, limit.0 * MAP_STRETCH),
            pieces: map.ends.iter().map(|ends| connected.find_mut(ends[0])).collect(),
        }
    }

    /// The nearest segment of each piece of the network that is near `place`.
    fn pieces_near(&self, place: Node) -> BTreeMap<usize, (&Segment, f64)> {
        let point = self.projection.project(self.places[place]);
        let mut nearest = BTreeMap::new();
        for segment in self.segments.locate_within_distance(point, self.squared_radius()) {
            let found = (segment, segment.distance_2(&point));
            let best = nearest.entry(self.pieces[segment.data.0]).or_insert(found);
            if found.1 < best.1 {
                *best = found;
            }
        }
        nearest
    }

    fn squared_radius(&self) -> f64 {
        (self.limit.0 * MAP_STRETCH).powi(2)
    }

    /// Of the pieces near the depot, the one that serves most wells, with least off-road driving.
    fn depot_piece(&self, budget: &Budget) -> Option<usize> {
        let off_road = |place: Node| -> BTreeMap<usize, f64> {
            let near = self.pieces_near(place).into_iter();
            near.filter_map(|(piece, (segment, _))| {
                Some((piece, self.onto(segment, place)?.off_road.0))
            })
            .collect()
        };
        let mut served: BTreeMap<usize, (usize, f64)> =
            off_road(0).into_iter().map(|(piece, metres)| (piece, (0, metres))).collect();
        if served.len() > 1 {
            for well in (1..self.places.len()).take_while(|_| !budget.is_cancelled()) {
                for (piece, metres) in off_road(well) {
                    served.entry(piece).and_modify(|sum| *sum = (sum.0 + 1, sum.1 + metres));
                }
            }
        }
        let best = served.iter().max_by(|(_, a), (_, b)| a.0.cmp(&b.0).then(b.1.total_cmp(&a.1)));
        best.map(|(&piece, _)| piece)
    }

    fn nearest(&self, place: Node, piece: usize) -> Option<Access> {
        let point = self.projection.project(self.places[place]);
        let (segment, _) = self
            .segments
            .nearest_neighbor_iter_with_distance_2(point)
            .take_while(|&(_, squared)| squared <= self.squared_radius())
            .find(|(segment, _)| self.pieces[segment.data.0] == piece)?;
        self.onto(segment, place)
    }

    /// The way from `place` to the nearest point of `segment`, if that is within the limit.
    fn onto(&self, segment: &Segment, place: Node) -> Option<Access> {
        let (line, (road, index)) = (segment.geom(), segment.data);
        let point = line.nearest_point(&self.projection.project(self.places[place]));
        let is_at = |end: MapPoint| end.distance_2(&point).sqrt() <= ROUNDING.0;
        let share = match (is_at(line.from), is_at(line.to)) {
            (true, _) => 0.0,
            (_, true) => 1.0,
            _ => (line.from.distance_2(&point) / line.length_2()).sqrt(),
        };
        let on_road = self.projection.unproject(point);
        let off_road = straight::length(self.places[place], on_road);
        let access = Access { road, along: index as f64 + share, on_road, gate: place, off_road };
        (off_road <= self.limit).then_some(access)
    }
}

/// Leads each place out by a neighbour on its pad, if that is nearer to it than the road is.
fn share_pads(found: &mut [Option<Access>], places: &[Position], projection: &Projection) {
    let mut by_distance: Vec<Access> = found.iter().flatten().copied().collect();
    by_distance.sort_by(|a, b| a.off_road.0.total_cmp(&b.off_road.0));
    let mut gates: RTree<GeomWithData<MapPoint, Access>> = RTree::new();
    for own in by_distance {
        let point = projection.project(places[own.gate]);
        let shared = gates.nearest_neighbor(point).and_then(|near| {
            let across = straight::length(places[own.gate], places[near.data.gate]);
            (across <= PAD_WIDTH && across <= own.off_road)
                .then_some(Access { off_road: near.data.off_road + across, ..near.data })
        });
        match shared {
            Some(access) => found[own.gate] = Some(access),
            None => gates.insert(GeomWithData::new(point, own)),
        }
    }
}
