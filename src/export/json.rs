//! Plans as JSON, for scripts. Keys never change with the language, and nothing is rounded.

use serde_json::{Value, json};

use super::{Subject, itinerary, text};
use crate::day::{DayPlan, DaysPlan, Route, Stop};
use crate::field::Oil;

pub fn subject(subject: Subject<'_>) -> Value {
    let each = || subject.plans().iter().map(plan).collect::<Vec<_>>();
    match subject {
        Subject::Plan(one) => plan(one),
        Subject::Comparison(_) => json!({ "plans": each() }),
        Subject::Days(days) => json!({
            "oil": days.iter().map(|day| day.schedule.oil).sum::<Oil>(),
            "oil_unit": days.first().map(|day| day.scenario.field.oil_unit),
            "days": each(),
        }),
    }
}

/// The days' plans, and what the look across them found.
pub fn days(plan: &DaysPlan) -> Value {
    let id = |well| plan.days[0].scenario.place(well).0;
    let overdue = plan.overdue.iter().map(|late| {
        json!({ "id": id(late.well), "due": late.due, "visited": late.visited, "reason": late.reason })
    });
    let lost = plan.lost.iter().map(|&(well, oil)| json!({ "id": id(well), "oil": oil }));
    let unreached = plan.never_reached.iter();
    let mut value = subject(Subject::Days(&plan.days));
    value["day_by_day_oil"] = json!(plan.day_by_day_oil);
    value["overdue"] = overdue.collect();
    value["lost_oil"] = json!(plan.lost_oil());
    value["lost"] = lost.collect();
    value["never_reached"] =
        unreached.map(|&(well, reason)| json!({ "id": id(well), "reason": reason })).collect();
    value
}

fn plan(plan: &DayPlan) -> Value {
    let DayPlan { scenario, schedule, maker, warnings } = plan;
    let routes = itinerary::working(plan).map(|(unit, tour)| route(plan, unit, tour));
    let skipped = schedule.skipped.iter();
    let skipped =
        skipped.map(|&(well, reason)| json!({ "id": scenario.place(well).0, "reason": reason }));
    let mut value = json!({
        "method": maker.method,
        "units": scenario.fleet.units,
        "shift_min": scenario.fleet.shift,
        "speed_kmh": scenario.fleet.speed,
        "date": scenario.date,
        "travel": scenario.travel.kind(),
        "seconds": maker.seconds,
        "oil": schedule.oil,
        "oil_unit": scenario.field.oil_unit,
        "oil_bound": plan.oil_bound(),
        "oil_proven": plan.is_oil_proven(),
        "total_min": schedule.total(),
        "time_proven": plan.is_time_proven(),
        "edited": maker.edited,
        "violations": text::broken_rules(plan),
        "warnings": warnings,
        "routes": routes.collect::<Vec<_>>(),
        "skipped": skipped.collect::<Vec<_>>(),
    });
    if let Some(model) = maker.model {
        value["model"] = json!(model);
    }
    value
}

fn route(plan: &DayPlan, unit: usize, route: &Route) -> Value {
    let stop = |stop: &Stop| {
        json!({
            "id": plan.scenario.place(stop.well).0,
            "arrive_min": stop.arrive,
            "leave_min": stop.leave,
            "oil": stop.oil,
        })
    };
    json!({
        "unit": unit + 1,
        "oil": route.oil(),
        "total_min": route.total(),
        "drive_min": route.driving(),
        "operation_min": route.pumping(),
        "overtime_min": plan.schedule.overtime(unit).unwrap_or_default(),
        "km": route.length().km(),
        "stops": route.stops.iter().map(stop).collect::<Vec<_>>(),
    })
}
