//! Flags for roads.

use std::path::{Path, PathBuf};

use super::console;
use super::error::CliError;
use crate::field::{KmPerHour, Metres};
use crate::import::roads::{self, Fault, RoadError, TableUnit};
use crate::project::Project;
use crate::support::Budget;
use crate::travel::{RoadClass, TravelError};

#[derive(Debug, clap::Args)]
#[command(next_help_heading = "Roads")]
pub struct RoadArgs {
    /// Roads as GeoJSON, OpenStreetMap or a shapefile; or a CSV edge list or matrix
    /// [default: straight lines]
    #[arg(long, value_name = "FILE")]
    roads: Option<PathBuf>,

    /// What the numbers of an edge list or a matrix are, if its header does not say
    #[arg(long, value_name = "UNIT", requires = "roads", value_parser = parse_table_unit)]
    roads_unit: Option<TableUnit>,

    /// Speed on one class of road (paved, dirt or track), in place of --speed; may be repeated
    #[arg(long, value_name = "CLASS=KMH", value_parser = parse_class_speed)]
    road_speed: Vec<(RoadClass, KmPerHour)>,

    /// A well farther than this from a road is skipped as no-road [default: 500]
    #[arg(long, value_name = "METRES", allow_negative_numbers = true)]
    off_road_limit: Option<f64>,

    /// With no roads, multiplies the straight lines [default: 1]
    #[arg(long, value_name = "FACTOR", allow_negative_numbers = true, conflicts_with = "roads")]
    detour: Option<f64>,
}

impl RoadArgs {
    pub fn file(&self) -> Option<&Path> {
        self.roads.as_deref()
    }

    /// Changes what the flags name, and leaves the rest of a project's routing as it was.
    pub fn apply(&self, project: &mut Project, budget: &Budget) -> Result<(), CliError> {
        let routing = &mut project.routing;
        routing.detour = self.detour.unwrap_or(routing.detour);
        routing.off_road_limit = self.off_road_limit.map_or(routing.off_road_limit, Metres);
        routing.class_speeds.extend(self.road_speed.iter().copied());
        routing
            .validate()
            .map_err(|cause| CliError::bad_input(format!("{cause}{}", remedy(&cause))))?;
        if let Some(path) = self.file() {
            let import = roads::read_with_unit(path, &project.field, self.roads_unit, budget)
                .map_err(explain)?;
            for note in &import.notes {
                console::warn(format!("{}: {note}", path.display()));
            }
            project.drive_on(import.network);
        }
        self.check_all_have_effect(project)
    }

    fn check_all_have_effect(&self, project: &Project) -> Result<(), CliError> {
        let has_map = !project.routing.roads().is_empty();
        if self.roads_unit.is_some() && has_map {
            console::idle("--roads-unit", "a map's roads are measured along their lines");
        }
        if self.detour.is_some() && project.field.benchmark.is_some() {
            console::idle("--detour", "an instance brings its own distances");
        }
        let needs_a_map = !self.road_speed.is_empty() || self.off_road_limit.is_some();
        if needs_a_map && !has_map {
            Err(CliError::bad_input(
                "--road-speed and --off-road-limit need a map of roads. Give one with --roads.",
            ))
        } else if self.detour.is_some() && project.routing.network().is_some() {
            Err(CliError::bad_input("--detour is for straight lines, and this project has roads."))
        } else {
            Ok(())
        }
    }
}

fn explain(error: RoadError) -> CliError {
    match error.fault {
        Fault::NoUnit => CliError::bad_input(format!("{error} Or use --roads-unit UNIT.")),
        _ => CliError::bad_input(error),
    }
}

/// A sentence, with its leading space, on the flag that would mend `cause`; or nothing.
pub fn remedy(cause: &TravelError) -> &'static str {
    match cause {
        TravelError::Detour(_) => " Use --detour FACTOR.",
        TravelError::OffRoadLimit(_) => " Use --off-road-limit METRES.",
        TravelError::ClassSpeed(_) => " Use --road-speed CLASS=KMH.",
        TravelError::DepotOffRoad { .. } => " Use --depot LAT,LON or --off-road-limit METRES.",
        _ => "",
    }
}

fn parse_table_unit(text: &str) -> Result<TableUnit, &'static str> {
    TableUnit::in_header(text).ok_or("Give minutes, seconds, hours, metres, km or miles.")
}

fn parse_class_speed(text: &str) -> Result<(RoadClass, KmPerHour), &'static str> {
    const FORM: &str = "Give paved, dirt or track, and a speed, such as dirt=20.";
    let (class, speed) = text.split_once('=').ok_or(FORM)?;
    let class = serde_json::from_value(class.trim().to_lowercase().into()).map_err(|_| FORM)?;
    Ok((class, KmPerHour(speed.trim().parse().map_err(|_| FORM)?)))
}
