//! `morplan replan`: the rest of a day that has not gone as planned.

use std::path::PathBuf;

use clap::{Args, ValueHint};

use super::choices::{ChoiceArgs, one_of, parse_pair, unit_named, well_named};
use super::error::CliError;
use super::inputs::{InputArgs, UnitsArg};
use super::job::Job;
use super::outputs::{OutputArgs, Report, check_paths};
use super::{console, log, solve};
use crate::day::{self, DayPlan, News, Outcome, Scenario};
use crate::export::{Subject, json, message};
use crate::field::Clock;
use crate::import::wells::typed_minutes;
use crate::project::{self, Stage};

#[derive(Debug, Args)]
pub struct ReplanArgs {
    /// The time now; 01:10 +1 is on the next day
    #[arg(long, value_name = "HH:MM")]
    at: Clock,
    /// A table with well and some of pumped, real_oil_m3 and real_min [default: all as planned]
    #[arg(long, value_name = "FILE", value_hint = ValueHint::FilePath)]
    results: Option<PathBuf>,
    /// A unit that pumps no more today, by name or number; may be repeated, as may the next six
    #[arg(long, value_name = "UNIT")]
    out_of_service: Vec<String>,
    /// A unit that was out of service and works again
    #[arg(long, value_name = "UNIT")]
    in_service: Vec<String>,
    /// A unit that is so many minutes behind its timetable
    #[arg(long, value_name = "UNIT=MIN", value_parser = parse_pair)]
    late: Vec<(String, String)>,
    /// The well, station or depot at which a unit really is
    #[arg(long, value_name = "UNIT=PLACE", value_parser = parse_pair)]
    unit_at: Vec<(String, String)>,
    /// A unit that has had its break, whatever its timetable says
    #[arg(long, value_name = "UNIT")]
    break_taken: Vec<String>,
    /// A unit that has not
    #[arg(long, value_name = "UNIT")]
    break_not_taken: Vec<String>,
    /// A well that is still to be pumped, although its time has come or it had failed
    #[arg(long, value_name = "WELL")]
    not_yet: Vec<String>,
    /// Print only a few lines to send to the crews
    #[arg(long, conflicts_with = "json")]
    message: bool,
    #[command(flatten)]
    units: UnitsArg,
    #[command(flatten)]
    inputs: InputArgs,
    #[command(flatten)]
    choices: ChoiceArgs,
    #[command(flatten)]
    outputs: OutputArgs,
}

pub fn run(args: &ReplanArgs) -> Result<(), CliError> {
    let file = &args.inputs.file;
    if file.is_file() && !project::is_project(file) {
        return Err(CliError::bad_input(format!(
            "{} is not a project. Save the day's plan first, with `morplan solve FILE --save PROJECT`.",
            file.display()
        )));
    }
    check_paths(args.outputs.written(), args.results.as_deref())?;
    let job =
        Job::prepare(&args.inputs, &args.outputs, |project| args.units.apply(&mut project.fleet))?;
    let date = job.project.date;
    if job.project.log.stage(date) == Some(Stage::Done) {
        return Err(CliError::bad_input(format!(
            "{date} is done. `morplan done PROJECT --date {date} --reopen` reopens it."
        )));
    }
    let sent = log::saved_day(&job.project, date, Some(&job.scenario.travel), &job.budget)?;
    warn_of_the_night(args.at, &sent);
    let now = args.choices.applied_to(&job.scenario, &job.options.start)?;
    let rest = args.news(&job)?.scenario(&sent, &now).map_err(CliError::bad_input)?;
    let planned = args.choices.plan(&rest, &job)?;
    let (plan, subject) = (&planned.plan, Subject::Plan(&planned.plan));
    for well in plan.urgent_too_late(&sent) {
        console::warn(format!(
            "{well} counts as pumped by now, so no unit is sent to it. If it was not, add --not-yet."
        ));
    }
    let mut report =
        Report { lines: solve::lines(plan), json: json::subject(subject), subject, kept: plan };
    solve::add_cost(&mut report, &planned);
    if args.message {
        report.lines = vec![message::of_fleet(plan)];
    }
    args.outputs.deliver(&report, &job.project, &args.inputs.file)
}

impl ReplanArgs {
    fn news(&self, job: &Job) -> Result<News, CliError> {
        let (mut news, scenario) = (News::at(self.at), &job.scenario);
        let results =
            self.results.as_deref().map(|path| log::results(path, &job.project, scenario.date));
        for result in results.transpose()?.unwrap_or_default() {
            let outcome = match result.pumped {
                _ if !result.says_anything() => continue,
                Some(false) => Outcome::Failed,
                _ => Outcome::Pumped,
            };
            let report =
                day::Report { outcome, oil: result.real, minutes: result.real_min, unit: None };
            news.wells.insert(result.well, report);
        }
        for well in &self.not_yet {
            let report = day::Report { outcome: Outcome::NotYet, ..Default::default() };
            news.wells.insert(well_named("--not-yet", well, scenario)?, report);
        }
        self.add_units(&mut news, scenario)?;
        Ok(news)
    }

    fn add_units(&self, news: &mut News, scenario: &Scenario) -> Result<(), CliError> {
        type Answer = fn(&mut day::UnitNews) -> &mut Option<bool>;
        let (service, rest): (Answer, Answer) =
            (|it| &mut it.out_of_service, |it| &mut it.break_taken);
        for (flag, units, answer, value) in [
            ("--out-of-service", &self.out_of_service, service, true),
            ("--in-service", &self.in_service, service, false),
            ("--break-taken", &self.break_taken, rest, true),
            ("--break-not-taken", &self.break_not_taken, rest, false),
        ] {
            for unit in units {
                let told = news.units.entry(unit_named(flag, unit, scenario)?).or_default();
                if answer(told).replace(value) == Some(!value) {
                    return Err(CliError::bad_input(format!(
                        "{flag} {unit} contradicts another flag. Give one of them."
                    )));
                }
            }
        }
        for (unit, minutes) in &self.late {
            let late = typed_minutes(minutes).ok_or_else(|| {
                CliError::bad_input(format!("--late {unit}={minutes}: give minutes, as {unit}=30."))
            })?;
            news.units.entry(unit_named("--late", unit, scenario)?).or_default().late = late;
        }
        for (unit, place) in &self.unit_at {
            let known = one_of(scenario.field.places().map(|(name, _)| name), place);
            let told = news.units.entry(unit_named("--unit-at", unit, scenario)?).or_default();
            told.place = Some(known.unwrap_or_else(|| place.clone()));
        }
        Ok(())
    }
}

/// A time after midnight that lacks its `+1` is one before the day begins.
fn warn_of_the_night(at: Clock, sent: &DayPlan) {
    let next = at.next_day();
    if sent
        .schedule
        .routes
        .iter()
        .any(|it| at < it.start.into() && next.since(it.start) < it.home())
    {
        console::warn(format!(
            "--at {at} is before the start. For the night, give --at \"{next}\"."
        ));
    }
}
