//! Which row is the depot, or where else it is.

use tr::tr;

use super::report::Report;
use super::role::Slot;
use super::vocabulary::Header;
use super::{MappedTable, Note, Problem, Setting, names, spelling};
use crate::field::{Depot, Field, Position};
use crate::import::source::{DecimalMark, Number, Row};

/// For each of `rows`, whether it is a depot: by its kind, or with no such column by its name.
pub fn find(side: &MappedTable, rows: &[&Row], report: &mut Report) -> Vec<bool> {
    if let Some(kind) = side.column(Slot::Kind) {
        let mut kinds: Vec<&str> = rows.iter().map(|row| row.cell(kind.index)).collect();
        kinds.sort_unstable();
        kinds.dedup();
        let (depots, others): (Vec<&str>, Vec<&str>) =
            kinds.into_iter().partition(|kind| Header::new(kind).names_depot());
        let unusual = others
            .into_iter()
            .filter(|kind| !kind.is_empty() && !Header::new(kind).has("well poco pozo"));
        report.list(unusual.map(String::from).collect(), |_| {
            Note::info(tr!(
                "Rows with these values of “{column}” were taken as wells:",
                column = kind.header()
            ))
            .set_by(Setting::Filter)
        });
        return rows
            .iter()
            .map(|row| depots.binary_search(&row.cell(kind.index)).is_ok())
            .collect();
    }
    let has_oil = |row: &Row| {
        let mut amounts = Slot::STOCK.into_iter().filter_map(|slot| side.column(slot)?.number(row));
        amounts.any(|amount| amount.value(DecimalMark::Point) > 0.0)
    };
    let name = |row: &Row| side.column(Slot::Id).map_or("", |id| row.cell(id.index)).to_owned();
    let is_named_so = |row: &&Row| {
        !name(row).contains(|c: char| c.is_ascii_digit())
            && Header::new(&name(row)).names_depot()
            && !has_oil(row)
    };
    let found: Vec<bool> = rows.iter().map(is_named_so).collect();
    let named: Vec<String> = rows
        .iter()
        .zip(&found)
        .filter(|(_, is_depot)| **is_depot)
        .map(|(row, _)| name(row))
        .collect();
    if let [only] = &named[..] {
        report.say(
            Note::info(tr!("“{name}” was taken as the depot, by its name.", name = only))
                .set_by(Setting::Depot),
        );
        return found;
    }
    report.list(named, |_| {
        Note::info(tr!("Several rows are named like a depot, and all were taken as wells:"))
            .set_by(Setting::Depot)
    });
    vec![false; rows.len()]
}

/// Puts the depot on the row that `text` names, which then is no well, or at the position that it gives.
pub fn place(field: &mut Field, text: &str, report: &mut Report) -> Result<(), Problem> {
    let text = text.trim();
    let given = typed_position(field, text);
    let is_meant = |id: &str| id == text || (given.is_none() && names::key(id) == names::key(text));
    let exact = field.wells.iter().position(|well| well.id == text);
    if exact.is_none() && field.depot.as_ref().is_some_and(|depot| is_meant(&depot.id)) {
        return Ok(());
    }
    let depot =
        match (exact.or_else(|| field.wells.iter().position(|well| is_meant(&well.id))), given) {
            (Some(at), _) => {
                let well = field.wells.remove(at);
                report.say(Note::info(tr!(
                    "“{name}” is the depot, and is not pumped.",
                    name = well.id
                )));
                Depot { id: well.id, position: well.position }
            }
            (None, Some(position)) => {
                // The same in every language, as it is written to files.
                const NAME: &str = "Depot";
                let mut unique =
                    names::Unique::among(field.wells.iter().map(|well| well.id.as_str()));
                if field.wells.iter().any(|well| well.id == NAME) {
                    unique.take(NAME);
                }
                Depot { id: unique.take(NAME), position }
            }
            (None, None) => return Err(Problem::Depot(text.into())),
        };
    if let Some(old) = field.depot.replace(depot) {
        report.say(Note::info(tr!("The file's own depot, “{name}”, was left out.", name = old.id)));
    }
    Ok(())
}

/// A position of the field's kind, as people type it or as [`Position`] shows itself.
pub fn typed_position(field: &Field, text: &str) -> Option<Position> {
    let written = if field.is_on_globe() {
        spelling::position(text)?
    } else {
        let metres = |text: &str| {
            Some(Number::parse(text.strip_suffix('m').unwrap_or(text))?.value(DecimalMark::Point))
        };
        let (x, y) = spelling::split_pair(text)?;
        [metres(x)?, metres(y)?]
    };
    Some(Position::from_written(field.is_on_globe(), written)).filter(|at| at.is_valid())
}
