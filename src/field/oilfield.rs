//! A field: its wells and its depot.

use std::collections::HashSet;
use std::fmt;

use serde::{Deserialize, Serialize};
use tr::tr;

use super::{Hours, Minutes, Oil, OilUnit, Position, Projection, Stock, Well, limits};
use crate::support::text::folded;
use crate::support::{is_default, locale};

/// A field may lack its depot, oil or operation times: it can be shown, but not yet planned.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Field {
    pub name: String,
    pub oil_unit: OilUnit,
    pub depot: Option<Depot>,
    pub wells: Vec<Well>,
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub benchmark: Option<BenchmarkRules>,
    /// Where units may be based besides `depot`.
    #[serde(default, skip_serializing_if = "is_default")]
    pub other_depots: Vec<Depot>,
    #[serde(default, skip_serializing_if = "is_default")]
    pub stations: Vec<Station>,
}

/// A collecting station, where a unit empties its tank.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Station {
    pub id: String,
    pub position: Position,
    #[serde(rename = "operation_min")]
    pub unloading: Minutes,
    #[serde(default, skip_serializing_if = "is_default")]
    pub hours: Hours,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Depot {
    pub id: String,
    pub position: Position,
}

/// How a Chao, Dang or OPLib instance differs from an oil field.
///
/// In all of them one unit of planar distance takes one minute, whatever the speed.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct BenchmarkRules {
    /// Where tours end, if not at the depot.
    pub end: Option<Depot>,
    /// Distances are rounded to the nearest whole number.
    pub rounded: bool,
    /// The depot's own score, which every plan gets.
    pub free_oil: Oil,
}

impl Field {
    /// Where tours end.
    pub fn end(&self) -> Option<&Depot> {
        let own = self.benchmark.as_ref().and_then(|rules| rules.end.as_ref());
        own.or(self.depot.as_ref())
    }

    pub fn free_oil(&self) -> Oil {
        self.benchmark.as_ref().map_or(Oil::ZERO, |rules| rules.free_oil)
    }

    /// The depot, the wells, the end, the other depots and the stations, in the order of their
    /// node numbers.
    pub fn places(&self) -> impl Iterator<Item = (&str, Position)> {
        fn named(depot: &Depot) -> (&str, Position) {
            (&depot.id, depot.position)
        }
        let wells = self.wells.iter().map(|well| (well.id.as_str(), well.position));
        let stations = self.stations.iter().map(|station| (station.id.as_str(), station.position));
        let depots = self.end().into_iter().chain(&self.other_depots).map(named);
        self.depot.iter().map(named).chain(wells).chain(depots).chain(stations)
    }

    /// The default depot first.
    pub fn depots(&self) -> impl Iterator<Item = &Depot> {
        self.depot.iter().chain(&self.other_depots)
    }

    /// The node number of the depot with this name: exactly, or else in any letter case.
    pub fn depot_node(&self, name: &str) -> Option<usize> {
        let exact = self.depots().position(|depot| depot.id == name);
        let index =
            exact.or_else(|| self.depots().position(|depot| folded(&depot.id) == folded(name)))?;
        Some(if index == 0 { 0 } else { self.wells.len() + 1 + index })
    }

    pub fn is_on_globe(&self) -> bool {
        self.places().next().is_some_and(|(_, at)| at.is_on_globe())
    }

    /// Centred on the wells alone, so that moving the depot does not move the map.
    pub fn projection(&self) -> Projection {
        if self.wells.is_empty() {
            return Projection::around(self.places().map(|(_, at)| at));
        }
        Projection::around(self.wells.iter().map(|well| well.position))
    }

    /// Gives `operation` to the wells that have none.
    pub fn fill_operation(&mut self, operation: Minutes) {
        for well in &mut self.wells {
            well.operation.get_or_insert(operation);
        }
    }

    /// Refuses numbers and names that no reader would have let through.
    pub fn validate(&self) -> Result<(), FieldError> {
        let on_globe = self.is_on_globe();
        let is_astray = |at: Position| !at.is_valid() || at.is_on_globe() != on_globe;
        if let Some((id, _)) = self.places().find(|&(_, at)| is_astray(at)) {
            return Err(FieldError::Position(id.into()));
        }
        let mut seen = HashSet::new();
        let depots = self.depots().map(|depot| &depot.id);
        let stations = self.stations.iter().map(|station| &station.id);
        let wells = self.wells.iter().map(|well| &well.id);
        if let Some(id) = depots.chain(stations).chain(wells).find(|&id| !seen.insert(id)) {
            return Err(FieldError::RepeatedName(id.clone()));
        }
        let is_duration = |time: Minutes| (Minutes(0.0)..=limits::SHIFT).contains(&time);
        for station in &self.stations {
            if !is_duration(station.unloading) {
                return Err(FieldError::Operation(station.id.clone()));
            } else if station.hours.is_reversed() {
                return Err(FieldError::Hours(station.id.clone()));
            }
        }
        for well in &self.wells {
            let amounts = match well.stock {
                Stock::Unknown => [None, None],
                Stock::Fixed(oil) => [Some(oil), None],
                Stock::Refilling(refill) => [Some(refill.per_day), refill.max_oil],
            };
            let fault = if amounts.iter().flatten().any(|oil| Oil::new(oil.amount()).is_none()) {
                FieldError::Oil
            } else if !well.operation.is_none_or(is_duration) {
                FieldError::Operation
            } else if well.hours.is_reversed() {
                FieldError::Hours
            } else if !(0.0..100.0).contains(&well.water_cut_pct) {
                FieldError::WaterCut
            } else {
                continue;
            };
            return Err(fault(well.id.clone()));
        }
        Ok(())
    }
}

/// Each names the well or depot at fault.
#[derive(Clone, Debug, PartialEq, thiserror::Error)]
pub enum FieldError {
    Position(String),
    RepeatedName(String),
    Oil(String),
    Operation(String),
    Hours(String),
    WaterCut(String),
}

impl fmt::Display for FieldError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&match self {
            Self::Position(id) => tr!(
                "The position of {id} is out of range, or not of the same kind as the others. Correct it.",
                id
            ),
            Self::RepeatedName(id) => tr!("Two places are named {id}. Rename one.", id),
            Self::Oil(id) => tr!(
                "The oil of {id} is out of range. Give 0 to {most}.",
                id,
                most = locale::number(limits::WELL_OIL, 0)
            ),
            Self::Operation(id) => tr!(
                "The operation time of {id} is out of range. Give 0 to {most} minutes.",
                id,
                most = locale::number(limits::SHIFT.0, 0)
            ),
            Self::Hours(id) => tr!(
                "{id} shuts before it opens. Swap the times, or add +1 to one on the next day.",
                id
            ),
            Self::WaterCut(id) => {
                tr!("The water cut of {id} is out of range. Give 0 to below 100 percent.", id)
            }
        })
    }
}
