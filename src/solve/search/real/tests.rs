use std::time::Duration;

use super::super::problem_data::{ProblemData, Spot};
use super::super::tests::{options, plan};
use super::routes::Routes;
use super::{Day, ticks_per_minute};
use crate::day::Method;
use crate::field::Visit;
use crate::problem::random::{self, Rule};
use crate::problem::{Problem, Ranking, Site, Timetable, Tour, enumeration};
use crate::solve::testing::{is_as_good, seeds};
use crate::solve::{Options, SolveError, solve};
use crate::support::Budget;

fn large_day(seed: u64, rules: &[Rule]) -> Problem {
    random::real_day(seed, 60, 3, rules).with_sites(|_, site| Site { visit: Visit::May, ..site })
}

#[test]
fn small_days_get_the_best_plan_under_each_rule_alone_and_mixed() {
    let mut missed = Vec::new();
    for seed in seeds(560) {
        let rules = Rule::drawn(seed);
        let problem =
            random::real_day(seed, 1 + seed as usize % 9, 1 + seed as usize / 9 % 3, &rules);
        let best = enumeration::best_rank(&problem);
        let is_enough = |steps: u64| match (plan(&problem, &options(steps, 1)), best) {
            (Some(plan), Some(best)) => {
                is_as_good(plan.rank(), best) && is_as_good(best, plan.rank())
            }
            (plan, best) => plan.is_none() && best.is_none(),
        };
        if ![1_000, 10_000, 300_000].into_iter().any(is_enough) {
            missed.push(format!("{seed} {rules:?} {best:?}"));
        }
    }
    assert!(missed.is_empty(), "{}", missed.join("\n"));
}

#[test]
fn routes_agree_with_the_check_on_what_fits_and_how_long_it_takes() {
    let (mut fitting, mut refused) = (0, 0);
    for seed in seeds(300) {
        let problem = random::real_day(seed, 8, 1, &Rule::drawn(seed));
        let data = ProblemData::new(&problem);
        let day = Day::new(&problem, &data);
        let mut routes = Routes::new(&day, &[vec![]]);
        let mut rng = fastrand::Rng::with_seed(seed);
        let table = |wells: &[Spot]| Timetable::of(&problem, 0, &data.tour(wells));
        for _ in 0..30 {
            let (well, route) = (rng.u16(data.wells()), &routes.routes[0]);
            if routes.is_visited(well) {
                let stop = route.position(well);
                routes.replace(0, stop..stop + 1, &[]);
                continue;
            }
            let with = |gap: usize| {
                let mut wells: Vec<Spot> = route.wells().collect();
                wells.insert(gap, well);
                table(&wells)
            };
            let place = route.cheapest(&day, &day.units[0], well, i32::MAX, usize::MAX, true);
            let Some(place) = place else {
                assert!(
                    (0..route.gaps.len()).all(|gap| !with(gap).violations.is_empty()),
                    "{seed}"
                );
                refused += 1;
                continue;
            };
            let exact = with(place.gap);
            routes.replace(0, place.gap..place.gap, &[well]);
            let minutes = f64::from(routes.routes[0].total) / ticks_per_minute(&problem);
            assert!(routes.fit() && exact.violations.is_empty(), "seed {seed}");
            assert!((minutes - exact.total.0).abs() < 1e-3, "seed {seed}");
            fitting += 1;
        }
    }
    assert!(fitting > 1_000 && refused > 1_000);
}

#[test]
fn a_seed_and_iterations_give_one_plan_on_several_threads() {
    for seed in [1, 3, 5] {
        let problem = large_day(seed, &Rule::drawn(seed));
        let first = plan(&problem, &options(1_000, 3));
        assert!(first.is_some() && plan(&problem, &options(1_000, 3)) == first, "seed {seed}");
    }
}

#[test]
fn tours_to_hold_on_to_are_never_made_worse_even_with_no_steps() {
    for seed in 0..6 {
        let problem = large_day(seed, &[Rule::Units, Rule::Hours, Rule::Break, Rule::Tanks]);
        let earlier = plan(&problem, &options(2_000, 1)).unwrap();
        let tours: Vec<Tour> = earlier.tours().to_vec();
        let again = plan(&problem.with_ranking(Ranking::Steady(tours)), &options(0, 1)).unwrap();
        assert!(again.score().oil > earlier.score().oil || again.rank().strain == 0.0, "{seed}");
    }
}

#[test]
fn the_formulations_refuse_a_rule_that_they_do_not_hold() {
    let mut days = (0..).map(|seed| random::real_day(seed, 20, 1, &[Rule::Hours]));
    let problem = days.find(|day| day.shift().0 > 200.0).unwrap();
    let formulations =
        Method::ALL.into_iter().filter(|m| ![Method::Auto, Method::Search].contains(m));
    for method in formulations {
        let options = Options { method, time_limit: Duration::ZERO, ..Options::default() };
        let error = solve(&problem, &options, &Budget::unlimited(), &|_| {}).unwrap_err();
        assert_eq!(error, SolveError::PapersMethod { method });
    }
}
