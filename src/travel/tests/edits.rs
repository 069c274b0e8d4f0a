//! Drawing on a map, changing it, and loading it again.

use super::maps::close_road_through;
use super::*;

fn amend(routing: &mut Routing, amendment: Amendment) {
    routing.amend(amendment, &Budget::unlimited()).unwrap();
}

fn add(routing: &mut Routing, recorded: bool, points: &[[i32; 2]]) {
    let trace = Trace {
        class: RoadClass::Track,
        recorded,
        points: points.iter().copied().map(at).collect(),
    };
    amend(routing, Amendment::Add(RoadEdits { traces: vec![trace], ..RoadEdits::default() }));
}

fn change(
    routing: &mut Routing,
    point: [i32; 2],
    class: Option<RoadClass>,
    way: Option<Direction>,
) {
    let road = routing.road_at(at(point)).unwrap();
    amend(routing, Amendment::Change { road, class, direction: way });
}

fn from_depot<const N: usize>(routing: &Routing, wells: [[i32; 2]; N]) -> [Option<i32>; N] {
    let travel = measure(&[&[[0, 0]], &wells[..]].concat(), routing);
    std::array::from_fn(|well| metres(&travel, 0, well + 1))
}

#[track_caller]
fn assert_near(found: [Option<i32>; 1], expected: i32, within: i32) {
    assert!(found[0].is_some_and(|metres| (metres - expected).abs() <= within), "{found:?}");
}

fn length(road: &Road) -> f64 {
    road.points.windows(2).map(|ends| ends[0].distance_to(ends[1]).0).sum()
}

fn main_road() -> Routing {
    roads([line(&[[0, 0], [4000, 0]])])
}

#[test]
fn a_drawn_road_joins_where_it_starts_and_where_it_crosses_and_can_be_erased() {
    let mut routing = roads([line(&[[0, 0], [4000, 0]]), line(&[[0, 2000], [4000, 2000]])]);
    let wells = [[1000, 3000], [4000, 2000]];
    add(&mut routing, false, &[[1000, 0], [1000, 3000]]);
    assert_eq!(from_depot(&routing, wells), [Some(4000), Some(6000)]);
    amend(&mut routing, Amendment::Erase(0));
    assert_eq!((from_depot(&routing, wells), routing.edits.count()), ([None; 2], 0));
}

#[test]
fn a_drawn_road_closes_a_small_gap_and_passes_under_a_bridge() {
    let mut routing = roads([
        line(&[[0, 0], [1000, 0]]),
        line(&[[1008, 0], [3000, 0]]),
        bridge(&[[-900, 900], [900, 900]]),
    ]);
    add(&mut routing, false, &[[1000, 0], [1008, 0]]);
    add(&mut routing, false, &[[0, 0], [0, 2000]]);
    assert_eq!(
        from_depot(&routing, [[3000, 0], [0, 2000], [900, 900]]),
        [Some(3000), Some(2000), None]
    );
}

#[test]
fn with_no_map_what_is_drawn_becomes_one_and_a_table_takes_no_drawing() {
    let mut routing = Routing::default();
    add(&mut routing, false, &[[0, 0], [0, 900]]);
    assert_eq!(from_depot(&routing, [[0, 900]]), [Some(900)]);
    let notes = routing.set_network(tables::edge_list("D W1", &[(0, 1, 1.0)]).network);
    assert!(notes[0].contains("set aside"));
    assert_eq!(routing.amend(Amendment::Erase(0), &Budget::unlimited()), Err(TravelError::NoMap));
}

#[test]
fn a_recorded_track_adds_only_what_it_drives_off_the_roads_and_that_once() {
    let mut rng = fastrand::Rng::with_seed(1);
    let out = (0..100).map(|step| [step * 20, 0]).chain((0..=75).map(|step| [2000, step * 20]));
    let there_and_back = out.clone().chain(out.rev());
    let track: Vec<[i32; 2]> =
        there_and_back.map(|point| point.map(|at| at + rng.i32(-4..=4))).collect();
    let mut routing = main_road();
    add(&mut routing, true, &track);
    assert_near(from_depot(&routing, [[2000, 1500]]), 3500, 50);
    let drawn = routing.roads().iter().filter(|road| road.traits.drawn.is_some());
    let added: f64 = drawn.map(length).sum();
    assert!((1480.0..1650.0).contains(&added), "{added}");
}

#[test]
fn one_track_that_visits_two_wells_leads_to_each_by_its_own_branch() {
    let mut routing = Routing::default();
    add(&mut routing, true, &[[0, 0], [1000, 0], [3000, 0], [1003, 4], [1000, 2000]]);
    assert_near(from_depot(&routing, [[1000, 2000]]), 3000, 20);
}

#[test]
fn a_closed_road_that_a_drawing_cuts_stays_closed_in_both_parts() {
    let mut routing =
        roads([line(&[[0, 0], [900, 0], [900, -9]]), line(&[[900, 0], [2000, 0], [4000, 0]])]);
    close_road_through(&mut routing, [2000, 0]);
    add(&mut routing, false, &[[0, 0], [0, 900], [2500, 900], [2500, 0]]);
    assert_eq!(from_depot(&routing, [[2500, 0], [1700, 0], [3900, 0]]), [Some(4300), None, None]);
}

#[test]
fn edits_and_closures_are_made_again_on_a_map_that_is_drawn_otherwise() {
    let map = |shift: i32, is_turned: bool| {
        let mut south = [[0, 0], [700, shift], [2000, 0]];
        south[..if is_turned { 3 } else { 0 }].reverse();
        let north = line(&[[0, 0], [0, 1000], [2000, 1000], [2000, 0]]);
        roads([
            line(&south),
            north,
            line(&[[-50, 0], [0, 0]]),
            line(&[[2000, 0], [3000, shift], [4000, 0]]),
        ])
    };
    let mut routing = map(0, false);
    let is_eastward =
        routing.roads()[routing.road_at(at([700, 0])).unwrap()].points[0] == at([0, 0]);
    let westward = if is_eastward { Direction::Backward } else { Direction::Forward };
    change(&mut routing, [700, 0], None, Some(westward));
    change(&mut routing, [700, 0], Some(RoadClass::Dirt), None);
    add(&mut routing, false, &[[1000, 1000], [1000, 3000]]);
    close_road_through(&mut routing, [3000, 0]);
    assert_eq!(routing.edits.count(), 2);
    for newer in [map(0, false), map(3, true), map(-4, false)] {
        assert_eq!(routing.set_network(newer.network), [""; 0]);
        routing = serde_json::from_str(&serde_json::to_string(&routing).unwrap()).unwrap();
        assert_eq!(
            from_depot(&routing, [[2000, 0], [1000, 3000], [4000, 0]]),
            [Some(4000), Some(4000), None]
        );
        assert_eq!(routing.roads()[routing.road_at(at([700, 0])).unwrap()].class, RoadClass::Dirt);
    }
    assert!(
        routing.set_network(roads([line(&[[0, 0], [0, 900]])]).network)[0]
            .contains("finds no road")
    );
}

#[test]
fn a_well_is_reached_from_the_road_that_the_planner_names_however_far() {
    let mut routing = roads([line(&[[0, 0], [2000, 0], [2000, 900], [0, 900]])]);
    let wells = [[500, 100], [500, 90]];
    let entrance =
        Entrance { well: "W1".into(), well_position: at(wells[0]), on_road: at([500, 900]) };
    amend(&mut routing, Amendment::Enter(entrance));
    assert_eq!(from_depot(&routing, wells), [Some(4400 + 800), Some(590)]);
    amend(&mut routing, Amendment::ForgetEntrance("W1".into(), at(wells[0])));
    assert_eq!(from_depot(&routing, wells), [Some(600), Some(590)]);
}

#[test]
fn the_gap_of_a_well_is_to_the_nearest_road_or_from_its_own_that_leads_nowhere() {
    let routing = roads([line(&[[0, 0], [4000, 0]]), line(&[[3000, 40], [3000, 3000]])]);
    let field = field(&[[0, 0], [1000, 800], [3000, 3000], [2000, 0]]);
    let found = gaps(&field, &routing, &Budget::unlimited()).unwrap();
    let found: Vec<_> = found.iter().map(|gap| (gap.well, gap.from, gap.to)).collect();
    assert_eq!(found, [(0, at([1000, 800]), at([1000, 0])), (1, at([3000, 40]), at([3000, 0]))]);
}

#[test]
fn random_traces_keep_a_map_sound_and_lead_to_their_own_ends() {
    for seed in 0..40 {
        let (mut rng, mut routing) = (fastrand::Rng::with_seed(seed), main_road());
        for _ in 0..3 {
            let mut points = vec![[rng.i32(0..300), 0]];
            points.extend((0..rng.usize(1..6)).map(|_| [rng.i32(-100..300), rng.i32(-200..200)]));
            add(&mut routing, rng.bool(), &points);
            routing.off_road_limit.0 = 30.0;
            assert!(from_depot(&routing, [points[points.len() - 1]])[0].is_some(), "seed {seed}");
        }
        let paved = routing.roads().iter().filter(|road| road.class == RoadClass::Paved);
        assert!((paved.map(length).sum::<f64>() - 4000.0).abs() < 0.1, "seed {seed}");
    }
}
