//! Straight lines or roads, turned into times, distances and the paths to draw.
//!
//! Places are numbered as [`Node`]s, here and in every layer below.

mod matrix;
mod routing;
mod straight;
mod table;

pub use matrix::Matrix;
pub use routing::{Road, RoadClass, RoadId, Routing};
pub use table::{Leg, Travel, TravelError, TravelKind};

/// A place in a field of `n` wells: 0 is the start, `1..=n` are the wells in the field's
/// order, and `n + 1` is the end, which on an oil field is the depot again.
pub type Node = usize;
