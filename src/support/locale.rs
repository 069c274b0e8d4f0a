//! Numbers, times and dates in the reader's language. Words go through `tr!`.

use jiff::civil::{Date, Time, Weekday};
use tr::tr;

/// A number with a fixed count of decimals and the reader's marks: `1,234.50`.
pub fn number(value: f64, decimals: usize) -> String {
    let (point, group) = (tr!("decimal mark" => "."), tr!("thousands mark" => ","));
    let digits = format!("{:.decimals$}", value.abs());
    let (whole, fraction) = digits.split_once('.').unwrap_or((&digits, ""));
    let is_negative = value < 0.0 && digits.bytes().any(|digit| digit > b'0');
    let mut text = String::from(if is_negative { "-" } else { "" });
    for (at, digit) in whole.chars().enumerate() {
        if at > 0 && (whole.len() - at) % 3 == 0 {
            text.push_str(&group);
        }
        text.push(digit);
    }
    if !fraction.is_empty() {
        text.push_str(&point);
        text.push_str(fraction);
    }
    text
}

/// A number for a text box: no thousands marks, and no more decimals than it needs.
pub fn editable(value: f64) -> String {
    let digits = format!("{value:.7}");
    digits.trim_end_matches('0').trim_end_matches('.').replace('.', &tr!("decimal mark" => "."))
}

/// Reads what [`editable`] writes, with either decimal mark.
pub fn parse(typed: &str) -> Option<f64> {
    typed
        .trim()
        .replace(',', ".")
        .replace('−', "-")
        .parse()
        .ok()
        .filter(|value: &f64| value.is_finite())
}

/// A count with the reader's thousands mark.
pub fn count(value: usize) -> String {
    number(value as f64, 0)
}

/// A 24-hour clock time `minutes` after `start`: `07:45`, or `01:10 +1` on the next day.
pub fn clock(start: Time, minutes: f64) -> String {
    let at = i64::from(start.hour()) * 60 + i64::from(start.minute()) + minutes.round() as i64;
    let time = format!("{:02}:{:02}", at / 60 % 24, at % 60);
    match at / (24 * 60) {
        0 => time,
        days => format!("{time} +{days}"),
    }
}

/// A date in the reader's order.
pub fn date(day: Date) -> String {
    tr!(
        "date" => "{year}-{month}-{day}",
        year = day.year(),
        month = format!("{:02}", day.month()),
        day = format!("{:02}", day.day())
    )
}

/// Reads year-month-day, or the order that [`date`] writes.
pub fn parse_date(typed: &str) -> Option<Date> {
    let parts: Vec<&str> = typed.trim().split(['-', '/', '.']).collect();
    let is_day_first = date(Date::constant(2000, 1, 31)).starts_with("31");
    let [year, month, day] = match parts[..] {
        [year, month, day] if year.len() == 4 => [year, month, day],
        [day, month, year] if year.len() == 4 && is_day_first => [year, month, day],
        _ => return None,
    };
    Date::new(year.parse().ok()?, month.parse().ok()?, day.parse().ok()?).ok()
}

/// `Mon`, in the reader's language.
pub fn weekday(day: Weekday) -> String {
    match day {
        Weekday::Monday => tr!("Mon"),
        Weekday::Tuesday => tr!("Tue"),
        Weekday::Wednesday => tr!("Wed"),
        Weekday::Thursday => tr!("Thu"),
        Weekday::Friday => tr!("Fri"),
        Weekday::Saturday => tr!("Sat"),
        Weekday::Sunday => tr!("Sun"),
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn numbers_are_grouped_and_zero_has_no_sign() {
        assert_eq!(number(-1234567.891, 2), "-1,234,567.89");
        assert_eq!(number(999.6, 0), "1,000");
        assert_eq!(number(-0.001, 1), "0.0");
    }

    #[test]
    fn a_clock_time_past_midnight_says_so() {
        let start = Time::constant(22, 30, 0, 0);
        assert_eq!(clock(start, 29.6), "23:00");
        assert_eq!(clock(start, 160.0), "01:10 +1");
    }
}
