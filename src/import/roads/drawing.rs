//! The lines of a map file, whatever its format, on their way to becoming roads.

use rstar::RTree;
use rstar::primitives::GeomWithData;
use tr::tr;

use super::tags::{Kind, Tags, Verdict};
use super::{Fault, Job};
use crate::field::{Field, Metres, Position};
use crate::import::crs::{Crs, Declared};
use crate::import::gis::RawPoint;
use crate::travel::{self, Line, Network, NetworkContent, RoadMap, Routing, TravelError};

/// Segments in metres are longer than this on average, and segments in degrees shorter.
const SHORTEST_MEAN_SEGMENT: f64 = 0.5;

#[derive(Default)]
pub struct Drawing {
    /// The coordinate system, if the file names one.
    pub crs: Option<Declared>,
    /// Roads that are cut where the file lacks their points.
    pub incomplete: usize,
    lines: Vec<(Kind, Vec<RawPoint>, Vec<i64>)>,
    segments: usize,
    one_way: usize,
    motorways: usize,
    others: usize,
}

impl Drawing {
    /// Counts a line for the notes, and says what road it is, if any.
    pub fn admit(&mut self, verdict: Verdict, tags: &Tags) -> Option<Kind> {
        match verdict {
            Verdict::Road(kind) => {
                self.one_way += usize::from(tags.is_one_way);
                return Some(kind);
            }
            Verdict::Motorway => self.motorways += 1,
            Verdict::NoRoad => self.others += 1,
        }
        None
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

    pub fn into_map(mut self, job: &Job, notes: &mut Vec<String>) -> Result<NetworkContent, Fault> {
        let on_globe = job.field.is_on_globe();
        let crs = if on_globe {
            self.crs.as_ref().map(Declared::crs).transpose()?
        } else {
            self.check_is_in_metres()?;
            None
        };
        let mut lines = Vec::with_capacity(self.lines.len());
        for (Kind { class, level }, raw, point_ids) in std::mem::take(&mut self.lines) {
            job.parsed(1, 1)?;
            let points = raw.into_iter().map(|point| place(point, on_globe, crs.as_ref()));
            lines.push(Line { class, level, points: points.collect::<Result<_, _>>()?, point_ids });
        }
        let joined = travel::join(lines, &job.field.projection(), job.budget)?;
        check_is_near(&joined.map, job.field)?;
        notes.extend(self.notes(joined.gaps));
        Ok(NetworkContent::Map(joined.map))
    }

    /// A planar field takes the numbers of the file as they are, so they must be metres.
    fn check_is_in_metres(&self) -> Result<(), Fault> {
        let Some(&first) = self.lines.first().and_then(|line| line.1.first()) else {
            return Ok(());
        };
        let mut points = self.lines.iter().flat_map(|line| &line.1);
        let segments = self.lines.iter().flat_map(|line| line.1.windows(2));
        let length: f64 = segments.map(|s| (s[0][0] - s[1][0]).hypot(s[0][1] - s[1][1])).sum();
        if length > 0.0
            && length < SHORTEST_MEAN_SEGMENT * self.segments as f64
            && points.all(|&point| place(point, true, None).is_ok())
        {
            return Err(TravelError::MixedPositions.into());
        }
        match self.crs.as_ref().map(Declared::crs) {
            Some(Ok(crs)) if !crs.is_in_degrees() && !counts_in_metres(&crs, first) => {
                Err(Fault::NotMetres(crs.name().into()))
            }
            _ => Ok(()),
        }
    }

    fn notes(&self, gaps: usize) -> impl Iterator<Item = String> {
        let Self { one_way, motorways, others, incomplete, .. } = *self;
        let notes = [
            (
                motorways,
                tr!("{n} stretch of motorway is left out: units keep to other roads."
                    | "{n} stretches of motorway are left out: units keep to other roads."
                        % motorways),
            ),
            (
                others,
                tr!(
                    "{n} line that a truck cannot drive, such as a footpath or a stream, is left out."
                        | "{n} lines that a truck cannot drive, such as footpaths and streams, are left out."
                            % others
                ),
            ),
            (
                incomplete,
                tr!("{n} road is cut where the file lacks its points."
                    | "{n} roads are cut where the file lacks their points." % incomplete),
            ),
            (
                gaps,
                tr!("{n} gap of up to 5 m between roads is joined."
                    | "{n} gaps of up to 5 m between roads are joined." % gaps),
            ),
        ];
        let notes = notes.into_iter().filter(|&(count, _)| count > 0).map(|(_, note)| note);
        one_way_note(one_way).into_iter().chain(notes)
    }
}

pub fn one_way_note(count: usize) -> Option<String> {
    (count > 0).then(|| {
        tr!("{n} road is marked one-way, but all roads are driven both ways."
            | "{n} roads are marked one-way, but all roads are driven both ways." % count)
    })
}

fn place(point: RawPoint, on_globe: bool, crs: Option<&Crs>) -> Result<Position, Fault> {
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
    for &point in map.roads().iter().flat_map(|road| &road.points) {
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
