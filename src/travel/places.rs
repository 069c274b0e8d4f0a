//! The places of a field by their node numbers, and what each of them is.

use std::collections::HashMap;
use std::ops::Range;

use super::{Node, RoadMap, TravelError};
use crate::field::{Field, Metres, Position};

#[derive(Clone, Debug)]
pub(super) struct Places {
    pub names: Vec<String>,
    pub positions: Vec<Position>,
    /// The depot again, after the wells.
    pub end: Node,
    other_depots: Range<Node>,
}

impl Places {
    pub fn of(field: &Field) -> Self {
        let (names, positions) = field.places().map(|(id, at)| (id.to_owned(), at)).unzip();
        let end = field.wells.len() + 1;
        Self { names, positions, end, other_depots: end + 1..end + 1 + field.other_depots.len() }
    }

    /// Whether `field` has the same kinds of place at the same positions.
    pub fn is_laid_out_as(&self, field: &Field) -> bool {
        (self.end, self.other_depots.len()) == (field.wells.len() + 1, field.other_depots.len())
            && field.places().map(|(_, at)| at).eq(self.positions.iter().copied())
    }

    pub fn is_well(&self, node: Node) -> bool {
        (1..self.end).contains(&node)
    }

    pub fn is_depot(&self, node: Node) -> bool {
        node == 0 || self.other_depots.contains(&node)
    }

    pub fn depots(&self) -> impl Iterator<Item = Node> + Clone {
        [0].into_iter().chain(self.other_depots.clone())
    }

    /// The depots and the stations.
    pub fn yards(&self) -> impl Iterator<Item = Node> {
        [0].into_iter().chain(self.end + 1..self.positions.len())
    }

    /// The error for a depot or a station that is beyond `limit`.
    pub fn off_road(&self, node: Node, map: &RoadMap, limit: Metres) -> TravelError {
        let distance = map.distance_from(self.positions[node]);
        match node {
            0 => TravelError::DepotOffRoad { distance, limit },
            _ => TravelError::PlaceOffRoad { place: self.names[node].clone(), distance, limit },
        }
    }

    /// For each place, its index in `listed`. A table must name every depot and station.
    pub fn find_in(&self, listed: &[String], table: &str) -> Result<Stops, TravelError> {
        let indexes: HashMap<&String, usize> = listed.iter().zip(0..).collect();
        let stops: Stops = self.names.iter().map(|name| indexes.get(name).copied()).collect();
        let Some(node) = self.yards().find(|&node| stops[node].is_none()) else { return Ok(stops) };
        let (name, table) = (self.names[node].clone(), table.to_owned());
        Err(if self.is_depot(node) {
            TravelError::DepotNotListed { depot: name, table }
        } else {
            TravelError::StationNotListed { station: name, table }
        })
    }
}

/// For each place, its vertex in some graph, if it has one.
pub(super) type Stops = Vec<Option<usize>>;
