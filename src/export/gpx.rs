//! Tours for a navigator: a route through the stops, and a track of the way between them.

use std::collections::HashSet;

use geo::Point;
use gpx::{Gpx, GpxVersion, Metadata, Route, Track, TrackSegment, Waypoint};
use jiff::civil::Time;

use super::itinerary::{self, Call};
use super::{ExportError, Subject, text};
use crate::field::{OilUnit, Position};

pub fn render(subject: Subject<'_>, start: Time) -> Result<Vec<u8>, ExportError> {
    let description = subject.plans().first().map(text::travel);
    let mut file = Gpx {
        version: GpxVersion::Gpx11,
        creator: Some(env!("CARGO_PKG_NAME").into()),
        metadata: Some(Metadata { description, ..Metadata::default() }),
        ..Gpx::default()
    };
    let mut marked = HashSet::new();
    for plan in subject.plans() {
        for (unit, route) in itinerary::working(plan) {
            let mut name = subject.unit_name(plan, unit);
            // In the name, since many navigators show nothing else.
            if let Some(overtime) = text::overtime(plan, unit) {
                name = format!("{name} · {overtime}");
            }
            let (name, description) = (Some(name), Some(text::unit_totals(plan, unit)));
            let calls = itinerary::calls(plan, route);
            file.waypoints.extend(calls.iter().filter(|call| marked.insert(call.name)).map(place));
            let stop = |call| timed_place(call, start, plan.scenario.field.oil_unit);
            let points = calls.iter().map(stop).collect();
            file.routes.push(Route { name: name.clone(), description, points, ..Route::default() });
            let points = plan.scenario.path(&route.tour()).into_iter().map(point).collect();
            file.tracks.push(Track {
                name,
                segments: vec![TrackSegment { points }],
                ..Track::default()
            });
        }
    }
    let mut bytes = Vec::new();
    gpx::write(&file, &mut bytes).map_err(ExportError::encoding)?;
    Ok(bytes)
}

fn point(position: Position) -> Waypoint {
    Waypoint::new(Point::from(position.east_north()))
}

fn place(call: &Call<'_>) -> Waypoint {
    let mut place = point(call.position);
    place.name = Some(text::printable(call.name));
    place.type_ = Some(call.kind().into());
    place
}

fn timed_place(call: &Call<'_>, start: Time, unit: OilUnit) -> Waypoint {
    let [arrival, departure] = call.clock_times(start);
    let mut place = place(call);
    place.description = Some(match call.oil {
        Some(oil) => format!("{arrival}–{departure} · {}", oil.display(unit)),
        None => arrival + &departure,
    });
    place
}
