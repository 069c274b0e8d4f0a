//! What the oil left in each well is worth after the last day.
//!
//! The fleet's time is relaxed into a price for a minute, at which the wells that are worth a stop
//! just fill the days. Each well is then a small average-reward decision process: on any day it
//! waits or pays for a stop, which is cheap when a unit happens to pass and dear otherwise. Its
//! relative values say how much of its oil will be had anyway, and so what an early stop wastes.

use super::horizon::Horizon;
use super::rota::Rota;
use super::tank::{Night, Tank};
use crate::field::Visit;
use crate::problem::{Node, judge};

/// A well that takes more nights to fill loses nothing by waiting, like one with no ceiling. All
/// such oil could wait for ever, so it counts only when it is pumped.
const LONGEST_CYCLE: Night = 120;
/// The share of days on which a unit passes a well, and a stop's price then and on other days.
const PASSING: f64 = 0.3;
const CHEAP: f64 = 0.88;
const DEAR: f64 = 1.5;
/// Time is never free, since wells do not fill in step with the tours: its least price, as a share
/// of what a minute yields at the average full well.
const LEAST_PRICE: f64 = 0.3;
/// The part of a stop's driving that grows with its distance from the depot.
const REMOTE_SHARE: f64 = 0.5;
/// Oil in hand is worth a little more than oil to come.
const DISCOUNT: f64 = 0.97;
const BISECTIONS: usize = 24;
const POLICY_ITERATIONS: usize = 6;

pub struct Outlook {
    /// For each node, in ticks of oil, from one night after a visit on. Longer waits are worth the
    /// last. A well with none is worth nothing.
    values: Vec<Vec<i64>>,
}

/// A well that takes the fleet's time in the long run.
struct Claimant {
    well: Node,
    tank: Tank,
    /// Of a stop, with its share of the driving.
    minutes: f64,
    is_required: bool,
}

impl Outlook {
    /// Nothing counts beyond the last day.
    pub fn blind(horizon: &Horizon<'_>) -> Self {
        Self { values: vec![Vec::new(); horizon.wells().end] }
    }

    /// Learns from `rota` how much driving a stop takes.
    pub fn fit(rota: &Rota<'_>) -> Self {
        let claimants = claimants(rota);
        let price = price_of_a_minute(&claimants, minutes_a_night(rota.horizon));
        let mut outlook = Self::blind(rota.horizon);
        for claimant in claimants.iter().filter(|claimant| claimant.spills()) {
            outlook.values[claimant.well] =
                relative_values(&claimant.tank, price * claimant.minutes);
        }
        outlook
    }

    /// In ticks of oil, for a well that has waited so many `nights` by the next working day.
    #[inline]
    pub fn value(&self, well: Node, nights: Night) -> i64 {
        let values = &self.values[well];
        values.get(nights.max(1) as usize - 1).or(values.last()).copied().unwrap_or(0)
    }
}

impl Claimant {
    fn spills(&self) -> bool {
        !self.is_required && self.tank.nights_to_fill().is_some_and(|fill| fill <= LONGEST_CYCLE)
    }

    fn full(&self) -> f64 {
        self.tank.refilled(LONGEST_CYCLE) as f64
    }

    /// The minutes that it takes of each night at this price: it is pumped when it is full, if that
    /// pays, or with no ceiling as soon as that pays.
    fn load(&self, price: f64) -> f64 {
        let (cost, per_day) = (price * self.minutes, self.tank.per_day() as f64);
        let for_oil = match self.spills() {
            _ if self.is_required => 1.0,
            true if self.full() > cost => per_day / self.full(),
            true => 0.0,
            false => per_day / cost.max(1.0),
        };
        let for_gap = self.tank.gap().map_or(0.0, |gap| 1.0 / gap.max(1) as f64);
        self.minutes * for_oil.max(for_gap).min(1.0)
    }
}

fn claimants(rota: &Rota<'_>) -> Vec<Claimant> {
    let horizon = rota.horizon;
    let problem = &horizon.workday(horizon.count() - 1).problem;
    let away = |well: Node| {
        let units = (0..problem.units()).map(|unit| problem.vehicle(unit));
        let trips =
            units.map(|unit| problem.drive(unit.start, well) + problem.drive(well, unit.end));
        trips.filter(|trip| trip.is_finite()).reduce(f64::min).unwrap_or(0.0)
    };
    let days = || 0..horizon.count();
    let stops = || days().flat_map(|day| rota.tours(day)).flatten().copied();
    let working: f64 = days().map(|day| judge(&rota.problem(day), rota.tours(day)).0.time.0).sum();
    let driving = (working - stops().map(|well| problem.operation(well)).sum::<f64>()).max(0.0);
    let per_stop = driving / stops().count().max(1) as f64;
    let per_minute_away = driving / stops().map(away).sum::<f64>().max(1.0);
    let claimant = |well: Node| Claimant {
        well,
        tank: *horizon.tank(well),
        minutes: problem.operation(well)
            + (1.0 - REMOTE_SHARE) * per_stop
            + REMOTE_SHARE * per_minute_away * away(well),
        is_required: problem.visit(well) == Visit::Must,
    };
    horizon.wells().filter(|&well| horizon.is_ever_open(well)).map(claimant).collect()
}

/// The fleet's shifts, spread over working days and days off alike.
fn minutes_a_night(horizon: &Horizon<'_>) -> f64 {
    let crews = (0..horizon.count()).flat_map(|day| &horizon.workday(day).crews);
    let shifts = crews.filter(|crew| crew.vehicle.works()).map(|crew| crew.vehicle.shift.0);
    shifts.sum::<f64>() / horizon.night(horizon.count()) as f64
}

/// In ticks of oil.
fn price_of_a_minute(claimants: &[Claimant], capacity: f64) -> f64 {
    let spilling = || claimants.iter().filter(|claimant| claimant.spills());
    let minutes = spilling().map(|claimant| claimant.minutes).sum::<f64>().max(1.0);
    let mut low = LEAST_PRICE * spilling().map(Claimant::full).sum::<f64>() / minutes;
    let yields = spilling().map(|claimant| claimant.full() / claimant.minutes.max(1.0));
    let mut high = yields.fold(low, f64::max);
    for _ in 0..BISECTIONS {
        let price = f64::midpoint(low, high);
        let load: f64 = claimants.iter().map(|claimant| claimant.load(price)).sum();
        if load > capacity { low = price } else { high = price }
    }
    low
}

/// By policy iteration, for a well whose stop has this `cost` in ticks of oil.
fn relative_values(tank: &Tank, cost: f64) -> Vec<i64> {
    let gap = tank.gap().filter(|&gap| gap <= LONGEST_CYCLE);
    let last = gap.or(tank.nights_to_fill()).unwrap_or(1).max(1);
    let held = |nights: Night| tank.refilled(nights) as f64;
    let offers = [(PASSING, CHEAP * cost), (1.0 - PASSING, DEAR * cost)];
    if gap.is_none() && held(last) <= CHEAP * cost {
        return Vec::new();
    }
    let mut values = vec![0.0; last as usize];
    // What the well yields in a night in the long run, net of its stops.
    let mut gain = 0.0;
    for _ in 0..POLICY_ITERATIONS {
        let at_once = held(last) - offers.iter().map(|(share, cost)| share * cost).sum::<f64>();
        let until_passed = (1.0 - PASSING) / PASSING;
        let when_passed = held(last) - CHEAP * cost - gain * until_passed;
        let may_wait = gap.is_none() && when_passed > at_once;
        // Each value comes with the nights that the well then still waits.
        let mut next = if may_wait { (when_passed, until_passed) } else { (at_once, 0.0) };
        values[last as usize - 1] = next.0;
        for nights in (1..last).rev() {
            let waiting = (next.0 - gain, next.1 + 1.0);
            next = offers.iter().fold((0.0, 0.0), |sum, &(share, cost)| {
                let pumping = (held(nights) - cost, 0.0);
                let best = if pumping.0 > waiting.0 { pumping } else { waiting };
                (sum.0 + share * best.0, sum.1 + share * best.1)
            });
            values[nights as usize - 1] = next.0;
        }
        gain += (next.0 - gain) / (next.1 + 1.0);
    }
    values.iter().map(|value| (DISCOUNT * (value - values[0])).round() as i64).collect()
}
