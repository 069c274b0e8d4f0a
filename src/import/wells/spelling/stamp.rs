//! The period that a row is for: a day, a month, a quarter or a year.

use std::cmp::Ordering;

use super::date::{DateOrder, date, month_named};
use super::tokens;
use crate::support::text::folded;

const YEARS: std::ops::RangeInclusive<i16> = 1900..=2200;

/// A part that the text does not give is 0. Later stamps sort after earlier ones.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Stamp {
    pub year: i16,
    /// Or the number of the quarter or the week.
    pub month: i16,
    pub day: i16,
    pub is_by_month: bool,
}

impl Stamp {
    /// A date, `2026-03`, `03/2026`, `202603`, `Mar-26`, `2026 Q1`, `March` or `2026`.
    pub fn parse(text: &str, order: DateOrder) -> Option<Self> {
        if let Some(date) = date(text, order) {
            let (month, day) = (date.month().into(), date.day().into());
            return Some(Self { year: date.year(), month, day, is_by_month: true });
        }
        let plain = folded(text);
        let (numbers, names): (Vec<&str>, Vec<&str>) = tokens(&plain, |c| c.is_ascii_digit())
            .into_iter()
            .filter(|token| !["de", "del", "of", "m"].contains(token))
            .partition(|token| token.starts_with(|c: char| c.is_ascii_digit()));
        let (named, most) = match names[..] {
            [] => (None, 12),
            ["q" | "t"] => (None, 4),
            ["w" | "wk" | "s"] => (None, 53),
            [name] => (Some(month_named(name)?), 12),
            _ => return None,
        };
        let number = |digits: &str| digits.parse::<i16>().ok();
        let (year, month) = match (&numbers[..], named) {
            ([], Some(month)) => return Some(Self { month, is_by_month: true, ..Self::default() }),
            (&[year], Some(month)) if year.len() == 2 => (2000 + number(year)?, month),
            (&[year], Some(month)) => (number(year)?, month),
            (&[year], None) if year.len() == 4 && names.is_empty() => (number(year)?, 0),
            (&[both], None) if both.len() == 6 => (number(&both[..4])?, number(&both[4..])?),
            (&[year, month] | &[month, year], None) if year.len() == 4 && month.len() <= 2 => {
                (number(year)?, number(month).filter(|&month| month > 0)?)
            }
            _ => return None,
        };
        let stamp = Self { year, month, day: 0, is_by_month: most == 12 };
        (YEARS.contains(&year) && month <= most).then_some(stamp)
    }

    /// By the parts that both give, so that any day of 2026 equals `2026`.
    pub fn compare(self, other: Self) -> Option<Ordering> {
        let parts = [(self.year, other.year), (self.month, other.month), (self.day, other.day)];
        let shared = parts.into_iter().filter(|&(own, other)| own != 0 && other != 0);
        shared.map(|(own, other)| own.cmp(&other)).reduce(Ordering::then)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_usual_spelling_gives_the_same_month() {
        let august = Stamp { year: 2026, month: 8, day: 0, is_by_month: true };
        for text in
            ["2026-08", "8/2026", "202608", "Aug-26", "agosto de 2026", "août 2026", "2026M08"]
        {
            assert_eq!(Stamp::parse(text, DateOrder::Dmy), Some(august), "{text}");
        }
        for text in ["13/2026", "12", "7-ABC-2026", "Marlim", ""] {
            assert_eq!(Stamp::parse(text, DateOrder::Dmy), None, "{text}");
        }
    }
}
