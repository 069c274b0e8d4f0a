//! Finds rows that every plan obeys and the master's solution does not.

use std::ops::Range;

use super::master::TINY;
use super::route::{Places, Route, legs};
use super::rows::{Row, Sum, marks};
use super::work::Work;
use crate::problem::Node;

const LEAST_VIOLATION: f64 = 0.05;
const MOST_SETS: usize = 30;
/// The most violated triples are looked at closely.
const TRIPLES_WEIGHED: usize = 400;
const TRIPLES_A_WELL: usize = 3;

/// How much of each place and edge a solution uses.
pub struct Flow {
    places: Places,
    pub visits: Vec<f64>,
    edges: Vec<f64>,
}

impl Flow {
    pub fn of(places: Places, support: &[(Route, f64)]) -> Self {
        let size = places.count;
        let (mut visits, mut edges) = (vec![0.0; size], vec![0.0; size * size]);
        for (route, share) in support {
            for (from, to) in legs(route) {
                visits[to] += share;
                edges[from * size + to] += share;
                edges[to * size + from] += share;
            }
        }
        Self { places, visits, edges }
    }

    pub fn edge(&self, a: Node, b: Node) -> f64 {
        self.edges[a * self.places.count + b]
    }

    pub fn visited_wells(&self) -> Vec<Node> {
        self.visited(self.places.wells())
    }

    fn visited(&self, nodes: Range<Node>) -> Vec<Node> {
        nodes.filter(|&node| self.visits[node] > TINY).collect()
    }

    /// Sets of wells that are entered less often than one of them is visited, as happens when
    /// a small share of a route circles among them.
    pub fn subtours(&self, stop: &dyn Fn() -> bool) -> Vec<Row> {
        self.seldom_entered(stop, |set| (Some(set[0]), 0.0))
    }

    /// Sets of wells that are entered less often than their work needs tours.
    pub fn overloads(&self, work: &Work, stop: &dyn Fn() -> bool) -> Vec<Row> {
        self.seldom_entered(stop, |set| (None, work.tours_for(set)))
    }

    /// `need` gives a set's anchor, and the least that its entries may be beyond the anchor's visits.
    fn seldom_entered(
        &self,
        stop: &dyn Fn() -> bool,
        need: impl Fn(&[Node]) -> (Option<Node>, f64),
    ) -> Vec<Row> {
        let mut wells = self.visited_wells();
        wells.sort_by(|&a, &b| self.visits[b].total_cmp(&self.visits[a]));
        let members =
            [wells.clone(), self.visited(self.places.first_station..self.places.count)].concat();
        let mut seen = vec![false; self.places.count];
        let mut rows: Vec<Row> = Vec::new();
        for &seed in wells.iter().take_while(|_| !stop()) {
            if seen[seed] || rows.len() == MOST_SETS {
                continue;
            }
            let (order, entries) = self.grow_set(seed, &members);
            let shortfall = |count: usize| {
                let (anchor, least) = need(&order[..count]);
                least + anchor.map_or(0.0, |well| self.visits[well]) - entries[count - 1]
            };
            let stages = (1..=order.len()).map(|count| (count, shortfall(count)));
            let worst =
                stages.reduce(|worst, next| if next.1 > worst.1 + TINY { next } else { worst });
            if let Some((count, _)) = worst.filter(|worst| worst.1 > LEAST_VIOLATION) {
                let (anchor, least) = need(&order[..count]);
                order[..count].iter().for_each(|&well| seen[well] |= anchor.is_some());
                let sum = Sum::Entries {
                    inside: marks(self.places.count, order[..count].iter().copied()),
                    anchor,
                };
                if rows.iter().all(|row| row.sum != sum) {
                    rows.push(Row::at_least(sum, least));
                }
            }
        }
        rows
    }

    /// Grows a set, each time by the place most tied to it. Gives the order, and each stage's entries.
    fn grow_set(&self, seed: Node, wells: &[Node]) -> (Vec<Node>, Vec<f64>) {
        let others = wells.iter().filter(|&&well| well != seed);
        let mut outside: Vec<(Node, f64)> =
            others.map(|&well| (well, self.edge(seed, well))).collect();
        let (mut order, mut entries) = (vec![seed], vec![self.visits[seed]]);
        let gain = |&(well, tie): &(Node, f64)| {
            if tie > TINY { tie - self.visits[well] / 2.0 } else { f64::NEG_INFINITY }
        };
        while let Some(index) =
            (0..outside.len()).max_by(|&a, &b| gain(&outside[a]).total_cmp(&gain(&outside[b])))
        {
            let (well, tie) = outside.swap_remove(index);
            entries.push(entries[order.len() - 1] + self.visits[well] - tie);
            order.push(well);
            outside.iter_mut().for_each(|(other, tie)| *tie += self.edge(well, *other));
        }
        (order, entries)
    }
}

/// Up to `most` subset-row cuts on three wells. Unless they remember everything, each gets the
/// least memory that keeps it violated, and those that need little come first.
pub fn triples(
    places: Places,
    support: &[(Route, f64)],
    most: usize,
    full_memory: bool,
    stop: &dyn Fn() -> bool,
) -> Vec<Row> {
    let (size, mut found) = (places.count, violated_triples(places, support, stop));
    found.sort_by(|a, b| b.0.total_cmp(&a.0));
    found.truncate(TRIPLES_WEIGHED);
    let weigh = |(violation, wells): (f64, [Node; 3])| {
        let memory = if full_memory {
            marks(size, 0..size)
        } else {
            marks(size, between_pairs(wells, support))
        };
        let length = memory.iter().filter(|&&marked| marked).count() as f64;
        (violation / length.sqrt(), wells, memory)
    };
    let mut weighed: Vec<_> = found.into_iter().map(weigh).collect();
    weighed.sort_by(|a, b| b.0.total_cmp(&a.0));
    let mut uses = vec![0; size];
    let varied = weighed.into_iter().filter(|(_, wells, _)| {
        let is_fresh = wells.iter().all(|&well| uses[well] < TRIPLES_A_WELL);
        wells.iter().for_each(|&well| uses[well] += usize::from(is_fresh));
        is_fresh
    });
    varied
        .take(most)
        .map(|(_, wells, memory)| Row::at_most(Sum::Triple { wells, memory }, 1.0))
        .collect()
}

/// The three wells, and the stops that routes make between the two visits of a pair.
fn between_pairs(wells: [Node; 3], support: &[(Route, f64)]) -> Vec<Node> {
    let mut memory = wells.to_vec();
    for (route, _) in support {
        let visits: Vec<usize> =
            (0..route.len()).filter(|&stop| wells.contains(&route[stop])).collect();
        if let Some(pair) = visits.windows(2).min_by_key(|pair| pair[1] - pair[0]) {
            memory.extend(&route[pair[0]..pair[1]]);
        }
    }
    memory
}

/// Triples for which the routes through two or more of the wells add up to over one.
fn violated_triples(
    places: Places,
    support: &[(Route, f64)],
    stop: &dyn Fn() -> bool,
) -> Vec<(f64, [Node; 3])> {
    let size = places.first_station;
    let mut through = vec![Vec::new(); size];
    let mut together = vec![0.0; size * size];
    let sets: Vec<Vec<Node>> =
        support.iter().map(|(route, _)| distinct(places.wells_of(route).collect())).collect();
    for (index, set) in sets.iter().enumerate() {
        for &a in set {
            through[a].push(index);
            set.iter().for_each(|&b| together[a * size + b] += support[index].1);
        }
    }
    let shared = |a: Node, b: Node| together[a.min(b) * size + a.max(b)];
    let mut found = Vec::new();
    for a in (1..size).take_while(|_| !stop()) {
        // Each triple is met once, at its most shared pair, which must have over a third.
        for b in
            (a + 1..size).filter(|&b| (1.0 / 3.0..1.0 - LEAST_VIOLATION).contains(&shared(a, b)))
        {
            let mut all_three = vec![0.0; size];
            for &index in through[a].iter().filter(|index| through[b].contains(index)) {
                sets[index].iter().for_each(|&c| all_three[c] += support[index].1);
            }
            let is_lesser =
                |x: Node, y: Node| (shared(x, y), x.min(y), x.max(y)) < (shared(a, b), a, b);
            for c in (1..size).filter(|&c| c != a && c != b) {
                let violation =
                    shared(a, b) + shared(a, c) + shared(b, c) - 2.0 * all_three[c] - 1.0;
                if violation > LEAST_VIOLATION && is_lesser(a, c) && is_lesser(b, c) {
                    found.push((violation, [a, b, c]));
                }
            }
        }
    }
    found
}

fn distinct(mut wells: Vec<Node>) -> Vec<Node> {
    wells.sort_unstable();
    wells.dedup();
    wells
}
