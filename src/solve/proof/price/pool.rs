//! Lists every tour that a better plan could hold. Pricing is then a look through the list.

use std::collections::hash_map::Entry;
use std::ops::Range;

use rustc_hash::FxHashMap;

use super::Halt;
use super::graph::Graph;
use super::labels::{Labels, Walk};
use super::network::{Vertex, Way};
use super::route::Route;
use crate::problem::{DEPOT, Node};

const SET_WORDS: usize = 4;
const WALKS_BETWEEN_POLLS: usize = 64;

/// Wells by their rank among those that still have arcs.
#[derive(Clone, Copy, Default, PartialEq, Eq, Hash)]
struct WellSet([u64; SET_WORDS]);

impl WellSet {
    fn holds(&self, rank: usize) -> bool {
        self.0.get(rank / 64).is_some_and(|word| word >> (rank % 64) & 1 == 1)
    }

    fn with(mut self, rank: usize) -> Self {
        self.0[rank / 64] |= 1 << (rank % 64);
        self
    }
}

#[derive(Clone, Copy, Default)]
struct Partial {
    walk: Walk,
    wells: WellSet,
    last: Vertex,
    /// Whether it has the wells of the unit's earlier tour in another order.
    is_reordered: bool,
    parent: usize,
    /// The next that has the same key, but is quicker or lighter.
    rival: Option<usize>,
    is_beaten: bool,
}

/// Walks of which none is both slower and heavier than another with the same wells and last stop.
#[derive(Default)]
struct Partials {
    all: Vec<Partial>,
    newest: FxHashMap<(WellSet, Vertex, bool), usize>,
}

impl Partials {
    fn add(&mut self, mut new: Partial) {
        let place = self.newest.entry((new.wells, new.last, new.is_reordered));
        if let Entry::Occupied(newest) = &place {
            let beats = |a: &Walk, b: &Walk| a.ticks <= b.ticks && a.load <= b.load;
            let (mut next, mut vacancy) = (Some(*newest.get()), None);
            new.rival = next;
            while let Some(index) = next {
                let old = &mut self.all[index];
                if beats(&old.walk, &new.walk) {
                    return;
                } else if beats(&new.walk, &old.walk) {
                    (old.is_beaten, vacancy) = (true, Some(index));
                }
                next = old.rival;
            }
            if let Some(index) = vacancy {
                self.all[index] = Partial { rival: self.all[index].rival, ..new };
                return;
            }
        }
        place.insert_entry(self.all.len());
        self.all.push(new);
    }
}

/// What limits the tours that are listed.
pub struct Listing<'a> {
    /// Exact labels from the end, through the whole shift.
    pub finishes: &'a Labels,
    pub bar: f64,
    /// Pairs of wells that a branch has made neighbours.
    pub joined: &'a [(Node, Node)],
    pub most_walks: usize,
}

impl Listing<'_> {
    /// The quickest tour below the bar through each set of wells, in the earlier order and in any other.
    ///
    /// A slower tour may be dropped, as swapping in the quicker one spoils no plan. That holds
    /// within a branch too, because every tour listed keeps the joined wells together.
    pub fn tours(&self, graph: &Graph<'_>) -> Result<Vec<Route>, Halt> {
        let ranks = ranks(graph).ok_or(Halt::TooLarge)?;
        let (mut partials, mut whole) = (Partials::default(), Partials::default());
        partials.add(Partial { walk: Walk::first(graph, Way::FromStart), ..Partial::default() });
        let mut grow = |partials: &mut Partials, layer: Range<usize>, unloads: bool| {
            partials.newest.clear();
            for index in layer {
                let partial = partials.all[index];
                if partial.is_beaten {
                    continue;
                }
                for longer in self.extensions(graph, &ranks, &partial, index, unloads) {
                    if longer.last == DEPOT {
                        whole.add(Partial { walk: Walk { load: 0, ..longer.walk }, ..longer });
                    } else {
                        partials.add(longer);
                    }
                }
                if partials.all.len() + whole.all.len() > self.most_walks {
                    return Err(Halt::TooLarge);
                }
                if index.is_multiple_of(WALKS_BETWEEN_POLLS) && (graph.stop)() {
                    return Err(Halt::Stopped);
                }
            }
            Ok(partials.all.len())
        };
        // A layer's walks have the same number of wells, and some have just unloaded.
        let (mut layer, places) = (0..1, graph.network.places);
        while !layer.is_empty() {
            if places.first_station < places.count {
                layer.end = grow(&mut partials, layer.clone(), true)?;
            }
            layer = layer.end..grow(&mut partials, layer.clone(), false)?;
        }
        let route = |end: &Partial| {
            let before = |step: &Partial| &partials.all[step.parent];
            let steps = std::iter::successors(Some(before(end)), |step| Some(before(step)));
            let mut stops: Vec<Node> = steps
                .take_while(|step| step.last != DEPOT)
                .map(|step| graph.network.node(step.last))
                .collect();
            stops.reverse();
            graph.kind.route(stops)
        };
        Ok(whole.all.iter().map(route).collect())
    }

    /// The walks one stop longer, to a station or else not, that can still finish below the bar.
    /// They forget no triple, which charges what the full cut would, and no less than the labels do.
    fn extensions(
        &self,
        graph: &Graph<'_>,
        ranks: &[usize],
        partial: &Partial,
        parent: usize,
        unloads: bool,
    ) -> impl Iterator<Item = Partial> {
        let &Partial { walk, wells, last: from, is_reordered, .. } = partial;
        let (network, last) = (graph.network, graph.network.node(from));
        let is_visited = move |well: Node| wells.holds(ranks[well]);
        let partners = self
            .joined
            .iter()
            .filter(|&&(a, b)| a == last || b == last)
            .map(|&(a, b)| a + b - last);
        let due: Vec<Node> = partners.filter(|&well| !is_visited(well)).collect();
        let passed = graph.kind.earlier.iter().rposition(|&well| is_visited(well));
        graph.onward(Way::FromStart, from).iter().filter_map(move |leg| {
            let (to, node, ticks) = (leg.other, network.node(leg.other), walk.ticks + leg.ticks);
            if network.places.is_station(node) != unloads
                || ticks > network.latest(Way::FromStart, to)
                || walk.cost + leg.cost + self.finishes.least_to_finish(to, ticks) >= self.bar
                || is_visited(node)
                || due.iter().any(|&well| well != node)
            {
                return None;
            }
            let driven = walk.drive(graph, Way::FromStart, to, leg)?;
            let arrival = Walk { recall: graph.memory.recall(node, is_visited), ..driven };
            self.finishes.finishes(graph.prices, to, &arrival, self.bar).next()?;
            let goes_back = graph.kind.earlier_place(node).is_some_and(|at| Some(at) < passed);
            Some(Partial {
                walk: arrival.visit(graph, to),
                wells: if network.places.is_well(node) { wells.with(ranks[node]) } else { wells },
                last: to,
                is_reordered: is_reordered || goes_back,
                parent,
                ..Partial::default()
            })
        })
    }
}

/// For each place; beyond any set for all but the wells with a way in. `None` if too many.
fn ranks(graph: &Graph<'_>) -> Option<Vec<usize>> {
    let (network, mut rank) = (graph.network, 0);
    let mut ranks = vec![usize::MAX; network.places.count];
    for vertex in 0..network.vertex_count() {
        let node = network.node(vertex);
        let is_new = network.places.is_well(node) && ranks[node] == usize::MAX;
        if is_new && !graph.inward(Way::FromStart, vertex).is_empty() {
            ranks[node] = (rank < 64 * SET_WORDS).then_some(rank)?;
            rank += 1;
        }
    }
    Some(ranks)
}
