//! The edges and wells that a better plan might still use.

use super::Stop;
use crate::field::Minutes;
use crate::problem::{DEPOT, Node, Problem, Reach};

/// Two directions that differ by less than this share of the shift differ only by rounding.
const SAME_BOTH_WAYS: f64 = 1e-11;
/// The check adds times in its own order, so a tour that passes may be longer by this factor.
const ROUNDING: f64 = 1.0 + 1e-12;
/// Beyond this, `Reach` would hold up Stop, and no time at all stands in for it.
const MOST_WELLS_FOR_REACH: usize = 2_500;
const LARGE: usize = 200_000;
/// Neighbours of each node.
const SHORTLISTED: usize = 12;

/// Kept small: a large field has millions.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Edge(u16, u16);

impl Edge {
    #[inline]
    pub fn ends(self) -> (Node, Node) {
        (self.0.into(), self.1.into())
    }

    /// Whether it joins these two, in either direction.
    pub fn joins(self, pair: (Node, Node)) -> bool {
        self.ends() == pair || self.ends() == (pair.1, pair.0)
    }
}

pub struct Graph<'a> {
    pub problem: &'a Problem,
    /// Where direction matters, a pair of nodes has an edge each way; else one, from the lower.
    pub is_directed: bool,
    pub has_whole_minutes: bool,
    /// No tour of interest takes more minutes.
    pub limit: f64,
    /// In order.
    pub edges: Vec<Edge>,
    /// In a large graph: the edges that are priced more often than the rest.
    pub shortlist: Vec<Edge>,
    pub is_live: Vec<bool>,
    /// The least minutes from the start until leaving each node,
    pub until: Vec<f64>,
    /// and from arriving there until the end.
    pub onward: Vec<f64>,
    /// Taken off each time, so that it is too long in neither direction.
    skew: f64,
}

impl<'a> Graph<'a> {
    /// `None` if stopped.
    pub fn new(problem: &'a Problem, longest: Minutes, stop: Stop<'_>) -> Option<Self> {
        let count = u16::try_from(problem.end()).ok().filter(|_| !stop())?;
        let nothing = vec![0.0; problem.end()];
        let mut graph = Self {
            problem,
            is_directed: false,
            has_whole_minutes: problem.wells().all(|well| problem.operation(well).fract() == 0.0),
            limit: longest.0 * ROUNDING,
            edges: Vec::new(),
            shortlist: Vec::new(),
            is_live: vec![true; problem.end()],
            until: nothing.clone(),
            onward: nothing,
            skew: 0.0,
        };
        graph.survey(stop)?;
        graph.measure_reach();
        for from in 0..count {
            let first = if graph.is_directed { 0 } else { from + 1 };
            for edge in (first..count).filter(|&to| to != from).map(|to| Edge(from, to)) {
                if graph.slack(edge) >= 0.0 {
                    graph.edges.push(edge);
                }
            }
            (!stop()).then_some(())?;
        }
        if graph.is_large() {
            graph.list_short_edges(stop);
        }
        Some(graph)
    }

    /// Whether pricing all edges takes longer than a round of cuts.
    pub fn is_large(&self) -> bool {
        self.edges.len() > LARGE
    }

    fn list_short_edges(&mut self, stop: Stop<'_>) {
        let mut nodes: Vec<Node> = (0..self.node_count()).collect();
        let mut edges = Vec::new();
        for from in (0..self.node_count()).take_while(|_| !stop()) {
            let near = self.nearest(from, &mut nodes, SHORTLISTED).iter().chain(&[DEPOT]);
            edges.extend(near.flat_map(|&to| self.edges_between(from, to)));
        }
        self.add_to_shortlist(&edges);
    }

    pub fn add_to_shortlist(&mut self, edges: &[Edge]) {
        if self.is_large() {
            self.shortlist.extend(edges);
            self.shortlist.sort();
            self.shortlist.dedup();
        }
    }

    /// So many of `nodes`, which are reordered, and perhaps `from` itself.
    pub fn nearest<'n>(&self, from: Node, nodes: &'n mut [Node], count: usize) -> &'n [Node] {
        if nodes.len() <= count + 1 {
            return nodes;
        }
        let nearer = |&a: &Node, &b: &Node| self.leg(from, a).total_cmp(&self.leg(from, b));
        nodes.select_nth_unstable_by(count + 1, nearer).0
    }

    pub fn edges_between(&self, a: Node, b: Node) -> impl Iterator<Item = Edge> {
        let ways = [self.edge(a, b), self.edge(b, a)].into_iter();
        ways.take(1 + usize::from(self.is_directed)).filter(|&edge| self.has(edge))
    }

    /// `kept` is in order. A well with no edge left is no longer live.
    pub fn keep_only(&mut self, kept: Vec<Edge>) {
        self.is_live[DEPOT + 1..].fill(false);
        for (from, to) in kept.iter().map(|edge| edge.ends()) {
            (self.is_live[from], self.is_live[to]) = (true, true);
        }
        self.shortlist.retain(|edge| kept.binary_search(edge).is_ok());
        self.edges = kept;
    }

    /// Finds whether times depend on direction, and whether they are whole numbers.
    fn survey(&mut self, stop: Stop<'_>) -> Option<()> {
        let mut skew: f64 = 0.0;
        for a in 0..self.node_count() {
            for b in 0..a {
                let [there, back] = [self.leg(a, b), self.leg(b, a)].map(|it| it.min(f64::MAX));
                skew = skew.max((there - back).abs());
                self.has_whole_minutes =
                    self.has_whole_minutes && there.fract() == 0.0 && back.fract() == 0.0;
            }
            (!stop()).then_some(())?;
        }
        self.is_directed = skew > SAME_BOTH_WAYS * self.limit;
        self.skew = if self.is_directed { 0.0 } else { skew };
        if self.has_whole_minutes {
            self.limit = self.limit.floor();
        }
        Some(())
    }

    fn measure_reach(&mut self) {
        let problem = self.problem;
        let reach = (problem.well_count() <= MOST_WELLS_FOR_REACH).then(|| Reach::of(problem));
        for well in problem.wells() {
            let (out, home) =
                reach.as_ref().map_or((0.0, 0.0), |it| (it.outward[well], it.homeward[well]));
            let (out, home) =
                if self.is_directed { (out, home) } else { (out.min(home), out.min(home)) };
            self.until[well] = out.min(self.limit) + problem.operation(well);
            self.onward[well] = home.min(self.limit) + problem.operation(well);
        }
    }

    /// The depot and the wells.
    pub fn node_count(&self) -> usize {
        self.is_live.len()
    }

    pub fn live_wells(&self) -> impl Iterator<Item = Node> {
        self.problem.wells().filter(|&well| self.is_live[well])
    }

    pub fn edge(&self, from: Node, to: Node) -> Edge {
        let (from, to) = if self.is_directed || from < to { (from, to) } else { (to, from) };
        Edge(from as u16, to as u16)
    }

    /// The edges of a tour, in order.
    pub fn edges_of(&self, tour: &[Node]) -> impl Iterator<Item = Edge> {
        let (before, after) = ([DEPOT].iter().chain(tour), tour.iter().chain(&[DEPOT]));
        before.zip(after).map(|(&from, &to)| self.edge(from, to))
    }

    #[inline]
    pub fn leg(&self, from: Node, to: Node) -> f64 {
        self.problem.leg(from, to)
    }

    #[inline]
    pub fn minutes(&self, edge: Edge) -> f64 {
        let (from, to) = edge.ends();
        self.leg(from, to) - self.skew
    }

    /// The most minutes that a tour along this edge can have to spare.
    #[inline]
    pub fn slack(&self, edge: Edge) -> f64 {
        let (from, to) = edge.ends();
        self.limit - self.until[from] - self.minutes(edge) - self.onward[to]
    }

    /// How often a plan can drive the edge: twice, if that makes a tour of one well.
    #[inline]
    pub fn most_uses(&self, edge: Edge) -> f64 {
        if edge.ends().0 == DEPOT && !self.is_directed { 2.0 } else { 1.0 }
    }

    pub fn has(&self, edge: Edge) -> bool {
        self.edges.binary_search(&edge).is_ok()
    }
}
