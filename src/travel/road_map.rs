//! Roads with their lines and junctions.

use geo::{Distance, Euclidean};
use petgraph::graph::{DiGraph, NodeIndex};
use petgraph::unionfind::UnionFind;
use petgraph::visit::{Dfs, Reversed, VisitMap};
use serde::{Deserialize, Deserializer, Serialize, Serializer, de};

use super::{Network, Road, RoadClass, RoadId, Traits, TravelError, polyline};
use crate::field::{Metres, Position, Projection};
use crate::support::is_default;

/// Two roads meet where they share a junction number, and nowhere else.
#[derive(Clone, Debug, PartialEq)]
pub struct RoadMap {
    pub(super) roads: Vec<Road>,
    /// The junctions at the first and the last point of each road.
    pub(super) ends: Vec<[usize; 2]>,
    /// A lone depot uses every road at its gate. On a map that version 0.1 saved it has one.
    pub(super) has_yards: bool,
}

impl Default for RoadMap {
    fn default() -> Self {
        Self { roads: Vec::new(), ends: Vec::new(), has_yards: true }
    }
}

impl RoadMap {
    pub fn roads(&self) -> &[Road] {
        &self.roads
    }

    pub(super) fn is_on_globe(&self) -> bool {
        let first = self.roads.first().and_then(|road| road.points.first());
        first.is_some_and(|at| at.is_on_globe())
    }

    pub(super) fn junction_count(&self) -> usize {
        self.ends.iter().flatten().max().map_or(0, |last| last + 1)
    }

    /// How many roads end at each junction.
    pub(super) fn degrees(&self) -> Vec<u32> {
        let mut degrees = vec![0; self.junction_count()];
        self.ends.iter().flatten().for_each(|&junction| degrees[junction] += 1);
        degrees
    }

    /// For each road, a number that it shares with all roads that it is connected to.
    pub(super) fn pieces(&self) -> Vec<usize> {
        let mut connected = UnionFind::new(self.junction_count());
        for &[from, to] in &self.ends {
            connected.union(from, to);
        }
        self.ends.iter().map(|ends| connected.find_mut(ends[0])).collect()
    }

    /// For each road, whether one-way roads let a unit get to it from any of `starts`, and back.
    /// `None` if the map has no one-way road.
    pub(super) fn on_round_trips(&self, starts: impl Iterator<Item = RoadId>) -> Option<Vec<bool>> {
        self.roads.iter().find(|road| road.traits.one_way)?;
        let ways = |id: RoadId| {
            let [from, to] = self.ends[id].map(|junction| junction as u32);
            [(from, to)].into_iter().chain((!self.roads[id].traits.one_way).then_some((to, from)))
        };
        let mut graph = DiGraph::<(), ()>::from_edges((0..self.roads.len()).flat_map(ways));
        let (home, starts) = (graph.add_node(()), starts.collect::<Vec<_>>());
        for (from, to) in starts.iter().copied().flat_map(ways) {
            graph.extend_with_edges([(from.into(), home), (home, to.into())]);
        }
        let (mut out, mut back) = (Dfs::new(&graph, home), Dfs::new(&graph, home));
        while out.next(&graph).is_some() {}
        while back.next(Reversed(&graph)).is_some() {}
        let is_passed = |&[from, to]: &[usize; 2]| {
            out.discovered.is_visited(&NodeIndex::<u32>::new(from))
                && back.discovered.is_visited(&NodeIndex::<u32>::new(to))
        };
        let mut passed: Vec<bool> = self.ends.iter().map(is_passed).collect();
        starts.into_iter().for_each(|road| passed[road] = true);
        Some(passed)
    }

    pub(super) fn is_sound(&self) -> bool {
        let is_line = |road: &Road| {
            road.points.len() >= 2 && road.points.iter().all(|point| point.is_valid())
        };
        // Joining splits segments and adds links, at most a few for each one in the file.
        let most_points = 8 * Network::MOST_SEGMENTS;
        !self.roads.is_empty()
            && self.roads.iter().all(is_line)
            && self.roads.iter().map(|road| road.points.len()).sum::<usize>() <= most_points
            && self.ends.iter().flatten().all(|&junction| junction < 2 * self.roads.len())
    }

    /// How far `place` is from the nearest road that it could get onto. It looks at every road.
    pub fn distance_from(&self, place: Position) -> Metres {
        let projection = Projection::around([place]);
        let point = geo::Point::from(projection.project(place));
        let distances = self.roads.iter().map(|road| {
            let flat = |at: &Position| geo::Point::from(projection.project(*at));
            if road.traits.structure.is_some() {
                let ends = road.points.first().into_iter().chain(road.points.last());
                ends.map(|end| Euclidean.distance(point, flat(end))).fold(f64::INFINITY, f64::min)
            } else {
                Euclidean
                    .distance(&point, &road.points.iter().map(flat).collect::<geo::LineString>())
            }
        });
        Metres(distances.fold(f64::INFINITY, f64::min))
    }
}

/// The form in a project file.
#[derive(Serialize, Deserialize)]
struct SavedMap {
    positions: PositionKind,
    roads: Vec<SavedRoad>,
    #[serde(default, skip_serializing_if = "is_default")]
    yards: bool,
}

#[derive(PartialEq, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
enum PositionKind {
    Globe,
    Plane,
}

#[derive(Serialize, Deserialize)]
struct SavedRoad {
    class: RoadClass,
    from: usize,
    to: usize,
    polyline: String,
    #[serde(default, skip_serializing_if = "is_default")]
    traits: Traits,
}

impl Serialize for RoadMap {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let roads = self.roads.iter().zip(&self.ends).map(|(road, &[from, to])| SavedRoad {
            class: road.class,
            from,
            to,
            polyline: polyline::encode(&road.points),
            traits: road.traits,
        });
        let positions = if self.is_on_globe() { PositionKind::Globe } else { PositionKind::Plane };
        SavedMap { positions, roads: roads.collect(), yards: self.has_yards }.serialize(serializer)
    }
}

impl<'de> Deserialize<'de> for RoadMap {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        let saved = SavedMap::deserialize(deserializer)?;
        let mut map = Self { has_yards: saved.yards, ..Self::default() };
        for SavedRoad { class, from, to, polyline, traits } in saved.roads {
            let points = polyline::decode(&polyline, saved.positions == PositionKind::Globe)
                .ok_or_else(|| de::Error::custom(TravelError::Damaged))?;
            map.roads.push(Road { class, traits, points: points.into() });
            map.ends.push([from, to]);
        }
        Ok(map)
    }
}
