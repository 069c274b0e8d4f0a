//! Times of day, opening hours and the meal break.

use std::fmt;
use std::str::FromStr;

use jiff::civil::Time;
use serde::{Deserialize, Serialize};
use tr::tr;

use super::Minutes;
use crate::support::locale;

const DAY: u32 = 24 * 60;

/// Whole minutes since the midnight that begins the planned day. Written `07:45`, or `01:10 +1`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize)]
#[serde(into = "String", try_from = "String")]
pub struct Clock(pub u32);

impl Clock {
    /// Negative if `start` is later.
    pub fn since(self, start: Time) -> Minutes {
        Minutes(f64::from(self.0) - f64::from(Self::from(start).0))
    }
}

impl From<Time> for Clock {
    fn from(time: Time) -> Self {
        Self(time.hour() as u32 * 60 + time.minute() as u32)
    }
}

impl FromStr for Clock {
    type Err = String;
    fn from_str(text: &str) -> Result<Self, String> {
        let read = || {
            let (time, days) = text.split_once('+').unwrap_or((text, "0"));
            let (hours, minutes) = time.trim().split_once(':').filter(|(_, two)| two.len() == 2)?;
            let (hours, minutes): (u8, u8) = (hours.parse().ok()?, minutes.parse().ok()?);
            let at = u32::from(hours) * 60 + u32::from(minutes);
            let days = u32::from(days.trim().parse::<u16>().ok()?);
            (minutes < 60 && at <= DAY).then_some(Self(at + days * DAY))
        };
        read().ok_or_else(|| {
            tr!(
                "“{text}” is not a clock time. Write it as 07:30, or as 01:10 +1 on the next day.",
                text
            )
        })
    }
}

impl TryFrom<String> for Clock {
    type Error = String;
    fn try_from(text: String) -> Result<Self, String> {
        text.parse()
    }
}

impl From<Clock> for String {
    fn from(clock: Clock) -> Self {
        clock.to_string()
    }
}

impl fmt::Display for Clock {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(&locale::clock(Time::midnight(), f64::from(self.0)))
    }
}

/// Work at a place begins and ends within these times. A missing one sets no limit.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(default)]
pub struct Hours {
    pub from: Option<Clock>,
    pub until: Option<Clock>,
}

/// One unbroken stretch, which begins between `earliest` and `latest`.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub struct MealBreak {
    #[serde(rename = "length_min")]
    pub length: Minutes,
    pub earliest: Clock,
    pub latest: Clock,
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_clock_time_reads_back_and_may_be_on_the_next_day() {
        for (text, minutes) in [("07:05", 425), ("01:10 +1", 1510)] {
            assert_eq!(
                (text.parse(), Clock(minutes).to_string()),
                (Ok(Clock(minutes)), text.into())
            );
        }
        for bad in ["7", "7:5", "24:01", "07:60", "07:00 +x", ""] {
            assert!(bad.parse::<Clock>().is_err(), "{bad}");
        }
    }
}
