//! Newer values from a file, by name. The log, the marks, the depot and the roads stay.

use std::collections::{HashMap, HashSet};
use std::sync::Arc;

use tr::tr;

use super::{Project, named};
use crate::field::{Field, FieldError, Hours, Metres, Oil, Position, Refill, Station, Stock, Well};
use crate::import::wells::{NewerWell, Update};
use crate::support::locale;

/// A file that rounds its positions otherwise has moved nothing.
const LEAST_MOVE: Metres = Metres(0.5);

/// A project as it would be, and how that differs.
#[derive(Clone, Debug)]
pub struct Updated {
    pub project: Project,
    pub changes: Vec<Change>,
    pub new: Vec<String>,
    /// Wells that the file does not have. They stay, unless [`Self::without_missing`] is asked for.
    pub missing: Vec<String>,
    /// Of values that the file gives and that were not taken.
    pub warnings: Vec<String>,
}

/// One value of one place, in words.
#[derive(Clone, Debug, PartialEq)]
pub struct Change {
    pub name: String,
    pub what: String,
    pub from: String,
    pub to: String,
}

impl Project {
    pub fn updated(&self, update: &Update) -> Result<Updated, FieldError> {
        let mut project = Self { date: self.latest_date(), ..self.clone() };
        let shown = project.field_on(project.date);
        let newer: HashMap<&str, &NewerWell> =
            update.wells.iter().map(|well| (&*well.id, well)).collect();
        let (mut changes, mut missing, mut passed_over) =
            (Vec::new(), Vec::new(), [const { Vec::new() }; 3]);
        for (start, well) in self.field.wells.iter().zip(&shown.wells) {
            let Some(newer) = newer.get(&*well.id) else {
                missing.push(well.id.clone());
                continue;
            };
            let (changed, left) = merged(start, well, newer);
            left.into_iter().for_each(|left| passed_over[left as usize].push(&*well.id));
            if changed != *well {
                changes.extend(differences(well, &changed, &shown));
                project.change_well(well, changed);
            }
        }
        let field = Arc::make_mut(&mut project.field);
        let unknown = update.wells.iter().filter(|well| !well.is_known);
        field
            .wells
            .extend(unknown.filter_map(|well| Some(well.given.well(&well.id, well.position?))));
        let mut warnings = warnings(passed_over);
        changes.extend(update_places(field, update, &mut warnings));
        field.validate()?;
        let [before, after]: [HashSet<&str>; 2] =
            [&self.field, &project.field].map(|field| field.places().map(|(id, _)| id).collect());
        let mut new: Vec<String> = after.difference(&before).map(|&id| id.into()).collect();
        new.sort_unstable();
        Ok(Updated {
            project: Self { date: self.date, ..project },
            changes,
            new,
            missing,
            warnings,
        })
    }
}

impl Updated {
    pub fn without_missing(&self) -> Project {
        let (mut project, missing) =
            (self.project.clone(), self.missing.iter().collect::<HashSet<_>>());
        Arc::make_mut(&mut project.field).wells.retain(|well| !missing.contains(&well.id));
        project
    }
}

/// Why a value in the file is not taken.
#[derive(Clone, Copy)]
enum Left {
    EarlierDate,
    VolumeOfRefilling,
    PumpedSince,
}

fn warnings([earlier, refilling, pumped]: [Vec<&str>; 3]) -> Vec<String> {
    let of = |wells: &[&str], text: fn(String) -> String| {
        (!wells.is_empty()).then(|| text(named(wells)))
    };
    let all = [
        of(&earlier, |wells| {
            tr!(
                "The file's last-pumped date is earlier than the project's, which stays: {wells}.",
                wells
            )
        }),
        of(&refilling, |wells| {
            tr!(
                "The file gives a volume and no rate for wells that refill, so their oil stays: {wells}.",
                wells
            )
        }),
        of(&pumped, |wells| {
            tr!(
                "The file still gives the volume that has been pumped since, so these stay empty: {wells}.",
                wells
            )
        }),
    ];
    all.into_iter().flatten().collect()
}

/// `well` is `start` after the days done.
fn merged(start: &Well, well: &Well, newer: &NewerWell) -> (Well, Option<Left>) {
    let given = &newer.given;
    let fresh = given.well(&well.id, well.position).stock;
    let (stock, left) = match (well.stock, fresh) {
        (Stock::Refilling(known), _) => {
            let refill = Refill {
                per_day: given.per_day.unwrap_or(known.per_day),
                max_oil: given.max_oil.or(known.max_oil),
                last_pumped: given.last_pumped.max(known.last_pumped),
            };
            let is_started_from = matches!(start.stock, Stock::Refilling(start) if start.last_pumped == given.last_pumped);
            let left = match given.last_pumped {
                _ if given.oil.is_some() && given.per_day.is_none() => {
                    Some(Left::VolumeOfRefilling)
                }
                Some(date) if Some(date) < known.last_pumped && !is_started_from => {
                    Some(Left::EarlierDate)
                }
                _ => None,
            };
            (Stock::Refilling(refill), left)
        }
        (known, Stock::Unknown) => (known, None),
        (known, fresh) if fresh == start.stock => {
            (known, (known != fresh).then_some(Left::PumpedSince))
        }
        (_, fresh) => (fresh, None),
    };
    let changed = Well {
        position: moved(well.position, newer.position),
        stock,
        operation: given.operation.or(well.operation),
        max_gap_days: given.max_gap_days.or(well.max_gap_days),
        hours: hours(well.hours, newer),
        needs: given.needs.clone().unwrap_or_else(|| well.needs.clone()),
        water_cut_pct: given.water_cut_pct.unwrap_or(well.water_cut_pct),
        ..well.clone()
    };
    (changed, left)
}

fn moved(known: Position, newer: Option<Position>) -> Position {
    let is_far = |newer: &Position| {
        newer.is_on_globe() != known.is_on_globe() || newer.distance_to(known) >= LEAST_MOVE
    };
    newer.filter(is_far).unwrap_or(known)
}

fn hours(known: Hours, newer: &NewerWell) -> Hours {
    Hours {
        from: newer.given.open_from.or(known.from),
        until: newer.given.open_until.or(known.until),
    }
}

/// Stations follow the file, and new depots are added. A known depot moves only if it was chosen.
fn update_places(field: &mut Field, update: &Update, warnings: &mut Vec<String>) -> Vec<Change> {
    let mut changes = Vec::new();
    if let Some(depot) = update.depot.clone().filter(|depot| field.depot.as_ref() != Some(depot)) {
        field.wells.retain(|well| well.id != depot.id);
        field.other_depots.retain(|other| other.id != depot.id);
        let from = field.depot.as_ref().map(|old| old.position.to_string());
        changes.extend(change(&depot.id, tr!("Depot"), [from, Some(depot.position.to_string())]));
        field.depot = Some(depot);
    }
    for depot in update.depots.iter().filter(|depot| update.depot.as_ref() != Some(depot)) {
        let known =
            field.depot.iter().chain(&field.other_depots).find(|known| known.id == depot.id);
        match known.map(|known| known.position) {
            Some(at) if moved(at, Some(depot.position)) == at => {}
            Some(_) => warnings.push(tr!(
                "The file puts the depot {name} elsewhere. It stays where it is.",
                name = depot.id
            )),
            None if field.depot.is_none() => field.depot = Some(depot.clone()),
            None => field.other_depots.push(depot.clone()),
        }
    }
    for newer in &update.stations {
        let (id, unloading) = (newer.id.clone(), newer.given.operation);
        match (field.stations.iter_mut().find(|known| known.id == id), newer.position) {
            (Some(known), _) => {
                let (position, hours) =
                    (moved(known.position, newer.position), hours(known.hours, newer));
                let changed = Station {
                    id,
                    position,
                    unloading: unloading.unwrap_or(known.unloading),
                    hours,
                };
                let both =
                    |value: fn(&Station) -> String| [&*known, &changed].map(|at| Some(value(at)));
                changes.extend(change(
                    &newer.id,
                    tr!("Position"),
                    both(|at| at.position.to_string()),
                ));
                changes.extend(change(
                    &newer.id,
                    tr!("Minutes"),
                    both(|at| locale::editable(at.unloading.0)),
                ));
                changes.extend(change(
                    &newer.id,
                    tr!("Opening hours"),
                    both(|at| at.hours.to_string()),
                ));
                *known = changed;
            }
            (None, Some(position)) => {
                let (unloading, hours) =
                    (unloading.unwrap_or_default(), hours(Hours::default(), newer));
                field.stations.push(Station { id, position, unloading, hours });
            }
            (None, None) => {}
        }
    }
    changes
}

fn differences(old: &Well, new: &Well, field: &Field) -> Vec<Change> {
    fn refill(well: &Well) -> Option<Refill> {
        if let Stock::Refilling(refill) = well.stock { Some(refill) } else { None }
    }
    fn amount(oil: Oil) -> String {
        locale::editable(oil.amount())
    }
    type Value = fn(&Well) -> Option<String>;
    let unit = field.oil_unit.symbol();
    let values: [(String, Value); 10] = [
        (tr!("Oil ({unit})", unit), |well| {
            if let Stock::Fixed(oil) = well.stock { Some(amount(oil)) } else { None }
        }),
        (tr!("{unit} a day", unit), |well| Some(amount(refill(well)?.per_day))),
        (tr!("Full at ({unit})", unit), |well| refill(well)?.max_oil.map(amount)),
        (tr!("Last pumped"), |well| refill(well)?.last_pumped.map(locale::date)),
        (tr!("Minutes"), |well| well.operation.map(|time| locale::editable(time.0))),
        (tr!("Most days apart"), |well| well.max_gap_days.map(|days| days.to_string())),
        (tr!("Position"), |well| Some(well.position.to_string())),
        (tr!("Opening hours"), |well| Some(well.hours.to_string())),
        (tr!("Needs"), |well| Some(Vec::from_iter(well.needs.iter().cloned()).join(" "))),
        (tr!("Water (%)"), |well| Some(locale::editable(well.water_cut_pct))),
    ];
    values
        .into_iter()
        .filter_map(|(what, value)| change(&old.id, what, [old, new].map(value)))
        .collect()
}

fn change(name: &str, what: String, values: [Option<String>; 2]) -> Option<Change> {
    let [from, to] =
        values.map(|value| value.filter(|text| !text.is_empty()).unwrap_or_else(|| "–".into()));
    (from != to).then(|| Change { name: name.into(), what, from, to })
}
