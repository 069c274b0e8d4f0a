//! What time costs in oil. The prices steer a run; they never rank finished plans.

use super::routes::Routes;

knobs! {
/// How far one adjustment moves a price, as a logarithm.
STRIDE = 0.1;
/// The share of the time in which the whole plan should fit the shift.
FITTING = 0.3;
/// A tour is never asked to fit more often than this.
MOST_FITTING = 0.9;
/// How quickly the margin follows the prices of overtime.
FOLLOW = 0.1;
}
/// Overtime costs at least so many times the price of time.
const LEAST_SURCHARGE: f64 = 1.1;
/// And at most so many times the margin.
const MOST_SURCHARGE: f64 = 1e6;

/// Each tour's overtime has a price that rises while it is over and falls while it fits, so the
/// search keeps crossing the limit. The lowest of them is what a tick is worth at the margin.
/// Where every well fits, that falls to almost nothing, and only time is left to improve.
pub struct Prices {
    /// Oil that one more tick of shift would bring.
    pub margin: f64,
    least_margin: f64,
    /// The share of the margin that is charged for time within the shift.
    thrift: f64,
    time: f64,
    overtime: Vec<f64>,
    limit: i64,
    fitting: f64,
}

impl Prices {
    /// `margin` is that of an earlier run, if there was one.
    pub fn new(routes: &Routes<'_>, margin: Option<f64>, thrift: f64) -> Self {
        let terrain = routes.terrain;
        let least_oil = terrain.oil.iter().copied().filter(|&oil| oil > 0).min().unwrap_or(1);
        let least_margin = 0.1 * least_oil as f64 / terrain.limit as f64;
        let margin = margin.unwrap_or_else(|| mean_yield(routes) / 2.0).max(least_margin);
        Self {
            margin,
            least_margin,
            thrift,
            time: margin * thrift,
            overtime: vec![margin * 1.5; terrain.units],
            limit: terrain.limit,
            fitting: FITTING.powf(1.0 / terrain.units as f64).min(*MOST_FITTING),
        }
    }

    /// The cost of a unit's tour going from `old` ticks to `new`.
    #[inline]
    pub fn change(&self, unit: usize, old: i64, new: i64) -> f64 {
        let within = new.min(self.limit) - old.min(self.limit);
        self.time * within as f64 + self.overtime[unit] * (new - old - within) as f64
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
        let has_everything = routes.oil == routes.terrain.all_oil && routes.overtime() == 0;
        let rise = (*STRIDE * self.fitting).exp();
        let fall = if is_closing { 1.0 } else { (*STRIDE * (self.fitting - 1.0)).exp() };
        for (price, &time) in self.overtime.iter_mut().zip(&routes.times) {
            *price *= if time > self.limit { rise } else { fall };
        }
        if has_everything {
            let cut = (self.least_margin / self.margin).max(0.5);
            self.margin *= cut;
            self.overtime.iter_mut().for_each(|price| *price *= cut);
        } else if !is_closing {
            let lowest = self.overtime.iter().copied().fold(mean_yield(routes), f64::min);
            self.margin += *FOLLOW * (lowest.max(self.least_margin) - self.margin);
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
