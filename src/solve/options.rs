//! How to solve.

use std::num::NonZero;
use std::path::PathBuf;
use std::time::Duration;

use super::SolveError;
use crate::day::{Method, Settings};
use crate::field::{Minutes, Oil};
use crate::problem::{Problem, Tour};

impl Method {
    pub(crate) fn check_fits(self, units: usize) -> Result<(), SolveError> {
        if self.fits(units) {
            Ok(())
        } else {
            Err(SolveError::OneUnitMethod { method: self, units })
        }
    }

    /// The formulations stay as the paper prints them, and never ignore a rule.
    pub(super) fn check_holds(self, problem: &Problem) -> Result<(), SolveError> {
        if matches!(self, Self::Auto | Self::Search) || problem.is_papers() {
            Ok(())
        } else {
            Err(SolveError::PapersMethod { method: self })
        }
    }
}

#[derive(Clone, Debug)]
pub struct Options {
    pub method: Method,
    /// Wall clock for one plan, both phases together.
    pub time_limit: Duration,
    /// Skip phase two.
    pub oil_only: bool,
    /// After so long, end as soon as the oil is proven and less than a minute a unit could be saved.
    pub settle_after: Option<Duration>,
    /// Give a formulation no starting plan.
    pub cold: bool,
    pub threads: usize,
    pub seed: u64,
    /// Ends the search after so many steps on each thread, which makes it repeatable.
    pub iterations: Option<u64>,
    /// An earlier plan to start from. It may no longer fit.
    pub start: Vec<Tour>,
    /// A bound that an earlier run proved on this very problem.
    pub known_bound: Option<Oil>,
    /// With that bound: the most that the same run found could be saved on `start`.
    pub known_saving: Option<Minutes>,
    /// The `morplan` program, to run formulations in a process that can be killed. Without it
    /// they run on a thread, and HiGHS may overrun the time limit.
    pub worker_program: Option<PathBuf>,
}

impl Default for Options {
    fn default() -> Self {
        Self {
            method: Method::Auto,
            time_limit: Duration::from_secs_f64(Settings::default().time_limit_s),
            oil_only: false,
            settle_after: None,
            cold: false,
            threads: std::thread::available_parallelism().map_or(1, NonZero::get),
            seed: 1,
            iterations: None,
            start: Vec::new(),
            known_bound: None,
            known_saving: None,
            worker_program: None,
        }
    }
}

impl Settings {
    /// The solver's options for these settings.
    pub fn options(&self) -> Options {
        Options {
            method: self.method,
            time_limit: Duration::try_from_secs_f64(self.time_limit_s).unwrap_or(Duration::MAX),
            oil_only: self.oil_only,
            cold: self.cold,
            ..Options::default()
        }
    }
}
