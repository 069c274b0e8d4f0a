//! Typed text as a value, or what to tell the user.

use jiff::civil::{Date, Time};
use tr::tr;

use crate::field::{Clock, Field, Minutes, Position};
use crate::import::wells::{typed_minutes, typed_position};
use crate::support::locale;

pub fn parse_time(typed: &str) -> Result<Time, String> {
    let (hour, minute) = typed.split_once([':', 'h', '.']).unwrap_or((typed, ""));
    let minute = if minute.is_empty() { Some(0) } else { minute.parse().ok() };
    let time =
        hour.parse().ok().zip(minute).and_then(|(hour, minute)| Time::new(hour, minute, 0, 0).ok());
    time.ok_or_else(|| tr!("“{typed}” is not a time of day. Write it like 07:30.", typed))
}

/// Also on the next day, as `01:10 +1`.
pub fn parse_clock(typed: &str) -> Result<Clock, String> {
    parse_time(typed).map(Clock::from).or_else(|_| typed.parse())
}

/// An empty box gives `None`.
pub fn optional<T>(
    typed: &str,
    parse: impl FnOnce(&str) -> Result<T, String>,
) -> Result<Option<T>, String> {
    (!typed.is_empty()).then(|| parse(typed)).transpose()
}

pub fn parse_date(typed: &str) -> Result<Date, String> {
    let example = locale::date(Date::constant(2026, 3, 28));
    locale::parse_date(typed)
        .ok_or_else(|| tr!("“{typed}” is not a date. Write it like {example}.", typed, example))
}

pub fn parse_minutes(typed: &str) -> Result<Minutes, String> {
    typed_minutes(typed).ok_or_else(|| {
        tr!("“{typed}” is not a length of time. Write it like 45, 1:30 or 2 h.", typed)
    })
}

pub fn parse_number(typed: &str) -> Result<f64, String> {
    let example = locale::editable(12.5);
    locale::parse(typed)
        .ok_or_else(|| tr!("“{typed}” is not a number. Write it like {example}.", typed, example))
}

/// Two numbers, or the name of a well.
pub fn parse_position(field: &Field, typed: &str) -> Result<Position, String> {
    let of_well = field.wells.iter().find(|well| well.id == typed).map(|well| well.position);
    of_well.or_else(|| typed_position(field, typed)).ok_or_else(|| {
        tr!(
            "“{typed}” is not a position. Write two numbers: {hint}.",
            typed,
            hint = position_hint(field)
        )
    })
}

pub fn position_hint(field: &Field) -> String {
    if field.is_on_globe() { tr!("latitude, longitude") } else { tr!("x, y in metres") }
}
