//! Gaining on the day-by-day plans by weighing each visit against the later ones.

use std::time::Duration;

use super::horizon::{Day, Horizon};
use super::planner::{Planner, Task};
use super::prices::Prices;
use super::rota::Rota;
use crate::field::Oil;
use crate::plan::{Node, Tour};
use crate::solve::Options;

/// The fitted prices know the driving only roughly, so passes also try them lower and higher.
const PRICE_FACTORS: [f64; 3] = [1.0, 0.85, 1.15];
/// One search takes this share of a day's time limit, but no longer than the field's size needs.
const STEP_SHARE: f64 = 0.02;
const LONGEST_STEP_PER_WELL: Duration = Duration::from_micros(500);
const MOST_DAYS_CLEARED: usize = 3;
/// The look-ahead ends after this many tries for each day without a gain.
const PATIENCE_PER_DAY: usize = 8;
/// Each well keeps this part of its own oil as worth, so that spare time is never left idle.
const OWN_OIL_PARTS: i64 = 50;

pub fn run(planner: &mut Planner<'_>) {
    let horizon = planner.horizon;
    if horizon.count() == 1 || planner.tally.oil >= all_oil(horizon) || !planner.has_time() {
        return;
    }
    let longest = LONGEST_STEP_PER_WELL * horizon.problem.well_count() as u32;
    let options = planner.search(planner.options.time_limit.mul_f64(STEP_SHARE).min(longest));
    let mut ahead = LookAhead { planner, options };
    ahead.priced_passes();
    ahead.clear_and_refill();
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
}

impl<'a> LookAhead<'_, 'a> {
    /// Plans the days first to last, leaving the wells that gain by waiting; then mends the result.
    fn priced_passes(&mut self) {
        let fitted =
            Prices::fit(self.planner.horizon, &self.planner.best, || self.planner.has_time());
        for factor in PRICE_FACTORS {
            let prices = fitted.scaled(factor);
            let mut rota = self.planner.best.clone();
            self.sweep(&mut rota, |rota, well, day| prices.worth(rota, well, day));
            self.sweep(&mut rota, Rota::oil_added);
        }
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
        let count = self.planner.horizon.count();
        let mut rng = fastrand::Rng::with_seed(self.options.seed);
        let mut fruitless = 0;
        while fruitless < PATIENCE_PER_DAY * count && self.planner.has_time() {
            let length = rng.usize(1..=MOST_DAYS_CLEARED.min(count));
            let first = rng.usize(..=count - length);
            let mut rota = self.planner.best.clone();
            let mut cleared: Vec<_> =
                (first..first + length).map(|day| (day, rota.set(day, Vec::new()))).collect();
            rng.shuffle(&mut cleared);
            for (day, start) in cleared {
                self.plan(&mut rota, day, start, Rota::oil_added);
            }
            fruitless = if self.planner.offer(&rota) { 0 } else { fruitless + 1 };
        }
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
        let task =
            Task { day, start, unplanned: self.planner.horizon.count(), options: &self.options };
        let worth = |rota: &Rota<'a>, well, day| {
            worth(rota, well, day) + Oil::from_ticks(rota.held(well, day).ticks() / OWN_OIL_PARTS)
        };
        // The search takes any fleet and any size, and a day that fails keeps its start.
        self.planner.plan(rota, task, worth).ok();
    }
}
