//! The lines of a file as a graph of straight segments.

use std::collections::{BTreeMap, HashMap, HashSet};

use petgraph::graph::NodeIndex;

use super::joining::{Segment, Sketch};
use super::polyline::{self, GridPoint};
use super::{Bar, Line, Traits, TravelError};
use crate::field::{MapPoint, Position, Projection};
use crate::support::Budget;

/// What a file says of one vertex of its lines.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Mark {
    pub position: Position,
    pub kind: MarkKind,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum MarkKind {
    /// The road ends here, however near another is.
    NoExit,
    Barrier,
}

/// A segment from its first vertex to its second.
type Drawn = ([NodeIndex; 2], Segment);

/// The graph, and the vertices that are marked.
pub(super) fn sketch(
    lines: Vec<Line>,
    marks: &[Mark],
    projection: &Projection,
    budget: &Budget,
) -> Result<(Sketch, HashSet<NodeIndex>), TravelError> {
    let mut sketch = Sketch::default();
    let mut vertices = HashMap::with_capacity(lines.iter().map(|line| line.points.len() / 2).sum());
    let has_levels = lines.iter().any(|line| line.level != 0 && line.point_ids.is_empty());
    let (mut segments, mut line_ends) = (Vec::<Drawn>::new(), HashSet::new());
    for Line { class, level, traits, points, point_ids } in lines {
        TravelError::unless_cancelled(budget)?;
        let mut previous = None;
        for (index, &point) in points.iter().enumerate() {
            let layer = point_ids.get(index).copied().unwrap_or(level.into());
            let vertex = *vertices
                .entry((polyline::to_grid(point), layer))
                .or_insert_with(|| sketch.add_node(polyline::rounded(point)));
            if has_levels && point_ids.is_empty() && (index == 0 || index + 1 == points.len()) {
                line_ends.insert(vertex);
            }
            if let Some(last) = previous.replace(vertex).filter(|&last| last != vertex) {
                let is_turned = !traits.one_way && last > vertex;
                let ends = if is_turned { [vertex, last] } else { [last, vertex] };
                segments.push((ends, Segment { class, level, traits }));
            }
        }
    }
    drop_twins(&mut segments);
    if has_levels {
        join_levels(&sketch, &mut segments, &line_ends, projection);
    }
    let marked = apply_marks(&mut sketch, &mut segments, marks);
    for ([from, to], segment) in segments {
        sketch.add_edge(from, to, segment);
    }
    Ok((sketch, marked))
}

/// A road drawn twice is one road, or closing it would leave its twin open. It is barred or
/// one-way if either says so, and two-way if they lead opposite ways.
fn drop_twins(segments: &mut Vec<Drawn>) {
    let unordered = |[a, b]: [NodeIndex; 2]| [a.min(b), a.max(b)];
    segments.sort_unstable_by_key(|&(ends, segment)| {
        let Segment { class, level, traits } = segment;
        (unordered(ends), !traits.one_way, class, level, traits, ends)
    });
    segments.dedup_by(|(ends, twin), (kept_ends, kept)| {
        let is_twin = unordered(*ends) == unordered(*kept_ends);
        if is_twin {
            kept.traits.one_way &= !twin.traits.one_way || ends == kept_ends;
            kept.traits.bar = kept.traits.bar.or(twin.traits.bar);
        }
        is_twin
    });
}

/// Makes one vertex of those on one spot where a level stops: at the abutment of a bridge, or of
/// two that fork there. Levels that both pass through the spot stay apart.
fn join_levels(
    sketch: &Sketch,
    segments: &mut [Drawn],
    line_ends: &HashSet<NodeIndex>,
    projection: &Projection,
) {
    let mut spots: HashMap<GridPoint, Vec<NodeIndex>> = HashMap::new();
    for vertex in sketch.node_indices() {
        spots.entry(polyline::to_grid(sketch[vertex])).or_default().push(vertex);
    }
    spots.retain(|_, vertices| vertices.len() > 1);
    let mut arms: HashMap<NodeIndex, Vec<(MapPoint, i8)>> =
        spots.values().flatten().map(|&vertex| (vertex, Vec::new())).collect();
    for &([a, b], Segment { level, .. }) in &*segments {
        for (here, there) in [(a, b), (b, a)] {
            if let Some(arms) = arms.get_mut(&here) {
                let [from, to] = [here, there].map(|vertex| projection.project(sketch[vertex]));
                arms.push(([to[0] - from[0], to[1] - from[1]], level));
            }
        }
    }
    let stops = |vertex: &NodeIndex| {
        let arms = &arms[vertex];
        let is_fan = arms
            .first()
            .is_some_and(|(a, _)| arms.iter().all(|(b, _)| a[0] * b[0] + a[1] * b[1] >= 0.0));
        // A road on the ground that turns a sharp corner under a bridge does not stop there.
        line_ends.contains(vertex) && is_fan && (arms.len() == 1 || arms[0].1 != 0)
    };
    let is_ground = |vertex: &NodeIndex| arms[vertex].iter().any(|&(_, level)| level == 0);
    let mut merged = HashMap::new();
    for vertices in spots.values() {
        let Some(stop) = vertices.iter().find(|vertex| stops(vertex)) else { continue };
        let others = || vertices.iter().filter(|&other| other != stop);
        let onto = (others().find(|other| stops(other)))
            .or_else(|| others().find(|other| is_ground(other)))
            .or_else(|| others().find(|other| line_ends.contains(other)));
        merged.extend(onto.map(|&onto| (*stop, onto)));
    }
    for vertex in segments.iter_mut().flat_map(|(ends, _)| ends) {
        *vertex = merged.get(vertex).copied().unwrap_or(*vertex);
    }
}

/// Parts the arms at each barrier, and puts a barred segment of no length between them.
fn apply_marks(
    sketch: &mut Sketch,
    segments: &mut Vec<Drawn>,
    marks: &[Mark],
) -> HashSet<NodeIndex> {
    if marks.is_empty() {
        return HashSet::new();
    }
    let mut kinds: HashMap<GridPoint, MarkKind> = HashMap::new();
    for &Mark { position, kind } in marks {
        let known = kinds.entry(polyline::to_grid(position)).or_insert(kind);
        *known = kind.max(*known);
    }
    let kind_at = |vertex| Some((vertex, *kinds.get(&polyline::to_grid(sketch[vertex]))?));
    let marked: BTreeMap<NodeIndex, MarkKind> = sketch.node_indices().filter_map(kind_at).collect();
    let (mut has_arm, mut barriers) = (HashSet::new(), Vec::new());
    for (ends, segment) in &mut *segments {
        for end in ends {
            if marked.get(end) == Some(&MarkKind::Barrier) && !has_arm.insert(*end) {
                let beyond = sketch.add_node(sketch[*end]);
                let traits = Traits { bar: Some(Bar::Barrier), ..Traits::default() };
                barriers.push(([*end, beyond], Segment { traits, ..*segment }));
                *end = beyond;
            }
        }
    }
    let beyond: Vec<NodeIndex> = barriers.iter().map(|([_, beyond], _)| *beyond).collect();
    segments.extend(barriers);
    marked.into_keys().chain(beyond).collect()
}
