//! What the numbers of an edge list or a matrix count.

use tr::tr;

use super::vocabulary::{Words, header_words};
use crate::field::METRES_PER_FOOT;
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
    Feet,
}

impl TableUnit {
    pub const ALL: [Self; 7] = [
        Self::Minutes,
        Self::Seconds,
        Self::Hours,
        Self::Metres,
        Self::Kilometres,
        Self::Miles,
        Self::Feet,
    ];

    /// For people.
    pub fn label(self) -> String {
        match self {
            Self::Minutes => tr!("minutes"),
            Self::Seconds => tr!("seconds"),
            Self::Hours => tr!("hours"),
            Self::Metres => tr!("metres"),
            Self::Kilometres => tr!("kilometres"),
            Self::Miles => tr!("miles"),
            Self::Feet => tr!("feet"),
        }
    }

    /// The unit that a header names, if it names just one: `km/h` is no length.
    pub fn in_header(header: &str) -> Option<Self> {
        let parts = header_words(header);
        let units = || parts.iter().filter_map(|word| Self::from_word(word));
        // In Esri's `FT_Minutes`, `FT` is from-to.
        Self::only_one(units()).or_else(|| {
            Self::only_one(units().filter(|&unit| unit != Self::Feet)).filter(|_| parts[0] == "ft")
        })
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
        Self::ALL.into_iter().find(|unit| {
            let spellings = match unit {
                Self::Minutes => "min mins minute minutes minuto minutos minuten",
                Self::Seconds => "s sec secs second seconds seg segundo segundos secondes sekunden",
                Self::Hours => "h hr hrs hour hours hora horas heures stunden",
                Self::Metres => "m metre metres meter meters metro metros mts",
                Self::Kilometres => "km kms kilomet* quilomet*",
                Self::Miles => "mi mile miles milhas millas",
                Self::Feet => "ft feet pes pies",
            };
            Words(spellings).has(word)
        })
    }

    pub(super) fn measure(self) -> Measure {
        match self {
            Self::Minutes | Self::Seconds | Self::Hours => Measure::Minutes,
            Self::Metres | Self::Kilometres | Self::Miles | Self::Feet => Measure::Metres,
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
            Self::Feet => value * METRES_PER_FOOT,
        }
    }
}
