//! Labelling on a plain network, in steps of time so short that no leg fits within one. In a step
//! each vertex then pulls its walks with no regard to the others.

use super::finishes::Shelf;
use super::lane::Lane;
use super::masks::{Graph, Mask, Masks, live_wells};
use crate::problem::{DEPOT, Node};
use crate::solve::proof::pair::Pair;
use crate::solve::proof::price::Halt;
use crate::solve::proof::price::arcs::Arcs;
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
    pub state: u32,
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
    pub shelves: Vec<Shelf>,
    /// For each vertex, the wells by which its gists are numbered.
    pub remembered: Vec<Vec<Node>>,
    /// For each vertex, those from which a walk below the bar may come.
    pub sources: Vec<Vec<Vertex>>,
}

/// The labels of the steps that are over.
pub struct Past {
    pub labels: Vec<Vec<Label>>,
    pub step_bits: u32,
    /// For each step and vertex: how many labels came before the step, and their least cost.
    pub marks: Vec<(u32, f32)>,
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
                lanes.iter_mut().for_each(Lane::turn_round);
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
            sources[lane.vertex] = lane.sources();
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
    pub fn start(&self, step: usize) -> Ticks {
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
