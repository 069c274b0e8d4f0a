//! What a planner has added to a map or changed on it. It is kept by position, so that it can be
//! done again on a newer map.

use serde::{Deserialize, Serialize};

use super::RoadClass;
use crate::field::{Metres, Position};
use crate::support::is_default;

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(default)]
pub struct RoadEdits {
    #[serde(skip_serializing_if = "is_default")]
    pub traces: Vec<Trace>,
    /// The later wins.
    #[serde(skip_serializing_if = "is_default")]
    pub changes: Vec<Change>,
    #[serde(skip_serializing_if = "is_default")]
    pub entrances: Vec<Entrance>,
}

/// Sound edits hold no NaN. Saying so lets `Arc` compare pointers before contents.
impl Eq for RoadEdits {}

/// A line that was drawn on the map, or recorded by a driver. Its parts that follow no road
/// become roads.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Trace {
    pub class: RoadClass,
    /// A receiver strays farther from the road than a click that snaps to it.
    #[serde(default, skip_serializing_if = "is_default")]
    pub recorded: bool,
    pub points: Vec<Position>,
}

impl Trace {
    /// Of all traces of a map together.
    pub const LONGEST: Metres = Metres(10_000_000.0);
}

/// Another class or direction for the roads along a line.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Change {
    #[serde(default, skip_serializing_if = "is_default")]
    pub class: Option<RoadClass>,
    #[serde(default, skip_serializing_if = "is_default")]
    pub direction: Option<Direction>,
    pub points: Vec<Position>,
}

/// How a line may be driven, by the order of its points.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
pub enum Direction {
    #[default]
    Both,
    Forward,
    Backward,
}

impl Direction {
    pub fn turned(self) -> Self {
        match self {
            Self::Both => Self::Both,
            Self::Forward => Self::Backward,
            Self::Backward => Self::Forward,
        }
    }
}

/// The point of a road from which a well is reached.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Entrance {
    pub well: String,
    /// Tells the well once it is renamed.
    pub well_position: Position,
    pub on_road: Position,
}

impl RoadEdits {
    pub fn count(&self) -> usize {
        self.traces.len() + self.changes.len() + self.entrances.len()
    }

    pub fn entrance_of(&self, well: &str, position: Position) -> Option<&Entrance> {
        (self.entrances.iter().find(|entrance| entrance.well == well))
            .or_else(|| self.entrances.iter().find(|entrance| entrance.well_position == position))
    }

    pub(super) fn positions(&self) -> impl Iterator<Item = Position> {
        let entrances = self.entrances.iter().flat_map(|at| [at.well_position, at.on_road]);
        self.lines().flatten().copied().chain(entrances)
    }

    fn lines(&self) -> impl Iterator<Item = &Vec<Position>> {
        let traces = self.traces.iter().map(|trace| &trace.points);
        traces.chain(self.changes.iter().map(|change| &change.points))
    }

    pub(super) fn is_sound(&self) -> bool {
        let on_globe = self.positions().next().is_some_and(Position::is_on_globe);
        self.lines().all(|line| line.len() >= 2)
            && self.positions().all(|at| at.is_valid() && at.is_on_globe() == on_globe)
    }
}
