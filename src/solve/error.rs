//! Why there is no plan.

use std::fmt;

use tr::tr;

use super::Method;
use crate::day::SkipReason;
use crate::field::Minutes;
use crate::problem::{Node, Obstacle};
use crate::support::locale;

#[derive(Clone, Debug, PartialEq, thiserror::Error)]
pub enum SolveError {
    OneUnitMethod {
        method: Method,
        units: usize,
    },
    ModelTooLarge {
        method: Method,
        variables: usize,
        constraints: usize,
    },
    /// A formulation was asked to plan under a rule that it does not hold.
    PapersMethod {
        method: Method,
    },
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
    /// Rules without any one of which a plan was found.
    pub in_the_way: Vec<Obstacle>,
    /// A shift in which this fleet can visit them all.
    pub shift_that_fits: Option<Minutes>,
    /// A fleet that can visit them all in this shift.
    pub units_that_fit: Option<usize>,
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
            Self::PapersMethod { method } => tr!(
                "The {method} method plans the paper's day only: like units at one depot, with no opening hours, stations, binding break or other goal. Use the auto method.",
                method = method.key()
            ),
            Self::MustVisit(Misfit { proven: true, .. }) => tr!("The must-visit wells cannot fit: proven impossible."),
            Self::MustVisit(_) => tr!("No plan with all the must-visit wells was found in time; one may exist."),
        })
    }
}
