//! A plan as the log keeps it: its stops as the drivers have them, and all that it was made for.

use std::collections::HashMap;
use std::io::{self, BufWriter};
use std::sync::{Arc, OnceLock};

use flate2::CrcWriter;
use jiff::Span;
use jiff::civil::Date;
use serde::{Deserialize, Serialize};
use tr::tr;

use super::error::Fault;
use super::{Inputs, Record};
use crate::day::{DayPlan, Maker, Outcome, Overrides, Route, Scenario, Task, UnitProgress};
use crate::field::stock::empty;
use crate::field::{Field, Fleet, Minutes, Oil, Stock, Well};
use crate::problem::{Node, Tour};
use crate::support::{Budget, is_default};
use crate::travel::{Routing, Travel};

/// Nothing that happens to the project later changes it.
#[derive(Clone, Debug)]
pub struct SavedPlan {
    pub date: Date,
    /// The wells as they start, which many days share.
    pub(super) field: Arc<Field>,
    /// For each well, or for none: the days since a visit emptied it; below zero, since it is
    /// assumed empty; 0 for neither.
    pub(super) idle_days: Vec<i32>,
    pub(super) fleet: Arc<Fleet>,
    pub(super) routing: Arc<Routing>,
    pub overrides: Arc<Overrides>,
    /// One for each unit.
    pub routes: Vec<Vec<SavedStop>>,
    pub maker: Maker,
    /// Ties `maker`'s claims to the inputs and tours of which they are true. Set once the plan has
    /// been in a file.
    pub(super) checksum: OnceLock<u32>,
}

/// Times count from the unit's start.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct SavedStop {
    pub well: String,
    pub oil: Oil,
    pub arrive_min: Minutes,
    pub leave_min: Minutes,
}

impl SavedPlan {
    /// `start` is the project's field, which the plan shares if its own differs only in the levels.
    pub fn of(plan: &DayPlan, start: &Arc<Field>) -> Arc<Self> {
        let Inputs { field, fleet, routing, date, overrides } = (&plan.scenario).into();
        let stops = |route: &Route| {
            let stops = route.stops.iter().map(|stop| SavedStop {
                well: plan.scenario.place(stop.well).0.into(),
                oil: stop.planned_oil,
                arrive_min: rounded(stop.arrive),
                leave_min: rounded(stop.leave),
            });
            stops.collect()
        };
        let wells = start.wells.iter().zip(&field.wells);
        let mut idle_days: Vec<i32> =
            wells.map(|(start, now)| idle_days(start, now, date)).collect();
        let is_shared =
            with_levels(start, &idle_days, date) == field && !Arc::ptr_eq(start, &field);
        if !is_shared {
            idle_days.clear();
        }
        Arc::new(Self {
            date,
            field: if is_shared { Arc::clone(start) } else { field },
            idle_days,
            fleet: Arc::new(fleet),
            routing: Arc::new(routing),
            overrides,
            routes: plan.schedule.routes.iter().map(stops).collect(),
            maker: plan.maker,
            checksum: OnceLock::new(),
        })
    }

    pub fn inputs(&self) -> Inputs {
        Inputs {
            field: with_levels(&self.field, &self.idle_days, self.date),
            fleet: Fleet::clone(&self.fleet),
            routing: Routing::clone(&self.routing),
            date: self.date,
            overrides: Arc::clone(&self.overrides),
        }
    }

    pub fn stops(&self) -> impl Iterator<Item = &SavedStop> {
        self.routes.iter().flatten()
    }

    /// The tours in the node numbers of `field`, without the wells that it lacks.
    pub fn tours_in(&self, field: &Field) -> Vec<Tour> {
        let nodes = nodes(field);
        let node = |stop: &SavedStop| nodes.get(&*stop.well).copied();
        self.routes.iter().map(|route| route.iter().filter_map(node).collect()).collect()
    }

    /// A record for each stop, as if it went as planned or as was reported during the day.
    pub(super) fn records(&self) -> Vec<Record> {
        let nodes = nodes(&self.field);
        let operation = |name: &str| self.field.wells[nodes.get(name)? - 1].operation;
        let units = self.routes.iter().zip(1..);
        let stops = units.flat_map(|(route, unit)| route.iter().map(move |stop| (unit, stop)));
        let record = |(unit, stop): (usize, &SavedStop)| Record {
            well: stop.well.clone(),
            unit: Some(unit),
            planned: Some(stop.oil),
            planned_min: operation(&stop.well),
            pumped: true,
            ..Record::default()
        };
        let mut records: Vec<Record> = stops.map(record).collect();
        for (well, report) in self.overrides.reported() {
            let failed = || self.failed(well).filter(|_| report.outcome == Outcome::Failed);
            match records.iter_mut().find(|record| record.well == well) {
                Some(record) => (record.real, record.real_min) = (report.oil, report.minutes),
                None if report.outcome == Outcome::Pumped => records.push(Record {
                    well: well.into(),
                    pumped: true,
                    real: report.oil,
                    real_min: report.minutes,
                    ..Record::default()
                }),
                None => records.extend(failed()),
            }
        }
        records
    }

    /// A stop that was given up during the day, and so is in no route.
    fn failed(&self, name: &str) -> Option<Record> {
        let progress = self.overrides.progress.as_ref()?;
        let tried = |unit: &UnitProgress| {
            unit.past.iter().any(|done| done.task == Task::Fail && done.spot.to == name)
        };
        let sent = || progress.sent.iter().position(|tour| tour.iter().any(|well| well == name));
        let unit = progress.units.iter().position(tried).or_else(sent)?;
        let field = self.inputs().field;
        let well = field.wells.iter().find(|well| well.id == name)?;
        let (planned, planned_min) = (Some(well.oil_on(self.date)), well.operation);
        Some(Record {
            well: name.into(),
            unit: Some(unit + 1),
            planned,
            planned_min,
            ..Record::default()
        })
    }

    /// Measures travel unless `earlier` serves, checks the tours again, and believes no claim
    /// that the checksum does not.
    pub fn restore(
        &self,
        earlier: Option<&Arc<Travel>>,
        budget: &Budget,
    ) -> Result<DayPlan, Fault> {
        let scenario = self.inputs().scenario(earlier, budget)?;
        let names = |route: &Vec<SavedStop>| route.iter().map(|stop| stop.well.clone()).collect();
        let names: Vec<Vec<String>> = self.routes.iter().map(names).collect();
        restored(scenario, &names, self.maker, self.checksum.get().copied())
    }

    pub(super) fn sealed(&self) -> u32 {
        let inputs = || self.inputs();
        *self.checksum.get_or_init(|| checksum(&inputs(), &self.tours_in(&self.field), &self.maker))
    }
}

impl PartialEq for SavedPlan {
    fn eq(&self, other: &Self) -> bool {
        std::ptr::eq(self, other)
            || (self.maker == other.maker
                && self.routes == other.routes
                && self.inputs() == other.inputs())
    }
}

/// To a hundredth, which keeps ten years of stops small.
fn rounded(time: Minutes) -> Minutes {
    Minutes(crate::field::rounded(time.0, 2))
}

fn nodes(field: &Field) -> HashMap<&str, Node> {
    field.wells.iter().map(|well| &*well.id).zip(1..).collect()
}

fn idle_days(start: &Well, now: &Well, date: Date) -> i32 {
    let since = |day: Option<Date>| day.map_or(0, |day| (date - day).get_days());
    match now.stock {
        stock if stock == start.stock => -since(now.assumed_empty),
        Stock::Refilling(refill) => since(refill.last_pumped),
        _ => 1,
    }
}

fn with_levels(start: &Arc<Field>, idle_days: &[i32], date: Date) -> Arc<Field> {
    if idle_days.is_empty() {
        return Arc::clone(start);
    }
    let mut field = Field::clone(start);
    for (well, &days) in field.wells.iter_mut().zip(idle_days) {
        let day = Span::new().try_days(days.unsigned_abs()).and_then(|span| date.checked_sub(span));
        match day {
            Ok(day) if days > 0 => empty(well, day),
            day => well.assumed_empty = day.ok().filter(|_| days < 0),
        }
    }
    Arc::new(field)
}

/// The plan of the wells with these names. With a checksum that does not match, it claims nothing.
pub(super) fn restored(
    scenario: Scenario,
    names: &[Vec<String>],
    maker: Maker,
    sum: Option<u32>,
) -> Result<DayPlan, Fault> {
    let nodes = nodes(&scenario.field);
    let node =
        |name: &String| nodes.get(&**name).copied().ok_or_else(|| Fault::UnknownWell(name.clone()));
    let tours: Vec<Tour> =
        names.iter().map(|tour| tour.iter().map(node).collect()).collect::<Result<_, _>>()?;
    let is_intact = sum.is_none_or(|sum| sum == checksum(&(&scenario).into(), &tours, &maker));
    let maker = if is_intact { maker } else { without_claims(maker, &scenario) };
    let mut plan = DayPlan::new(scenario.clone(), &tours, maker)
        .map_err(|violation| Fault::BrokenPlan(violation.describe(&scenario)))?;
    if !is_intact {
        plan.warnings.push(tr!(
            "The file was changed outside morplan, so its plan is no longer called proven. Plan again."
        ));
    }
    Ok(plan)
}

/// All the oil in the field is a bound that needs no proof.
fn without_claims(maker: Maker, scenario: &Scenario) -> Maker {
    let wells: Oil = scenario.field.wells.iter().map(|well| well.oil_on(scenario.date)).sum();
    let oil_bound = wells + scenario.settled_oil();
    Maker { method: maker.method, oil_bound, edited: true, ..Maker::default() }
}

/// Of the values and not of the file's bytes, so that indenting the file changes nothing.
///
/// A key added to any of these types must be left out while it has its default, or every plan
/// saved before would lose its proof.
fn checksum(inputs: &Inputs, tours: &[Tour], maker: &Maker) -> u32 {
    let Inputs { field, fleet, routing, date, overrides } = inputs;
    let mut sum = CrcWriter::new(io::sink());
    let mut writer = BufWriter::new(&mut sum);
    // A sink cannot fail, and what cannot be written as JSON fails the save itself.
    serde_json::to_writer(&mut writer, &(field, fleet, routing, date, tours, maker)).ok();
    if !is_default(overrides) {
        serde_json::to_writer(&mut writer, overrides).ok();
    }
    drop(writer);
    sum.crc().sum()
}
