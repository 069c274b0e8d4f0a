//! The flags that every planning command takes. One that is not given leaves a project's own value.

use std::path::{Path, PathBuf};

use clap::builder::RangedU64ValueParser;
use clap::{Args, ValueHint};
use jiff::civil::{Date, Time};

use super::console;
use super::error::CliError;
use super::fleet::{FleetArgs, warn_if_overruled};
use super::reading::ReadingArgs;
use super::roads::RoadArgs;
use crate::day::{DayPlan, Method, Settings};
use crate::field::{Fleet, KmPerHour, Minutes};
use crate::project::Project;
use crate::solve::Options;
use crate::support::Budget;

const MOST_THREADS: u64 = 256;

#[derive(Debug, Args)]
pub struct InputArgs {
    /// A wells file, a saved project, or a Chao, Dang or OPLib instance
    #[arg(value_hint = ValueHint::FilePath)]
    pub file: PathBuf,
    /// Minutes of driving, pumping and the way back, for each unit [default: 480]
    #[arg(long, value_name = "MIN", allow_negative_numbers = true, value_parser = parse_shift)]
    shift: Option<Minutes>,
    /// Average speed in km/h [default: 30]
    #[arg(long, value_name = "KMH", allow_negative_numbers = true, value_parser = parse_speed)]
    speed: Option<KmPerHour>,
    /// The day to plan, or the first of several [default: today]
    #[arg(long, visible_alias = "from", value_name = "YYYY-MM-DD", value_parser = parse_date)]
    date: Option<Date>,
    /// When the units leave the depot [default: 07:00]
    #[arg(long, value_name = "HH:MM", value_parser = parse_time)]
    start: Option<Time>,
    #[command(flatten)]
    fleet: FleetArgs,
    #[command(flatten)]
    solver: SolverArgs,
    #[command(flatten)]
    reading: ReadingArgs,
    #[command(flatten)]
    roads: RoadArgs,
}

/// Apart from the rest, since `compare` takes a range instead.
#[derive(Debug, Args)]
pub struct UnitsArg {
    /// Units available; some may stay home [default: 1, or all of --fleet]
    #[arg(long, value_name = "K", allow_negative_numbers = true, value_parser = parse_units)]
    units: Option<usize>,
}

impl UnitsArg {
    pub fn apply(&self, fleet: &mut Fleet) {
        fleet.units = self.units.unwrap_or(fleet.units);
    }
}

#[derive(Debug, Args)]
#[command(next_help_heading = "Finding the plan")]
struct SolverArgs {
    /// How the plan is found [default: auto]
    #[arg(long, value_name = "NAME")]
    method: Option<Method>,
    /// Seconds of wall clock for a plan; it returns sooner once proven [default: 10]
    #[arg(long, value_name = "S", allow_negative_numbers = true, value_parser = parse_time_limit)]
    time_limit: Option<f64>,
    /// Find the most oil, and skip the search for the least time
    #[arg(long)]
    oil_only: bool,
    /// Give a formulation no starting plan, as the paper ran them
    #[arg(long)]
    cold: bool,
    /// Threads to plan with [default: all cores]
    #[arg(long, value_name = "N", value_parser = RangedU64ValueParser::<usize>::new().range(1..=MOST_THREADS))]
    threads: Option<usize>,
    /// Seed of the search's random choices
    #[arg(long, value_name = "N", default_value_t = Options::default().seed)]
    seed: u64,
    /// End the search after so many steps: the same seed and threads then give the same plan
    #[arg(long, value_name = "N")]
    iterations: Option<u64>,
}

impl InputArgs {
    /// The file as a project with the flags applied, and a project's saved plan unless it is stale.
    pub fn read(&self) -> Result<(Project, Option<DayPlan>), CliError> {
        if let Some(threads) = self.solver.threads {
            // This fails only if the pool exists already, and then it serves as it is.
            rayon::ThreadPoolBuilder::new().num_threads(threads).build_global().ok();
        }
        let (mut project, plan) = self.reading.open(&self.file)?;
        if self.speed.is_some() && project.field.benchmark.is_some() {
            console::idle("--speed", "an instance brings its own travel times");
        }
        let Project { field, fleet, date, settings, .. } = &mut project;
        *date = self.date.unwrap_or(*date);
        fleet.shift = self.shift.unwrap_or(fleet.shift);
        fleet.speed = self.speed.unwrap_or(fleet.speed);
        fleet.start = self.start.unwrap_or(fleet.start);
        self.fleet.apply(fleet, field)?;
        warn_if_overruled(fleet, "--shift", self.shift.is_some(), |row| row.shift.is_some());
        warn_if_overruled(fleet, "--start", self.start.is_some(), |row| row.start.is_some());
        *settings = Settings {
            method: self.solver.method.unwrap_or(settings.method),
            time_limit_s: self.solver.time_limit.unwrap_or(settings.time_limit_s),
            oil_only: self.solver.oil_only || settings.oil_only,
            cold: self.solver.cold || settings.cold,
        };
        Ok((project, plan))
    }

    /// The files that are read beside [`Self::file`].
    pub fn other_files(&self) -> impl Iterator<Item = &Path> {
        self.reading.joined_file().into_iter().chain(self.roads.file()).chain(self.fleet.file())
    }

    pub fn roads(&self) -> &RoadArgs {
        &self.roads
    }

    /// Reads the roads, which can take long, into `project`.
    pub fn add_roads(&self, project: &mut Project, budget: &Budget) -> Result<(), CliError> {
        self.roads().apply(project, budget)
    }

    pub fn options(&self, settings: &Settings) -> Options {
        let options = settings.options();
        Options {
            threads: self.solver.threads.unwrap_or(options.threads),
            seed: self.solver.seed,
            iterations: self.solver.iterations,
            worker_program: std::env::current_exe().ok(),
            ..options
        }
    }
}

pub fn parse_number(text: &str) -> Result<f64, String> {
    text.parse().map_err(|_| "Give a number, with a point for decimals.".into())
}

pub fn checked(fleet: Fleet) -> Result<Fleet, String> {
    fleet.validate().map(|()| fleet).map_err(|cause| cause.to_string())
}

pub fn parse_units(text: &str) -> Result<usize, String> {
    let units = text.parse().map_err(|_| "Give a whole number of units, 1 or more.")?;
    Ok(checked(Fleet { units, ..Fleet::default() })?.units)
}

pub fn parse_shift(text: &str) -> Result<Minutes, String> {
    Ok(checked(Fleet { shift: Minutes(parse_number(text)?), ..Fleet::default() })?.shift)
}

fn parse_speed(text: &str) -> Result<KmPerHour, String> {
    Ok(checked(Fleet { speed: KmPerHour(parse_number(text)?), ..Fleet::default() })?.speed)
}

fn parse_time_limit(text: &str) -> Result<f64, String> {
    Some(parse_number(text)?)
        .filter(|&seconds| Settings::is_time_limit(seconds))
        .ok_or(format!("Give a time limit of 0 to {} seconds.", Settings::LONGEST_TIME_LIMIT_S))
}

fn parse_time(text: &str) -> Result<Time, &'static str> {
    Time::strptime("%H:%M", text).map_err(|_| "Give a time on the 24-hour clock, such as 06:30.")
}

pub fn parse_date(text: &str) -> Result<Date, &'static str> {
    const YEARS: std::ops::RangeInclusive<i16> = 1900..=9000;
    let date = text.parse().ok().filter(|date: &Date| YEARS.contains(&date.year()));
    date.ok_or("Give a date as year-month-day, such as 2026-03-02.")
}
