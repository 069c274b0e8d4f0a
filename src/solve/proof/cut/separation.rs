//! Finds the cuts that a point breaks.

use std::collections::{BTreeMap, HashSet};

use super::Stop;
use super::flow::Flow;
use super::graph::{Edge, Graph};
use super::point::{Point, WHOLE};
use super::row::{Border, Form, Row};
use super::set::Set;
use crate::field::Oil;
use crate::problem::{DEPOT, Node};

/// A fractional point must break a cut by more than this.
const LEAST_BREACH: f64 = 0.01;
/// The denser kinds of cut wait until the others yield fewer than this.
const FEW_CUTS: usize = 25;
const MOST_CUTS: usize = 100;

pub struct Separator<'a> {
    graph: &'a Graph<'a>,
    point: &'a Point,
    /// The edges of the linear program.
    columns: Vec<Edge>,
    /// The use of each pair of nodes, whichever the direction.
    links: Vec<((Node, Node), f64)>,
    /// For each visited node, the unvisited wells that are nearest to it.
    followers: Vec<Vec<Node>>,
    /// A cut must be broken by more than this.
    least_breach: f64,
    found: Vec<(f64, Row)>,
    stop: Stop<'a>,
}

impl<'a> Separator<'a> {
    pub fn new(graph: &'a Graph<'a>, point: &'a Point, columns: Vec<Edge>, stop: Stop<'a>) -> Self {
        let mut links = BTreeMap::new();
        for &(edge, uses) in &point.drives {
            let (a, b) = edge.ends();
            *links.entry((a.min(b), a.max(b))).or_default() += uses;
        }
        let mut followers = vec![Vec::new(); graph.node_count()];
        for well in graph.live_wells().filter(|&well| point.visits[well] == 0.0) {
            let near = point.support.iter().map(|&node| (graph.leg(well, node), node));
            if let Some((_, nearest)) = near.min_by(|a, b| a.0.total_cmp(&b.0)) {
                followers[nearest].push(well);
            }
        }
        let least_breach = if point.is_whole() { WHOLE } else { LEAST_BREACH };
        let links = links.into_iter().collect();
        Self { graph, point, columns, links, followers, least_breach, found: Vec::new(), stop }
    }

    /// The most broken first. They hold for every plan with at least `least_oil`.
    pub fn cuts(mut self, least_oil: Oil) -> Vec<Row> {
        self.pairs();
        self.subtours();
        self.poor_surroundings(least_oil);
        if self.found.len() < FEW_CUTS {
            self.overtime();
            self.blossoms();
        }
        self.found.sort_by(|a, b| b.0.total_cmp(&a.0));
        self.found.into_iter().take(MOST_CUTS).map(|(_, row)| row).collect()
    }

    fn keep(&mut self, row: Row) {
        let breach = row.value(self.graph, self.point) - row.upper;
        if breach > self.least_breach {
            self.found.push((breach, row));
        }
    }

    fn set(&self, wells: impl IntoIterator<Item = Node>) -> Set {
        Set::of(self.graph.node_count(), wells)
    }

    /// With their followers, or the next point would dodge the cut through a neighbour.
    fn widened(&self, wells: &[Node]) -> Set {
        self.set(wells.iter().flat_map(|&well| &self.followers[well]).chain(wells).copied())
    }

    fn border(&self, set: Set, anchor: Option<Node>, teeth: Vec<(Node, Node)>) -> Form {
        Form::border(set, anchor, teeth, &self.columns)
    }

    fn network(&self) -> Flow {
        let mut flow = Flow::new(self.graph.node_count());
        self.links.iter().for_each(|&(pair, uses)| flow.link(pair, uses, uses));
        flow
    }

    /// An edge is driven no more than either of its wells is visited.
    fn pairs(&mut self) {
        let visits = &self.point.visits;
        for at in 0..self.links.len() {
            let ((a, b), uses) = self.links[at];
            if a != DEPOT && uses > visits[a].min(visits[b]) + self.least_breach {
                let anchor = Some(if visits[a] > visits[b] { a } else { b });
                let set = self.set([a, b]);
                let border = Border { set, anchor, teeth: Vec::new(), is_by_inside: true };
                self.keep(Row::at_most(Form::Border(border), 0.0));
            }
        }
    }

    /// A set is passed through as often as any of its wells is visited. Exact: a set is tested
    /// at its most visited well, after which that well is shrunk into the depot.
    fn subtours(&mut self) {
        let mut flow = self.network();
        flow.is_sink[DEPOT] = true;
        let mut is_covered = vec![false; self.graph.node_count()];
        for well in self.point.wells().take_while(|_| !(self.stop)()) {
            if is_covered[well] {
                continue;
            }
            if flow.push(well, 2.0 * self.point.visits[well]) > 2.0 * self.least_breach {
                flow.reached.iter().for_each(|&well| is_covered[well] = true);
                let border = self.border(self.widened(&flow.reached), Some(well), Vec::new());
                self.keep(Row::at_most(border, 0.0));
            }
            flow.is_sink[well] = true;
        }
    }

    /// Where the wells around the depot hold too little oil, a tour must leave them.
    fn poor_surroundings(&mut self, least_oil: Oil) {
        let point = self.point;
        let (mut flow, mut left) = (self.network(), 2.0);
        for well in self.farthest_first().into_iter().filter(|&it| point.visits[it] < 1.0 - WHOLE) {
            if flow.reached.is_empty() || flow.reached.contains(&well) {
                flow.is_sink[well] = true;
                left = flow.push(DEPOT, left);
                if left <= 2.0 * self.least_breach {
                    break;
                }
                if self.leave_if_poor(&flow.reached, least_oil) {
                    return;
                }
            }
        }
        // Counted in whole ticks, this tells plans apart that the solver's tolerances cannot.
        self.leave_if_poor(&point.support, least_oil);
    }

    fn leave_if_poor(&mut self, nodes: &[Node], least_oil: Oil) -> bool {
        let graph = self.graph;
        let mut oil: Oil = nodes.iter().map(|&node| graph.problem.oil(node)).sum();
        if oil >= least_oil {
            return false;
        }
        let mut near = self.set(nodes.iter().copied());
        for &well in nodes.iter().flat_map(|&node| &self.followers[node]) {
            if oil + graph.problem.oil(well) < least_oil {
                oil += graph.problem.oil(well);
                near.insert(well);
            }
        }
        let beyond = self.set(graph.live_wells().filter(|&well| !near.has(well)));
        self.keep(Row::at_most(self.border(beyond, None, Vec::new()), -1.0));
        true
    }

    /// Each pass through a set fits a shift, with the way there and home. Exact: the minutes
    /// spent at each well flow to the depot, through what the edges have left of their shifts.
    fn overtime(&mut self) {
        let (graph, point) = (self.graph, self.point);
        let spent = |node: Node| graph.problem.operation(node) * point.visits[node];
        let mut load: Vec<f64> = (0..graph.node_count()).map(spent).collect();
        let mut flow = Flow::new(graph.node_count());
        flow.is_sink[DEPOT] = true;
        for &(edge, uses) in &point.drives {
            let (from, to) = edge.ends();
            let (half, slack) = (graph.minutes(edge) / 2.0, graph.slack(edge));
            // A negative capacity either way is moved into the loads at its ends.
            let ahead = graph.limit / 2.0 - half - graph.onward[to];
            let kept = ahead.min(slack).max(0.0);
            load[from] += uses * (half + kept - ahead);
            load[to] += uses * (half + ahead - kept);
            flow.link((from, to), uses * kept, uses * (slack - kept));
        }
        for well in point.wells().filter(|&well| load[well] < 0.0) {
            flow.link((well, DEPOT), -load[well], 0.0);
        }
        let mut is_covered = vec![false; graph.node_count()];
        for well in self.farthest_first() {
            if !is_covered[well] && !(self.stop)() && flow.push(well, load[well]) > 0.0 {
                flow.reached.iter().for_each(|&well| is_covered[well] = true);
                self.keep(Row::at_most(Form::Shift(self.widened(&flow.reached)), 0.0));
            }
        }
    }

    fn farthest_first(&self) -> Vec<Node> {
        let mut wells: Vec<Node> = self.point.wells().collect();
        wells.sort_by(|&a, &b| self.graph.until[b].total_cmp(&self.graph.until[a]));
        wells
    }

    /// A tour crosses a border an even number of times, so an odd number of driven edges across
    /// it, the teeth, needs one more. Handles are grown by joining the most fractional edges first.
    fn blossoms(&mut self) {
        let count = self.graph.node_count();
        let mut around = vec![Vec::new(); count];
        for &((a, b), uses) in &self.links {
            around[a].push((b, uses));
            around[b].push((a, uses));
        }
        let doubt = |uses: f64| uses.min(1.0 - uses);
        let mut joins = self.links.clone();
        joins.retain(|&((a, _), uses)| a != DEPOT && doubt(uses) > WHOLE);
        joins.sort_by(|a, b| doubt(b.1).total_cmp(&doubt(a.1)));
        let mut group: Vec<Node> = (0..count).collect();
        let mut members: Vec<Vec<Node>> = (0..count).map(|node| vec![node]).collect();
        let mut seen = HashSet::new();
        for ((a, b), _) in joins {
            let (kept, merged) = (group[a], group[b]);
            if kept == merged || (self.stop)() {
                continue;
            }
            let moved = std::mem::take(&mut members[merged]);
            moved.iter().for_each(|&well| group[well] = kept);
            members[kept].extend(moved);
            let across = members[kept].iter().flat_map(|&inner| {
                let outer = around[inner].iter().filter(|&&(outer, _)| group[outer] != kept);
                outer.map(move |&(outer, uses)| ((inner, outer), uses))
            });
            if let Some(mut teeth) = odd_teeth(across, self.least_breach) {
                teeth.sort_unstable();
                if seen.insert(teeth.clone()) {
                    let upper = (teeth.len() / 2) as f64;
                    let border = self.border(self.widened(&members[kept]), None, teeth);
                    self.keep(Row::at_most(border, upper));
                }
            }
        }
    }
}

/// The teeth that break a handle's blossom the most, if they do. An edge to the depot is no
/// tooth: it may be driven twice.
fn odd_teeth(
    across: impl Iterator<Item = ((Node, Node), f64)>,
    least_breach: f64,
) -> Option<Vec<(Node, Node)>> {
    let (mut teeth, mut room) = (Vec::new(), 1.0 - 2.0 * least_breach);
    let mut closest = (f64::INFINITY, (DEPOT, DEPOT));
    for (pair, uses) in across {
        let is_tooth = pair.1 != DEPOT && uses > 0.5;
        room -= if is_tooth { 1.0 - uses } else { uses };
        (room > 0.0).then_some(())?;
        teeth.extend(is_tooth.then_some(pair));
        if pair.1 != DEPOT && (1.0 - 2.0 * uses).abs() < closest.0 {
            closest = ((1.0 - 2.0 * uses).abs(), pair);
        }
    }
    if teeth.len() % 2 == 0 {
        (room > closest.0).then_some(())?;
        match teeth.iter().position(|&tooth| tooth == closest.1) {
            Some(at) => _ = teeth.swap_remove(at),
            None => teeth.push(closest.1),
        }
    }
    (teeth.len() >= 3).then_some(teeth)
}
