//! One-way roads, barriers, bridges and tunnels.

use petgraph::algo::dijkstra;
use petgraph::graph::{DiGraph, NodeIndex};

use super::maps::drive;
use super::*;
use crate::field::Metres;

fn mark(point: [i32; 2], kind: MarkKind) -> Mark {
    Mark { position: at(point), kind }
}

/// From the origin to 1000 east, by a way of 3 km.
fn detour() -> Line {
    line(&[[0, 0], [0, 1000], [1000, 1000], [1000, 0]])
}

#[test]
fn a_one_way_road_is_driven_one_way_even_between_two_wells_on_it() {
    let routing = roads([one_way(&[[0, 0], [1000, 0]]), detour()]);
    let travel = measure(&[[0, 0], [300, 0], [700, 0]], &routing);
    let legs = [(0, 1), (1, 0), (1, 2), (2, 1)].map(|(from, to)| metres(&travel, from, to));
    assert_eq!(legs, [300, 3700, 400, 3600].map(Some));
    assert_eq!(travel.path(2, 3), [[700, 0], [1000, 0], [1000, 1000], [0, 1000], [0, 0]].map(at));
}

#[test]
fn a_well_with_no_way_back_has_no_road_unless_a_two_way_road_is_near() {
    let trap = [line(&[[0, 0], [1000, 0]]), one_way(&[[1000, 0], [1000, 2000]])];
    let travel = measure(&[[0, 0], [1000, 2000], [950, 200]], &roads(trap));
    assert_eq!([1, 2].map(|well| metres(&travel, well, 0)), [None, Some(200 + 950)]);
}

#[test]
fn one_way_roads_that_meet_head_on_or_across_a_gap_keep_their_directions() {
    let head_on = [one_way(&[[0, 0], [500, 0]]), one_way(&[[1000, 0], [500, 0]]), detour()];
    assert_eq!(drive([[0, 0], [1000, 0]], head_on), Some(3000));
    let gapped = roads([one_way(&[[504, 0], [1000, 0]]), one_way(&[[0, 0], [500, 0]]), detour()]);
    let travel = measure(&[[0, 0], [1000, 0]], &gapped);
    assert_eq!([metres(&travel, 0, 1), metres(&travel, 1, 0)], [Some(1000), Some(3000)]);
    let twins = [one_way(&[[0, 0], [1000, 0]]), one_way(&[[1000, 0], [0, 0]])];
    assert_eq!(drive([[0, 0], [1000, 0]], twins), Some(1000));
}

#[test]
fn a_barrier_starts_closed_is_driven_up_to_from_both_sides_and_can_be_opened() {
    let lines = [line(&[[0, 0], [500, 0], [1000, 0]]), detour()];
    let mut routing = marked_roads(lines, &[mark([500, 0], MarkKind::Barrier)]);
    let places = [[0, 0], [490, 0], [510, 0]];
    let from_depot = |routing: &Routing| [1, 2].map(|to| metres(&measure(&places, routing), 0, to));
    assert_eq!((routing.closed.len(), from_depot(&routing)), (1, [Some(490), Some(3490)]));
    routing.closed.clear();
    assert_eq!(from_depot(&routing), [Some(490), Some(510)]);
}

#[test]
fn a_barred_road_gives_way_to_an_open_one_beside_it_but_not_to_a_far_one() {
    let traits = Traits { bar: Some(Bar::Access), ..Traits::default() };
    let barred = Line { traits, ..line(&[[0, 0], [0, 20], [500, 20], [500, 300]]) };
    let travel =
        measure(&[[0, 0], [200, 15], [500, 300]], &roads([line(&[[0, 0], [900, 0]]), barred]));
    assert_eq!([1, 2].map(|well| metres(&travel, 0, well)), [Some(215), None]);
}

#[test]
fn an_end_that_is_marked_as_one_is_not_joined_from_either_side() {
    for marked in [[498, 0], [502, 0]] {
        let lines = [line(&[[0, 0], [498, 0]]), line(&[[502, 0], [1000, 0]]), detour()];
        let routing = marked_roads(lines, &[mark(marked, MarkKind::NoExit)]);
        assert_eq!(metres(&measure(&[[0, 0], [1000, 0]], &routing), 0, 1), Some(3000));
    }
}

#[test]
fn among_numbered_points_a_gap_is_joined_only_where_it_parts_the_network() {
    let numbered = |line: Line| {
        let number = |at: &Position| (at.written()[0] * 1e4 + at.written()[1]) as i64;
        Line { point_ids: line.points.iter().map(number).collect(), ..line }
    };
    let lines = [line(&[[0, 0], [498, 0]]), line(&[[502, 0], [1000, 0]]), detour()].map(numbered);
    assert_eq!(drive([[0, 0], [1000, 0]], &lines[..2]), Some(1000));
    assert_eq!(drive([[0, 0], [1000, 0]], lines), Some(3000));
}

#[test]
fn nobody_leaves_a_bridge_in_its_middle() {
    let lines =
        [line(&[[0, 0], [900, 0]]), bridge(&[[900, 0], [3000, 0]]), line(&[[3000, 0], [4000, 0]])];
    let travel = measure(&[[0, 0], [2000, 10], [1200, 0], [3500, 0]], &roads(lines));
    assert_eq!([1, 2, 3].map(|well| metres(&travel, 0, well)), [None, Some(1200), Some(3500)]);
    assert_eq!(travel.path(0, 2), [[0, 0], [900, 0], [1200, 0]].map(at));
}

#[test]
fn bridges_that_fork_at_their_abutment_are_both_joined_to_it() {
    let approaches =
        [vec![line(&[[-900, 0], [0, 0]])], vec![line(&[[-900, 0], [0, 0], [-900, 900]])]];
    for mut lines in approaches {
        for side in [-1, 1] {
            lines.push(bridge(&[[0, 0], [80, side * 60]]));
            lines.push(line(&[[80, side * 60], [800, side * 600]]));
        }
        let travel = measure(&[[-900, 0], [800, 600], [800, -600]], &roads(lines));
        assert_eq!([1, 2].map(|well| metres(&travel, 0, well)), [Some(1900); 2]);
    }
}

#[test]
fn legs_on_random_one_way_maps_match_a_plain_search_and_their_own_paths() {
    const SIDE: usize = 6;
    for seed in 0..30 {
        let mut rng = fastrand::Rng::with_seed(seed);
        let points: Vec<[i32; 2]> = (0..SIDE * SIDE)
            .map(|i| [i % SIDE, i / SIDE].map(|step| step as i32 * 4000 + rng.i32(0..400)))
            .collect();
        let across = (0..points.len()).filter(|i| i % SIDE > 0).map(|i| (i - 1, i));
        let (mut plain, mut lines) = (DiGraph::<(), f64, usize>::default(), Vec::new());
        for (a, b) in across.chain((SIDE..points.len()).map(|i| (i - SIDE, i))) {
            let (a, b) = if rng.bool() { (a, b) } else { (b, a) };
            let (length, is_one_way) =
                (at(points[a]).distance_to(at(points[b])).0, rng.f64() < 0.6);
            plain.extend_with_edges(
                [(a, b, length), (b, a, length)].into_iter().take(if is_one_way { 1 } else { 2 }),
            );
            lines.push(if is_one_way { one_way } else { line }(&[points[a], points[b]]));
        }
        let stops: Vec<usize> = (0..8).map(|_| rng.usize(..points.len())).collect();
        let travel = measure(&stops.iter().map(|&i| points[i]).collect::<Vec<_>>(), &roads(lines));
        let least = |from: usize, to: usize| {
            let found = dijkstra(&plain, NodeIndex::new(stops[from]), None, |edge| *edge.weight());
            found.get(&NodeIndex::new(stops[to])).map(|length| length.round() as i32)
        };
        let reached: Vec<usize> =
            (0..8).filter(|&at| least(0, at).and(least(at, 0)).is_some()).collect();
        assert!((0..8).filter(|&at| travel.reaches(at)).eq(reached.iter().copied()), "seed {seed}");
        for (&from, &to) in reached.iter().flat_map(|from| reached.iter().map(move |to| (from, to)))
        {
            assert_eq!(metres(&travel, from, to), least(from, to), "seed {seed}");
            let path = travel.path(from, to);
            let drawn: Metres = path.windows(2).map(|ends| ends[0].distance_to(ends[1])).sum();
            assert_eq!(Some(drawn.0.round() as i32), least(from, to), "seed {seed}");
        }
    }
}
