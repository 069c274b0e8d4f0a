//! What headers say of their columns.

use super::Role;
use super::header::{Header, LONGEST, is_in};
use super::measure::{self, AMOUNT, MOST, Measure, OIL, PRODUCTION, RATE, Scale};
use super::word_lists::*;
use crate::support::text::words;

/// How sure a clean column's own name is. Other headers score below it.
pub const CERTAIN: i32 = 100;
const LIKELY: i32 = 60;
const POSSIBLE: i32 = 40;
/// A lease's name is shared by its wells: it comes after a registry number.
const UNLIKELY: i32 = 24;
/// What a header loses for each reason to think that it means something else.
const DOUBT: i32 = 15;

/// What a header says of its column.
#[derive(Clone, Debug)]
pub struct Meaning {
    pub role: Role,
    /// How sure it is.
    pub score: i32,
    pub scale: Scale,
    /// The words that may make it another quantity than the role's.
    pub unknown: Vec<String>,
}

impl Meaning {
    pub fn new(role: Role, score: i32) -> Self {
        Self { role, score, scale: Scale::of(role), unknown: Vec::new() }
    }

    fn doubting<'a>(self, words: impl IntoIterator<Item = &'a String>) -> Self {
        let unknown: Vec<String> = words.into_iter().cloned().collect();
        Self { score: self.score - DOUBT * i32::from(!unknown.is_empty()), unknown, ..self }
    }

    fn sized(self, size: f64) -> Self {
        Self { scale: Scale { size, ..self.scale }, ..self }
    }
}

/// Whether a cell only gives the unit of the header above it.
pub fn is_unit(text: &str) -> bool {
    let header = Header::new(text);
    header.is_only(&[MINUTES, HOURS, DAYS, DEGREES, GRID, "pct"])
        || (Measure::of(text).is_unit() && !header.has(OIL))
        || header.is_only(&["bopd daily monthly month mes"])
}

/// Whether a header is that of a volume which may be oil, though it does not say so.
pub fn may_be_oil(text: &str) -> bool {
    Measure::of(text).is_stated() && !Header::new(text).has(NOT_OIL)
}

impl Header {
    /// `Month` and `Production date`, but not `Spud date`.
    pub fn is_period(&self) -> bool {
        let is_event = self.has("first start begin* inicio debut end fim fin")
            && (self.has(PRODUCTION) || !self.has("period* month mes mois week semana"));
        self.has(PERIOD) && self.is_only(&[PERIOD, PRODUCTION, OF_PERIOD]) && !is_event
    }

    pub fn is_mandatory(&self) -> bool {
        self.has(MANDATORY)
    }

    pub fn states_time_unit(&self) -> bool {
        [MINUTES, HOURS, SECONDS, DAYS].iter().any(|unit| self.has(unit))
    }

    /// `Opens` or `Window end`. Under `Horário` or `Access time`, one time may be any event's.
    pub fn names_end_of_hours(&self) -> bool {
        [OPEN, CLOSE, "earliest latest"].iter().any(|list| self.has(list))
            || (self.has(WINDOW) && (self.has(FROM) || self.has(UNTIL)))
    }

    /// `mm:ss`, where `35:00` is not 35 hours.
    pub fn is_minutes_and_seconds(&self) -> bool {
        self.has(MINUTES) && self.has(SECONDS) && !self.has(HOURS)
    }

    /// The minutes, seconds or hemisphere of an angle that is spread over several columns.
    pub fn is_angle_part(&self) -> bool {
        const HEMISPHERE: &str = "hem hemis* dir ns ew s w";
        let is_lettered = self.has("m") && (self.has(LATITUDE) || self.has(LONGITUDE));
        (is_lettered || [MINUTES, SECONDS, HEMISPHERE].iter().any(|part| self.has(part)))
            && self.is_only(&[LATITUDE, LONGITUDE, MINUTES, SECONDS, HEMISPHERE, SURFACE, "e m 2"])
    }

    /// For both axes in one cell: whether the east comes first, if the header tells.
    pub fn is_east_first(&self) -> Option<bool> {
        self.words().iter().find_map(|word| {
            let is_any = |lists: [&str; 3]| lists.iter().any(|list| is_in(word, list));
            let is_east = is_any([LONGITUDE, EAST, "xy lnglat"]);
            (is_east || is_any([LATITUDE, NORTH, "latlng"])).then_some(is_east)
        })
    }

    /// The words of a position's header that may name its datum.
    pub fn besides_place(&self) -> Vec<String> {
        let known = [LATITUDE, LONGITUDE, POSITION, EAST, NORTH, GRID, SURFACE, BOTTOM, WELL];
        self.besides(&known).cloned().collect()
    }

    /// `Depot`, `Base Mossoró` or `North Yard`, but not `Home Ranch` or `Base 12`.
    pub fn names_depot(&self) -> bool {
        let words = self.words();
        let has_digit = words.iter().any(|word| word.bytes().any(|byte| byte.is_ascii_digit()));
        let is_so = |word: &String| is_in(word, DEPOT) || is_in(word, LIKE_DEPOT);
        let starts_so = words.first().is_some_and(|word| word != "home" && is_so(word));
        !has_digit && words.len() <= 3 && (starts_so || words.last().is_some_and(is_so))
    }

    /// `Main depot` or `crew_home`, which no well is called.
    pub fn surely_names_depot(&self) -> bool {
        self.names_depot() && self.is_only(&[DEPOT, LIKE_DEPOT, OF_DEPOT])
    }

    pub fn names_station(&self) -> bool {
        self.has(STATION) && self.is_only(&[STATION, OF_STATION])
    }

    pub fn names_well(&self) -> bool {
        self.has(WELL)
    }

    pub fn names_total(&self) -> bool {
        self.words().iter().take(2).any(|word| is_in(word, TOTAL))
            || self.words().last().is_some_and(|word| word == "total")
    }

    fn place(&self) -> Option<Meaning> {
        let is_axis = |names: &str, letter: &str| {
            (self.has(names)
                && (self.words().len() <= 3 || self.has("utm coord* easting northing epsg")))
                || (self.has(letter) && self.is_only(&[letter, GRID]))
        };
        let role = match (self.has(LATITUDE), self.has(LONGITUDE)) {
            (true, true) => Role::Position,
            (true, false) => Role::Latitude,
            (false, true) => Role::Longitude,
            _ if self.has(OIL) => return None,
            _ if self.has("x") && self.has("y") => Role::Position,
            _ if is_axis(EAST, "e") => Role::East,
            _ if is_axis(NORTH, "n") => Role::North,
            _ if self.has(POSITION) => Role::Position,
            _ => return None,
        };
        let size = match () {
            _ if self.has("rad radian*") => 1_f64.to_degrees(),
            _ if self.has("gon grades grads") => 0.9,
            _ => 1.0,
        };
        Some(Meaning::new(role, if self.has(BOTTOM) { POSSIBLE } else { LIKELY }).sized(size))
    }

    fn oil(&self, text: &str) -> Option<Meaning> {
        let measure = Measure::of(text);
        let is_amount = measure.unit.is_some()
            || [AMOUNT, PRODUCTION, RATE, "stock estoque capaci*"]
                .iter()
                .any(|list| self.has(list));
        let is_plain = measure.unknown.iter().all(|word| word == "total");
        // `Days on oil` and `Producing hours` count time.
        let counts_time = measure.unit.is_none()
            && self.has("days dias jours hours horas heures months meses")
            && !text.contains(|c: char| c.is_ascii_digit());
        // `Oil to date` is no date.
        let is_other = self.has(NOT_OIL) && !(measure.is_cumulative && measure.unknown.is_empty());
        if is_other || counts_time || !(self.has(OIL) || (is_amount && is_plain)) {
            return None;
        }
        let (role, scale) = measure.role(self);
        let is_peak = self.has(MOST) && !matches!(role, Role::MaxOil(_));
        let doubts = [!self.has(OIL), measure.is_cumulative, measure.unconvertible.is_some()];
        // A shorter period tells better how the well fills now.
        let age = [scale.days > 1.0, scale.days > measure::MONTH].map(i32::from);
        let lost = DOUBT * doubts.map(i32::from).iter().sum::<i32>() + 5 * (age[0] + age[1]);
        let peak = self.words().iter().filter(|word| is_peak && is_in(word, MOST));
        let meaning = Meaning { scale, ..Meaning::new(role, LIKELY - lost) };
        Some(meaning.doubting(measure.unknown.iter().chain(peak)))
    }

    fn operation(&self, text: &str) -> Option<Meaning> {
        let units = [MINUTES, HOURS, SECONDS];
        let is_timed = self.has(TIME) || self.has(MINUTES) || self.has(HOURS);
        let is_named = (self.has(WORK) && is_timed)
            || self.is_only(&[TIME, MINUTES, "operation operacao operacion service"])
            || (self.has(TIME) && self.is_only(&[TIME, HOURS, MINUTES, SECONDS]));
        // `Pumping hours per day` is how long the well runs.
        let is_uptime = self
            .has("daily diari* monthly month mes mois mensal mensual week semana year")
            || (self.has("day dia jour") && self.has(HOURS))
            || text.to_lowercase().contains("h/d");
        let is_clock = self.has("hora heure") && !self.has(TIME);
        if !is_named || is_uptime || is_clock || self.has(NOT_DURATION) {
            return None;
        }
        let (role, size) = match units.map(|unit| self.has(unit)) {
            [true, ..] => (Role::OperationMinutes, 1.0),
            [_, true, _] => (Role::OperationHours, 1.0),
            [.., true] => (Role::OperationMinutes, 1.0 / 60.0),
            _ if self.has(DAYS) => (Role::OperationHours, 24.0),
            _ => (Role::OperationMinutes, 1.0),
        };
        let known = [WORK, TIME, MINUTES, HOURS, SECONDS, DAYS, OF_WORK];
        Some(Meaning::new(role, LIKELY).sized(size).doubting(self.besides(&known)))
    }

    fn schedule(&self) -> Option<Meaning> {
        let is_gap = self.has(GAP) && (self.has(MOST) || self.has(DAYS) || self.has(PUMPED));
        let is_amount = self.has(OIL) || self.has(AMOUNT) || self.has("bbl m3 since desde depuis");
        if self.has(LAST) && self.has(PUMPED) && !is_amount {
            Some(Meaning::new(Role::LastPumped, LIKELY))
        } else if is_gap && !self.has("min minim* perf* depth ft m") {
            let period = |word: &String| measure::period_of(word, false);
            let known = [GAP, MOST, PUMPED];
            let unknown = self.besides(&known).filter(|word| period(word).is_none());
            let days = self.words().iter().find_map(period).unwrap_or(1.0);
            Some(Meaning::new(Role::MaxGap, LIKELY).sized(days).doubting(unknown))
        } else {
            self.is_only(&[VISIT, MANDATORY]).then(|| Meaning::new(Role::Visit, LIKELY))
        }
    }

    /// The columns of a real day. Each takes only a header whose every word is known.
    fn rule(&self) -> Option<Meaning> {
        let is_hours = self.is_only(&[OPEN, CLOSE, WINDOW, FROM, UNTIL, OF_CLOCK])
            && [OPEN, CLOSE, WINDOW, "earliest latest horario horaires"]
                .iter()
                .any(|it| self.has(it));
        let is_cut = self.has(WATER_CUT)
            || (self.has(WATER) && self.has(SHARE))
            || self.words().join(" ").contains("bs w");
        let role = match () {
            _ if is_hours && (self.has(CLOSE) || self.has(UNTIL)) => Role::OpenUntil,
            _ if is_hours => Role::OpenFrom,
            _ if self.has(NEEDS)
                && self.is_only(&[NEEDS, EQUIPMENT])
                && !self.is_only(&[MANDATORY]) =>
            {
                Role::Needs
            }
            _ if is_cut && self.is_only(&[WATER_CUT, WATER, SHARE, OF_WORK, "bs w vol v"]) => {
                Role::WaterCut
            }
            _ => return None,
        };
        Some(Meaning::new(role, LIKELY))
    }

    fn name(&self) -> Option<Meaning> {
        let (role, score) = if self.is_only(&[KIND, WELL]) && self.has(KIND) {
            (Role::Kind, LIKELY)
        } else if self.has(REGISTRY) && self.is_only(&[REGISTRY, NAME, NUMBERING]) {
            (Role::Id, POSSIBLE)
        } else if self.has(WELL) && !self.has(NOT_NAME) {
            (Role::Id, if self.has("lease") { UNLIKELY } else { LIKELY })
        } else if self.has(NAME) && self.is_only(&[NAME, NUMBERING]) {
            (Role::Id, LIKELY - 10)
        } else {
            return None;
        };
        Some(Meaning::new(role, score))
    }
}

/// What a header names. Of two alike, the shorter header is surer.
pub fn meaning(text: &str) -> Option<Meaning> {
    if text.is_empty() || text.len() > LONGEST {
        return None;
    }
    if let Some(role) = Role::from_key(&words(text).join("_")) {
        return Some(Meaning::new(role, CERTAIN));
    }
    let header = Header::new(text);
    let found = header
        .rule()
        .or_else(|| header.place())
        .or_else(|| header.schedule())
        .or_else(|| header.operation(text))
        .or_else(|| header.oil(text).filter(|_| !header.is_period()))
        .or_else(|| header.name())?;
    Some(Meaning { score: found.score - header.words().len() as i32, ..found })
}
