//! What wells, time, tank and strain are worth in one run. Prices steer; they never rank plans.

use fastrand::Rng;

use super::super::anneal::OPERATION_SHARE;
use super::super::penalties::Outlook;
use super::super::problem_data::Spot;
use super::super::random::RandomNumbers;
use super::route::Route;
use super::routes::Routes;
use crate::problem::Ranking;

/// Each run charges its own share of the mean yield of time, and of that of the tank.
const LEAST_THRIFT: f64 = 0.08;
const MOST_THRIFT: f64 = 0.5;
const LEAST_TANK_THRIFT: f64 = 0.2;
const MOST_TANK_THRIFT: f64 = 0.5;
/// Where the tanks are full, time keeps only this share of its price.
const LEAST_WHEN_FULL: f64 = 0.03;
const MOST_WHEN_FULL: f64 = 0.5;
/// Even an empty tank is taken to be this full.
const LEAST_FULLNESS: f64 = 0.05;
/// The first guess at a small loss, in the oil of a usual stop.
const FIRST_LOSS: f64 = 0.15;
/// A required well is worth so many times all the oil.
const REQUIRED: f64 = 4.0;
/// While required wells do not fit, the others count for this share of their oil.
const CROWDED_OUT: f64 = 1e-3;
/// In a run that polishes, time costs between these shares of its mean yield.
const POLISH_THRIFT: (f64, f64) = (0.001, 0.1);
/// Its losses of time and strain stay under so many small ones.
const POLISH_RANGE: f64 = 10.0;
/// A tick of the longest day costs as much as so many of any day.
const LONGEST_DAY: (f64, f64) = (2.0, 30.0);
/// A disturbed well costs as much as so many usual legs.
const DISTURBANCE: (f64, f64) = (0.5, 10.0);
/// A reordered tour counts as this share of a disturbed well.
const REORDERED: f64 = 0.4;

pub struct Prices {
    /// For each spot.
    pub wells: Vec<f64>,
    /// For a tick of time, and one of a tank that cannot be emptied.
    pub time: f64,
    pub liquid: f64,
    /// Ticks of time that a tick of such a tank is as scarce as.
    pub ticks_per_liquid: f64,
    /// Near 1 where such tanks are what limits the plan, and else near 0.
    pub fullness: f64,
    /// In ticks of time, for a tick of the longest day and for a disturbed well.
    pub longest: f64,
    pub disturbed: f64,
    /// The run is about the ranking after oil, in which waiting counts.
    pub polishes: bool,
    /// A first guess at the scale of the temperature.
    pub small_loss: f64,
    /// A step that loses so much has given up what the run is to keep, and says nothing of that scale.
    pub ruinous: f64,
}

impl Prices {
    pub fn new(routes: &Routes<'_>, outlook: Outlook, rng: &mut Rng) -> Self {
        let (day, data) = (routes.day, routes.day.data);
        let sum = |of: &dyn Fn(&Route) -> f64| routes.routes.iter().map(of).sum::<f64>();
        let stops = routes.stop_count().max(1) as f64;
        let busy = sum(&|route| f64::from(route.busy)).max(1.0);
        let work = sum(&|route| {
            route.wells().map(|well| f64::from(data.operation[usize::from(well)])).sum()
        });
        let leg = (busy - (1.0 - OPERATION_SHARE) * work).max(1.0) / stops;
        let well_count = data.wells().len() as f64;
        let oil = (routes.oil as f64).max(data.all_oil as f64 / well_count).max(1.0);

        let mut wells: Vec<f64> = data.oil.iter().map(|&oil| oil as f64).collect();
        let is_crowded = matches!(outlook, Outlook::Crowded);
        if is_crowded {
            wells.iter_mut().for_each(|worth| *worth *= CROWDED_OUT);
        }
        for at in day.required.iter().map(|&well| usize::from(well)) {
            wells[at] += if is_crowded {
                let size = f64::from(data.operation[at]) / busy + 0.5 / stops;
                oil * size * rng.between(1.0, 1.5)
            } else {
                REQUIRED * data.all_oil.max(1) as f64
            };
        }

        let shifts: f64 = day.units.iter().map(|unit| f64::from(unit.shift().max(1))).sum();
        let tanks: f64 = day.units.iter().map(|unit| unit.capacity.max(1) as f64).sum();
        let fullness = (sum(&|route| route.liquid as f64) / tanks).min(1.0).powi(4);
        let mut prices = Self {
            wells,
            time: oil / shifts * rng.between(LEAST_THRIFT, MOST_THRIFT),
            liquid: oil / tanks * rng.between(LEAST_TANK_THRIFT, MOST_TANK_THRIFT),
            ticks_per_liquid: shifts / tanks * fullness.max(LEAST_FULLNESS),
            fullness,
            longest: 0.0,
            disturbed: 0.0,
            polishes: matches!(outlook, Outlook::Polish),
            small_loss: FIRST_LOSS * oil / stops,
            ruinous: REQUIRED / 2.0 * data.all_oil.max(1) as f64,
        };
        prices.time *= rng.between(LEAST_WHEN_FULL, MOST_WHEN_FULL).powf(fullness);
        if prices.polishes {
            match day.problem.ranking() {
                Ranking::LeastTime => {}
                Ranking::Even => prices.longest = rng.between(LONGEST_DAY.0, LONGEST_DAY.1),
                Ranking::Steady(_) => {
                    prices.disturbed = leg * rng.between(DISTURBANCE.0, DISTURBANCE.1);
                }
            }
            let weight = 1.0 + prices.longest / day.units.len() as f64 + prices.disturbed / leg;
            prices.time = oil / busy / weight * rng.between(POLISH_THRIFT.0, POLISH_THRIFT.1);
            (prices.liquid, prices.small_loss) = (0.0, prices.time * leg * weight);
            prices.ruinous = POLISH_RANGE * prices.small_loss;
        }
        prices
    }

    #[inline]
    pub fn well(&self, well: Spot) -> f64 {
        self.wells[usize::from(well)]
    }

    /// What the changes since the last commit cost, less the oil that they bring, strain apart.
    pub fn trial_cost(&self, routes: &Routes<'_>) -> f64 {
        let cost = |route: &Route| {
            let time = if self.polishes { route.total } else { route.busy };
            self.time * f64::from(time) + self.liquid * route.liquid as f64
                - route.wells().map(|well| self.well(well)).sum::<f64>()
        };
        routes.touched.iter().map(|&at| cost(&routes.routes[at]) - cost(&routes.kept[at])).sum()
    }

    pub fn strain_cost(&self, routes: &Routes<'_>) -> f64 {
        if self.disturbed > 0.0 {
            let (changed, reordered) = routes.disturbance();
            self.time * self.disturbed * (changed as f64 + REORDERED * reordered as f64)
        } else if self.longest > 0.0 {
            self.time * self.longest * f64::from(routes.longest())
        } else {
            0.0
        }
    }
}
