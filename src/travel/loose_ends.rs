//! Closes the small gaps that drawing by hand leaves between lines.

use std::collections::{BTreeMap, HashSet};

use petgraph::graph::{EdgeIndex, NodeIndex};
use petgraph::unionfind::UnionFind;
use petgraph::visit::EdgeRef;
use rayon::prelude::*;
use rstar::primitives::Line;
use rstar::{PointDistance, RTree};

use super::joining::{Segment, Sketch, leaves};
use super::nearby::{self, Indexed};
use super::{TravelError, polyline};
use crate::field::{MapPoint, Projection};
use crate::support::Budget;

/// 5 m, and what rounding the coordinates may add to it.
const WIDEST_GAP_M: f64 = 5.02;
/// Road this near along the lines is joined already; a link to it would only cut a corner.
const JOINED_WITHIN_M: f64 = 2.0 * WIDEST_GAP_M;
/// Bounds the work where a damaged file piles its lines on one spot.
const MOST_SEGMENTS_NEARBY: usize = 256;
const MOST_LINKS_FROM_AN_END: usize = 3;

/// A new piece of road from a loose end to a point on a segment.
struct Link {
    end: NodeIndex,
    kind: Segment,
    /// Its road starts at the end, so a one-way link is driven towards it.
    is_start: bool,
    onto: EdgeIndex,
    at: MapPoint,
}

/// Links each loose end to the lines that it nearly touches. Returns how many gaps that closed.
///
/// A file that numbers its points has said where roads meet, so there a gap is closed only if it
/// parts the network. None is closed at one of the `dead_ends`.
pub fn tie(
    sketch: &mut Sketch,
    dead_ends: &HashSet<NodeIndex>,
    is_numbered: bool,
    projection: &Projection,
    budget: &Budget,
) -> Result<usize, TravelError> {
    let points: Vec<MapPoint> = sketch.node_weights().map(|&at| projection.project(at)).collect();
    let segments = sketch.raw_edges().par_iter().enumerate().map(|(id, edge)| {
        let [from, to] = [edge.source(), edge.target()].map(|vertex| points[vertex.index()]);
        Indexed::new(Line::new(from, to), EdgeIndex::new(id))
    });
    let is_open_end = |&at: &NodeIndex| is_loose(sketch, at) && !dead_ends.contains(&at);
    let ends: Vec<NodeIndex> = sketch.node_indices().filter(is_open_end).collect();
    let index = nearby::index(segments, ends.iter().map(|end| points[end.index()]), WIDEST_GAP_M);
    let pieces = is_numbered.then(|| {
        let mut connected = UnionFind::new(sketch.node_count());
        for edge in sketch.raw_edges() {
            connected.union(edge.source().index(), edge.target().index());
        }
        connected.into_labeling()
    });
    let survey = Survey { sketch, points: &points, index, dead_ends, pieces };
    let links: Vec<Link> = ends
        .into_par_iter()
        .filter(|_| !budget.is_cancelled())
        .flat_map_iter(|end| survey.links_from(end))
        .collect();
    TravelError::unless_cancelled(budget)?;
    Ok(build(sketch, projection, links))
}

fn is_loose(sketch: &Sketch, vertex: NodeIndex) -> bool {
    sketch.edges(vertex).take(2).count() == 1
}

struct Survey<'a> {
    sketch: &'a Sketch,
    points: &'a [MapPoint],
    index: RTree<Indexed<EdgeIndex>>,
    dead_ends: &'a HashSet<NodeIndex>,
    /// For each vertex, its piece of the network, if links may only join different pieces.
    pieces: Option<Vec<usize>>,
}

impl Survey<'_> {
    fn ends_of(&self, segment: EdgeIndex) -> impl Iterator<Item = NodeIndex> {
        self.sketch.edge_endpoints(segment).into_iter().flat_map(<[NodeIndex; 2]>::from)
    }

    fn distance(&self, vertex: NodeIndex, point: MapPoint) -> f64 {
        self.points[vertex.index()].distance_2(&point).sqrt()
    }

    fn links_from(&self, end: NodeIndex) -> Vec<Link> {
        let Some(own) = self.sketch.edges(end).next() else { return Vec::new() };
        let (here, kind) = (self.points[end.index()], *own.weight());
        let is_start = leaves(self.sketch, end, own.id());
        let mut joined = HashSet::new();
        self.mark_joined(own.id(), here, &mut joined);
        let around = self.index.locate_within_distance(here, WIDEST_GAP_M.powi(2));
        let mut candidates: Vec<Link> = around
            .take(MOST_SEGMENTS_NEARBY)
            .filter(|near| !joined.contains(&near.data))
            .map(|near| Link {
                end,
                kind,
                is_start,
                onto: near.data,
                at: near.geom().nearest_point(&here),
            })
            .filter(|link| self.is_allowed(link))
            .collect();
        candidates.sort_by(|a, b| self.distance(end, a.at).total_cmp(&self.distance(end, b.at)));
        // Where a bridge meets its approach, any other road nearby is the one beneath.
        if let Some(abutment) = candidates.iter().find_map(|link| self.abutment(link)) {
            return vec![abutment];
        }
        let mut links = Vec::new();
        for link in candidates {
            let level = self.sketch[link.onto].level;
            let may_join =
                level == kind.level || (level == 0 && self.is_ahead(own.target(), &link));
            if may_join && !joined.contains(&link.onto) && links.len() < MOST_LINKS_FROM_AN_END {
                self.mark_joined(link.onto, link.at, &mut joined);
                links.push(link);
            }
        }
        links
    }

    fn is_allowed(&self, link: &Link) -> bool {
        self.ends_of(link.onto).all(|at| {
            !(self.dead_ends.contains(&at) && self.distance(at, link.at) <= WIDEST_GAP_M)
                && self.pieces.as_ref().is_none_or(|of| of[at.index()] != of[link.end.index()])
        })
    }

    /// The same link, led to a loose end on another level if its segment has one close by.
    fn abutment(&self, link: &Link) -> Option<Link> {
        let here = self.points[link.end.index()];
        let is_facing =
            |&at: &NodeIndex| is_loose(self.sketch, at) && self.distance(at, here) <= WIDEST_GAP_M;
        let facing = self.ends_of(link.onto).find(is_facing)?;
        (self.sketch[link.onto].level != link.kind.level)
            .then(|| Link { at: self.points[facing.index()], ..*link })
    }

    /// A bridge that stops short of a road lands on it. One that has passed it went over.
    fn is_ahead(&self, behind: NodeIndex, link: &Link) -> bool {
        let [from, end] = [behind, link.end].map(|vertex| self.points[vertex.index()]);
        (0..2).map(|axis| (end[axis] - from[axis]) * (link.at[axis] - end[axis])).sum::<f64>()
            >= 0.0
    }

    /// Adds the segments within a short drive of `point` on `segment`.
    fn mark_joined(&self, segment: EdgeIndex, point: MapPoint, joined: &mut HashSet<EdgeIndex>) {
        joined.insert(segment);
        let mut open: Vec<_> =
            self.ends_of(segment).map(|at| (at, self.distance(at, point))).collect();
        while let Some((vertex, driven)) = open.pop() {
            if driven > JOINED_WITHIN_M {
                continue;
            }
            for edge in self.sketch.edges(vertex) {
                if joined.len() >= MOST_SEGMENTS_NEARBY {
                    return;
                }
                if joined.insert(edge.id()) {
                    let length = self.distance(edge.target(), self.points[vertex.index()]);
                    open.push((edge.target(), driven + length));
                }
            }
        }
    }
}

/// Splits segments where links land on them, and adds the links.
fn build(sketch: &mut Sketch, projection: &Projection, links: Vec<Link>) -> usize {
    let mut landings: BTreeMap<EdgeIndex, Vec<Link>> = BTreeMap::new();
    for link in links {
        landings.entry(link.onto).or_default().push(link);
    }
    let (mut gaps, mut replaced) = (0, Vec::new());
    for (segment, mut links) in landings {
        let Some((first, last)) = sketch.edge_endpoints(segment) else { continue };
        let (kind, start) = (sketch[segment], projection.project(sketch[first]));
        links.sort_by(|a, b| a.at.distance_2(&start).total_cmp(&b.at.distance_2(&start)));
        let mut reached = first;
        for link in links {
            let at = polyline::rounded(projection.unproject(link.at));
            if at != sketch[last] && at != sketch[reached] {
                let split = sketch.add_node(at);
                sketch.add_edge(reached, split, kind);
                reached = split;
            }
            let landing = if at == sketch[last] { last } else { reached };
            // Two loose ends find each other, and need one link.
            if !sketch.contains_edge(link.end, landing) {
                let (from, to) =
                    if link.is_start { (landing, link.end) } else { (link.end, landing) };
                sketch.add_edge(from, to, link.kind);
                let is_change_of_level = kind.level != link.kind.level && at == sketch[link.end];
                gaps += usize::from(!is_change_of_level);
            }
        }
        if reached != first {
            sketch.add_edge(reached, last, kind);
            replaced.push(segment);
        }
    }
    // Removing an edge renumbers the last one, so the highest goes first.
    for segment in replaced.into_iter().rev() {
        sketch.remove_edge(segment);
    }
    gaps
}
