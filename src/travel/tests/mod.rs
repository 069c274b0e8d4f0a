//! Tiny maps, built by hand on a plane.

mod edits;
mod maps;
mod rules;
mod saving;
mod tables;
mod yards;

use std::sync::Arc;

use super::*;
use crate::field::{Depot, Field, KmPerHour, Position, Well};
use crate::support::Budget;

/// A kilometre a minute.
const SPEED: KmPerHour = KmPerHour(60.0);

fn at(point: [i32; 2]) -> Position {
    Position::from_written(false, point.map(f64::from))
}

/// The depot `D` at the first point, and wells `W1`, `W2` and so on at the others.
fn field(points: &[[i32; 2]]) -> Field {
    let wells = points.iter().enumerate().skip(1);
    Field {
        depot: Some(Depot { id: "D".into(), position: at(points[0]) }),
        wells: wells.map(|(number, &point)| Well::new(format!("W{number}"), at(point))).collect(),
        ..Field::default()
    }
}

fn line(points: &[[i32; 2]]) -> Line {
    let points = points.iter().copied().map(at).collect();
    Line {
        class: RoadClass::Paved,
        level: 0,
        traits: Traits::default(),
        points,
        point_ids: Vec::new(),
    }
}

fn bridge(points: &[[i32; 2]]) -> Line {
    let traits = Traits { structure: Some(Structure::Bridge), ..Traits::default() };
    Line { level: 1, traits, ..line(points) }
}

fn one_way(points: &[[i32; 2]]) -> Line {
    Line { traits: Traits { one_way: true, ..Traits::default() }, ..line(points) }
}

fn routing_of(content: NetworkContent) -> Routing {
    let network = Network::new("test".into(), content).unwrap();
    let mut routing = Routing::default();
    routing.set_network(Some(Arc::new(network)));
    routing
}

fn roads(lines: impl Into<Vec<Line>>) -> Routing {
    marked_roads(lines, &[])
}

fn marked_roads(lines: impl Into<Vec<Line>>, marks: &[Mark]) -> Routing {
    let joined = join(lines.into(), marks, &Field::default().projection(), &Budget::unlimited());
    routing_of(NetworkContent::Map(joined.unwrap().map))
}

fn try_measure(places: &[[i32; 2]], routing: &Routing) -> Result<Travel, TravelError> {
    Travel::measure(&field(places), routing, SPEED, &Budget::unlimited())
}

fn measure(places: &[[i32; 2]], routing: &Routing) -> Travel {
    try_measure(places, routing).unwrap()
}

/// To the nearest metre.
fn metres(travel: &Travel, from: Node, to: Node) -> Option<i32> {
    travel.leg(from, to).map(|leg| leg.length.0.round() as i32)
}

#[test]
fn a_detour_factor_stretches_straight_lines_and_is_told() {
    let travel = measure(&[[0, 0], [300, 400]], &Routing { detour: 1.3, ..Routing::default() });
    assert_eq!(metres(&travel, 0, 1), Some(650));
    assert!(travel.describe().contains("straight lines, times a detour factor of 1.30"));
}

#[test]
fn settings_out_of_range_are_refused() {
    let refused = |routing: Routing| try_measure(&[[0, 0]], &routing).unwrap_err();
    assert_eq!(refused(Routing { detour: 0.5, ..Routing::default() }), TravelError::Detour(0.5));
    let stopped = [(RoadClass::Dirt, KmPerHour(0.0))].into();
    let error = refused(Routing { class_speeds: stopped, ..Routing::default() });
    assert_eq!(error, TravelError::ClassSpeed(KmPerHour(0.0)));
    assert_eq!(refused(Routing { closed: [0].into(), ..Routing::default() }), TravelError::Damaged);
}
