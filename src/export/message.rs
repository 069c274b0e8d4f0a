//! What is left of a day, in a few lines to copy into a message.

use tr::tr;

use super::itinerary::{self, Kind};
use super::{Subject, text};
use crate::day::DayPlan;

/// A heading, a line for each unit that is out or goes out, and one for the tanker.
pub fn of_fleet(plan: &DayPlan) -> String {
    let mut lines = vec![Subject::Plan(plan).title_of(plan)];
    let disturbed = plan.changes().map(|changes| changes.disturbed);
    for (unit, route) in plan.schedule.routes.iter().enumerate() {
        let has_news = disturbed.as_ref().map(|units| units.contains(&unit));
        if !route.ahead().is_empty() || has_news == Some(true) {
            lines.push(line(plan, unit, has_news == Some(false)));
        }
    }
    let calls = itinerary::tanker_calls(plan).into_iter().map(|(unit, call)| {
        let time = itinerary::clock(&plan.schedule.routes[unit], call.start);
        format!("{time} {} ({})", text::printable(call.name), text::name_of(plan, unit))
    });
    let calls: Vec<String> = calls.collect();
    if !calls.is_empty() {
        lines.push(format!("{}: {}", tr!("Tanker"), calls.join(" → ")));
    }
    lines.join("\n")
}

fn line(plan: &DayPlan, unit: usize, has_same_stops: bool) -> String {
    let (name, route) = (text::name_of(plan, unit), &plan.schedule.routes[unit]);
    if plan.scenario.is_out_of_service(unit) {
        return format!("{name}: {}", tr!("Out of service"));
    } else if route.ahead().is_empty() {
        return format!("{name}: {}", tr!("Stays at the depot"));
    }
    let calls = itinerary::calls_ahead(plan, route);
    let ahead = calls.iter().skip(1).filter(|call| call.kind != Kind::Tanker).map(|call| {
        format!("{} {}", itinerary::clock(route, call.start.or(call.arrive)), text::call_name(call))
    });
    let mut parts = vec![ahead.collect::<Vec<_>>().join(" → ")];
    parts.extend(text::overtime(plan, unit));
    let name = if has_same_stops { tr!("{name} (same stops)", name) } else { name };
    format!("{name}: {}", parts.join(" · "))
}

/// Sentences on a plan for the rest of a day against the one that the crews had.
pub fn changes(plan: &DayPlan) -> Vec<String> {
    let Some(changes) = plan.changes() else { return Vec::new() };
    let oil_unit = plan.scenario.field.oil_unit;
    let mut lines = vec![tr!(
        "The day now gives {oil}, where {sent} were planned. Carrying on unchanged would give {unchanged}.",
        oil = plan.schedule.oil.display(oil_unit),
        sent = changes.sent_oil.display(oil_unit),
        unchanged = changes.carried_on_oil.display(oil_unit)
    )];
    if changes.oil_saved.ticks() > 0 {
        lines.push(tr!("The new plan saves {oil}.", oil = changes.oil_saved.display(oil_unit)));
    }
    let well = |node| text::printable(plan.scenario.place(node).0);
    let unit = |unit| text::name_of(plan, unit);
    let moved = changes
        .moved
        .iter()
        .map(|&(at, [from, to])| (at, format!("{} → {}", unit(from), unit(to))));
    let [came, went] = [&changes.came, &changes.went]
        .map(|stops| stops.iter().map(|&(at, owner)| (at, unit(owner))).collect::<Vec<_>>());
    let labels = [tr!("Moved"), tr!("Added"), tr!("Dropped")];
    for (label, stops) in labels.into_iter().zip([moved.collect(), came, went]) {
        let named: Vec<String> =
            stops.into_iter().map(|(at, who)| format!("{} ({who})", well(at))).collect();
        if !named.is_empty() {
            lines.push(format!("{label}: {}.", named.join(", ")));
        }
    }
    lines
}
