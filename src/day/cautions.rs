//! Rules and choices that can be planned with, but are unlikely to do what was meant.

use tr::tr;

use super::standing::{Names, Standing};
use super::{Scenario, Task};
use crate::field::{Clock, EmptiedBy, UnitRules};
use crate::problem::{Node, Tour};

impl Scenario {
    /// A sentence for each.
    pub fn cautions(&self) -> Vec<String> {
        let standing = Standing::of(self);
        let mut found = Vec::new();
        if standing.units.iter().all(|unit| !unit.works) && standing.sent.is_none() {
            found.push(tr!("Every unit has this day off."));
        }
        if standing.has_lost_stops {
            found.push(tr!(
                "Stops that were done are left out, as their well or their unit is gone."
            ));
        }
        if self.fleet.emptied_by == EmptiedBy::Station {
            if self.fleet.each().all(|unit| unit.tank.is_none()) {
                found.push(tr!("No unit has a tank size, so none drives to a station."));
            } else if self.field.stations.is_empty() {
                found.push(tr!("The field has no station, so each unit has one tankful a day."));
            }
            for (_, station) in self.stations().filter(|&(node, _)| self.is_cut_off(node)) {
                found.push(tr!("No road leads from {place} to any well.", place = station.id));
            }
        }
        for unit in self.fleet.each().filter(|unit| standing.units[unit.index].works) {
            let depot = standing.units[unit.index].diary.depot;
            if depot != 0 && self.is_cut_off(depot) {
                found.push(tr!(
                    "No road leads from {place} to any well.",
                    place = self.place(depot).0
                ));
            }
            found.extend(break_of_the_day_before(unit));
        }
        found.extend(self.lapsed_choices(&standing));
        found.extend(self.overruled_pins(&standing));
        found.extend(self.pumped_too_soon(&standing));
        let mut told = std::collections::HashSet::new();
        found.retain(|caution| told.insert(caution.clone()));
        found
    }

    /// For a comparison, in which such a unit would seem to be of no use.
    pub fn units_off(&self) -> Option<String> {
        let off = self.fleet.each().filter(|unit| !unit.calendar.is_working(self.date));
        let units: Vec<String> = off.map(|unit| self.unit_name(unit.index)).collect();
        (!units.is_empty()).then(|| {
            tr!("Off on this date, and so adding nothing: {units}.", units = units.join(", "))
        })
    }

    fn overruled_pins(&self, standing: &Standing) -> Vec<String> {
        let overruled = |(well, &pinned): (&String, &usize)| {
            let holds = |tour: &Tour| tour.iter().any(|&node| self.place(node).0 == well);
            let at =
                standing.units.iter().position(|unit| unit.locked.as_ref().is_some_and(holds))?;
            (at != pinned).then(|| tr!(
                "{well} stays in the locked tour of {unit}, so its pin does not hold. Unlock that tour to move it.",
                well,
                unit = self.unit_name(at)
            ))
        };
        self.overrides.pinned.iter().filter_map(overruled).collect()
    }

    fn pumped_too_soon(&self, standing: &Standing) -> Vec<String> {
        let Some(progress) = &self.overrides.progress else { return Vec::new() };
        let mut found = Vec::new();
        for unit in self.fleet.each() {
            let now = progress.at.since(unit.start);
            let past = standing.units[unit.index].diary.activities.iter();
            let early = past.filter(|it| matches!(it.task, Task::Pump { .. }) && it.begin > now);
            let reported = early.map(|it| self.place(it.spot.to).0);
            found.extend(reported.filter(|well| progress.reports.contains_key(*well)).map(|well| tr!(
                "{well} is reported as pumped, but by its timetable {unit} cannot have begun it yet. Check the report, or say where the unit is.",
                well,
                unit = self.unit_name(unit.index)
            )));
        }
        found
    }

    fn is_cut_off(&self, place: Node) -> bool {
        (1..self.end()).all(|well| self.travel.leg(place, well).is_none())
    }

    fn lapsed_choices(&self, standing: &Standing) -> Vec<String> {
        let (mut found, overrides) = (Vec::new(), &self.overrides);
        if !overrides.has_choices() {
            return found;
        }
        let names = Names::of(self);
        let is_lost = |name: &String| {
            names.well(name).is_none_or(|well| {
                standing.is_open(well)
                    && !standing.pinned.contains_key(&well)
                    && standing.locked_wells().all(|locked| locked != well)
            })
        };
        let locked = overrides.locked.iter();
        let chosen = locked.flat_map(|(&unit, tour)| tour.iter().map(move |well| (well, unit)));
        let chosen = chosen.chain(overrides.pinned.iter().map(|(well, &unit)| (well, unit)));
        for (well, index) in chosen.filter(|&(well, _)| is_lost(well)) {
            let unit = self.unit_name(index);
            found.push(if standing.units.get(index).is_some_and(|unit| unit.works) {
                tr!(
                    "{well} is not kept for {unit}: it is gone, marked to skip or has no road.",
                    well,
                    unit
                )
            } else {
                tr!("{unit} does not work, so the wells chosen for it are free.", unit)
            });
        }
        found
    }
}

/// A night shift's break whose hours lack their `+1`.
fn break_of_the_day_before(unit: UnitRules<'_>) -> Option<String> {
    let meal = unit.meal.filter(|meal| meal.latest < unit.start.into())?;
    let [earliest, latest] = [meal.earliest, meal.latest].map(Clock::next_day);
    (earliest.since(unit.start) < unit.shift).then(|| {
        tr!(
            "The break's hours are over before the start at {start}, so none is taken. For the next day, write {earliest} and {latest}.",
            start = Clock::from(unit.start),
            earliest,
            latest
        )
    })
}
