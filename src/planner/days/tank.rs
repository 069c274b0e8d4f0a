//! One well's oil and lateness over time, in bare day numbers for the inner loops.

use jiff::civil::Date;

use crate::field::stock::last_pumped;
use crate::field::{Oil, Stock, Well, limits};

/// Calendar days since the first planned day.
pub type Night = i64;

#[derive(Clone, Copy, Debug)]
pub struct Tank {
    /// When it was last pumped before the plan.
    pub emptied: Night,
    /// Ticks of oil that do not come back.
    fixed: i64,
    per_day: i64,
    full: i64,
    gap: Option<Night>,
}

impl Tank {
    pub fn of(well: &Well, first_day: Date) -> Self {
        let (fixed, per_day, full) = match well.stock {
            Stock::Unknown => (Oil::ZERO, Oil::ZERO, None),
            Stock::Fixed(oil) => (oil, Oil::ZERO, None),
            Stock::Refilling(refill) => (Oil::ZERO, refill.per_day, refill.max_oil),
        };
        Self {
            emptied: (last_pumped(well, first_day) - first_day).get_days().into(),
            fixed: fixed.ticks(),
            per_day: per_day.ticks(),
            full: full.or(Oil::new(limits::WELL_OIL)).unwrap_or_default().ticks(),
            gap: well.max_gap_days.map(Night::from),
        }
    }

    pub fn per_day(&self) -> i64 {
        self.per_day
    }

    pub fn gap(&self) -> Option<Night> {
        self.gap
    }

    /// Ticks of oil that come in so many `nights` after a visit, and stay.
    #[inline]
    pub fn refilled(&self, nights: Night) -> i64 {
        self.per_day.saturating_mul(nights.max(0)).min(self.full)
    }

    /// `None` if it never does.
    pub fn nights_to_fill(&self) -> Option<Night> {
        (self.per_day > 0).then(|| ((self.full + self.per_day - 1) / self.per_day).max(1))
    }

    fn inflow(&self, last: Night, now: Night) -> i64 {
        self.per_day.saturating_mul((now - last.max(self.emptied)).max(0))
    }

    /// Ticks of oil at `now`, if it was last pumped at `last`.
    #[inline]
    pub fn held(&self, last: Night, now: Night) -> i64 {
        let unpumped = if last == self.emptied { self.fixed } else { 0 };
        unpumped + self.refilled(now - last.max(self.emptied))
    }

    /// Ticks of oil that found no room between `last` and `now`.
    pub fn spilled(&self, last: Night, now: Night) -> i64 {
        (self.inflow(last, now) - self.full).max(0)
    }

    /// The last day for the visit after one at `last`.
    pub fn deadline(&self, last: Night) -> Option<Night> {
        self.gap.map(|gap| last.max(self.emptied) + gap)
    }

    /// Days by which a visit at `now` misses the deadline.
    #[inline]
    pub fn lateness(&self, last: Night, now: Night) -> i64 {
        self.deadline(last).map_or(0, |deadline| (now - deadline).max(0))
    }
}
