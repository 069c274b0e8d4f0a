//! How to solve.

use std::num::NonZero;
use std::path::PathBuf;
use std::time::Duration;

use serde::{Deserialize, Serialize};
use tr::tr;

use super::SolveError;
use crate::field::Oil;
use crate::plan::Tour;

/// The way in which a plan is found.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize, clap::ValueEnum)]
#[serde(rename_all = "kebab-case")]
#[non_exhaustive]
pub enum Method {
    /// Search, and prove what can be proven in the time
    #[default]
    Auto,
    /// Search only
    Search,
    /// The paper's lifted Miller-Tucker-Zemlin formulation, for one unit
    Mtz,
    /// The paper's aggregated Gavish-Graves flow, for one unit
    Gga,
    /// The paper's disaggregated Gavish-Graves flow, for one unit
    Ggd,
    /// The paper's two-index formulation, for fleets
    TwoIndex,
    /// The paper's three-index formulation, for fleets
    ThreeIndex,
}

impl Method {
    pub(crate) const ALL: [Self; 7] = [
        Self::Auto,
        Self::Search,
        Self::Mtz,
        Self::Gga,
        Self::Ggd,
        Self::TwoIndex,
        Self::ThreeIndex,
    ];

    /// As on the command line and in JSON.
    pub(crate) fn key(self) -> &'static str {
        match self {
            Self::Auto => "auto",
            Self::Search => "search",
            Self::Mtz => "mtz",
            Self::Gga => "gga",
            Self::Ggd => "ggd",
            Self::TwoIndex => "two-index",
            Self::ThreeIndex => "three-index",
        }
    }

    pub(crate) fn label(self) -> String {
        match self {
            Self::Auto => tr!("Automatic"),
            Self::Search => tr!("Search only"),
            Self::Mtz => tr!("Paper: MTZ"),
            Self::Gga => tr!("Paper: GGA"),
            Self::Ggd => tr!("Paper: GGD"),
            Self::TwoIndex => tr!("Paper: two-index"),
            Self::ThreeIndex => tr!("Paper: three-index"),
        }
    }

    pub(crate) fn fits(self, units: usize) -> bool {
        units == 1 || !matches!(self, Self::Mtz | Self::Gga | Self::Ggd)
    }

    pub(super) fn check_fits(self, units: usize) -> Result<(), SolveError> {
        if self.fits(units) {
            Ok(())
        } else {
            Err(SolveError::OneUnitMethod { method: self, units })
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
    /// The `morplan` program, to run formulations in a process that can be killed. Without it
    /// they run on a thread, and HiGHS may overrun the time limit.
    pub worker_program: Option<PathBuf>,
}

impl Default for Options {
    fn default() -> Self {
        Self {
            method: Method::Auto,
            time_limit: Duration::from_secs(10),
            oil_only: false,
            cold: false,
            threads: std::thread::available_parallelism().map_or(1, NonZero::get),
            seed: 1,
            iterations: None,
            start: Vec::new(),
            known_bound: None,
            worker_program: None,
        }
    }
}
