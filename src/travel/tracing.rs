//! Adds drawn and recorded lines to a map.
//!
//! A trace is followed in short steps. Where it runs along a road, or along an earlier part of
//! itself, it adds nothing; each run in between becomes a road, joined at both its ends. So
//! tracks that cross or overlap meet, although they share no vertex.

use std::collections::BTreeMap;

use rayon::prelude::*;
use rstar::primitives::Line;
use rstar::{AABB, Envelope, PointDistance, RTree, RTreeObject};

use super::nearby::{self, Indexed};
use super::{Road, RoadId, RoadMap, Trace, Traits, TravelError, landing, polyline};
use crate::field::{MapPoint, Metres, Position, Projection};
use crate::support::Budget;

/// A recorded track this near a road is on it, and so is the end of any trace.
const WIDE_REACH_M: f64 = 15.0;
/// A drawn road may run close beside another.
const NARROW_REACH_M: f64 = 2.0;
/// A trace that is on a road for no more than this many steps only crosses it.
const CROSSING_STEPS: f64 = 4.0;

/// A point of a road.
#[derive(Clone, Copy)]
struct Spot {
    road: RoadId,
    /// Counted in segments.
    along: f64,
    point: MapPoint,
}

/// A segment's road, its number along it, and which of its ends are dead ends.
type Segment = Indexed<(RoadId, usize, [bool; 2])>;

impl RoadMap {
    /// A map of recorded tracks alone.
    pub fn from_traces(traces: &[Trace], budget: &Budget) -> Result<Self, TravelError> {
        let mut map = Self::default();
        map.add_traces(traces, None, budget)?;
        Ok(map)
    }

    /// The new roads are marked as drawn by `first_number` and onwards. Roads keep their numbers,
    /// and where one is cut its further parts get new ones: returns each with the road it was of.
    pub(super) fn add_traces(
        &mut self,
        traces: &[Trace],
        first_number: Option<usize>,
        budget: &Budget,
    ) -> Result<Vec<(RoadId, RoadId)>, TravelError> {
        if traces.is_empty() {
            return Ok(Vec::new());
        }
        let projection = Projection::around(traces.iter().flat_map(|trace| &trace.points).copied());
        // On the flat map, where the steps are taken.
        let segments = traces.iter().flat_map(|trace| trace.points.windows(2));
        let length = |ends: &[Position]| {
            projection.project(ends[0]).distance_2(&projection.project(ends[1])).sqrt()
        };
        if Metres(segments.map(length).sum()) > Trace::LONGEST {
            return Err(TravelError::TracesTooLong);
        }
        let index = self.index_around(traces, &projection);
        let mut tracer = Tracer { projection, index, first_id: self.roads.len(), runs: Vec::new() };
        for (number, trace) in traces.iter().enumerate() {
            let drawn = first_number.map(|first| (first + number) as u32);
            tracer.follow(trace, Traits { drawn, ..Traits::default() }, budget)?;
        }
        Ok(self.attach(tracer.runs, &projection))
    }

    fn index_around(&self, traces: &[Trace], projection: &Projection) -> RTree<Segment> {
        let points: Vec<MapPoint> = traces
            .iter()
            .flat_map(|trace| &trace.points)
            .map(|&at| projection.project(at))
            .collect();
        let area = nearby::widened(AABB::from_points(&points), WIDE_REACH_M);
        let degrees = &self.degrees();
        let roads = self.roads.par_iter().zip(&self.ends).enumerate();
        let segments = roads.flat_map_iter(|(id, (road, &[from, to]))| {
            let count = if road.traits.structure.is_none() { road.points.len() - 1 } else { 0 };
            road.points.windows(2).take(count).enumerate().map(move |(index, ends)| {
                let line = Line::new(projection.project(ends[0]), projection.project(ends[1]));
                let is_dead =
                    [index == 0 && degrees[from] == 1, index + 1 == count && degrees[to] == 1];
                Segment::new(line, (id, index, is_dead))
            })
        });
        let is_near = |it: &Segment| it.geom().length_2() > 0.0 && it.envelope().intersects(&area);
        RTree::bulk_load(segments.filter(is_near).collect())
    }

    /// Adds the runs as roads, and cuts the roads that they land on.
    fn attach(&mut self, runs: Vec<Run>, projection: &Projection) -> Vec<(RoadId, RoadId)> {
        let mut next_junction = self.junction_count()..;
        let mut new_junction = || next_junction.next().unwrap_or_default();
        let mut landings: BTreeMap<RoadId, Vec<(Spot, usize)>> = BTreeMap::new();
        for Run { road, ties } in runs {
            let ends = [new_junction(), new_junction()];
            for (spot, junction) in ties.into_iter().zip(ends) {
                spot.into_iter()
                    .for_each(|at| landings.entry(at.road).or_default().push((at, junction)));
            }
            self.roads.push(road);
            self.ends.push(ends);
        }
        let (mut parts, mut same) = (Vec::new(), Vec::new());
        for (id, mut spots) in landings {
            // From the far end, so that what is left keeps its numbering.
            spots.sort_by(|a, b| b.0.along.total_cmp(&a.0.along));
            let mut reached = self.roads[id].last();
            for (Spot { along, point, .. }, junction) in spots {
                let (road, [from, to]) = (&self.roads[id], self.ends[id]);
                let at = polyline::rounded(projection.unproject(point));
                if along >= reached || road.points.last() == Some(&at) {
                    same.push([junction, to]);
                } else if along == 0.0 {
                    same.push([junction, from]);
                } else {
                    let before = [&road.points[..along.ceil() as usize], &[at]].concat();
                    let after = [&[at], &road.points[along as usize + 1..]].concat();
                    parts.push((self.roads.len(), id));
                    self.roads.push(Road { points: after.into(), ..*road });
                    self.ends.push([junction, to]);
                    (self.roads[id].points, self.ends[id][1], reached) =
                        (before.into(), junction, along);
                }
            }
        }
        self.renumber(&same);
        parts
    }
}

/// A part of a trace that follows no road.
struct Run {
    road: Road,
    /// Where its ends land.
    ties: [Option<Spot>; 2],
}

struct Tracer {
    projection: Projection,
    index: RTree<Segment>,
    /// The number that the first run will have in the map.
    first_id: RoadId,
    runs: Vec<Run>,
}

/// A run that is being followed.
struct Open {
    start: Option<Spot>,
    /// Each with the metres of trace before it.
    points: Vec<(MapPoint, f64)>,
    /// How many of its segments are far enough behind to be landed on.
    indexed: usize,
}

impl Tracer {
    fn follow(
        &mut self,
        trace: &Trace,
        traits: Traits,
        budget: &Budget,
    ) -> Result<(), TravelError> {
        let reach = if trace.recorded { WIDE_REACH_M } else { NARROW_REACH_M };
        let line: Vec<MapPoint> =
            trace.points.iter().map(|&at| self.projection.project(at)).collect();
        let road = Road { class: trace.class, traits, points: [].into() };
        let mut open: Option<Open> = None;
        // Where the trace was last on a road, and where it came onto one.
        let (mut last, mut arrival) = (line.first().and_then(|&at| self.near_end(at)), None);
        let mut left_at = 0.0;
        for Step { point, driven, is_vertex } in steps(&line, reach) {
            TravelError::unless_cancelled(budget)?;
            if let Some(run) = &mut open {
                self.index_behind(run, driven - CROSSING_STEPS * reach);
            }
            match (self.on_road(point, reach), open.take()) {
                (Some(spot), Some(run)) => {
                    self.close(run, Some(spot), &road);
                    (last, arrival, left_at) = (Some(spot), Some((spot, driven)), driven);
                }
                (Some(spot), None) => (last, left_at) = (Some(spot), driven),
                (None, Some(mut run)) => {
                    run.points.extend(is_vertex.then_some((point, driven)));
                    open = Some(run);
                }
                (None, None) => {
                    let crossed = arrival.filter(|&(_, at)| left_at - at <= CROSSING_STEPS * reach);
                    let start = crossed.map(|(spot, _)| spot).or(last);
                    let points = start.map(|spot| (spot.point, driven)).into_iter();
                    let points = points.chain([(point, driven)]).collect();
                    open = Some(Open { start, points, indexed: 0 });
                }
            }
        }
        if let Some(run) = open {
            let (end, driven) = run.points[run.points.len() - 1];
            let is_stub = driven - run.points[0].1 <= 2.0 * WIDE_REACH_M;
            let onto = self.near_end(end).filter(|spot| {
                spot.road != self.next_id()
                    && !(is_stub && run.start.is_some_and(|at| at.road == spot.road))
            });
            self.close(run, onto, &road);
        }
        Ok(())
    }

    fn next_id(&self) -> RoadId {
        self.first_id + self.runs.len()
    }

    fn nearest(&self, point: MapPoint, reach: f64) -> Option<(Spot, bool)> {
        let segment = self.index.nearest_neighbor(point)?;
        let (line, (road, index, is_dead)) = (segment.geom(), segment.data);
        let foot = line.nearest_point(&point);
        let (share, distance) = (landing::share(line, foot), foot.distance_2(&point).sqrt());
        let is_beyond = (share == 0.0 && is_dead[0]) || (share == 1.0 && is_dead[1]);
        let spot = Spot { road, along: index as f64 + share, point: foot };
        (distance <= reach).then_some((spot, is_beyond && distance > NARROW_REACH_M / 4.0))
    }

    /// Beyond a dead end is off the road, however near: that is the gap to be closed.
    fn on_road(&self, point: MapPoint, reach: f64) -> Option<Spot> {
        self.nearest(point, reach).filter(|(_, is_beyond)| !is_beyond).map(|(spot, _)| spot)
    }

    fn near_end(&self, point: MapPoint) -> Option<Spot> {
        self.nearest(point, WIDE_REACH_M).map(|(spot, _)| spot)
    }

    /// Lets later steps land on the segments of `run` that end within `driven` metres of trace.
    fn index_behind(&mut self, run: &mut Open, driven: f64) {
        while let Some(&[(from, _), (to, at)]) = run.points.get(run.indexed..run.indexed + 2) {
            if at > driven {
                return;
            } else if from != to {
                let data = (self.next_id(), run.indexed, [false; 2]);
                self.index.insert(Segment::new(Line::new(from, to), data));
            }
            run.indexed += 1;
        }
    }

    fn close(&mut self, mut run: Open, end: Option<Spot>, like: &Road) {
        run.points.extend(end.map(|spot| (spot.point, 0.0)));
        if run.points.iter().any(|(point, _)| *point != run.points[0].0) {
            self.index_behind(&mut run, f64::INFINITY);
            let place = |&(point, _): &(MapPoint, f64)| -> Position {
                polyline::rounded(self.projection.unproject(point))
            };
            let road = Road { points: run.points.iter().map(place).collect(), ..*like };
            self.runs.push(Run { road, ties: [run.start, end] });
        }
    }
}

struct Step {
    point: MapPoint,
    /// Metres of the line before it.
    driven: f64,
    is_vertex: bool,
}

/// The vertices of `line`, and points between them at most `stride` metres apart.
fn steps(line: &[MapPoint], stride: f64) -> impl Iterator<Item = Step> {
    let first = line.first().map(|&point| Step { point, driven: 0.0, is_vertex: true });
    let mut driven = 0.0;
    first.into_iter().chain(line.windows(2).flat_map(move |ends| {
        let length = ends[0].distance_2(&ends[1]).sqrt();
        let (count, before) = ((length / stride).ceil() as usize, driven);
        driven += length;
        (1..=count).map(move |step| {
            let share = step as f64 / count as f64;
            let point = [0, 1].map(|axis| ends[0][axis] + share * (ends[1][axis] - ends[0][axis]));
            Step { point, driven: before + share * length, is_vertex: step == count }
        })
    }))
}
