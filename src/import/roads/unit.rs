//! What the numbers of an edge list or a matrix count.

use tr::tr;

use crate::support::text::words;
use crate::travel::Measure;

const METRES_PER_MILE: f64 = 1_609.344;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum TableUnit {
    Minutes,
    Seconds,
    Hours,
    Metres,
    Kilometres,
    Miles,
}

impl TableUnit {
    pub const ALL: [Self; 6] =
        [Self::Minutes, Self::Seconds, Self::Hours, Self::Metres, Self::Kilometres, Self::Miles];

    /// For people.
    pub fn label(self) -> String {
        match self {
            Self::Minutes => tr!("minutes"),
            Self::Seconds => tr!("seconds"),
            Self::Hours => tr!("hours"),
            Self::Metres => tr!("metres"),
            Self::Kilometres => tr!("kilometres"),
            Self::Miles => tr!("miles"),
        }
    }

    /// The unit that a header names, if it names just one: `km/h` is no length.
    pub fn in_header(header: &str) -> Option<Self> {
        Self::only_one(words(header).iter().filter_map(|word| Self::from_word(word)))
    }

    /// As [`Self::in_header`], but for the short forms that mean anything in a file's name.
    pub(super) fn in_file_name(name: &str) -> Option<Self> {
        let mut parts = words(name);
        parts.retain(|word| word.len() > 3 || word == "km");
        Self::only_one(parts.iter().filter_map(|word| Self::from_word(word)))
    }

    fn only_one(mut units: impl Iterator<Item = Self>) -> Option<Self> {
        let first = units.next()?;
        units.all(|unit| unit == first).then_some(first)
    }

    pub(super) fn from_word(word: &str) -> Option<Self> {
        Some(match word {
            "min" | "mins" | "minute" | "minutes" | "minutos" => Self::Minutes,
            "s" | "sec" | "secs" | "seconds" | "segundos" => Self::Seconds,
            "h" | "hr" | "hours" | "horas" => Self::Hours,
            "m" | "metres" | "meters" | "metros" => Self::Metres,
            "km" | "kilometres" | "kilometers" | "quilometros" => Self::Kilometres,
            "mi" | "miles" | "milhas" => Self::Miles,
            _ => return None,
        })
    }

    pub(super) fn measure(self) -> Measure {
        match self {
            Self::Minutes | Self::Seconds | Self::Hours => Measure::Minutes,
            Self::Metres | Self::Kilometres | Self::Miles => Measure::Metres,
        }
    }

    /// `value` in minutes or metres.
    pub(super) fn convert(self, value: f64) -> f64 {
        match self {
            Self::Minutes | Self::Metres => value,
            Self::Seconds => value / 60.0,
            Self::Hours => value * 60.0,
            Self::Kilometres => value * 1_000.0,
            Self::Miles => value * METRES_PER_MILE,
        }
    }
}
