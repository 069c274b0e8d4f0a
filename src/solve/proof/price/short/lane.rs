//! One vertex at work in a sweep: it pulls a step's walks, and keeps those that are of use.

use rustc_hash::FxHashMap;

use super::finishes::{Finishes, Shelf};
use super::masks::{Gist, Mask, Masks};
use super::sweep::{Course, Label, MIDDLE, Past, Sweep};
use crate::problem::{DEPOT, Node};
use crate::solve::proof::price::front::SAME_COST;
use crate::solve::proof::price::graph::Leg;
use crate::solve::proof::price::labels::Place;
use crate::solve::proof::price::network::{SHIFT, Ticks, Vertex};

pub struct Lane<'a> {
    pub vertex: Vertex,
    legs: &'a [Leg],
    /// For each leg: whether it is of use, and the first label that has not yet come by it.
    is_used: Vec<bool>,
    cursors: Vec<u32>,
    hours: [Ticks; 2],
    states: FxHashMap<Mask, u32>,
    known: Vec<State>,
    pub shelf: Shelf,
    /// The least cost of a walk that remembers nothing, which beats all dearer ones.
    blank: f64,
    finishes: Option<Finishes>,
    /// The wells by which the sieve's gists are numbered, until its own labels take over.
    sieve_wells: Option<&'a [Node]>,
    /// This step's walks, and then its labels.
    pub fresh: Vec<Label>,
}

/// What is known of the walks with one mask.
struct State {
    /// A later walk that costs this much is beaten, or cannot finish below the bar.
    bar: f64,
    /// The second of those alone.
    dearest: f64,
    /// The time and cost of the cheapest walk so far, which thins a step's walks before they are sorted.
    cheapest: (Ticks, f64),
    gist: Gist,
    sieve_gist: Gist,
}

impl<'a> Lane<'a> {
    pub fn new(course: &Course<'a>, vertex: Vertex) -> Self {
        let (legs, network) = (course.graph.inward(course.way, vertex), course.graph.network);
        let finishes = |sieve: &Sweep| Finishes::new(&sieve.shelves[vertex]);
        Self {
            vertex,
            legs,
            is_used: vec![false; legs.len()],
            cursors: vec![0; legs.len()],
            hours: [network.earliest(course.way, vertex), network.latest(course.way, vertex)],
            states: FxHashMap::default(),
            known: Vec::new(),
            shelf: Shelf::default(),
            blank: f64::INFINITY,
            finishes: course.sieve.map(finishes),
            sieve_wells: course.sieve.map(|sieve| &sieve.remembered[vertex][..]),
            fresh: Vec::new(),
        }
    }

    /// From the middle on, its own first half serves as the second, and remembers more than the sieve.
    pub fn turn_round(&mut self) {
        (self.finishes, self.sieve_wells) = (Some(Finishes::new(&self.shelf)), None);
    }

    /// The vertices from which a walk below the bar may have come.
    pub fn sources(&self) -> Vec<Vertex> {
        let used = self.legs.iter().zip(&self.is_used).filter(|(_, is_used)| **is_used);
        used.map(|(leg, _)| leg.other).collect()
    }

    pub fn advance(&mut self, past: &Past, step: usize, masks: &Masks, bar: f64) {
        let (start, end) = (past.start(step), (past.start(step + 1) - 1).min(self.hours[1]));
        let dearest = self.dearest(start.min(SHIFT), bar);
        if end < start.max(self.hours[0]) || dearest == f64::NEG_INFINITY {
            return;
        }
        let (size, own) = (past.labels.len(), masks.own[self.vertex]);
        let latest_start = if masks.is_whole { MIDDLE - 1 } else { SHIFT };
        for (index, leg) in self.legs.iter().enumerate().take_while(|(_, leg)| leg.ticks <= end) {
            let from = leg.other;
            if from == DEPOT {
                if leg.ticks >= start {
                    let walk = Label { ticks: leg.ticks, cost: leg.cost, ..Label::default() };
                    self.meet(walk, index, masks, bar);
                }
                continue;
            }
            // While a leg is not known to be of use, even the walks that are beaten must be seen.
            let limit = if self.is_used[index] { dearest.min(self.blank) } else { dearest };
            let (first, last) = ((start - leg.ticks).max(0), (end - leg.ticks).min(latest_start));
            let (after, least) = past.marks[((last >> past.step_bits) as usize + 1) * size + from];
            if f64::from(least) + leg.cost >= limit || first > last {
                continue;
            }
            let before = past.marks[(first >> past.step_bits) as usize * size + from].0;
            let labels = &past.labels[from][..after as usize];
            let mut place = before.max(self.cursors[index]) as usize;
            while labels.get(place).is_some_and(|label| label.ticks < first) {
                place += 1;
            }
            while let Some(label) = labels.get(place).filter(|label| label.ticks <= last) {
                if (label.cost + leg.cost < limit) & (label.mask & own == 0) {
                    let walk = Label {
                        ticks: label.ticks + leg.ticks,
                        cost: label.cost + leg.cost,
                        mask: (label.mask | masks.own[from]) & masks.kept[self.vertex],
                        parent: Place::new(from, place),
                        state: 0,
                    };
                    self.meet(walk, index, masks, bar);
                }
                place += 1;
            }
            self.cursors[index] = place as u32;
        }
        self.settle(masks.is_whole, bar);
    }

    /// No walk that is here at `ticks` or later, and costs this much, can finish below the bar.
    #[inline]
    fn dearest(&self, ticks: Ticks, bar: f64) -> f64 {
        self.finishes.as_ref().map_or(f64::INFINITY, |finishes| bar - finishes.least(ticks))
    }

    /// Holds a walk for this step, unless it is plain that it is of no use.
    #[inline(always)]
    fn meet(&mut self, walk: Label, leg: usize, masks: &Masks, bar: f64) {
        if walk.cost >= self.dearest(walk.ticks, bar) {
            return;
        }
        let index = *self.states.entry(walk.mask).or_insert_with(|| {
            let gist = masks.gist(&masks.remembered[self.vertex], walk.mask);
            let sieve_gist = masks.gist(self.sieve_wells.unwrap_or_default(), walk.mask);
            let unknown = f64::INFINITY;
            self.known.push(State {
                bar: unknown,
                dearest: unknown,
                cheapest: (SHIFT, unknown),
                gist,
                sieve_gist,
            });
            self.known.len() as u32 - 1
        });
        let state = &mut self.known[index as usize];
        self.is_used[leg] |= walk.cost < state.dearest;
        let (ticks, cost) = state.cheapest;
        if walk.cost < state.bar && (walk.ticks < ticks || walk.cost < cost - SAME_COST) {
            if walk.cost < cost + SAME_COST {
                state.cheapest = (walk.ticks, walk.cost);
            }
            self.fresh.push(Label { state: index, ..walk });
        }
    }

    /// Keeps the walks that no earlier one beats and that can finish below the bar.
    fn settle(&mut self, is_whole: bool, bar: f64) {
        self.fresh.sort_unstable_by_key(|walk| walk.ticks);
        self.fresh.retain(|walk| {
            let state = &mut self.known[walk.state as usize];
            if walk.cost >= state.bar {
                return false;
            }
            // Through the same wells the cost differs only by the order of a sum, or with the time.
            state.bar = if is_whole { f64::NEG_INFINITY } else { walk.cost - SAME_COST };
            let gist = if self.sieve_wells.is_some() { state.sieve_gist } else { state.gist };
            let may_finish =
                |finishes: &mut Finishes| finishes.allow(walk.ticks, gist, bar - walk.cost);
            if !self.finishes.as_mut().is_none_or(may_finish) {
                state.dearest = walk.cost;
                return false;
            }
            if !is_whole {
                if self.shelf.beats(walk.cost, state.gist) {
                    return false;
                }
                self.shelf.push(walk.ticks, walk.cost, state.gist);
                self.blank = if walk.mask == 0 { walk.cost } else { self.blank };
            }
            true
        });
    }
}
