//! The flags for what the planner fixes on one date, and planning with them.

use clap::Args;

use super::error::CliError;
use super::inputs::parse_number;
use super::job::Job;
use super::progress;
use crate::day::{DayPlan, Scenario};
use crate::export::text;
use crate::field::Oil;
use crate::planner::{plan_day, plan_rest, plan_safer};
use crate::problem::Tour;
use crate::solve::Options;
use crate::support::text::folded;

#[derive(Debug, Args)]
#[command(next_help_heading = "Choices for the day")]
pub struct ChoiceArgs {
    /// A well that this unit must pump; UNIT is a name or a number. May be repeated
    #[arg(long, value_name = "WELL=UNIT", value_parser = parse_pair)]
    pin: Vec<(String, String)>,
    /// Keep this unit's tour of the project's saved plan; may be repeated
    #[arg(long, value_name = "UNIT")]
    lock: Vec<String>,
    /// A well that must be visited on this date only; may be repeated
    #[arg(long, value_name = "WELL")]
    urgent: Vec<String>,
    /// Forget the pins, locks, urgent wells and reserves that a project holds for the date
    #[arg(long)]
    free: bool,
    /// Plan more safely, so that each unit is home in time with this chance
    #[arg(long, value_name = "PERCENT", allow_negative_numbers = true, value_parser = parse_chance)]
    chance: Option<f64>,
}

pub struct Planned {
    pub plan: DayPlan,
    /// What `--chance` has cost.
    pub oil_lost: Option<Oil>,
}

impl ChoiceArgs {
    /// `scenario` with these choices. `saved` are the tours that a lock keeps.
    pub fn applied_to(&self, scenario: &Scenario, saved: &[Tour]) -> Result<Scenario, CliError> {
        let mut overrides = (*scenario.overrides).clone();
        if self.free {
            overrides =
                crate::day::Overrides { progress: overrides.progress, ..Default::default() };
        }
        for unit in &self.lock {
            let index = unit_named("--lock", unit, scenario)?;
            let tour = saved.get(index).ok_or_else(|| {
                CliError::bad_input(format!(
                    "--lock {unit}: there is no saved tour to keep. Give a project with a plan for this date."
                ))
            })?;
            overrides
                .locked
                .insert(index, tour.iter().map(|&at| scenario.place(at).0.into()).collect());
        }
        for (well, unit) in &self.pin {
            let (well, unit) =
                (well_named("--pin", well, scenario)?, unit_named("--pin", unit, scenario)?);
            overrides.pinned.insert(well, unit);
        }
        for well in &self.urgent {
            overrides.urgent.insert(well_named("--urgent", well, scenario)?);
        }
        if self.chance.is_some() {
            overrides.reserves.clear();
        }
        Ok(scenario.overridden(|old| *old = overrides))
    }

    /// Plans `scenario`, or the rest of it if it has begun.
    pub fn plan(&self, scenario: &Scenario, job: &Job) -> Result<Planned, CliError> {
        let spinner = progress::spinner("Planning");
        let show = |plan: DayPlan| {
            spinner.set_message(format!("{} · {}", text::fleet_totals(&plan), plan.verdict()));
        };
        let mut options = job.options_for(1);
        if self.chance.is_some() {
            options = Options { time_limit: options.time_limit / 2, ..options };
        }
        let planner = if scenario.overrides.progress.is_some() { plan_rest } else { plan_day };
        let mut failed = scenario;
        let reserved = scenario.overridden(|it| it.reserves = vec![Default::default()]);
        let result = planner(scenario, &options, &job.budget, &show).and_then(|plan| {
            let Some(chance) = self.chance else { return Ok(Planned { plan, oil_lost: None }) };
            failed = &reserved;
            let safer =
                plan_safer(&plan, chance, &job.options_for(1), &job.budget, &|it| show(it.plan))?;
            Ok(Planned { plan: safer.plan, oil_lost: Some(safer.oil_lost) })
        });
        spinner.finish_and_clear();
        result.map_err(|cause| CliError::unsolved(&cause, failed))
    }
}

/// Counted from 0.
pub fn unit_named(flag: &str, text: &str, scenario: &Scenario) -> Result<usize, CliError> {
    scenario.fleet.find(text).ok_or_else(|| {
        let names: Vec<String> = scenario.fleet.each().map(|unit| unit.name()).collect();
        CliError::bad_input(format!(
            "{flag}: there is no unit {text}. Give a number from 1 to {}, or one of: {}.",
            names.len(),
            names.join(", ")
        ))
    })
}

/// As the field writes it.
pub fn well_named(flag: &str, text: &str, scenario: &Scenario) -> Result<String, CliError> {
    let names = scenario.field.wells.iter().map(|well| well.id.as_str());
    one_of(names, text).ok_or_else(|| {
        CliError::bad_input(format!("{flag}: the field has no well {text}. Check its name."))
    })
}

/// The very name, or else the only one that differs from it just in letter case and accents.
pub fn one_of<'a>(names: impl Iterator<Item = &'a str>, text: &str) -> Option<String> {
    let mut alike: Vec<&str> = names.filter(|name| folded(name) == folded(text)).collect();
    alike.dedup();
    match alike[..] {
        [only] => Some(only.into()),
        _ => alike.contains(&text).then(|| text.into()),
    }
}

pub fn parse_pair(text: &str) -> Result<(String, String), &'static str> {
    let (left, right) = text.rsplit_once('=').ok_or("Give two values with = between them.")?;
    Ok((left.trim().into(), right.trim().into()))
}

fn parse_chance(text: &str) -> Result<f64, String> {
    let percent = parse_number(text.trim_end_matches('%'))?;
    let is_allowed = (50.0..=99.9).contains(&percent);
    is_allowed.then_some(percent / 100.0).ok_or("Give a chance of 50 to 99.9 percent.".into())
}
