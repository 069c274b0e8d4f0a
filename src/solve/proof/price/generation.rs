//! Column generation: solves one branch's master over all routes, known or not.

use super::branch::Solver;
use super::duals::DualPoint;
use super::levels::EXACT;
use super::master::TINY;
use super::pricing::Halves;
use super::route::Route;
use super::{Halt, MARGIN};

const ROUTES_A_ROW: usize = 3;
const SPARE_ROUTES: usize = 100;
/// A branch that cannot be pruned is priced to within this share of its gap.
const GAP_SHARE: f64 = 0.03;
/// The first exact pricing comes this near the optimum, so that there is a bound early.
const ROUGH_SHARE: f64 = 0.004;
const FIRST_SMOOTHING: f64 = 0.7;
const SMOOTHING_STEP: f64 = 0.1;
const MOST_SMOOTHING: f64 = 0.95;

/// An exact pricing whose bound is near the master's optimum.
pub struct Priced {
    pub prices: DualPoint,
    /// For each kind, or none where the routes are listed.
    pub halves: Vec<Halves>,
}

/// Draws the duals towards the best point so far, since those of a degenerate master leap about.
struct Smoother {
    centre: DualPoint,
    weight: f64,
    level: usize,
}

enum Step {
    NewRoutes,
    Done(Box<Priced>),
}

impl Solver<'_> {
    /// Solves the master as far as local search finds tours for it. That proves nothing.
    pub fn estimate(&mut self) -> Result<DualPoint, Halt> {
        self.is_estimating = true;
        let priced = self.generate();
        self.is_estimating = false;
        priced.map(|priced| priced.prices)
    }

    /// Ends with `Halt::Pruned` as soon as the bound passes the cutoff.
    pub fn generate(&mut self) -> Result<Priced, Halt> {
        let centre = self.prices(self.master.model.rows.iter().map(|row| row.centre).collect());
        let is_cheap =
            self.pool.is_some() || (self.shared.workload.is_exact_cheap() && !self.is_estimating);
        let mut smoother =
            Smoother { centre, weight: FIRST_SMOOTHING, level: if is_cheap { EXACT } else { 0 } };
        loop {
            self.master.solve(self.stop)?;
            self.master.thin(ROUTES_A_ROW * self.master.model.rows.len() + SPARE_ROUTES);
            let is_rough =
                self.bound.is_infinite() && smoother.level < EXACT && !self.is_estimating;
            let step = self.separate(&mut smoother, is_rough)?;
            if is_rough && self.bound.is_finite() {
                smoother.level = 0;
            } else if let Step::Done(priced) = step {
                for (row, &dual) in self.master.model.rows.iter_mut().zip(&priced.prices.duals) {
                    row.centre = dual;
                }
                return Ok(*priced);
            }
        }
    }

    /// Prices points between the centre and the master's duals until one gives new routes.
    fn separate(&mut self, smoother: &mut Smoother, is_rough: bool) -> Result<Step, Halt> {
        let objective = self.master.solution.objective;
        let outer =
            DualPoint::new(self.goal, &self.master.model.rows, self.master.solution.duals.clone());
        for attempt in 1.. {
            let tolerance = self.tolerance(is_rough)?;
            let gap = objective - smoother.centre.bound();
            let is_close = gap <= tolerance;
            if is_close {
                smoother.level = EXACT.min(smoother.level + 1);
            }
            if self.is_estimating && smoother.level == EXACT {
                let prices = smoother.centre.clone();
                return Ok(Step::Done(Box::new(Priced { prices, halves: Vec::new() })));
            }
            let weight = if is_close { 1.0 } else { smoother.weight_at(attempt) };
            let mut prices = self.prices(smoother.blend(&outer, weight));
            let slack = gap.max(0.0) / outer.most_routes().max(1.0) / 2.0;
            let (mut routes, halves) = self.price(&mut prices, smoother.level, slack)?;

            let is_exact = smoother.level == EXACT;
            if is_exact {
                self.raise_bound(prices.bound() - MARGIN)?;
                if objective - prices.bound() <= tolerance {
                    return Ok(Step::Done(Box::new(Priced { prices, halves })));
                }
            }
            if !routes.is_empty() && attempt == 1 && !is_close {
                smoother.adapt(outer.bound_with(&routes) > prices.bound());
            }
            smoother.centre.learn(&routes);
            let enters = |route: &Route| outer.route(route) < outer.least[route.kind] - TINY / 10.0;
            routes.retain(|route| is_close || enters(route));
            let has_new = self.master.add_routes(routes) > 0;
            if !has_new && (is_close || weight == 0.0) && is_exact {
                return Ok(Step::Done(Box::new(Priced { prices, halves })));
            }
            if self.is_estimating && is_close && objective - prices.bound() > tolerance {
                // The closer look found more, so another is due before the end.
                smoother.level -= 1;
            }
            if prices.bound() > smoother.centre.bound() {
                smoother.centre = prices;
            }
            if has_new {
                if is_exact && self.pool.is_none() && self.shared.workload.is_exact_dear() {
                    smoother.level -= 1;
                }
                break;
            }
            if weight == 0.0 {
                smoother.level += 1;
            }
        }
        Ok(Step::NewRoutes)
    }

    /// How near the bound must come to the master's optimum: enough to prune if that is in
    /// reach, and otherwise a small share of the gap that is left.
    fn tolerance(&self, is_rough: bool) -> Result<f64, Halt> {
        let objective = self.master.solution.objective;
        let beyond = objective - self.cutoff()?;
        let least = if is_rough { TINY.max(ROUGH_SHARE * objective.abs()) } else { TINY };
        Ok(least.max(self.goal.slack()).max(if beyond > 0.0 {
            beyond / 2.0
        } else {
            -beyond * GAP_SHARE
        }))
    }

    /// The prices at these duals, knowing the master's routes.
    pub fn prices(&self, duals: Vec<f64>) -> DualPoint {
        let mut prices = DualPoint::new(self.goal, &self.master.model.rows, duals);
        for (kind, least) in prices.least.iter_mut().enumerate() {
            *least = self.master.price_of_no_route(kind);
        }
        prices.learn(&self.master.model.routes);
        prices
    }
}

impl Smoother {
    /// Each pricing that finds nothing moves the next one nearer to the master's duals.
    fn weight_at(&self, attempt: u32) -> f64 {
        (1.0 - f64::from(attempt) * (1.0 - self.weight)).max(0.0)
    }

    fn blend(&self, outer: &DualPoint, weight: f64) -> Vec<f64> {
        let pairs = self.centre.duals.iter().zip(&outer.duals);
        pairs.map(|(inner, outer)| weight * inner + (1.0 - weight) * outer).collect()
    }

    fn adapt(&mut self, bound_rises_outward: bool) {
        self.weight = if bound_rises_outward {
            (self.weight - SMOOTHING_STEP).max(0.0)
        } else {
            (self.weight + SMOOTHING_STEP * (1.0 - self.weight)).min(MOST_SMOOTHING)
        };
    }
}
