//! Dates: ISO, with slashes or dots, with a month's name, or as a spreadsheet's day count.

use std::ops::RangeInclusive;

use jiff::civil::Date;
use jiff::tz::TimeZone;
use jiff::{Span, Timestamp};
use serde::{Deserialize, Serialize};

use super::{small_number, tokens};
use crate::support::text::folded;

/// Each month's names, in English, Portuguese, Spanish and French.
const MONTHS: [&str; 12] = [
    "january janeiro enero janvier",
    "february fevereiro febrero fevrier",
    "march marco marzo mars",
    "april abril avril",
    "may maio mayo",
    "june junho junio juin",
    "july julho julio juillet",
    "august agosto aout",
    "september setembro septiembre setiembre septembre",
    "october outubro octubre octobre",
    "november novembro noviembre novembre",
    "december dezembro diciembre decembre",
];
/// The seconds since 1970 that are taken for dates, as are their milliseconds: 1973 to 2128.
const UNIX_SECONDS: RangeInclusive<f64> = 1e8..=5e9;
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

/// The month, from 1, whose name is `word` or starts with its three or more letters.
pub fn month_named(word: &str) -> Option<i16> {
    let fits =
        |names: &&str| word.len() >= 3 && names.split(' ').any(|name| name.starts_with(word));
    MONTHS.iter().position(fits).map(|index| index as i16 + 1)
}

/// As ArcGIS and JSON programs write it: `1772409600000`, or `/Date(1772409600000)/`.
fn since_1970(text: &str) -> Option<Date> {
    let count = small_number(text.trim_start_matches("/Date(").trim_end_matches(")/"))?;
    let seconds = [count, count / 1e3].into_iter().find(|count| UNIX_SECONDS.contains(count))?;
    Some(TimeZone::UTC.to_datetime(Timestamp::from_second(seconds as i64).ok()?).date())
}

/// `order` counts only where day and month are both numbers and come before the year.
/// A time of day is dropped.
pub fn date(text: &str, order: DateOrder) -> Option<Date> {
    if let Some(days) = small_number(text).filter(|days| DAY_COUNTS.contains(days)) {
        return DAY_ZERO.checked_add(Span::new().days(days as i64)).ok();
    } else if let Some(date) = since_1970(text) {
        return Some(date);
    }
    let plain = folded(text);
    let before_time = plain
        .split_once(':')
        .map_or(&*plain, |(start, _)| start.trim_end_matches(|c: char| c.is_ascii_digit()));
    let (numbers, names): (Vec<&str>, Vec<&str>) = tokens(before_time, |c| c.is_ascii_digit())
        .into_iter()
        .partition(|token| token.starts_with(|c: char| c.is_ascii_digit()));
    // From the right, as Spanish Tuesday starts like March.
    let named =
        names.iter().rev().find_map(|name| month_named(name)).map(|month| month.to_string());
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
            "1772409600000",
            "1772452800",
            "/Date(1772409600000)/",
            "lundi 2 mars 2026",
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
