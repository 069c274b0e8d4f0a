//! The ways to find a plan, and what a formulation says of itself.

use serde::{Deserialize, Serialize};
use tr::tr;

use crate::field::Oil;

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
}

/// What a formulation reports of itself.
#[derive(Clone, Copy, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct ModelStats {
    /// Phase one's linear relaxation, in the field's oil unit. `None` if time ran out first.
    pub relaxation: Option<f64>,
    /// Branch-and-bound nodes, both phases together.
    pub nodes: u64,
    pub variables: usize,
    pub constraints: usize,
}

impl ModelStats {
    /// With the oil that every plan gets, which no model holds.
    pub(super) fn with_free_oil(self, free_oil: Oil) -> Self {
        Self { relaxation: self.relaxation.map(|oil| oil + free_oil.amount()), ..self }
    }
}
