//! One try at listing the tours, at duals that local search takes for the best.
//!
//! The bars rest on the cheapest tours known, which is a guess. So nothing is removed from the
//! branch until a list has shown that no tour is cheaper than the bars allow for.

use super::WIDEST_GAP;
use super::horizons::Horizons;
use super::local_search::Neighbourhood;
use super::refinement::{Refinement, Setting};
use crate::solve::proof::pair::Pair;
use crate::solve::proof::price::branch::Solver;
use crate::solve::proof::price::duals::DualPoint;
use crate::solve::proof::price::route::Route;
use crate::solve::proof::price::{Halt, MARGIN, Settings};

const MOST_SWEEPS: usize = 40;
/// Circling routes are ruled out up to so far above the cheapest tour.
const NEAR_ENOUGH_TO_FORBID: f64 = 2.0;
/// *Doubt* is how much cheaper than the known tours a circling route is. Under this much, only the
/// routes that gain this share of it are ruled out: the others are many, and multiply the labels.
const SOME_DOUBT: (f64, f64) = (12.0, 0.3);
/// At this little, list.
const LITTLE_DOUBT: f64 = 2.0;
/// At this much, list rather than make a sweep that is far larger than the last.
const BEARABLE_DOUBT: f64 = 6.0;
/// The bar of a sweep leaves room for tours not yet known: this share of the doubt, within limits.
const ALLOWANCE: (f64, [f64; 2]) = (0.15, [1.0, 8.0]);
/// Steps of local search that turn a circling route into a tour.
const MENDING_STEPS: usize = 10;
/// Better duals are sought once missed tours have widened the gap by this much, or by the second
/// where the list would be long.
const MOST_LOSS: [f64; 2] = [1.5, 0.5];
/// The first list reaches this share of the way to the bar, and a further one so many times as far.
const FIRST_SHARE: f64 = 0.4;
const WIDENING: f64 = 1.75;
/// Packing a list that proves nothing gets so many times less work.
const SHORT_LIST_THRIFT: usize = 4;
/// A list grows by about this power of its width.
const GROWTH: f64 = 3.5;
/// A list of more tours than this is worth a shorter one before it, and then worth new duals or a split.
const LONG_LIST: [f64; 3] = [30_000.0, 60_000.0, 200_000.0];

pub enum Ending {
    Listed,
    /// Local search had missed these, so the duals are not the best.
    Missed(Vec<Route>),
    TooMany,
}

pub struct Attempt<'s, 'a> {
    solver: &'s mut Solver<'a>,
    setting: Setting<'s>,
    kinds: Vec<Refinement<'a>>,
    /// The prices, with the cheapest tours found since.
    known: DualPoint,
}

impl<'a> Attempt<'_, 'a> {
    pub fn make(
        solver: &mut Solver<'a>,
        prices: DualPoint,
        may_split: bool,
    ) -> Result<Ending, Halt> {
        Self::with(solver, prices, |mut attempt| match attempt.refine(true)? {
            Some(missed) => Ok(Ending::Missed(missed)),
            None => attempt.list(may_split),
        })
    }

    /// Only raises the bound. Gives the tours that spoil these duals, if there are any.
    pub fn bound(solver: &mut Solver<'a>, prices: DualPoint) -> Result<Option<Vec<Route>>, Halt> {
        Self::with(solver, prices, |mut attempt| attempt.refine(false))
    }

    fn with<T>(
        solver: &mut Solver<'a>,
        prices: DualPoint,
        work: impl FnOnce(Attempt<'_, 'a>) -> T,
    ) -> T {
        let (goal, pair) = (solver.goal, &Pair::beside(solver.goal.seat, solver.stop));
        let horizons = Horizons::new(&goal.kinds);
        let kinds = goal.kinds.all.iter().zip(&solver.arcs);
        let kinds = kinds
            .map(|(kind, arcs)| Refinement::new(kind, arcs.clone(), horizons.clone()))
            .collect();
        let setting =
            Setting { prices: &prices, stop: solver.stop, most_labels: solver.most_labels(), pair };
        work(Attempt { solver, setting, kinds, known: prices.clone() })
    }

    /// Sweeps until there is little doubt, or else gives the tours that spoil these duals.
    fn refine(&mut self, is_for_list: bool) -> Result<Option<Vec<Route>>, Halt> {
        let (mut missed, mut doubt) = (Vec::new(), f64::INFINITY);
        for _ in 0..MOST_SWEEPS {
            let allowance = (ALLOWANCE.0 * doubt).clamp(ALLOWANCE.1[0], ALLOWANCE.1[1]);
            let (width, allowance) = if is_for_list { (WIDEST_GAP, allowance) } else { (0.0, 0.0) };
            let is_optional = doubt <= BEARABLE_DOUBT && self.can_list();
            let (bars, mut proven) = (self.bars(width)?, self.known.clone());
            for ((kind, bar), least) in self.kinds.iter_mut().zip(bars).zip(&mut proven.least) {
                match kind.sweep(&self.setting, bar + allowance, is_optional) {
                    Err(Halt::TooLarge) if is_optional => return Ok(None),
                    swept => *least = least.min(swept?),
                }
            }
            self.prove(&proven)?;
            doubt = (self.known.bound() - proven.bound()) / self.known.most_routes();
            let has_grown = self.forbid_and_mend(&mut missed, doubt);
            // A mere bound loses no more by missed tours than by as much doubt.
            let unproven = if is_for_list { 0.0 } else { doubt * self.known.most_routes() };
            if !self.holds(width)?
                || self.loss() > unproven.max(MOST_LOSS[0]) + self.solver.goal.slack()
            {
                return Ok(Some(missed));
            } else if (doubt <= LITTLE_DOUBT || !has_grown) && self.can_list() {
                break;
            }
        }
        Ok(None)
    }

    fn can_list(&self) -> bool {
        self.kinds.iter().all(Refinement::can_list)
    }

    /// Rules out the last sweep's circling routes, and learns the tours that they lead to. Says
    /// whether there were any.
    fn forbid_and_mend(&mut self, missed: &mut Vec<Route>, doubt: f64) -> bool {
        let (setting, rng, mut has_grown) = (&self.setting, &mut self.solver.shared.rng, false);
        let reach =
            if doubt < SOME_DOUBT.0 { -SOME_DOUBT.1 * doubt } else { NEAR_ENOUGH_TO_FORBID };
        for (refinement, kind) in self.kinds.iter_mut().zip(&self.solver.goal.kinds.all) {
            let least = self.known.least[kind.index];
            let [circling, tours] = refinement.forbid(setting, least + reach);
            let (around, starts) =
                (Neighbourhood::new(kind, &self.known), [&circling[..], &tours].concat());
            let mended = around.search(&starts, MENDING_STEPS, least, rng, setting.pair);
            missed.extend(mended.into_iter().map(|(_, tour)| tour));
            missed.extend(tours.into_iter().map(|tour| kind.route(tour)));
            tally!(widenings, circling.len());
            has_grown |= !circling.is_empty();
        }
        self.known.learn(missed);
        has_grown
    }

    /// Short lists go first: they show whether the duals are right, and often hold a better plan.
    fn list(mut self, may_split: bool) -> Result<Ending, Halt> {
        let mut width = FIRST_SHARE * self.gap()?.clamp(0.0, WIDEST_GAP);
        loop {
            let Settings { most_listed: most, packing_work, .. } = self.solver.shared.settings;
            let bars = self.bars(width)?;
            let mut tours = Vec::new();
            for (kind, &bar) in self.kinds.iter().zip(&bars) {
                match kind.tours(&self.setting, bar, (most / 2).saturating_sub(tours.len())) {
                    Err(Halt::TooLarge) => return Ok(Ending::TooMany),
                    own => tours.extend(own?),
                }
            }
            self.known.learn(&tours);
            if !self.is_enough(&bars)? {
                self.solver.pack(&tours, &self.known, packing_work / SHORT_LIST_THRIFT)?;
            }
            if self.is_enough(&bars)? {
                self.solver.arcs = self.kinds.into_iter().map(|kind| kind.arcs).collect();
                self.solver.start_pool(tours);
                tally!(short_lists, 1);
                self.solver.pack_pool(&self.known)?;
                self.solver.raise_bound(self.known.bound() - MARGIN)?;
                return Ok(Ending::Listed);
            }
            self.prove(&self.known.clone())?;
            let gap = self.gap()?;
            let expected =
                |wider: f64| tours.len() as f64 * (wider / width.max(MARGIN)).powf(GROWTH);
            let is_long = LONG_LIST.map(|long| expected(gap) > long);
            if !self.holds(WIDEST_GAP)? || (is_long[1] && self.loss() > MOST_LOSS[1]) {
                return Ok(Ending::Missed(self.cheapest(tours)));
            }
            let wider = WIDENING * width;
            let is_step = is_long[0]
                && width > 0.0
                && wider < gap / WIDENING.sqrt()
                && wider <= WIDEST_GAP
                && expected(wider) < LONG_LIST[2];
            if !is_step
                && (gap > WIDEST_GAP || (is_long[2] && may_split) || expected(gap) > most as f64)
            {
                return Ok(Ending::TooMany);
            }
            width = if is_step { wider } else { WIDEST_GAP };
        }
    }

    /// For each kind, what the next list must reach, but at most `width` above its cheapest tour.
    fn bars(&self, width: f64) -> Result<Vec<f64>, Halt> {
        let bars = self.solver.bars(&self.known)?.into_iter().zip(&self.known.least);
        Ok(bars.map(|(bar, least)| bar.min(least + width).max(least + MARGIN)).collect())
    }

    /// Whether a list up to these bars holds every tour that matters.
    fn is_enough(&self, bars: &[f64]) -> Result<bool, Halt> {
        Ok(self.solver.bars(&self.known)?.iter().zip(bars).all(|(needed, bar)| needed <= bar))
    }

    /// Whether the sweeps still hold every tour below those bars.
    fn holds(&self, width: f64) -> Result<bool, Halt> {
        Ok(self.bars(width)?.iter().zip(&self.kinds).all(|(&bar, kind)| bar <= kind.bar))
    }

    /// The widest that any kind's list must be.
    fn gap(&self) -> Result<f64, Halt> {
        let bars = self.solver.bars(&self.known)?.into_iter().zip(&self.known.least);
        Ok(bars.map(|(bar, least)| bar - least).fold(f64::NEG_INFINITY, f64::max))
    }

    fn loss(&self) -> f64 {
        self.setting.prices.bound() - self.known.bound()
    }

    /// Takes the bound of prices that know the least cost of any tour. One that would end phase one
    /// waits for the list, from which phase two is quickest.
    fn prove(&mut self, prices: &DualPoint) -> Result<(), Halt> {
        let bound = prices.bound() - MARGIN;
        let waits = self.solver.is_keeping_ties() && bound > self.solver.goal.cutoff();
        if waits { Ok(()) } else { self.solver.raise_bound(bound) }
    }

    /// Enough to fill the master.
    fn cheapest(&self, mut tours: Vec<Route>) -> Vec<Route> {
        let excess = |tour: &Route| self.known.route(tour) - self.known.least[tour.kind];
        tours.sort_by(|a, b| excess(a).total_cmp(&excess(b)));
        tours.truncate(2 * self.solver.master.model.rows.len());
        tours
    }
}
