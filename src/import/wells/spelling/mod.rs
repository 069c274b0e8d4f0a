//! Angles, durations, dates and marks as people write them.

mod angle;
mod clock;
mod date;
mod duration;

pub use angle::{Angle, Axis, angle, position, split_pair};
pub use clock::clock;
pub use date::{DateOrder, date};
pub use duration::{Duration, duration, typed_minutes};

use super::vocabulary::Header;
use crate::field::Visit;

/// Yes and no are clear only under a header that asks whether the visit is mandatory.
pub fn visit(cell: &str, asks_if_mandatory: bool) -> Option<Visit> {
    let cell = Header::new(cell);
    let says = |list: &str| cell.is_only(&[list]);
    if cell.has("no") && cell.word_count() > 1 {
        // A header's `no` is a filler, but `no obligatorio` is not `obligatorio`.
        None
    } else if says("must mandatory required deve debe obrigatori* obligatori*")
        || (asks_if_mandatory && says("yes y true sim si s x 1"))
    {
        Some(Visit::Must)
    } else if says("may optional pode puede opcional")
        || (asks_if_mandatory && says("no n false nao 0"))
    {
        Some(Visit::May)
    } else {
        says("skip exclu* pular ignor* omit* saltar").then_some(Visit::Skip)
    }
}

/// The runs of digits and of letters in a text, without what lies between them.
fn tokens(text: &str, is_digit: fn(char) -> bool) -> Vec<&str> {
    let class = |c: char| {
        if is_digit(c) {
            1
        } else if c.is_alphabetic() {
            2
        } else {
            0
        }
    };
    let (mut found, mut rest) = (Vec::new(), text);
    while let Some(first) = rest.chars().next() {
        let (run, after) =
            rest.split_at(rest.find(|c| class(c) != class(first)).unwrap_or(rest.len()));
        if class(first) != 0 {
            found.push(run);
        }
        rest = after;
    }
    found
}

pub fn is_decimal_digit(c: char) -> bool {
    c.is_ascii_digit() || c == '.' || c == ','
}

/// A number too small to have a thousands mark.
fn small_number(token: &str) -> Option<f64> {
    token.starts_with(is_decimal_digit).then(|| token.replace(',', ".").parse().ok())?
}

/// `[1, 30, 0]` as 1.5: each part counts sixtieths of the one before, and only the last has a fraction.
fn sexagesimal(parts: &[f64]) -> Option<f64> {
    let (_, leading) = parts.split_last().filter(|_| parts.len() <= 3)?;
    // Seconds that were rounded may reach 60.
    let fits = leading.iter().all(|part| part.fract() == 0.0)
        && parts.get(1).is_none_or(|&minutes| minutes < 60.0)
        && parts.get(2).is_none_or(|&seconds| seconds <= 60.0);
    fits.then(|| parts.iter().rev().fold(0.0, |below, part| part + below / 60.0))
}
