//! Angles, durations, dates and marks as people write them.

mod angle;
mod clock;
mod date;
mod duration;
mod stamp;

use std::collections::BTreeSet;

pub use angle::{Angle, Axis, Pair, angle, pair, position, split_pair};
pub use clock::{clock, hours, is_like_clock};
pub use date::{DateOrder, date, month_named};
pub use duration::{Duration, duration, typed_minutes};
pub use stamp::Stamp;

use super::header::Header;
use super::names;
use crate::field::Visit;

/// Yes and no are clear only under a header that asks whether the visit is mandatory.
pub fn visit(cell: &str, asks_if_mandatory: bool) -> Option<Visit> {
    let cell = Header::new(cell);
    let says = |list: &str| cell.is_only(&[list]);
    if cell.has("no") && cell.words().len() > 1 {
        // A header's `no` is a filler, but `no obligatorio` is not `obligatorio`.
        None
    } else if says("must mandatory required deve debe obrigatori* obligatori* obligatoire")
        || (asks_if_mandatory && says("yes y true sim si s oui x 1"))
    {
        Some(Visit::Must)
    } else if says("may optional pode puede opcional facultati*")
        || (asks_if_mandatory && says("no n false nao non 0"))
    {
        Some(Visit::May)
    } else {
        says("skip exclu* pular ignor* omit* saltar").then_some(Visit::Skip)
    }
}

/// Words parted by spaces, commas or semicolons: what a well needs, or what a unit has.
pub fn needs(cell: &str) -> BTreeSet<String> {
    let parts = names::unguarded(cell).split(|c: char| c.is_whitespace() || c == ',' || c == ';');
    parts.filter(|word| !word.is_empty()).map(String::from).collect()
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
