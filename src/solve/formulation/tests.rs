use std::collections::HashMap;
use std::sync::Arc;

use super::model::Model;
use super::network::{Network, Walk};
use super::*;
use crate::day::Method;
use crate::field::{Minutes, Oil};
use crate::problem::{Problem, Site, enumeration, random};
use crate::solve::testing::{assert_proven, seeds};
use crate::solve::{Options, Outcome, solve};
use crate::travel::Matrix;

const METHODS: [Method; 5] =
    [Method::Mtz, Method::Gga, Method::Ggd, Method::TwoIndex, Method::ThreeIndex];

fn cold(method: Method) -> Options {
    Options { method, cold: true, threads: 1, time_limit: Duration::MAX, ..Options::default() }
}

fn solved(problem: &Problem, options: &Options) -> Result<Outcome, SolveError> {
    solve(problem, options, &Budget::unlimited(), &|_| {})
}

fn small_problem(seed: u64, method: Method) -> Problem {
    let units = if method.fits(2) { 1 + seed as usize % 3 } else { 1 };
    random::problem(seed, seed as usize % 7, units)
}

fn assert_matches_enumeration(problem: &Problem, options: &Options, case: &str) {
    match (solved(problem, options), enumeration::best_score(problem)) {
        (Ok(outcome), Some(best)) => {
            assert_proven(Some(&outcome), Some(best), case);
            let relaxation = outcome.model.unwrap().relaxation.unwrap();
            assert!(relaxation >= best.oil.amount() - 1e-6, "{case}");
        }
        (Err(SolveError::MustVisit(misfit)), None) => assert!(misfit.proven, "{case}"),
        (outcome, best) => panic!("{case}: {outcome:?} against {best:?}"),
    }
}

fn assert_right_when_cold(method: Method) {
    for seed in seeds(42) {
        let problem = small_problem(seed, method);
        assert_matches_enumeration(&problem, &cold(method), &format!("seed {seed}"));
    }
}

#[test]
fn mtz_matches_enumeration_in_both_phases() {
    assert_right_when_cold(Method::Mtz);
}

#[test]
fn gga_matches_enumeration_in_both_phases() {
    assert_right_when_cold(Method::Gga);
}

#[test]
fn ggd_matches_enumeration_in_both_phases() {
    assert_right_when_cold(Method::Ggd);
}

#[test]
fn two_index_matches_enumeration_in_both_phases() {
    assert_right_when_cold(Method::TwoIndex);
}

#[test]
fn three_index_matches_enumeration_in_both_phases() {
    assert_right_when_cold(Method::ThreeIndex);
}

#[test]
fn a_warm_start_changes_no_answer() {
    for (seed, method) in (100..115).zip(METHODS.into_iter().cycle()) {
        let options = Options { cold: false, ..cold(method) };
        assert_matches_enumeration(&small_problem(seed, method), &options, &format!("seed {seed}"));
    }
}

#[test]
fn a_model_has_its_counted_size_and_a_start_meets_every_constraint() {
    for (seed, method) in (0..300).zip(METHODS.into_iter().cycle()) {
        let problem = small_problem(seed, method);
        let options = Options { method: Method::Search, iterations: Some(20), ..cold(method) };
        let Ok(outcome) = solved(&problem, &options) else { continue };
        let (network, walk) = (Network::new(&problem), Walk::new(&problem, outcome.plan.tours()));
        let model = Model::new(&network, method, Some(&walk));
        let size = size::of(&problem, method);
        let built = (model.variables.len(), model.constraints.len());
        assert_eq!((size.variables, size.constraints), built, "seed {seed}");

        let mut start = HashMap::new();
        for (variable, kind) in model.variables.iter_variables_with_def() {
            let value = kind.get_initial().unwrap();
            assert!((kind.get_min()..=kind.get_max()).contains(&value), "seed {seed}");
            start.insert(variable, value);
        }
        for constraint in &model.constraints {
            let excess = constraint.expression().eval_with(&start);
            let breach = if constraint.is_equality() { excess.abs() } else { excess };
            assert!(breach < 1e-9, "seed {seed}: {constraint:?}");
        }
    }
}

fn even_field(wells: usize, operation: f64, shift: f64, drive: fn(usize, usize) -> f64) -> Problem {
    let oil = Oil::from_ticks(10_000);
    let site = Site { oil, operation: Minutes(operation), ..Site::default() };
    let minutes = Matrix::from_fn(wells + 2, |a, b| drive(a % (wells + 1), b % (wells + 1)));
    Problem::new(vec![site; wells], Arc::new(minutes), 1, Minutes(shift))
}

#[test]
fn a_tour_that_overruns_within_the_solvers_tolerance_is_neither_kept_nor_left_in_the_bound() {
    // The depot and three wells stand in a row, a minute apart. The nearest two take 24 minutes.
    let problem = even_field(3, 10.0, 24.0 - 2e-7, |a, b| a.abs_diff(b) as f64);
    for method in METHODS {
        assert_matches_enumeration(&problem, &cold(method), method.key());
    }
}

#[test]
fn wells_on_one_pad_with_no_operation_time_cannot_be_pumped_from_afar() {
    let problem = even_field(6, 0.0, 25.0, |a, b| f64::from(a.div_ceil(3) != b.div_ceil(3)) * 10.0);
    for method in METHODS {
        assert_matches_enumeration(&problem, &cold(method), method.key());
    }
}

#[test]
fn a_model_too_large_is_refused_with_its_size() {
    let refusal = solved(&even_field(200, 10.0, 100.0, |_, _| 1.0), &cold(Method::Ggd));
    let Err(SolveError::ModelTooLarge { variables, .. }) = refusal else { panic!("{refusal:?}") };
    assert_eq!(variables, 200 * 201 + 200 + 200 * 200 * 200);
}

#[test]
fn the_size_is_reported_even_with_no_time() {
    let options = Options { time_limit: Duration::ZERO, ..cold(Method::Gga) };
    let model = solved(&even_field(4, 10.0, 30.0, |_, _| 1.0), &options).unwrap().model.unwrap();
    assert_eq!((model.variables, model.relaxation), (40, None));
}

#[test]
fn a_worker_that_cannot_start_leaves_the_plan_and_a_warning() {
    let folder = tempfile::tempdir().unwrap();
    let worker_program = Some(folder.path().join("missing"));
    let options = Options { worker_program, cold: false, ..cold(Method::Gga) };
    let outcome = solved(&even_field(4, 10.0, 30.0, |_, _| 1.0), &options).unwrap();
    assert!(outcome.plan.score().oil > Oil::ZERO);
    assert_eq!(outcome.warnings.len(), 1);
}
