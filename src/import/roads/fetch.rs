//! The roads around a field, from an Overpass server.

use std::fmt;
use std::path::Path;
use std::time::Duration;

use super::{Choices, Fault, Job, Parsed, RoadError, RoadImport, overpass};
use crate::field::{Field, Metres, Position};
use crate::import::download::{Address, Request};
use crate::support::Budget;
use crate::travel::{LineTypes, TravelError};

/// Asked only when the user says so, and gives no other.
pub const DEFAULT_SERVER: &str = "https://overpass-api.de/api/interpreter";
/// The name of the network, which plans and exports show: OpenStreetMap asks for credit.
const SOURCE: &str = "OpenStreetMap (© its contributors)";
/// The best way between two wells may lead well outside the field.
const MARGIN: Metres = Metres(3_000.0);
/// The area's edges are whole steps of a degree, so that they tell of no well.
const STEP_DEGREES: f64 = 0.02;
const MOST_BYTES: usize = 128 << 20;
/// A public server admits a short query sooner, and may keep it waiting before it starts.
const QUERY_SECONDS: u64 = 90;
const TIME_LIMIT: Duration = Duration::from_secs(2 * QUERY_SECONDS);
/// The size at which the bar is half full, as servers do not say how much is coming.
const USUAL_BYTES: f32 = 3e6;
const HIGHWAYS: &str = "^((motorway|trunk|primary|secondary|tertiary)(_link)?\
    |unclassified|residential|living_street|service|track|road)$";

/// All that a server is told.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Area {
    /// Latitude and longitude.
    south_west: [f64; 2],
    north_east: [f64; 2],
}

impl Area {
    pub const LARGEST_KM2: f64 = 10_000.0;

    pub fn around(field: &Field) -> Result<Self, Fault> {
        if field.benchmark.is_some() {
            return Err(TravelError::RoadsOnBenchmark.into());
        } else if !field.is_on_globe() {
            return Err(Fault::NotOnGlobe);
        }
        let projection = field.projection();
        let moved = |step: f64| {
            let points = field.places().map(|(_, at)| projection.project(at));
            points.map(move |point| projection.unproject(point.map(|value| value + step)).written())
        };
        let corners = || moved(-MARGIN.0).chain(moved(MARGIN.0));
        let edge = |axis: usize, outer: fn(f64, f64) -> f64, round: fn(f64) -> f64| {
            let value = corners().map(|corner| corner[axis]).reduce(outer).unwrap_or_default();
            round(value / STEP_DEGREES) * STEP_DEGREES
        };
        let area = Self {
            south_west: [0, 1].map(|axis| edge(axis, f64::min, f64::floor)),
            north_east: [0, 1].map(|axis| edge(axis, f64::max, f64::ceil)),
        };
        let [across, up] = area.sides();
        if across.0 * up.0 > Self::LARGEST_KM2 * 1e6 {
            Err(Fault::AreaTooLarge([across, up]))
        } else {
            Ok(area)
        }
    }

    /// From west to east, and from south to north.
    pub fn sides(self) -> [Metres; 2] {
        let ([south, west], [north, east]) = (self.south_west, self.north_east);
        let at = |latitude: f64, longitude: f64| Position::Globe { latitude, longitude };
        let middle = south.midpoint(north);
        let degree = at(middle, 0.0).distance_to(at(middle, 1.0));
        [degree * (east - west), at(south, west).distance_to(at(north, west))]
    }

    /// The ways, and their nodes with the tags that tell of barriers.
    fn query(self) -> String {
        let ([south, west], [north, east]) = (self.south_west, self.north_east);
        let area = format!("{south:.2},{west:.2},{north:.2},{east:.2}");
        format!(
            "[out:json][timeout:{QUERY_SECONDS}];way[highway~\"{HIGHWAYS}\"]({area});(._;>;);out body qt;"
        )
    }
}

/// Two corners, with decimal points in every language.
impl fmt::Display for Area {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let ([south, west], [north, east]) = (self.south_west, self.north_east);
        write!(f, "{south:.2}, {west:.2} … {north:.2}, {east:.2}")
    }
}

/// Sends `server` the [`Area`] around `field`, once. Errors name the server as they would a file.
pub fn fetch(
    server: &Address,
    field: &Field,
    types: &LineTypes,
    budget: &Budget,
) -> Result<RoadImport, RoadError> {
    let choices = &Choices { unit: None, types: types.clone() };
    let job = Job { path: Path::new(SOURCE), field, choices, budget };
    let import = job.finish(|_| {
        let form = vec![("data", Area::around(field)?.query())];
        let request = Request {
            address: server.clone(),
            form,
            most_bytes: MOST_BYTES,
            time_limit: TIME_LIMIT,
        };
        let share = |bytes: usize| bytes as f32 / (bytes as f32 + USUAL_BYTES);
        let reply = request.send(budget, |bytes| budget.set_progress(share(bytes)))?;
        let text = String::from_utf8_lossy(&reply.body);
        match text.trim_start().chars().next() {
            Some('{') if overpass::is_overpass(&text) => {
                Ok(Parsed::Lines(overpass::read(&text, &job)?.into()))
            }
            None => Err(Fault::EmptyReply),
            // A server that is overloaded may still answer 200, with a page that says so.
            _ if text.contains("too busy") || text.contains("rate_limited") => Err(Fault::Busy),
            _ => Err(Fault::StrangeReply),
        }
    });
    import.map_err(|RoadError { fault, .. }| {
        let fault = if matches!(fault, Fault::NoRoads) { Fault::NoRoadsInArea } else { fault };
        RoadError { file: server.host().into(), fault }
    })
}
