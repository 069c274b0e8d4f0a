//! Durations that state their own unit: `0:45`, `1h30`, `1,5 h`, `45 min`, `PT1H30M`.

use super::{is_decimal_digit, sexagesimal, small_number, tokens};
use crate::field::Minutes;
use crate::import::source::Number;
use crate::support::locale;

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Duration {
    /// A bare number, in its column's unit.
    Bare,
    Stated(Minutes),
}

pub fn duration(text: &str) -> Option<Duration> {
    if Number::parse(text).is_some() {
        return Some(Duration::Bare);
    }
    let text = text.to_lowercase();
    let text = text.trim_start_matches("pt").trim_end_matches('.');
    if !text
        .chars()
        .all(|c| c.is_alphanumeric() || c.is_whitespace() || is_decimal_digit(c) || c == ':')
    {
        return None;
    }
    let minutes = if text.contains(':') {
        clock(text.trim_end_matches(['h', ' ']))?
    } else {
        with_units(text)?
    };
    // To a millisecond, so that 0:35 is 35 exactly.
    Some(Duration::Stated(Minutes((minutes * 60_000.0).round() / 60_000.0)))
}

/// As a person types them: a bare number is minutes.
pub fn typed_minutes(text: &str) -> Option<Minutes> {
    match duration(text.trim())? {
        Duration::Stated(minutes) => Some(minutes),
        Duration::Bare => locale::parse(text).map(Minutes),
    }
}

fn clock(text: &str) -> Option<f64> {
    let parts: Option<Vec<f64>> = text.split(':').map(|part| small_number(part.trim())).collect();
    Some(sexagesimal(&parts?)? * 60.0)
}

fn with_units(text: &str) -> Option<f64> {
    let (mut minutes, mut unit_before) = (None, None);
    for part in tokens(text, is_decimal_digit).chunks(2) {
        let unit = match part.get(1).copied() {
            Some(
                "h" | "hr" | "hrs" | "hs" | "hour" | "hours" | "hora" | "horas" | "heure"
                | "heures",
            ) => 60.0,
            Some("m" | "mn" | "min" | "mins" | "minute" | "minutes" | "minuto" | "minutos") => 1.0,
            Some("s" | "sec" | "seg") => 1.0 / 60.0,
            // Only after hours, as in `1h30`, is a bare number minutes.
            None if unit_before == Some(60.0) => 1.0,
            _ => return None,
        };
        *minutes.get_or_insert(0.0) += small_number(part[0])? * unit;
        unit_before = Some(unit);
    }
    minutes
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_usual_spelling_gives_the_same_time() {
        for text in [
            "1:30",
            "01:30:00",
            "1h30",
            "1 h 30 min",
            "1,5 horas",
            "90 min.",
            "PT01H30M00S",
            "1:30 h",
        ] {
            assert_eq!(duration(text), Some(Duration::Stated(Minutes(90.0))), "{text}");
        }
    }

    #[test]
    fn negative_and_unclear_times_are_refused() {
        for text in ["-0:30", "-5 min", "1:75", "30-40", "30 40", "45m30", "soon", "2 days", "NaN"]
        {
            assert_eq!(duration(text), None, "{text}");
        }
    }
}
