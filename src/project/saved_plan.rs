//! A plan as a project file holds it: the order of its stops, and what was proven of it.

use std::collections::HashMap;
use std::io::{self, BufWriter};
use std::sync::Arc;

use flate2::CrcWriter;
use jiff::civil::Date;
use serde::{Deserialize, Serialize};
use tr::tr;

use super::Project;
use super::error::Fault;
use crate::day::{DayPlan, Maker, Scenario};
use crate::field::{Field, Fleet, Oil};
use crate::problem::{Node, Tour};
use crate::support::Budget;
use crate::travel::Routing;

#[derive(Serialize, Deserialize)]
pub struct SavedPlan {
    /// The names of each unit's wells, in order.
    tours: Vec<Vec<String>>,
    maker: Maker,
    #[serde(default)]
    made_for: EarlierInputs,
    /// Ties `maker`'s claims to the inputs and tours of which they are true.
    #[serde(default)]
    checksum: u32,
}

/// The inputs that have changed since the plan was made, as they were then.
#[derive(Default, Serialize, Deserialize)]
struct EarlierInputs {
    #[serde(skip_serializing_if = "Option::is_none")]
    field: Option<Arc<Field>>,
    #[serde(skip_serializing_if = "Option::is_none")]
    fleet: Option<Fleet>,
    #[serde(skip_serializing_if = "Option::is_none")]
    routing: Option<Routing>,
    #[serde(skip_serializing_if = "Option::is_none")]
    date: Option<Date>,
}

impl SavedPlan {
    pub fn of(plan: &DayPlan, project: &Project) -> serde_json::Result<Self> {
        fn changed<T: Clone + PartialEq>(then: &T, now: &T) -> Option<T> {
            (then != now).then(|| then.clone())
        }
        let scenario = &plan.scenario;
        let tours = plan.schedule.tours();
        let names = |tour: &Tour| tour.iter().map(|&well| scenario.place(well).0.into()).collect();
        Ok(Self {
            tours: tours.iter().map(names).collect(),
            maker: plan.maker,
            made_for: EarlierInputs {
                field: changed(&scenario.field, &project.field),
                fleet: changed(&scenario.fleet, &project.fleet),
                routing: changed(scenario.travel.routing(), &project.routing),
                date: changed(&scenario.date, &project.date),
            },
            checksum: checksum(scenario, &tours, &plan.maker)?,
        })
    }

    /// Works out every time and total again, and believes no claim that the checksum does not.
    pub fn restore(self, project: &Project, budget: &Budget) -> Result<DayPlan, Fault> {
        let EarlierInputs { field, fleet, routing, date } = self.made_for;
        let scenario = Scenario::new(
            field.unwrap_or_else(|| Arc::clone(&project.field)),
            fleet.unwrap_or_else(|| project.fleet.clone()),
            routing.as_ref().unwrap_or(&project.routing),
            date.unwrap_or(project.date),
            None,
            budget,
        )?;
        let tours = numbered(&self.tours, &scenario.field)?;
        let is_intact = checksum(&scenario, &tours, &self.maker)? == self.checksum;
        let maker = if is_intact { self.maker } else { without_claims(self.maker, &scenario) };
        let mut plan = DayPlan::new(scenario.clone(), &tours, maker)
            .map_err(|violation| Fault::BrokenPlan(violation.describe(&scenario)))?;
        if !is_intact {
            plan.warnings.push(tr!(
                "The file was changed outside morplan, so its plan is no longer called proven. Plan again."
            ));
        }
        Ok(plan)
    }
}

fn numbered(tours: &[Vec<String>], field: &Field) -> Result<Vec<Tour>, Fault> {
    let nodes: HashMap<&String, Node> = field.wells.iter().map(|well| &well.id).zip(1..).collect();
    let node =
        |name: &String| nodes.get(name).copied().ok_or_else(|| Fault::UnknownWell(name.clone()));
    tours.iter().map(|tour| tour.iter().map(node).collect()).collect()
}

/// All the oil in the field is a bound that needs no proof.
fn without_claims(maker: Maker, scenario: &Scenario) -> Maker {
    let wells: Oil = scenario.field.wells.iter().map(|well| well.oil_on(scenario.date)).sum();
    let oil_bound = wells + scenario.field.free_oil();
    Maker { seconds: 0.0, oil_bound, time_proven: false, model: None, edited: true, ..maker }
}

/// Of the values and not of the file's bytes, so that indenting the file changes nothing.
///
/// A key added to any of these types must be left out while it has its default, or every plan
/// saved before would lose its proof.
fn checksum(scenario: &Scenario, tours: &[Tour], maker: &Maker) -> serde_json::Result<u32> {
    let Scenario { field, fleet, date, travel, .. } = scenario;
    let mut sum = CrcWriter::new(io::sink());
    // Dropping the buffer flushes it, and a sink cannot fail.
    serde_json::to_writer(
        BufWriter::new(&mut sum),
        &(field, fleet, travel.routing(), date, tours, maker),
    )?;
    Ok(sum.crc().sum())
}
