//! The rest of a day that has not gone as planned.

use std::time::{Duration, Instant};

use tr::tr;

use super::one_day::attempt;
use crate::day::{DayPlan, Method, Scenario};
use crate::field::{Oil, Visit};
use crate::problem::{END_SLACK, Node, Problem, Site};
use crate::solve::{Options, SolveError, solve};
use crate::support::Budget;

/// For finding which must-visit wells still fit, before any plan is shown.
const FIRST_LOOK: Duration = Duration::from_millis(60);
/// The same search gets this share of the time limit where the first look leaves any out.
const SECOND_LOOK_SHARE: u32 = 5;

/// Plans `rest`, which [`crate::day::News::scenario`] gives, from the tours that the crews have.
/// A crew needs an answer, so must-visit wells that no longer fit are given up and flagged, as
/// few as can be found. `sink` hears of each better plan or bound.
pub fn plan_rest(
    rest: &Scenario,
    options: &Options,
    budget: &Budget,
    sink: &(dyn Fn(DayPlan) + Sync),
) -> Result<DayPlan, SolveError> {
    let started = Instant::now();
    let giving_up = |wells: Vec<Node>| {
        rest.overridden(|overrides| {
            if let Some(progress) = &mut overrides.progress {
                progress.given_up = wells.iter().map(|&well| rest.place(well).0.into()).collect();
            }
        })
    };
    let mut scenario = giving_up(Vec::new());
    let problem = scenario.problem();
    let mut options =
        Options { start: rest.carried_on(), known_bound: None, cold: false, ..options.clone() };
    let missed = |options: &Options| -> Vec<Node> {
        let is_placed = |well: &Node| options.start.iter().any(|tour| tour.contains(well));
        problem.required_wells().filter(|well| !is_placed(well)).collect()
    };
    let looks = [FIRST_LOOK.min(options.time_limit), options.time_limit / SECOND_LOOK_SHARE];
    for time_limit in looks {
        if problem.required_wells().next().is_none() {
            break;
        }
        let look =
            Options { method: Method::Search, time_limit, oil_only: true, ..options.clone() };
        options.start =
            solve(&required_first(&problem), &look, budget, &|_| {})?.plan.tours().into();
        scenario = giving_up(missed(&options));
        if missed(&options).is_empty() {
            break;
        }
        let now = Options { time_limit: Duration::ZERO, ..look };
        let start = options.start.clone();
        sink(with_late_breaks(attempt(&scenario, &Options { start, ..now }, budget, &|_| {})?));
    }
    options.time_limit = options.time_limit.saturating_sub(started.elapsed());
    attempt(&scenario, &options, budget, &|plan| sink(with_late_breaks(plan))).map(with_late_breaks)
}

/// No well must be visited, but each that had to is worth more than all the oil.
fn required_first(problem: &Problem) -> Problem {
    let bonus = problem.wells().map(|well| problem.oil(well)).sum::<Oil>() + Oil::from_ticks(1);
    problem.with_sites(|_, site| match site.visit {
        Visit::Must => Site { oil: site.oil + bonus, visit: Visit::May, ..site },
        _ => site,
    })
}

/// Warns of each break that the day's delays have pushed past its hours.
fn with_late_breaks(mut plan: DayPlan) -> DayPlan {
    for (rules, route) in plan.scenario.fleet.each().zip(&plan.schedule.routes) {
        let Some((meal, rest)) = rules.meal.zip(route.rest()) else { continue };
        if rest.begin > meal.latest.since(route.start) + END_SLACK * 2.0 {
            plan.warnings.push(tr!(
                "{unit} begins its break at {time}, after its hours.",
                unit = rules.name(),
                time = route.clock(rest.begin)
            ));
        }
    }
    plan
}
