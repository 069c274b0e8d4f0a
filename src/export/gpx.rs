//! Tours for a navigator: a route through the stops, and a track of the way between them.
//!
//! GPX 1.1 fixes the order of elements: waypoints, routes, and then tracks.

use std::collections::HashSet;

use maud::{Markup, PreEscaped, html};

use super::itinerary::{self, Call, Kind};
use super::{Subject, XML_DECLARATION, text};
use crate::day::{DayPlan, Route};
use crate::field::Position;

/// What is left of one unit's day.
struct Trip<'a> {
    plan: &'a DayPlan,
    unit: usize,
    route: &'a Route,
    /// With any overtime, since many navigators show nothing else.
    name: String,
    calls: Vec<Call<'a>>,
}

pub fn render(subject: Subject<'_>) -> String {
    let mut trips = Vec::new();
    for plan in subject.plans() {
        for (unit, route) in itinerary::driving(plan) {
            let name = subject.part_name(plan, &text::unit_with_overtime(plan, unit));
            let mut calls = itinerary::calls_ahead(plan, route);
            calls.retain(|call| call.kind != Kind::Tanker);
            trips.push(Trip { plan, unit, route, name, calls });
        }
    }
    let mut marked = HashSet::new();
    let calls = trips.iter().flat_map(|trip| &trip.calls);
    let places = calls.filter(|call| matches!(call.kind, Kind::Depot | Kind::Well | Kind::Station));
    let places: Vec<&Call<'_>> = places.filter(|call| marked.insert(call.name)).collect();
    let file = html! {
        (PreEscaped(XML_DECLARATION))
        gpx version="1.1" creator=(env!("CARGO_PKG_NAME")) xmlns="http://www.topografix.com/GPX/1/1" {
            metadata { @if let Some(first) = subject.plans().first() { desc { (text::travel(first)) } } }
            @for call in places {
                @let [lat, lon] = degrees(call.position);
                wpt lat=(lat) lon=(lon) { name { (text::printable(call.name)) } type { (call.kind.key()) } }
            }
            @for trip in &trips { (route(trip)) }
            @for trip in &trips { (track(trip)) }
        }
    };
    file.into_string() + "\n"
}

fn route(trip: &Trip<'_>) -> Markup {
    html! {
        rte {
            name { (trip.name) }
            desc { (text::totals_ahead(trip.plan, trip.unit)) }
            @for call in &trip.calls {
                @let [lat, lon] = degrees(call.position);
                rtept lat=(lat) lon=(lon) {
                    name { (text::call_name(call)) }
                    desc { (times(trip, call)) }
                    type { (call.kind.key()) }
                }
            }
        }
    }
}

fn times(trip: &Trip<'_>, call: &Call<'_>) -> String {
    let times = [call.start.or(call.arrive), call.leave].into_iter().flatten();
    let span = times.map(|at| trip.route.clock(at)).collect::<Vec<_>>().join("–");
    match call.oil {
        Some(oil) => format!("{span} · {}", oil.display(trip.plan.scenario.field.oil_unit)),
        None => span,
    }
}

fn track(trip: &Trip<'_>) -> Markup {
    html! {
        trk {
            name { (trip.name) }
            trkseg {
                @for [lat, lon] in trip.plan.scenario.line(trip.route.ahead()).into_iter().map(degrees) {
                    trkpt lat=(lat) lon=(lon) {}
                }
            }
        }
    }
}

/// Latitude and longitude. The schema's longitudes stop short of 180.
fn degrees(position: Position) -> [String; 2] {
    let [latitude, longitude] = position.written().map(|angle| format!("{angle:.7}"));
    [latitude, if longitude.starts_with("180") { "-180".into() } else { longitude }]
}
