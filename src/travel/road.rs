//! One stretch of road, and what holds on it.

use std::sync::Arc;

use serde::{Deserialize, Serialize};
use tr::tr;

use crate::field::Position;
use crate::support::is_default;

/// An index into [`Routing::roads`](super::Routing::roads).
pub type RoadId = usize;

/// A stretch of road between two junctions: what one click closes.
#[derive(Clone, Debug, PartialEq)]
pub struct Road {
    pub class: RoadClass,
    pub traits: Traits,
    /// Shared between the steps of undo.
    pub points: Arc<[Position]>,
}

/// From the best to the worst.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
pub enum RoadClass {
    Paved,
    Dirt,
    Track,
}

impl RoadClass {
    pub const ALL: [Self; 3] = [Self::Paved, Self::Dirt, Self::Track];

    /// As flags and files spell it.
    pub fn key(self) -> &'static str {
        match self {
            Self::Paved => "paved",
            Self::Dirt => "dirt",
            Self::Track => "track",
        }
    }

    pub fn from_key(key: &str) -> Option<Self> {
        Self::ALL.into_iter().find(|class| class.key().eq_ignore_ascii_case(key.trim()))
    }

    /// For people.
    pub fn label(self) -> String {
        match self {
            Self::Paved => tr!("Paved road"),
            Self::Dirt => tr!("Dirt road"),
            Self::Track => tr!("Track"),
        }
    }
}

/// How a road differs from a plain one that is open both ways.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize)]
#[serde(default)]
pub struct Traits {
    /// Such a road starts closed.
    #[serde(skip_serializing_if = "is_default")]
    pub bar: Option<Bar>,
    /// Driven only from its first point to its last.
    #[serde(skip_serializing_if = "is_default")]
    pub one_way: bool,
    /// Nobody gets onto it or off it in its middle.
    #[serde(skip_serializing_if = "is_default")]
    pub structure: Option<Structure>,
    /// Which of the planner's [`Trace`](super::Trace)s it is part of.
    #[serde(skip_serializing_if = "is_default")]
    pub drawn: Option<u32>,
}

impl Traits {
    pub fn is_barrier(&self) -> bool {
        self.bar == Some(Bar::Barrier)
    }
}

/// Why a map says that trucks cannot pass.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub enum Bar {
    /// A road of no length, so that units may drive up to it from either side.
    Barrier,
    Access,
    Weight,
    Size,
}

impl Bar {
    /// For people.
    pub fn label(self) -> String {
        match self {
            Self::Barrier => tr!("Barrier"),
            Self::Access => tr!("Barred to trucks"),
            Self::Weight => tr!("Weight limit too low"),
            Self::Size => tr!("Too low or narrow"),
        }
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub enum Structure {
    Bridge,
    Tunnel,
}

impl Road {
    pub fn is_barrier(&self) -> bool {
        self.traits.is_barrier()
    }

    /// The number of its last point: how far along it the end is, counted in segments.
    pub(super) fn last(&self) -> f64 {
        (self.points.len() - 1) as f64
    }
}
