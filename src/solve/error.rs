//! Why there is no plan.

use std::fmt;

use tr::tr;

use super::Method;
use crate::field::Minutes;
use crate::plan::{Node, Scenario, SkipReason};
use crate::support::locale;

#[derive(Clone, Debug, PartialEq, thiserror::Error)]
pub enum SolveError {
    OneUnitMethod { method: Method, units: usize },
    ModelTooLarge { method: Method, variables: usize, constraints: usize },
    MustVisit(Misfit),
}

/// The must-visit wells were not all placed.
#[derive(Clone, Debug, PartialEq)]
pub struct Misfit {
    /// Proven impossible, as against none found in time.
    pub proven: bool,
    /// The wells that no tour can reach even alone, if there are any; else all that are required.
    pub wells: Vec<Node>,
    /// Which of the two `wells` holds: `NoRoad`, `TooFar`, or `NotChosen` for all together.
    pub reason: SkipReason,
    /// A shift in which this fleet can visit them all.
    pub shift_that_fits: Option<Minutes>,
    /// A fleet that can visit them all in this shift.
    pub units_that_fit: Option<usize>,
}

impl SolveError {
    /// The whole message, with the wells by name and what would help.
    pub fn describe(&self, scenario: &Scenario) -> String {
        let Self::MustVisit(misfit) = self else {
            return self.to_string();
        };
        const MOST_NAMED: usize = 30;
        let named = misfit.wells.iter().take(MOST_NAMED).map(|&well| scenario.place(well).0);
        let mut wells = named.collect::<Vec<_>>().join(", ");
        if misfit.wells.len() > MOST_NAMED {
            wells = tr!("{wells} and {more} more", wells, more = misfit.wells.len() - MOST_NAMED);
        }
        let mut parts = vec![self.to_string()];
        parts.push(match misfit.reason {
            SkipReason::NoRoad => tr!("No road reaches {wells}. Open or add a road.", wells),
            SkipReason::TooFar => tr!("Too far for one shift, even alone: {wells}.", wells),
            _ => tr!("They are {wells}.", wells),
        });
        if let Some(shift) = misfit.shift_that_fits {
            parts.push(tr!(
                "A shift of {minutes} minutes would fit them.",
                minutes = locale::number(shift.0, 0)
            ));
        }
        if let Some(units) = misfit.units_that_fit {
            parts.push(tr!("{units} units would fit them.", units));
        }
        parts.push(if misfit.proven {
            tr!("Or mark fewer wells as must-visit.")
        } else {
            tr!("Or allow more planning time, or mark fewer wells as must-visit.")
        });
        parts.join(" ")
    }
}

impl fmt::Display for SolveError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&match self {
            Self::OneUnitMethod { method, units } => {
                let fitting = Method::ALL.into_iter().filter(|other| other.fits(*units));
                tr!(
                    "The {method} method plans one unit, not {units}. For a fleet, use one of: {methods}.",
                    method = method.key(),
                    units,
                    methods = fitting.map(Method::key).collect::<Vec<_>>().join(", ")
                )
            }
            Self::ModelTooLarge { method, variables, constraints } => tr!(
                "The {method} model of this field is too large to build: {variables} variables and {constraints} constraints. Use the auto method.",
                method = method.key(),
                variables = locale::count(*variables),
                constraints = locale::count(*constraints)
            ),
            Self::MustVisit(Misfit { proven: true, .. }) => tr!("The must-visit wells cannot fit: proven impossible."),
            Self::MustVisit(_) => tr!("No plan with all the must-visit wells was found in time; one may exist."),
        })
    }
}
