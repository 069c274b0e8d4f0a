//! Numbers with either decimal mark and any usual thousands mark.

use serde::{Deserialize, Serialize};

/// Marks that only ever group thousands.
const GROUPING: [char; 6] = [' ', '\u{a0}', '\u{202f}', '\u{2009}', '\'', '’'];

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
pub enum DecimalMark {
    Point,
    Comma,
}

impl DecimalMark {
    /// The one mark that these numbers show, if they show any and agree.
    pub fn shown_by(numbers: impl IntoIterator<Item = Number>) -> Option<Self> {
        let mut marks = numbers.into_iter().filter_map(|number| match number {
            Number::Clear { mark, .. } => mark,
            Number::TwoWays { .. } => None,
        });
        let first = marks.next()?;
        marks.all(|mark| mark == first).then_some(first)
    }

    fn symbol(self) -> char {
        match self {
            Self::Point => '.',
            Self::Comma => ',',
        }
    }
}

/// A finite number as it is written.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Number {
    /// It has one reading; `mark` is the decimal mark that its spelling proves.
    Clear { value: f64, mark: Option<DecimalMark> },
    /// Such as `1,234`: its value with a decimal point, and with a decimal comma.
    TwoWays { point: f64, comma: f64 },
}

impl Number {
    pub fn parse(text: &str) -> Option<Self> {
        let clear = |value, mark| Some(Self::Clear { value, mark });
        match (read(text, DecimalMark::Point), read(text, DecimalMark::Comma)) {
            (Some(point), Some(comma)) if point == comma => clear(point, None),
            (Some(point), Some(comma)) => Some(Self::TwoWays { point, comma }),
            (Some(point), None) => clear(point, Some(DecimalMark::Point)),
            (None, Some(comma)) => clear(comma, Some(DecimalMark::Comma)),
            (None, None) => None,
        }
    }

    /// `mark` decides only where there are two readings.
    pub fn value(self, mark: DecimalMark) -> f64 {
        match (self, mark) {
            (Self::Clear { value, .. }, _)
            | (Self::TwoWays { point: value, .. }, DecimalMark::Point)
            | (Self::TwoWays { comma: value, .. }, DecimalMark::Comma) => value,
        }
    }

    /// For a quantity that never reaches a thousand, such as degrees.
    pub fn without_thousands(self) -> Self {
        match self {
            Self::TwoWays { point, comma } if point.abs() < comma.abs() => {
                Self::Clear { value: point, mark: Some(DecimalMark::Point) }
            }
            Self::TwoWays { comma, .. } => {
                Self::Clear { value: comma, mark: Some(DecimalMark::Comma) }
            }
            clear => clear,
        }
    }
}

fn read(text: &str, mark: DecimalMark) -> Option<f64> {
    let text = text.trim();
    let (sign, unsigned) = match text.strip_prefix(['-', '−', '–']) {
        Some(rest) => (-1.0, rest.trim_start()),
        None => (1.0, text.strip_prefix('+').unwrap_or(text)),
    };
    let (whole, rest) =
        unsigned.split_at(unsigned.find([mark.symbol(), 'e', 'E']).unwrap_or(unsigned.len()));
    let groups = || whole.split(|c| c == '.' || c == ',' || GROUPING.contains(&c));
    let is_grouped = groups().nth(1).is_some();
    let fits = |(at, group): (usize, &str)| {
        group.bytes().all(|byte| byte.is_ascii_digit())
            && match at {
                _ if !is_grouped => true,
                0 => (1..=3).contains(&group.len()) && !group.starts_with('0'),
                _ => group.len() == 3,
            }
    };
    // Nobody groups thousands before an exponent: `1.234e5` has a decimal point.
    if !groups().enumerate().all(fits) || (is_grouped && rest.contains(['e', 'E'])) {
        return None;
    }
    let mut plain: String = groups().collect();
    match rest.strip_prefix(mark.symbol()) {
        Some(fraction) => plain.extend([".", fraction]),
        None => plain.push_str(rest),
    }
    // Adding zero turns -0 into 0.
    plain.parse().ok().filter(|value: &f64| value.is_finite()).map(|value| sign * value + 0.0)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn spellings_with_one_reading_need_no_mark() {
        for (text, value) in [
            ("1,5", 1.5),
            ("−0.125", -0.125),
            ("1.234,5", 1234.5),
            ("1,234,567", 1_234_567.0),
            ("4\u{a0}495\u{a0}211,25", 4_495_211.25),
            ("1.234E+02", 123.4),
            ("+.5", 0.5),
        ] {
            let number = Number::parse(text).unwrap();
            assert_eq!(
                [DecimalMark::Point, DecimalMark::Comma].map(|m| number.value(m)),
                [value; 2]
            );
        }
    }

    #[test]
    fn three_digits_after_one_mark_read_two_ways() {
        assert_eq!(Number::parse("1,234"), Some(Number::TwoWays { point: 1234.0, comma: 1.234 }));
        let column = ["1,234", "7", "0,5"].map(|text| Number::parse(text).unwrap());
        assert_eq!(DecimalMark::shown_by(column), Some(DecimalMark::Comma));
    }

    #[test]
    fn what_is_not_a_finite_number_is_refused() {
        for text in ["", "-", "NaN", "inf", "1e999", "1,2,3", "12 5", "1.2.3", "--1", "e5"] {
            assert_eq!(Number::parse(text), None, "{text}");
        }
    }
}
