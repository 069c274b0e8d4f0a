//! The days on which the units work.

use std::collections::BTreeSet;

use jiff::civil::{Date, Weekday};
use serde::{Deserialize, Serialize};

/// By default every day is a working day. Wells fill on days off too.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Calendar {
    /// Whether each weekday is worked, Monday first.
    pub working_weekdays: [bool; 7],
    /// Holidays and other single days without work.
    pub days_off: BTreeSet<Date>,
}

impl Default for Calendar {
    fn default() -> Self {
        Self::EVERY_DAY
    }
}

impl Calendar {
    pub const EVERY_DAY: Self = Self { working_weekdays: [true; 7], days_off: BTreeSet::new() };

    pub fn set_working(&mut self, weekday: Weekday, is_worked: bool) {
        self.working_weekdays[index(weekday)] = is_worked;
    }

    pub fn is_working(&self, date: Date) -> bool {
        self.working_weekdays[index(date.weekday())] && !self.days_off.contains(&date)
    }

    /// From `first` on, itself included. Empty if no weekday is worked.
    pub fn working_days(&self, first: Date) -> impl Iterator<Item = Date> {
        let first = self.working_weekdays.contains(&true).then_some(first);
        std::iter::successors(first, |date| date.tomorrow().ok())
            .filter(|&date| self.is_working(date))
    }

    pub fn next_working_day(&self, after: Date) -> Option<Date> {
        self.working_days(after.tomorrow().ok()?).next()
    }
}

fn index(weekday: Weekday) -> usize {
    weekday.to_monday_zero_offset() as usize
}
