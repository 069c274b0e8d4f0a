//! Opening version 1 of the format, which held one plan, and a history that overwrote the wells.

use std::collections::BTreeMap;
use std::sync::Arc;

use jiff::Span;
use jiff::civil::{Date, Time};
use serde::Deserialize;

use super::error::Fault;
use super::saved_plan::restored;
use super::{Entry, Inputs, Project, Record, SavedPlan, Stage};
use crate::day::{DayPlan, Maker, Scenario, Schedule};
use crate::field::{Field, Fleet, Minutes, Oil, Stock};
use crate::problem::{Node, Problem};
use crate::support::Budget;
use crate::travel::Routing;

/// What the file holds besides the keys that [`Project`] still has.
#[derive(Deserialize)]
pub struct Remainder {
    project: OldProject,
    plan: Option<OldPlan>,
}

#[derive(Deserialize)]
struct OldProject {
    settings: OldSettings,
    #[serde(default)]
    history: Vec<OldRecord>,
}

#[derive(Deserialize)]
struct OldSettings {
    start_time: Time,
}

#[derive(Deserialize)]
struct OldRecord {
    date: Date,
    #[serde(flatten)]
    record: Record,
}

#[derive(Deserialize)]
struct OldPlan {
    tours: Vec<Vec<String>>,
    maker: Maker,
    #[serde(default)]
    made_for: EarlierInputs,
    #[serde(default)]
    checksum: u32,
}

/// The inputs that had changed since the plan was made, as they were then.
#[derive(Default, Deserialize)]
struct EarlierInputs {
    field: Option<Arc<Field>>,
    fleet: Option<Fleet>,
    routing: Option<Routing>,
    date: Option<Date>,
}

impl Remainder {
    /// Gives `project` its log, and gives the plan if it is the current day's.
    pub fn migrate(self, project: &mut Project, budget: &Budget) -> Result<Option<DayPlan>, Fault> {
        let mut plan = self.plan.map(|plan| plan.restore(project, budget)).transpose()?;
        // The start was no input of a plan, and so is not in its checksum.
        project.fleet.start = self.project.settings.start_time;
        if let Some(plan) = &mut plan {
            plan.scenario.fleet.start = project.fleet.start;
            plan.schedule = Schedule::of(&plan.scenario, &plan.schedule.tours())
                .map_err(|violation| Fault::BrokenPlan(violation.describe(&plan.scenario)))?;
        }

        let history = self.project.history;
        let travel = plan.as_ref().map(|plan| &plan.scenario.travel);
        let scenario = history.first().and_then(|_| project.scenario(travel, budget).ok());
        for (date, entry) in entries(&history, scenario.as_ref()) {
            project.log.put(date, entry);
        }
        restore_starts(project);
        if let Some(plan) = &plan {
            let earlier = project.log.get(plan.scenario.date).cloned().unwrap_or_default();
            let saved = Some(SavedPlan::of(plan, &project.field));
            project.log.put(plan.scenario.date, Entry { plan: saved, ..earlier });
        }
        Ok(plan.filter(|plan| plan.scenario.date == project.date))
    }
}

impl OldPlan {
    fn restore(self, project: &Project, budget: &Budget) -> Result<DayPlan, Fault> {
        let EarlierInputs { field, fleet, routing, date } = self.made_for;
        let inputs = Inputs {
            field: field.unwrap_or_else(|| Arc::clone(&project.field)),
            fleet: fleet.unwrap_or_else(|| project.fleet.clone()),
            routing: routing.unwrap_or_else(|| project.routing.clone()),
            date: date.unwrap_or(project.date),
            overrides: Arc::default(),
        };
        restored(inputs.scenario(None, budget)?, &self.tours, self.maker, Some(self.checksum))
    }
}

/// Each recording listed its units in order and then the wells outside the plan, none twice.
fn entries(history: &[OldRecord], scenario: Option<&Scenario>) -> BTreeMap<Date, Entry> {
    let mut recordings: Vec<(Date, Vec<Record>)> = Vec::new();
    for OldRecord { date, record } in history {
        let rank = |record: &Record| record.unit.unwrap_or(usize::MAX);
        let goes_on = |(day, records): &&mut (Date, Vec<Record>)| {
            day == date
                && records.iter().all(|at| rank(at) <= rank(record) && at.well != record.well)
        };
        match recordings.last_mut().filter(goes_on) {
            Some((_, records)) => records.push(record.clone()),
            None => recordings.push((*date, vec![record.clone()])),
        }
    }
    let timer = scenario.map(|scenario| Timer { scenario, problem: scenario.problem() });
    let minutes: Vec<Minutes> = timer
        .iter()
        .flat_map(|timer| recordings.iter().map(|at| timer.first_tour(&at.1)))
        .collect();
    let mut entries: BTreeMap<Date, Entry> = BTreeMap::new();
    for (index, (date, records)) in recordings.into_iter().enumerate() {
        let entry = entries.entry(date).or_default();
        let seams = timer.iter().flat_map(|timer| timer.seams(&records, &minutes, index));
        let before = entry.records.len();
        entry
            .rivals
            .extend([0].into_iter().chain(seams).map(|at| before + at).filter(|&at| at > 0));
        entry.records.extend(records);
        entry.stage = Stage::Done;
    }
    entries
}

/// With one unit, only the clock tells two recordings from one.
struct Timer<'a> {
    scenario: &'a Scenario,
    problem: Problem,
}

impl Timer<'_> {
    /// The time of the first unit's stops, without the wells that cannot be timed.
    fn first_tour(&self, records: &[Record]) -> Minutes {
        let wells = &self.scenario.field.wells;
        let node =
            |record: &Record| Some(wells.iter().position(|well| well.id == record.well)? + 1);
        let nodes = records.iter().take_while(|record| record.unit == Some(1)).filter_map(node);
        let tour: Vec<Node> = nodes.filter(|&well| self.problem.has_road(well)).collect();
        self.problem.tour_time(&tour)
    }

    /// Where a new day begins in a tour that is far longer than the shift and than the other days'.
    fn seams(&self, records: &[Record], minutes: &[Minutes], own: usize) -> Vec<usize> {
        const FAR_LONGER: f64 = 1.5;
        let mut others: Vec<f64> = minutes.iter().map(|time| time.0).collect();
        let own = others.swap_remove(own);
        others.sort_by(f64::total_cmp);
        let shift = self.problem.limit();
        let usual = others
            .get(others.len().saturating_sub(1) / 2)
            .map_or(shift, |median| median.max(shift));
        let mut seams = Vec::new();
        for at in (1..records.len()).filter(|_| own > FAR_LONGER * usual) {
            if self.first_tour(&records[seams.last().copied().unwrap_or(0)..=at]).0 > usual {
                seams.push(at);
            }
        }
        seams
    }
}

/// Takes back what marking days done wrote over, as far as the planned volumes tell it, so that
/// the levels follow a correction. The levels after the last day stay as they are.
fn restore_starts(project: &mut Project) {
    let mut visits: BTreeMap<&str, Vec<(Date, &Record)>> = BTreeMap::new();
    for (date, record) in project.log.records() {
        visits.entry(&record.well).or_default().push((date, record));
    }
    if visits.is_empty() {
        return;
    }
    for well in &mut Arc::make_mut(&mut project.field).wells {
        let Some(visits) = visits.get(&*well.id) else { continue };
        let Some(&(last, _)) = visits.iter().rfind(|(_, record)| record.pumped) else { continue };
        let (first, planned) = (visits[0].0, visits[0].1.planned.unwrap_or_default());
        match &mut well.stock {
            Stock::Refilling(refill) if refill.last_pumped == Some(last) => {
                let days = (planned.amount() / refill.per_day.amount()).ceil().max(1.0);
                let start =
                    Span::new().try_days(days as i64).and_then(|days| first.checked_sub(days));
                (refill.last_pumped, well.assumed_empty) = (None, start.or(first.yesterday()).ok());
            }
            Stock::Refilling(refill) if refill.last_pumped > Some(last) => {}
            Stock::Fixed(oil) if *oil == Oil::ZERO => *oil = planned,
            Stock::Unknown => {}
            // Typed anew since.
            _ => {
                let restart = last.tomorrow().unwrap_or(last);
                Arc::make_mut(&mut project.restarts).insert(well.id.clone(), restart);
            }
        }
    }
}
