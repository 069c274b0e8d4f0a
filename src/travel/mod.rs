//! Straight lines or roads, turned into times, distances and the paths to draw.
//!
//! Places are numbered as [`Node`]s, here and in every layer below.

mod access;
mod amending;
mod edits;
mod error;
mod gaps;
mod geojson;
mod joining;
mod landing;
mod listed;
mod loose_ends;
mod matching;
mod matrix;
mod nearby;
mod network;
mod places;
mod polyline;
mod road;
mod road_graph;
mod road_map;
mod routing;
mod search;
mod sketch;
mod straight;
mod table;
#[cfg(test)]
mod tests;
mod tracing;

pub use amending::Amendment;
pub use edits::{Change, Direction, Entrance, RoadEdits, Trace};
pub use error::TravelError;
pub use gaps::{Gap, gaps};
pub use joining::{Line, join};
pub use listed::{Edge, EdgeList, Measure, ReadyMatrix};
pub use matrix::Matrix;
pub use network::{Network, NetworkContent};
pub use road::{Bar, Road, RoadClass, RoadId, Structure, Traits};
pub use road_map::RoadMap;
pub use routing::{LineType, LineTypes, Routing};
pub use sketch::{Mark, MarkKind};
pub use straight::length as straight_length;
pub use table::{Leg, Travel, TravelKind};

/// A place in a field of `n` wells: 0 is the start, `1..=n` are the wells in the field's
/// order, and `n + 1` is the end, which on an oil field is the depot again. Further depots
/// and then the stations follow.
pub type Node = usize;
