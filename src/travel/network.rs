//! What a roads file held, whole, so that a project needs the file no more.

use serde::{Deserialize, Serialize};

use super::{EdgeList, ReadyMatrix, RoadMap, TravelError};

/// Never changed once made, and sound however it was made.
#[derive(Debug, PartialEq, Serialize, Deserialize)]
#[serde(try_from = "Unchecked")]
pub struct Network {
    name: String,
    content: NetworkContent,
}

/// A sound network holds no NaN. Saying so lets `Arc` compare pointers before contents.
impl Eq for Network {}

#[derive(Debug, PartialEq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub enum NetworkContent {
    Map(RoadMap),
    EdgeList(EdgeList),
    Matrix(ReadyMatrix),
}

#[derive(Deserialize)]
struct Unchecked {
    name: String,
    content: NetworkContent,
}

impl TryFrom<Unchecked> for Network {
    type Error = TravelError;
    fn try_from(Unchecked { name, content }: Unchecked) -> Result<Self, TravelError> {
        Self::new(name, content)
    }
}

impl Network {
    /// The most straight pieces of road, or rows of an edge list.
    pub const MOST_SEGMENTS: usize = 3_000_000;

    pub fn new(name: String, content: NetworkContent) -> Result<Self, TravelError> {
        let is_sound = match &content {
            NetworkContent::Map(map) => map.is_sound(),
            NetworkContent::EdgeList(list) => list.is_sound(),
            NetworkContent::Matrix(matrix) => matrix.is_sound(),
        };
        is_sound.then_some(Self { name, content }).ok_or(TravelError::Damaged)
    }

    /// The name of the file that it came from.
    pub fn name(&self) -> &str {
        &self.name
    }

    pub fn content(&self) -> &NetworkContent {
        &self.content
    }

    /// `None` for an edge list or a matrix, which have no lines.
    pub fn road_map(&self) -> Option<&RoadMap> {
        match &self.content {
            NetworkContent::Map(map) => Some(map),
            NetworkContent::EdgeList(_) | NetworkContent::Matrix(_) => None,
        }
    }
}
