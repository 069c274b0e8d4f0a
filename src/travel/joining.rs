//! The lines of a file, made into roads that meet at junctions.

use std::collections::{HashMap, HashSet};

use petgraph::graph::{EdgeIndex, NodeIndex, UnGraph};
use petgraph::visit::EdgeRef;

use super::sketch::{Mark, sketch};
use super::{Road, RoadClass, RoadMap, Traits, TravelError, loose_ends};
use crate::field::{Position, Projection};
use crate::support::Budget;

/// A line as a file draws it.
#[derive(Clone, Debug, PartialEq)]
pub struct Line {
    pub class: RoadClass,
    /// 0 on the ground, more on a bridge, less in a tunnel.
    pub level: i8,
    pub traits: Traits,
    pub points: Vec<Position>,
    /// The file's own number for each point, if it has them. They then say where lines meet.
    pub point_ids: Vec<i64>,
}

pub struct Joined {
    pub map: RoadMap,
    /// Gaps between lines that were closed.
    pub gaps: usize,
}

/// A one-way segment is driven from the source of its edge to the target.
#[derive(Clone, Copy, Debug)]
pub(super) struct Segment {
    pub class: RoadClass,
    pub level: i8,
    pub traits: Traits,
}

/// Every vertex of every line, and the straight segments between them.
pub(super) type Sketch = UnGraph<Position, Segment>;

/// Lines meet where they share a vertex on one level, or where a loose end comes close.
/// Lines that only cross do not meet.
pub fn join(
    lines: Vec<Line>,
    marks: &[Mark],
    projection: &Projection,
    budget: &Budget,
) -> Result<Joined, TravelError> {
    let is_numbered = lines.iter().all(|line| !line.point_ids.is_empty());
    let (mut sketch, dead_ends): (_, HashSet<_>) = sketch(lines, marks, projection, budget)?;
    let gaps = loose_ends::tie(&mut sketch, &dead_ends, is_numbered, projection, budget)?;
    TravelError::unless_cancelled(budget)?;
    Ok(Joined { map: stretches(&sketch), gaps })
}

/// Follows segments from junction to junction, or to a change of class, direction or rule.
fn stretches(sketch: &Sketch) -> RoadMap {
    let is_junction = |vertex: NodeIndex| {
        let mut arms = sketch.edges(vertex);
        let (Some(a), Some(b), None) = (arms.next(), arms.next(), arms.next()) else { return true };
        let (one, other) = (a.weight(), b.weight());
        (one.class, one.traits) != (other.class, other.traits)
            || (one.traits.one_way
                && leaves(sketch, vertex, a.id()) == leaves(sketch, vertex, b.id()))
    };
    let junctions: Vec<bool> = sketch.node_indices().map(is_junction).collect();
    let mut walk = Walk { sketch, junctions: &junctions, driven: vec![false; sketch.edge_count()] };
    let mut numbers = HashMap::new();
    let mut map = RoadMap::default();
    // What the junctions leave are rings, which start anywhere.
    let real_starts = sketch.node_indices().filter(|vertex| junctions[vertex.index()]);
    for start in real_starts.chain(sketch.node_indices()) {
        for edge in sketch.edges(start) {
            if let Some((road, ends)) = walk.follow(start, edge.id()) {
                map.roads.push(road);
                map.ends.push(ends.map(|vertex| {
                    let next = numbers.len();
                    *numbers.entry(vertex).or_insert(next)
                }));
            }
        }
    }
    map
}

/// Whether `segment` starts at `vertex`.
pub(super) fn leaves(sketch: &Sketch, vertex: NodeIndex, segment: EdgeIndex) -> bool {
    sketch.edge_endpoints(segment).is_some_and(|(source, _)| source == vertex)
}

struct Walk<'a> {
    sketch: &'a Sketch,
    junctions: &'a [bool],
    driven: Vec<bool>,
}

impl Walk<'_> {
    /// The road that leaves `start` by `first`, and its ends; `None` if already driven.
    fn follow(&mut self, start: NodeIndex, first: EdgeIndex) -> Option<(Road, [NodeIndex; 2])> {
        if self.driven[first.index()] {
            return None;
        }
        let (mut at, mut next) = (start, Some(first));
        let mut points = vec![self.sketch[start]];
        while let Some(segment) = next {
            self.driven[segment.index()] = true;
            let (a, b) = self.sketch.edge_endpoints(segment)?;
            at = if a == at { b } else { a };
            points.push(self.sketch[at]);
            let mut onward = self.sketch.edges(at).map(|edge| edge.id());
            next = onward.find(|id| !self.junctions[at.index()] && !self.driven[id.index()]);
        }
        points.dedup();
        if let [only] = points[..] {
            points.push(only);
        }
        let (Segment { class, traits, .. }, mut ends) = (self.sketch[first], [start, at]);
        if traits.one_way && !leaves(self.sketch, start, first) {
            points.reverse();
            ends.reverse();
        }
        Some((Road { class, traits, points: points.into() }, ends))
    }
}
