//! `morplan solve`: one day's plan.

use std::collections::BTreeMap;

use clap::Args;

use super::choices::{ChoiceArgs, Planned};
use super::console;
use super::error::CliError;
use super::inputs::{InputArgs, UnitsArg};
use super::job::Job;
use super::outputs::{OutputArgs, Report};
use super::table::Table;
use crate::day::{DayPlan, Route, SkipReason, Verdict, due_but_left};
use crate::export::itinerary::{self, Call, Kind};
use crate::export::{Subject, json, message, text};
use crate::field::{Calendar, Oil};
use crate::support::locale;

#[derive(Debug, Args)]
pub struct SolveArgs {
    #[command(flatten)]
    units: UnitsArg,
    #[command(flatten)]
    inputs: InputArgs,
    #[command(flatten)]
    choices: ChoiceArgs,
    #[command(flatten)]
    outputs: OutputArgs,
}

pub fn run(args: &SolveArgs) -> Result<(), CliError> {
    let job =
        Job::prepare(&args.inputs, &args.outputs, |project| args.units.apply(&mut project.fleet))?;
    let scenario = args.choices.applied_to(&job.scenario, &job.options.start)?;
    let planned = args.choices.plan(&scenario, &job)?;
    let (plan, subject) = (&planned.plan, Subject::Plan(&planned.plan));
    warn_of_due_wells(plan, &job.project.calendar);
    let mut report =
        Report { lines: lines(plan), json: json::subject(subject), subject, kept: plan };
    add_cost(&mut report, &planned);
    args.outputs.deliver(&report, &job.project, &args.inputs.file)
}

/// What a safer plan has cost, if one was asked for.
pub fn add_cost(report: &mut Report<'_>, planned: &Planned) {
    if let Some(lost) = planned.oil_lost.map(|lost| lost.max(Oil::ZERO)) {
        let shown = lost.display(planned.plan.scenario.field.oil_unit);
        report.lines.push(format!("The safer plan costs {shown}."));
        report.json["safety_cost"] = serde_json::json!(lost);
    }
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

pub fn lines(plan: &DayPlan) -> Vec<String> {
    let mut lines = vec![Subject::Plan(plan).title_of(plan)];
    for (unit, route) in plan.schedule.routes.iter().enumerate() {
        lines.push(format!("\n{}: {}", text::name_of(plan, unit), text::unit_totals(plan, unit)));
        if route.works() {
            lines.extend(stops(plan, route).lines());
        }
        if route.stops.iter().any(|stop| !stop.done) {
            let chance = format!("  Home in time: {}.", text::percent(plan.chance_in_time(unit)));
            lines.push(
                text::if_late(plan, unit).map_or(chance.clone(), |it| format!("{chance} {it}")),
            );
        }
    }
    lines.push(format!("\nTotal: {}", text::fleet_totals(plan)));
    let bound = plan.oil_bound().display(plan.scenario.field.oil_unit);
    lines.push(match (plan.left_for_later(), plan.verdict()) {
        (Some(left), verdict) => format!("{verdict}. {left}"),
        (_, verdict @ Verdict::Edited) => format!("{verdict}."),
        _ => format!("{}: no plan gives more than {bound}.", plan.verdict_in_words()),
    });
    lines.extend(plan.could_save_in_words());
    lines.extend(text::broken_rules(plan));
    lines.extend(message::changes(plan));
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

fn stops(plan: &DayPlan, route: &Route) -> Table {
    let symbol = plan.scenario.field.oil_unit.symbol();
    let calls = itinerary::calls(plan, route);
    let remark = |call: &Call<'_>| {
        let done = (call.done && call.kind == Kind::Well).then(|| "done".to_owned());
        done.unwrap_or_else(|| text::call_remark(plan, call))
    };
    let waits = calls.iter().any(Call::starts_later);
    let begin = if waits { "Begin|" } else { "" };
    let mut table =
        Table::new(&format!("Stop|<Well|Arrive|{begin}Leave|Begin by|Leg|Oil ({symbol})|<"));
    for call in &calls {
        let [arrival, departure] = call.clock_times(route);
        let order = call.order.filter(|_| call.kind == Kind::Well);
        let mut cells = vec![
            order.map_or_else(String::new, |it| it.to_string()),
            text::call_name(call),
            arrival,
        ];
        cells.extend(
            waits.then(|| itinerary::clock(route, call.start.filter(|_| call.leg.is_some()))),
        );
        cells.extend([
            departure,
            if call.done { String::new() } else { call.latest_clock(route) },
            call.leg.map_or_else(String::new, |leg| leg.to_string()),
            call.oil.map_or_else(String::new, Oil::figure),
            remark(call),
        ]);
        table.add(cells);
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
