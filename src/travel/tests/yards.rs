//! Depots and stations, and the roads at their gates.

use super::maps::drive;
use super::tables::{edge_list, matrix};
use super::*;
use crate::field::{Metres, Minutes, Station};

/// With the depot `N` and the station `S`, as the last two nodes.
fn with_yards(places: &[[i32; 2]], depot: [i32; 2], station: [i32; 2]) -> Field {
    let (position, unloading) = (at(station), Minutes(10.0));
    Field {
        other_depots: vec![Depot { id: "N".into(), position: at(depot) }],
        stations: vec![Station { id: "S".into(), position, unloading, hours: Default::default() }],
        ..field(places)
    }
}

fn measure_field(field: &Field, routing: &Routing) -> Result<Travel, TravelError> {
    Travel::measure(field, routing, SPEED, &Budget::unlimited())
}

fn two_gates() -> [Line; 2] {
    [line(&[[10, 0], [3000, 0]]), line(&[[-20, 0], [-3000, 0]])]
}

#[test]
fn a_depot_uses_both_roads_at_its_gate_and_units_cross_its_yard() {
    let places = [[0, 0], [2000, 0], [-3000, 0]];
    let far_loop = line(&[[3000, 0], [3000, 9000], [-3000, 9000], [-3000, 0]]);
    for lines in [two_gates().to_vec(), [&two_gates()[..], &[far_loop]].concat()] {
        let travel = measure(&places, &roads(lines));
        let legs = [(0, 1), (2, 3), (1, 2), (0, 3)].map(|(from, to)| metres(&travel, from, to));
        assert_eq!(legs, [2000, 3000, 5000, 0].map(Some));
        assert_eq!(travel.path(1, 2), [[2000, 0], [10, 0], [0, 0], [-20, 0], [-3000, 0]].map(at));
    }
}

#[test]
fn many_wells_on_another_road_do_not_pull_the_depot_off_its_own() {
    let lines = [line(&[[0, 0], [-3000, 0]]), line(&[[400, 0], [4000, 0]])];
    let travel = measure(&[[0, 0], [-2000, 0], [2000, 0], [3000, 0]], &roads(lines));
    assert_eq!([1, 2].map(|well| metres(&travel, 0, well)), [Some(2000); 2]);
}

#[test]
fn a_yard_cuts_short_no_junction_and_no_barrier() {
    let corner = [line(&[[-900, 0], [12, 0], [900, 0]]), line(&[[12, 0], [12, -900]])];
    assert_eq!(drive([[0, 9], [12, -900]], corner), Some(9 + 12 + 900));
    let barrier = Mark { position: at([12, 0]), kind: MarkKind::Barrier };
    let routing = marked_roads([line(&[[-900, 0], [12, 0], [900, 0]])], &[barrier]);
    assert!(!measure(&[[0, 9], [900, 0]], &routing).reaches(1));
}

#[test]
fn a_map_saved_before_yards_keeps_its_times() {
    let mut saved = serde_json::to_value(roads(two_gates())).unwrap();
    saved["network"]["content"]["map"].as_object_mut().unwrap().remove("yards").unwrap();
    let old: Routing = serde_json::from_value(saved.clone()).unwrap();
    assert_eq!(serde_json::to_value(&old).unwrap(), saved);
    let travel = measure(&[[0, 0], [2000, 0], [-1000, 0]], &old);
    assert_eq!([1, 2].map(|well| metres(&travel, 0, well)), [Some(2000), None]);
}

#[test]
fn a_well_is_reached_from_any_depot_and_legs_between_islands_do_not_exist() {
    let field = with_yards(&[[0, 0], [900, 0], [900, 5000], [0, 9000]], [0, 5000], [500, 5010]);
    let routing = roads([line(&[[0, 0], [900, 0]]), line(&[[0, 5000], [900, 5000]])]);
    let travel = measure_field(&field, &routing).unwrap();
    assert_eq!([1, 2, 3].map(|well| travel.reaches(well)), [true, true, false]);
    let legs = [(5, 2), (2, 6), (6, 5), (0, 2), (1, 5)].map(|(from, to)| metres(&travel, from, to));
    assert_eq!(legs, [Some(900), Some(410), Some(510), None, None]);
    let astray = with_yards(&[[0, 0]], [0, 5000], [0, 7000]);
    let (distance, limit) = (Metres(2000.0), Metres(500.0));
    let expected = TravelError::PlaceOffRoad { place: "S".into(), distance, limit };
    assert_eq!(measure_field(&astray, &routing).unwrap_err(), expected);
}

#[test]
fn a_station_between_two_roads_joins_them() {
    let field = with_yards(&[[3000, 0], [-3000, 0]], [2000, 0], [0, 0]);
    assert_eq!(metres(&measure_field(&field, &roads(two_gates())).unwrap(), 0, 1), Some(6000));
}

#[test]
fn a_table_serves_every_depot_and_station_and_must_name_them() {
    let field = with_yards(&[[0, 0]; 3], [0, 0], [0, 0]);
    let list = edge_list("D W1 W2 N S", &[(0, 1, 1.0), (3, 2, 2.0), (2, 4, 3.0)]);
    let rows = [
        [0, 1000, -1, -1, -1],
        [1000, 0, -1, -1, -1],
        [-1, -1, 0, 2000, 3000],
        [-1, -1, 2000, 0, -1],
        [-1, -1, 3000, -1, 0],
    ];
    for routing in [list, matrix("D W1 W2 N S", rows)] {
        let travel = measure_field(&field, &routing).unwrap();
        let legs = [(0, 1), (4, 2), (4, 5), (0, 2)].map(|(from, to)| metres(&travel, from, to));
        assert_eq!(legs, [Some(1000), Some(2000), Some(5000), None]);
    }
    for (listed, expected) in [("D W1 S", "the depot, N"), ("D W1 N", "the station S")] {
        let error = measure_field(&field, &edge_list(listed, &[(0, 1, 1.0)])).unwrap_err();
        assert!(error.to_string().contains(expected), "{error}");
    }
}
