//! `morplan solve`: one day's plan.

use std::collections::BTreeMap;

use clap::Args;
use jiff::civil::Time;

use super::error::CliError;
use super::inputs::{InputArgs, UnitsArg};
use super::job::Job;
use super::outputs::{OutputArgs, Report};
use super::table::Table;
use super::{console, progress};
use crate::day::{DayPlan, Route, SkipReason, due_but_left};
use crate::export::{Subject, itinerary, json, text};
use crate::field::{Calendar, Oil};
use crate::planner::plan_day;
use crate::support::locale;

#[derive(Debug, Args)]
pub struct SolveArgs {
    #[command(flatten)]
    units: UnitsArg,
    #[command(flatten)]
    inputs: InputArgs,
    #[command(flatten)]
    outputs: OutputArgs,
}

pub fn run(args: &SolveArgs) -> Result<(), CliError> {
    let job =
        Job::prepare(&args.inputs, &args.outputs, |project| args.units.apply(&mut project.fleet))?;
    let spinner = progress::spinner("Planning");
    let show = |plan: DayPlan| {
        spinner.set_message(format!("{} · {}", text::fleet_totals(&plan), plan.verdict()));
    };
    let result = plan_day(&job.scenario, &job.options_for(1), &job.budget, &show);
    spinner.finish_and_clear();
    let plan = result.map_err(|cause| CliError::unsolved(&cause, &job.scenario))?;
    warn_of_due_wells(&plan, &job.project.calendar);
    let subject = Subject::Plan(&plan);
    let lines = lines(&plan, job.project.fleet.start);
    let report = Report { lines, json: json::subject(subject), subject, kept: &plan };
    args.outputs.deliver(&report, &job.project)
}

/// One day's plan weighs only oil, so a well with a longest gap may be left to run over it.
fn warn_of_due_wells(plan: &DayPlan, calendar: &Calendar) {
    let due = due_but_left(plan, calendar);
    let names: Vec<&str> = due.iter().map(|&well| plan.scenario.place(well).0).collect();
    if !names.is_empty() {
        console::warn(format!(
            "Due or overdue, but not in this plan: {}. `morplan days` plans for the longest gaps.",
            names.join(", ")
        ));
    }
}

fn lines(plan: &DayPlan, start: Time) -> Vec<String> {
    let mut lines = vec![Subject::Plan(plan).title_of(plan)];
    for (unit, route) in plan.schedule.routes.iter().enumerate() {
        lines.push(format!("\n{}: {}", text::unit_name(unit), text::unit_totals(plan, unit)));
        if !route.stops.is_empty() {
            lines.extend(stops(plan, route, start).lines());
        }
    }
    let bound = plan.oil_bound().display(plan.scenario.field.oil_unit);
    lines.push(format!("\nTotal: {}", text::fleet_totals(plan)));
    lines.push(format!("{}: no plan gives more than {bound}.", plan.verdict()));
    lines.extend(left_out(plan));
    lines.push(text::travel(plan));
    lines.push(format!("Method {}, {:.2} s.", plan.maker.method.key(), plan.maker.seconds));
    lines.extend(plan.maker.model.map(|model| {
        let relaxation =
            model.relaxation.map_or("not reached".into(), |oil| locale::number(oil, 2));
        format!(
            "Model: {} variables, {} constraints, relaxation {relaxation}, {} nodes.",
            locale::count(model.variables),
            locale::count(model.constraints),
            model.nodes
        )
    }));
    lines
}

fn stops(plan: &DayPlan, route: &Route, start: Time) -> Table {
    let symbol = plan.scenario.field.oil_unit.symbol();
    let mut table = Table::new(&format!("Stop|<Well|Arrive|Leave|Leg|Oil ({symbol})"));
    for call in itinerary::calls(plan, route) {
        let [arrival, departure] = call.clock_times(start);
        table.add([
            call.oil.map_or_else(String::new, |_| call.order.to_string()),
            call.name.into(),
            arrival,
            departure,
            call.arrive.map_or_else(String::new, |_| call.leg.to_string()),
            call.oil.map_or_else(String::new, Oil::figure),
        ]);
    }
    table
}

/// How many wells are left for each reason.
fn left_out(plan: &DayPlan) -> Option<String> {
    let mut counts = BTreeMap::new();
    for &(_, reason) in &plan.schedule.skipped {
        *counts.entry(reason).or_insert(0) += 1;
    }
    let part = |(reason, count): (&SkipReason, &usize)| {
        format!("{count} ({})", reason.describe().to_lowercase())
    };
    let parts: Vec<String> = counts.iter().map(part).collect();
    (!parts.is_empty()).then(|| format!("Wells not visited: {}.", parts.join(", ")))
}
