//! One run of simulated annealing.

use fastrand::Rng;

use super::insertion_points::InsertionPoints;
use super::penalties::{Outlook, Penalties};
use super::problem_data::Spot;
use super::random::RandomNumbers;
use super::routes::Routes;
use super::ruin::Ruin;
use super::solution::Solution;
use super::splice::{Judge, Splicer};
use super::{recreate, repair, trade};

/// Steps between two looks at the prices, the temperature and the clock.
const ROUND: u64 = 32;
const SPLICES_PER_ROUND: usize = 32;
const TRADES_PER_ROUND: usize = 128;
/// Splices are tried at this share of the temperature: a bad one is hard to mend.
const SPLICE_HEAT: f64 = 0.4;
/// The last temperature, in the oil that a usual leg's time is worth.
const COLD: f64 = 0.02;
/// The share of a run after which overtime is squeezed out.
const CLOSING: f64 = 0.9;
/// The share of operation time that counts towards a usual leg.
pub const OPERATION_SHARE: f64 = 0.15;

pub struct Annealer<'a> {
    routes: Routes<'a>,
    pub penalties: Penalties,
    pub best: Solution,
    splicer: Splicer,
    insertion_points: InsertionPoints,
    ruin: Ruin,
    queue: Vec<u64>,
    /// Ticks in a usual leg: the scale of the temperature.
    leg: f64,
    /// Only a fleet trades, and only in a run that is about fitting the required wells.
    may_trade: bool,
    rng: Rng,
}

impl<'a> Annealer<'a> {
    /// `routes` hold every required well.
    pub fn new(routes: Routes<'a>, outlook: Outlook, mut rng: Rng) -> Self {
        let splicer = Splicer::new(&routes);
        let data = routes.data;
        let operation = |&well: &Spot| f64::from(data.operation[usize::from(well)]);
        let pumping: f64 = splicer.stops.iter().map(operation).sum();
        let time = routes.times.iter().sum::<i64>() as f64 - (1.0 - OPERATION_SHARE) * pumping;
        let leg = time.max(1.0) / (splicer.stops.len() + 1) as f64;
        Self {
            penalties: Penalties::new(&routes, outlook, leg, &mut rng),
            best: Solution::of(&routes),
            leg,
            may_trade: data.units > 1 && matches!(outlook, Outlook::Crowded),
            splicer,
            insertion_points: InsertionPoints::new(&routes),
            ruin: Ruin::default(),
            queue: Vec::new(),
            routes,
            rng,
        }
    }

    /// Cools from `heat` over `steps`, for as long as `carry_on` agrees.
    pub fn run(&mut self, steps: u64, heat: f64, mut carry_on: impl FnMut(&Solution) -> bool) {
        for done in (0..steps).step_by(ROUND as usize) {
            if !carry_on(&self.best) {
                return;
            }
            let progress = done as f64 / steps as f64;
            let temperature =
                self.penalties.margin * self.leg * heat * (COLD / heat).powf(progress);
            for _ in 0..ROUND.min(steps - done) {
                self.step(temperature);
            }
            if self.may_trade {
                self.trade();
            }
            self.splice(temperature);
            self.penalties.adjust(&self.routes, progress > CLOSING);
        }
        repair::repair(&mut self.routes, &[], &mut self.rng);
        self.best.keep_better(&self.routes);
    }

    fn step(&mut self, temperature: f64) {
        let Self { routes, insertion_points, penalties, ruin, rng, best, .. } = self;
        ruin.strike(routes, insertion_points, &self.splicer.stops, rng);
        recreate::insert_loose(routes, insertion_points, penalties, ruin, &mut self.queue, rng);
        best.keep_better(routes);
        if recreate::drop_unprofitable(routes, insertion_points, penalties) {
            best.keep_better(routes);
        }
        if rng.accepts(penalties.trial_cost(routes), temperature) {
            routes.commit();
        } else {
            routes.undo();
        }
    }

    fn trade(&mut self) {
        for _ in 0..TRADES_PER_ROUND {
            if self.best.fits() {
                return;
            }
            trade::attempt(&mut self.routes, &mut self.insertion_points, &mut self.rng);
            self.best.keep_better(&self.routes);
        }
    }

    fn splice(&mut self, temperature: f64) {
        self.splicer.read(&self.routes);
        let Self { routes, penalties, rng, .. } = self;
        let mut judge = Judge { routes, penalties, temperature: temperature * SPLICE_HEAT, rng };
        for _ in 0..SPLICES_PER_ROUND.min(2 * self.splicer.stops.len()) {
            if self.splicer.attempt(&mut judge) {
                self.best.keep_better(judge.routes);
            }
        }
    }
}
