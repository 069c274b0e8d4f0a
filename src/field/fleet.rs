//! The units that work a field.

use std::collections::BTreeSet;
use std::fmt;

use jiff::civil::Time;
use serde::{Deserialize, Serialize};
use tr::tr;

use super::{Calendar, KmPerHour, MealBreak, Minutes, Oil, limits};
use crate::support::{is_default, locale};

const USUAL_START: Time = Time::constant(7, 0, 0, 0);

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Fleet {
    /// Units available; some may stay home.
    pub units: usize,
    /// Driving, pumping and the way back, for each unit.
    #[serde(rename = "shift_min")]
    pub shift: Minutes,
    #[serde(rename = "speed_kmh")]
    pub speed: KmPerHour,
    /// When the units leave the depot.
    #[serde(default = "usual_start", skip_serializing_if = "is_usual_start")]
    pub start: Time,
    #[serde(default, skip_serializing_if = "is_default")]
    pub meal: Option<MealBreak>,
    /// Oil and water together, in the field's oil unit. `None` is endless.
    #[serde(default, skip_serializing_if = "is_default")]
    pub tank: Option<Oil>,
    #[serde(default, skip_serializing_if = "is_default")]
    pub emptied_by: EmptiedBy,
    /// What sets each unit apart. Units beyond the last row are like it.
    #[serde(default, skip_serializing_if = "is_default")]
    pub rows: Vec<Unit>,
}

/// One row of the units' table. What it leaves out is as the fleet has it.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(default)]
pub struct Unit {
    pub name: Option<String>,
    pub start: Option<Time>,
    #[serde(rename = "shift_min")]
    pub shift: Option<Minutes>,
    /// The name of one of the field's depots.
    pub depot: Option<String>,
    pub tank: Option<Oil>,
    pub equipment: BTreeSet<String>,
    pub meal: Option<MealBreak>,
    /// The days on which this unit works.
    pub calendar: Calendar,
}

/// How a full tank is emptied.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize, clap::ValueEnum)]
#[serde(rename_all = "lowercase")]
pub enum EmptiedBy {
    /// A tanker comes to the unit, and costs it no time
    #[default]
    Tanker,
    /// The unit drives to a collecting station
    Station,
}

fn usual_start() -> Time {
    USUAL_START
}

fn is_usual_start(start: &Time) -> bool {
    *start == USUAL_START
}

impl Default for Fleet {
    fn default() -> Self {
        Self {
            units: 1,
            shift: Minutes(480.0),
            speed: KmPerHour(30.0),
            start: USUAL_START,
            meal: None,
            tank: None,
            emptied_by: EmptiedBy::Tanker,
            rows: Vec::new(),
        }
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
