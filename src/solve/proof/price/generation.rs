//! Column generation: solves one branch's master over all routes, known or not.

use super::branch::Solver;
use super::duals::DualPoint;
use super::front::MOST_LOAD_CLASSES;
use super::labelling::Room;
use super::master::TINY;
use super::pricing::Halves;
use super::route::Route;
use super::{Halt, MARGIN};

/// A quick labelling that may miss routes.
struct Heuristic {
    width: usize,
    picks: usize,
    buckets_a_stop: usize,
    load_classes: usize,
}

/// The levels of pricing, tried in turn before the exact one.
const HEURISTICS: [Heuristic; 2] = [
    Heuristic { width: 1, picks: 1, buckets_a_stop: 2, load_classes: 4 },
    Heuristic { width: 8, picks: 4, buckets_a_stop: 4, load_classes: 8 },
];
const EXACT: usize = HEURISTICS.len();
/// Times the root of a vertex's labels, which balances the buckets' cost against their gain.
const EXACT_BUCKETS: usize = 6;
const FEWEST_BUCKETS: usize = 16;
const MOST_BUCKETS: usize = 512;
/// Exact pricing hands back to a heuristic that needs fewer labels by this factor.
const WORTH_A_HEURISTIC: usize = 3;
/// For each pricing, shared among the kinds, with two more for each unit.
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
    /// For each kind, or none where the routes are listed.
    pub halves: Vec<Halves>,
}

/// How many labels each level last needed, for all kinds together.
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
        for (kind, least) in prices.least.iter_mut().enumerate() {
            *least = self.master.price_of_no_route(kind);
        }
        prices.learn(&self.master.model.routes);
        prices
    }

    /// Routes at most `slack` dearer than the cheapest known, kind by kind and cheapest first.
    /// Lowers `least`.
    fn price(
        &mut self,
        prices: &mut DualPoint,
        level: usize,
        slack: f64,
    ) -> Result<(Vec<Route>, Vec<Halves>), Halt> {
        let kinds = &self.goal.kinds.all;
        let (mut found, mut halves) = (vec![Vec::new(); kinds.len()], Vec::new());
        if let Some(pool) = &self.pool {
            for route in pool.iter() {
                let cost = prices.route(route);
                if cost < prices.least[route.kind] + slack {
                    found[route.kind].push((cost, route.clone()));
                }
            }
        } else {
            for (kind, found) in found.iter_mut().enumerate() {
                let own;
                (*found, own) = self.label(kind, prices, level, prices.least[kind] + slack)?;
                halves.push(own);
            }
            self.shared.workload.0[level] = halves.iter().map(Halves::label_count).sum();
        }

        for ((found, kind), least) in found.iter_mut().zip(kinds).zip(&mut prices.least) {
            let most = NEW_ROUTES / kinds.len() + 2 * kind.units.len();
            if found.len() > most {
                found.select_nth_unstable_by(most, |a, b| a.0.total_cmp(&b.0));
                found.truncate(most);
            }
            found.sort_by(|a, b| a.0.total_cmp(&b.0));
            *least = found.first().map_or(*least, |best| best.0.min(*least));
        }
        Ok((found.into_iter().flatten().map(|(_, route)| route).collect(), halves))
    }

    fn room(&self, kind: usize, level: usize) -> Room {
        let kinds = &self.goal.kinds.all;
        let stops = self.master.model.routes.iter().map(|route| route.len()).max().unwrap_or(0);
        let vertices: usize = kinds.iter().map(|kind| kind.network.vertex_count()).sum();
        let each_vertex = self.shared.workload.0.iter().max().unwrap_or(&0) / vertices;
        let (width, picks, buckets, classes) = match HEURISTICS.get(level) {
            Some(quick) => {
                (quick.width, quick.picks, quick.buckets_a_stop * stops, quick.load_classes)
            }
            None => {
                (usize::MAX, usize::MAX, EXACT_BUCKETS * each_vertex.isqrt(), MOST_LOAD_CLASSES)
            }
        };
        Room {
            width,
            picks,
            labels: 2 * self.shared.settings.most_labels / kinds.len().max(2),
            buckets: buckets.next_power_of_two().clamp(FEWEST_BUCKETS, MOST_BUCKETS),
            load_classes: if kinds[kind].network.has_loads() { classes } else { 1 },
        }
    }

    fn label(
        &mut self,
        kind: usize,
        prices: &DualPoint,
        level: usize,
        bar: f64,
    ) -> Result<(Vec<(f64, Route)>, Halves), Halt> {
        let room = self.room(kind, level);
        loop {
            let graph = self.graph(kind, prices);
            match Halves::new(&graph, room) {
                Ok(halves) => return Ok((halves.cheapest(&graph, bar)?, halves)),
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
