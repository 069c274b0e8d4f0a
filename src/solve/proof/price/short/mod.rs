//! The short way to a list of tours, for plain networks.
//!
//! Where wells stand in clusters, routes that circle leave a gap that cuts close only slowly,
//! while the master over true tours has next to none. So that master is solved by local search
//! alone, and its duals are then held still while the memories are grown. Each labelling is sieved
//! by the one before, and they shrink as the circling routes go (decremental state-space
//! relaxation, after Righini and Salani).

mod attempt;
mod finishes;
mod horizons;
mod lane;
mod listing;
mod local_search;
mod masks;
mod refinement;
mod starts;
mod sweep;

use self::attempt::{Attempt, Ending};
use self::local_search::Neighbourhood;
use super::branch::Solver;
use super::duals::DualPoint;
use super::kinds::Kind;
use super::levels::Found;
use super::rows::Row;
use super::{Halt, branching};
use crate::solve::proof::pair::Pair;

/// Solves of the master by local search, each with its labellings.
const MOST_ATTEMPTS: usize = 12;
/// Of a shift, for an average well. Where tours are nearly all driving, cuts do better.
const LEAST_OPERATION: f64 = 0.005;
/// At a wider gap the tours are too many to list. The richest well counts 100.
const WIDEST_GAP: f64 = 8.0;
/// At a gap wider still, not even a better plan is likely to make them few enough.
const HOPELESS_GAP: f64 = 25.0;
/// For each level of pricing: the starts of local search, and the steps from each.
const SEARCHES: [(usize, usize); 2] = [(20, 6), (30, 40)];

impl Solver<'_> {
    pub fn has_short_way(&self) -> bool {
        let suits = |kind: &Kind| {
            kind.network.is_plain
                && sweep::step_bits(&kind.network, &self.arcs[kind.index]).is_some()
        };
        let problem = self.goal.board.problem;
        let pumping: f64 = problem.wells().map(|well| problem.operation(well)).sum();
        self.shared.settings.has_short_way
            && pumping > LEAST_OPERATION * problem.limit() * problem.well_count() as f64
            && !self.has_tried_short_way
            && self.pool.is_none()
            && self.goal.kinds.all.iter().all(suits)
    }

    /// Lists the tours if it can, or gives two sides in which that is more likely.
    pub fn take_short_way(&mut self) -> Result<Option<[Row; 2]>, Halt> {
        for _ in 0..MOST_ATTEMPTS {
            let prices = self.estimate_without_stand_ins()?;
            let (gap, support) = (self.cutoff()? - prices.bound(), self.master.support());
            let by_units = branching::by_units(self.goal, &support).filter(|_| gap >= 0.0);
            let by_visits = branching::by_visits(self.goal, &support);
            if by_units.is_some() {
                return Ok(by_units);
            }
            let ending = if gap > HOPELESS_GAP {
                Ok(Ending::TooMany)
            } else {
                Attempt::make(self, prices, by_visits.is_some())
            };
            match ending {
                Ok(Ending::Missed(tours)) => _ = self.master.add_routes(tours),
                Ok(Ending::TooMany) if by_visits.is_some() => return Ok(by_visits),
                Ok(Ending::Listed | Ending::TooMany) => break,
                Err(Halt::TooLarge) => break,
                Err(halt) => return Err(halt),
            }
        }
        self.has_tried_short_way = true;
        Ok(None)
    }

    /// Raises the bound to near the optimum of the master over all tours, and no further.
    pub fn bound_by_short_way(&mut self) -> Option<()> {
        for _ in 0..MOST_ATTEMPTS {
            self.has_short_way().then_some(())?;
            let prices = self.estimate_without_stand_ins().ok()?;
            let missed = Attempt::bound(self, prices).ok()??;
            self.master.add_routes(missed);
        }
        None
    }

    /// Or with them, if they are dear enough to prune the branch.
    fn estimate_without_stand_ins(&mut self) -> Result<DualPoint, Halt> {
        loop {
            self.adopt_tours();
            let prices = self.estimate()?;
            if prices.bound() > self.cutoff()? || !self.master.raise_penalty()? {
                return Ok(prices);
            }
        }
    }

    /// Tours below `bar`, near the cheapest that the master holds.
    pub fn search_locally(
        &mut self,
        kind: usize,
        prices: &DualPoint,
        level: usize,
        bar: f64,
    ) -> Found {
        let ((count, steps), rng) = (SEARCHES[level], &mut self.shared.rng);
        let known = self.master.model.routes.iter().filter(|route| route.kind == kind);
        let starts = starts::near(known, prices, self.goal.places, count, level > 0, rng);
        let pair = Pair::beside(self.goal.seat.filter(|_| level > 0), self.stop);
        Neighbourhood::new(&self.goal.kinds.all[kind], prices)
            .search(&starts, steps, bar, rng, &pair)
    }
}
