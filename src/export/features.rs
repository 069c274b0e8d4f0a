//! Tours as lines and places as points, each with its properties, for any map format.

use serde_json::{Value, json};

use super::itinerary::{self, Call, Kind};
use super::{Subject, palette};
use crate::day::{DayPlan, Route};
use crate::field::Position;

pub enum Shape {
    Point(Position),
    Line(Vec<Position>),
}

pub struct Feature {
    pub shape: Shape,
    /// The one whose day it is part of, counted from 0.
    pub unit: Option<usize>,
    /// An object.
    pub properties: Value,
}

/// Of the plan at `index` in `subject`.
pub fn of_plan(subject: Subject<'_>, index: usize) -> Vec<Feature> {
    let plan = &subject.plans()[index];
    let scenario = &plan.scenario;
    let point = |at, properties| Feature { shape: Shape::Point(at), unit: None, properties };
    let depots = scenario.field.depots().map(|depot| ("depot", &depot.id, depot.position));
    let stations = scenario.field.stations.iter().map(|it| ("station", &it.id, it.position));
    let places = depots.chain(stations);
    let mut features: Vec<Feature> =
        places.map(|(kind, name, at)| point(at, json!({ "kind": kind, "name": name }))).collect();
    for (unit, route) in itinerary::working(plan) {
        features.push(tour(plan, unit, route));
        for call in itinerary::calls(plan, route).iter().filter(|call| call.kind != Kind::Depot) {
            let properties = call_properties(plan, unit, call);
            features.push(Feature { unit: Some(unit), ..point(call.position, properties) });
        }
    }
    features.extend(plan.schedule.skipped.iter().map(|&(well, reason)| {
        let (name, position) = scenario.place(well);
        point(position, json!({ "kind": "skipped", "name": name, "reason": reason }))
    }));
    for Feature { properties, .. } in &mut features {
        properties["date"] = json!(scenario.date);
        if let Subject::Comparison(_) = subject {
            properties["plan"] = json!(index + 1);
            properties["units"] = json!(scenario.fleet.units);
            properties["shift_min"] = json!(scenario.fleet.shift);
            properties["method"] = json!(plan.maker.method);
        }
    }
    features
}

fn call_properties(plan: &DayPlan, unit: usize, call: &Call<'_>) -> Value {
    let route = &plan.schedule.routes[unit];
    let [arrival, departure] = call.clock_times(route);
    let kind = match call.kind {
        Kind::Well => "stop",
        Kind::Station => "unload",
        other => other.key(),
    };
    json!({
        "kind": kind,
        "name": call.name,
        "unit": unit + 1,
        "unit_name": plan.scenario.unit_name(unit),
        "order": call.order,
        "arrival": arrival,
        "start": itinerary::clock(route, call.start),
        "departure": departure,
        "wait_min": call.waiting,
        "oil": call.oil,
        "liquid": call.liquid,
        "oil_unit": plan.scenario.field.oil_unit,
        "done": call.done,
        "marker-color": palette::unit_hex(unit),
    })
}

fn tour(plan: &DayPlan, unit: usize, route: &Route) -> Feature {
    let properties = json!({
        "kind": "tour",
        "unit": unit + 1,
        "unit_name": plan.scenario.unit_name(unit),
        "oil": route.oil(),
        "oil_unit": plan.scenario.field.oil_unit,
        "total_min": route.total(),
        "overtime_min": plan.schedule.overtime(unit).unwrap_or_default(),
        "km": route.length().km(),
        "travel": plan.scenario.travel.kind(),
        "stroke": palette::unit_hex(unit),
    });
    Feature {
        shape: Shape::Line(plan.scenario.line(&route.activities)),
        unit: Some(unit),
        properties,
    }
}
