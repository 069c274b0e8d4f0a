//! What a header says of its oil: the unit, the period, and the words that say something else.

use super::Role;
use super::header::{Header, is_filler, is_in};
use super::spelling;
use crate::field::OilUnit::{self, Bbl, M3};

pub const WEEK: f64 = 7.0;
pub const YEAR: f64 = 365.25;
pub const MONTH: f64 = YEAR / 12.0;

pub const OIL: &str = "oil oleo petroleo petroleum pet crude crudo aceite petrole huile brut \
    petrolio olio ol erdol rohol neft* minyak bopd bopm bopw boph mbopd";
pub const PRODUCTION: &str = "prod produc* produz* produi* output yield dobych* forder*";
pub const AMOUNT: &str = "vol volume* amount quantit* quantidade cantidad qty qtd qte menge";
/// Oil that waits at the well, whatever else the table tells of periods.
pub const STOCK: &str = "stock estoque existencia* available disponi* collect* colet* recolec* \
    recover* recupera* tank tanque visit* pump* swab* piston* ready hand";
pub const RATE: &str = "rate vazao caudal taxa tasa refill inflow debit flow gasto qo";
pub const MOST: &str = "max maxim* capaci* most";
const CUMULATIVE: &str =
    "cum cumul* acum* accum* ytd mtd ltd lifetime life histor* np kumul* nakopl*";
/// Words that change nothing of what the number is.
const HARMLESS: &str = "net neto neta liquido* average avg mean medi* moyen* prom promedio current \
    atual actual actuel* latest last recent ultim* dernier* estim* est expected previst* esperad* \
    measured metered allocated reported well poco pozo puits to be on us std standard d x lease";

/// Each unit's words, and its size in cubic metres or in barrels.
const UNITS: [(&str, OilUnit, f64); 9] = [
    ("m3 sm3 stm3 cbm cum3 kl kilolit* mc", M3, 1.0),
    ("bbl bbls barrel* barri* baril* stb bls bl bo brl", Bbl, 1.0),
    ("l lt lts ltr ltrs dm3 litre* liter* litro*", M3, 1e-3),
    ("hl hectolit*", M3, 0.1),
    ("gal gals gallon* galon* galao galoes usg", Bbl, 1.0 / 42.0),
    ("ft3 cuft", M3, 0.028_316_846_592),
    ("mbbl mbbls mstb kbbl kbbls mbo mbls mb kb", Bbl, 1e3),
    ("mmbbl mmbbls mmstb mmbo mmb", Bbl, 1e6),
    ("e3m3 103m3 dam3", M3, 1e3),
];
/// Weights, which need a density, and `Mm³`, which is a thousand to some and a million to others.
const UNCONVERTIBLE: &str = "t tn ton tons tonne* tonelada* tonn mt kt kg kgs lb lbs tpd mm3 km3 \
    mmm3 boe boed boepd imp imperial";
const MULTIPLES: [(&str, f64); 2] = [
    ("k thousand* mil miles milhar* mille millier* 1000 000 103 e3", 1e3),
    ("million* millon* milhao milhoes 106", 1e6),
];
/// Each period's nouns, its adjectives and its days.
const PERIODS: [(&str, &str, f64); 9] = [
    ("d day days dia dias j jour jours tag sut sutki cd", "daily diari* journali* quotidien*", 1.0),
    ("h hr hrs hour hours hora horas heure heures", "hourly horari*", 1.0 / 24.0),
    (
        "w wk wks week weeks sem semana semanas semaine semaines woche",
        "weekly semanal* hebdo*",
        WEEK,
    ),
    ("fortnight quinzena quincena", "fortnightly biweekly quinzenal quincenal", 2.0 * WEEK),
    ("mo mos mon mth mths mnth month months mes meses mois monat", "monthly mensa* mensu*", MONTH),
    ("bimestre", "bimestral", 2.0 * MONTH),
    ("semestre semester", "semestral semiannual", YEAR / 2.0),
    ("qtr quarter trimestre", "quarterly trimestr*", YEAR / 4.0),
    ("y yr yrs year years ano anos anio an ans annee annum jahr", "yearly annu* anual*", YEAR),
];
/// Words that hold both a unit and a period.
const RATES: [(&str, &str); 10] = [
    ("bopd bpd bbld bd bblpd stbd bpcd bapd bppd", "bbl daily"),
    ("mbopd mbpd mbd kbd kbpd", "mbbl daily"),
    ("bopm bpm", "bbl monthly"),
    ("bopw bpw", "bbl weekly"),
    ("boph bph", "bbl hourly"),
    ("m3d m3dia m3day m3j mcd sm3d", "m3 daily"),
    ("m3mes", "m3 monthly"),
    ("lpd", "l daily"),
    ("gpd", "gal daily"),
    ("24h 24hr 24hrs 24hs", "daily"),
];

/// What a column's numbers are multiplied and divided by, to give its role's unit, and a day's oil.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Scale {
    pub size: f64,
    pub days: f64,
}

impl Scale {
    pub fn of(role: Role) -> Self {
        Self { size: 1.0, days: role.days() }
    }

    pub fn apply(self, value: f64) -> f64 {
        value * self.size / self.days
    }
}

#[derive(Clone, Debug)]
pub struct Measure {
    pub unit: Option<OilUnit>,
    /// Of the header's own unit, in `unit`.
    pub size: f64,
    /// The days that one number covers.
    pub days: Option<f64>,
    /// A unit that cannot be turned into a volume.
    pub unconvertible: Option<String>,
    pub is_cumulative: bool,
    /// It names a month, as each of several columns may.
    pub is_dated: bool,
    pub unknown: Vec<String>,
}

impl Measure {
    pub fn of(text: &str) -> Self {
        let words = spelled_out(text);
        let has = |list: &str| words.iter().any(|word| is_in(word, list));
        let units: Vec<_> = UNITS.iter().filter(|(list, ..)| has(list)).collect();
        let unit = units.first();
        let multiple = MULTIPLES.iter().find(|(list, _)| has(list)).map_or(1.0, |&(_, size)| size);
        let (days, used) = period(&words).unzip();
        let is_dated = words.iter().any(|word| spelling::month_named(word).is_some());
        let is_known = |&(at, word): &(usize, &String)| {
            used.as_ref().is_some_and(|used| used.contains(&at))
                || is_filler(word)
                || unit.is_some_and(|(list, ..)| is_in(word, list))
                || MULTIPLES.iter().any(|(list, _)| is_in(word, list))
                || [OIL, PRODUCTION, AMOUNT, STOCK, RATE, MOST, HARMLESS, CUMULATIVE, UNCONVERTIBLE]
                    .iter()
                    .any(|list| is_in(word, list))
                // As in `Daily oil (bbl/day)`.
                || days.is_some_and(|days| period_of(word, true) == Some(days))
                || (is_dated && (spelling::month_named(word).is_some() || word.parse::<u16>().is_ok()))
        };
        let unknown = words.iter().enumerate().filter(|found| !is_known(found));
        let mut unknown: Vec<String> = unknown.map(|(_, word)| word.clone()).collect();
        // The total of a period is its oil; with no period, it may be that of a lifetime.
        unknown.retain(|word| word != "total" || days.is_none());
        Self {
            unit: unit.map(|&&(_, unit, _)| unit),
            size: unit.map_or(1.0, |&&(.., size)| size) * multiple,
            days: days.or(is_dated.then_some(MONTH)),
            unconvertible: words.iter().find(|word| is_in(word, UNCONVERTIBLE)).cloned(),
            is_cumulative: has(CUMULATIVE),
            is_dated,
            unknown,
        }
    }

    pub fn is_stated(&self) -> bool {
        self.unit.is_some() || self.unconvertible.is_some()
    }

    /// Whether the text is a unit and no more, such as `bbl/d`.
    pub fn is_unit(&self) -> bool {
        self.unknown.is_empty() && self.is_stated()
    }

    /// Whether the column may hold something other than what a unit would collect.
    pub fn is_doubtful(&self) -> bool {
        self.is_cumulative || self.unconvertible.is_some() || !self.unknown.is_empty()
    }

    /// The role of a column with this measure, and what turns its numbers into that role's.
    pub fn role(&self, header: &Header) -> (Role, Scale) {
        let unit = self.unit.unwrap_or_default();
        let role = match self.days {
            Some(days) => Role::rate(unit, days),
            None if header.has(RATE) => Role::DailyRate(unit),
            None if header.has(MOST) => Role::MaxOil(unit),
            None => Role::Oil(unit),
        };
        (role, Scale { size: self.size, days: self.days.unwrap_or(1.0) })
    }
}

/// The words, with a slash as `per`, and one word for each unit and each period.
fn spelled_out(text: &str) -> Vec<String> {
    let text = text.replace("m^3", "m3").replace("10^3", " 1000 ").replace("10³", " 1000 ");
    let text = ["d'", "d’", "l'", "l’", "D'", "L'"]
        .iter()
        .fold(text, |text, article| text.replace(&format!(" {article}"), " "));
    let mut spaced = format!(" {} ", Header::new(&text.replace('/', " per ")).words().join(" "));
    for (several, one) in [
        ("cubic feet", "ft3"),
        ("cubic metres", "m3"),
        ("cubic meters", "m3"),
        ("metros cubicos", "m3"),
        ("metres cubes", "m3"),
        ("cu m", "m3"),
        ("cubic", "m3"),
        ("m bbl", "mbbl"),
        ("mm bbl", "mmbbl"),
        ("k l", "kl"),
        ("b per d", "bpd"),
        ("calendar day", "day"),
        ("to date", "cum"),
        ("a la fecha", "cum"),
        ("p a", "yearly"),
        ("d 1", "daily"),
    ] {
        spaced = spaced.replace(&format!(" {several} "), &format!(" {one} "));
    }
    let mut words = Vec::new();
    for word in spaced.split_whitespace() {
        let count = word.trim_end_matches(|c: char| c.is_ascii_alphabetic());
        let parts = match RATES.iter().find(|(list, _)| is_in(word, list)) {
            Some((_, parts)) => parts.split(' ').collect(),
            // `30d` and `12mo`.
            None if count.parse::<u16>().is_ok()
                && period_of(&word[count.len()..], false).is_some() =>
            {
                vec![count, &word[count.len()..]]
            }
            None => vec![word],
        };
        words.extend(parts.into_iter().map(String::from));
    }
    words
}

/// The days of a period's noun, or of its adjective too.
pub fn period_of(word: &str, or_adjective: bool) -> Option<f64> {
    let fits = |(nouns, adjectives, _): &&(&str, &str, f64)| {
        is_in(word, nouns) || (or_adjective && is_in(word, adjectives))
    };
    PERIODS.iter().find(fits).map(|&(.., days)| days)
}

/// The days, and the places of the words that tell them. What follows `per` counts before
/// `daily`, and that before `30 days`: `30-day mean (bbl/d)` is a day's oil.
fn period(words: &[String]) -> Option<(f64, Vec<usize>)> {
    let counted = |at: usize| {
        let days = period_of(&words[at], false)?;
        let count = at.checked_sub(1).and_then(|before| words[before].parse::<u16>().ok());
        Some(match count.filter(|count| (1..1000).contains(count)) {
            Some(count) => (days * f64::from(count), at - 1),
            None => (days, at),
        })
    };
    let nouns = || (0..words.len()).filter_map(|at| Some((at, counted(at)?)));
    let follows_per = |start: usize| start > 0 && is_in(&words[start - 1], "per por par a al ao");
    let stated = nouns().find(|&(_, (_, start))| follows_per(start));
    let described = || {
        let adjectives = (0..words.len()).filter(|&at| period_of(&words[at], false).is_none());
        let found = adjectives.filter_map(|at| Some((at, (period_of(&words[at], true)?, at))));
        found.min_by(|a, b| a.1.0.total_cmp(&b.1.0))
    };
    // A lone letter is a period only at the end, as in `oil_m3_d`.
    let bare = || {
        nouns().find(|&(at, (_, start))| {
            words[at].len() > 1
                || start < at
                || (at + 1 == words.len() && is_in(&words[at], "d j h"))
        })
    };
    let (at, (days, start)) = stated.or_else(described).or_else(bare)?;
    let mut used: Vec<usize> = (start..=at).collect();
    if words.iter().any(|word| is_in(word, "average avg mean medi* moyen* prom*")) {
        // The span that a mean was taken over.
        used.extend(nouns().flat_map(|(at, (_, start))| start..=at));
        used.extend((0..words.len()).filter(|&at| period_of(&words[at], true) > Some(days)));
    }
    Some((days, used))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn any_unit_and_period_gives_a_day_s_oil() {
        for (header, unit, one) in [
            ("Oil (BBL/Mth)", Bbl, 1.0 / MONTH),
            ("BOPM", Bbl, 1.0 / MONTH),
            ("Débit d'huile (m³/j)", M3, 1.0),
            ("Petróleo (litros por semana)", M3, 1e-3 / 7.0),
            ("Óleo (L/h)", M3, 0.024),
            ("Annual oil, Mbbl", Bbl, 1e3 / YEAR),
            ("Oil (gal/24 hr)", Bbl, 1.0 / 42.0),
            ("Oil last 90 days (bbl)", Bbl, 1.0 / 90.0),
            ("30-day avg oil (bbl/d)", Bbl, 1.0),
            ("Óleo (10³ m³/ano)", M3, 1e3 / YEAR),
            ("Produção trimestral de óleo (m3)", M3, 4.0 / YEAR),
            ("Oil Feb 2026 (bbl)", Bbl, 1.0 / MONTH),
            ("oil_m3_d", M3, 1.0),
        ] {
            let measure = Measure::of(header);
            let (_, scale) = measure.role(&Header::new(header));
            assert_eq!((measure.unit, measure.is_doubtful()), (Some(unit), false), "{measure:?}");
            assert!((scale.apply(1.0) / one - 1.0).abs() < 1e-9, "{header}: {scale:?}");
        }
    }

    #[test]
    fn what_is_not_understood_is_kept_to_be_shown() {
        assert_eq!(Measure::of("Oil reserves (bbl/lunation)").unknown, ["reserves", "lunation"]);
        assert_eq!(Measure::of("Oil (t/d)").unconvertible.as_deref(), Some("t"));
        assert!(Measure::of("Petróleo acumulado").is_cumulative);
    }
}
