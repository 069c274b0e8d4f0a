//! The API for other programs. All of it is promised, so it stays small.

use std::ops::Range;
use std::path::{Path, PathBuf};
use std::time::Duration;

use crate::day::{DayPlan, Method};
use crate::export::{self, Format, Subject, itinerary};
use crate::field::{EmptiedBy, KmPerHour, Metres, Minutes, Oil, OilUnit};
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
    /// What new roads have lost of a project's, for its plans to tell.
    warnings: Vec<String>,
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
        Ok(Self { options: project.settings.options(), project, warnings: Vec::new() })
    }

    /// Drives on a road network, edge list or travel matrix instead of straight lines.
    pub fn roads(mut self, path: impl AsRef<Path>) -> Result<Self, Error> {
        let roads = import::roads::read(path.as_ref(), &self.project.field, &Budget::unlimited());
        self.warnings.extend(self.project.drive_on(roads.map_err(Error::input)?.network));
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

    /// Takes the units from a table with a row for each, as `--fleet` does. All of them work,
    /// unless [`Self::units`] says otherwise afterwards.
    pub fn fleet(mut self, path: impl AsRef<Path>) -> Result<Self, Error> {
        let table =
            import::fleet::read(path.as_ref(), &self.project.field).map_err(Error::input)?;
        self.project.fleet = table.into_fleet(&self.project.fleet);
        Ok(self)
    }

    /// A meal break and the hours within which it begins, written as `60@11:00-13:00`.
    pub fn meal_break(mut self, rule: &str) -> Result<Self, Error> {
        self.project.fleet.meal = Some(rule.parse().map_err(Error::input)?);
        Ok(self)
    }

    /// The oil and water that a unit holds, in the field's oil unit.
    #[must_use]
    pub fn tank(mut self, amount: f64) -> Self {
        // An amount out of range is refused when planning, as an empty tank is.
        self.project.fleet.tank = Some(Oil::new(amount).unwrap_or_default());
        self
    }

    /// How a full tank is emptied.
    #[must_use]
    pub fn emptied_by(mut self, how: EmptiedBy) -> Self {
        self.project.fleet.emptied_by = how;
        self
    }

    /// Among the plans with the most oil, takes the one whose longest day is shortest.
    #[must_use]
    pub fn even(mut self, even: bool) -> Self {
        self.project.fleet.even = even;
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
        let mut day = plan_day(&scenario, &self.options, &budget, &|_| {}).map_err(|error| {
            let kind = match error {
                SolveError::MustVisit(_) => ErrorKind::MustVisit,
                _ => ErrorKind::Input,
            };
            Error { kind, message: error.describe(&scenario) }
        })?;
        day.warnings.extend_from_slice(&self.warnings);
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
            start: stop.start,
            latest_start: stop.latest_start,
            leave: stop.leave,
            oil: stop.oil,
        };
        let unload = |unload: &day::Unload| Unload {
            station: unload.station.map(|station| self.day.scenario.place(station).0.into()),
            after: self.day.scenario.place(unload.after).0.into(),
            start: unload.start,
        };
        let route = |(unit, route): (usize, &day::Route)| Route {
            name: self.day.scenario.unit_name(unit),
            meal_break: route.rest().map(|rest| rest.begin..rest.end),
            unloads: route.unloads.iter().map(unload).collect(),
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
    /// The unit's own name, or `Unit 2`.
    pub name: String,
    /// From the start of the unit's shift.
    pub meal_break: Option<Range<Minutes>>,
    /// Each time that its tank is emptied.
    pub unloads: Vec<Unload>,
    /// From its start to its return, without the break.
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
    /// When pumping begins, after any wait or break.
    pub start: Minutes,
    /// Begin later, and the unit cannot pump it and still drive straight home within the rules.
    pub latest_start: Minutes,
    /// From the start of the shift.
    pub leave: Minutes,
    /// What is pumped.
    pub oil: Oil,
}

/// A tank is emptied.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Unload {
    /// The station's name, or `None` for the tanker.
    pub station: Option<String>,
    /// The well before the station, or the one at which the tank fills.
    pub after: String,
    /// From the start of the shift.
    pub start: Minutes,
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
