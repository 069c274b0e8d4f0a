//! Datums by any of their names, each with its shifts to WGS84.
//!
//! A datum has several shifts, each good for one area, and they differ by up to 100 m.

use std::collections::HashMap;
use std::sync::LazyLock;

use crate::support::text::words;

/// In `datums.tsv`, for a datum that is WGS84 to within a few metres.
const NO_SHIFT: &str = "none";
/// Words of the longest name that is sought within a text.
const LONGEST_NAME: usize = 6;

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Datum {
    /// Of its system in degrees.
    pub code: u16,
    /// Parted by bars, the usual one first.
    names: &'static str,
    shifts: &'static str,
}

/// Where a shift holds, in degrees.
#[derive(Clone, Copy)]
pub struct Area([f64; 4]);

impl Area {
    /// In degrees; 0 inside it.
    pub fn distance_to(self, [east, north]: [f64; 2]) -> f64 {
        let [south_edge, north_edge, west_edge, east_edge] = self.0;
        // An area may span the 180th meridian.
        let eastward = |to: f64| (to - west_edge).rem_euclid(360.0);
        let across = (eastward(east) - eastward(east_edge)).min(360.0 - eastward(east));
        across.max(0.0).hypot((south_edge - north).max(north - north_edge).max(0.0))
    }
}

static DATUMS: LazyLock<Vec<Datum>> = LazyLock::new(|| {
    let rows = super::rows(include_str!("datums.tsv"));
    rows.map(|(code, [names, shifts])| Datum { code, names, shifts }).collect()
});

/// A datum's own name comes before another's alias, and that before a name cut short.
static BY_NAME: LazyLock<HashMap<String, Datum>> = LazyLock::new(|| {
    let own = DATUMS.iter().flat_map(|datum| datum.names().take(2).map(|name| (key(name), *datum)));
    let all = || DATUMS.iter().flat_map(|datum| datum.names().map(|name| (key(name), *datum)));
    let spoken = [("inchauspe", 4221), ("pulkovo", 4284), ("sk42", 4284), ("gps", super::WGS84)];
    let spoken =
        spoken.into_iter().filter_map(|(name, code)| Some((name.into(), Datum::of(code)?)));
    let mut index = HashMap::new();
    for (key, datum) in own.chain(all()).chain(spoken) {
        index.entry(key).or_insert(datum);
    }
    index
});

/// The same for `SAD69`, `SAD-1969` and `D_SAD_69`.
fn key(name: &str) -> String {
    let plain = words(name).into_iter().skip_while(|word| word == "d" || word == "gcs");
    let mut key: String = plain.filter(|word| word != "datum").collect();
    let digits = key.len() - key.trim_end_matches(|c: char| c.is_ascii_digit()).len();
    let year = key.len() - digits;
    if digits == 4 && ["19", "20"].contains(&&key[year..year + 2]) {
        key.replace_range(year..year + 2, "");
    }
    key
}

impl Datum {
    pub(super) fn of(code: u16) -> Option<Self> {
        DATUMS.iter().find(|datum| datum.code == code).copied()
    }

    /// By EPSG's name, ESRI's, or a usual short one.
    pub fn called(name: &str) -> Option<Self> {
        BY_NAME.get(&key(name)).copied()
    }

    /// The one with the longest name among `words`, as in `Latitude (Campo Inchauspe)`.
    pub fn among(words: &[String]) -> Option<Self> {
        let mut runs = (1..=LONGEST_NAME).rev().flat_map(|length| words.windows(length));
        runs.find_map(|run| Self::called(&run.join(" ")))
    }

    fn names(self) -> impl Iterator<Item = &'static str> {
        self.names.split('|')
    }

    /// Whether its degrees serve a navigator as they are.
    pub fn is_like_wgs84(self) -> bool {
        self.shifts == NO_SHIFT
    }

    /// The most accurate first, each with its parameters as `+towgs84` takes them.
    pub(super) fn shifts(self) -> impl Iterator<Item = (Area, &'static str)> {
        self.shifts.split('|').filter_map(|shift| {
            let (area, parameters) = shift.split_once(' ')?;
            let edges: Vec<f64> = area.split(',').flat_map(str::parse).collect();
            Some((Area(edges.try_into().ok()?), parameters))
        })
    }
}
