//! The prover alone, with no search to hide a false proof, against enumeration.

use std::cell::RefCell;
use std::sync::Arc;
use std::time::Duration;

use super::*;
use crate::day::Method;
use crate::field::{Minutes, Oil, Visit};
use crate::problem::random::Rule;
use crate::problem::{Problem, Rank, Site, enumeration, random};
use crate::solve::proof::tests::real_day;
use crate::solve::proof::{cut, richest};
use crate::solve::reduction::Reduction;
use crate::solve::testing::{assert_truthful, assert_truthful_rank, seeds};
use crate::solve::{Options, Outcome, formulation};
use crate::support::Budget;
use crate::travel::Matrix;

/// Turns a prover that never ends into a failure that names its seed.
const HUNG: Duration = Duration::from_secs(120);
/// A middling field takes milliseconds, unless one tour can hold all its wells.
const LONG_ENOUGH: Duration = Duration::from_secs(3);

/// For the tests of the other means, which small fields would otherwise never need.
const LONG_WAY: Settings = Settings { has_short_way: false, packing_work: 0, ..SETTINGS };

/// How often each means was used.
#[derive(Debug, Default)]
pub struct Tally {
    pub cycles: usize,
    pub subtours: usize,
    pub overloads: usize,
    pub triples: usize,
    pub pools: usize,
    pub packings: usize,
    pub short_lists: usize,
    pub widenings: usize,
    pub bounded_kinds: usize,
    pub splits: usize,
    pub edge_splits: usize,
}

thread_local! {
    pub static TALLY: RefCell<Tally> = RefCell::default();
}

/// Runs the prover, on odd seeds from a poor plan. No bound may ever fall below `best`.
fn run(
    problem: &Problem,
    best: Option<Rank>,
    seed: u64,
    settings: Settings,
) -> (Option<Outcome>, bool) {
    let (options, budget) =
        (Options { threads: 1, ..Options::default() }, Budget::unlimited().within(HUNG));
    let watch = |outcome: Outcome| {
        assert!(Some(outcome.oil_bound) >= best.map(|best| best.oil), "seed {seed}")
    };
    let board = Board::new(problem, &options, &budget, &watch);
    if seed % 2 == 1 {
        problem.wells().any(|well| board.offer(&[vec![well]]));
    }
    prove_with(&board, &|| false, settings, None);
    (board.outcome(), board.is_impossible())
}

fn assert_proves(problem: &Problem, seed: u64, settings: Settings) {
    let best = enumeration::best_rank(problem);
    let (outcome, is_impossible) = run(problem, best, seed, settings);
    assert_eq!(is_impossible, best.is_none(), "seed {seed}");
    assert_eq!(outcome.is_some(), best.is_some(), "seed {seed}");
    if let Some((outcome, best)) = outcome.zip(best) {
        assert_truthful_rank(&outcome, best, &format!("seed {seed}"));
        assert!(outcome.time_proven, "seed {seed}: {outcome:?}, {best:?}");
    }
}

fn prove_random_fields(first_seed: u64, count: u64, settings: Settings) -> Tally {
    TALLY.take();
    for seed in seeds(count).map(|seed| seed + first_seed) {
        let problem = random::problem(seed, 3 + seed as usize % 11, 1 + seed as usize / 2 % 4);
        assert_proves(&problem, seed, settings);
    }
    TALLY.take()
}

#[test]
fn listing_the_tours_finds_and_proves_the_best_plan() {
    let tally = prove_random_fields(0, 200, LONG_WAY);
    assert!(tally.pools > 20 && tally.triples > 0 && tally.splits > 0, "{tally:?}");
}

#[test]
fn the_short_way_and_packing_prove_it_together_and_apart() {
    let tally = prove_random_fields(4 << 20, 300, SETTINGS);
    assert!(tally.short_lists > 50 && tally.packings > 50, "{tally:?}");
    let tally = prove_random_fields(5 << 20, 100, Settings { packing_work: 0, ..SETTINGS });
    assert!(tally.short_lists > 20 && tally.packings == 0, "{tally:?}");
    let tally = prove_random_fields(6 << 20, 100, Settings { has_short_way: false, ..SETTINGS });
    assert!(tally.short_lists == 0 && tally.packings > 0, "{tally:?}");
}

/// Wells in a few clusters with short operations, where routes gain most by circling. Every third
/// field has times that differ by direction.
fn clustered(seed: u64, wells: usize) -> Problem {
    let mut rng = fastrand::Rng::with_seed(seed);
    let centres: Vec<[f64; 2]> = (0..3).map(|_| [rng.f64() * 50.0, rng.f64() * 50.0]).collect();
    let point = |_| centres[rng.usize(..3)].map(|centre| centre + rng.f64() * 6.0);
    let points: Vec<[f64; 2]> = (0..=wells).map(point).collect();
    let minutes = Matrix::from_fn(wells + 2, |from, to| {
        let [a, b] = [from, to].map(|node| points[node % (wells + 1)]);
        let uphill = if seed.is_multiple_of(3) && a[0] < b[0] { 1.3 } else { 1.0 };
        uphill * (a[0] - b[0]).hypot(a[1] - b[1])
    });
    let site = |_| Site {
        oil: Oil::from_ticks(rng.i64(20..=300)),
        operation: Minutes(rng.u8(10..=30).into()),
        visit: Visit::May,
    };
    let (sites, units) = ((0..wells).map(site).collect(), 1 + seed as usize % 4 % 3);
    let shift = Minutes(60.0 + 14.0 * (wells / units) as f64);
    Problem::new(sites, Arc::new(minutes), units, shift)
}

#[test]
fn the_short_way_loses_no_plan_where_routes_circle() {
    TALLY.take();
    for seed in seeds(150) {
        assert_proves(&clustered(seed, 10 + seed as usize % 4), seed, SETTINGS);
    }
    let tally = TALLY.take();
    assert!(tally.widenings > 100 && tally.short_lists > 50, "{tally:?}");
}

#[test]
fn both_ways_prove_the_same_plan_on_fields_too_large_to_enumerate() {
    for seed in seeds(8) {
        let wells = 18 + seed as usize % 5;
        let problem = clustered(seed, wells).with_fleet(3, Minutes(60.0 + 4.0 * wells as f64));
        let [short, long] =
            [SETTINGS, LONG_WAY].map(|way| run(&problem, None, seed, way).0.unwrap());
        assert!(short.time_proven && long.time_proven, "seed {seed}");
        assert_truthful(&short, long.plan.score(), &format!("seed {seed}"));
    }
}

#[test]
fn the_richest_wells_bound_the_whole_field_at_any_rate() {
    let mut tighter = 0;
    for seed in seeds(300) {
        let wells = 6 + seed as usize % 7;
        let problem = match seed % 2 {
            0 => clustered(seed, wells).known_direct(seed % 4 == 0 && seed % 3 > 0),
            _ => random::problem(seed, wells, 1 + seed as usize % 3),
        };
        let problem = Reduction::of(&problem).problem;
        let Some(best) = enumeration::best_score(&problem).filter(|_| problem.well_count() > 0)
        else {
            continue;
        };
        let (options, budget) = (Options::default(), Budget::unlimited());
        let board = Board::new(&problem, &options, &budget, &|_| {});
        let (plain, rate) =
            (board.oil_bound(), richest::rate(&problem, 1 + seed as usize % problem.well_count()));
        if rate.is_finite() {
            richest::bound_at(&board, rate, &|| false);
        }
        assert!(board.oil_bound() >= best.oil && !board.is_impossible(), "seed {seed}");
        tighter += usize::from(board.oil_bound() < plain);
    }
    assert!(tighter > 30, "{tighter}");
}

#[test]
fn cuts_and_growing_memories_prove_it_with_no_list() {
    let tally =
        prove_random_fields(1 << 20, 150, Settings { neighbours: 1, most_listed: 0, ..LONG_WAY });
    assert!(
        tally.pools == 0
            && tally.cycles > 50
            && tally.subtours > 50
            && tally.overloads > 10
            && tally.triples > 50,
        "{tally:?}"
    );
}

#[test]
fn branching_proves_it_with_few_cuts_and_short_lists() {
    let tally = prove_random_fields(
        2 << 20,
        150,
        Settings { neighbours: 3, labels_for_cuts: 0, most_listed: 30, ..LONG_WAY },
    );
    assert!(tally.splits > 50 && tally.edge_splits > 5 && tally.pools > 5, "{tally:?}");
}

#[test]
fn real_days_are_proven_under_each_rule_and_ranking_alone_and_mixed() {
    TALLY.take();
    for seed in seeds(1_000) {
        if let Some(problem) = real_day(seed, 3 + seed as usize / 3 % 7) {
            assert_proves(&problem, seed, if seed % 3 == 0 { SETTINGS } else { LONG_WAY });
        }
    }
    let tally = TALLY.take();
    assert!(tally.pools > 100 && tally.splits > 10 && tally.packings > 20, "{tally:?}");
}

#[test]
fn completion_bounds_lose_no_route_of_a_day_with_tanks() {
    TALLY.take();
    for seed in seeds(30) {
        let rules = [vec![Rule::Tanks], Rule::drawn(seed / 2)].concat();
        let day = random::real_day(seed, 6, 1 + seed as usize % 3, &rules);
        let day = Reduction::of(&day).problem;
        if day.units() > 0 && day.well_count() > 0 {
            assert_proves(&day, seed, Settings { labels_for_bounds: 0, ..SETTINGS });
        }
    }
    assert!(TALLY.take().bounded_kinds > 20);
}

/// Only a list tells a change of order, or two like units' trips from one station, apart.
#[test]
fn with_short_lists_or_none_nothing_false_is_claimed_of_a_real_day_and_nearly_all_is_proven() {
    let mut unproven = 0;
    for seed in seeds(400).map(|seed| seed + (2 << 20)) {
        let Some(problem) = real_day(seed, 3 + seed as usize / 3 % 7) else {
            continue;
        };
        let settings = if seed % 5 < 3 {
            Settings { neighbours: 1, most_listed: 0, ..SETTINGS }
        } else {
            Settings { neighbours: 2, labels_for_cuts: 60, most_listed: 60, ..SETTINGS }
        };
        let best = enumeration::best_rank(&problem);
        let (outcome, is_impossible) = run(&problem, best, seed, settings);
        assert_eq!(is_impossible, best.is_none(), "seed {seed}");
        if let Some((outcome, best)) = outcome.zip(best) {
            assert_truthful_rank(&outcome, best, &format!("seed {seed}"));
            let is_steady = matches!(problem.ranking(), Ranking::Steady(_));
            let is_proven = outcome.time_proven || (is_steady && outcome.oil_bound == best.oil);
            unproven += u64::from(!is_proven);
        }
    }
    assert!(200 * unproven <= seeds(400).end, "{unproven} were not proven");
}

#[test]
fn a_labelling_that_outgrows_its_room_leaves_a_valid_bound() {
    let mut unproven = 0;
    for seed in seeds(40) {
        let real = real_day(seed, 9).filter(|_| seed % 3 == 0);
        let problem = real.unwrap_or_else(|| random::problem(seed, 11, 2));
        let best = enumeration::best_rank(&problem);
        let settings = Settings { most_labels: 20 + 5 * (seed as usize % 40), ..SETTINGS };
        let (outcome, is_impossible) = run(&problem, best, seed, settings);
        assert!(!is_impossible || best.is_none(), "seed {seed}");
        if let Some((outcome, best)) = outcome.zip(best) {
            assert_truthful_rank(&outcome, best, &format!("seed {seed}"));
            unproven += usize::from(!outcome.time_proven);
        }
    }
    assert!(unproven > 0);
}

#[test]
fn wells_on_one_pad_with_no_operation_time_are_not_circled_for_ever() {
    let pad = |node: Node| if node == 13 { 0 } else { node.div_ceil(6) };
    let minutes = Matrix::from_fn(14, |from, to| if pad(from) == pad(to) { 0.0 } else { 10.0 });
    let site =
        |well| Site { oil: Oil::from_ticks(well), operation: Minutes(0.0), visit: Visit::May };
    let problem = Problem::new((1..=12).map(site).collect(), Arc::new(minutes), 1, Minutes(25.0));
    assert_proves(&problem, 0, Settings { neighbours: 0, ..SETTINGS });
}

/// On fields too large to enumerate, no plan of the rival may beat what is proven here, and no
/// bound of the rival may lie below it. That holds however far the rival gets in its time.
fn assert_agrees_with(method: Method, wells: usize, count: u64, rival: fn(&Board<'_>)) {
    let options = Options { method, cold: true, threads: 1, ..Options::default() };
    let mut settled = 0;
    for seed in seeds(count) {
        let problem = random::problem(seed + (3 << 20), wells, 2 + seed as usize % 3);
        let run = |limit, prover: fn(&Board<'_>)| {
            let budget = Budget::unlimited().within(limit);
            let board = Board::new(&problem, &options, &budget, &|_| {});
            prover(&board);
            (board.outcome(), board.is_impossible())
        };
        let (ours, is_impossible) = run(LONG_ENOUGH, |board| prove(board, &|| false, None));
        let (theirs, is_impossible_to_rival) = run(Duration::from_millis(300), rival);
        assert!(!is_impossible || theirs.is_none(), "seed {seed}");
        assert!(!is_impossible_to_rival || ours.is_none(), "seed {seed}");
        let proven = ours.filter(|ours| ours.time_proven);
        settled += u64::from(is_impossible || proven.is_some());
        if let Some((ours, theirs)) = proven.zip(theirs) {
            assert_truthful(&theirs, ours.plan.score(), &format!("seed {seed}"));
        }
    }
    assert!(2 * settled > seeds(count).end, "only {settled} were proven");
}

#[test]
fn the_two_index_formulation_agrees_on_middling_fields() {
    assert_agrees_with(Method::TwoIndex, 15, 3, |board| formulation::run(board).unwrap());
}

#[test]
fn branch_and_cut_agrees_on_middling_fields() {
    assert_agrees_with(Method::Auto, 18, 4, |board| cut::prove(board, &|| false));
}
