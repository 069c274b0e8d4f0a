//! Why there is no plan, in the field's own names.

use tr::tr;

use crate::day::{Scenario, SkipReason};
use crate::solve::SolveError;
use crate::support::locale;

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
