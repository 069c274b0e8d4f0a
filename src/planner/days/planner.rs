//! Planning one day of a rota, and keeping the best rota so far.

use std::time::{Duration, Instant};

use super::claim::Claim;
use super::horizon::{Day, Horizon};
use super::objective::{Objective, Tally};
use super::outlook::Outlook;
use super::report::Making;
use super::rota::Rota;
use crate::day::{DaysPlan, Method};
use crate::field::{Oil, Visit};
use crate::problem::{Node, Plan, Problem, Site, Tour, judge};
use crate::solve::{Options, Outcome, SolveError, solve};
use crate::support::Budget;

/// The first plans of all days together take at most this long.
const FIRST_PLANS: Duration = Duration::from_millis(600);
/// Shares of the time limit. The look-ahead gets what these and the day-by-day plans leave.
const FIRST_PLANS_SHARE: f64 = 0.05;
pub const BOUNDS_SHARE: f64 = 0.15;
/// Of one day's planning, for fitting in wells that are due.
const DUE_WELLS_SHARE: f64 = 0.3;
/// A report costs a copy of the field for each day, so they are spaced out.
const BETWEEN_REPORTS: Duration = Duration::from_millis(250);

pub struct Planner<'a> {
    pub horizon: &'a Horizon<'a>,
    pub options: &'a Options,
    pub budget: Budget,
    sink: &'a (dyn Fn(DaysPlan) + Sync),
    pub objective: Objective<'a>,
    /// Once there are first plans, every day of it passes the check.
    pub best: Rota<'a>,
    day_by_day: Option<Rota<'a>>,
    pub claims: Vec<Option<Claim>>,
    warnings: Vec<String>,
    /// Each run of the solver gets a seed of its own.
    runs: u64,
    started: Instant,
    reported: Instant,
}

/// One day to plan again.
pub struct Task<'t> {
    pub day: Day,
    /// The day's rules, with what each well is worth as its oil.
    pub problem: Problem,
    /// Tours to start from, and to fall back on if they fit.
    pub start: Vec<Tour>,
    /// The first day that is yet to be planned: a well that can wait for it is not due.
    pub unplanned: Day,
    pub options: &'t Options,
}

impl<'a> Planner<'a> {
    pub fn new(
        horizon: &'a Horizon<'a>,
        options: &'a Options,
        budget: &Budget,
        sink: &'a (dyn Fn(DaysPlan) + Sync),
    ) -> Self {
        Self {
            horizon,
            options,
            budget: budget.within(options.time_limit.saturating_mul(horizon.count() as u32)),
            sink,
            objective: Objective::new(horizon, Outlook::blind(horizon)),
            best: Rota::empty(horizon),
            day_by_day: None,
            claims: vec![None; horizon.count()],
            warnings: Vec::new(),
            runs: 0,
            started: Instant::now(),
            reported: Instant::now(),
        }
    }

    pub fn tally(&self) -> Tally {
        self.objective.tally(&self.best)
    }

    /// Whether any well would be late if none were pumped.
    pub fn has_due_wells(&self) -> bool {
        self.objective.tally(&Rota::empty(self.horizon)).punctuality < 0
    }

    /// Plans a day for the wells that are due, then for the most worth. Gives the problem that
    /// was solved and its outcome, unless due wells narrowed it.
    pub fn plan(
        &mut self,
        rota: &mut Rota<'a>,
        Task { day, problem, start, unplanned, options }: Task<'_>,
    ) -> Result<Option<(Problem, Outcome)>, SolveError> {
        let (workday, began) = (self.horizon.workday(day), Instant::now());
        let saved = |well: Node| {
            let days =
                if workday.is_open(well) { rota.lateness_saved(well, day, unplanned) } else { 0 };
            Oil::from_ticks(days.max(0))
        };
        let lateness = problem.with_sites(|well, site| Site { oil: saved(well), ..site });
        let start = self.with_due_wells(&lateness, start, options);
        let fallback = Plan::checked(&problem, &start).ok();
        let kept = fallback.iter().flat_map(|plan| plan.tours()).flatten().copied();
        let due: Vec<Node> = kept.filter(|&well| saved(well) > Oil::ZERO).collect();
        let problem = problem.with_sites(|well, site| Site {
            visit: if due.contains(&well) { Visit::Must } else { site.visit },
            ..site
        });
        let time_limit = options.time_limit.saturating_sub(began.elapsed());
        match self.run(&problem, &Options { time_limit, ..options.clone() }, &start) {
            Ok(outcome) => {
                // A cold formulation never saw the start, and may end with less.
                let is_worse = fallback.is_some_and(|it| it.score().oil > outcome.plan.score().oil);
                rota.set(day, if is_worse { start } else { outcome.plan.tours().to_vec() });
                Ok(due.is_empty().then_some((problem, outcome)))
            }
            Err(SolveError::MustVisit(_)) if fallback.is_some() => {
                rota.set(day, start);
                Ok(None)
            }
            Err(cause) => Err(cause),
        }
    }

    /// `start`, or tours that prevent more lateness, which is what `problem` counts as oil.
    fn with_due_wells(
        &mut self,
        problem: &Problem,
        start: Vec<Tour>,
        options: &Options,
    ) -> Vec<Tour> {
        let saved = Plan::checked(problem, &start).map_or(Oil::ZERO, |plan| plan.score().oil);
        if saved == problem.wells().map(|well| problem.oil(well)).sum() {
            return start;
        }
        let time_limit = options.time_limit.mul_f64(DUE_WELLS_SHARE);
        let options = Options {
            method: Method::Search,
            oil_only: true,
            cold: false,
            time_limit,
            ..options.clone()
        };
        match self.run(problem, &options, &start) {
            Ok(outcome) if outcome.plan.score().oil > saved => outcome.plan.tours().to_vec(),
            _ => start,
        }
    }

    /// Bounds each day whose volumes the look-ahead has changed, first to last, and takes any
    /// better plan that this finds if the whole loses nothing by it.
    pub fn bound_each_day(&mut self) {
        let options = self.with_share(self.bounds_share());
        for day in 0..self.horizon.count() {
            if options.time_limit.is_zero() || self.budget.is_spent() {
                break;
            }
            let problem = self.best.problem(day);
            if self.claims[day].as_ref().is_some_and(|claim| claim.is_about(&problem)) {
                continue;
            }
            let mut rota = self.best.clone();
            let Ok(outcome) = self.run(&problem, &options, rota.tours(day)) else { continue };
            self.claims[day] = Some(Claim::of(&problem, &outcome));
            let before = judge(&problem, &rota.set(day, outcome.plan.tours().to_vec())).0;
            if outcome.plan.score().beats(before) && self.objective.tally(&rota) >= self.tally() {
                self.adopt(rota);
            }
        }
    }

    /// The search bounds no better than a report does.
    fn bounds_share(&self) -> f64 {
        let is_of_use = self.options.method != Method::Search || self.horizon.count() == 1;
        if is_of_use { BOUNDS_SHARE } else { 0.0 }
    }

    pub fn run(
        &mut self,
        problem: &Problem,
        options: &Options,
        start: &[Tour],
    ) -> Result<Outcome, SolveError> {
        let seed = options.seed.wrapping_add(self.runs);
        self.runs += 1;
        let options = Options { start: start.to_vec(), known_bound: None, seed, ..options.clone() };
        let outcome = solve(problem, &options, &self.budget, &|_| {})?;
        for warning in &outcome.warnings {
            if !self.warnings.contains(warning) {
                self.warnings.push(warning.clone());
            }
        }
        Ok(outcome)
    }

    pub fn with_share(&self, share: f64) -> Options {
        Options { time_limit: self.options.time_limit.mul_f64(share), ..self.options.clone() }
    }

    pub fn quick_search(&self) -> Options {
        let each = FIRST_PLANS / self.horizon.count() as u32;
        self.search(each.min(self.options.time_limit.mul_f64(FIRST_PLANS_SHARE)))
    }

    /// A short search. Where steps are counted, a share of them ends it and not the clock, so
    /// that the run can be repeated.
    pub fn search(&self, length: Duration) -> Options {
        let iterations =
            self.options.iterations.map(|all| (all as f64 * FIRST_PLANS_SHARE).ceil() as u64);
        let time_limit = if iterations.is_some() { self.options.time_limit } else { length };
        Options {
            method: Method::Search,
            cold: false,
            time_limit,
            iterations,
            ..self.options.clone()
        }
    }

    pub fn is_stopped(&self) -> bool {
        self.budget.is_cancelled()
    }

    /// What is left beside the time for the bounds.
    pub fn time_to_look_ahead(&self) -> Duration {
        let each = self.options.time_limit.mul_f64(self.bounds_share());
        let left = if self.is_stopped() { Some(Duration::ZERO) } else { self.budget.remaining() };
        left.map_or(Duration::MAX, |left| {
            left.saturating_sub(each.saturating_mul(self.horizon.count() as u32))
        })
    }

    /// Keeps `rota` if it beats the best.
    pub fn offer(&mut self, rota: &Rota<'a>) {
        if self.objective.tally(rota) > self.tally() {
            self.adopt(rota.clone());
        }
    }

    /// Keeps `rota` if it passes the check.
    pub fn adopt(&mut self, mut rota: Rota<'a>) {
        (0..self.horizon.count()).for_each(|day| rota.drop_empty_stops(day));
        if rota.fits() {
            self.best = rota;
            if self.reported.elapsed() >= BETWEEN_REPORTS {
                self.publish();
            }
        }
    }

    /// Every day of `rota` must have passed the check.
    pub fn adopt_as_day_by_day(&mut self, rota: Rota<'a>) {
        let is_as_punctual = self.objective.tally(&rota).punctuality >= self.tally().punctuality;
        if is_as_punctual || self.day_by_day.is_none() {
            self.best = rota.clone();
        }
        self.day_by_day = Some(rota);
        self.publish();
    }

    fn publish(&mut self) {
        (self.sink)(self.report());
        self.reported = Instant::now();
    }

    pub fn report(&self) -> DaysPlan {
        let making = Making {
            method: self.options.method,
            elapsed: self.started.elapsed(),
            claims: &self.claims,
            warnings: &self.warnings,
            day_by_day: self.day_by_day.as_ref().unwrap_or(&self.best),
        };
        DaysPlan::of(&self.best, &making)
    }
}
