//! Durations, lengths and speeds, which cannot be mixed up.

use std::fmt;
use std::iter::Sum;
use std::ops::{Add, AddAssign, Div, Mul, Sub};

use serde::{Deserialize, Serialize};

use crate::support::locale;

macro_rules! quantity {
    ($(#[$doc:meta])* $name:ident) => {
        $(#[$doc])*
        #[derive(Clone, Copy, Debug, Default, PartialEq, PartialOrd, Serialize, Deserialize)]
        #[serde(transparent)]
        pub struct $name(#[doc = "The bare number."] pub f64);

        impl Add for $name {
            type Output = Self;
            fn add(self, other: Self) -> Self {
                Self(self.0 + other.0)
            }
        }

        impl AddAssign for $name {
            fn add_assign(&mut self, other: Self) {
                self.0 += other.0;
            }
        }

        impl Sub for $name {
            type Output = Self;
            fn sub(self, other: Self) -> Self {
                Self(self.0 - other.0)
            }
        }

        impl Mul<f64> for $name {
            type Output = Self;
            fn mul(self, factor: f64) -> Self {
                Self(self.0 * factor)
            }
        }

        impl Sum for $name {
            fn sum<I: Iterator<Item = Self>>(parts: I) -> Self {
                parts.fold(Self(0.0), Add::add)
            }
        }
    };
}

quantity! {
    /// A duration in minutes.
    Minutes
}
quantity! {
    /// A length in metres.
    Metres
}
quantity! {
    /// A speed in kilometres an hour.
    KmPerHour
}

quantity! {
    /// Oil and water together, in the field's oil unit, unrounded.
    Liquid
}

impl Liquid {
    /// For people, where a heading gives the unit.
    pub(crate) fn figure(self) -> String {
        locale::number(self.0, 2)
    }
}

impl Minutes {
    /// For an excess, so that a few seconds of it do not read as none.
    pub(crate) fn at_least_a_minute(self) -> Self {
        Self(self.0.max(1.0))
    }

    pub(crate) fn hours(self) -> f64 {
        self.0 / 60.0
    }
}

pub const METRES_PER_FOOT: f64 = 0.3048;

pub fn rounded(value: f64, decimals: i32) -> f64 {
    let scale = 10f64.powi(decimals);
    // Adding zero turns -0 into 0.
    (value * scale).round() / scale + 0.0
}

impl Metres {
    pub(crate) fn km(self) -> f64 {
        self.0 / 1000.0
    }
}

impl Div<KmPerHour> for Metres {
    type Output = Minutes;
    fn div(self, speed: KmPerHour) -> Minutes {
        Minutes(self.km() / speed.0 * 60.0)
    }
}

impl Mul<KmPerHour> for Minutes {
    type Output = Metres;
    fn mul(self, speed: KmPerHour) -> Metres {
        Metres(self.hours() * speed.0 * 1000.0)
    }
}

/// To the nearest minute: `45 min`, `7 h 05 min`.
impl fmt::Display for Minutes {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let whole = self.0.round() as i64;
        f.pad(&match (whole / 60, whole.abs() % 60) {
            (0, _) => format!("{whole} min"),
            (hours, 0) => format!("{hours} h"),
            (hours, minutes) => format!("{hours} h {minutes:02} min"),
        })
    }
}

/// `350 m`, `12.4 km`.
impl fmt::Display for Metres {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(&if self.0 < 999.5 {
            format!("{} m", locale::number(self.0, 0))
        } else {
            format!("{} km", locale::number(self.km(), 1))
        })
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn length_speed_and_time_convert_both_ways() {
        assert_eq!(Metres(15_000.0) / KmPerHour(30.0), Minutes(30.0));
        assert_eq!(Minutes(30.0) * KmPerHour(30.0), Metres(15_000.0));
    }

    #[test]
    fn rounding_carries_into_the_larger_unit() {
        assert_eq!(Minutes(479.7).to_string(), "8 h");
        assert_eq!(Minutes(425.0).to_string(), "7 h 05 min");
        assert_eq!(Metres(999.7).to_string(), "1.0 km");
    }
}
