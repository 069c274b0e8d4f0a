//! What pumping does to the wells, and when each is due again.

use jiff::Span;
use jiff::civil::Date;

use super::Calendar;
use crate::field::{Field, Oil, Stock, Well};
use crate::plan::{Node, Scenario};
use crate::solve::DayPlan;

/// The field on the evening of `date`, with the wells that `is_pumped` picks emptied.
///
/// The other wells with no date are given the one that they counted from, or they would never
/// hold more than one day's oil.
pub fn after_pumping(field: &Field, date: Date, is_pumped: impl Fn(Node) -> bool) -> Field {
    let mut field = field.clone();
    for (well, node) in field.wells.iter_mut().zip(1..) {
        let last = last_pumped(well, date);
        match &mut well.stock {
            Stock::Refilling(refill) => {
                refill.last_pumped = Some(if is_pumped(node) { last.max(date) } else { last });
            }
            Stock::Fixed(oil) if is_pumped(node) => *oil = Oil::ZERO,
            _ => {}
        }
    }
    field
}

/// A well with no date counts as pumped the day before `first_day`.
pub(super) fn last_pumped(well: &Well, first_day: Date) -> Date {
    let known = match well.stock {
        Stock::Refilling(refill) => refill.last_pumped,
        _ => None,
    };
    known.unwrap_or_else(|| first_day.yesterday().unwrap_or(first_day))
}

/// The wells that `plan` leaves out although they are due or overdue, in the field's order.
pub fn due_but_left(plan: &DayPlan, calendar: &Calendar) -> Vec<Node> {
    let Scenario { field, date, .. } = &plan.scenario;
    let left = plan.schedule.skipped.iter().map(|&(well, _)| well);
    left.filter(|well| Urgency::of(&field.wells[well - 1], *date, calendar).is_some()).collect()
}

/// How pressing a visit is to a well with a longest gap.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Urgency {
    /// By the next working day it would be overdue.
    Due,
    Overdue {
        days: u32,
    },
}

impl Urgency {
    /// `None` for a well that can wait past `date`, or has no longest gap.
    pub fn of(well: &Well, date: Date, calendar: &Calendar) -> Option<Self> {
        let gap = Span::new().try_days(well.max_gap_days?).ok()?;
        let deadline = last_pumped(well, date).checked_add(gap).ok()?;
        if deadline < date {
            return Some(Self::Overdue { days: (date - deadline).get_days().unsigned_abs() });
        }
        calendar.next_working_day(date).is_none_or(|next| deadline < next).then_some(Self::Due)
    }
}
