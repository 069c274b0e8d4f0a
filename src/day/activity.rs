//! One thing that a unit does: a drive, a wait, its break, or work at a place.

use serde::{Deserialize, Serialize};

use crate::field::{Liquid, Metres, Minutes, Oil};
use crate::problem::Node;
use crate::travel::Leg;

/// Moments closer than this differ only by rounding.
pub const INSTANT: Minutes = Minutes(1e-6);

/// Times count from the unit's own start. Places are nodes, or names where it is saved.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub struct Activity<Place = Node> {
    pub task: Task,
    #[serde(rename = "begin_min")]
    pub begin: Minutes,
    #[serde(rename = "end_min")]
    pub end: Minutes,
    /// Where the unit is at its end.
    pub spot: Spot<Place>,
}

#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub enum Task {
    /// Along the spot's leg, from the share `since`. A unit that turns back lowers its share.
    Drive {
        since: f64,
        #[serde(rename = "length_m")]
        length: Metres,
    },
    Wait,
    Break,
    /// With the oil that was planned.
    Pump {
        oil: Oil,
        #[serde(rename = "latest_start_min")]
        latest_start: Minutes,
    },
    /// At a well that gave nothing.
    Fail,
    /// At a station.
    Unload,
}

/// A share of the way along the leg between two places.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub struct Spot<Place = Node> {
    pub from: Place,
    pub to: Place,
    pub share: f64,
}

/// A tank is emptied: at a station, or by the tanker while the unit pumps.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Unload {
    /// `None` for the tanker.
    pub station: Option<Node>,
    /// The well before the station, or the one at which the tank fills.
    pub after: Node,
    pub start: Minutes,
    pub leave: Minutes,
    pub liquid: Liquid,
}

impl Spot {
    pub fn at(place: Node) -> Self {
        Self { from: place, to: place, share: 1.0 }
    }

    /// `None` on the road.
    pub fn place(self) -> Option<Node> {
        match self.share {
            1.0.. => Some(self.to),
            ..=0.0 => Some(self.from),
            _ => None,
        }
    }
}

impl<Place> Activity<Place> {
    pub fn duration(&self) -> Minutes {
        self.end - self.begin
    }

    /// The same with other places, if `place` knows both.
    pub fn placed<New>(&self, place: impl Fn(&Place) -> Option<New>) -> Option<Activity<New>> {
        let Spot { from, to, share } = &self.spot;
        let spot = Spot { from: place(from)?, to: place(to)?, share: *share };
        Some(Activity { task: self.task, begin: self.begin, end: self.end, spot })
    }
}

impl Activity {
    /// Nothing, unless it is a drive.
    pub fn driven(&self) -> Leg {
        match self.task {
            Task::Drive { length, .. } => Leg { time: self.duration(), length },
            _ => Leg::default(),
        }
    }

    pub fn is_drive(&self) -> bool {
        matches!(self.task, Task::Drive { .. })
    }

    /// The well at which the unit pumps, or tries to.
    pub fn well(&self) -> Option<Node> {
        matches!(self.task, Task::Pump { .. } | Task::Fail).then_some(self.spot.to)
    }

    /// A drive as its parts before and after `moment`, which lies within it.
    pub(super) fn split(self, moment: Minutes) -> [Self; 2] {
        let Task::Drive { since, length } = self.task else {
            return [Self { end: moment, ..self }, Self { begin: moment, ..self }];
        };
        let part = (moment - self.begin).0 / self.duration().0;
        let share = since + (self.spot.share - since) * part;
        let first = Task::Drive { since, length: length * part };
        let second = Task::Drive { since: share, length: length * (1.0 - part) };
        [
            Self { task: first, end: moment, spot: Spot { share, ..self.spot }, ..self },
            Self { task: second, begin: moment, ..self },
        ]
    }
}
