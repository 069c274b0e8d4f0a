//! What time costs in oil. The prices steer a run; they never rank finished plans.

use fastrand::Rng;

use super::random::RandomNumbers;
use super::routes::Routes;

/// How far one adjustment moves a price, as a logarithm.
const STRIDE: f64 = 0.15;
/// The share of the time in which the whole plan should fit the shift.
const FITTING: f64 = 0.22;
/// A tour is never asked to fit more often than this.
const MOST_FITTING: f64 = 0.9;
/// How quickly the margin follows the prices of overtime.
const FOLLOW: f64 = 0.05;
/// The margin stays under so many times the plan's mean oil for a tick.
const CAP: f64 = 1.3;
/// Each further round on the same side of the limit lengthens the stride by this share.
const HASTE: f64 = 0.3;
const LONGEST_STREAK: f64 = 20.0;
/// Each run opens with overtime at its own multiple of the margin, up to this.
const OPENING_SURCHARGE: f64 = 2.0;
/// Each run charges its own share of the margin for time within the shift.
const LEAST_THRIFT: f64 = 0.3;
const MOST_THRIFT: f64 = 0.8;
/// How often a run all but ignores that time, since poor oil is still oil.
const LAVISH: f64 = 0.1;
/// Any overtime counts as up to this share of a usual leg more, so that a tour cannot settle
/// just over the limit.
const TOLL: f64 = 0.4;
/// At the least margin, a whole shift is worth this share of the poorest well.
const NEGLIGIBLE_OIL: f64 = 0.1;
/// The opening surcharge goes up to this where required wells cause overtime.
const REQUIRED_SURCHARGE: f64 = 1e3;
const LAVISH_THRIFT: f64 = 0.005;
/// Overtime costs at least so many times the price of time.
const LEAST_SURCHARGE: f64 = 1.1;
/// And at most so many times the margin.
const MOST_SURCHARGE: f64 = 1e6;

/// What is known of the margin when a run starts.
#[derive(Clone, Copy)]
pub enum Outlook {
    Unknown,
    /// That of an earlier run.
    Margin(f64),
    /// The required wells have not fitted yet, so oil is to count for nothing.
    Crowded,
    /// On a real day: the run is to keep the oil, and to improve the rest of the ranking.
    Polish,
}

/// Each tour's overtime has a price that rises while it is over and falls while it fits, so the
/// search keeps crossing the limit. The lowest of them is what a tick is worth at the margin.
/// Where every well fits, that falls to almost nothing, and only time is left to improve.
pub struct Penalties {
    /// Oil that one more tick of shift would bring.
    pub margin: f64,
    least_margin: f64,
    does_oil_count: bool,
    /// The share of the margin that is charged for time within the shift.
    thrift: f64,
    time: f64,
    overtime: Vec<f64>,
    /// Whether each tour was over at the last adjustment, and for how many before it.
    streaks: Vec<(bool, f64)>,
    limit: i64,
    toll: i64,
    fitting: f64,
}

impl Penalties {
    /// `leg` is the ticks in a usual leg.
    pub fn new(routes: &Routes<'_>, outlook: Outlook, leg: f64, rng: &mut Rng) -> Self {
        let thrift =
            if rng.chance(LAVISH) { LAVISH_THRIFT } else { rng.between(LEAST_THRIFT, MOST_THRIFT) };
        let data = routes.data;
        let least_oil = data.oil.iter().copied().filter(|&oil| oil > 0).min().unwrap_or(1);
        let negligible = NEGLIGIBLE_OIL * least_oil as f64 / data.limit as f64;
        let (margin, least_margin) = match outlook {
            Outlook::Unknown | Outlook::Polish => (mean_yield(routes) / 2.0, negligible),
            Outlook::Margin(margin) => (margin, negligible),
            Outlook::Crowded => (0.0, data.all_oil.max(1) as f64),
        };
        let margin = margin.max(least_margin);
        let does_oil_count = !matches!(outlook, Outlook::Crowded);
        // A repaired plan is overtime only for required wells, which no oil may crowd out.
        let dearest = if routes.overtime() > 0 && does_oil_count {
            REQUIRED_SURCHARGE
        } else {
            OPENING_SURCHARGE
        };
        Self {
            margin,
            least_margin,
            does_oil_count,
            thrift,
            time: margin * thrift,
            overtime: vec![margin * rng.between(1.0, dearest); data.units],
            streaks: vec![(false, 0.0); data.units],
            limit: data.limit,
            toll: (TOLL * leg * rng.f64()) as i64,
            fitting: FITTING.powf(1.0 / data.units as f64).min(MOST_FITTING),
        }
    }

    /// `None` if oil counted for nothing in this run.
    pub fn learned_margin(&self) -> Option<f64> {
        self.does_oil_count.then_some(self.margin)
    }

    /// The cost of a unit's tour going from `old` ticks to `new`.
    #[inline]
    pub fn change(&self, unit: usize, old: i64, new: i64) -> f64 {
        let within = new.min(self.limit) - old.min(self.limit);
        let tolls = i64::from(new > self.limit) - i64::from(old > self.limit);
        self.time * within as f64
            + self.overtime[unit] * (new - old - within + tolls * self.toll) as f64
    }

    /// What the changes since the last commit cost, less the oil that they bring.
    #[inline]
    pub fn trial_cost(&self, routes: &Routes<'_>) -> f64 {
        let times = routes.kept_times.iter().zip(&routes.times).enumerate();
        let cost: f64 = times.map(|(unit, (&old, &new))| self.change(unit, old, new)).sum();
        cost - (routes.oil - routes.kept_oil) as f64
    }

    /// When `is_closing`, overtime only gets dearer, so that the run ends on a plan that fits.
    pub fn adjust(&mut self, routes: &Routes<'_>, is_closing: bool) {
        let has_everything = routes.oil == routes.data.all_oil && routes.overtime() == 0;
        let fall = if is_closing { 0.0 } else { self.fitting - 1.0 };
        let tours = self.overtime.iter_mut().zip(&mut self.streaks).zip(&routes.times);
        for ((price, (was_over, streak)), &time) in tours {
            let is_over = time > self.limit;
            *streak = if is_over == *was_over { (*streak + 1.0).min(LONGEST_STREAK) } else { 0.0 };
            *was_over = is_over;
            let stride = STRIDE * (1.0 + HASTE * *streak);
            *price *= (stride * if is_over { self.fitting } else { fall }).exp();
        }
        if has_everything {
            let cut = (self.least_margin / self.margin).max(0.5);
            self.margin *= cut;
            self.overtime.iter_mut().for_each(|price| *price *= cut);
        } else if !is_closing {
            let lowest = self.overtime.iter().copied().fold(CAP * mean_yield(routes), f64::min);
            self.margin += FOLLOW * (lowest.max(self.least_margin) - self.margin);
        }
        self.time = self.margin * self.thrift;
        for price in &mut self.overtime {
            *price = price.clamp(self.time * LEAST_SURCHARGE, self.margin * MOST_SURCHARGE);
        }
    }
}

/// Oil for a tick, over the whole plan.
fn mean_yield(routes: &Routes<'_>) -> f64 {
    routes.oil as f64 / routes.times.iter().sum::<i64>().max(1) as f64
}
