//! The coordinate system of each row: the user's, the file's, or one that a header or a column names.

use std::collections::HashMap;

use tr::tr;

use super::column::Column;
use super::header::Header;
use super::report::Report;
use super::{Choices, Grid, MappedTable, Note, Problem, Setting};
use crate::import::crs::{self, Crs, Datum, Entry};
use crate::import::source::{Row, brief, is_blank};

const SYSTEM: &str = "datum crs srs srid epsg nad geodetic geodesic* src projection projecao \
    proyeccion referencial";
/// A well's depths have a datum too.
const OF_HEIGHTS: &str = "vert* elev* alt* height depth prof* cota kb log*";
const HEIGHT_DATUMS: &str = "kb rkb gl gr df rt msl nm nmm mr navd* ngvd* ground kelly";
/// Values of a column that are looked up.
const MOST_SYSTEMS: usize = 50;

/// The datum that a position's header names: `Latitude (SAD69)`, `LONG27`.
pub fn datum_in(header: &str) -> Option<Datum> {
    let words = Header::new(header).besides_place();
    let by_year = |word: &String| match word.as_str() {
        "27" | "83" => Datum::called(&format!("NAD{word}")),
        "84" => Datum::called("WGS84"),
        _ => None,
    };
    Datum::among(&words).or_else(|| words.iter().find_map(by_year))
}

/// The code that follows `EPSG` in a text.
fn code_in(text: &str) -> Option<u16> {
    let text = text.to_lowercase();
    let (_, rest) = text.split_once("epsg")?;
    let digits = rest.split(|c: char| !c.is_ascii_digit()).find(|digits| !digits.is_empty())?;
    crs::parse_code(digits).ok()
}

/// Whether a header has a word such as `ABC72`, as the names of datums are.
fn hints_at_datum(header: &str) -> bool {
    let words = Header::new(header).besides_place();
    let is_dated = |word: &String| {
        let letters = word.trim_end_matches(|c: char| c.is_ascii_digit());
        letters.len() >= 2 && [2, 4].contains(&(word.len() - letters.len()))
    };
    words.iter().any(|word| word == "datum" || is_dated(word))
}

#[derive(Default)]
pub struct Systems<'a> {
    /// For all rows that name none of their own.
    shared: Option<Crs>,
    /// By the user or the file's own format.
    is_stated: bool,
    column: Option<usize>,
    by_value: HashMap<&'a str, Crs>,
}

impl<'a> Systems<'a> {
    /// `position` is one of the columns with the positions, which are degrees or on a grid.
    pub fn new(
        position: Column,
        in_degrees: bool,
        rows: &[&'a Row],
        choices: &Choices,
        report: &mut Report,
    ) -> Result<Self, Problem> {
        let (side, header) = (position.side, position.header());

        let stated = match (choices.grid, &side.table.crs) {
            (Some(Grid::Epsg(code)), _) => Some(Crs::from_code(code)?),
            (None, Some(declared)) if side.is_on_grid() => Some(declared.crs()?),
            _ => None,
        };
        let fits = |crs: &Crs| crs.is_in_degrees() == in_degrees;
        let shared = stated.filter(fits);
        let mut systems = Self { is_stated: shared.is_some(), shared, ..Self::default() };
        if in_degrees && systems.shared.is_none() && choices.grid.is_some() {
            let text = tr!(
                "The positions are in degrees, so the coordinate system that was chosen was not used."
            );
            report.say(Note::warning(text).set_by(Setting::Grid));
        }
        let named = datum_in(header);
        let is_geometry = side.table.is_map && position.index < 2;
        if let Some(crs) = &systems.shared {
            let is_other = |own: Datum, named: Datum| {
                own != named && !(own.is_like_wgs84() && named.is_like_wgs84())
            };
            if crs.datum().zip(named).is_some_and(|(own, named)| is_other(own, named)) {
                let system = crs.name();
                let text = tr!(
                    "“{header}” names another datum than {system}, which was used.",
                    header,
                    system
                );
                report.say(Note::warning(text).set_by(Setting::Grid));
            }
        } else if (in_degrees || choices.grid.is_none()) && !is_geometry {
            let code = code_in(header).or(named.map(|datum| datum.code));
            systems.shared = code.map(Crs::from_code).transpose()?.filter(fits);
            if systems.shared.is_none() {
                systems.read_column(side, rows, in_degrees, choices, report);
            }
            if in_degrees && code.is_none() && systems.column.is_none() && hints_at_datum(header) {
                report.say(Note::warning(Crs::no_shift(header)).set_by(Setting::Grid));
            }
        }
        let mut used: Vec<&Crs> = systems.shared.iter().chain(systems.by_value.values()).collect();
        used.sort_by_key(|crs| crs.name());
        for crs in used {
            report.say(Note::info(tr!("Positions were read as {system}.", system = crs.name())));
            if let Some(doubt) = crs.doubt() {
                report.say(Note::warning(doubt).set_by(Setting::Grid));
            }
        }
        Ok(systems)
    }

    /// Takes each row's system from the first column that names systems.
    fn read_column(
        &mut self,
        side: &MappedTable,
        rows: &[&'a Row],
        in_degrees: bool,
        choices: &Choices,
        report: &mut Report,
    ) {
        for (column, name) in side.table.headers.iter().enumerate() {
            let header = Header::new(name);
            let is_named = header.has(SYSTEM)
                || (header.has("sys system sistema systeme") && header.has("coord* ref*"));
            // `Aratu` may be a field, but `SAD69` is a datum under any header.
            let is_datum = |cell: &str| {
                cell.ends_with(|c: char| c.is_ascii_digit()) && Datum::called(cell).is_some()
            };
            let holds_datums =
                || rows.iter().take(MOST_SYSTEMS).all(|row| is_datum(row.cell(column)));
            if !(is_named || holds_datums())
                || header.has(OF_HEIGHTS)
                || !side.is_free(column, choices)
            {
                continue;
            }
            let mut values: Vec<&str> = rows.iter().map(|row| row.cell(column)).collect();
            values.sort_unstable();
            values.dedup();
            values.retain(|value| !is_blank(value) && !Header::new(value).has(HEIGHT_DATUMS));
            // Under `Datum`, a number such as 4921 is a height.
            let takes_codes = header.has("epsg srid crs srs src");
            let mut unknown = Vec::new();
            for &value in values.iter().filter(|_| values.len() <= MOST_SYSTEMS) {
                let is_number = value.parse::<f64>().is_ok();
                let datum = || match is_number {
                    true => datum_in(&value.replace("19", "")),
                    false => Datum::among(Header::new(value).words()),
                };
                let code = code_in(value)
                    .or_else(|| crs::parse_code(value).ok().filter(|_| takes_codes))
                    .or_else(|| Some(Entry::called(value).filter(|_| !in_degrees)?.code))
                    .or_else(|| Some(datum()?.code));
                let crs = code.and_then(|code| Crs::from_code(code).ok()).and_then(|crs| match crs
                    .datum()
                {
                    // The column may describe the file's other pair of coordinates.
                    Some(datum) if in_degrees && !crs.is_in_degrees() => {
                        Crs::from_code(datum.code).ok()
                    }
                    _ => Some(crs),
                });
                match crs.filter(|crs| crs.is_in_degrees() == in_degrees) {
                    Some(crs) => self.by_value.extend([(value, crs)]),
                    None if is_number && !takes_codes => {}
                    None => unknown.push(brief(value)),
                }
            }
            let is_taken = !self.by_value.is_empty();
            report.list(if in_degrees { unknown } else { Vec::new() }, |_| {
                Note::warning(tr!(
                    "These values of “{column}” name no known datum. Their positions were taken as WGS84, and may be some hundred metres off:",
                    column = name
                ))
                .set_by(Setting::Grid)
            });
            if is_taken {
                let text =
                    tr!("Each row's coordinate system was taken from “{column}”.", column = name);
                report.say(Note::info(text));
                self.column = Some(column);
                return;
            }
        }
    }

    pub fn of(&self, row: &Row) -> Option<&Crs> {
        let own = self.column.and_then(|column| self.by_value.get(row.cell(column)));
        // Degrees that need no shift keep all their digits.
        let is_needed = |crs: &&Crs| {
            self.is_stated || !crs.is_in_degrees() || !crs.datum().is_some_and(Datum::is_like_wgs84)
        };
        own.or(self.shared.as_ref()).filter(is_needed)
    }

    pub fn is_empty(&self) -> bool {
        self.shared.is_none() && self.column.is_none()
    }
}
