//! Roads with their lines and junctions.

use geo::{Distance, Euclidean};
use serde::{Deserialize, Deserializer, Serialize, Serializer, de};

use super::{Network, TravelError, polyline};
use crate::field::{Metres, Position, Projection};

/// An index into [`Routing::roads`](super::Routing::roads).
pub type RoadId = usize;

/// A stretch of road between two junctions: what one click closes.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Road {
    pub class: RoadClass,
    pub points: Vec<Position>,
}

/// From the best to the worst.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
pub enum RoadClass {
    Paved,
    Dirt,
    Track,
}

/// Two roads meet where they share a junction number, and nowhere else.
#[derive(Debug, Default, PartialEq)]
pub struct RoadMap {
    pub(super) roads: Vec<Road>,
    /// The junctions at the first and the last point of each road.
    pub(super) ends: Vec<[usize; 2]>,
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

    /// How far `place` is from the nearest road. It looks at every road.
    pub fn distance_from(&self, place: Position) -> Metres {
        let projection = Projection::around([place]);
        let point = geo::Point::from(projection.project(place));
        let distances = self.roads.iter().map(|road| {
            let line = road.points.iter().map(|&at| projection.project(at));
            Euclidean.distance(&point, &line.collect::<geo::LineString>())
        });
        Metres(distances.fold(f64::INFINITY, f64::min))
    }
}

/// The form in a project file.
#[derive(Serialize, Deserialize)]
struct SavedMap {
    positions: PositionKind,
    roads: Vec<SavedRoad>,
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
}

impl Serialize for RoadMap {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let roads = self.roads.iter().zip(&self.ends).map(|(road, &[from, to])| SavedRoad {
            class: road.class,
            from,
            to,
            polyline: polyline::encode(&road.points),
        });
        let positions = if self.is_on_globe() { PositionKind::Globe } else { PositionKind::Plane };
        SavedMap { positions, roads: roads.collect() }.serialize(serializer)
    }
}

impl<'de> Deserialize<'de> for RoadMap {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        let saved = SavedMap::deserialize(deserializer)?;
        let mut map = Self::default();
        for SavedRoad { class, from, to, polyline } in saved.roads {
            let points = polyline::decode(&polyline, saved.positions == PositionKind::Globe)
                .ok_or_else(|| de::Error::custom(TravelError::Damaged))?;
            map.roads.push(Road { class, points });
            map.ends.push([from, to]);
        }
        Ok(map)
    }
}
