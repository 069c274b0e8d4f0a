//! How a day is to be planned.

use serde::{Deserialize, Serialize};

use super::Method;

/// Choices that change how a plan is found or shown, but not which plans are allowed.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub struct Settings {
    pub method: Method,
    pub time_limit_s: f64,
    pub oil_only: bool,
    pub cold: bool,
}

impl Default for Settings {
    fn default() -> Self {
        Self { method: Method::Auto, time_limit_s: 10.0, oil_only: false, cold: false }
    }
}

impl Settings {
    /// A week.
    pub const LONGEST_TIME_LIMIT_S: f64 = 604_800.0;

    pub fn is_time_limit(seconds: f64) -> bool {
        (0.0..=Self::LONGEST_TIME_LIMIT_S).contains(&seconds)
    }
}
