//! Words that several exports share, and users' names made harmless.

use std::borrow::Cow;

use tr::tr;

use crate::day::DayPlan;
use crate::field::{Metres, Minutes, Oil};

/// `text` as a spreadsheet cell that is never run as a formula.
pub fn as_cell(text: &str) -> Cow<'_, str> {
    if text.starts_with(['\t', '\r']) || text.trim_start().starts_with(['=', '+', '-', '@']) {
        Cow::Owned(format!("'{text}"))
    } else {
        Cow::Borrowed(text)
    }
}

/// `text` without the characters that XML forbids and terminals obey.
pub fn printable(text: &str) -> String {
    text.replace(|c: char| c.is_control() || matches!(c, '\u{fffe}' | '\u{ffff}'), " ")
}

/// `unit` counts from 0.
pub fn unit_name(unit: usize) -> String {
    tr!("Unit {unit}", unit = unit + 1)
}

/// One line on a unit's day, or on its staying home.
pub fn unit_totals(plan: &DayPlan, unit: usize) -> String {
    let route = &plan.schedule.routes[unit];
    if route.stops.is_empty() {
        return tr!("Stays at the depot");
    }
    totals(plan, route.oil(), route.stops.len(), route.total(), route.length())
}

/// One line on the whole fleet's day.
pub fn fleet_totals(plan: &DayPlan) -> String {
    let schedule = &plan.schedule;
    totals(plan, schedule.oil, schedule.stop_count(), schedule.total(), schedule.length())
}

fn totals(plan: &DayPlan, oil: Oil, wells: usize, time: Minutes, length: Metres) -> String {
    let oil = oil.display(plan.scenario.field.oil_unit);
    tr!(
        "{oil} from {n} well in {time}, {length}"
            | "{oil} from {n} wells in {time}, {length}" % wells,
        oil,
        time,
        length
    )
}

pub fn overtime(plan: &DayPlan, unit: usize) -> Option<String> {
    let by = plan.schedule.overtime(unit)?;
    Some(tr!("Overtime: {time}", time = by.at_least_a_minute()))
}

/// A sentence on what the distances are, which may name the user's roads file.
pub fn travel(plan: &DayPlan) -> String {
    printable(&plan.scenario.travel.describe())
}

/// A sentence for each rule that the plan breaks.
pub fn broken_rules(plan: &DayPlan) -> Vec<String> {
    let violations = plan.schedule.violations.iter();
    violations.map(|violation| printable(&violation.describe(&plan.scenario))).collect()
}
