//! Quick pricing on a plain network: cheap tours, found by changing known ones a few wells at a time.

use std::collections::HashSet;

use fastrand::Rng;

use crate::problem::{DEPOT, Node};
use crate::solve::proof::pair::Pair;
use crate::solve::proof::price::duals::DualPoint;
use crate::solve::proof::price::kinds::Kind;
use crate::solve::proof::price::network::SHIFT;
use crate::solve::proof::price::route::{Route, legs};

/// On a large field, only so many of the wells that gain most a minute are looked at.
const FEWEST_WELLS: usize = 250;
const WELLS_A_UNIT: usize = 45;
/// Wells taken out in one step.
const MOST_REMOVED: usize = 4;
/// A step begins with a well forced in, once in so many.
const STEPS_PER_LEAP: u32 = 4;
/// Wells are put in by their gain a minute, times one plus up to this.
const NOISE: f32 = 0.25;
/// A step is kept if it loses at most this share of an average stop's gain.
const TOLERATED_LOSS: f32 = 0.03;
/// Smaller changes of time, in shifts, and of cost are rounding.
const LEAST_TIME: f32 = 1e-6;
const LEAST_GAIN: f32 = 1e-4;

/// The depot and the wells that gain anything, renumbered. Times are shares of the shift.
pub struct Neighbourhood<'a> {
    kind: &'a Kind,
    prices: &'a DualPoint,
    nodes: Vec<Node>,
    gains: Vec<f32>,
    per_shift: f32,
    times: Vec<f32>,
    /// The transpose of `times`.
    times_to: Vec<f32>,
}

/// A tour being changed, with the depot at both ends.
#[derive(Clone)]
struct Draft {
    stops: Vec<usize>,
    time: f32,
    gain: f32,
}

impl<'a> Neighbourhood<'a> {
    pub fn new(kind: &'a Kind, prices: &'a DualPoint) -> Self {
        let (network, most) = (&kind.network, FEWEST_WELLS.max(WELLS_A_UNIT * kind.units.len()));
        let gain = |node: Node| if node == DEPOT { 0.0 } else { -prices.stop(kind, node) as f32 };
        let wells =
            network.places.wells().filter(|&well| network.is_open(well) && gain(well) > 0.0);
        let mut nodes: Vec<Node> = wells.collect();
        if nodes.len() > most {
            let rate = |well: Node| gain(well) / kind.efforts[well] as f32;
            nodes.select_nth_unstable_by(most, |&a, &b| rate(b).total_cmp(&rate(a)));
            nodes.truncate(most);
        }
        nodes.push(DEPOT);
        nodes.sort_unstable();
        let time = |from, to| match (from, to) {
            (DEPOT, DEPOT) => 0.0,
            _ => network.ticks(from, to) as f32 / SHIFT as f32,
        };
        let pairs = || nodes.iter().flat_map(|&a| nodes.iter().map(move |&b| (a, b)));
        Self {
            kind,
            prices,
            gains: nodes.iter().map(|&node| gain(node)).collect(),
            per_shift: (prices.per_minute * network.minutes(SHIFT)) as f32,
            times: pairs().map(|(a, b)| time(a, b)).collect(),
            times_to: pairs().map(|(a, b)| time(b, a)).collect(),
            nodes,
        }
    }

    /// The best route that so many steps from each start come by, with its cost, if below `bar`.
    pub fn search(
        &self,
        starts: &[Vec<Node>],
        steps: usize,
        bar: f64,
        rng: &mut Rng,
        pair: &Pair<'_>,
    ) -> Vec<(f64, Route)> {
        let mut drafts: Vec<_> =
            starts.iter().map(|start| (self.draft(start), rng.fork())).collect();
        pair.for_each(&mut drafts, |(draft, rng)| self.improve(draft, steps, rng));
        let mut seen = HashSet::new();
        let routes = drafts.iter().filter_map(|(draft, _)| self.route(draft));
        routes.filter(|(cost, route)| *cost < bar && seen.insert(route.clone())).collect()
    }

    fn improve(&self, best: &mut Draft, steps: usize, rng: &mut Rng) {
        let (mut held, mut detours) = (best.clone(), vec![0.0; self.nodes.len()]);
        for step in 0..steps {
            let mut draft = held.clone();
            let barred = if step == 0 { Vec::new() } else { self.ruin(&mut draft, rng) };
            self.recreate(&mut draft, barred, &mut detours, rng);
            let loss = TOLERATED_LOSS * rng.f32() * held.gain / held.stops.len() as f32;
            if self.cost(&draft) < self.cost(best) - LEAST_GAIN {
                best.clone_from(&draft);
            }
            if self.cost(&draft) < self.cost(&held) + loss {
                held = draft;
            }
        }
    }

    fn draft(&self, walk: &[Node]) -> Draft {
        let mut stops = vec![DEPOT];
        for stop in walk.iter().filter_map(|node| self.nodes.binary_search(node).ok()) {
            if !stops.contains(&stop) {
                stops.push(stop);
            }
        }
        let time = legs(&stops[1..]).map(|(from, to)| self.time(from, to)).sum();
        let gain = stops.iter().map(|&stop| self.gains[stop]).sum();
        stops.push(DEPOT);
        let mut draft = Draft { stops, time, gain };
        self.shed(&mut draft, DEPOT);
        draft
    }

    fn route(&self, draft: &Draft) -> Option<(f64, Route)> {
        let stops: Vec<Node> = draft.wells().iter().map(|&stop| self.nodes[stop]).collect();
        let fits = !stops.is_empty() && self.kind.network.duration(&stops) <= SHIFT;
        fits.then(|| self.kind.route(stops)).map(|route| (self.prices.route(&route), route))
    }

    fn cost(&self, draft: &Draft) -> f32 {
        self.per_shift * draft.time - draft.gain
    }

    #[inline]
    fn time(&self, from: usize, to: usize) -> f32 {
        self.times[from * self.nodes.len() + to]
    }

    #[inline]
    fn detour(&self, before: usize, stop: usize, after: usize) -> f32 {
        self.time(before, stop) + self.time(stop, after) - self.time(before, after)
    }

    fn saving(&self, draft: &Draft, at: usize) -> f32 {
        self.detour(draft.stops[at - 1], draft.stops[at], draft.stops[at + 1])
    }

    fn remove(&self, draft: &mut Draft, at: usize) -> usize {
        draft.time -= self.saving(draft, at);
        draft.gain -= self.gains[draft.stops[at]];
        draft.stops.remove(at)
    }

    /// Where it adds the least time.
    fn insert(&self, draft: &mut Draft, stop: usize) -> usize {
        let mut best = (f32::INFINITY, 1);
        for (pair, at) in draft.stops.windows(2).zip(1..) {
            let detour = self.detour(pair[0], stop, pair[1]);
            if detour < best.0 {
                best = (detour, at);
            }
        }
        draft.stops.insert(best.1, stop);
        (draft.time, draft.gain) = (draft.time + best.0, draft.gain + self.gains[stop]);
        best.1
    }

    /// Drops the wells that gain least for their time until the tour fits, `kept` last.
    fn shed(&self, draft: &mut Draft, kept: usize) {
        while draft.time > 1.0 && !draft.wells().is_empty() {
            let waste = |at: usize| match draft.stops[at] {
                stop if stop == kept => f32::MIN,
                stop => self.saving(draft, at) / self.gains[stop],
            };
            let places = 1..draft.stops.len() - 1;
            let poorest = places.max_by(|&a, &b| waste(a).total_cmp(&waste(b))).unwrap_or(1);
            self.remove(draft, poorest);
        }
    }

    /// Returns the wells that should not come straight back.
    fn ruin(&self, draft: &mut Draft, rng: &mut Rng) -> Vec<usize> {
        let stranger = rng.usize(..self.nodes.len());
        let leaps = rng.u32(..STEPS_PER_LEAP) == 0 && !draft.stops.contains(&stranger);
        let (is_string, mut removed) = (rng.bool(), Vec::new());
        let most = if is_string { 2 * MOST_REMOVED } else { MOST_REMOVED };
        let mut at = rng.usize(1..draft.stops.len());
        for _ in 0..rng.usize(1..=most).min(draft.wells().len()) {
            let last = draft.wells().len();
            at = if is_string { at.min(last) } else { rng.usize(1..=last) };
            removed.push(self.remove(draft, at));
        }
        if leaps {
            self.insert(draft, stranger);
        }
        self.shed(draft, stranger);
        removed.retain(|_| rng.bool());
        removed
    }

    fn recreate(&self, draft: &mut Draft, barred: Vec<usize>, detours: &mut [f32], rng: &mut Rng) {
        loop {
            self.measure(draft, detours);
            barred.iter().for_each(|&stop| detours[stop] = f32::INFINITY);
            if !self.add(draft, detours, rng) {
                break;
            }
        }
        loop {
            self.shorten(draft);
            self.measure(draft, detours);
            if !self.add(draft, detours, rng) && !self.swap(draft, detours) {
                break;
            }
        }
    }

    /// The least time that each well outside the tour would add.
    fn measure(&self, draft: &Draft, detours: &mut [f32]) {
        let size = self.nodes.len();
        detours.fill(f32::INFINITY);
        for pair in draft.stops.windows(2) {
            let (there, back) = (&self.times[pair[0] * size..], &self.times_to[pair[1] * size..]);
            let direct = self.time(pair[0], pair[1]);
            for ((least, there), back) in detours.iter_mut().zip(there).zip(back) {
                let detour = there + back - direct;
                *least = if detour < *least { detour } else { *least };
            }
        }
        draft.stops.iter().for_each(|&stop| detours[stop] = f32::INFINITY);
    }

    fn add(&self, draft: &mut Draft, detours: &[f32], rng: &mut Rng) -> bool {
        let (spare, mut best) = (1.0 - draft.time, (0.0, None));
        for (stop, (&detour, &gain)) in detours.iter().zip(&self.gains).enumerate() {
            let (gain, time) = (gain - self.per_shift * detour, detour.max(LEAST_TIME));
            if detour <= spare && gain * (1.0 + NOISE) > best.0 * time && gain > LEAST_GAIN {
                let rate = gain / time * (1.0 + NOISE * rng.f32());
                if rate > best.0 {
                    best = (rate, Some(stop));
                }
            }
        }
        best.1.map(|stop| self.insert(draft, stop)).is_some()
    }

    /// Trades a well for a better one, or drops one that costs more time than it gains.
    fn swap(&self, draft: &mut Draft, detours: &[f32]) -> bool {
        let (size, mut best) = (self.nodes.len(), (LEAST_GAIN, None));
        for at in 1..draft.stops.len() - 1 {
            let (before, after, saving) =
                (draft.stops[at - 1], draft.stops[at + 1], self.saving(draft, at));
            let lost = self.gains[draft.stops[at]] - self.per_shift * saving;
            if lost < -LEAST_GAIN && draft.time - saving <= 1.0 {
                self.remove(draft, at);
                return true;
            }
            let (room, direct) = (1.0 - draft.time + saving, self.time(before, after));
            let ways = self.times[before * size..].iter().zip(&self.times_to[after * size..]);
            let offers = detours.iter().zip(&self.gains).zip(ways);
            let worth = offers.map(|((&elsewhere, gain), (there, back))| {
                let in_place = there + back - direct;
                let detour = if in_place < elsewhere { in_place } else { elsewhere };
                let fits = (detour <= room) & (elsewhere < f32::INFINITY);
                if fits { gain - self.per_shift * detour - lost } else { 0.0 }
            });
            if worth.clone().fold(false, |any, worth| any | (worth > best.0)) {
                let most = worth.enumerate().max_by(|a, b| a.1.total_cmp(&b.1));
                best = most.map_or(best, |(stop, worth)| (worth, Some((at, stop))));
            }
        }
        let Some((at, stop)) = best.1 else {
            return false;
        };
        // The well's cheapest place may have been beside the one that goes.
        let mut changed = draft.clone();
        self.remove(&mut changed, at);
        self.insert(&mut changed, stop);
        let is_better = changed.time <= 1.0 && self.cost(&changed) < self.cost(draft) - LEAST_GAIN;
        if is_better {
            *draft = changed;
        }
        is_better
    }

    /// Reverses stretches, where direction does not matter, and moves single wells.
    fn shorten(&self, draft: &mut Draft) {
        let mut before = f32::INFINITY;
        while draft.time < before - LEAST_TIME {
            before = draft.time;
            for first in 1..draft.stops.len() - 1 {
                for last in
                    (first + 1..draft.stops.len() - 1).filter(|_| self.kind.network.symmetric)
                {
                    let [a, b, c, d] = [first - 1, first, last, last + 1].map(|at| draft.stops[at]);
                    let change =
                        self.time(a, c) + self.time(b, d) - self.time(a, b) - self.time(c, d);
                    if change < -LEAST_TIME {
                        draft.stops[first..=last].reverse();
                        draft.time += change;
                    }
                }
                let (stop, saving) = (draft.stops[first], self.saving(draft, first));
                let mut others = draft.stops.windows(2).filter(|pair| !pair.contains(&stop));
                if others.any(|pair| self.detour(pair[0], stop, pair[1]) < saving - LEAST_TIME) {
                    self.remove(draft, first);
                    self.insert(draft, stop);
                }
            }
        }
    }
}

impl Draft {
    fn wells(&self) -> &[usize] {
        &self.stops[1..self.stops.len() - 1]
    }
}
