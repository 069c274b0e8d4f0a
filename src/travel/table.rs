//! The measured legs between all places of a field.

use std::fmt;
use std::sync::Arc;

use tr::tr;

use super::{Matrix, Node, Routing, straight};
use crate::field::{Field, KmPerHour, Metres, Minutes, Position, limits};
use crate::support::{Budget, locale};

/// Measured once, then shared by every plan with the same places, routing and speed.
#[derive(Debug)]
pub struct Travel {
    places: Vec<Position>,
    routing: Routing,
    speed: KmPerHour,
    minutes: Arc<Matrix>,
    metres: Matrix,
}

#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Leg {
    pub time: Minutes,
    pub length: Metres,
}

/// What the legs were measured on.
#[derive(Clone, Copy, Debug, PartialEq, Eq, serde::Serialize)]
#[serde(rename_all = "kebab-case")]
pub enum TravelKind {
    StraightLines,
    Roads,
    /// An edge list or a matrix: true times, but no lines to follow on the map.
    Table,
}

impl Travel {
    pub fn measure(
        field: &Field,
        routing: &Routing,
        speed: KmPerHour,
        _budget: &Budget,
    ) -> Result<Self, TravelError> {
        if field.depot.is_none() {
            return Err(TravelError::NoDepot);
        }
        if field.wells.len() > limits::WELLS_PLANNED {
            return Err(TravelError::TooManyWells(field.wells.len()));
        }
        let places: Vec<Position> = field.places().map(|(_, at)| at).collect();
        let detour = if field.benchmark.is_some() { 1.0 } else { routing.detour };
        let metres = straight::lengths(&places, detour);
        let minutes = Matrix::from_fn(places.len(), |from, to| {
            let length = metres.at(from, to);
            match &field.benchmark {
                None => (Metres(length) / speed).0,
                Some(rules) if rules.rounded => (length + 0.5).floor(),
                Some(_) => length,
            }
        });
        Ok(Self { places, routing: routing.clone(), speed, minutes: Arc::new(minutes), metres })
    }

    /// Whether measuring again would give the same table.
    pub fn serves(&self, field: &Field, routing: &Routing, speed: KmPerHour) -> bool {
        self.speed == speed
            && self.routing == *routing
            && field.places().map(|(_, at)| at).eq(self.places.iter().copied())
    }

    pub fn routing(&self) -> &Routing {
        &self.routing
    }

    pub fn kind(&self) -> TravelKind {
        TravelKind::StraightLines
    }

    /// One sentence for the plan on what its distances are.
    pub fn describe(&self) -> String {
        tr!("Distances are straight lines.")
    }

    /// Whether a unit can get to `node` and back. Legs between all such nodes exist.
    pub fn reaches(&self, node: Node) -> bool {
        self.leg(0, node).is_some()
    }

    /// `None` where there is no road.
    pub fn leg(&self, from: Node, to: Node) -> Option<Leg> {
        let time = self.minutes.at(from, to);
        time.is_finite()
            .then(|| Leg { time: Minutes(time), length: Metres(self.metres.at(from, to)) })
    }

    /// The line that a unit follows, both ends included.
    pub fn path(&self, from: Node, to: Node) -> Vec<Position> {
        vec![self.places[from], self.places[to]]
    }

    /// All times at once. Only cells between nodes that [`Self::reaches`] are finite.
    pub fn minutes(&self) -> &Arc<Matrix> {
        &self.minutes
    }
}

#[derive(Clone, Debug, PartialEq, thiserror::Error)]
pub enum TravelError {
    NoDepot,
    TooManyWells(usize),
    Cancelled,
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
            Self::Cancelled => tr!("Stopped before the travel times were measured."),
        })
    }
}
