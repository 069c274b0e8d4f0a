//! The road that would have to be drawn to reach a well that has none.

use std::collections::{BTreeSet, HashMap};

use rstar::primitives::Line;
use rstar::{PointDistance, RTree};

use super::landing::Finder;
use super::places::Places;
use super::{Routing, TravelError, access, straight};
use crate::field::{Field, MapPoint, Metres, Position};
use crate::support::Budget;

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Gap {
    /// An index into the field's wells.
    pub well: usize,
    /// The well, or a point of its own road where that is joined to nothing.
    pub from: Position,
    /// On a road that leads to a depot.
    pub to: Position,
    pub length: Metres,
}

/// The shortest gap of each well that is not joined to a depot's roads. A well that closures or
/// one-way roads cut off has none.
pub fn gaps(field: &Field, routing: &Routing, budget: &Budget) -> Result<Vec<Gap>, TravelError> {
    let map = routing.network().and_then(|network| network.road_map());
    let Some(map) =
        map.filter(|map| field.depot.is_some() && map.is_on_globe() == field.is_on_globe())
    else {
        return Ok(Vec::new());
    };
    let places = Places::of(field);
    let accesses = access::find(map, &places, routing, budget)?;
    let stranded: Vec<usize> = (1..places.end).filter(|&well| accesses[well].is_none()).collect();
    if stranded.is_empty() {
        return Ok(Vec::new());
    }
    let (finder, projection) = (Finder::new(map, &places.positions, routing), field.projection());
    let gates =
        places.depots().filter_map(|depot| accesses[accesses[depot].as_ref()?.gate].as_ref());
    let served: BTreeSet<usize> =
        gates.flat_map(|gate| &gate.landings).map(|landing| finder.piece(landing.road)).collect();
    let on_ground =
        || map.roads.iter().enumerate().filter(|(_, road)| road.traits.structure.is_none());
    let segments = on_ground()
        .filter(|(id, _)| served.contains(&finder.piece(*id)) && !routing.closed.contains(id))
        .flat_map(|(_, road)| road.points.windows(2))
        .map(|ends| Line::new(projection.project(ends[0]), projection.project(ends[1])));
    let index: RTree<Line<MapPoint>> =
        RTree::bulk_load(segments.filter(|line| line.length_2() > 0.0).collect());
    let bridge = |from: Position| {
        let point = projection.project(from);
        let foot = index.nearest_neighbor(point)?.nearest_point(&point);
        Some((foot.distance_2(&point), from, foot))
    };
    let shorter =
        |a: &(f64, Position, MapPoint), b: &(f64, Position, MapPoint)| a.0.total_cmp(&b.0);
    let mut islands = HashMap::new();
    let mut found = Vec::new();
    for node in stranded {
        TravelError::unless_cancelled(budget)?;
        let by_islands = finder.pieces_near(node).into_keys().filter_map(|piece| {
            *islands.entry(piece).or_insert_with(|| {
                let roads = on_ground().filter(|(id, _)| finder.piece(*id) == piece);
                roads
                    .flat_map(|(_, road)| &*road.points)
                    .filter_map(|&at| bridge(at))
                    .min_by(shorter)
            })
        });
        if let Some((_, from, foot)) =
            by_islands.chain(bridge(places.positions[node])).min_by(shorter)
        {
            let to = projection.unproject(foot);
            found.push(Gap { well: node - 1, from, to, length: straight::length(from, to) });
        }
    }
    Ok(found)
}
