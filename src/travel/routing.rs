//! The user's choice of how units get from place to place. Projects save it.

use std::collections::{BTreeMap, BTreeSet};

use serde::{Deserialize, Serialize};

use crate::field::{KmPerHour, Metres, Position};

/// Cheap to clone and to compare: the window keeps one for each step of undo.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Routing {
    /// Multiplies straight lines where there are no roads.
    pub detour: f64,
    /// A well farther than this from a road cannot be reached.
    #[serde(rename = "off_road_limit_m")]
    pub off_road_limit: Metres,
    /// Speeds that replace the fleet's on a class of road.
    #[serde(rename = "class_speeds_kmh")]
    pub class_speeds: BTreeMap<RoadClass, KmPerHour>,
    pub closed: BTreeSet<RoadId>,
}

impl Default for Routing {
    fn default() -> Self {
        Self {
            detour: 1.0,
            off_road_limit: Metres(500.0),
            class_speeds: BTreeMap::new(),
            closed: BTreeSet::new(),
        }
    }
}

impl Routing {
    /// The roads to draw, indexed by [`RoadId`].
    pub fn roads(&self) -> &[Road] {
        &[]
    }
}

/// An index into [`Routing::roads`].
pub type RoadId = usize;

/// A stretch of road between two junctions: what one click closes.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Road {
    pub class: RoadClass,
    pub points: Vec<Position>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
pub enum RoadClass {
    Paved,
    Dirt,
    Track,
}
