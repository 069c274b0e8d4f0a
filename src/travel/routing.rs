//! The user's choice of how units get from place to place. Projects save it.

use std::collections::{BTreeMap, BTreeSet};
use std::ops::RangeInclusive;
use std::sync::Arc;

use serde::{Deserialize, Serialize};

use super::{Network, Road, RoadClass, RoadId, TravelError};
use crate::field::{KmPerHour, Metres, limits};

const SPEEDS: RangeInclusive<KmPerHour> = limits::SLOWEST..=limits::FASTEST;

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
}

impl Default for Routing {
    fn default() -> Self {
        Self {
            detour: 1.0,
            off_road_limit: Metres(500.0),
            class_speeds: BTreeMap::new(),
            closed: BTreeSet::new(),
            network: None,
        }
    }
}

impl Routing {
    pub const LARGEST_DETOUR: f64 = 10.0;
    /// The highest off-road limit. Roads farther than this from every well serve no field.
    pub const FARTHEST_OFF_ROAD: Metres = Metres(20_000.0);

    /// The roads to draw, indexed by [`RoadId`].
    pub fn roads(&self) -> &[Road] {
        self.network().and_then(|network| network.road_map()).map_or(&[], |map| map.roads())
    }

    pub fn network(&self) -> Option<&Arc<Network>> {
        self.network.as_ref()
    }

    /// Takes other roads, or none, and forgets the closures of the old ones.
    pub fn set_network(&mut self, network: Option<Arc<Network>>) {
        self.network = network;
        self.closed.clear();
    }

    /// Refuses settings that are out of range, and closures of roads that do not exist.
    pub fn validate(&self) -> Result<(), TravelError> {
        if !(1.0..=Self::LARGEST_DETOUR).contains(&self.detour) {
            Err(TravelError::Detour(self.detour))
        } else if !(Metres(0.0)..=Self::FARTHEST_OFF_ROAD).contains(&self.off_road_limit) {
            Err(TravelError::OffRoadLimit(self.off_road_limit))
        } else if let Some(&speed) = self.class_speeds.values().find(|s| !SPEEDS.contains(s)) {
            Err(TravelError::ClassSpeed(speed))
        } else if self.closed.last().is_some_and(|&road| road >= self.roads().len()) {
            Err(TravelError::Damaged)
        } else {
            Ok(())
        }
    }
}
