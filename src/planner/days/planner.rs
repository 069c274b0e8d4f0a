//! Planning one day of a rota, the day-by-day passes, and keeping the best rota so far.

use std::collections::BTreeMap;
use std::time::{Duration, Instant};

use jiff::civil::Date;

use super::claim::Claim;
use super::horizon::{Day, Horizon};
use super::report::Making;
use super::rota::{Rota, Tally};
use crate::day::{DaysPlan, Method};
use crate::field::Oil;
use crate::planner::remedies::with_remedies;
use crate::problem::{Node, Problem, Tour, judge};
use crate::solve::quick_bound::QuickBound;
use crate::solve::{Options, Outcome, SolveError, solve};
use crate::support::Budget;

/// The first plans of all days together take at most this long.
const FIRST_PLANS: Duration = Duration::from_millis(600);
/// Shares of the time limit. The look-ahead gets what these leave.
const FIRST_PLANS_SHARE: f64 = 0.05;
const DAY_BY_DAY_SHARE: f64 = 0.25;
const BOUNDS_SHARE: f64 = 0.15;
/// Of one day's planning, for fitting in wells that are due.
const DUE_WELLS_SHARE: f64 = 0.3;
/// A report costs a copy of the field for each day, so they are spaced out.
const BETWEEN_REPORTS: Duration = Duration::from_millis(250);

pub struct Planner<'a> {
    pub horizon: &'a Horizon<'a>,
    pub options: &'a Options,
    budget: Budget,
    sink: &'a (dyn Fn(DaysPlan) + Sync),
    pub best: Rota<'a>,
    pub tally: Tally,
    day_by_day_oil: Oil,
    day_by_day_left_oil: Oil,
    claims: Vec<Option<Claim>>,
    quick_bound: QuickBound,
    warnings: Vec<String>,
    /// Each run of the solver gets a seed of its own.
    runs: u64,
    started: Instant,
    reported: Instant,
}

/// One day to plan again.
pub struct Task<'t> {
    pub day: Day,
    /// Tours that fit a day, to start from and to fall back on.
    pub start: Vec<Tour>,
    /// The first day that is yet to be planned: a well that can wait for it is not due.
    pub unplanned: Day,
    pub options: &'t Options,
}

impl<'a> Planner<'a> {
    /// Gives every day a first plan, whatever is left of the budget.
    pub fn start(
        horizon: &'a Horizon<'a>,
        options: &'a Options,
        budget: &Budget,
        sink: &'a (dyn Fn(DaysPlan) + Sync),
    ) -> Result<Self, SolveError> {
        let count = horizon.count();
        options.method.check_fits(horizon.problem.units())?;
        let mut planner = Self {
            horizon,
            options,
            budget: budget.within(options.time_limit.saturating_mul(count as u32)),
            sink,
            best: Rota::empty(horizon),
            tally: Tally::default(),
            day_by_day_oil: Oil::ZERO,
            day_by_day_left_oil: Oil::ZERO,
            claims: vec![None; count],
            quick_bound: QuickBound::of(&horizon.problem),
            warnings: Vec::new(),
            runs: 0,
            started: Instant::now(),
            reported: Instant::now(),
        };
        let rota = planner.first_plans()?;
        planner.adopt_as_day_by_day(rota);
        Ok(planner)
    }

    fn first_plans(&mut self) -> Result<Rota<'a>, SolveError> {
        let (quick, required) = (self.quick_search(), self.required_tours()?);
        let mut rota = Rota::empty(self.horizon);
        for day in 0..self.horizon.count() {
            let task = Task { day, start: required.clone(), unplanned: day + 1, options: &quick };
            self.plan(&mut rota, task, Rota::held)?;
            // On a large field even a first plan takes too long to make one for every day after Stop.
            if self.budget.is_cancelled() {
                rota.repeat_first(day + 1);
                break;
            }
        }
        Ok(rota)
    }

    /// Tours through the first day's must-visit wells alone, which then fit every day.
    fn required_tours(&mut self) -> Result<Vec<Tour>, SolveError> {
        let (problem, options) = (self.horizon.problem_with(0, |_| Oil::ZERO, &[]), self.options);
        if problem.required_wells().next().is_none() {
            return Ok(Vec::new());
        }
        // The provers can show that the wells do not fit, but they race the search for a plan.
        let is_repeatable = options.method == Method::Search && options.iterations.is_some();
        let method = if is_repeatable { Method::Search } else { Method::Auto };
        let packing = Options { method, oil_only: true, cold: false, ..options.clone() };
        self.run(&problem, &packing, &options.start)
            .map(|outcome| outcome.plan.tours().to_vec())
            .map_err(|error| with_remedies(error, &problem, options.threads, &self.budget))
    }

    /// Gives each day in turn its most oil, by the chosen method.
    pub fn day_by_day(&mut self) -> Result<(), SolveError> {
        let count = self.horizon.count();
        let share = if count == 1 { 1.0 - BOUNDS_SHARE } else { DAY_BY_DAY_SHARE };
        let mut passes = vec![self.with_share(share)];
        if self.tally.lateness > 0 {
            // The first pass could not see that more wells fall due on one day than it can hold.
            passes.insert(0, self.quick_search());
        }
        for options in &passes {
            let mut rota = self.best.clone();
            for day in 0..count {
                if self.budget.is_spent() {
                    return Ok(());
                }
                let task = Task { day, start: rota.tours(day).to_vec(), unplanned: count, options };
                if let Some((problem, outcome)) = self.plan(&mut rota, task, Rota::held)? {
                    self.claims[day] = Some(Claim::of(&problem, &outcome));
                }
            }
            self.adopt_as_day_by_day(rota);
        }
        Ok(())
    }

    /// Offers what still fits of the `earlier` tours.
    pub fn resume(&mut self, earlier: &BTreeMap<Date, Vec<Tour>>) {
        let (horizon, quick, mut rota) = (self.horizon, self.quick_search(), self.best.clone());
        for (day, date) in horizon.dates.iter().enumerate() {
            let Some(tours) = earlier.get(date) else { continue };
            let kept = tours.concat();
            let worth = |well| if kept.contains(&well) { rota.held(well, day) } else { Oil::ZERO };
            let problem = horizon.problem_with(day, worth, &[]);
            if let Ok(outcome) = self.run(&problem, &quick, tours) {
                rota.set(day, outcome.plan.tours().to_vec());
            }
        }
        self.offer(&rota);
    }

    fn adopt_as_day_by_day(&mut self, rota: Rota<'a>) {
        (self.tally, self.best) = (rota.tally(), rota);
        self.day_by_day_oil = self.tally.oil;
        self.day_by_day_left_oil = self.best.left_oil();
        self.publish();
    }

    /// Plans a day for the wells that are due, then for the most `worth`. Gives the problem that
    /// was solved and its outcome, unless due wells narrowed it.
    pub fn plan(
        &mut self,
        rota: &mut Rota<'a>,
        task: Task<'_>,
        worth: impl Fn(&Rota<'a>, Node, Day) -> Oil,
    ) -> Result<Option<(Problem, Outcome)>, SolveError> {
        let (horizon, began) = (self.horizon, Instant::now());
        let saved = |well: Node| {
            let days = rota.lateness_saved(well, task.day, task.unplanned);
            Oil::from_ticks(if days > 0 && horizon.is_open(well) { days } else { 0 })
        };
        let lateness = horizon.problem_with(task.day, saved, &[]);
        let start = self.with_due_wells(&lateness, task.start, task.options);
        let due: Vec<Node> =
            start.iter().flatten().copied().filter(|&well| saved(well) > Oil::ZERO).collect();
        let problem = horizon.problem_with(task.day, |well| worth(rota, well, task.day), &due);
        let time_limit = task.options.time_limit.saturating_sub(began.elapsed());
        match self.run(&problem, &Options { time_limit, ..task.options.clone() }, &start) {
            Ok(outcome) => {
                // A cold formulation never saw the start, and may end with less.
                let is_worse = judge(&problem, &start).0.oil > outcome.plan.score().oil;
                rota.set(task.day, if is_worse { start } else { outcome.plan.tours().to_vec() });
                Ok(due.is_empty().then_some((problem, outcome)))
            }
            Err(cause) => {
                rota.set(task.day, start);
                if matches!(cause, SolveError::MustVisit(_)) { Ok(None) } else { Err(cause) }
            }
        }
    }

    /// `start`, or tours that prevent more lateness, which is what `problem` counts as oil.
    fn with_due_wells(
        &mut self,
        problem: &Problem,
        start: Vec<Tour>,
        options: &Options,
    ) -> Vec<Tour> {
        let saved = judge(problem, &start).0.oil;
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
        let options = self.with_share(BOUNDS_SHARE);
        for day in 0..self.horizon.count() {
            let problem = self.horizon.problem_with(day, |well| self.best.held(well, day), &[]);
            let is_bounded =
                self.claims[day].as_ref().is_some_and(|claim| claim.is_about(&problem));
            if is_bounded || self.budget.is_spent() {
                continue;
            }
            let mut rota = self.best.clone();
            let Ok(outcome) = self.run(&problem, &options, rota.tours(day)) else { continue };
            self.claims[day] = Some(Claim::of(&problem, &outcome));
            let before = judge(&problem, &rota.set(day, outcome.plan.tours().to_vec())).0;
            let tally = rota.tally();
            if outcome.plan.score().beats(before)
                && tally.lateness <= self.tally.lateness
                && tally.oil >= self.tally.oil
            {
                rota.drop_empty_stops();
                (self.tally, self.best) = (rota.tally(), rota);
            }
        }
    }

    fn run(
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

    fn with_share(&self, share: f64) -> Options {
        Options { time_limit: self.options.time_limit.mul_f64(share), ..self.options.clone() }
    }

    fn quick_search(&self) -> Options {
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

    /// Whether the look-ahead may go on, and leave time for the bounds.
    pub fn has_time(&self) -> bool {
        let reserve = self
            .options
            .time_limit
            .mul_f64(BOUNDS_SHARE)
            .saturating_mul(self.horizon.count() as u32);
        !self.budget.is_spent() && self.budget.remaining().is_none_or(|left| left > reserve)
    }

    /// Keeps `rota` if it beats the best, and has no less oil than the day-by-day plans.
    pub fn offer(&mut self, rota: &Rota<'a>) {
        let tally = rota.tally();
        if !tally.beats(self.tally) || tally.oil < self.day_by_day_oil {
            return;
        }
        self.best = rota.clone();
        self.best.drop_empty_stops();
        self.tally = self.best.tally();
        if self.reported.elapsed() >= BETWEEN_REPORTS {
            self.publish();
        }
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
            quick_bound: &self.quick_bound,
            warnings: &self.warnings,
            day_by_day_oil: self.day_by_day_oil,
            day_by_day_left_oil: self.day_by_day_left_oil,
        };
        DaysPlan::of(self.horizon, &self.best, &making)
    }
}
