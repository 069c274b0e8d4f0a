//! What a crew reports of a day: which wells were pumped, how much, and how long it took.

use std::collections::HashMap;
use std::fmt;
use std::path::Path;

use jiff::civil::Date;
use tr::tr;

use super::plain_table::{self, PlainTable};
use super::source::{Row, SourceError, brief, is_blank};
use super::wells::names;
use crate::field::{Minutes, Oil, OilUnit, limits};
use crate::support::text::{searchable, words};

const MOST_FAULTS_LISTED: usize = 20;

/// The day that a table must be about.
pub struct Expected<'a> {
    pub date: Date,
    pub oil_unit: OilUnit,
    /// Every well that it may name.
    pub wells: Vec<&'a str>,
    /// Depots and stations, which a sheet of routes lists too.
    pub places: Vec<&'a str>,
}

/// What one row says. What it leaves blank went as planned.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Outcome {
    /// As [`Expected::wells`] spells it.
    pub well: String,
    pub pumped: Option<bool>,
    pub real: Option<Oil>,
    pub real_min: Option<Minutes>,
}

impl Outcome {
    pub fn says_anything(&self) -> bool {
        self.pumped.is_some() || self.real.is_some() || self.real_min.is_some()
    }
}

#[derive(Debug, Default)]
pub struct Results {
    pub outcomes: Vec<Outcome>,
    pub warnings: Vec<String>,
}

#[derive(Debug, thiserror::Error)]
pub struct ResultsError {
    /// The file's name, or what stands for it.
    source_name: String,
    cause: String,
}

impl fmt::Display for ResultsError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}: {}", self.source_name, self.cause)
    }
}

pub fn read(path: &Path, expected: &Expected<'_>) -> Result<Results, ResultsError> {
    results(PlainTable::open(path, is_header), path.display().to_string(), expected)
}

/// For cells from a spreadsheet, with their header.
pub fn from_text(text: &str, expected: &Expected<'_>) -> Result<Results, ResultsError> {
    results(PlainTable::from_text(text, is_header), tr!("Pasted cells"), expected)
}

fn results(
    table: Result<PlainTable, SourceError>,
    source_name: String,
    expected: &Expected<'_>,
) -> Result<Results, ResultsError> {
    let table = table.map_err(|cause| cause.to_string());
    let read = table.and_then(|table| Sheet::of(&table, expected)?.read());
    read.map_err(|cause| ResultsError { source_name, cause })
}

#[derive(Clone, Copy, PartialEq)]
enum Role {
    Well,
    Pumped,
    /// With the unit that the header names.
    Oil(Option<OilUnit>),
    Minutes,
    Date,
    Kind,
    /// A column of the plan, in a sheet of routes or of history that was exported.
    Planned,
}

fn is_header(cell: &str) -> bool {
    role(cell).is_some_and(|role| role != Role::Planned)
}

/// Only if every word of the header is understood.
fn role(header: &str) -> Option<Role> {
    const OF_THE_PLAN: &str = "unit order latitude longitude x y arrival departure arrive leave leg \
        total overtime planned start latest liquid wait name plan units shift method oil done";
    let all = words(header);
    let unit_of = |word: &str| match word {
        "m3" => Some(OilUnit::M3),
        "bbl" => Some(OilUnit::Bbl),
        "score" => Some(OilUnit::Score),
        _ => None,
    };
    let unit = all.iter().find_map(|word| unit_of(word));
    let rest: Vec<&str> =
        all.iter().map(String::as_str).filter(|word| unit_of(word).is_none()).collect();
    Some(match (rest.join(" ").as_str(), unit) {
        ("well" | "well name" | "id" | "poco" | "pozo", None) => Role::Well,
        ("pumped" | "bombeado" | "bombeou", None) => Role::Pumped,
        ("real oil" | "real" | "real volume" | "oleo real" | "volume real", unit) => {
            Role::Oil(unit)
        }
        ("pumped" | "bombeado", unit) => Role::Oil(unit),
        ("real min" | "real minutes" | "min real" | "min reais" | "minutos reais", None) => {
            Role::Minutes
        }
        ("date" | "data" | "fecha", None) => Role::Date,
        ("kind", None) => Role::Kind,
        _ if OF_THE_PLAN.split(' ').any(|word| rest.first() == Some(&word)) => Role::Planned,
        _ => return None,
    })
}

struct Sheet<'a> {
    table: &'a PlainTable,
    expected: &'a Expected<'a>,
    roles: Vec<Option<Role>>,
    /// The wells by their loose names.
    by_key: HashMap<String, Vec<&'a str>>,
}

impl<'a> Sheet<'a> {
    fn of(table: &'a PlainTable, expected: &'a Expected<'a>) -> Result<Self, String> {
        let mut by_key: HashMap<String, Vec<&str>> = HashMap::new();
        for &well in &expected.wells {
            let alike = by_key.entry(names::key(well)).or_default();
            alike.extend(Some(well).filter(|well| !alike.contains(well)));
        }
        let roles = table.headers.iter().map(|header| role(header)).collect();
        let sheet = Self { table, expected, roles, by_key };
        let results = [Role::Pumped, Role::Oil(None), Role::Minutes];
        if sheet.column(Role::Well).is_none()
            || results.iter().all(|&role| sheet.column(role).is_none())
        {
            return Err(tr!(
                "The table needs a header with “well”, and with one or more of “pumped”, “real_oil_{unit}” and “real_min”. Its headers are: {headers}.",
                unit = expected.oil_unit.key(),
                headers = brief(&table.headers.join(", "))
            ));
        }
        for role in results.into_iter().chain([Role::Well, Role::Date]) {
            if let [first, second, ..] = sheet.columns(role).collect::<Vec<_>>()[..] {
                let [first, second] = [first, second].map(|column| brief(&table.headers[column]));
                return Err(tr!(
                    "The columns “{first}” and “{second}” say the same thing. Remove one.",
                    first,
                    second
                ));
            }
        }
        Ok(sheet)
    }

    /// Oil in any unit counts as one role.
    fn columns(&self, role: Role) -> impl Iterator<Item = usize> {
        let kind = std::mem::discriminant(&role);
        (0..self.roles.len())
            .filter(move |&at| self.roles[at].as_ref().map(std::mem::discriminant) == Some(kind))
    }

    fn column(&self, role: Role) -> Option<usize> {
        self.columns(role).next()
    }

    /// The column and the text of a cell that is not blank.
    fn cell<'r>(&self, row: &'r Row, role: Role) -> Option<(usize, &'r str)> {
        self.column(role).map(|at| (at, row.cell(at))).filter(|(_, text)| !is_blank(text))
    }

    fn read(&self) -> Result<Results, String> {
        let (mut results, mut faults, mut other_days) = (Results::default(), Vec::new(), 0);
        let mut rows_of: HashMap<String, (usize, usize)> = HashMap::new();
        for row in &self.table.rows {
            let fault = match self
                .is_of_the_day(row)
                .and_then(|is| is.then(|| self.outcome(row)).transpose())
            {
                Ok(None) => {
                    other_days += 1;
                    continue;
                }
                Ok(Some(None)) => continue,
                Ok(Some(Some(outcome))) => match rows_of.get(&outcome.well) {
                    Some(&(at, _)) if results.outcomes[at] == outcome => continue,
                    Some(&(_, first)) => tr!(
                        "{well} is in row {first} too, with other results. Keep one row.",
                        well = brief(&outcome.well),
                        first
                    ),
                    None => {
                        rows_of.insert(outcome.well.clone(), (results.outcomes.len(), row.number));
                        results.outcomes.push(outcome);
                        continue;
                    }
                },
                Err(fault) => fault,
            };
            faults.push(tr!("Row {row}: {fault}", row = row.number, fault));
        }
        if !faults.is_empty() {
            return Err(listed(faults));
        } else if other_days > 0 && other_days == self.table.rows.len() {
            return Err(tr!(
                "No row has the date {date}. Choose that day's sheet, or another day.",
                date = self.expected.date
            ));
        }
        results.warnings = self.warnings();
        if !results.outcomes.iter().any(Outcome::says_anything) {
            results.warnings.push(tr!("No result is filled in, so every stop counts as planned."));
        }
        Ok(results)
    }

    fn warnings(&self) -> Vec<String> {
        let is_routes = self.column(Role::Kind).is_some() || self.column(Role::Date).is_some();
        let is_unread = |&at: &usize| match self.roles[at] {
            None => true,
            Some(Role::Planned) => {
                !is_routes && searchable(&self.table.headers[at]).starts_with("oil")
            }
            Some(_) => false,
        };
        let is_filled = |&at: &usize| self.table.rows.iter().any(|row| !is_blank(row.cell(at)));
        let unread = (0..self.roles.len()).filter(is_unread).filter(is_filled);
        let unread: Vec<String> = unread.map(|at| brief(&self.table.headers[at])).collect();
        let mut warnings = Vec::new();
        if !unread.is_empty() {
            warnings.push(tr!(
                "These columns were not read: {columns}. Results go in “pumped”, “real_oil_{unit}” and “real_min”.",
                columns = unread.join(", "),
                unit = self.expected.oil_unit.key()
            ));
        }
        if let Some(at) = self.roles.iter().position(|&role| role == Some(Role::Oil(None))) {
            warnings.push(tr!(
                "The column “{column}” names no unit, and was read as {unit}.",
                column = brief(&self.table.headers[at]),
                unit = self.expected.oil_unit.symbol()
            ));
        }
        warnings
    }

    fn is_of_the_day(&self, row: &Row) -> Result<bool, String> {
        if self.table.overflows(row) {
            return Err(tr!(
                "It has more cells than the header. Put a number with a decimal comma in quotation marks."
            ));
        }
        let Some((_, text)) = self.cell(row, Role::Date) else { return Ok(true) };
        let date = self.expected.date;
        // A spreadsheet writes the sheet's dates back in its own order.
        let is_spelt = |order| date.strftime(order).to_string() == text;
        let is_ours =
            ["%d/%m/%Y", "%m/%d/%Y", "%-d/%-m/%Y", "%-m/%-d/%Y"].into_iter().any(is_spelt);
        match plain_table::date(text) {
            Some(read) => Ok(read == date),
            None if is_ours && self.has_one_date() => Ok(true),
            None => Err(tr!(
                "“{text}” is not a date that reads one way. Write it like {date}.",
                text = brief(text),
                date
            )),
        }
    }

    fn has_one_date(&self) -> bool {
        let mut dates = self.table.rows.iter().filter_map(|row| self.cell(row, Role::Date));
        let first = dates.next();
        dates.all(|date| Some(date) == first)
    }

    /// `None` for a row that is about no well.
    fn outcome(&self, row: &Row) -> Result<Option<Outcome>, String> {
        let read = Outcome {
            well: String::new(),
            pumped: self.cell(row, Role::Pumped).map(|(_, text)| yes_or_no(text)).transpose()?,
            real: self.cell(row, Role::Oil(None)).map(|(at, _)| self.oil(row, at)).transpose()?,
            real_min: self
                .cell(row, Role::Minutes)
                .map(|(at, _)| self.minutes(row, at))
                .transpose()?,
        };
        let name = self.column(Role::Well).map_or("", |at| names::unguarded(row.cell(at)));
        let is_no_well = self.cell(row, Role::Kind).is_some_and(|(_, kind)| kind != "well")
            || name.is_empty()
            || self.expected.places.contains(&name);
        let is_failed = self.cell(row, Role::Kind).is_some_and(|(_, kind)| kind == "failed");
        let is_no_well = is_no_well && !(is_failed && read.says_anything());
        if is_no_well && !read.says_anything() {
            return Ok(None);
        } else if is_no_well {
            return Err(tr!(
                "It has results, but is not the row of a well. Move them to their well's row."
            ));
        } else if read.pumped == Some(false) && read.real > Some(Oil::ZERO) {
            return Err(tr!(
                "The well is marked as not pumped, but has a volume. Correct one of the two."
            ));
        }
        let alike = self.by_key.get(&names::key(name)).map_or(&[][..], Vec::as_slice);
        match alike {
            _ if alike.contains(&name) => Ok(Some(Outcome { well: name.into(), ..read })),
            [only] => Ok(Some(Outcome { well: (*only).into(), ..read })),
            [] => Err(tr!(
                "No well is named “{name}”. Correct the name, or remove the row.",
                name = brief(name)
            )),
            _ => Err(tr!(
                "Several wells fit: {wells}. Type more of the name.",
                wells = alike.join(", ")
            )),
        }
    }

    fn oil(&self, row: &Row, column: usize) -> Result<Oil, String> {
        let own = self.expected.oil_unit;
        let factor = if let Some(Role::Oil(Some(unit))) = self.roles[column] {
            unit.in_unit(own)
        } else {
            1.0
        };
        self.table.number(row, column).and_then(|amount| Oil::new(amount * factor)).ok_or_else(
            || {
                tr!(
                    "“{text}” is not a volume that reads one way. Write it like 1.85.",
                    text = brief(row.cell(column))
                )
            },
        )
    }

    fn minutes(&self, row: &Row, column: usize) -> Result<Minutes, String> {
        let minutes = self.table.minutes(row, column);
        minutes.filter(|time| (Minutes(0.0)..=limits::SHIFT).contains(time)).ok_or_else(|| {
            tr!(
                "“{typed}” is not a length of time. Write it like 45, 1:30 or 2 h.",
                typed = brief(row.cell(column))
            )
        })
    }
}

fn yes_or_no(text: &str) -> Result<bool, String> {
    match searchable(text).as_str() {
        "yes" | "y" | "true" | "1" | "sim" | "s" | "si" | "verdadeiro" | "ok" => Ok(true),
        "no" | "n" | "false" | "0" | "nao" | "falso" => Ok(false),
        _ => Err(tr!(
            "“{text}” does not say whether the well was pumped. Write yes or no.",
            text = brief(text)
        )),
    }
}

fn listed(faults: Vec<String>) -> String {
    crate::field::listing::first_of(faults.iter(), MOST_FAULTS_LISTED, "\n")
}

#[cfg(test)]
mod tests;
