//! Gaining on the day-by-day plans by weighing each visit against the later ones.

use std::time::Duration;

use fastrand::Rng;

use super::horizon::{Day, Horizon};
use super::lagrangian::Lagrangian;
use super::planner::{Planner, Task};
use super::rota::Rota;
use crate::field::Oil;
use crate::problem::{Node, Tour};
use crate::solve::Options;

/// The fitted prices know the driving only roughly, so rounds try them lower and higher in turn.
const PRICE_FACTORS: [f64; 5] = [1.0, 0.9, 1.05, 0.8, 0.95];
/// One search takes this share of a day's time limit, within what the field's size needs.
const STEP_SHARE: f64 = 0.02;
const SHORTEST_STEP_PER_WELL: Duration = Duration::from_micros(20);
const LONGEST_STEP_PER_WELL: Duration = Duration::from_micros(250);
const MOST_DAYS_CLEARED: usize = 3;
/// The look-ahead ends after this many rounds in a row without a gain.
const PATIENCE: usize = 6;
/// Each well keeps one part in so many of its own oil as worth, so that spare time is used.
const OWN_OIL_PARTS: i64 = 50;

pub fn run(planner: &mut Planner<'_>) {
    let horizon = planner.horizon;
    if horizon.count() == 1 || planner.tally.oil >= all_oil(horizon) {
        return;
    }
    let wells = horizon.problem.well_count() as u32;
    let step = planner.options.time_limit.mul_f64(STEP_SHARE);
    let options =
        planner.search(step.clamp(SHORTEST_STEP_PER_WELL * wells, LONGEST_STEP_PER_WELL * wells));
    let mut ahead = LookAhead { rng: Rng::with_seed(options.seed), planner, options };
    let mut fruitless = 0;
    for factor in PRICE_FACTORS.into_iter().cycle() {
        if fruitless == PATIENCE || !ahead.planner.has_time() {
            break;
        }
        let before = ahead.planner.tally;
        ahead.priced_pass(factor);
        (0..horizon.count().div_ceil(2)).for_each(|_| ahead.clear_and_refill());
        fruitless = if ahead.planner.tally.beats(before) { 0 } else { fruitless + 1 };
    }
}

/// What pumping every well on every day would give.
fn all_oil(horizon: &Horizon<'_>) -> Oil {
    let open: Tour = horizon.problem.wells().filter(|&well| horizon.is_open(well)).collect();
    let mut rota = Rota::empty(horizon);
    for day in 0..horizon.count() {
        rota.set(day, vec![open.clone()]);
    }
    rota.tally().oil
}

struct LookAhead<'p, 'a> {
    planner: &'p mut Planner<'a>,
    options: Options,
    rng: Rng,
}

impl<'a> LookAhead<'_, 'a> {
    /// Plans the days first to last, leaving the wells that gain by waiting; then mends the result.
    fn priced_pass(&mut self, factor: f64) {
        let mut rota = self.planner.best.clone();
        let has_time = || self.planner.has_time();
        let prices = Lagrangian::fit(self.planner.horizon, &rota, has_time).scaled(factor);
        self.sweep(&mut rota, |rota, well, day| prices.worth(rota, well, day));
        self.sweep(&mut rota, Rota::oil_added);
    }

    fn sweep(&mut self, rota: &mut Rota<'a>, worth: impl Fn(&Rota<'a>, Node, Day) -> Oil) {
        for day in 0..self.planner.horizon.count() {
            let start = rota.tours(day).to_vec();
            self.plan(rota, day, start, &worth);
        }
        self.planner.offer(rota);
    }

    /// Empties a few days in a row and plans them again in any order, so that wells change days.
    fn clear_and_refill(&mut self) {
        if !self.planner.has_time() {
            return;
        }
        let count = self.planner.horizon.count();
        let length = self.rng.usize(1..=MOST_DAYS_CLEARED.min(count));
        let first = self.rng.usize(..=count - length);
        let mut rota = self.planner.best.clone();
        let mut cleared: Vec<_> =
            (first..first + length).map(|day| (day, rota.set(day, Vec::new()))).collect();
        self.rng.shuffle(&mut cleared);
        for (day, start) in cleared {
            self.plan(&mut rota, day, start, Rota::oil_added);
        }
        self.planner.offer(&rota);
    }

    /// With no time left, the day keeps `start`.
    fn plan(
        &mut self,
        rota: &mut Rota<'a>,
        day: Day,
        start: Vec<Tour>,
        worth: impl Fn(&Rota<'a>, Node, Day) -> Oil,
    ) {
        if !self.planner.has_time() {
            rota.set(day, start);
            return;
        }
        let unplanned = self.planner.horizon.count();
        let task = Task { day, start, unplanned, options: &self.options };
        let worth = |rota: &Rota<'a>, well, day| {
            worth(rota, well, day) + Oil::from_ticks(rota.held(well, day).ticks() / OWN_OIL_PARTS)
        };
        // The search takes any fleet and any size, and a day that fails keeps its start.
        self.planner.plan(rota, task, worth).ok();
    }
}
