//! What would help when the must-visit wells do not fit.

use std::time::Duration;

use crate::day::{Method, SkipReason};
use crate::field::{Minutes, limits};
use crate::problem::{Node, Problem};
use crate::solve::{Misfit, Options, SolveError, solve};
use crate::support::Budget;

/// One attempt to place the wells.
const TRY: Duration = Duration::from_millis(25);
/// All attempts at one remedy. Two of these come after the time limit, and stay under a second.
const ALL_TRIES: Duration = Duration::from_millis(350);
const SHIFT_STEP: Minutes = Minutes(5.0);

/// Where must-visit wells do not fit, adds a shift and a fleet for which a plan with them all was
/// really found. Only a cancel cuts this short: the deadline has often passed by now.
pub fn with_remedies(
    error: SolveError,
    problem: &Problem,
    threads: usize,
    budget: &Budget,
) -> SolveError {
    let misfit = match error {
        SolveError::MustVisit(misfit) if misfit.reason != SkipReason::NoRoad => misfit,
        other => return other,
    };
    let required: Vec<Node> = problem.required_wells().collect();
    let problem = problem.restricted_to(&required);
    let options = Options {
        method: Method::Search,
        time_limit: TRY,
        oil_only: true,
        threads,
        ..Options::default()
    };
    let fits = |units: usize, shift: Minutes, tries: &Budget| {
        !budget.is_cancelled()
            && !tries.is_spent()
            && solve(&problem.with_fleet(units, shift), &options, tries, &|_| {}).is_ok()
    };

    let for_shift = Budget::unlimited().within(ALL_TRIES);
    let steps = |shift: Minutes| (shift.0 / SHIFT_STEP.0) as usize;
    let shift_that_fits = least_that_fits(steps(problem.shift()), steps(limits::SHIFT), |steps| {
        fits(problem.units(), SHIFT_STEP * steps as f64, &for_shift)
    });
    let for_units = Budget::unlimited().within(ALL_TRIES);
    let most_units = required.len().min(limits::UNITS);
    let units_that_fit = least_that_fits(problem.units(), most_units, |units| {
        fits(units, problem.shift(), &for_units)
    });
    SolveError::MustVisit(Misfit {
        shift_that_fits: shift_that_fits.map(|steps| SHIFT_STEP * steps as f64),
        units_that_fit,
        ..misfit
    })
}

/// Doubles from `too_few` up to `most` until `fits` holds, then bisects.
fn least_that_fits(mut too_few: usize, most: usize, fits: impl Fn(usize) -> bool) -> Option<usize> {
    let mut enough = loop {
        let next = (too_few * 2).max(1).min(most);
        if next <= too_few {
            return None;
        } else if fits(next) {
            break next;
        }
        too_few = next;
    };
    while too_few + 1 < enough {
        let middle = too_few.midpoint(enough);
        if fits(middle) {
            enough = middle;
        } else {
            too_few = middle;
        }
    }
    Some(enough)
}
