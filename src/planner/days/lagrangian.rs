//! What a stop will cost on each later day, and so what waiting is worth to each well.
//!
//! The fleet's time is relaxed into a price for a minute of each day. At those prices every well
//! picks its own best days, and the prices move until the picks fill the days evenly. A rich well
//! that is half full is then worth little today, since the stop that it needs later is not saved.

use super::horizon::{Day, Horizon};
use super::rota::Rota;
use super::tank::Night;
use crate::field::Oil;
use crate::problem::{Node, Tour};

const ROUNDS: u32 = 80;
/// A day's price moves by at most this factor's logarithm in a round; later rounds move less.
const FIRST_STEP: f64 = 0.4;
const ROUNDS_TO_HALVE_STEP: f64 = 6.0;
/// The part of a stop's driving that grows with its distance from the depot.
const REMOTE_SHARE: f64 = 0.5;

pub struct Lagrangian<'a> {
    horizon: &'a Horizon<'a>,
    /// For each node, the minutes that a stop there takes, with its share of the driving.
    minutes: Vec<f64>,
    /// For each day, in ticks of oil.
    per_minute: Vec<f64>,
    /// For each node and day: what its later stops gain, net of their price, if it is pumped then.
    after: Vec<Vec<f64>>,
}

impl<'a> Lagrangian<'a> {
    /// Learns from `rota` how much driving a stop takes. Stops early once `has_time` says no.
    pub fn fit(horizon: &'a Horizon<'a>, rota: &Rota<'_>, has_time: impl Fn() -> bool) -> Self {
        let (problem, count) = (&horizon.problem, horizon.count());
        let capacity = problem.shift().0 * problem.units() as f64;
        let mean_price = rota.tally().oil.ticks() as f64 / (capacity * count as f64);
        let mut prices = Self {
            horizon,
            minutes: stop_minutes(horizon, rota),
            per_minute: vec![mean_price; count],
            after: vec![vec![0.0; count]; problem.end()],
        };
        for round in (0..ROUNDS).take_while(|_| has_time()) {
            prices.value_waiting();
            let step = FIRST_STEP / (1.0 + f64::from(round) / ROUNDS_TO_HALVE_STEP);
            for (load, price) in prices.loads().into_iter().zip(&mut prices.per_minute) {
                *price *= (step * (load / capacity - 1.0).min(1.0)).exp();
            }
        }
        prices
    }

    /// The same prices, each multiplied by `factor`.
    pub fn scaled(mut self, factor: f64) -> Self {
        self.per_minute.iter_mut().for_each(|price| *price *= factor);
        self.value_waiting();
        self
    }

    /// What pumping the well on `day` gains over leaving it to its best later day.
    pub fn worth(&self, rota: &Rota<'_>, well: Node, day: Day) -> Oil {
        let (waiting, _) = self.best_next(well, rota.wait_over(well, day).since, day + 1);
        let pumping = rota.held(well, day).ticks() as f64 + self.after[well][day];
        Oil::from_ticks((pumping - waiting).max(0.0).round() as i64)
    }

    /// The net gain of the well's best stops from day `first` on, and the first of them.
    fn best_next(&self, well: Node, since: Night, first: Day) -> (f64, Option<Day>) {
        let tank = self.horizon.tank(well);
        let gain = |day: Day| {
            let oil = tank.held(since, self.horizon.night(day)) as f64;
            (oil - self.per_minute[day] * self.minutes[well] + self.after[well][day], Some(day))
        };
        let gains = (first..self.horizon.count()).map(gain);
        gains.fold((0.0, None), |best, next| if next.0 > best.0 { next } else { best })
    }

    fn open_wells(&self) -> impl Iterator<Item = Node> + use<'a> {
        let horizon = self.horizon;
        horizon.problem.wells().filter(move |&well| horizon.is_open(well))
    }

    fn value_waiting(&mut self) {
        for well in self.open_wells() {
            for day in (0..self.horizon.count()).rev() {
                self.after[well][day] = self.best_next(well, self.horizon.night(day), day + 1).0;
            }
        }
    }

    /// The minutes that the wells' own picks would take on each day.
    fn loads(&self) -> Vec<f64> {
        let mut loads = vec![0.0; self.horizon.count()];
        for well in self.open_wells() {
            let first = self.best_next(well, self.horizon.tank(well).emptied, 0).1;
            let next = |&day: &Day| self.best_next(well, self.horizon.night(day), day + 1).1;
            std::iter::successors(first, next).for_each(|day| loads[day] += self.minutes[well]);
        }
        loads
    }
}

fn stop_minutes(horizon: &Horizon<'_>, rota: &Rota<'_>) -> Vec<f64> {
    let problem = &horizon.problem;
    let tours = || (0..horizon.count()).flat_map(|day| rota.tours(day));
    let stops = || tours().flatten().copied();
    let away = |well: Node| problem.drive(0, well) + problem.drive(well, problem.end());
    let working: f64 = tours().map(|tour: &Tour| problem.tour_time(tour).0).sum();
    let driving = working - stops().map(|well| problem.operation(well)).sum::<f64>();
    let per_stop = driving / stops().count().max(1) as f64;
    let per_minute_away = driving / stops().map(away).sum::<f64>().max(1.0);
    let minutes = |well: Node| {
        problem.operation(well)
            + (1.0 - REMOTE_SHARE) * per_stop
            + REMOTE_SHARE * per_minute_away * away(well)
    };
    (0..problem.end()).map(minutes).collect()
}
