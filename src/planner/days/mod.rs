//! Several days ahead, as wells refill.
//!
//! A tour takes as long on any day, whatever the wells hold. So any day can be planned
//! again alone, with each well worth what its pumping adds to the whole horizon.

mod claim;
mod error;
mod horizon;
mod lagrangian;
mod look_ahead;
mod planner;
mod report;
mod rota;
mod tank;
#[cfg(test)]
mod tests;

pub use error::DaysError;
pub use report::review;

use std::collections::BTreeMap;

use jiff::civil::Date;

use self::horizon::Horizon;
use self::planner::Planner;
use crate::day::{DaysPlan, Scenario};
use crate::field::Calendar;
use crate::problem::Tour;
use crate::solve::Options;
use crate::support::Budget;

/// The most working days in one plan.
pub const MOST_DAYS: usize = 366;

/// Plans `count` working days from the scenario's date, with the options' time limit for each.
///
/// `sink` first hears of quick plans for all the days, then of better ones.
pub fn plan_days(
    scenario: &Scenario,
    calendar: &Calendar,
    count: usize,
    options: &Options,
    budget: &Budget,
    sink: &(dyn Fn(DaysPlan) + Sync),
) -> Result<DaysPlan, DaysError> {
    plan_days_from(scenario, calendar, count, &BTreeMap::new(), options, budget, sink)
}

/// [`plan_days`] from the tours that some dates had `earlier`, one for each unit. They may no
/// longer fit, and what is left of them stays unless a better plan is found.
pub fn plan_days_from(
    scenario: &Scenario,
    calendar: &Calendar,
    count: usize,
    earlier: &BTreeMap<Date, Vec<Tour>>,
    options: &Options,
    budget: &Budget,
    sink: &(dyn Fn(DaysPlan) + Sync),
) -> Result<DaysPlan, DaysError> {
    let horizon = Horizon::new(scenario, calendar, count)?;
    let mut planner = Planner::start(&horizon, options, budget, sink)?;
    planner.day_by_day()?;
    planner.resume(earlier);
    look_ahead::run(&mut planner);
    planner.bound_each_day();
    Ok(planner.report())
}
