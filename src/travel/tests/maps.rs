use petgraph::algo::dijkstra;
use petgraph::graph::{NodeIndex, UnGraph};

use super::*;
use crate::field::Metres;

/// Metres from the first place to the second.
pub fn drive(places: [[i32; 2]; 2], lines: impl Into<Vec<Line>>) -> Option<i32> {
    metres(&measure(&places, &roads(lines)), 0, 1)
}

pub fn close_road_through(routing: &mut Routing, point: [i32; 2]) {
    let road = routing.roads().iter().position(|road| road.points.contains(&at(point)));
    routing.closed.insert(road.unwrap());
}

#[test]
fn a_unit_takes_the_detour_that_the_road_does() {
    let corners = [[0, 0], [0, 2000], [1000, 2000], [1000, 0]];
    let travel = measure(&[[0, 0], [1000, 0]], &roads([line(&corners)]));
    assert_eq!(metres(&travel, 0, 1), Some(5000));
    assert_eq!(travel.leg(1, 2).unwrap().time.0, 5.0);
    assert_eq!(travel.path(0, 1), corners.map(at));
    assert!(travel.path(1, 2).into_iter().rev().eq(corners.map(at)));
}

#[test]
fn a_well_on_an_island_or_far_from_any_road_has_no_road() {
    let mut routing = roads([line(&[[0, 0], [1000, 0]]), line(&[[0, 3000], [1000, 3000]])]);
    let places = [[0, 0], [500, 3000], [500, 501], [500, 500]];
    let travel = measure(&places, &routing);
    assert_eq!([1, 2, 3].map(|well| travel.reaches(well)), [false, false, true]);
    assert_eq!(travel.minutes().at(3, 1), f64::INFINITY);
    routing.off_road_limit = Metres(600.0);
    assert!(measure(&places, &routing).reaches(2));
}

#[test]
fn a_reachable_road_wins_over_a_nearer_stub_for_wells_and_depot() {
    let stubs = [line(&[[-20, 310], [20, 310]]), line(&[[1980, 410], [2020, 410]])];
    let lines = [&stubs[..], &[line(&[[0, 0], [3000, 0]])]].concat();
    assert_eq!(drive([[0, 300], [2000, 400]], lines), Some(300 + 2000 + 400));
}

#[test]
fn a_depot_off_the_roads_is_an_error_that_says_how_far() {
    let error = try_measure(&[[500, 800], [0, 0]], &roads([line(&[[0, 0], [1000, 0]])]));
    let expected = TravelError::DepotOffRoad { distance: Metres(800.0), limit: Metres(500.0) };
    assert_eq!(error.unwrap_err(), expected);
}

#[test]
fn a_loose_t_junction_is_joined_up_to_five_metres() {
    for (start, expected) in [(0, Some(3000)), (5, Some(3000)), (-4, Some(3008)), (6, None)] {
        let lines = [line(&[[0, 0], [2000, 0]]), line(&[[1000, start], [1000, 2000]])];
        assert_eq!(drive([[0, 0], [1000, 2000]], lines), expected, "{start}");
    }
}

#[test]
fn ends_that_nearly_meet_become_one_road() {
    let routing = roads([line(&[[0, 0], [1000, 0]]), line(&[[1004, 0], [2000, 0]])]);
    assert_eq!(routing.roads().len(), 1);
    assert_eq!(metres(&measure(&[[0, 0], [2000, 0]], &routing), 0, 1), Some(2000));
}

#[test]
fn four_loose_ends_make_one_crossroads() {
    let far = [[-1000, 0], [0, -1000], [1000, 0], [0, 1000]];
    let near = [[-2, -1], [-1, -2], [2, 1], [1, 2]];
    let travel = measure(&far, &roads([0, 1, 2, 3].map(|arm| line(&[far[arm], near[arm]]))));
    assert!((1..=3).all(|well| travel.reaches(well)));
}

#[test]
fn a_short_stub_is_not_joined_back_to_its_own_road() {
    let routing = roads([line(&[[0, 0], [500, 0], [1000, 0]]), line(&[[500, 0], [503, 3]])]);
    assert_eq!(routing.roads().len(), 3);
}

#[test]
fn a_bridge_is_not_joined_to_the_road_beneath() {
    let beneath = line(&[[-1000, 0], [0, 0], [1000, 0]]);
    let (south, north) = ([0, -1000], [0, 1000]);
    let overpasses = [
        vec![line(&[south, north])],
        vec![bridge(&[south, [0, 0], north])],
        vec![bridge(&[south, [0, 0]]), bridge(&[[0, 0], north])],
        vec![bridge(&[[0, -3], north])],
        vec![line(&[south, [0, -4]]), bridge(&[[0, -4], [0, 4]]), line(&[[0, 4], north])],
        vec![line(&[south, [0, -5]]), bridge(&[[0, -2], [0, 2]]), line(&[[0, 5], north])],
    ];
    for (case, mut lines) in overpasses.into_iter().enumerate() {
        lines.push(beneath.clone());
        assert_eq!(drive([[-1000, 0], north], lines.clone()), None, "{case}");
        if case != 3 {
            assert_eq!(drive([south, north], lines), Some(2000), "{case}");
        }
    }
}

#[test]
fn a_bridge_lands_on_the_road_that_it_ends_at() {
    for end in [0, 3] {
        let lines = [line(&[[-1000, 0], [0, 0], [1000, 0]]), bridge(&[[0, end], [0, 1000]])];
        assert_eq!(drive([[-1000, 0], [0, 1000]], lines), Some(2000));
    }
}

#[test]
fn two_wells_on_one_segment_are_joined_along_it() {
    let travel = measure(&[[0, 0], [4000, 100], [4300, -50]], &roads([line(&[[0, 0], [9000, 0]])]));
    assert_eq!(metres(&travel, 1, 2), Some(100 + 300 + 50));
    assert_eq!(travel.path(2, 1), [[4300, -50], [4300, 0], [4000, 0], [4000, 100]].map(at));
}

#[test]
fn wells_on_one_pad_do_not_drive_to_the_road_and_back() {
    let places = [[0, 200], [700, 300], [700, 300], [700, 320]];
    let travel = measure(&places, &roads([line(&[[0, 0], [1000, 0]])]));
    let legs = [(1, 2), (1, 3), (0, 4), (0, 3)].map(|(from, to)| metres(&travel, from, to));
    assert_eq!(legs, [0, 20, 0, 200 + 700 + 320].map(Some));
    assert_eq!(travel.path(1, 2).len(), 2);
}

#[test]
fn a_closed_road_forces_a_detour_or_cuts_a_well_off() {
    let mut routing = roads([
        line(&[[-100, 0], [0, 0], [500, 0], [1000, 0], [1300, 0]]),
        line(&[[1000, 0], [500, 0], [0, 0]]),
        line(&[[0, 0], [0, 1000], [1000, 1000], [1000, 0]]),
    ]);
    let places = [[-100, 0], [1000, 0], [1300, 0]];
    assert_eq!(metres(&measure(&places, &routing), 0, 1), Some(1100));
    close_road_through(&mut routing, [500, 0]);
    close_road_through(&mut routing, [1300, 0]);
    let travel = measure(&places, &routing);
    assert_eq!([1, 2].map(|well| metres(&travel, 0, well)), [Some(3100), None]);
    assert!(travel.describe().contains("2 roads closed"));
    close_road_through(&mut routing, [-100, 0]);
    assert_eq!(try_measure(&places, &routing).unwrap_err(), TravelError::DepotClosedIn);
    routing.set_network(None);
    assert!(routing.closed.is_empty());
}

#[test]
fn a_slow_class_of_road_is_driven_around() {
    let dirt = Line { class: RoadClass::Dirt, ..line(&[[0, 0], [1000, 0]]) };
    let mut routing = roads([dirt, line(&[[0, 0], [0, 500], [1000, 500], [1000, 0]])]);
    for (kmh, length, minutes, points) in [(40.0, 1000, 1.5, 2), (20.0, 2000, 2.0, 4)] {
        routing.class_speeds.insert(RoadClass::Dirt, KmPerHour(kmh));
        let travel = measure(&[[0, 0], [1000, 0]], &routing);
        assert_eq!(metres(&travel, 0, 1), Some(length));
        assert_eq!((travel.leg(0, 1).unwrap().time.0, travel.path(0, 1).len()), (minutes, points));
    }
}

#[test]
fn a_new_speed_needs_no_search_unless_classes_have_their_own() {
    let (places, mut routing) = ([[0, 0], [900, 100]], roads([line(&[[0, 0], [1000, 0]])]));
    let no_searching = Budget::unlimited();
    no_searching.cancel();
    let slower = |routing: &Routing| {
        let earlier = Arc::new(measure(&places, routing));
        Travel::measure_after(Some(&earlier), &field(&places), routing, SPEED * 0.5, &no_searching)
    };
    assert_eq!(slower(&routing).unwrap().leg(0, 1).unwrap().time.0, 2.0);
    routing.class_speeds.insert(RoadClass::Dirt, SPEED);
    assert_eq!(slower(&routing).unwrap_err(), TravelError::Cancelled);
}

#[test]
fn roads_on_a_plane_do_not_serve_wells_on_the_globe() {
    let mut field = field(&[[0, 0]]);
    field.depot.as_mut().unwrap().position = Position::from_written(true, [0.0, 0.0]);
    let result =
        Travel::measure(&field, &roads([line(&[[0, 0], [9, 0]])]), SPEED, &Budget::unlimited());
    assert_eq!(result.unwrap_err(), TravelError::MixedPositions);
}

#[test]
fn legs_on_random_maps_match_a_plain_search_and_their_own_paths() {
    const SIDE: usize = 7;
    for seed in 0..30 {
        let mut rng = fastrand::Rng::with_seed(seed);
        let points: Vec<[i32; 2]> = (0..SIDE * SIDE)
            .map(|i| [i % SIDE, i / SIDE].map(|step| step as i32 * 3000 + rng.i32(0..900)))
            .collect();
        let across = (0..points.len()).filter(|i| i % SIDE > 0).map(|i| (i - 1, i));
        let down = (SIDE..points.len()).map(|i| (i - SIDE, i));
        let pairs: Vec<_> = across.chain(down).filter(|_| rng.f64() < 0.6).collect();
        let plain = UnGraph::<(), f64, usize>::from_edges(
            pairs.iter().map(|&(a, b)| (a, b, at(points[a]).distance_to(at(points[b])).0)),
        );
        let stops: Vec<usize> = (0..9).map(|_| pairs[rng.usize(..pairs.len())].0).collect();
        let lines: Vec<Line> = pairs.iter().map(|&(a, b)| line(&[points[a], points[b]])).collect();
        let travel = measure(&stops.iter().map(|&i| points[i]).collect::<Vec<_>>(), &roads(lines));
        for from in (0..stops.len()).filter(|&from| travel.reaches(from)) {
            let least = dijkstra(&plain, NodeIndex::new(stops[from]), None, |edge| *edge.weight());
            for (to, &stop) in stops.iter().enumerate() {
                let expected = least.get(&NodeIndex::new(stop)).map(|length| length.round() as i32);
                assert_eq!(metres(&travel, from, to), expected, "seed {seed}");
                let path = travel.path(from, to);
                let drawn: Metres = path.windows(2).map(|ends| ends[0].distance_to(ends[1])).sum();
                assert!(expected.is_none_or(|length| length == drawn.0.round() as i32));
            }
        }
    }
}
