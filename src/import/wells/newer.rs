//! A wells file as newer values for a field that is known.

use std::collections::{HashMap, HashSet};

use tr::tr;

use super::depot::{self, Kind};
use super::entries::Entry;
use super::report::Report;
use super::role::Slot;
use super::{Choices, Given, MappedTable, Note, Problem, Role, Setting, assemble, names};
use crate::field::{Depot, Field, Minutes, Oil, Position, Stock};

/// What a file says of a known field. Oil is in that field's unit.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Update {
    /// In the file's order: the known wells, and the new ones that have a position.
    pub wells: Vec<NewerWell>,
    /// Depots that are new or have a position in the file.
    pub depots: Vec<Depot>,
    /// Of a station, `given` holds the hours and the time to unload.
    pub stations: Vec<NewerWell>,
    /// The default depot, if the user chose one. A well of that name then is no well.
    pub depot: Option<Depot>,
    /// Names that the field does not have, and that the file gives no position.
    pub unplaced: Vec<String>,
}

#[derive(Clone, Debug, PartialEq)]
pub struct NewerWell {
    /// As the field spells it, if it is known.
    pub id: String,
    pub is_known: bool,
    /// The file's. A new well always has one.
    pub position: Option<Position>,
    pub given: Given,
}

/// A field's places by name.
pub struct Known<'a> {
    pub field: &'a Field,
    exact: HashMap<&'a str, (Kind, Position)>,
    /// `None` where two names are alike.
    alike: HashMap<String, Option<&'a str>>,
}

impl<'a> Known<'a> {
    pub fn new(field: &'a Field) -> Self {
        let depots = field.depot.iter().chain(&field.other_depots);
        let exact: HashMap<_, _> = (depots.map(|it| (&*it.id, (Kind::Depot, it.position))))
            .chain(field.stations.iter().map(|it| (&*it.id, (Kind::Station, it.position))))
            .chain(field.wells.iter().map(|it| (&*it.id, (Kind::Well, it.position))))
            .collect();
        let mut alike = HashMap::new();
        for &id in exact.keys() {
            alike.entry(names::key(id)).and_modify(|found| *found = None).or_insert(Some(id));
        }
        alike.remove("");
        Self { field, exact, alike }
    }

    /// How the field writes that name, matched as a join matches it.
    pub fn spelling(&self, name: &str) -> Option<&'a str> {
        let exact = self.exact.get_key_value(name).map(|(&id, _)| id);
        exact.or_else(|| *self.alike.get(&names::key(name))?)
    }

    pub fn kind(&self, id: &str) -> Kind {
        self.exact.get(id).map_or(Kind::Well, |&(kind, _)| kind)
    }

    /// Takes the names from the column that has the most known ones, and gives oil that states
    /// no unit the field's.
    pub fn suit(&self, side: &mut MappedTable) {
        side.assume_unit(self.field.oil_unit);
        let known = |&column: &usize| {
            side.table.rows.iter().filter(|row| self.spelling(row.cell(column)).is_some()).count()
        };
        let guesses = side.candidates.iter().filter(|guess| guess.meaning.role == Role::Id);
        let best = guesses.map(|guess| guess.column).min_by_key(|at| std::cmp::Reverse(known(at)));
        if let Some(column) = best.filter(|_| !side.has_chosen(&[Slot::Id])) {
            side.clear(|slot| slot == Slot::Id);
            side.roles[column] = Some(Role::Id);
        }
    }

    /// Also returns the file's places as a field, at their known positions where it gives none.
    pub fn update(
        &self,
        sides: &[MappedTable],
        mut entries: Vec<Entry>,
        choices: &Choices,
        report: &mut Report,
    ) -> Result<(Update, Field), Problem> {
        let mut update = Update::default();
        let wells: HashMap<&str, _> =
            self.field.wells.iter().map(|well| (&*well.id, well)).collect();
        for Entry { id, kind, position, given, .. } in &mut entries {
            let known = self.exact.get(id.as_str());
            if position.is_some_and(|at| at.is_on_globe() != self.field.is_on_globe()) {
                return Err(Problem::OtherGround);
            } else if known.is_some_and(|&(own, _)| own != *kind) {
                return Err(Problem::OtherKind(id.clone()));
            }
            if *kind == Kind::Well {
                let well = wells.get(id.as_str());
                if well.is_none_or(|well| well.operation.is_none()) {
                    given.operation = given.operation.or(choices.operation);
                }
                if well.is_none_or(|well| well.stock == Stock::Unknown) && given.per_day.is_none() {
                    given.oil = given.oil.or(choices.oil.and_then(Oil::new));
                }
            }
            let (id, is_known) = (id.clone(), known.is_some());
            match (*kind, *position) {
                (_, None) if !is_known => update.unplaced.push(id),
                (Kind::Depot, at) => {
                    update.depots.extend(at.map(|position| Depot { id, position }))
                }
                (kind, position) => {
                    let list =
                        if kind == Kind::Well { &mut update.wells } else { &mut update.stations };
                    list.push(NewerWell { id, is_known, position, given: given.clone() });
                }
            }
            *position = position.or(known.map(|&(_, at)| at));
            if is_known && *kind == Kind::Station {
                // It keeps its time, and so needs no warning that it has none.
                given.operation.get_or_insert(Minutes(0.0));
            }
        }
        if entries.iter().all(|entry| entry.position.is_none()) && report.faults.is_empty() {
            return Err(Problem::NothingJoins { other: self.field.name.clone() });
        }
        report.list(update.unplaced.clone(), |count| {
            Note::warning(tr!(
                "{n} well is not in the field and has no position, so it was left out:"
                    | "{n} wells are not in the field and have no position, so they were left out:"
                        % count
            ))
            .set_by(Setting::Positions)
        });
        if update.wells.iter().all(|well| well.position.is_none() && well.given == Given::default())
        {
            report.say(
                Note::warning(tr!("The file gives no value for any well."))
                    .set_by(Setting::Columns),
            );
        }
        let shown = assemble::build(sides, &entries, self.field.oil_unit, choices, report);
        if let Some(text) = &choices.depot {
            update.depot = self.chosen_depot(text, &shown)?;
            update
                .wells
                .retain(|well| update.depot.as_ref().is_none_or(|depot| depot.id != well.id));
        }
        Ok((update, shown))
    }

    /// Among the places of the file, else of the field.
    fn chosen_depot(&self, text: &str, shown: &Field) -> Result<Option<Depot>, Problem> {
        let mut all = shown.clone();
        let in_file: HashSet<&str> = shown.places().map(|(id, _)| id).collect();
        let depots = self.field.depot.iter().chain(&self.field.other_depots);
        all.wells.extend(self.field.wells.iter().filter(|it| !in_file.contains(&*it.id)).cloned());
        all.other_depots.extend(depots.filter(|it| !in_file.contains(&*it.id)).cloned());
        depot::place(&mut all, text, &mut Report::default())?;
        Ok(all.depot)
    }
}
