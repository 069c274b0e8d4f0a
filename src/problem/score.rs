//! The one comparison that ranks plans.

use crate::field::{Minutes, Oil};

#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Score {
    pub oil: Oil,
    /// Driving and pumping, summed over the units.
    pub time: Minutes,
}

impl Score {
    /// Times closer than this differ only by the order of a sum.
    pub(super) const SAME_TIME: Minutes = Minutes(1e-9);

    /// Most oil first, least time second.
    pub fn beats(self, other: Self) -> bool {
        self.oil > other.oil || (self.oil == other.oil && self.time + Self::SAME_TIME < other.time)
    }
}
