//! From a fractional point to a tour for one unit: follow its heaviest edges, then mend.

use petgraph::unionfind::UnionFind;

use super::Stop;
use super::graph::Graph;
use super::point::Point;
use crate::problem::{DEPOT, Node, Tour};

/// A move must save more than this share of the shift.
const SAVING: f64 = 1e-9;
/// Strings of up to so many wells are moved.
const LONGEST_STRING: usize = 3;
const MOST_TRADES: usize = 30;
/// Edges are ranked by their use and noise up to this.
const NOISE: f64 = 0.2;

/// The tour may still fail the check.
pub fn tour(graph: &Graph<'_>, point: &Point, rng: &mut fastrand::Rng, stop: Stop<'_>) -> Tour {
    let mut draft = Draft { graph, nodes: chain(graph, point, rng), stop };
    draft.shorten();
    while draft.spare() < 0.0 && !stop() && draft.drop_poorest() {}
    for _ in 0..MOST_TRADES {
        draft.shorten();
        if stop() || !draft.gain_oil() {
            break;
        }
    }
    draft.wells().to_vec()
}

/// Joins the wells above a random level into paths, and strings those together from the depot.
fn chain(graph: &Graph<'_>, point: &Point, rng: &mut fastrand::Rng) -> Vec<Node> {
    let level = 0.15 + 0.7 * rng.f64();
    let is_chosen = |node: Node| point.visits[node] >= level;
    let mut drives: Vec<_> =
        point.drives.iter().map(|&(edge, uses)| (edge.ends(), uses + NOISE * rng.f64())).collect();
    drives.sort_by(|a, b| b.1.total_cmp(&a.1));
    let mut paths = UnionFind::new(graph.node_count());
    let mut beside = vec![Vec::new(); graph.node_count()];
    for ((a, b), _) in drives {
        let is_open = |node: Node| node != DEPOT && is_chosen(node) && beside[node].len() < 2;
        if is_open(a) && is_open(b) && paths.union(a, b) {
            beside[a].push(b);
            beside[b].push(a);
        }
    }
    let mut ends: Vec<Node> =
        point.wells().filter(|&well| is_chosen(well) && beside[well].len() < 2).collect();
    let (mut nodes, mut at) = (vec![DEPOT], DEPOT);
    while let Some(&first) =
        ends.iter().min_by(|&&a, &&b| graph.leg(at, a).total_cmp(&graph.leg(at, b)))
    {
        let mut next = Some(first);
        while let Some(well) = next {
            next = beside[well].iter().copied().find(|&other| other != at);
            nodes.push(well);
            at = well;
        }
        ends.retain(|&end| end != first && end != at);
    }
    nodes.push(DEPOT);
    nodes
}

struct Draft<'a> {
    graph: &'a Graph<'a>,
    /// With the depot at both ends.
    nodes: Vec<Node>,
    stop: Stop<'a>,
}

impl Draft<'_> {
    fn wells(&self) -> &[Node] {
        &self.nodes[1..self.nodes.len() - 1]
    }

    fn spare(&self) -> f64 {
        self.graph.problem.limit() - self.graph.problem.tour_time(self.wells()).0
    }

    fn oil(&self, well: Node) -> f64 {
        self.graph.problem.oil(well).amount()
    }

    /// The minutes that a string from `first` to `last` adds between two nodes, besides its own.
    fn detour(&self, before: Node, (first, last): (Node, Node), after: Node) -> f64 {
        self.graph.leg(before, first) + self.graph.leg(last, after) - self.graph.leg(before, after)
    }

    fn added(&self, before: Node, well: Node, after: Node) -> f64 {
        self.detour(before, (well, well), after) + self.graph.problem.operation(well)
    }

    /// The places that may be given up, and the minutes that each would free.
    fn removals(&self) -> impl Iterator<Item = (usize, f64)> {
        (self.nodes.windows(3).zip(1..))
            .filter(|(three, _)| !self.graph.problem.is_required(three[1]))
            .map(|(three, at)| (at, self.added(three[0], three[1], three[2])))
    }

    fn drop_poorest(&mut self) -> bool {
        let waste = |&(at, freed): &(usize, f64)| freed / self.oil(self.nodes[at]);
        let poorest = self.removals().max_by(|a, b| waste(a).total_cmp(&waste(b)));
        poorest.map(|(at, _)| self.nodes.remove(at)).is_some()
    }

    fn shorten(&mut self) {
        let mut is_shorter = true;
        while std::mem::take(&mut is_shorter) {
            for at in 1..self.nodes.len() - 1 {
                if at % 64 == 0 && (self.stop)() {
                    return;
                }
                is_shorter |=
                    (!self.graph.is_directed && self.reverse_from(at)) || self.move_from(at);
            }
        }
    }

    fn reverse_from(&mut self, first: usize) -> bool {
        let (leg, nodes) = (|a, b| self.graph.leg(a, b), &self.nodes);
        let (a, b) = (nodes[first - 1], nodes[first]);
        let least = SAVING * self.graph.limit;
        let last = (first + 1..nodes.len() - 1).find(|&last| {
            let (c, d) = (nodes[last], nodes[last + 1]);
            leg(a, c) + leg(b, d) + least < leg(a, b) + leg(c, d)
        });
        last.map(|last| self.nodes[first..=last].reverse()).is_some()
    }

    fn move_from(&mut self, first: usize) -> bool {
        for last in (first..self.nodes.len() - 1).take(LONGEST_STRING) {
            let (nodes, string) = (&self.nodes, (self.nodes[first], self.nodes[last]));
            let freed = self.detour(nodes[first - 1], string, nodes[last + 1]);
            let least = SAVING * self.graph.limit;
            let Some(to) = (1..first)
                .chain(last + 2..nodes.len())
                .find(|&to| self.detour(nodes[to - 1], string, nodes[to]) + least < freed)
            else {
                continue;
            };
            if to < first {
                self.nodes[to..=last].rotate_right(last + 1 - first);
            } else {
                self.nodes[first..to].rotate_left(last + 1 - first);
            }
            return true;
        }
        false
    }

    /// Adds the well that gives most oil for its minutes, or else trades one for a richer.
    fn gain_oil(&mut self) -> bool {
        let (spare, nodes) = (self.spare(), &self.nodes);
        let removals: Vec<_> = self.removals().collect();
        let mut is_free = self.graph.is_live.clone();
        nodes.iter().for_each(|&node| is_free[node] = false);
        let (mut addition, mut trade) = ((0.0, None), (0.0, None));
        for well in self.graph.live_wells().filter(|&well| is_free[well]) {
            let places =
                (1..nodes.len()).map(|to| (self.added(nodes[to - 1], well, nodes[to]), to));
            let Some((added, to)) = places.min_by(|a, b| a.0.total_cmp(&b.0)) else { continue };
            let rate = self.oil(well) / added.max(SAVING);
            if added <= spare && rate > addition.0 {
                addition = (rate, Some((well, to)));
            }
            for &(at, freed) in &removals {
                let gain = self.oil(well) - self.oil(nodes[at]);
                if gain > trade.0 {
                    let is_beside = to == at || to == at + 1;
                    let added = if is_beside {
                        self.added(nodes[at - 1], well, nodes[at + 1])
                    } else {
                        added
                    };
                    if added <= spare + freed {
                        trade = (gain, Some((well, to, at)));
                    }
                }
            }
        }
        match (addition.1, trade.1) {
            (Some((well, to)), _) => self.nodes.insert(to, well),
            (None, Some((well, to, at))) => {
                self.nodes.remove(at);
                self.nodes.insert(to - usize::from(to > at), well);
            }
            (None, None) => return false,
        }
        true
    }
}
