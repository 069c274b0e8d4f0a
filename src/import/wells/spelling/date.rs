//! Dates: ISO, with slashes or dots, with a month's name, or as a spreadsheet's day count.

use std::ops::RangeInclusive;

use jiff::Span;
use jiff::civil::Date;
use serde::{Deserialize, Serialize};

use super::{small_number, tokens};
use crate::support::text::folded;

/// How each month's name starts, in English, Portuguese and Spanish.
const MONTHS: [&str; 12] = [
    "jan ene",
    "feb fev",
    "mar",
    "apr abr",
    "may mai",
    "jun",
    "jul",
    "aug ago",
    "sep set",
    "oct out",
    "nov",
    "dec dez dic",
];
/// A spreadsheet's day 0, and the counts that are taken for dates: 1954 to 2119.
const DAY_ZERO: Date = Date::constant(1899, 12, 30);
const DAY_COUNTS: RangeInclusive<f64> = 20_000.0..=80_000.0;
/// Two-digit years from this one up are of the 1900s.
const PIVOT_YEAR: i16 = 70;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
pub enum DateOrder {
    Dmy,
    Mdy,
}

/// `order` counts only where day and month are both numbers and come before the year.
/// A time of day is dropped.
pub fn date(text: &str, order: DateOrder) -> Option<Date> {
    if let Some(days) = small_number(text).filter(|days| DAY_COUNTS.contains(days)) {
        return DAY_ZERO.checked_add(Span::new().days(days as i64)).ok();
    }
    let plain = folded(text);
    let before_time = plain
        .split_once(':')
        .map_or(&*plain, |(start, _)| start.trim_end_matches(|c: char| c.is_ascii_digit()));
    let (numbers, names): (Vec<&str>, Vec<&str>) = tokens(before_time, |c| c.is_ascii_digit())
        .into_iter()
        .partition(|token| token.starts_with(|c: char| c.is_ascii_digit()));
    // From the right, as Spanish Tuesday starts like March.
    let named = names.iter().rev().find_map(|name| {
        MONTHS.iter().position(|starts| starts.split(' ').any(|start| name.starts_with(start)))
    });
    let named = named.map(|index| (index + 1).to_string());
    let (year, month, day) = match (&numbers[..], named.as_deref()) {
        (&[year, day], Some(month)) if year.len() == 4 => (year, month, day),
        (&[day, year], Some(month)) => (year, month, day),
        (&[packed], None) if packed.len() == 8 => (&packed[..4], &packed[4..6], &packed[6..]),
        (&[year, month, day], None) if year.len() == 4 => (year, month, day),
        (&[day, month, year], None) if order == DateOrder::Dmy => (year, month, day),
        (&[month, day, year], None) => (year, month, day),
        _ => return None,
    };
    let year = match (year.len(), year.parse().ok()?) {
        (2, short @ PIVOT_YEAR..) => 1900 + short,
        (2, short) => 2000 + short,
        (4, full @ 1900..) => full,
        _ => return None,
    };
    Date::new(year, month.parse().ok()?, day.parse().ok()?).ok()
}

#[cfg(test)]
mod tests {
    use super::*;

    const DAY: Option<Date> = Some(Date::constant(2026, 3, 2));

    #[test]
    fn clear_dates_need_no_order() {
        for text in [
            "2026-03-02",
            "2026/3/2 14:05",
            "2026-03-02T23:10:00Z",
            "20260302",
            "46083",
            "46083,6",
            "2-Mar-26",
            "Monday, March 2nd, 2026",
            "2 de março de 2026",
        ] {
            assert_eq!(
                [DateOrder::Dmy, DateOrder::Mdy].map(|order| date(text, order)),
                [DAY; 2],
                "{text}"
            );
        }
    }

    #[test]
    fn other_dates_follow_the_order_and_impossible_ones_are_refused() {
        assert_eq!(date("02.03.26", DateOrder::Dmy), DAY);
        assert_eq!(date("3/2/2026 1:00 PM", DateOrder::Mdy), DAY);
        for text in ["3/13/2026", "2026-02-30", "03/2026", "12", "yesterday"] {
            assert_eq!(date(text, DateOrder::Dmy), None, "{text}");
        }
    }
}
