//! Oil and time, which alone rank the plans of the paper's day.

use crate::field::{Minutes, Oil};

#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Score {
    pub oil: Oil,
    /// From start to return without the break, summed over the units.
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
