//! Words that several exports share, and users' names made harmless.

use std::borrow::Cow;

use jiff::civil::Date;
use tr::tr;

use super::itinerary::{self, Call, Kind};
use crate::day::{DayPlan, Spare, Task};
use crate::field::{Clock, Metres, Minutes, Oil};
use crate::problem::Violation;
use crate::support::locale;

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

/// A unit's own name, or `Unit 2`. `unit` counts from 0.
pub fn name_of(plan: &DayPlan, unit: usize) -> String {
    printable(&plan.scenario.unit_name(unit))
}

/// For a file whose reader may show nothing but names.
pub(super) fn unit_with_overtime(plan: &DayPlan, unit: usize) -> String {
    let parts: Vec<String> =
        [name_of(plan, unit)].into_iter().chain(overtime(plan, unit)).collect();
    parts.join(" · ")
}

/// One line on a unit's whole day, or on why it stays home.
pub fn unit_totals(plan: &DayPlan, unit: usize) -> String {
    let (scenario, route) = (&plan.scenario, &plan.schedule.routes[unit]);
    let whole = totals(plan, route.oil(), route.stops.len(), route.total(), route.length());
    match (route.works(), scenario.is_out_of_service(unit)) {
        (true, false) => whole,
        (true, true) => format!("{whole} · {}", tr!("Out of service")),
        (false, true) => tr!("Out of service"),
        (false, false) if scenario.is_day_off(unit) => tr!("Has the day off"),
        (false, false) => tr!("Stays at the depot"),
    }
}

/// The same for what is left, once the day has begun.
pub fn totals_ahead(plan: &DayPlan, unit: usize) -> String {
    let route = &plan.schedule.routes[unit];
    if route.past == 0 {
        return unit_totals(plan, unit);
    }
    let stops = || route.stops.iter().filter(|stop| !stop.done);
    if stops().next().is_none() {
        return tr!("No more stops: drive straight home.");
    }
    let working = route.ahead().iter().filter(|it| it.task != Task::Break);
    let time = working.map(|activity| activity.duration()).sum();
    let length = route.ahead().iter().map(|activity| activity.driven().length).sum();
    let left = totals(plan, stops().map(|stop| stop.oil).sum(), stops().count(), time, length);
    tr!("Still to do: {left}", left)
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

pub fn day_name(date: Date) -> String {
    format!("{} {}", locale::weekday(date.weekday()), locale::date(date))
}

pub fn short_day_name(date: Date) -> String {
    format!("{} {}", locale::weekday(date.weekday()), date.day())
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

/// The same for the rules that one unit breaks, but for its overtime.
pub fn breaches_of(plan: &DayPlan, unit: usize) -> Vec<String> {
    let own = |it: &&Violation| matches!(it, Violation::Breach { unit: at, .. } if *at == unit);
    let violations = plan.schedule.violations.iter().filter(own);
    violations.map(|violation| printable(&violation.describe(&plan.scenario))).collect()
}

/// The place of a call, or what it is where that says more.
pub fn call_name(call: &Call<'_>) -> String {
    match call.kind {
        Kind::Break => tr!("Break"),
        Kind::Tanker => tr!("Tanker"),
        _ if call.place.is_none() => tr!("On the road"),
        _ => printable(call.name),
    }
}

/// What else a driver should know of a call; often nothing.
pub fn call_remark(plan: &DayPlan, call: &Call<'_>) -> String {
    let symbol = plan.scenario.field.oil_unit.symbol();
    let liquid = format!("{} {symbol}", call.liquid.unwrap_or_default().figure());
    let hours = call.place.map(|place| plan.scenario.hours(place)).filter(|it| it.is_limited());
    match (call.kind, hours) {
        (Kind::Break, _) if call.place.is_none() => tr!("by the roadside"),
        (Kind::Break, _) => tr!("at {place}", place = printable(call.name)),
        (Kind::Tanker, _) => tr!("takes {liquid}", liquid),
        (Kind::Station, _) => tr!("unload {liquid}", liquid),
        (Kind::Failed, _) => tr!("not pumped"),
        (Kind::Well, Some(hours)) => tr!("open {hours}", hours),
        (Kind::Resume, _) => tr!("you are here"),
        _ => String::new(),
    }
}

/// The stop that costs least to drop, and the next for a crew that is past it.
pub fn if_late(plan: &DayPlan, unit: usize) -> Option<String> {
    let named = |spare: &Spare| {
        tr!(
            "{well} ({oil}, saves {time})",
            well = printable(plan.scenario.place(spare.well).0),
            oil = spare.oil.display(plan.scenario.field.oil_unit),
            time = spare.saves
        )
    };
    match &plan.spares(unit)[..] {
        [] => None,
        [only] => Some(tr!("Running late? Drop {stop}.", stop = named(only))),
        [first, next, ..] => Some(tr!(
            "Running late? Drop {stop}, or once past it {later}.",
            stop = named(first),
            later = named(next)
        )),
    }
}

/// A chance from 0 to 1, never rounded to a certainty.
pub fn percent(chance: f64) -> String {
    let whole = (100.0 * chance).round();
    let shown = if chance > 0.0 && chance < 1.0 { whole.clamp(1.0, 99.0) } else { whole };
    format!("{}%", locale::number(shown, 0))
}

/// A sentence on what the chances of being home in time rest on.
pub fn variation(plan: &DayPlan) -> String {
    let percent = locale::number(100.0 * plan.scenario.fleet.variation(), 0);
    tr!("The chance of being home in time takes operation times to vary by {percent}%.", percent)
}

/// A sentence on when the units work.
pub(super) fn shifts(plan: &DayPlan) -> String {
    let rests = plan.schedule.routes.iter().any(|route| route.rest().is_some());
    let extra = rests.then(|| tr!("The break is not counted in the shift."));
    Vec::from_iter([hours_of_work(plan)].into_iter().chain(extra)).join(" ")
}

fn hours_of_work(plan: &DayPlan) -> String {
    let fleet = &plan.scenario.fleet;
    let first = fleet.unit(0);
    if fleet.each().all(|unit| (unit.start, unit.shift) == (first.start, first.shift)) {
        let start = Clock::from(first.start);
        return tr!("The shift is {shift}, from {start}.", shift = first.shift, start);
    }
    let each = itinerary::working(plan).map(|(unit, route)| {
        let (name, shift) = (name_of(plan, unit), fleet.unit(unit).shift);
        tr!("{name} {shift} from {start}", name, shift, start = Clock::from(route.start))
    });
    tr!("Shifts: {shifts}.", shifts = each.collect::<Vec<_>>().join("; "))
}
