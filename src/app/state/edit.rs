//! The changes that a planner can make to a project.

use std::collections::{BTreeSet, HashMap};
use std::sync::Arc;

use jiff::civil::{Date, Time};
use tr::tr;

use crate::day::{Overrides, Settings};
use crate::field::{
    Calendar, Depot, Field, Fleet, Minutes, Oil, Position, Station, Stock, Visit, Well,
};
use crate::project::{Project, Suggestion};
use crate::travel::Routing;

/// For a first station, whose row then shows so that the planner can correct it.
const USUAL_UNLOADING: Minutes = Minutes(20.0);

/// Sets of wells hold their indices in the field.
#[derive(Clone, Debug)]
pub enum Edit {
    /// All but the start time, which may be typed in the same frame.
    Fleet(Fleet),
    Settings(Settings),
    StartTime(Time),
    Date(Date),
    Calendar(Calendar),
    Routing(Routing),
    Depot(Position),
    /// For the wells that have none.
    FillOperation(Minutes),
    /// For the wells that have none.
    FillOil(Oil),
    /// As the current day has them. All but their marks, and by their names before the change:
    /// another edit in the same frame may have set a mark or shifted the indices.
    Wells(Vec<(String, Well)>),
    AddWell(Position),
    RemoveWells(BTreeSet<usize>),
    Mark(BTreeSet<usize>, Visit),
    Accept(Vec<Suggestion>),
    AddDepot(Position),
    AddStation(Position),
    /// One of the further depots, changed or removed. Its units follow it, or go to the first depot.
    OtherDepot(usize, Option<Depot>),
    Station(usize, Option<Station>),
    /// The current day's.
    Overrides(Overrides),
}

impl Edit {
    /// The changed project, or why the change is refused.
    pub fn applied_to(self, project: &Project) -> Result<Project, String> {
        let mut changed = project.clone();
        match self {
            Self::Fleet(fleet) => changed.fleet = Fleet { start: project.fleet.start, ..fleet },
            Self::Settings(settings) => changed.settings = settings,
            Self::StartTime(time) => changed.fleet.start = time,
            Self::Date(date) => changed.date = date,
            Self::Routing(routing) => changed.routing = routing,
            Self::Calendar(calendar) => changed.calendar = calendar,
            Self::Wells(wells) => {
                let (shown, mut wells) =
                    (project.inputs_on(project.date).field, HashMap::<_, _>::from_iter(wells));
                for old in &shown.wells {
                    if let Some(well) = wells.remove(&old.id) {
                        changed.change_well(old, Well { visit: old.visit, ..well });
                    }
                }
            }
            Self::Overrides(overrides) => changed.set_overrides(project.date, Arc::new(overrides)),
            Self::OtherDepot(index, depot) => {
                let old = project.field.other_depots.get(index).map(|old| &old.id);
                for row in changed
                    .fleet
                    .rows
                    .iter_mut()
                    .filter(|row| row.depot.as_ref() == old && old.is_some())
                {
                    row.depot = depot.as_ref().map(|depot| depot.id.clone());
                }
                replace(&mut Arc::make_mut(&mut changed.field).other_depots, index, depot);
            }
            Self::Accept(better) => better.iter().for_each(|suggestion| changed.accept(suggestion)),
            to_field => to_field.change(Arc::make_mut(&mut changed.field)),
        }
        if !Arc::ptr_eq(&changed.field, &project.field) {
            changed.field.validate().map_err(|error| error.to_string())?;
        }
        changed.fleet.validate().map_err(|error| error.to_string())?;
        changed.routing.validate().map_err(|error| error.to_string())?;
        Ok(changed)
    }

    fn change(self, field: &mut Field) {
        match self {
            Self::Depot(position) => {
                let id = field
                    .depot
                    .take()
                    .map_or_else(|| free_name(field, &tr!("Depot")), |depot| depot.id);
                field.depot = Some(Depot { id, position });
            }
            Self::AddDepot(position) => {
                field.other_depots.push(Depot { id: free_name(field, &tr!("Depot")), position });
            }
            Self::AddStation(position) => {
                let id = free_name(field, &tr!("Station"));
                let unloading =
                    field.stations.last().map_or(USUAL_UNLOADING, |last| last.unloading);
                field.stations.push(Station { id, position, unloading, hours: Default::default() });
            }
            Self::Station(index, station) => replace(&mut field.stations, index, station),
            Self::FillOperation(minutes) => field.fill_operation(minutes),
            Self::FillOil(oil) => {
                let unknown = field.wells.iter_mut().filter(|well| well.stock == Stock::Unknown);
                unknown.for_each(|well| well.stock = Stock::Fixed(oil));
            }
            Self::AddWell(position) => {
                let operation = field.wells.iter().rev().find_map(|well| well.operation);
                field.wells.push(Well {
                    operation,
                    ..Well::new(free_name(field, &tr!("New well")), position)
                });
            }
            Self::RemoveWells(indices) => {
                let wells = std::mem::take(&mut field.wells).into_iter().enumerate();
                field.wells = wells
                    .filter(|(index, _)| !indices.contains(index))
                    .map(|(_, well)| well)
                    .collect();
            }
            Self::Mark(indices, visit) => {
                let marked =
                    field.wells.iter_mut().enumerate().filter(|(index, _)| indices.contains(index));
                marked.for_each(|(_, well)| well.visit = visit);
            }
            _ => {}
        }
    }
}

fn replace<T>(list: &mut Vec<T>, index: usize, item: Option<T>) {
    if index < list.len() {
        list.splice(index..=index, item);
    }
}

/// `stem`, or `stem 2`, `stem 3` and so on where that is taken.
fn free_name(field: &Field, stem: &str) -> String {
    let mut name = stem.to_owned();
    let mut number = 1;
    while field.places().any(|(id, _)| id == name) {
        number += 1;
        name = format!("{stem} {number}");
    }
    name
}
