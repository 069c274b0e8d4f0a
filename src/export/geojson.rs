//! Tours as lines and wells as points, for a GIS.

use geojson::{Feature, FeatureCollection, GeometryValue};
use jiff::civil::Time;
use serde_json::{Value, json};

use super::{Subject, itinerary, palette};
use crate::day::{DayPlan, Route};
use crate::field::Position;

/// A shape and its properties.
type Shape = (GeometryValue, Value);

pub fn render(subject: Subject<'_>, start: Time) -> String {
    let features = subject.plans().iter().enumerate().flat_map(|(index, plan)| {
        shapes(plan, start).into_iter().map(move |(shape, mut properties)| {
            properties["date"] = json!(plan.scenario.date);
            if let Subject::Comparison(_) = subject {
                properties["plan"] = json!(index + 1);
                properties["units"] = json!(plan.scenario.fleet.units);
                properties["shift_min"] = json!(plan.scenario.fleet.shift);
                properties["method"] = json!(plan.maker.method);
            }
            Feature { properties: properties.as_object().cloned(), ..Feature::from(shape) }
        })
    });
    format!("{}\n", FeatureCollection::new(features))
}

fn point(position: Position) -> GeometryValue {
    GeometryValue::new_point(position.east_north())
}

fn shapes(plan: &DayPlan, start: Time) -> Vec<Shape> {
    let scenario = &plan.scenario;
    let (depot, position) = scenario.place(0);
    let mut shapes = vec![(point(position), json!({ "kind": "depot", "name": depot }))];
    for (unit, route) in itinerary::working(plan) {
        shapes.push(tour(plan, unit, route));
        for call in itinerary::calls(plan, route).iter().filter(|call| call.oil.is_some()) {
            let [arrival, departure] = call.clock_times(start);
            let properties = json!({
                "kind": "stop",
                "name": call.name,
                "unit": unit + 1,
                "order": call.order,
                "arrival": arrival,
                "departure": departure,
                "oil": call.oil,
                "oil_unit": scenario.field.oil_unit,
                "marker-color": palette::unit_hex(unit),
            });
            shapes.push((point(call.position), properties));
        }
    }
    shapes.extend(plan.schedule.skipped.iter().map(|&(well, reason)| {
        let (name, position) = scenario.place(well);
        (point(position), json!({ "kind": "skipped", "name": name, "reason": reason }))
    }));
    shapes
}

fn tour(plan: &DayPlan, unit: usize, route: &Route) -> Shape {
    let line = plan.scenario.path(&route.tour()).into_iter().map(Position::east_north);
    let properties = json!({
        "kind": "tour",
        "unit": unit + 1,
        "oil": route.oil(),
        "oil_unit": plan.scenario.field.oil_unit,
        "total_min": route.total(),
        "overtime_min": plan.schedule.overtime(unit).unwrap_or_default(),
        "km": route.length().km(),
        "travel": plan.scenario.travel.kind(),
        "stroke": palette::unit_hex(unit),
    });
    (GeometryValue::new_line_string(line), properties)
}
