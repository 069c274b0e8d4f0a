//! Why a plan leaves a well out.

use serde::Serialize;
use tr::tr;

use super::standing::Standing;
use crate::field::Visit;
use crate::problem::{Node, Obstacle, Obstacles, Problem};

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Serialize)]
#[serde(rename_all = "kebab-case")]
pub enum SkipReason {
    Excluded,
    NoOil,
    NoRoad,
    TooFar,
    /// Too far for what is left of a day that has begun.
    #[serde(rename = "too-far")]
    TooLate,
    Shut,
    NoEquipment,
    TankTooSmall,
    NoBreak,
    NoUnit,
    Failed,
    /// Today, by a unit that is not known.
    PumpedAlready,
    NotChosen,
}

impl SkipReason {
    pub(super) fn of(
        problem: &Problem,
        standing: &Standing,
        obstacles: &Obstacles<'_>,
        well: Node,
    ) -> Self {
        if let Some(&reason) = standing.closed.get(&well) {
            reason
        } else if problem.visit(well) == Visit::Skip {
            Self::Excluded
        } else if !problem.has_road(well) {
            Self::NoRoad
        } else if !problem.is_wanted(well) {
            Self::NoOil
        } else {
            match obstacles.at(well) {
                Some(Obstacle::TooFar) if standing.sent.is_some() => Self::TooLate,
                obstacle => obstacle.map_or(Self::NotChosen, Self::from),
            }
        }
    }

    /// A few words for a table or a tooltip.
    pub fn describe(self) -> String {
        match self {
            Self::Excluded => tr!("Marked to skip"),
            Self::NoOil => tr!("No oil to pump"),
            Self::NoRoad => tr!("No road reaches it"),
            Self::TooFar => tr!("Too far for one shift"),
            Self::TooLate => tr!("Too far for the time that is left"),
            Self::Shut => tr!("Shut when a unit could pump it"),
            Self::NoEquipment => tr!("No unit at work has what it needs"),
            Self::TankTooSmall => tr!("More liquid than a tank can take"),
            Self::NoBreak => tr!("It leaves no room for the break"),
            Self::NoUnit => tr!("No unit works"),
            Self::Failed => tr!("Could not be pumped today"),
            Self::PumpedAlready => tr!("Pumped today, outside the plan"),
            Self::NotChosen => tr!("Others use the time better"),
        }
    }
}

impl From<Obstacle> for SkipReason {
    fn from(obstacle: Obstacle) -> Self {
        match obstacle {
            Obstacle::NoUnit => Self::NoUnit,
            Obstacle::NoEquipment => Self::NoEquipment,
            Obstacle::TankTooSmall => Self::TankTooSmall,
            Obstacle::TooFar => Self::TooFar,
            Obstacle::Shut => Self::Shut,
            Obstacle::Break => Self::NoBreak,
        }
    }
}
