//! The API for other programs. All of it is promised, so it stays small.

use std::path::{Path, PathBuf};
use std::time::Duration;

use crate::day::{DayPlan, Method};
use crate::export::{self, Format, Subject, itinerary};
use crate::field::{KmPerHour, Metres, Minutes, Oil, OilUnit};
use crate::planner::plan_day;
use crate::project::{self, Project};
use crate::solve::{Options, SolveError};
use crate::support::Budget;
use crate::{day, import};

/// A field with its fleet, ready to plan. Defaults are those of `morplan solve`.
#[derive(Clone, Debug)]
pub struct Planner {
    project: Project,
    options: Options,
}

impl Planner {
    /// Reads a saved project, a benchmark instance, or a wells file that needs no choices.
    /// `morplan convert` makes such a file from any other, and prints the warnings about its
    /// wells, which are not given here.
    pub fn open(path: impl AsRef<Path>) -> Result<Self, Error> {
        let path = path.as_ref();
        let project = if project::is_project(path) {
            project::open(path, &Budget::unlimited()).map_err(Error::input)?.0
        } else {
            let (field, fleet) = import::wells::read_plain(path).map_err(Error::input)?;
            Project { fleet, ..Project::new(field) }
        };
        Ok(Self { options: project.settings.options(), project })
    }

    /// Drives on a road network, edge list or travel matrix instead of straight lines.
    pub fn roads(mut self, path: impl AsRef<Path>) -> Result<Self, Error> {
        let roads = import::roads::read(path.as_ref(), &self.project.field, &Budget::unlimited());
        self.project.drive_on(roads.map_err(Error::input)?.network);
        Ok(self)
    }

    /// How many units are available. Some may stay home.
    #[must_use]
    pub fn units(mut self, units: usize) -> Self {
        self.project.fleet.units = units;
        self
    }

    /// Driving, pumping and the way back, for each unit.
    #[must_use]
    pub fn shift(mut self, shift: Minutes) -> Self {
        self.project.fleet.shift = shift;
        self
    }

    /// The units' average speed.
    #[must_use]
    pub fn speed(mut self, speed: KmPerHour) -> Self {
        self.project.fleet.speed = speed;
        self
    }

    /// How the plan is found.
    #[must_use]
    pub fn method(mut self, method: Method) -> Self {
        self.options.method = method;
        self
    }

    /// Wall clock for the plan. [`Self::plan`] returns sooner once oil and time are proven.
    #[must_use]
    pub fn time_limit(mut self, limit: Duration) -> Self {
        self.options.time_limit = limit;
        self
    }

    /// The `morplan` program, to run the paper's formulations in a process that can be killed.
    /// Without it they run on a thread, and may overrun the time limit.
    #[must_use]
    pub fn worker_program(mut self, program: impl Into<PathBuf>) -> Self {
        self.options.worker_program = Some(program.into());
        self
    }

    /// Plans one day, on all cores: most oil first, least time second.
    pub fn plan(&self) -> Result<Plan, Error> {
        let budget = Budget::unlimited();
        let scenario = self.project.scenario(None, &budget).map_err(Error::input)?;
        let day = plan_day(&scenario, &self.options, &budget, &|_| {}).map_err(|error| {
            let kind = match error {
                SolveError::MustVisit(_) => ErrorKind::MustVisit,
                _ => ErrorKind::Input,
            };
            Error { kind, message: error.describe(&scenario) }
        })?;
        Ok(Plan { day })
    }
}

/// A day's plan that has passed the check.
#[derive(Clone, Debug)]
pub struct Plan {
    day: DayPlan,
}

impl Plan {
    /// What the fleet pumps.
    pub fn oil(&self) -> Oil {
        self.day.schedule.oil
    }

    /// The unit of all oil in this plan, which is that of the file.
    pub fn oil_unit(&self) -> OilUnit {
        self.day.scenario.field.oil_unit
    }

    /// No plan has more oil than this. It equals [`Self::oil`] once that is proven.
    pub fn oil_bound(&self) -> Oil {
        self.day.oil_bound()
    }

    /// Whether the oil is proven, and no plan with as much takes less total time.
    pub fn is_time_proven(&self) -> bool {
        self.day.is_time_proven()
    }

    /// The tour of each unit that works.
    pub fn routes(&self) -> Vec<Route> {
        let stop = |stop: &day::Stop| Stop {
            well: self.day.scenario.place(stop.well).0.into(),
            arrive: stop.arrive,
            leave: stop.leave,
            oil: stop.oil,
        };
        let route = |(_, route): (usize, &day::Route)| Route {
            stops: route.stops.iter().map(stop).collect(),
            total: route.total(),
            length: route.length(),
        };
        itinerary::working(&self.day).map(route).collect()
    }

    /// Writes the plan, whole or not at all. The extension picks the format, as for `--out`.
    pub fn export(&self, path: impl AsRef<Path>) -> Result<(), Error> {
        let path = path.as_ref();
        let output = |message| Error { kind: ErrorKind::Output, message };
        let format = Format::from_path(path).ok_or_else(|| {
            output(format!("{} has no extension of an export format.", path.display()))
        })?;
        export::write(path, format, Subject::Plan(&self.day))
            .map_err(|error| output(error.to_string()))
    }
}

/// One unit's day, from the depot and back.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Route {
    /// The wells, in order.
    pub stops: Vec<Stop>,
    /// Driving and pumping.
    pub total: Minutes,
    /// The distance driven.
    pub length: Metres,
}

/// One well on a route.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Stop {
    /// The well's name.
    pub well: String,
    /// From the start of the shift.
    pub arrive: Minutes,
    /// From the start of the shift.
    pub leave: Minutes,
    /// What is pumped.
    pub oil: Oil,
}

/// Why a file was not read or written, or no plan was made. Its text gives the cause and the remedy.
#[derive(Clone, Debug, thiserror::Error)]
#[error("{message}")]
pub struct Error {
    kind: ErrorKind,
    message: String,
}

/// What an [`Error`] is about.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum ErrorKind {
    /// A file or a setting cannot be used.
    Input,
    /// No plan was found that holds all the must-visit wells.
    MustVisit,
    /// A file cannot be written.
    Output,
}

impl Error {
    /// What the error is about.
    pub fn kind(&self) -> ErrorKind {
        self.kind
    }

    fn input(cause: impl std::fmt::Display) -> Self {
        Self { kind: ErrorKind::Input, message: cause.to_string() }
    }
}
