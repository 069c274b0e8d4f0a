//! Plans for several days in a row, and what the look across them found.

use jiff::civil::Date;
use serde::Serialize;
use tr::tr;

use super::{DayPlan, SkipReason};
use crate::field::Oil;
use crate::problem::Node;

#[derive(Clone, Debug)]
pub struct DaysPlan {
    /// One for each working day, never none. Each day's field holds that day's volumes, and its
    /// bound and verdict speak only of that day.
    pub days: Vec<DayPlan>,
    /// What giving each day in turn its most oil comes to. It may be more than [`Self::oil`], as
    /// those plans leave the wells emptier.
    pub day_by_day_oil: Oil,
    /// What stands in the wells on the evening of the last day, but for those marked to skip.
    pub left_oil: Oil,
    /// The same after the day-by-day plans, where they are known.
    pub day_by_day_left_oil: Option<Oil>,
    /// Earliest first.
    pub overdue: Vec<Overdue>,
    /// Oil that finds no room in a full well during the planned days, most first.
    pub lost: Vec<(Node, Oil)>,
    /// Wells with no stop on any day.
    pub never_reached: Vec<(Node, SkipReason)>,
}

/// One time that a well waits longer than its longest gap.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Overdue {
    pub well: Node,
    /// The last day on which a visit would have been in time.
    pub due: Date,
    /// The late visit, if the plan has one.
    pub visited: Option<Date>,
    pub reason: OverdueReason,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[serde(rename_all = "kebab-case")]
pub enum OverdueReason {
    Excluded,
    NoRoad,
    TooFar,
    NoOperationTime,
    Shut,
    NoEquipment,
    TankTooSmall,
    NoBreak,
    AlreadyOverdue,
    DaysOff,
    NoRoom,
}

impl OverdueReason {
    /// A few words for a table or a tooltip.
    pub fn describe(self) -> String {
        match self {
            Self::Excluded => SkipReason::Excluded.describe(),
            Self::NoRoad => SkipReason::NoRoad.describe(),
            Self::TooFar => SkipReason::TooFar.describe(),
            Self::Shut => SkipReason::Shut.describe(),
            Self::NoEquipment => SkipReason::NoEquipment.describe(),
            Self::TankTooSmall => SkipReason::TankTooSmall.describe(),
            Self::NoBreak => SkipReason::NoBreak.describe(),
            Self::NoOperationTime => tr!("It has no operation time"),
            Self::AlreadyOverdue => tr!("Already overdue on the first day"),
            Self::DaysOff => tr!("No working day falls within its gap"),
            Self::NoRoom => tr!("No room was found beside the other wells that must be visited"),
        }
    }
}

impl DaysPlan {
    pub fn oil(&self) -> Oil {
        self.days.iter().map(|day| day.schedule.oil).sum()
    }

    pub fn lost_oil(&self) -> Oil {
        self.lost.iter().map(|&(_, oil)| oil).sum()
    }
}
