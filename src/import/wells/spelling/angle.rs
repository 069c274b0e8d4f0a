//! Degrees: decimal, or with minutes and seconds, with a sign or a hemisphere.

use super::{is_decimal_digit, sexagesimal, small_number, tokens};
use crate::import::gis::geojson;
use crate::import::source::{DecimalMark, Number};

const MINUS: [char; 3] = ['-', '−', '–'];
const MARKS: &str = "°˚'′’‘´`\"″”“:+-−–";

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Axis {
    Latitude,
    Longitude,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Angle {
    pub degrees: f64,
    /// Known if it was written with a hemisphere.
    pub axis: Option<Axis>,
}

pub fn angle(text: &str) -> Option<Angle> {
    if let Some(number) = Number::parse(text) {
        return Some(Angle {
            degrees: number.without_thousands().value(DecimalMark::Point),
            axis: None,
        });
    }
    // The ordinal sign is a letter, but stands for degrees on Iberian keyboards.
    let text = text.trim().trim_start_matches('\'').replace('º', "°").to_lowercase();
    if !text.chars().all(|c| {
        c.is_alphanumeric() || c.is_whitespace() || is_decimal_digit(c) || MARKS.contains(c)
    }) {
        return None;
    }
    let (mut parts, mut side, mut has_letter_marks) = (Vec::new(), None, false);
    for token in tokens(&text, is_decimal_digit) {
        let token = match token.strip_prefix('s') {
            Some(rest) if has_letter_marks && parts.len() == 3 && rest.len() <= 1 => {
                has_letter_marks = false;
                rest
            }
            _ => token,
        };
        match (token, hemisphere(token)) {
            ("" | "d" | "deg" | "g" | "min" | "sec" | "seg", _) if !parts.is_empty() => {}
            ("m", _) if parts.len() == 2 => has_letter_marks = true,
            (_, Some(found)) if side.is_none() => side = Some(found),
            _ => parts.push(small_number(token)?),
        }
    }
    if let ([packed], Some(_)) = (&parts[..], side)
        && *packed >= 10_000.0
    {
        parts = vec![(packed / 1e4).trunc(), (packed / 100.0).trunc() % 100.0, packed % 100.0];
    }
    let size = sexagesimal(&parts)?;
    let has_minus = text.split(is_decimal_digit).next()?.contains(MINUS);
    // Zero degrees have no sign in a spreadsheet, so it moves to the minutes: `0 -20 0`.
    let is_sign = |&(at, _): &(usize, &str)| {
        !text[..at].ends_with(is_decimal_digit)
            && text[at..].chars().nth(1).is_some_and(is_decimal_digit)
    };
    let inner = text.match_indices(MINUS).find(is_sign).filter(|_| !has_minus && side.is_none());
    if inner.is_some_and(|(at, _)| text[..at].contains(|c| ('1'..='9').contains(&c))) {
        return None;
    }
    let is_negative = match (has_minus || inner.is_some(), side) {
        _ if text.ends_with(MINUS) => return None,
        (true, Some((_, false))) => return None,
        (has_minus, side) => has_minus || side.is_some_and(|(_, is_negative)| is_negative),
    };
    Some(Angle {
        degrees: if is_negative { -size } else { size },
        axis: side.map(|(axis, _)| axis),
    })
}

/// The axis, and whether the hemisphere is the negative one.
fn hemisphere(word: &str) -> Option<(Axis, bool)> {
    Some(match word {
        "n" | "north" | "norte" | "nord" => (Axis::Latitude, false),
        "s" | "south" | "sul" | "sur" | "sud" => (Axis::Latitude, true),
        "e" | "l" | "east" | "leste" | "este" | "est" => (Axis::Longitude, false),
        "w" | "o" | "west" | "oeste" | "ouest" => (Axis::Longitude, true),
        _ => return None,
    })
}

/// The two halves of `-5.1, -37.2`, `-5,1; -37,2` or `5°06'S 37°12'W`.
pub fn split_pair(text: &str) -> Option<(&str, &str)> {
    let text = text.trim().trim_matches(['(', ')', '[', ']']);
    let middle = |mark: &str| {
        let found: Vec<usize> = text.match_indices(mark).map(|(at, _)| at).collect();
        let at = *found.get(found.len() / 2).filter(|_| found.len() % 2 == 1)?;
        Some((text[..at].trim(), text[at + mark.len()..].trim()))
    };
    // In `-5,5 -37` the comma is a decimal mark.
    let is_two_words = text.split(' ').count() == 2 && !text.contains(" ,");
    let [then, last] = if is_two_words { [" ", ","] } else { [",", " "] };
    [";", "/", ", ", then, last].into_iter().find_map(middle)
}

/// Two coordinates from one cell, in the order in which they are written.
#[derive(Clone, Copy)]
pub struct Pair {
    pub values: [f64; 2],
    /// Known from hemispheres, or from a format that has an order.
    pub is_east_first: Option<bool>,
    /// It is a bare list in square brackets.
    pub is_listed: bool,
}

impl Pair {
    /// `is_east_first` counts only where the cell itself does not tell.
    pub fn east_north(self, is_east_first: bool) -> [f64; 2] {
        let [first, second] = self.values;
        if self.is_east_first.unwrap_or(is_east_first) { [first, second] } else { [second, first] }
    }
}

/// Two angles or numbers, a point in well-known text, or one in GeoJSON.
pub fn pair(text: &str) -> Option<Pair> {
    let text = text.trim();
    if let Some(values) = json_point(text).or_else(|| wkt_point(text)) {
        return Some(Pair { values, is_east_first: Some(true), is_listed: false });
    }
    let (first, second) = split_pair(text)?;
    let (first, second) = (angle(first)?, angle(second)?);
    let is_east_first = match (first.axis, second.axis) {
        (Some(one), Some(other)) if one == other => return None,
        (Some(axis), _) => Some(axis == Axis::Longitude),
        (None, axis) => axis.map(|axis| axis == Axis::Latitude),
    };
    Some(Pair {
        values: [first.degrees, second.degrees],
        is_east_first,
        is_listed: text.starts_with('['),
    })
}

/// Python writes it with single quotes.
fn json_point(text: &str) -> Option<[f64; 2]> {
    let json = text
        .starts_with('{')
        .then(|| text.replace('\'', "\"").replace('(', "[").replace(')', "]"))?;
    let json: serde_json::Value = serde_json::from_str(&json).ok()?;
    match geojson::geometry(json.get("geometry").unwrap_or(&json)).points[..] {
        [only] => Some(only),
        _ => None,
    }
}

/// `POINT (1 2)`, `SRID=4326;POINT Z (1 2 3)` or a `MULTIPOINT` of one.
fn wkt_point(text: &str) -> Option<[f64; 2]> {
    let (kind, inside) = text.split_once('(')?;
    let kind = kind.to_ascii_lowercase();
    let kind = kind.strip_prefix("srid=4326;").unwrap_or(&kind).trim_end_matches([' ', 'z', 'm']);
    let inside = inside.trim_matches(['(', ')', ' ']);
    let numbers = || {
        inside
            .split_whitespace()
            .map(|number| number.parse().ok().filter(|it: &f64| it.is_finite()))
            .collect::<Option<Vec<_>>>()
    };
    match kind {
        "point" | "multipoint" if numbers().is_some_and(|all| all.len() <= 4) => {
            numbers()?.first_chunk().copied()
        }
        "point" => split_pair(inside)
            .and_then(|(east, north)| Some([angle(east)?.degrees, angle(north)?.degrees])),
        _ => None,
    }
}

/// Latitude and longitude from one cell, in that order unless it tells another.
pub fn position(text: &str) -> Option<[f64; 2]> {
    let [east, north] = pair(text)?.east_north(false);
    Some([north, east])
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_usual_spelling_gives_the_same_angle() {
        for text in [
            "-5,51",
            "-5.510",
            "5.51 S",
            "S5.51°",
            "-05:30:36,000",
            "5°30'36\"S",
            "5º 30’ 36'' sul",
            "5 30.6 S",
            "5d30m36sS",
            "−5° 30′ 36″",
            "5-30-36 S",
            "053036S",
            "5°30'36\"O",
        ] {
            assert!((angle(text).unwrap().degrees + 5.51).abs() < 1e-12, "{text}");
        }
        assert_eq!(angle("5d30m36s").unwrap().degrees, 5.51);
    }

    #[test]
    fn the_sign_of_zero_degrees_counts() {
        assert_eq!(angle("-00:30:00").unwrap().degrees, -0.5);
        for text in ["0 -30 0", "0°-30'00\"", "-0 -30 -0"] {
            assert_eq!(angle(text).unwrap().degrees, -0.5, "{text}");
        }
        assert_eq!(angle("5 -30 0"), None);
    }

    #[test]
    fn impossible_angles_are_refused() {
        for text in [
            "5°61'", "5.5°30'", "-5 N", "N -5", "5.12-", "5 N S", "NaN", "N", "1:2:3:4", "5 km",
            "<5",
        ] {
            assert_eq!(angle(text), None, "{text}");
        }
    }

    #[test]
    fn a_pair_is_split_whatever_its_marks() {
        for text in [
            "-5.5,-37.25",
            "-5,5, -37,25",
            "-5,5,-37,25",
            "(-5.5; -37.25)",
            "37°15'W 5°30'S",
            "POINT (-37.25 -5.5)",
            "SRID=4326;MultiPoint Z ((-37.25 -5.5 12))",
            r#"{"type": "Point", "coordinates": [-37.25, -5.5]}"#,
            "{'type': 'Point', 'coordinates': (-37.25, -5.5)}",
        ] {
            assert_eq!(position(text), Some([-5.5, -37.25]), "{text}");
        }
        assert_eq!(position("-5,5 -37"), Some([-5.5, -37.0]));
    }
}
