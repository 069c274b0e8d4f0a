//! What pumping does to the wells, and when each is due again.

use jiff::Span;
use jiff::civil::Date;

use super::{Calendar, Field, Oil, Refill, Stock, Visit, Well};

/// The field on the evening of `date`, with the wells that `is_pumped` picks emptied. It counts
/// them from 1.
///
/// The other wells with no date are assumed empty on the day that they counted from, or they would never
/// hold more than one day's oil.
pub fn after_pumping(field: &Field, date: Date, is_pumped: impl Fn(usize) -> bool) -> Field {
    let mut field = field.clone();
    for (well, node) in field.wells.iter_mut().zip(1..) {
        if is_pumped(node) {
            well.visit = mark_after_pumping(well);
            empty(well, date);
        } else if let Stock::Refilling(Refill { last_pumped: None, .. }) = well.stock {
            well.assumed_empty = Some(last_pumped(well, date));
        }
    }
    field
}

/// The well after a visit on `date`. A later date of its own stands.
pub fn empty(well: &mut Well, date: Date) {
    well.assumed_empty = None;
    match &mut well.stock {
        Stock::Refilling(refill) => refill.last_pumped = refill.last_pumped.max(Some(date)),
        Stock::Fixed(oil) => *oil = Oil::ZERO,
        Stock::Unknown => {}
    }
}

/// A well with a fixed volume never holds oil again, so a must-visit mark would send a unit for
/// nothing.
pub fn mark_after_pumping(well: &Well) -> Visit {
    match (well.visit, well.stock) {
        (Visit::Must, Stock::Fixed(_)) => Visit::May,
        (mark, _) => mark,
    }
}

/// A well with no date counts as pumped the day before `first_day`.
pub fn last_pumped(well: &Well, first_day: Date) -> Date {
    let known = match well.stock {
        Stock::Refilling(refill) => refill.last_pumped.or(well.assumed_empty),
        _ => None,
    };
    known.unwrap_or_else(|| first_day.yesterday().unwrap_or(first_day))
}

/// Whether the well would be past its longest gap by the working day after `date`.
pub fn is_due(well: &Well, date: Date, calendar: &Calendar) -> bool {
    let gap = well.max_gap_days.and_then(|days| Span::new().try_days(days).ok());
    let deadline = gap.and_then(|gap| last_pumped(well, date).checked_add(gap).ok());
    deadline
        .is_some_and(|deadline| calendar.next_working_day(date).is_none_or(|next| deadline < next))
}
