//! Oil, counted in whole steps so that two plans compare exactly.

use std::iter::Sum;
use std::ops::{Add, AddAssign, Sub};

use serde::{Deserialize, Serialize};
use tr::tr;

use super::limits;
use crate::support::locale;

const TICKS_PER_UNIT: f64 = 10_000.0;

/// An amount of oil in the field's [`OilUnit`], resolved to 0.0001.
///
/// In JSON it is the plain amount, such as `1.85`.
#[derive(
    Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash, Serialize, Deserialize,
)]
#[serde(into = "f64", try_from = "f64")]
pub struct Oil(i64);

impl Oil {
    pub(crate) const ZERO: Self = Self(0);

    /// The oil of one well. `None` if it is negative, not a number, or over the limit.
    pub(crate) fn new(amount: f64) -> Option<Self> {
        (0.0..=limits::WELL_OIL).contains(&amount).then(|| Self::rounded(amount))
    }

    fn rounded(amount: f64) -> Self {
        Self((amount * TICKS_PER_UNIT).round() as i64)
    }

    /// From whole steps of 0.0001.
    pub(crate) const fn from_ticks(ticks: i64) -> Self {
        Self(ticks)
    }

    pub(crate) const fn ticks(self) -> i64 {
        self.0
    }

    /// The amount in the field's unit.
    pub fn amount(self) -> f64 {
        self.0 as f64 / TICKS_PER_UNIT
    }

    /// For people, where a heading gives the unit: `31.16`.
    pub(crate) fn figure(self) -> String {
        locale::number(self.amount(), 2)
    }

    /// For people: `31.16 m³`.
    pub(crate) fn display(self, unit: OilUnit) -> String {
        format!("{} {}", self.figure(), unit.symbol())
    }
}

impl From<Oil> for f64 {
    fn from(oil: Oil) -> Self {
        oil.amount()
    }
}

impl TryFrom<f64> for Oil {
    type Error = String;
    fn try_from(amount: f64) -> Result<Self, String> {
        let most = limits::WELL_OIL * limits::WELLS_PLANNED as f64;
        (amount.abs() <= most)
            .then(|| Self::rounded(amount))
            .ok_or_else(|| tr!("{amount} is not an amount of oil", amount))
    }
}

impl Add for Oil {
    type Output = Self;
    fn add(self, other: Self) -> Self {
        Self(self.0.saturating_add(other.0))
    }
}

impl AddAssign for Oil {
    fn add_assign(&mut self, other: Self) {
        *self = *self + other;
    }
}

impl Sub for Oil {
    type Output = Self;
    fn sub(self, other: Self) -> Self {
        Self(self.0.saturating_sub(other.0))
    }
}

impl Sum for Oil {
    fn sum<I: Iterator<Item = Self>>(parts: I) -> Self {
        parts.fold(Self::ZERO, Add::add)
    }
}

/// What a field's oil is counted in. Results keep the unit of the file.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
#[non_exhaustive]
pub enum OilUnit {
    /// Cubic metres.
    #[default]
    M3,
    /// Barrels of 42 US gallons.
    Bbl,
    /// The points of a benchmark instance.
    Score,
}

impl OilUnit {
    /// As in JSON and column names.
    pub(crate) fn key(self) -> &'static str {
        match self {
            Self::M3 => "m3",
            Self::Bbl => "bbl",
            Self::Score => "score",
        }
    }

    /// How much of `other` one of these is. Points count as cubic metres.
    pub(crate) fn in_unit(self, other: Self) -> f64 {
        const M3_PER_BARREL: f64 = 0.158_987_294_928;
        let cubic_metres = |unit| if unit == Self::Bbl { M3_PER_BARREL } else { 1.0 };
        cubic_metres(self) / cubic_metres(other)
    }

    /// As people write it.
    pub(crate) fn symbol(self) -> &'static str {
        match self {
            Self::M3 => "m³",
            Self::Bbl => "bbl",
            Self::Score => "pts",
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn sums_are_exact_and_bad_amounts_are_refused() {
        let oil = |amount| Oil::new(amount).unwrap();
        assert_eq!(oil(0.1) + oil(0.2), oil(0.3));
        for bad in [-0.01, f64::NAN, f64::INFINITY] {
            assert_eq!(Oil::new(bad), None);
        }
    }
}
