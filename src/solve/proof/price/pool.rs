//! Lists every tour that a better plan could hold. Pricing is then a look through the list.

use std::collections::HashMap;
use std::collections::hash_map::Entry;

use super::Halt;
use super::graph::Graph;
use super::labels::{Labels, Walk};
use super::network::{Route, Way};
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
    last: Node,
    parent: usize,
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
    /// The quickest tour below the bar through each set of wells.
    ///
    /// A slower tour may be dropped, as swapping in the quicker one spoils no plan. That holds
    /// within a branch too, because every tour listed keeps the joined wells together.
    pub fn tours(&self, graph: &Graph<'_>) -> Result<Vec<Route>, Halt> {
        let ranks = ranks(graph).ok_or(Halt::TooLarge)?;
        let mut partials = vec![Partial::default()];
        let mut places = HashMap::new();
        let (mut next, mut layer_end) = (0, 1);
        let mut whole: Vec<Partial> = Vec::new();
        while let Some(&partial) = partials.get(next) {
            for longer in self.extensions(graph, &ranks, &partial, next) {
                let list = if longer.last == DEPOT { &mut whole } else { &mut partials };
                match places.entry((longer.wells, longer.last)) {
                    Entry::Vacant(place) => {
                        place.insert(list.len());
                        list.push(longer);
                    }
                    Entry::Occupied(place) if longer.walk.ticks < list[*place.get()].walk.ticks => {
                        list[*place.get()] = longer;
                    }
                    Entry::Occupied(_) => {}
                }
            }
            next += 1;
            if next == layer_end {
                layer_end = partials.len();
                places.clear();
            }
            if partials.len() + whole.len() > self.most_walks {
                return Err(Halt::TooLarge);
            }
            if next.is_multiple_of(WALKS_BETWEEN_POLLS) && (graph.stop)() {
                return Err(Halt::Stopped);
            }
        }
        let route = |end: &Partial| {
            let steps = std::iter::successors(Some(&partials[end.parent]), |step| {
                Some(&partials[step.parent])
            });
            let mut wells: Vec<Node> =
                steps.map(|step| step.last).take_while(|&well| well != DEPOT).collect();
            wells.reverse();
            graph.network.route(wells)
        };
        Ok(whole.iter().map(route).collect())
    }

    /// The walks one stop longer that can still finish below the bar. They forget no triple,
    /// which charges what the full cut would, and no less than the labels do.
    fn extensions(
        &self,
        graph: &Graph<'_>,
        ranks: &[usize],
        partial: &Partial,
        index: usize,
    ) -> impl Iterator<Item = Partial> {
        let &Partial { walk, wells, last, .. } = partial;
        let is_visited = move |well: Node| wells.holds(ranks[well]);
        let partners = self
            .joined
            .iter()
            .filter(|&&(a, b)| a == last || b == last)
            .map(|&(a, b)| a + b - last);
        let due: Vec<Node> = partners.filter(|&well| !is_visited(well)).collect();
        graph.onward(Way::FromStart, last).iter().filter_map(move |leg| {
            let (to, ticks, cost) = (leg.other, walk.ticks + leg.ticks, walk.cost + leg.cost);
            if ticks > graph.network.latest(Way::FromStart, to)
                || cost + self.finishes.least_to_finish(to, ticks) >= self.bar
                || is_visited(to)
                || due.iter().any(|&well| well != to)
            {
                return None;
            }
            let arrival = Walk { ticks, cost, recall: graph.memory.recall(to, is_visited), ..walk };
            self.finishes.finishes(graph.prices, to, &arrival, self.bar).next()?;
            let wells = if to == DEPOT { wells } else { wells.with(ranks[to]) };
            Some(Partial { walk: arrival.visit(graph.prices, to), wells, last: to, parent: index })
        })
    }
}

/// For each node; beyond any set for the depot and for wells with no way in. `None` if too many.
fn ranks(graph: &Graph<'_>) -> Option<Vec<usize>> {
    let mut ranks = vec![usize::MAX; graph.network.size];
    let open = graph.network.wells().filter(|&well| !graph.inward(Way::FromStart, well).is_empty());
    for (rank, well) in open.enumerate() {
        ranks[well] = (rank < 64 * SET_WORDS).then_some(rank)?;
    }
    Some(ranks)
}
