//! The lines of a file, made into roads that meet at junctions.

use std::collections::HashMap;

use petgraph::graph::{EdgeIndex, NodeIndex, UnGraph};
use petgraph::visit::EdgeRef;

use super::{Road, RoadClass, RoadMap, TravelError, loose_ends, polyline};
use crate::field::{Position, Projection};
use crate::support::Budget;

/// A line as a file draws it.
#[derive(Clone, Debug, PartialEq)]
pub struct Line {
    pub class: RoadClass,
    /// 0 on the ground, more on a bridge, less in a tunnel.
    pub level: i8,
    pub points: Vec<Position>,
    /// The file's own number for each point, if it has them. They then say where lines meet.
    pub point_ids: Vec<i64>,
}

pub struct Joined {
    pub map: RoadMap,
    /// Gaps between lines that were closed.
    pub gaps: usize,
}

#[derive(Clone, Copy, Debug)]
pub(super) struct Segment {
    pub class: RoadClass,
    pub level: i8,
}

/// Every vertex of every line, and the straight segments between them.
pub(super) type Sketch = UnGraph<Position, Segment>;

/// Lines meet where they share a vertex on one level, or where a loose end comes close.
/// Lines that only cross do not meet.
pub fn join(
    lines: Vec<Line>,
    projection: &Projection,
    budget: &Budget,
) -> Result<Joined, TravelError> {
    let mut sketch = sketch(lines, budget)?;
    let gaps = loose_ends::tie(&mut sketch, projection, budget)?;
    TravelError::unless_cancelled(budget)?;
    Ok(Joined { map: stretches(&sketch), gaps })
}

fn sketch(lines: Vec<Line>, budget: &Budget) -> Result<Sketch, TravelError> {
    let mut sketch = Sketch::default();
    let mut vertices = HashMap::with_capacity(lines.iter().map(|line| line.points.len() / 2).sum());
    let mut segments = Vec::new();
    for Line { class, level, points, point_ids } in lines {
        TravelError::unless_cancelled(budget)?;
        let mut previous = None;
        for (index, &point) in points.iter().enumerate() {
            let layer = point_ids.get(index).copied().unwrap_or(level.into());
            let vertex = *vertices
                .entry((polyline::to_grid(point), layer))
                .or_insert_with(|| sketch.add_node(polyline::rounded(point)));
            if let Some(last) = previous.replace(vertex).filter(|&last| last != vertex) {
                segments.push(([last.min(vertex), last.max(vertex)], Segment { class, level }));
            }
        }
    }
    // A road drawn twice is one road, or closing it would leave its twin open.
    segments.sort_unstable_by_key(|&(ends, segment)| (ends, segment.class, segment.level));
    segments.dedup_by_key(|(ends, _)| *ends);
    for ([from, to], segment) in segments {
        sketch.add_edge(from, to, segment);
    }
    Ok(sketch)
}

/// Follows segments from junction to junction, or to a change of class.
fn stretches(sketch: &Sketch) -> RoadMap {
    let is_junction = |vertex: NodeIndex| {
        let mut classes = sketch.edges(vertex).map(|edge| edge.weight().class);
        !matches!((classes.next(), classes.next(), classes.next()), (Some(a), Some(b), None) if a == b)
    };
    let junctions: Vec<bool> = sketch.node_indices().map(is_junction).collect();
    let mut walk = Walk { sketch, junctions: &junctions, driven: vec![false; sketch.edge_count()] };
    let mut numbers = HashMap::new();
    let mut map = RoadMap::default();
    // What the junctions leave are rings, which start anywhere.
    let real_starts = sketch.node_indices().filter(|vertex| junctions[vertex.index()]);
    for start in real_starts.chain(sketch.node_indices()) {
        for edge in sketch.edges(start) {
            if let Some((road, end)) = walk.follow(start, edge.id()) {
                map.roads.push(road);
                map.ends.push([start, end].map(|vertex| {
                    let next = numbers.len();
                    *numbers.entry(vertex).or_insert(next)
                }));
            }
        }
    }
    map
}

struct Walk<'a> {
    sketch: &'a Sketch,
    junctions: &'a [bool],
    driven: Vec<bool>,
}

impl Walk<'_> {
    /// The road that leaves `start` by `first`, and its other end; `None` if already driven.
    fn follow(&mut self, start: NodeIndex, first: EdgeIndex) -> Option<(Road, NodeIndex)> {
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
        Some((Road { class: self.sketch[first].class, points }, at))
    }
}
