//! Which rows are depots or stations, and where else the depot is.

use std::collections::BTreeMap;

use tr::tr;

use super::header::Header;
use super::report::Report;
use super::role::Slot;
use super::{Choices, MappedTable, Note, Problem, Setting, names, spelling};
use crate::field::{Depot, Field, Position};
use crate::import::source::{DecimalMark, Number, Row};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Kind {
    Well,
    Depot,
    Station,
}

/// For each of `rows`: by its kind, or with no such column by its name.
pub fn kinds(
    side: &MappedTable,
    rows: &[&Row],
    choices: &Choices,
    report: &mut Report,
) -> Vec<Kind> {
    let Some(column) = side.column(Slot::Kind) else { return by_name(side, rows, choices, report) };
    let mut known = BTreeMap::new();
    let kind = |row: &&Row| {
        let cell = row.cell(column.index);
        *known.entry(cell.to_owned()).or_insert_with(|| match Header::new(cell) {
            words if words.names_depot() => Kind::Depot,
            words if words.names_station() => Kind::Station,
            _ => Kind::Well,
        })
    };
    let kinds = rows.iter().map(kind).collect();
    known.retain(|cell, kind| {
        *kind == Kind::Well && !cell.is_empty() && !Header::new(cell).names_well()
    });
    report.list(known.into_keys().collect(), |_| {
        let text = tr!(
            "Rows with these values of “{column}” were taken as wells:",
            column = column.header()
        );
        // Among clean names, any other may be a misspelt one.
        Note { is_warning: column.header() == "kind", ..Note::info(text) }.set_by(Setting::Filter)
    });
    kinds
}

/// A well may be called `Brick Yard`, so such a name counts only where the depot is not given.
fn by_name(side: &MappedTable, rows: &[&Row], choices: &Choices, report: &mut Report) -> Vec<Kind> {
    let has_oil = |row: &Row| {
        let mut amounts = Slot::STOCK.into_iter().filter_map(|slot| side.column(slot)?.number(row));
        amounts.any(|amount| amount.value(DecimalMark::Point) > 0.0)
    };
    let name = |at: usize| side.column(Slot::Id).map_or("", |id| rows[at].cell(id.index));
    let is_sure = |&at: &usize| Header::new(name(at)).surely_names_depot();
    let is_named_so = |&at: &usize| {
        !name(at).contains(|c: char| c.is_ascii_digit())
            && Header::new(name(at)).names_depot()
            && !has_oil(rows[at])
    };
    let mut named: Vec<usize> = (0..rows.len()).filter(is_named_so).collect();
    if choices.depot.is_some() || named.iter().any(is_sure) {
        named.retain(is_sure);
    }
    let mut kinds = vec![Kind::Well; rows.len()];
    if let [only] = named[..] {
        kinds[only] = Kind::Depot;
        let is_alone_dry = (0..rows.len()).all(|at| at == only || has_oil(rows[at]));
        let text = tr!("“{name}” was taken as the depot, by its name.", name = name(only));
        let is_warning = !is_sure(&only) && !is_alone_dry;
        report.say(Note { is_warning, ..Note::info(text) }.set_by(Setting::Depot));
    } else {
        report.list(named.into_iter().map(|at| name(at).into()).collect(), |_| {
            Note::info(tr!("Several rows are named like a depot, and all were taken as wells:"))
                .set_by(Setting::Depot)
        });
    }
    kinds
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
    if let Some(at) = field.other_depots.iter().position(|it| exact.is_none() && is_meant(&it.id)) {
        let chosen = field.other_depots.remove(at);
        field.other_depots.splice(..0, field.depot.replace(chosen));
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
                let own = field.depot.as_ref().map(|depot| depot.id.as_str());
                let others: Vec<&str> =
                    field.places().map(|(id, _)| id).filter(|&id| Some(id) != own).collect();
                let mut unique = names::Unique::among(others.iter().copied());
                if others.contains(&NAME) {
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
