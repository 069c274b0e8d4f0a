//! Why a project was not opened.

use std::fmt;
use std::path::PathBuf;

use jiff::civil::Date;
use tr::tr;

use super::file::{MOST_BYTES, VERSION};
use crate::day::ScenarioError;
use crate::field::{FieldError, FleetError};
use crate::travel::TravelError;

#[derive(Debug, thiserror::Error)]
pub struct OpenError {
    pub path: PathBuf,
    pub fault: Fault,
}

#[derive(Debug, thiserror::Error)]
pub enum Fault {
    Unreadable(#[from] std::io::Error),
    TooLarge,
    Empty,
    NotAProject,
    NotUnicode,
    Newer(u64),
    Syntax(#[from] serde_json::Error),
    Field(#[from] FieldError),
    Fleet(#[from] FleetError),
    Routing(#[from] TravelError),
    TimeLimit(f64),
    /// The inputs of the saved plan cannot be planned.
    Scenario(#[from] ScenarioError),
    LostInputs,
    RepeatedDay(Date),
    UnknownWell(String),
    /// A violation, in words: those need the scenario, which is gone by now.
    BrokenPlan(String),
}

impl fmt::Display for OpenError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let file = self.path.display();
        f.write_str(&tr!("{file} cannot be opened. {cause}", file, cause = self.fault))
    }
}

impl fmt::Display for Fault {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&match self {
            Self::Unreadable(cause) => tr!("It could not be read: {cause}. Check its name and folder.", cause),
            Self::TooLarge => {
                tr!("It is larger than a project can be: {most} MB.", most = MOST_BYTES / 1_000_000)
            }
            Self::Empty => tr!("It is empty. Open an earlier copy."),
            Self::NotAProject => tr!("It is not a morplan project. Choose a file that morplan saved."),
            Self::NotUnicode => tr!(
                "Its text is not UTF-8. Save it as UTF-8 in the editor that changed it, or open an earlier copy."
            ),
            Self::Newer(version) => tr!(
                "It was saved by a newer morplan, in version {version} of the format; this one reads up to version {most}. Update morplan.",
                version,
                most = VERSION
            ),
            Self::Syntax(cause) => tr!("It is damaged: {cause}. Open an earlier copy.", cause),
            Self::Field(cause) => cause.to_string(),
            Self::Fleet(cause) => cause.to_string(),
            Self::Routing(cause) => cause.to_string(),
            Self::Scenario(cause) => cause.to_string(),
            Self::TimeLimit(seconds) => {
                tr!("It is damaged: {seconds} seconds is not a time limit. Open an earlier copy.", seconds)
            }
            Self::LostInputs => tr!("It is damaged: parts of its log do not fit together. Open an earlier copy."),
            Self::RepeatedDay(date) => tr!("It is damaged: its log has two entries for {date}. Open an earlier copy.", date),
            Self::UnknownWell(well) => tr!(
                "It is damaged: its plan stops at {well}, which is not among its wells. Open an earlier copy.",
                well
            ),
            Self::BrokenPlan(violation) => tr!(
                "It is damaged: its plan fails the check. {violation} Open an earlier copy.",
                violation
            ),
        })
    }
}
