//! What the planner has fixed for one date.

use serde::{Deserialize, Serialize};

/// Wells and places go by name, so that it outlasts changes to the field. Projects save it.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(default)]
pub struct Overrides {}
