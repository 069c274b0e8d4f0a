//! Where the search, the provers and the formulations meet.

mod state;
#[cfg(test)]
mod tests;

use std::sync::atomic::{AtomicBool, AtomicI64, Ordering};
use std::sync::{Mutex, MutexGuard, PoisonError};
use std::time::{Duration, Instant};

use tr::tr;

use self::state::State;
use super::quick_bound::QuickBound;
use super::{ModelStats, Options, Outcome};
use crate::field::{Minutes, Oil};
use crate::problem::{Plan, Problem, Rank, Ranking, Score, Tour};
use crate::support::Budget;

/// Time is proven once its bound is this close to the plan.
pub const TIME_TOLERANCE: Minutes = Minutes(1e-4);
/// For each unit. Less than this is not worth a planner's wait.
const WORTH_SAVING: Minutes = Minutes(1.0);
/// Tours that wait for a prover; more are dropped.
const MOST_SHARED_TOURS: usize = 20_000;

/// The best plan and the best bounds so far, shared by all threads of a run.
///
/// Every well of its problem is wanted and has a road, and every unit works. It has rules only
/// if they matter. Every plan offered goes through the check.
pub struct Board<'a> {
    pub problem: &'a Problem,
    pub options: &'a Options,
    budget: &'a Budget,
    sink: &'a (dyn Fn(Outcome) + Sync),
    started: Instant,
    oil_step: Oil,
    /// Holds whatever a prover claims.
    plain_bound: Oil,
    /// The best plan's oil in ticks, or -1, to be read without the lock.
    best_ticks: AtomicI64,
    settled: AtomicBool,
    /// Whether too little time could be saved to be worth a wait.
    is_near_enough: AtomicBool,
    state: Mutex<State>,
    shared_tours: Mutex<Vec<Tour>>,
}

impl<'a> Board<'a> {
    /// Starts with the plan in which every unit stays home, where that passes the check.
    /// `sink` hears of each better plan or bound, in order, and must not call the board.
    pub fn new(
        problem: &'a Problem,
        options: &'a Options,
        budget: &'a Budget,
        sink: &'a (dyn Fn(Outcome) + Sync),
    ) -> Self {
        let oil_step = problem.oil_step();
        let quick = QuickBound::of(problem).most_oil(problem);
        let plain_bound = round_down(quick.unwrap_or_default(), oil_step);
        let board = Self {
            problem,
            options,
            budget,
            sink,
            started: Instant::now(),
            oil_step,
            plain_bound,
            best_ticks: AtomicI64::new(-1),
            settled: AtomicBool::new(false),
            is_near_enough: AtomicBool::new(false),
            state: Mutex::new(State {
                oil_bound: plain_bound,
                impossible: quick.is_none(),
                is_steady: matches!(problem.ranking(), Ranking::Steady(_)),
                ..State::default()
            }),
            shared_tours: Mutex::default(),
        };
        board.update(|state| {
            state.best = Plan::checked(problem, &[]).ok();
            false
        });
        board
    }

    /// Whether everyone should stop: all that was asked is proven, or as nearly as the options
    /// settle for, or the budget is spent.
    pub fn is_over(&self) -> bool {
        let may_settle = |after: Duration| self.started.elapsed() >= after;
        self.settled.load(Ordering::Relaxed)
            || self.budget.is_spent()
            || (self.is_near_enough.load(Ordering::Relaxed)
                && self.options.settle_after.is_some_and(may_settle))
    }

    /// Whether the budget is spent, whatever is proven.
    pub fn is_out_of_time(&self) -> bool {
        self.budget.is_spent()
    }

    /// Time to the deadline, if there is one.
    pub fn remaining(&self) -> Option<Duration> {
        self.budget.remaining()
    }

    /// Keeps the tours if they pass the check and beat the best plan.
    pub fn offer(&self, tours: &[Tour]) -> bool {
        let Ok(plan) = Plan::checked(self.problem, tours) else {
            return false;
        };
        self.update(|state| {
            let is_better = state.best.as_ref().is_none_or(|best| plan.rank().beats(best.rank()));
            if is_better {
                state.best = Some(plan);
            }
            is_better
        })
    }

    pub fn best(&self) -> Option<Plan> {
        self.state().best.clone()
    }

    /// Takes no lock.
    pub fn best_oil(&self) -> Option<Oil> {
        let ticks = self.best_ticks.load(Ordering::Relaxed);
        (ticks >= 0).then_some(Oil::from_ticks(ticks))
    }

    /// The least oil of a plan richer than the best, or of any plan while there is none. It never
    /// falls, and takes no lock.
    pub fn oil_to_gain(&self) -> Oil {
        self.best_oil().map_or(Oil::ZERO, |best| best + self.oil_step)
    }

    pub fn oil_bound(&self) -> Oil {
        self.state().oil_bound
    }

    pub fn is_oil_proven(&self) -> bool {
        self.state().is_oil_proven()
    }

    /// States that no plan at all has more oil than `bound`.
    pub fn bound_oil(&self, bound: Oil) {
        let bound = round_down(bound, self.oil_step);
        self.update(|state| {
            let is_tighter = !state.contradicted && bound < state.oil_bound;
            if is_tighter {
                state.oil_bound = bound;
            }
            is_tighter
        });
    }

    /// For a prover that prunes at [`Self::oil_to_gain`]: states that no plan with that much has
    /// more than so many ticks of oil. A negative number says that there is no such plan.
    pub fn bound_richer_plans(&self, ticks: f64) {
        let open = Oil::from_ticks(ticks.floor() as i64);
        match self.best_oil() {
            None if open < Oil::ZERO => self.prove_impossible(),
            best => self.bound_oil(open.max(best.unwrap_or_default())),
        }
    }

    /// States that no plan with at least `bound.oil` takes less than `bound.time`.
    pub fn bound_time(&self, bound: Score) {
        self.bound_time_within(Rank { oil: bound.oil, strain: f64::INFINITY, time: bound.time });
    }

    /// States that no plan with at least `bound.oil` and at most `bound.strain` takes less than
    /// `bound.time`.
    pub fn bound_time_within(&self, bound: Rank) {
        self.update(|state| {
            let whole_minutes = |state: &State| state.could_save().map(|time| time.0.ceil());
            let before = whole_minutes(state);
            let implies =
                |a: &Rank, b: &Rank| a.oil <= b.oil && a.strain >= b.strain && a.time >= b.time;
            let is_tighter = !state.time_bounds.iter().any(|old| implies(old, &bound));
            if is_tighter && !state.contradicted {
                state.time_bounds.retain(|old| !implies(&bound, old));
                state.time_bounds.push(bound);
            }
            is_tighter && (state.is_time_proven() || whole_minutes(state) != before)
        });
    }

    /// States that no plan with at least `oil` has less than `strain`.
    pub fn bound_strain(&self, oil: Oil, strain: f64) {
        self.update(|state| {
            let is_tighter = state.strain_bound.is_none_or(|old| (oil, strain) > old);
            if is_tighter && !state.contradicted {
                state.strain_bound = Some((oil, strain));
            }
            is_tighter && state.is_time_proven()
        });
    }

    /// States that no plan visits all the required wells.
    pub fn prove_impossible(&self) {
        self.update(|state| {
            state.impossible = !state.contradicted;
            false
        });
    }

    pub fn is_impossible(&self) -> bool {
        self.state().impossible
    }

    /// Leaves single tours for a prover to use as columns or edges.
    pub fn share_tours(&self, tours: impl IntoIterator<Item = Tour>) {
        let mut shared = self.shared_tours.lock().unwrap_or_else(PoisonError::into_inner);
        let room = MOST_SHARED_TOURS - shared.len();
        shared.extend(tours.into_iter().take(room));
    }

    /// The tours shared since the last call.
    pub fn take_shared_tours(&self) -> Vec<Tour> {
        std::mem::take(&mut self.shared_tours.lock().unwrap_or_else(PoisonError::into_inner))
    }

    pub fn report_model(&self, model: ModelStats) {
        self.state().model = Some(model);
    }

    pub fn warn(&self, warning: String) {
        self.state().warnings.push(warning);
    }

    /// `None` until a plan holds all the required wells.
    pub fn outcome(&self) -> Option<Outcome> {
        self.state().outcome(self.started.elapsed())
    }

    /// Applies `change`, which says whether the sink should hear of it.
    fn update(&self, change: impl FnOnce(&mut State) -> bool) -> bool {
        let mut state = self.state();
        let is_news = change(&mut state);
        if state.is_contradicted() {
            (state.oil_bound, state.strain_bound) = (self.plain_bound, None);
            (state.time_bounds, state.impossible) = (Vec::new(), false);
            state.contradicted = true;
            state.warnings.push(tr!(
                "A plan beat a bound, so the proof was withdrawn. Please report this field."
            ));
        }
        if let Some(best) = &state.best {
            self.best_ticks.store(best.score().oil.ticks(), Ordering::Relaxed);
        }
        let is_proven =
            if self.options.oil_only { state.is_oil_proven() } else { state.is_time_proven() };
        self.settled.store(is_proven || state.impossible, Ordering::Relaxed);
        let little = WORTH_SAVING * self.problem.units() as f64;
        let is_near_enough = state.could_save().is_some_and(|time| time < little);
        self.is_near_enough.store(is_near_enough, Ordering::Relaxed);
        if is_news && let Some(outcome) = state.outcome(self.started.elapsed()) {
            (self.sink)(outcome);
        }
        is_news
    }

    /// A thread that panics leaves the state whole, so the others carry on with it.
    fn state(&self) -> MutexGuard<'_, State> {
        self.state.lock().unwrap_or_else(PoisonError::into_inner)
    }
}

fn round_down(oil: Oil, step: Oil) -> Oil {
    Oil::from_ticks(oil.ticks().div_euclid(step.ticks()) * step.ticks())
}
