//! The identical units that work a field.

use std::fmt;

use serde::{Deserialize, Serialize};
use tr::tr;

use super::{KmPerHour, Minutes, limits};
use crate::support::locale;

#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub struct Fleet {
    /// Units available; some may stay home.
    pub units: usize,
    /// Driving, pumping and the way back, for each unit.
    #[serde(rename = "shift_min")]
    pub shift: Minutes,
    #[serde(rename = "speed_kmh")]
    pub speed: KmPerHour,
}

impl Default for Fleet {
    fn default() -> Self {
        Self { units: 1, shift: Minutes(480.0), speed: KmPerHour(30.0) }
    }
}

impl Fleet {
    pub fn validate(&self) -> Result<(), FleetError> {
        if !(1..=limits::UNITS).contains(&self.units) {
            Err(FleetError::Units(self.units))
        } else if !(self.shift > Minutes(0.0) && self.shift <= limits::SHIFT) {
            Err(FleetError::Shift(self.shift))
        } else if !(limits::SLOWEST..=limits::FASTEST).contains(&self.speed) {
            Err(FleetError::Speed(self.speed))
        } else {
            Ok(())
        }
    }
}

#[derive(Clone, Copy, Debug, PartialEq, thiserror::Error)]
pub enum FleetError {
    Units(usize),
    Shift(Minutes),
    Speed(KmPerHour),
}

impl fmt::Display for FleetError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&match self {
            Self::Units(units) => tr!(
                "A fleet of {units} units cannot be planned. Give 1 to {most} units.",
                units,
                most = limits::UNITS
            ),
            Self::Shift(shift) => tr!(
                "A shift of {shift} minutes cannot be planned. Give more than 0 and at most {most} minutes.",
                shift = shift.0,
                most = locale::number(limits::SHIFT.0, 0)
            ),
            Self::Speed(speed) => tr!(
                "A speed of {speed} km/h cannot be planned. Give {least} to {most} km/h.",
                speed = speed.0,
                least = locale::number(limits::SLOWEST.0, 2),
                most = locale::number(limits::FASTEST.0, 0)
            ),
        })
    }
}
