//! The lines of a map file, whatever its format, on their way to becoming roads.

use std::collections::HashSet;

use rstar::RTree;
use rstar::primitives::GeomWithData;
use tr::tr;

use super::legend::{Kind, Legend, Verdict};
use super::rules::Flow;
use super::tags::Tags;
use super::tally::{Tally, closure_notes};
use super::{Fault, Job, Remarks};
use crate::field::{Field, Metres, Position};
use crate::import::crs::{Crs, Declared};
use crate::import::gis::RawPoint;
use crate::import::source::brief;
use crate::travel::{
    self, Direction, Line, LineType, Mark, MarkKind, Network, NetworkContent, RoadClass, RoadMap,
    Routing, Trace, Traits, TravelError,
};

/// Segments in metres are longer than this on average, and segments in degrees shorter.
const SHORTEST_MEAN_SEGMENT: f64 = 0.5;

#[derive(Default)]
pub struct Drawing {
    pub tally: Tally,
    /// The lines are a receiver's, which never gives one point twice.
    pub is_recorded: bool,
    legend: Legend,
    /// As the file writes them, until [`Self::place`] is told their system.
    lines: Vec<(Kind, Vec<RawPoint>, Vec<i64>)>,
    points: Vec<(MarkKind, RawPoint)>,
    placed: Vec<(Flow, Line)>,
    marks: Vec<Mark>,
    /// Points that are gates, until a road is found to pass them.
    gates: HashSet<[u64; 2]>,
    segments: usize,
}

impl Drawing {
    pub fn new(job: &Job) -> Self {
        Self { legend: Legend::new(&job.choices.types), ..Self::default() }
    }

    /// Counts a line for the notes, and says what road it is, if any.
    pub fn admit(&mut self, tags: &Tags) -> Option<Kind> {
        const MOST_RULES_TOLD: usize = 5;
        match self.legend.judge(tags) {
            Verdict::Road(kind) => {
                self.tally.weight_limits += usize::from(tags.rules.has_doubtful_weight);
                if self.tally.unread_rules.len() < MOST_RULES_TOLD {
                    self.tally.unread_rules.extend(tags.rules.unread.as_deref().map(brief));
                }
                return Some(kind);
            }
            Verdict::Motorway => self.tally.motorways += 1,
            Verdict::NoRoad => self.tally.others += 1,
        }
        None
    }

    /// A barrier or a dead end counts if it is on a vertex of a road.
    pub fn add_point(&mut self, tags: &Tags, point: RawPoint) {
        self.points.extend(tags.rules.mark().map(|kind| (kind, point)));
        self.gates.extend(tags.rules.is_open_gate().then(|| point.map(f64::to_bits)));
    }

    pub fn add_line(
        &mut self,
        kind: Kind,
        points: Vec<RawPoint>,
        ids: Vec<i64>,
    ) -> Result<(), Fault> {
        if points.len() > 1 {
            self.segments += points.len() - 1;
            self.lines.push((kind, points, ids));
        }
        if self.segments > Network::MOST_SEGMENTS { Err(Fault::TooManySegments) } else { Ok(()) }
    }

    pub fn has_unplaced_lines(&self) -> bool {
        !self.lines.is_empty()
    }

    /// Places what was added since the last call, in the system that its file or layer names.
    pub fn place(&mut self, declared: Option<&Declared>, job: &Job) -> Result<(), Fault> {
        let on_globe = job.field.is_on_globe();
        let crs = if self.lines.is_empty() && self.points.is_empty() {
            None
        } else if on_globe {
            declared.map(Declared::crs).transpose()?
        } else {
            self.check_is_in_metres(declared)?;
            None
        };
        self.tally
            .doubts
            .extend(crs.as_ref().filter(|_| !self.lines.is_empty()).and_then(Crs::doubt));
        for (kind, raw, point_ids) in std::mem::take(&mut self.lines) {
            job.parsed(1, 1)?;
            let Kind { class, level, traits, flow, is_dead_end } = kind;
            let ends = raw.first().into_iter().chain(raw.last()).filter(|_| is_dead_end);
            self.points.extend(ends.map(|&end| (MarkKind::NoExit, end)));
            if !self.gates.is_empty() {
                let gates = raw.iter().filter(|point| self.gates.remove(&point.map(f64::to_bits)));
                self.tally.gates += gates.count();
            }
            let points = raw.into_iter().map(|point| place(point, on_globe, crs.as_ref()));
            let points = points.collect::<Result<_, _>>()?;
            self.placed.push((flow, Line { class, level, traits, points, point_ids }));
        }
        self.marks.extend(self.points.drain(..).filter_map(|(kind, point)| {
            Some(Mark { position: place(point, on_globe, crs.as_ref()).ok()?, kind })
        }));
        Ok(())
    }

    pub fn into_map(mut self, job: &Job, remarks: &mut Remarks) -> Result<NetworkContent, Fault> {
        let (map, gaps) = if self.is_recorded {
            (RoadMap::from_traces(&self.take_traces(job, remarks)?, job.budget)?, 0)
        } else {
            let lines = self.take_lines(job, remarks)?;
            let joined = travel::join(lines, &self.marks, &job.field.projection(), job.budget)?;
            (joined.map, joined.gaps)
        };
        check_is_near(&map, job.field)?;
        remarks.notes.extend(closure_notes(&map));
        remarks.notes.extend((gaps > 0).then(|| {
            tr!("{n} gap of up to 5 m between roads is joined."
                | "{n} gaps of up to 5 m between roads are joined." % gaps)
        }));
        Ok(NetworkContent::Map(map))
    }

    /// The roads as lines to add to another map.
    pub fn take_traces(&mut self, job: &Job, remarks: &mut Remarks) -> Result<Vec<Trace>, Fault> {
        let (lines, recorded) = (self.take_lines(job, remarks)?, self.is_recorded);
        // Nothing says what a receiver's track was made of, and few are paved.
        let trace = |Line { class, points, .. }| Trace {
            class: if recorded { class.max(RoadClass::Dirt) } else { class },
            recorded,
            points,
        };
        if lines.is_empty() {
            Err(Fault::NoRoads)
        } else {
            Ok(lines.into_iter().map(trace).collect())
        }
    }

    /// The roads, with each one-way road in the order that it is driven.
    fn take_lines(&mut self, job: &Job, remarks: &mut Remarks) -> Result<Vec<Line>, Fault> {
        self.place(None, job)?;
        remarks.terms = self.legend.terms();
        if self.placed.is_empty() && remarks.terms.iter().any(|it| it.taken_as == LineType::NoRoad)
        {
            return Err(Fault::AllLeftOut(std::mem::take(&mut remarks.terms)));
        }
        remarks.notes.extend(self.tally.notes(&remarks.terms));
        // Geofabrik and HERE write these letters.
        let letters_are_ways = self.legend.has_column("fclass")
            || self.placed.iter().any(|(flow, _)| *flow == Flow::Letter('b'));
        let lines = self.placed.drain(..).map(|(flow, mut line)| {
            let direction = flow.direction(letters_are_ways);
            if direction == Direction::Backward {
                line.points.reverse();
                line.point_ids.reverse();
            }
            Line { traits: Traits { one_way: direction != Direction::Both, ..line.traits }, ..line }
        });
        Ok(lines.collect())
    }

    /// A planar field takes the numbers of the file as they are, so they must be metres.
    fn check_is_in_metres(&self, declared: Option<&Declared>) -> Result<(), Fault> {
        let Some(&first) = self.lines.first().and_then(|line| line.1.first()) else {
            return Ok(());
        };
        let mut points = self.lines.iter().flat_map(|line| &line.1);
        let segments = self.lines.iter().flat_map(|line| line.1.windows(2));
        let count = segments.clone().count();
        let length: f64 = segments.map(|s| (s[0][0] - s[1][0]).hypot(s[0][1] - s[1][1])).sum();
        if length > 0.0
            && length < SHORTEST_MEAN_SEGMENT * count as f64
            && points.all(|&point| place(point, true, None).is_ok())
        {
            return Err(TravelError::MixedPositions.into());
        }
        match declared.map(Declared::crs) {
            Some(Ok(crs)) if !crs.is_in_degrees() && !counts_in_metres(&crs, first) => {
                Err(Fault::NotMetres(crs.name().into()))
            }
            _ => Ok(()),
        }
    }
}

pub fn place(point: RawPoint, on_globe: bool, crs: Option<&Crs>) -> Result<Position, Fault> {
    let [east, north] = point;
    let (position, fault): (_, fn(RawPoint) -> Fault) = match crs {
        Some(crs) => (crs.to_wgs84(point), Fault::BadPoint),
        None if on_globe => (Some(Position::from_written(true, [north, east])), Fault::NotDegrees),
        None => (Some(Position::from_written(false, point)), Fault::BadPoint),
    };
    position.filter(|at| at.is_valid()).ok_or_else(|| fault(point))
}

/// Whether a step of one unit near `point` is a metre on the ground.
fn counts_in_metres(crs: &Crs, point: RawPoint) -> bool {
    const MOST_STRETCH: f64 = 0.01;
    let ends = crs.to_wgs84(point).zip(crs.to_wgs84([point[0] + 1.0, point[1]]));
    ends.is_none_or(|(a, b)| (a.distance_to(b).0 - 1.0).abs() <= MOST_STRETCH)
}

fn check_is_near(map: &RoadMap, field: &Field) -> Result<(), Fault> {
    if map.roads().is_empty() {
        return Err(Fault::NoRoads);
    }
    let projection = field.projection();
    let wells = field.wells.iter().map(|well| well.position);
    let wells =
        RTree::bulk_load(wells.map(|at| GeomWithData::new(projection.project(at), at)).collect());
    let mut nearest: Option<(f64, Position, Position)> = None;
    for &point in map.roads().iter().flat_map(|road| &*road.points) {
        let found = wells.nearest_neighbor_with_distance_2(projection.project(point));
        let Some((well, squared)) = found else { return Ok(()) };
        if Metres(squared.sqrt()) <= Routing::FARTHEST_OFF_ROAD {
            return Ok(());
        }
        if nearest.is_none_or(|(least, ..)| squared < least) {
            nearest = Some((squared, well.data, point));
        }
    }
    match nearest {
        // A long straight road may pass close by with no vertex near.
        Some((_, well, point)) if map.distance_from(well) > Routing::FARTHEST_OFF_ROAD => {
            Err(Fault::FarFromWells(well.distance_to(point)))
        }
        _ => Ok(()),
    }
}
