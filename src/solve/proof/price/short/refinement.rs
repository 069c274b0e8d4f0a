//! One kind's relaxation, tightened at prices that are held still.

use super::horizons::Horizons;
use super::listing;
use super::masks::{Graph, Masks};
use super::sweep::{Course, Sweep, step_bits};
use crate::problem::{DEPOT, Node};
use crate::solve::proof::pair::Pair;
use crate::solve::proof::price::Halt;
use crate::solve::proof::price::arcs::Arcs;
use crate::solve::proof::price::duals::DualPoint;
use crate::solve::proof::price::kinds::Kind;
use crate::solve::proof::price::network::Way;
use crate::solve::proof::price::route::Route;

/// After one sweep, the memories are grown against so many routes, and so many tours are kept.
const MOST_FORBIDDEN: usize = 60;
const MOST_TOURS: usize = 4;

/// A sweep that can be done without may have so many times the labels of the last.
const OPTIONAL_GROWTH: usize = 2;

/// What the refinements of all kinds have in common.
pub struct Setting<'a> {
    pub prices: &'a DualPoint,
    pub stop: &'a dyn Fn() -> bool,
    pub most_labels: usize,
    pub pair: &'a Pair<'a>,
}

pub struct Refinement<'a> {
    kind: &'a Kind,
    horizons: Horizons<'a>,
    /// They and the last sweep hold every tour that costs less than `bar`.
    pub arcs: Arcs,
    pub bar: f64,
    /// The last sweep, after the one before where the two ways differ.
    sweeps: Vec<Sweep>,
}

impl<'a> Refinement<'a> {
    pub fn new(kind: &'a Kind, arcs: Arcs, horizons: Horizons<'a>) -> Self {
        Self { kind, horizons, arcs, bar: f64::INFINITY, sweeps: Vec::new() }
    }

    /// Labels afresh, sieved by the last labels. Gives the least that a tour can cost.
    pub fn sweep(
        &mut self,
        setting: &Setting<'_>,
        bar: f64,
        is_optional: bool,
    ) -> Result<f64, Halt> {
        self.bar = self.bar.min(bar);
        let graph = self.graph(setting);
        let (symmetric, sieve) = (graph.network.symmetric, self.sweeps.last());
        let turns = !symmetric && sieve.is_some_and(|last| last.way == Way::FromStart);
        let way = if turns { Way::FromEnd } else { Way::FromStart };
        let masks = Masks::of(&graph);
        let last: usize = sieve.iter().flat_map(|last| &last.labels).map(Vec::len).sum();
        let thrift = if is_optional { OPTIONAL_GROWTH * last } else { usize::MAX };
        let most_labels = setting.most_labels.min(thrift);
        let course = Course { way, sieve, most_labels, ..self.course(&graph, &masks, setting) };
        let sweep = Sweep::of(&course)?;
        let endings = sweep.endings(&graph, self.bar);

        let size = graph.network.vertex_count();
        let mut is_used = vec![false; size * size];
        let ends = endings.iter().map(|ending| (ending.2.vertex.into(), DEPOT));
        let inner = sweep.sources.iter().zip(0..);
        for (near, far) in
            inner.flat_map(|(all, to)| all.iter().map(move |&from| (from, to))).chain(ends)
        {
            is_used[if turns { far * size + near } else { near * size + far }] = true;
        }
        let is_kept = |from: Node, to: Node| is_used[from * size + to];
        let kept =
            |&(from, to): &(Node, Node)| is_kept(from, to) && (!symmetric || is_kept(to, from));
        self.arcs = self.arcs.iter().filter(kept).collect();
        self.sweeps.drain(..self.sweeps.len().saturating_sub(usize::from(!symmetric)));
        self.sweeps.push(sweep);
        Ok(endings.iter().map(|ending| ending.0).fold(self.bar, f64::min))
    }

    /// Grows the memories against the last sweep's routes below `bar`, the cheapest first. Gives
    /// those routes, and the best that are tours already.
    pub fn forbid(&mut self, setting: &Setting<'_>, bar: f64) -> [Vec<Vec<Node>>; 2] {
        let sweep = self.sweeps.last().expect("a sweep comes first");
        let mut endings = sweep.endings(&self.graph(setting), bar);
        endings.sort_unstable_by(|a, b| a.0.total_cmp(&b.0));
        let (mut circling, mut tours, before) = (Vec::new(), Vec::new(), self.horizons.clone());
        for (_, _, end) in endings {
            let mut walk: Vec<Node> = sweep.trace(end).collect();
            if sweep.way == Way::FromStart {
                walk.reverse();
            }
            if self.kind.network.places.cycles(&walk).next().is_none() {
                tours.extend((tours.len() < MOST_TOURS).then_some(walk));
            } else if self.horizons.forbid(&walk, &before) {
                circling.push(walk);
            }
            if circling.len() == MOST_FORBIDDEN {
                break;
            }
        }
        [circling, tours]
    }

    /// Whether there are sweeps enough to sieve both halves of a listing.
    pub fn can_list(&self) -> bool {
        self.sweeps.len() > usize::from(!self.kind.network.symmetric)
    }

    pub fn tours(&self, setting: &Setting<'_>, bar: f64, most: usize) -> Result<Vec<Route>, Halt> {
        let graph = self.graph(setting);
        let masks = Masks::whole(&graph).ok_or(Halt::TooLarge)?;
        let going = |way| self.sweeps.iter().find(|sweep| sweep.way == way);
        let (forward, backward) = (going(Way::FromStart), going(Way::FromEnd));
        let course =
            Course { bar, sieve: backward.or(forward), ..self.course(&graph, &masks, setting) };
        listing::tours(&course, backward.and(forward), most)
    }

    fn graph<'g>(&'g self, setting: &Setting<'g>) -> Graph<'g> {
        Graph::new(self.kind, &self.arcs, &self.horizons, setting.prices, setting.stop)
    }

    fn course<'g>(
        &self,
        graph: &'g Graph<'g>,
        masks: &'g Masks,
        setting: &Setting<'g>,
    ) -> Course<'g> {
        let &Setting { most_labels, pair, .. } = setting;
        let step_bits = step_bits(graph.network, &self.arcs).expect("arcs are only removed");
        Course {
            step_bits,
            graph,
            masks,
            way: Way::FromStart,
            bar: self.bar,
            sieve: None,
            most_labels,
            pair,
        }
    }
}
