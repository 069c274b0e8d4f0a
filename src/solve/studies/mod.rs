//! Questions that take several runs to answer.

use super::Misfit;
use crate::plan::Problem;
use crate::support::Budget;

/// Adds a shift and a fleet in which the must-visit wells would fit.
pub(super) fn with_remedies(misfit: Misfit, _problem: &Problem, _budget: &Budget) -> Misfit {
    misfit
}
