//! Labelling on a plain network, in steps of time so short that no leg fits within one. In a step
//! each vertex then pulls its walks with no regard to the others.

use rustc_hash::FxHashMap;

use super::finishes::{Finishes, Shelf};
use super::masks::{Gist, Graph, Mask, Masks, live_wells};
use crate::problem::{DEPOT, Node};
use crate::solve::proof::pair::Pair;
use crate::solve::proof::price::Halt;
use crate::solve::proof::price::arcs::Arcs;
use crate::solve::proof::price::front::SAME_COST;
use crate::solve::proof::price::graph::Leg;
use crate::solve::proof::price::labels::Place;
use crate::solve::proof::price::network::{Network, SHIFT, SHIFT_BITS, Ticks, Vertex, Way};

pub const MIDDLE: Ticks = SHIFT / 2 + 1;
const FEWEST_STEPS_BITS: u32 = 5;
const MOST_STEPS_BITS: u32 = 10;
/// A step with fewer labels is over before a second thread wakes.
const LABELS_FOR_TWO: usize = 30;

#[derive(Clone, Copy, Default)]
pub struct Label {
    pub ticks: Ticks,
    pub cost: f64,
    /// The wells that it remembers, but for its own.
    pub mask: Mask,
    pub parent: Place,
    /// Among the masks that came to its vertex.
    state: u32,
}

/// What to label.
pub struct Course<'a> {
    pub graph: &'a Graph<'a>,
    pub masks: &'a Masks,
    pub way: Way,
    /// Only the walks of tours that cost less are kept.
    pub bar: f64,
    /// A sweep from the other end, at the same prices and no lower bar.
    pub sieve: Option<&'a Sweep>,
    pub most_labels: usize,
    pub step_bits: u32,
    pub pair: &'a Pair<'a>,
}

pub struct Sweep {
    pub way: Way,
    /// For each vertex, in order of time.
    pub labels: Vec<Vec<Label>>,
    shelves: Vec<Shelf>,
    /// For each vertex, the wells by which its gists are numbered.
    remembered: Vec<Vec<Node>>,
    /// For each vertex, those from which a walk below the bar may come.
    pub sources: Vec<Vec<Vertex>>,
}

/// The labels of the steps that are over.
struct Past {
    labels: Vec<Vec<Label>>,
    step_bits: u32,
    /// For each step and vertex: how many labels came before the step, and their least cost.
    marks: Vec<(u32, f32)>,
}

/// One vertex at work.
struct Lane<'a> {
    vertex: Vertex,
    legs: &'a [Leg],
    /// For each leg: whether it is of use, and the first label that has not yet come by it.
    is_used: Vec<bool>,
    cursors: Vec<u32>,
    hours: [Ticks; 2],
    states: FxHashMap<Mask, u32>,
    known: Vec<State>,
    shelf: Shelf,
    /// The least cost of a walk that remembers nothing, which beats all dearer ones.
    blank: f64,
    finishes: Option<Finishes>,
    /// The wells by which the sieve's gists are numbered, until its own labels take over.
    sieve_wells: Option<&'a [Node]>,
    /// This step's walks, and then its labels.
    fresh: Vec<Label>,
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

/// A step spans two to the power of so many ticks. `None` if some leg is too short.
pub fn step_bits(network: &Network, arcs: &Arcs) -> Option<u32> {
    let shortest = arcs.iter().find(|&(from, to)| from != DEPOT && to != DEPOT);
    let shortest = shortest.map(|(from, to)| network.ticks(from, to));
    let bits = shortest.unwrap_or(SHIFT).checked_ilog2()?.min(SHIFT_BITS - FEWEST_STEPS_BITS);
    (bits >= SHIFT_BITS - MOST_STEPS_BITS).then_some(bits)
}

impl Sweep {
    /// With whole masks no walk beats one through other wells, and none goes on past the middle.
    pub fn of(course: &Course<'_>) -> Result<Self, Halt> {
        let (graph, size) = (course.graph, course.graph.network.vertex_count());
        let step_bits = course.step_bits;
        let marks = vec![(0, f32::INFINITY); size];
        let mut past = Past { labels: vec![Vec::new(); size], step_bits, marks };
        let mut lanes: Vec<Lane<'_>> = live_wells(graph).map(|at| Lane::new(course, at)).collect();
        let (mut count, mut last_work) = (0, 0);
        let masks = course.masks;
        for step in 0..=(SHIFT >> step_bits) as usize {
            if past.start(step) == MIDDLE && graph.network.symmetric && !masks.is_whole {
                // The first half serves as the second too, and remembers more than the sieve.
                for lane in &mut lanes {
                    (lane.finishes, lane.sieve_wells) = (Some(Finishes::new(&lane.shelf)), None);
                }
            }
            let bar = course.bar;
            let advance = |lane: &mut Lane<'_>| lane.advance(&past, step, masks, bar);
            if last_work > LABELS_FOR_TWO {
                course.pair.for_each(&mut lanes, advance).then_some(()).ok_or(Halt::Stopped)?;
            } else {
                lanes.iter_mut().for_each(advance);
            }
            last_work = past.close(&mut lanes);
            count += last_work;
            if count > course.most_labels {
                return Err(Halt::TooLarge);
            } else if (graph.stop)() {
                return Err(Halt::Stopped);
            }
        }
        let (mut shelves, mut sources) = (vec![Shelf::default(); size], vec![Vec::new(); size]);
        for lane in lanes {
            let used = lane.legs.iter().zip(lane.is_used).filter(|(_, is_used)| *is_used);
            sources[lane.vertex] = used.map(|(leg, _)| leg.other).collect();
            shelves[lane.vertex] = lane.shelf;
        }
        Ok(Self {
            way: course.way,
            labels: past.labels,
            shelves,
            remembered: masks.remembered.clone(),
            sources,
        })
    }

    /// The vertices of a label's walk, last first.
    pub fn trace(&self, place: Place) -> impl Iterator<Item = Vertex> {
        let parent = |place: &Place| {
            self.labels[usize::from(place.vertex)].get(place.index as usize).map(|it| it.parent)
        };
        std::iter::successors(Some(place), parent)
            .map(|place| place.vertex.into())
            .take_while(|&vertex| vertex != DEPOT)
    }

    /// The labels that can end below the bar, with the cost and time of the whole route.
    pub fn endings(&self, graph: &Graph<'_>, bar: f64) -> Vec<(f64, Ticks, Place)> {
        let mut endings = Vec::new();
        for leg in graph.inward(self.way, DEPOT) {
            let labels = self.labels[leg.other].iter().enumerate();
            let whole = labels.map(|(index, label)| {
                (label.cost + leg.cost, label.ticks + leg.ticks, Place::new(leg.other, index))
            });
            endings.extend(whole.filter(|&(cost, ticks, _)| cost < bar && ticks <= SHIFT));
        }
        endings
    }
}

impl Past {
    fn start(&self, step: usize) -> Ticks {
        (step as Ticks) << self.step_bits
    }

    /// Takes in a step's labels, and says how many they were.
    fn close(&mut self, lanes: &mut [Lane<'_>]) -> usize {
        let (first, mut count) = (self.marks.len(), 0);
        self.marks.extend_from_within(first - self.labels.len()..);
        for Lane { vertex, fresh, .. } in lanes {
            let mark = &mut self.marks[first + *vertex];
            let least = fresh.iter().map(|label| label.cost).fold(f64::INFINITY, f64::min);
            if !fresh.is_empty() {
                *mark = (mark.0 + fresh.len() as u32, mark.1.min((least as f32).next_down()));
            }
            count += fresh.len();
            self.labels[*vertex].append(fresh);
        }
        count
    }
}

impl<'a> Lane<'a> {
    fn new(course: &Course<'a>, vertex: Vertex) -> Self {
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

    fn advance(&mut self, past: &Past, step: usize, masks: &Masks, bar: f64) {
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
