//! `morplan compare`: one day, planned with each of several fleets, shifts or methods.

use std::ops::RangeInclusive;

use clap::Args;
use serde_json::{Value, json};

use super::error::CliError;
use super::inputs::{InputArgs, parse_shift, parse_units};
use super::job::Job;
use super::outputs::{OutputArgs, Report};
use super::table::Table;
use super::{console, progress};
use crate::day::{DayPlan, Method};
use crate::export::{self, Subject, text};
use crate::field::{Fleet, Minutes};
use crate::planner::studies::{MOST_FLEETS, Study, Trial};
use crate::solve::SolveError;
use crate::support::locale;

const USUAL_FLEETS: RangeInclusive<usize> = 1..=3;
const STOPPED: &str = "Stopped before a plan was found.";

#[derive(Debug, Args)]
pub struct CompareArgs {
    /// Fleet sizes, up to 10; one size with --methods or --shifts [default: 1-3]
    #[arg(long, value_name = "FROM-TO", allow_negative_numbers = true, value_parser = parse_fleets)]
    units: Option<RangeInclusive<usize>>,
    /// Compare these methods, or with no list all that fit the fleet
    #[arg(long, value_name = "NAME,...", num_args = 0..=1, value_delimiter = ',')]
    #[arg(conflicts_with_all = ["shifts", "method"])]
    methods: Option<Vec<Method>>,
    /// Compare these shifts, in minutes, to see what overtime would buy
    #[arg(long, value_name = "MIN,...", value_delimiter = ',', value_parser = parse_shift)]
    #[arg(conflicts_with = "shift", allow_negative_numbers = true)]
    shifts: Option<Vec<Minutes>>,
    #[command(flatten)]
    inputs: InputArgs,
    #[command(flatten)]
    outputs: OutputArgs,
}

fn parse_fleets(text: &str) -> Result<RangeInclusive<usize>, String> {
    let Some((least, most)) = text.split_once('-') else {
        return parse_units(text).map(|units| units..=units);
    };
    match (least.parse(), most.parse()) {
        (Ok(least @ 1..), Ok(most @ ..=MOST_FLEETS)) if least <= most => Ok(least..=most),
        _ => Err(format!("Give a range of units within 1-{MOST_FLEETS}, the smaller first.")),
    }
}

impl CompareArgs {
    /// The study, and how many plans it makes.
    fn study(&self, job: &Job) -> Result<(Study, usize), CliError> {
        let units = job.scenario.fleet.units;
        let (study, count, largest) = match (&self.methods, &self.shifts) {
            (Some(listed), _) => {
                let fitting = Method::ALL.into_iter().filter(|method| method.fits(units));
                let methods = if listed.is_empty() { fitting.collect() } else { listed.clone() };
                let count = methods.len();
                return Ok((Study::Methods(methods), count));
            }
            (_, Some(shifts)) => (Study::Shifts(shifts.clone()), shifts.len(), units),
            _ => {
                let fleets = self.units.clone().unwrap_or(USUAL_FLEETS);
                (Study::Fleets(fleets.clone()), fleets.clone().count(), *fleets.end())
            }
        };
        let method = job.options.method;
        if !method.fits(largest) {
            let cause = SolveError::OneUnitMethod { method, units: largest };
            return Err(CliError::unsolved(&cause, &job.scenario));
        }
        Ok((study, count))
    }
}

pub fn run(args: &CompareArgs) -> Result<(), CliError> {
    let is_range = args.units.as_ref().is_some_and(|units| units.start() != units.end());
    if is_range && (args.methods.is_some() || args.shifts.is_some()) {
        return Err(CliError::bad_input(
            "With --methods or --shifts, give --units one number, not a range.",
        ));
    }
    let job = Job::prepare(&args.inputs, &args.outputs, |project| {
        project.fleet.units = args.units.as_ref().map_or(project.fleet.units, |units| *units.end());
    })?;
    let (study, count) = args.study(&job)?;
    let spinner = progress::spinner("Planning");
    let show = |trials: &[Trial]| {
        let oil =
            |trial: &Trial| trial.plan().map_or("…".into(), |plan| plan.schedule.oil.figure());
        spinner.set_message(format!(
            "Oil: {}",
            trials.iter().map(oil).collect::<Vec<_>>().join(" | ")
        ));
    };
    let mut options = job.options_for(count);
    // A saved plan would give every method the same head start.
    options.start.clear();
    let trials = study.run(&job.scenario, &options, &job.budget, &show);
    spinner.finish_and_clear();

    let plans: Vec<DayPlan> = trials.iter().filter_map(Trial::plan).cloned().collect();
    let Some(kept) = best(&plans) else {
        let last_failure = trials.iter().rev().find_map(failure);
        return Err(last_failure.unwrap_or_else(|| CliError::bad_input(STOPPED)));
    };
    let subject = Subject::Comparison(&plans);
    let mut json = export::json::subject(subject);
    json["failed"] = trials.iter().filter_map(report_failure).collect();
    let table =
        if matches!(study, Study::Methods(_)) { method_table(&plans) } else { gain_table(&plans) };
    let mut lines = vec![Subject::Plan(kept).title_of(kept), String::new()];
    lines.extend(table.lines());
    lines.push(format!("\n{}", text::travel(kept)));
    plans.last().and_then(|plan| plan.scenario.units_off()).iter().for_each(console::warn);
    args.outputs.deliver(&Report { lines, json, subject, kept }, &job.project, &args.inputs.file)
}

/// The first of those with the most oil in the least time.
fn best(plans: &[DayPlan]) -> Option<&DayPlan> {
    plans.iter().reduce(|best, plan| {
        if plan.schedule.score().beats(best.schedule.score()) { plan } else { best }
    })
}

fn failure(trial: &Trial) -> Option<CliError> {
    match &trial.result {
        Some(Ok(_)) => None,
        Some(Err(cause)) => Some(CliError::unsolved(cause, &trial.scenario)),
        None => Some(CliError::bad_input(STOPPED)),
    }
}

/// Warns of a trial with no plan, and gives its entry for the JSON.
fn report_failure(trial: &Trial) -> Option<Value> {
    let (cause, fleet) = (failure(trial)?.to_string(), &trial.scenario.fleet);
    let (units, method) = (fleet.units, trial.method.key());
    console::warn(format!(
        "No plan for --units {units} --shift {} --method {method}. {cause}",
        fleet.shift.0
    ));
    Some(json!({ "units": units, "shift_min": fleet.shift, "method": method, "error": cause }))
}

/// What each added unit, or each longer shift, brings.
fn gain_table(plans: &[DayPlan]) -> Table {
    let symbol = plans[0].scenario.field.oil_unit.symbol();
    let mut table = Table::new(&format!(
        "Units|Shift|Oil ({symbol})|Extra|Wells|Hours|km|{symbol} per unit-hour|<Verdict"
    ));
    let mut before = None;
    for plan in plans {
        let (schedule, fleet) = (&plan.schedule, &plan.scenario.fleet);
        let hours = schedule.total().hours();
        let extra = before
            .replace(schedule.oil)
            .map(|before| format!("+{}", (schedule.oil - before).figure()));
        table.add([
            fleet.units.to_string(),
            shifts(fleet),
            schedule.oil.figure(),
            extra.unwrap_or_default(),
            schedule.stop_count().to_string(),
            locale::number(hours, 1),
            locale::number(schedule.length().km(), 1),
            if hours > 0.0 {
                locale::number(schedule.oil.amount() / hours, 2)
            } else {
                String::new()
            },
            plan.verdict().to_string(),
        ]);
    }
    table
}

/// One time if all units have it, and else each.
fn shifts(fleet: &Fleet) -> String {
    let mut each: Vec<String> = fleet.each().map(|unit| unit.shift.to_string()).collect();
    if each.iter().all(|shift| *shift == each[0]) {
        each.truncate(1);
    }
    each.join(", ")
}

/// The columns of the paper's tables.
fn method_table(plans: &[DayPlan]) -> Table {
    let symbol = plans[0].scenario.field.oil_unit.symbol();
    let mut table = Table::new(&format!(
        "<Method|Oil ({symbol})|Bound|Relaxation|Nodes|Minutes|Seconds|<Verdict"
    ));
    for plan in plans {
        let model = plan.maker.model;
        table.add([
            plan.maker.method.key().into(),
            plan.schedule.oil.figure(),
            plan.oil_bound().figure(),
            model
                .and_then(|model| model.relaxation)
                .map_or_else(String::new, |oil| locale::number(oil, 2)),
            model.map_or_else(String::new, |model| model.nodes.to_string()),
            locale::number(plan.schedule.total().0, 1),
            locale::number(plan.maker.seconds, 2),
            plan.verdict().to_string(),
        ]);
    }
    table
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::project::tests::planned;

    #[test]
    fn of_two_plans_with_as_much_oil_the_quicker_is_kept() {
        let (_, plan) = planned();
        let plans =
            [&[vec![1], vec![2]][..], &[vec![1, 2]]].map(|tours| plan.edited(tours).unwrap());
        assert_eq!(best(&plans).unwrap().schedule, plans[1].schedule);
    }
}
