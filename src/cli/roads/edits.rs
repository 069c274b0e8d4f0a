//! Flags that add to the roads or change them, as the window's map does.

use std::path::PathBuf;

use super::{explain, tell};
use crate::cli::console;
use crate::cli::error::CliError;
use crate::field::Position;
use crate::import::roads::{self, Choices, Term};
use crate::project::Project;
use crate::support::{Budget, atomic_file};
use crate::travel::{self, Amendment, Direction, Entrance, RoadClass, RoadId, Routing};

/// Wells whose gap is told.
const MOST_GAPS_TOLD: usize = 5;

#[derive(Debug, clap::Args)]
#[command(next_help_heading = "Roads")]
pub struct EditArgs {
    /// Add a driver's GPX track, the lines of any map, or the edits in a file from --roads-out;
    /// may be repeated
    #[arg(long, value_name = "FILE", conflicts_with = "detour")]
    pub add_roads: Vec<PathBuf>,

    /// Open every barrier, and every road that the map bars to trucks
    #[arg(long)]
    open_barred: bool,

    /// Make the stretch at a point paved, dirt, track, two-way, open or closed; or one-way,
    /// as towards:LAT,LON; may be repeated
    #[arg(long, value_name = "LAT,LON=WHAT", allow_hyphen_values = true, value_parser = parse_change)]
    change_road: Vec<([f64; 2], What)>,

    /// Reach a well from the road at this point; may be repeated
    #[arg(long, value_name = "WELL=LAT,LON", value_parser = parse_entrance)]
    reach_from: Vec<(String, [f64; 2])>,

    /// Write the roads, with what was drawn and changed, as GeoJSON
    #[arg(long, value_name = "FILE")]
    pub roads_out: Option<PathBuf>,
}

#[derive(Clone, Copy, Debug)]
enum What {
    Class(RoadClass),
    TwoWay,
    Towards([f64; 2]),
    Open,
    Closed,
}

impl EditArgs {
    /// Returns the types of the lines that were added.
    pub fn apply(
        &self,
        project: &mut Project,
        choices: &Choices,
        budget: &Budget,
    ) -> Result<Vec<Term>, CliError> {
        let Project { field, routing, .. } = project;
        let place = |point| Position::from_written(field.is_on_globe(), point);
        let amend = |routing: &mut Routing, amendment| {
            routing.amend(amendment, budget).map_err(CliError::bad_input)
        };
        let mut terms = Vec::new();
        for path in &self.add_roads {
            let added = roads::read_additions(path, field, choices, budget).map_err(explain)?;
            tell(&path.display().to_string(), &added.notes, &added.terms);
            terms.extend(added.terms);
            amend(routing, Amendment::Add(added.edits))?;
        }
        if self.open_barred {
            let barred = routing.barred().collect();
            if routing.closed.is_disjoint(&barred) {
                console::idle("--open-barred", "no barrier or barred road is closed");
            }
            routing.closed = &routing.closed - &barred;
        }
        for &(point, what) in &self.change_road {
            let road = road_at(routing, place(point), "--change-road")?;
            let change = |class, direction| Amendment::Change { road, class, direction };
            match what {
                What::Open => _ = routing.closed.remove(&road),
                What::Closed => _ = routing.closed.insert(road),
                What::Class(class) => amend(routing, change(Some(class), None))?,
                What::TwoWay => amend(routing, change(None, Some(Direction::Both)))?,
                What::Towards(goal) => {
                    let points = &routing.roads()[road].points;
                    let [first, last] =
                        [0, points.len() - 1].map(|at| points[at].distance_to(place(goal)));
                    let way = if last <= first { Direction::Forward } else { Direction::Backward };
                    amend(routing, change(None, Some(way)))?;
                }
            }
        }
        for (name, point) in &self.reach_from {
            let unknown = || {
                CliError::bad_input(format!("--reach-from: the field has no well named {name}."))
            };
            let well = field.wells.iter().find(|well| well.id == *name).ok_or_else(unknown)?;
            road_at(routing, place(*point), "--reach-from")?;
            let entrance = Entrance {
                well: name.clone(),
                well_position: well.position,
                on_road: place(*point),
            };
            amend(routing, Amendment::Enter(entrance))?;
        }
        Ok(terms)
    }

    /// Tells of the roads that are missing, and writes those that there are.
    pub fn finish(
        &self,
        Project { field, routing, .. }: &Project,
        is_new: bool,
        budget: &Budget,
    ) -> Result<(), CliError> {
        // What keeps the gaps from being found is told when travel is measured.
        let gaps = travel::gaps(field, routing, budget).unwrap_or_default();
        for gap in gaps.iter().take(MOST_GAPS_TOLD) {
            let (well, travel::Gap { from, to, length, .. }) = (&field.wells[gap.well].id, gap);
            console::note(format!(
                "{well} has no road: {length} are missing, from {from} to {to}."
            ));
        }
        if gaps.len() > MOST_GAPS_TOLD {
            console::note(format!("{} wells in all have such a gap.", gaps.len()));
        }
        if is_new && routing.barred().any(|road| routing.closed.contains(&road)) {
            console::note("--open-barred opens what starts closed, and --change-road one stretch.");
        }
        let Some(path) = &self.roads_out else { return Ok(()) };
        let no_map =
            || CliError::bad_input("--roads-out needs a map of roads. Give one with --roads.");
        let text = routing.to_geojson().ok_or_else(no_map)?;
        atomic_file::replace(path, text.as_bytes()).map_err(CliError::bad_input)
    }
}

fn road_at(routing: &Routing, position: Position, flag: &str) -> Result<RoadId, CliError> {
    let found = position.is_valid().then(|| routing.road_at(position)).flatten();
    found.ok_or_else(|| {
        let near = Routing::NEAR_ROAD;
        CliError::bad_input(format!(
            "{flag}: no road is within {near} of {position}. Give a point on the road."
        ))
    })
}

/// Latitude and longitude, or x and y.
fn parse_point(text: &str) -> Option<[f64; 2]> {
    let (first, second) = text.split_once(',')?;
    Some([first.trim().parse().ok()?, second.trim().parse().ok()?])
}

fn parse_change(text: &str) -> Result<([f64; 2], What), &'static str> {
    let parsed = text.split_once('=').and_then(|(point, what)| {
        let what = match what.trim().to_lowercase().as_str() {
            "open" => What::Open,
            "closed" => What::Closed,
            "two-way" => What::TwoWay,
            other => match other.strip_prefix("towards:") {
                Some(goal) => What::Towards(parse_point(goal)?),
                None => What::Class(RoadClass::from_key(other)?),
            },
        };
        Some((parse_point(point)?, what))
    });
    parsed.ok_or("Give a point and paved, dirt, track, two-way, towards:LAT,LON, open or closed, such as -5.1,-37.2=dirt.")
}

fn parse_entrance(text: &str) -> Result<(String, [f64; 2]), &'static str> {
    let parsed = text
        .rsplit_once('=')
        .and_then(|(well, point)| Some((well.trim().into(), parse_point(point)?)));
    parsed.ok_or("Give a well and a point on a road, such as CAM-12=-5.1,-37.2.")
}
