//! Several days ahead, as wells refill.
//!
//! Being on time comes first. Then comes the oil that is pumped, together with what the oil left in
//! the wells is worth, so that the last days do not empty the field.

mod anneal;
mod claim;
mod day_by_day;
mod error;
mod horizon;
mod look_ahead;
mod objective;
mod outlook;
mod planner;
mod report;
mod rota;
mod tank;
#[cfg(test)]
mod tests;
mod workday;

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
    options.method.check_fits(scenario.fleet.units)?;
    let mut planner = Planner::new(&horizon, options, budget, sink);
    planner.first_plans()?;
    planner.day_by_day()?;
    look_ahead::run(&mut planner, earlier);
    planner.bound_each_day();
    Ok(planner.report())
}
