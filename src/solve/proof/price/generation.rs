//! Column generation: solves one branch's master over all routes, known or not.

use super::branch::Solver;
use super::duals::DualPoint;
use super::labelling::Room;
use super::master::TINY;
use super::network::Route;
use super::pricing::Halves;
use super::rows::FLEET_ROW;
use super::{Halt, MARGIN};

/// A quick labelling that may miss routes.
struct Heuristic {
    width: usize,
    picks: usize,
    buckets_a_stop: usize,
}

/// The levels of pricing, tried in turn before the exact one.
const HEURISTICS: [Heuristic; 2] = [
    Heuristic { width: 1, picks: 1, buckets_a_stop: 2 },
    Heuristic { width: 8, picks: 4, buckets_a_stop: 4 },
];
const EXACT: usize = HEURISTICS.len();
/// Times the root of a node's labels, which balances the buckets' cost against their gain.
const EXACT_BUCKETS: usize = 6;
const FEWEST_BUCKETS: usize = 16;
const MOST_BUCKETS: usize = 512;
/// Exact pricing hands back to a heuristic that needs fewer labels by this factor.
const WORTH_A_HEURISTIC: usize = 3;
/// For each pricing, with two more for each unit.
const NEW_ROUTES: usize = 30;
const ROUTES_A_ROW: usize = 3;
const SPARE_ROUTES: usize = 100;
/// A branch that cannot be pruned is priced to within this share of its gap.
const GAP_SHARE: f64 = 0.03;
/// Exact pricing with fewer labels costs no more than a linear program.
const FEW_LABELS: usize = 3_000;
/// The first exact pricing comes this near the optimum, so that there is a bound early.
const ROUGH_SHARE: f64 = 0.004;
const FIRST_SMOOTHING: f64 = 0.7;
const SMOOTHING_STEP: f64 = 0.1;
const MOST_SMOOTHING: f64 = 0.95;

/// An exact pricing whose bound is near the master's optimum.
pub struct Priced {
    pub prices: DualPoint,
    /// None where the routes are listed.
    pub halves: Option<Halves>,
}

/// How many labels each level last needed.
#[derive(Default)]
pub struct Workload([usize; EXACT + 1]);

impl Workload {
    pub fn exact(&self) -> usize {
        self.0[EXACT]
    }

    fn is_exact_dear(&self) -> bool {
        self.exact() > WORTH_A_HEURISTIC * self.0[EXACT - 1].max(FEW_LABELS)
    }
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
    /// Ends with `Halt::Pruned` as soon as the bound passes the cutoff.
    pub fn generate(&mut self) -> Result<Priced, Halt> {
        let centre = self.prices(self.master.model.rows.iter().map(|row| row.centre).collect());
        let is_cheap =
            self.pool.is_some() || (1..FEW_LABELS).contains(&self.shared.workload.exact());
        let mut smoother =
            Smoother { centre, weight: FIRST_SMOOTHING, level: if is_cheap { EXACT } else { 0 } };
        loop {
            self.master.solve(self.stop)?;
            self.master.thin(ROUTES_A_ROW * self.master.model.rows.len() + SPARE_ROUTES);
            let is_rough = self.bound.is_infinite() && smoother.level < EXACT;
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

    /// DualPoint points between the centre and the master's duals until one gives new routes.
    fn separate(&mut self, smoother: &mut Smoother, is_rough: bool) -> Result<Step, Halt> {
        let objective = self.master.solution.objective;
        let outer =
            DualPoint::new(self.goal, &self.master.model.rows, self.master.solution.duals.clone());
        let entering = outer.duals[FLEET_ROW] - TINY / 10.0;
        for attempt in 1.. {
            let tolerance = self.tolerance(is_rough)?;
            let gap = objective - smoother.centre.bound();
            let is_close = gap <= tolerance;
            if is_close {
                smoother.level = EXACT.min(smoother.level + 1);
            }
            let weight = if is_close { 1.0 } else { smoother.weight_at(attempt) };
            let mut prices = self.prices(smoother.blend(&outer, weight));
            let slack = gap.max(0.0) / self.master.model.rows[FLEET_ROW].upper.max(1.0) / 2.0;
            let (mut routes, halves) = self.price(&mut prices, smoother.level, slack)?;

            let is_exact = smoother.level == EXACT;
            if is_exact {
                self.raise_bound(prices.bound() - MARGIN)?;
                if objective - prices.bound() <= tolerance {
                    return Ok(Step::Done(Box::new(Priced { prices, halves })));
                }
            }
            if let Some(best) = routes.first().filter(|_| attempt == 1 && !is_close) {
                smoother.adapt(outer.bound_at(outer.route(best)) > prices.bound());
            }
            smoother.centre.learn(routes.iter().map(|route| &**route));
            routes.retain(|route| is_close || outer.route(route) < entering);
            let has_new = self.master.add_routes(routes) > 0;
            if !has_new && (is_close || weight == 0.0) && is_exact {
                return Ok(Step::Done(Box::new(Priced { prices, halves })));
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
        Ok(least.max(if beyond > 0.0 { beyond / 2.0 } else { -beyond * GAP_SHARE }))
    }

    /// The prices at these duals, knowing the master's routes.
    fn prices(&self, duals: Vec<f64>) -> DualPoint {
        let mut prices = DualPoint::new(self.goal, &self.master.model.rows, duals);
        prices.least = self.master.price_of_no_route();
        prices.learn(self.master.model.routes.iter().map(|route| &**route));
        prices
    }

    /// Routes at most `slack` dearer than the cheapest known, cheapest first. Lowers `least`.
    fn price(
        &mut self,
        prices: &mut DualPoint,
        level: usize,
        slack: f64,
    ) -> Result<(Vec<Route>, Option<Halves>), Halt> {
        let bar = prices.least + slack;

        let (mut found, halves) = if let Some(pool) = &self.pool {
            let costs = pool.iter().map(|route| (prices.route(route), route));
            (
                costs
                    .filter(|(cost, _)| *cost < bar)
                    .map(|(cost, route)| (cost, route.clone()))
                    .collect(),
                None,
            )
        } else {
            let (found, halves) = self.label(prices, level, bar)?;
            (found, Some(halves))
        };

        let most = NEW_ROUTES + 2 * self.goal.board.problem.units();
        if found.len() > most {
            found.select_nth_unstable_by(most, |a, b| a.0.total_cmp(&b.0));
            found.truncate(most);
        }
        found.sort_by(|a, b| a.0.total_cmp(&b.0));
        prices.least = found.first().map_or(prices.least, |best| best.0.min(prices.least));
        Ok((found.into_iter().map(|(_, route)| route).collect(), halves))
    }

    fn room(&self, level: usize) -> Room {
        let stops = self.master.model.routes.iter().map(|route| route.len()).max().unwrap_or(0);
        let each_node = self.shared.workload.0.iter().max().unwrap_or(&0) / self.goal.network.size;
        let (width, picks, buckets) = match HEURISTICS.get(level) {
            Some(quick) => (quick.width, quick.picks, quick.buckets_a_stop * stops),
            None => (usize::MAX, usize::MAX, EXACT_BUCKETS * each_node.isqrt()),
        };
        let buckets = buckets.next_power_of_two().clamp(FEWEST_BUCKETS, MOST_BUCKETS);
        Room { width, picks, buckets, labels: self.shared.settings.most_labels }
    }

    fn label(
        &mut self,
        prices: &DualPoint,
        level: usize,
        bar: f64,
    ) -> Result<(Vec<(f64, Route)>, Halves), Halt> {
        let room = self.room(level);
        loop {
            let graph = self.graph(prices);
            match Halves::new(&graph, room) {
                Ok(halves) => {
                    let routes = halves.cheapest(&graph, bar)?;
                    self.shared.workload.0[level] = halves.label_count();
                    return Ok((routes, halves));
                }
                Err(Halt::Endless(walk)) if self.shared.memory.forbid(&walk) => {}
                Err(halt) => return Err(halt),
            }
        }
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
