//! `morplan show`, `done` and `history`: the log of a project's days.

use std::path::{Path, PathBuf};
use std::sync::Arc;

use clap::{Args, ValueHint};
use jiff::civil::Date;

use super::error::CliError;
use super::inputs::parse_date;
use super::outputs::{ExportArgs, Report, check_paths};
use super::{console, solve};
use crate::day::DayPlan;
use crate::export::{self, Format, Subject, json, text};
use crate::field::Oil;
use crate::import::results::{self, Outcome};
use crate::project::{self, Entry, Project, Record, Stage, Totals};
use crate::support::{Budget, atomic_file};
use crate::travel::Travel;

#[derive(Debug, Args)]
pub struct DayArgs {
    /// A saved project
    #[arg(value_hint = ValueHint::FilePath)]
    project: PathBuf,
    /// The day [default: the project's current day]
    #[arg(long, value_name = "YYYY-MM-DD", value_parser = parse_date)]
    date: Option<Date>,
}

#[derive(Debug, Args)]
pub struct ShowArgs {
    #[command(flatten)]
    day: DayArgs,
    #[command(flatten)]
    exports: ExportArgs,
}

#[derive(Debug, Args)]
pub struct DoneArgs {
    #[command(flatten)]
    day: DayArgs,
    /// A table with well and some of pumped, real_oil_m3 and real_min [default: all as planned]
    #[arg(long, value_name = "FILE", value_hint = ValueHint::FilePath, group = "what")]
    results: Option<PathBuf>,
    /// Take the record back: the day is sent again, and its wells count as not pumped
    #[arg(long, group = "what")]
    reopen: bool,
    /// Take the day out of the log, with its plan
    #[arg(long, group = "what")]
    remove: bool,
    /// Of a day that was recorded more than once, the recording that is true
    #[arg(long, value_name = "N|all", group = "what", value_parser = parse_kept)]
    keep: Option<Kept>,
}

/// Counted from 0; `None` for all.
#[derive(Clone, Copy, Debug)]
struct Kept(Option<usize>);

fn parse_kept(text: &str) -> Result<Kept, &'static str> {
    match text.parse::<usize>() {
        Ok(number @ 1..) => Ok(Kept(Some(number - 1))),
        _ if text == "all" => Ok(Kept(None)),
        _ => Err("Give the recording's number, from 1, or all."),
    }
}

#[derive(Debug, Args)]
pub struct HistoryArgs {
    /// A saved project
    #[arg(value_hint = ValueHint::FilePath)]
    project: PathBuf,
    /// Write the CSV to a file instead of printing it
    #[arg(long, value_name = "PATH", value_hint = ValueHint::FilePath)]
    out: Option<PathBuf>,
    /// With ; and decimal commas, as a Brazilian Excel opens it
    #[arg(long)]
    semicolon: bool,
}

pub fn show(args: &ShowArgs) -> Result<(), CliError> {
    args.exports.vet(None, [args.day.project.as_path()])?;
    let (project, current) = open(&args.day.project)?;
    warn_of_disputes(&project);
    let date = args.day.date.unwrap_or(project.date);
    let earlier = current.as_ref().map(|plan| &plan.scenario.travel);
    let plan = saved_day(&project, date, earlier, &Budget::unlimited())?;
    args.exports.vet_field(&plan.scenario.field)?;
    let entry = entry(&project, date)?;
    let changes = project::Inputs::from(&plan.scenario).changes_to(&project.inputs_on(date));
    if entry.stage == Stage::Planned && !changes.is_empty() {
        console::warn(format!("This plan is stale. {} Plan the day again.", changes.join(" ")));
    }
    let subject = Subject::Plan(&plan);
    let (mut lines, mut json) = (solve::lines(&plan), json::subject(subject));
    json["stage"] = serde_json::json!(entry.stage);
    lines.push(format!("{}.", entry.stage.label()));
    if entry.is_done() {
        json["records"] = serde_json::json!(entry.records);
        lines.push(summary(&project, &entry.records));
    }
    console::last_failure(args.exports.deliver(&Report { lines, json, subject, kept: &plan }))
}

pub fn done(args: &DoneArgs) -> Result<(), CliError> {
    let path = args.day.project.as_path();
    let (mut project, _) = open(path)?;
    check_paths([path], args.results.as_deref())?;
    let date = args.day.date.unwrap_or(project.date);
    let entry = entry(&project, date)?.clone();
    let news = match args.keep {
        _ if args.remove => {
            project.remove_day(date);
            format!("{date} is out of the log.")
        }
        _ if args.reopen && !entry.is_done() => {
            return Err(CliError::bad_input(format!(
                "{date} is not done, so there is nothing to reopen."
            )));
        }
        _ if args.reopen => {
            project.reopen(date);
            format!("{date} is open again.")
        }
        Some(Kept(which)) => {
            let count = entry.recordings().count();
            if count < 2 || which.is_some_and(|which| which >= count) {
                return Err(CliError::bad_input(format!(
                    "--keep: the recordings of {date} number {count}."
                )));
            }
            project.settle(date, which);
            format!("{date} now has one record.")
        }
        None if entry.is_done() && args.day.date.is_none() && args.results.is_none() => {
            project.move_past(date);
            format!(
                "{date} was done already, and keeps its record.\nThe current day is {}.",
                project.date
            )
        }
        None => record(&mut project, date, &entry, args.results.as_deref())?,
    };
    warn_of_disputes(&project);
    project::save(path, &project).map_err(CliError::bad_input)?;
    warn_of_stale_week(&project);
    console::print(&format!("{news}\n"))
}

fn record(
    project: &mut Project,
    date: Date,
    entry: &Entry,
    file: Option<&Path>,
) -> Result<String, CliError> {
    let is_reopened = !entry.is_done() && file.is_none();
    let mut records = entry.as_planned_with(if is_reopened { &entry.records } else { &[] });
    for outcome in file.map(|path| results(path, project, date)).transpose()?.unwrap_or_default() {
        outcome.enter(&mut records, entry);
        if !records.iter().any(|record| record.well == entry.name_given(&outcome.well))
            && outcome.pumped.is_none()
        {
            console::warn(format!(
                "{} is not in the plan and has no results, so it is not recorded.",
                outcome.well
            ));
        }
    }
    for record in records.iter().filter(|record| record.is_far_above_plan()) {
        let [real, planned] =
            [record.real, record.planned].map(|oil| Oil::figure(oil.unwrap_or_default()));
        console::warn(format!(
            "{} gave {real}, far above the {planned} planned. Check it.",
            record.well
        ));
    }
    project.other_levels(date, &records).iter().for_each(console::warn);
    for index in project.skipped_since(date, &records) {
        console::warn(format!(
            "{} is marked skip, and counts as pumped as planned. If it was not, say so in --results.",
            records[index].well
        ));
    }
    warn_of_lost_results(&entry.records, &records);
    let summary = summary(project, &records);
    project.record(date, records);
    project.move_past(date);
    let verb = if entry.is_done() { "recorded anew" } else { "recorded" };
    Ok(format!("{date} is {verb}. {summary}\nThe current day is {}.", project.date))
}

fn warn_of_lost_results(earlier: &[Record], now: &[Record]) {
    let has_results = |it: &&Record| !it.pumped || it.real.is_some() || it.real_min.is_some();
    let is_lost = |old: &&Record| now.iter().filter(has_results).all(|new| new.well != old.well);
    let lost: Vec<&str> =
        earlier.iter().filter(has_results).filter(is_lost).map(|it| &*it.well).collect();
    if !lost.is_empty() {
        console::warn(format!("The earlier results of {} are dropped.", project::named(&lost)));
    }
}

fn summary(project: &Project, records: &[Record]) -> String {
    let (totals, unit) = (Totals::of(records), project.field.oil_unit);
    format!(
        "Pumped: {} of {} planned. Wells pumped: {}, of which not measured: {}. Not pumped: {}.",
        totals.pumped.display(unit),
        totals.planned.display(unit),
        totals.stops,
        totals.unmeasured,
        totals.missed
    )
}

pub fn history(args: &HistoryArgs) -> Result<(), CliError> {
    check_paths(args.out.as_deref(), [args.project.as_path()])?;
    let (project, _) = open(&args.project)?;
    warn_of_disputes(&project);
    let format = if args.semicolon { Format::CsvSemicolon } else { Format::Csv };
    match &args.out {
        Some(path) if Format::from_path(path) != Some(Format::Csv) => {
            Err(CliError::bad_input(format!(
                "{}: history writes only CSV. Give --out a name that ends in .csv.",
                path.display()
            )))
        }
        Some(path) => export::write_history(path, format, &project).map_err(CliError::bad_input),
        None => {
            let csv = export::history::render(format, &project).map_err(CliError::bad_input)?;
            console::print(&String::from_utf8_lossy(&csv))
        }
    }
}

/// With the current day's plan.
pub fn open(path: &Path) -> Result<(Project, Option<DayPlan>), CliError> {
    project::open(path, &Budget::unlimited()).map_err(CliError::bad_input)
}

/// Before another project is saved at `path`: copies the one there aside, if it has days done.
pub fn keep_records_of(path: &Path) -> Result<(), CliError> {
    let has_records = |(old, _): (Project, _)| old.log.done(..).next().is_some();
    if !(path.is_file() && open(path).is_ok_and(has_records)) {
        return Ok(());
    }
    let mut names = (1..).map(|count| path.with_extension(format!("old-{count}.morplan")));
    let aside = names.find(|name| !name.exists()).unwrap_or_default();
    let bytes = std::fs::read(path).map_err(CliError::bad_input)?;
    atomic_file::replace(&aside, &bytes).map_err(CliError::bad_input)?;
    console::warn(format!(
        "{} held another project, with days done. That one is now {}. To go on with a project, give it as FILE.",
        path.display(),
        aside.display()
    ));
    Ok(())
}

pub fn warn_of_disputes(project: &Project) {
    for date in project.log.disputed() {
        let recordings = project.log.get(date).into_iter().flat_map(Entry::recordings);
        let listed = recordings.zip(1..).map(|(records, number)| {
            let wells: Vec<&str> = records.iter().map(|record| &*record.well).collect();
            format!("\n  {number}: {}", text::printable(&project::named(&wells)))
        });
        console::warn(format!(
            "{date} was recorded twice or more, and each recording counts. Which is true? Say so with `morplan done PROJECT --date {date} --keep N`, or --keep all.{}",
            listed.collect::<String>()
        ));
    }
}

pub fn warn_of_stale_week(project: &Project) {
    if let Some((day, changes)) = project.week_changes() {
        console::warn(format!(
            "The days planned ahead no longer hold from {day}. {} `morplan days` plans them again.",
            changes.join(" ")
        ));
    }
}

fn entry(project: &Project, date: Date) -> Result<&Entry, CliError> {
    project.log.get(date).ok_or_else(|| {
        let nearest = [project.log.days(..date).next_back(), project.log.days(date..).next()];
        let nearest: Vec<String> = nearest.iter().flatten().map(|(day, _)| day.to_string()).collect();
        let others = match nearest.is_empty() {
            true => String::new(),
            false => format!(", or give --date a day that has one, such as {}", nearest.join(" or ")),
        };
        CliError::bad_input(format!(
            "The project has no plan for {date}. Plan it with `morplan solve PROJECT --date {date} --save PROJECT`{others}."
        ))
    })
}

/// The day's plan as it was saved.
pub fn saved_day(
    project: &Project,
    date: Date,
    earlier: Option<&Arc<Travel>>,
    budget: &Budget,
) -> Result<DayPlan, CliError> {
    let plan = entry(project, date)?.plan.as_ref().ok_or_else(|| {
        CliError::bad_input(format!(
            "{date} was recorded by a version that kept no tours. `morplan history` lists its stops."
        ))
    })?;
    plan.restore(earlier, budget).map_err(|cause| {
        CliError::bad_input(format!("The plan for {date} cannot be shown. {cause}"))
    })
}

/// Reads a table of the day's results. Its warnings go to standard error.
pub fn results(path: &Path, project: &Project, date: Date) -> Result<Vec<Outcome>, CliError> {
    let read = results::read(path, &project.expected_results(date)).map_err(CliError::bad_input)?;
    read.warnings
        .iter()
        .for_each(|warning| console::warn(format!("{}: {warning}", path.display())));
    Ok(read.outcomes)
}
