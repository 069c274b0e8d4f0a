//! Holds the legs of a table against the straight lines between its places.

use std::collections::HashMap;

use tr::tr;

use crate::field::{Field, KmPerHour, Metres, Position};
use crate::import::source::brief;
use crate::support::locale;
use crate::travel::{self, Measure};

/// Positions, and the points at which a service put them on its roads, are this far out.
const SLACK: Metres = Metres(300.0);
/// Tables are rounded to whole minutes.
const ROUNDING_MIN: f64 = 0.5;
/// No unit covers a straight line faster.
const FASTEST: KmPerHour = KmPerHour(130.0);
/// Nor does a whole field's driving cover one slower.
const SLOWEST: KmPerHour = KmPerHour(2.0);
/// No road is shorter than this share of the straight line, nor most of a field's roads longer
/// than that many times it.
const SHORTEST_SHARE: f64 = 0.8;
const LONGEST_FACTOR: f64 = 15.0;

pub struct Audit<'a> {
    names: &'a [String],
    /// For each name that is a place's.
    positions: Vec<Option<Position>>,
    measure: Measure,
    zeros: Finding,
    short: Finding,
    long: Finding,
    /// Legs that are long enough to judge.
    judged: usize,
}

/// Legs with one fault, and the most telling of them.
#[derive(Default)]
struct Finding {
    count: usize,
    worst: Option<Example>,
}

#[derive(Clone, Copy)]
struct Example {
    ends: [usize; 2],
    value: f64,
    straight: Metres,
}

impl Finding {
    fn add(&mut self, example: Example) {
        self.count += 1;
        if self.worst.is_none_or(|worst| worst.straight < example.straight) {
            self.worst = Some(example);
        }
    }
}

impl<'a> Audit<'a> {
    pub fn new(field: &Field, names: &'a [String], measure: Measure) -> Self {
        let places: HashMap<&str, Position> = field.places().collect();
        let positions = names.iter().map(|name| places.get(name.as_str()).copied()).collect();
        let [zeros, short, long] = Default::default();
        Self { names, positions, measure, zeros, short, long, judged: 0 }
    }

    /// Notes what is wrong with a leg. It is not admitted if it is a zero that stands for a blank.
    pub fn admits(&mut self, from: usize, to: usize, value: f64) -> bool {
        let Some((a, b)) = self.positions[from].zip(self.positions[to]) else { return true };
        let straight = travel::straight_length(a, b);
        let (example, least) = (Example { ends: [from, to], value, straight }, straight - SLACK);
        let (shortest, longest) = match self.measure {
            Measure::Minutes => ((least / FASTEST).0 - ROUNDING_MIN, (straight / SLOWEST).0),
            Measure::Metres => (least.0 * SHORTEST_SHARE, straight.0 * LONGEST_FACTOR),
        };
        if least <= Metres(0.0) || !value.is_finite() {
            return true;
        } else if value == 0.0 && least > SLACK {
            self.zeros.add(example);
            return false;
        } else if value < shortest {
            self.short.add(example);
        } else if value > longest {
            self.long.add(example);
        }
        self.judged += 1;
        true
    }

    pub fn notes(&self) -> impl Iterator<Item = String> {
        let told = |finding: &Finding| {
            let Example { ends, value, straight } = finding.worst?;
            let [from, to] = ends.map(|at| brief(&self.names[at]));
            let value = match self.measure {
                Measure::Minutes => format!("{} min", locale::number(value, 1)),
                Measure::Metres => Metres(value).to_string(),
            };
            let leg = tr!(
                "{from} to {to} is given as {value}, and is {straight} in a straight line",
                from,
                to,
                value,
                straight
            );
            Some((finding.count, leg))
        };
        let zeros = told(&self.zeros).map(|(count, leg)| tr!(
            "{n} leg of zero between places that are far apart is taken as blank: {leg}."
                | "{n} legs of zero between places that are far apart are taken as blank: {leg}." % count,
            leg
        ));
        let short = told(&self.short).map(|(count, leg)| tr!(
            "{n} leg is too short or too fast to be true: {leg}. Check the table's unit and names, and the positions."
                | "{n} legs are too short or too fast to be true: {leg}. Check the table's unit and names, and the positions." % count,
            leg
        ));
        let long =
            told(&self.long).filter(|&(count, _)| 2 * count > self.judged).map(|(_, leg)| {
                tr!("Most legs are far too long or too slow: {leg}. Check the table's unit.", leg)
            });
        [zeros, short, long].into_iter().flatten()
    }
}
