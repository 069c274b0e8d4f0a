use std::sync::Arc;
use std::time::Duration;

use crate::day::Method;
use crate::field::{Minutes, Oil, Visit};
use crate::problem::{Obstacles, Plan, Problem, Site, Tour, enumeration, random};
use crate::solve::board::Board;
use crate::solve::{Options, solve};
use crate::support::Budget;
use crate::travel::Matrix;

pub fn options(iterations: u64, threads: usize) -> Options {
    Options {
        method: Method::Search,
        time_limit: Duration::MAX,
        iterations: Some(iterations),
        threads,
        ..Options::default()
    }
}

pub fn plan(problem: &Problem, options: &Options) -> Option<Plan> {
    solve(problem, options, &Budget::unlimited(), &|_| {}).ok().map(|outcome| outcome.plan)
}

fn site(oil: i64, minutes: f64, visit: Visit) -> Site {
    Site { oil: Oil::from_ticks(oil), operation: Minutes(minutes), visit }
}

/// Wells with no driving between them.
fn pad(sites: Vec<Site>, units: usize, shift: f64) -> Problem {
    let minutes = Arc::new(Matrix::from_fn(sites.len() + 2, |_, _| 0.0));
    Problem::new(sites, minutes, units, Minutes(shift))
}

#[test]
fn small_fields_get_the_most_oil_in_the_least_time() {
    let mut missed = Vec::new();
    for seed in 0..400 {
        let problem = random::problem(seed, 1 + seed as usize % 11, 1 + seed as usize % 3);
        let found = plan(&problem, &options(12_000, 1)).map(|plan| plan.score());
        let best = enumeration::best_score(&problem);
        let is_best = match (found, best) {
            (Some(found), Some(best)) => {
                found.oil == best.oil && found.time.0 <= best.time.0 + 1e-4
            }
            _ => found == best,
        };
        if !is_best {
            missed.push((seed, found, best));
        }
    }
    assert_eq!(missed, []);
}

#[test]
fn a_seed_and_iterations_give_one_plan_on_several_threads() {
    for (seed, oil_only) in [(1, false), (2, true), (3, false), (4, true)] {
        let problem = random::problem(seed, 90, 4);
        let options = Options { oil_only, ..options(5_000, 3) };
        let first = plan(&problem, &options);
        assert!((0..3).all(|_| plan(&problem, &options) == first), "seed {seed}");
    }
}

#[test]
fn a_start_that_no_longer_fits_is_repaired_not_thrown_away() {
    let problem = (0..)
        .map(|seed| random::problem(seed, 80, 3))
        .find(|problem| problem.wells().all(|well| !problem.is_required(well)))
        .unwrap();
    let good = plan(&problem, &options(30_000, 1)).unwrap();
    let mut start: Vec<Tour> = good.tours().to_vec();
    start.push(vec![start[0][0]]);
    let unvisited = problem.wells().find(|well| !start.concat().contains(well)).unwrap();
    start.push(vec![unvisited]);
    let cold = plan(&problem, &options(0, 1)).unwrap();
    let warm = plan(&problem, &Options { start, ..options(0, 1) }).unwrap();
    assert!(cold.score().oil < good.score().oil);
    assert!(warm.score().oil >= good.score().oil);
}

#[test]
fn an_overtime_start_does_not_trap_the_search() {
    for seed in 0..40 {
        let problem = random::problem(seed, 9, 2);
        let start = vec![problem.wells().skip(2).collect()];
        let found = plan(&problem, &Options { start, ..options(6_000, 1) });
        let best = enumeration::best_score(&problem);
        assert_eq!(found.map(|plan| plan.score().oil), best.map(|best| best.oil), "seed {seed}");
    }
}

#[test]
fn required_wells_without_oil_that_fill_every_shift_exactly_are_all_placed() {
    for (seed, units) in (0..12).zip([6, 10].into_iter().cycle()) {
        let mut rng = fastrand::Rng::with_seed(seed);
        let mut sites = vec![site(1_000_000, 5.0, Visit::May); 10];
        for _ in 0..units {
            let parts = [(); 3].map(|()| f64::from(rng.u8(60..140)));
            let rest = 480.0 - parts.iter().sum::<f64>();
            sites.extend(parts.into_iter().chain([rest]).map(|part| site(0, part, Visit::Must)));
        }
        let plan = plan(&pad(sites, units, 480.0), &options(20_000, 1));
        assert_eq!(plan.map(|plan| plan.tours().concat().len()), Some(4 * units), "seed {seed}");
    }
}

#[test]
fn a_tour_that_is_over_by_less_than_a_tick_does_not_hide_the_best_plan() {
    let sites = [(10, 240.0), (10, 240.000_000_3), (9, 240.0)];
    let problem = pad(sites.map(|(oil, time)| site(oil, time, Visit::May)).to_vec(), 1, 480.0);
    assert_eq!(plan(&problem, &options(2_000, 1)).unwrap().score().oil, Oil::from_ticks(19));
}

#[test]
fn a_spent_slice_still_gives_a_plan_and_auto_gets_tours() {
    let problem = pad((1..30).map(|n| site(n * n, 7.0 + n as f64, Visit::May)).collect(), 2, 99.0);
    let (options, budget) =
        (Options { method: Method::Auto, ..options(500, 1) }, Budget::unlimited());
    let board = Board::new(&problem, &options, &budget, &|_| {});
    super::run(&board, 2, Some(&budget.within(Duration::ZERO)));
    assert!(board.best_oil() > Some(Oil::ZERO));
    super::run(&board, 2, None);
    let shared = board.take_shared_tours();
    assert!(!shared.is_empty());
    assert!(shared.into_iter().all(|tour| Plan::checked(&problem, &[tour]).is_ok()));
}

#[test]
fn a_few_rich_wells_that_fit_only_together_are_found_among_many_that_fit_alone() {
    let (wells, chain) = (60, [0, 7, 31, 52, 61]);
    let minutes = Matrix::from_fn(wells + 2, |from, to| match [from, to] {
        leg if chain.windows(2).any(|open| open == leg) => 10.0,
        leg if from != to && leg.iter().any(|node| chain[1..4].contains(node)) => 900.0,
        _ => 5.0,
    });
    let oil = |well| if chain.contains(&well) { 100 } else { 10 };
    let sites = (1..=wells).map(|well| site(oil(well), 30.0, Visit::May)).collect();
    let problem = Problem::new(sites, Arc::new(minutes), 2, Minutes(200.0));
    assert!(Obstacles::of(&problem).at(31).is_none(), "it is not called too far");
    for seed in 1..=5 {
        let found = plan(&problem, &Options { seed, ..options(20_000, 1) }).unwrap();
        assert_eq!(found.score().oil, Oil::from_ticks(350), "seed {seed}");
    }
}

#[test]
fn every_unit_works_where_wells_fit_only_in_long_chains() {
    let (units, length) = (5, 7);
    let mut rng = fastrand::Rng::with_seed(1);
    let mut wells: Vec<usize> = (1..=units * length).collect();
    rng.shuffle(&mut wells);
    let end = wells.len() + 1;
    let mut open: Vec<[usize; 2]> =
        (0..20).map(|_| [rng.usize(1..end), rng.usize(1..end)]).collect();
    for chain in wells.chunks(length) {
        open.extend([&[0], chain, &[end]].concat().windows(2).map(|leg| [leg[0], leg[1]]));
    }
    let drive = |from, to| if open.contains(&[from, to]) { 5.0 } else { 9_999.0 };
    let minutes = Arc::new(Matrix::from_fn(end + 1, drive));
    let sites = vec![site(1, 10.0, Visit::May); wells.len()];
    let problem = Problem::new(sites, minutes, units, Minutes(120.0));
    let mut real = problem.rules();
    real.vehicles[0].shift = Minutes(115.0);
    for problem in [problem.with_rules(real), problem] {
        let plan = plan(&problem, &options(10_000, 1)).unwrap();
        assert_eq!(plan.tours().concat().len(), wells.len());
    }
}
