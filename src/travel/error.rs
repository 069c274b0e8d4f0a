//! Why travel could not be measured.

use std::fmt;

use tr::tr;

use super::Routing;
use crate::field::{KmPerHour, Metres, limits};
use crate::support::{Budget, locale};

#[derive(Clone, Debug, PartialEq, thiserror::Error)]
pub enum TravelError {
    NoDepot,
    TooManyWells(usize),
    Detour(f64),
    OffRoadLimit(Metres),
    ClassSpeed(KmPerHour),
    /// Saved roads or closures that no reader would have made.
    Damaged,
    /// Roads on a plane with wells on the globe, or the reverse.
    MixedPositions,
    RoadsOnBenchmark,
    DepotOffRoad {
        distance: Metres,
        limit: Metres,
    },
    /// A further depot, or a station.
    PlaceOffRoad {
        place: String,
        distance: Metres,
        limit: Metres,
    },
    DepotClosedIn,
    DepotNotListed {
        depot: String,
        table: String,
    },
    StationNotListed {
        station: String,
        table: String,
    },
    /// Roads are drawn or changed on a map, and the network is a table.
    NoMap,
    /// Of the lines that the planner drew or recorded.
    TracesTooLong,
    Cancelled,
}

impl TravelError {
    pub(super) fn unless_cancelled(budget: &Budget) -> Result<(), Self> {
        if budget.is_cancelled() { Err(Self::Cancelled) } else { Ok(()) }
    }
}

impl fmt::Display for TravelError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&match self {
            Self::NoDepot => tr!("The field has no depot. Say where the units start."),
            Self::TooManyWells(wells) => tr!(
                "The field has {wells} wells, and at most {most} can be planned. Take one field from the file.",
                wells = locale::count(*wells),
                most = locale::count(limits::WELLS_PLANNED)
            ),
            Self::Detour(factor) => tr!(
                "A detour factor of {factor} is out of range. Give 1 to {most}.",
                factor,
                most = Routing::LARGEST_DETOUR
            ),
            Self::OffRoadLimit(limit) => tr!(
                "An off-road limit of {limit} m is out of range. Give 0 to {most} m.",
                limit = limit.0,
                most = locale::number(Routing::FARTHEST_OFF_ROAD.0, 0)
            ),
            Self::ClassSpeed(speed) => tr!(
                "A road speed of {speed} km/h is out of range. Give {least} to {most} km/h.",
                speed = speed.0,
                least = locale::number(limits::SLOWEST.0, 2),
                most = locale::number(limits::FASTEST.0, 0)
            ),
            Self::Damaged => tr!("The saved roads are damaged. Load the roads file again."),
            Self::MixedPositions => tr!(
                "Of the roads and the wells, one is in latitude and longitude and the other in metres on a plane. Give both in the same way."
            ),
            Self::RoadsOnBenchmark => {
                tr!("A benchmark instance brings its own distances. Plan it without roads.")
            }
            Self::DepotOffRoad { distance, limit } => tr!(
                "The depot is {distance} from the nearest road, and the off-road limit is {limit}. Move the depot, or raise the limit.",
                distance,
                limit
            ),
            Self::PlaceOffRoad { place, distance, limit } => tr!(
                "{place} is {distance} from the nearest road, and the off-road limit is {limit}. Move it, draw its road, or raise the limit.",
                place,
                distance,
                limit
            ),
            Self::DepotClosedIn => {
                tr!("The road at the depot is closed, so no unit can leave. Open it, or move the depot.")
            }
            Self::DepotNotListed { depot, table } => tr!(
                "{table} does not name the depot, {depot}. Give it the same name there as in the field.",
                depot,
                table
            ),
            Self::StationNotListed { station, table } => tr!(
                "{table} does not name the station {station}. Give it the same name there as in the field.",
                station,
                table
            ),
            Self::NoMap => tr!("The roads are a table, which has no lines. Load a map, or remove the table."),
            Self::TracesTooLong => tr!(
                "The tracks and drawn roads are longer than {most} km together. Keep only this field's.",
                most = locale::number(super::Trace::LONGEST.0 / 1e3, 0)
            ),
            Self::Cancelled => tr!("Stopped before the travel times were measured."),
        })
    }
}
