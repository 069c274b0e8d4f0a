//! The user's choice of how units get from place to place. Projects save it.

use std::collections::{BTreeMap, BTreeSet};
use std::ops::RangeInclusive;
use std::sync::Arc;

use serde::{Deserialize, Serialize};

use super::{Network, Road, RoadClass, RoadEdits, RoadId, TravelError};
use crate::field::{KmPerHour, Metres, limits};
use crate::support::is_default;

const SPEEDS: RangeInclusive<KmPerHour> = limits::SLOWEST..=limits::FASTEST;

/// What the planner says of the lines that have some type or surface in a file.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub enum LineType {
    NoRoad,
    /// Of the class that its other attributes give.
    Road,
    #[serde(untagged)]
    Of(RoadClass),
}

/// By `VALUE` or `COLUMN:VALUE`.
pub type LineTypes = BTreeMap<String, LineType>;

/// Cheap to clone and to compare: the window keeps one for each step of undo.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(default)]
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
    /// Change it with [`Self::set_network`]: `closed` numbers its roads.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub network: Option<Arc<Network>>,
    /// Those that `network` has in it, to be made again on the next map.
    #[serde(skip_serializing_if = "is_default")]
    pub edits: Arc<RoadEdits>,
    /// Kept for the next file that is read.
    #[serde(skip_serializing_if = "is_default")]
    pub line_types: LineTypes,
}

impl Default for Routing {
    fn default() -> Self {
        Self {
            detour: 1.0,
            off_road_limit: Metres(500.0),
            class_speeds: BTreeMap::new(),
            closed: BTreeSet::new(),
            network: None,
            edits: Arc::default(),
            line_types: LineTypes::new(),
        }
    }
}

impl Routing {
    pub const LARGEST_DETOUR: f64 = 10.0;
    /// The highest off-road limit. Roads farther than this from every well serve no field.
    pub const FARTHEST_OFF_ROAD: Metres = Metres(20_000.0);

    /// A point that the planner gives is on a road this near, so that it still is on a newer map.
    pub const NEAR_ROAD: Metres = Metres(30.0);

    /// The roads to draw, indexed by [`RoadId`].
    pub fn roads(&self) -> &[Road] {
        self.network().and_then(|network| network.road_map()).map_or(&[], |map| map.roads())
    }

    pub fn network(&self) -> Option<&Arc<Network>> {
        self.network.as_ref()
    }

    /// The roads that the map says trucks cannot pass. They start closed.
    pub fn barred(&self) -> impl Iterator<Item = RoadId> {
        self.roads().iter().zip(0..).filter(|(road, _)| road.traits.bar.is_some()).map(|(_, id)| id)
    }

    /// Refuses settings that are out of range, and closures of roads that do not exist.
    pub fn validate(&self) -> Result<(), TravelError> {
        if !(1.0..=Self::LARGEST_DETOUR).contains(&self.detour) {
            Err(TravelError::Detour(self.detour))
        } else if !(Metres(0.0)..=Self::FARTHEST_OFF_ROAD).contains(&self.off_road_limit) {
            Err(TravelError::OffRoadLimit(self.off_road_limit))
        } else if let Some(&speed) = self.class_speeds.values().find(|s| !SPEEDS.contains(s)) {
            Err(TravelError::ClassSpeed(speed))
        } else if self.closed.last().is_some_and(|&road| road >= self.roads().len())
            || !self.edits.is_sound()
        {
            Err(TravelError::Damaged)
        } else {
            Ok(())
        }
    }
}
