//! Straight lines or roads, turned into times, distances and the paths to draw.
//!
//! Places are numbered as [`Node`]s, here and in every layer below.

mod access;
mod error;
mod joining;
mod listed;
mod loose_ends;
mod matrix;
mod nearby;
mod network;
mod polyline;
mod road_graph;
mod road_map;
mod routing;
mod search;
mod straight;
mod table;
#[cfg(test)]
mod tests;

pub use error::TravelError;
pub use joining::{Line, join};
pub use listed::{Edge, EdgeList, Measure, ReadyMatrix};
pub use matrix::Matrix;
pub use network::{Network, NetworkContent};
pub use road_map::{Road, RoadClass, RoadId, RoadMap};
pub use routing::Routing;
pub use table::{Leg, Travel, TravelKind};

/// A place in a field of `n` wells: 0 is the start, `1..=n` are the wells in the field's
/// order, and `n + 1` is the end, which on an oil field is the depot again. Further depots
/// and then the stations follow.
pub type Node = usize;
