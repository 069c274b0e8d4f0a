//! Plans as JSON, for scripts. Keys never change with the language, and nothing is rounded.

use serde_json::{Value, json};

use super::{Subject, itinerary, message, text};
use crate::day::{Changes, DayPlan, DaysPlan, Route, Stop, Unload};
use crate::field::{Clock, Oil};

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
    value["left_oil"] = json!(plan.left_oil);
    value["day_by_day_left_oil"] = json!(plan.day_by_day_left_oil);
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
        "could_save_min": plan.could_save(),
        "edited": maker.edited,
        "violations": text::broken_rules(plan),
        "warnings": warnings,
        "emptied_by": scenario.fleet.emptied_by,
        "even": scenario.fleet.even,
        "given_choices": scenario.overrides.has_choices(),
        "week": maker.week,
        "routes": routes.collect::<Vec<_>>(),
        "skipped": skipped.collect::<Vec<_>>(),
    });
    if let Some(model) = maker.model {
        value["model"] = json!(model);
    }
    if let Some((progress, changes)) = scenario.overrides.progress.as_ref().zip(plan.changes()) {
        value["at"] = json!(progress.at);
        value["changes"] = against_sent(plan, &changes);
        value["message"] = json!(message::of_fleet(plan));
    }
    value
}

fn against_sent(plan: &DayPlan, changes: &Changes) -> Value {
    let id = |well| plan.scenario.place(well).0;
    let moved = changes.moved.iter();
    let moved =
        moved.map(|&(well, [from, to])| json!({ "id": id(well), "from": from + 1, "to": to + 1 }));
    let [came, went] = [&changes.came, &changes.went].map(|stops| {
        stops
            .iter()
            .map(|&(well, unit)| json!({ "id": id(well), "unit": unit + 1 }))
            .collect::<Value>()
    });
    json!({
        "sent_oil": changes.sent_oil,
        "carried_on_oil": changes.carried_on_oil,
        "oil_saved": changes.oil_saved,
        "moved": moved.collect::<Value>(),
        "came": came,
        "went": went,
    })
}

fn route(plan: &DayPlan, unit: usize, route: &Route) -> Value {
    let scenario = &plan.scenario;
    let id = |place| scenario.place(place).0;
    let stop = |stop: &Stop| {
        json!({
            "id": id(stop.well),
            "arrive_min": stop.arrive,
            "start_min": stop.start,
            "leave_min": stop.leave,
            "latest_start_min": stop.latest_start,
            "oil": stop.oil,
            "liquid": stop.liquid,
            "done": stop.done,
        })
    };
    let unload = |unload: &Unload| {
        json!({
            "station": unload.station.map(id),
            "after": id(unload.after),
            "start_min": unload.start,
            "leave_min": unload.leave,
            "liquid": unload.liquid,
        })
    };
    json!({
        "unit": unit + 1,
        "name": scenario.unit_name(unit),
        "start": Clock::from(route.start),
        "depot": id(route.depot),
        "oil": route.oil(),
        "total_min": route.total(),
        "drive_min": route.driving(),
        "operation_min": route.pumping(),
        "wait_min": route.waiting(),
        "unload_min": route.unloading(),
        "overtime_min": plan.schedule.overtime(unit).unwrap_or_default(),
        "km": route.length().km(),
        "in_time_chance": plan.chance_in_time(unit),
        "drop_first": plan.spares(unit).first().map(|spare| id(spare.well)),
        "out_of_service": scenario.is_out_of_service(unit),
        "break": route.rest().map(|rest| json!({ "start_min": rest.begin, "end_min": rest.end })),
        "unloads": route.unloads.iter().map(unload).collect::<Vec<_>>(),
        "stops": route.stops.iter().map(stop).collect::<Vec<_>>(),
    })
}
