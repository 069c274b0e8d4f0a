//! Times of day, opening hours and the meal break.

use std::fmt;
use std::str::FromStr;

use jiff::civil::Time;
use serde::{Deserialize, Serialize};
use tr::tr;

use super::Minutes;
use crate::support::locale;
use crate::support::text::folded;

const DAY: u32 = 24 * 60;

/// Whole minutes since the midnight that begins the planned day. Written `07:45`, or `01:10 +1`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize)]
#[serde(into = "String", try_from = "String")]
pub struct Clock(pub u32);

impl Clock {
    pub fn next_day(self) -> Self {
        Self(self.0 + DAY)
    }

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

impl Hours {
    pub fn is_limited(self) -> bool {
        self != Self::default()
    }

    pub fn is_reversed(self) -> bool {
        self.from.zip(self.until).is_some_and(|(from, until)| until < from)
    }
}

/// `09:00–12:00`, `from 09:00`, `until 12:00`, or nothing.
impl fmt::Display for Hours {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(&match (self.from, self.until) {
            (Some(from), Some(until)) => format!("{from}–{until}"),
            (Some(time), None) => tr!("from {time}", time),
            (None, Some(time)) => tr!("until {time}", time),
            (None, None) => String::new(),
        })
    }
}

/// One unbroken stretch, which begins between `earliest` and `latest`.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub struct MealBreak {
    #[serde(rename = "length_min")]
    pub length: Minutes,
    pub earliest: Clock,
    pub latest: Clock,
}

impl MealBreak {
    /// A break of no length is no break.
    pub const NONE: Self = Self { length: Minutes(0.0), earliest: Clock(0), latest: Clock(0) };
}

/// `60@11:00-13:00`, `60@12:00` for a fixed time, or `none`.
impl FromStr for MealBreak {
    type Err = String;
    fn from_str(text: &str) -> Result<Self, String> {
        let plain = folded(text.trim());
        if ["none", "no", "0", "nao", "nenhum", "nenhuma"].contains(&plain.as_str()) {
            return Ok(Self::NONE);
        }
        let read = || {
            let (length, hours) = plain.split_once('@')?;
            let length = locale::parse(length.trim_end().trim_end_matches("min"))?;
            let (earliest, latest) = hours.split_once('-').unwrap_or((hours, hours));
            let (earliest, latest) = (earliest.parse().ok()?, latest.parse().ok()?);
            Some(Self { length: Minutes(length), earliest, latest })
        };
        read().ok_or_else(|| {
            tr!(
                "“{text}” is not a break. Write its minutes and the hours within which it begins, as 60@11:00-13:00.",
                text
            )
        })
    }
}

impl fmt::Display for MealBreak {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        if self.length == Minutes(0.0) {
            return f.pad("none");
        }
        f.pad(&format!("{}@{}-{}", self.length.0, self.earliest, self.latest))
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_break_reads_back_however_it_is_spaced() {
        for text in ["45@23:30-00:30 +1", " 45 min @ 23:30 – 0:30+1"] {
            assert_eq!(text.parse::<MealBreak>().unwrap().to_string(), "45@23:30-00:30 +1");
        }
        for bad in ["60", "@11:00-13:00", "60@11-13", "NaN@11:00-13:00", "60@11:00-"] {
            assert!(bad.parse::<MealBreak>().is_err(), "{bad}");
        }
    }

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
