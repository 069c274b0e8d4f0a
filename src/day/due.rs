//! The wells that one day's plan leaves past their longest gap.

use super::{DayPlan, Scenario};
use crate::field::Calendar;
use crate::field::stock::is_due;
use crate::problem::Node;

/// The wells that `plan` leaves out although they are due or overdue, in the field's order.
pub fn due_but_left(plan: &DayPlan, calendar: &Calendar) -> Vec<Node> {
    let Scenario { field, date, .. } = &plan.scenario;
    let left = plan.schedule.skipped.iter().map(|&(well, _)| well);
    left.filter(|well| is_due(&field.wells[well - 1], *date, calendar)).collect()
}
