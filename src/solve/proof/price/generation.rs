//! Column generation: solves one branch's master over all routes, known or not.

use super::branch::Solver;
use super::graph::Graph;
use super::labelling::Room;
use super::master::TINY;
use super::network::Route;
use super::prices::Prices;
use super::pricing::Halves;
use super::rows::FLEET_ROW;
use super::{Halt, MARGIN, knob};

/// The widths of the labellings, tried in turn. Only the last is exact.
const WIDTHS: [usize; 3] = [1, 6, usize::MAX];
const EXACT: usize = WIDTHS.len() - 1;
/// Exact pricing with fewer labels costs no more than a linear program.
const FEW_LABELS: usize = 3_000;
const FIRST_SMOOTHING: f64 = 0.7;
const SMOOTHING_STEP: f64 = 0.1;
const MOST_SMOOTHING: f64 = 0.95;

/// An exact pricing whose bound is near the master's optimum.
pub struct Priced {
    pub prices: Prices,
    /// None where the routes are listed.
    pub halves: Option<Halves>,
}

/// How many labels each width last needed.
#[derive(Default)]
pub struct Workload([usize; WIDTHS.len()]);

impl Workload {
    pub fn exact(&self) -> usize {
        self.0[EXACT]
    }
}

/// Draws the duals towards the best point so far, since those of a degenerate master leap about.
struct Smoother {
    centre: Prices,
    weight: f64,
    level: usize,
}

enum Step {
    NewRoutes,
    Done(Box<Priced>),
}

impl Solver<'_, '_> {
    /// Ends with `Halt::Pruned` as soon as the bound passes the cutoff.
    pub fn generate(&mut self) -> Result<Priced, Halt> {
        let centre = self.prices(self.master.model.rows.iter().map(|row| row.centre).collect());
        let is_cheap =
            self.pool.is_some() || (1..FEW_LABELS).contains(&self.shared.workload.exact());
        let mut smoother =
            Smoother { centre, weight: FIRST_SMOOTHING, level: if is_cheap { EXACT } else { 0 } };
        loop {
            let t = std::time::Instant::now();
            self.master.solve(self.stop)?;
            super::clock(0, t);
            self.master.thin(knob("THIN", 3.) as usize * self.master.model.rows.len() + 100);
            if let Step::Done(priced) = self.separate(&mut smoother)? {
                for (row, &dual) in self.master.model.rows.iter_mut().zip(&priced.prices.duals) {
                    row.centre = dual;
                }
                return Ok(*priced);
            }
        }
    }

    /// Prices points between the centre and the master's duals until one gives new routes.
    fn separate(&mut self, smoother: &mut Smoother) -> Result<Step, Halt> {
        let objective = self.master.solution.objective;
        let outer =
            Prices::new(self.goal, &self.master.model.rows, self.master.solution.duals.clone());
        let entering = outer.duals[FLEET_ROW] - TINY / 10.0;
        for attempt in 1.. {
            let tolerance = self.tolerance()?;
            let gap = objective - smoother.centre.bound();
            let is_close = gap <= tolerance;
            if is_close {
                smoother.level = EXACT.min(smoother.level + 1);
            }
            let weight = if is_close {
                1.0
            } else {
                (1.0 - f64::from(attempt) * (1.0 - smoother.weight)).max(0.0)
            };
            let blend = smoother.centre.duals.iter().zip(&outer.duals);
            let mut prices = self.prices(
                blend.map(|(inner, outer)| weight * inner + (1.0 - weight) * outer).collect(),
            );
            let slack = gap.max(0.0) / self.master.model.rows[FLEET_ROW].upper.max(1.0)
                * knob("SLACK", 0.5);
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
                if is_exact
                    && self.pool.is_none()
                    && self.shared.workload.exact()
                        > knob("DEMOTE", 3.) as usize
                            * self.shared.workload.0[EXACT - 1].max(FEW_LABELS)
                {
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
    fn tolerance(&self) -> Result<f64, Halt> {
        let beyond = self.master.solution.objective - self.cutoff()?;
        Ok(TINY.max(if beyond > 0.0 { beyond / 2.0 } else { -beyond * knob("TOL", 0.03) }))
    }

    /// The prices at these duals, knowing the master's routes.
    fn prices(&self, duals: Vec<f64>) -> Prices {
        let mut prices = Prices::new(self.goal, &self.master.model.rows, duals);
        prices.least = self.master.price_of_no_route();
        prices.learn(self.master.model.routes.iter().map(|route| &**route));
        prices
    }

    /// Routes at most `slack` dearer than the cheapest known, cheapest first. Lowers `least`.
    fn price(
        &mut self,
        prices: &mut Prices,
        level: usize,
        slack: f64,
    ) -> Result<(Vec<Route>, Option<Halves>), Halt> {
        let bar = prices.least + slack;
        let t = std::time::Instant::now();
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
        super::clock(if self.pool.is_some() { 4 } else { 1 + level }, t);
        let most = knob("COLS", 30.) as usize;
        if found.len() > most {
            found.select_nth_unstable_by(most, |a, b| a.0.total_cmp(&b.0));
            found.truncate(most);
        }
        found.sort_by(|a, b| a.0.total_cmp(&b.0));
        prices.least = found.first().map_or(prices.least, |best| best.0.min(prices.least));
        Ok((found.into_iter().map(|(_, route)| route).collect(), halves))
    }

    fn label(
        &mut self,
        prices: &Prices,
        level: usize,
        bar: f64,
    ) -> Result<(Vec<(f64, Route)>, Halves), Halt> {
        let network = self.goal.network;
        let each_node = self.shared.workload.0[..=level].iter().max().unwrap_or(&0) / network.size;
        let buckets = ((each_node as f64).sqrt() * knob("BUCK", 4.)) as usize;
        let buckets = buckets.next_power_of_two().clamp(16, 512);
        let room = Room { width: WIDTHS[level], labels: self.shared.settings.most_labels, buckets };
        loop {
            let graph = Graph::new(network, &self.arcs, &self.shared.memory, prices, self.stop);
            match Halves::new(&graph, room) {
                Ok(halves) => {
                    self.shared.workload.0[level] = halves.label_count();
                    return Ok((halves.cheapest(&graph, bar)?, halves));
                }
                Err(Halt::Endless(walk)) if self.shared.memory.forbid(&walk) => {}
                Err(halt) => return Err(halt),
            }
        }
    }
}

impl Smoother {
    fn adapt(&mut self, bound_rises_outward: bool) {
        self.weight = if bound_rises_outward {
            (self.weight - SMOOTHING_STEP).max(knob("MINW", 0.0))
        } else {
            (self.weight + SMOOTHING_STEP * (1.0 - self.weight)).min(MOST_SMOOTHING)
        };
    }
}
