//! Flags for roads.

use std::cell::Cell;
use std::path::{Path, PathBuf};
use std::time::{Duration, Instant};

use super::error::CliError;
use super::{console, progress};
use crate::field::{KmPerHour, Metres};
use crate::import::download::Address;
use crate::import::roads::{self, Area, Choices, Fault, RoadError, RoadImport, TableUnit, Term};
use crate::project::Project;
use crate::support::Budget;
use crate::travel::{LineType, RoadClass, TravelError};

mod edits;

#[derive(Debug, clap::Args)]
#[command(next_help_heading = "Roads")]
pub struct RoadArgs {
    /// Roads as GeoJSON, GeoPackage, a shapefile, KML, GPX or OpenStreetMap; or a CSV edge list
    /// or matrix [default: straight lines]
    #[arg(long, value_name = "FILE")]
    roads: Option<PathBuf>,

    /// Fetch the roads around the field from OpenStreetMap. The server is sent the area, and
    /// nothing of the wells
    #[arg(long, conflicts_with_all = ["roads", "detour"])]
    get_roads: bool,

    /// The Overpass server for --get-roads [default: https://overpass-api.de/api/interpreter]
    #[arg(long, value_name = "URL", requires = "get_roads", value_parser = Address::parse)]
    overpass_url: Option<Address>,

    /// What the numbers of an edge list or a matrix are, if its header does not say
    #[arg(long, value_name = "UNIT", requires = "roads", value_parser = parse_table_unit)]
    roads_unit: Option<TableUnit>,

    /// What the lines with a type or surface are: road, paved, dirt, track or none. VALUE may be
    /// COLUMN:VALUE; may be repeated
    #[arg(long, value_name = "VALUE=KIND", value_parser = parse_line_type)]
    road_type: Vec<(String, LineType)>,

    /// Speed on one class of road (paved, dirt or track), in place of --speed; may be repeated
    #[arg(long, value_name = "CLASS=KMH", value_parser = parse_class_speed)]
    road_speed: Vec<(RoadClass, KmPerHour)>,

    /// A well farther than this from a road is skipped as no-road [default: 500]
    #[arg(long, value_name = "METRES", allow_negative_numbers = true)]
    off_road_limit: Option<f64>,

    /// With no roads, multiplies the straight lines [default: 1]
    #[arg(long, value_name = "FACTOR", allow_negative_numbers = true, conflicts_with = "roads")]
    detour: Option<f64>,

    #[command(flatten)]
    edits: edits::EditArgs,

    #[arg(skip)]
    waited: Cell<Duration>,
}

impl RoadArgs {
    /// The files that are read.
    pub fn file(&self) -> impl Iterator<Item = &Path> {
        self.roads.iter().chain(&self.edits.add_roads).map(PathBuf::as_path)
    }

    /// The file that is written.
    pub fn output(&self) -> Option<&Path> {
        self.edits.roads_out.as_deref()
    }

    /// How long a server took, which is no part of a plan's time limit.
    pub fn waited(&self) -> Duration {
        self.waited.get()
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
        for (key, answer) in &self.road_type {
            // An answer for a value replaces an earlier one for that value in some column.
            routing.line_types.retain(|old, _| {
                !old.to_lowercase().ends_with(&format!(":{}", key.to_lowercase()))
            });
            routing.line_types.insert(key.clone(), *answer);
        }
        let choices = Choices { unit: self.roads_unit, types: routing.line_types.clone() };
        let mut terms = Vec::new();
        if let Some((source, import)) = self.read(project, &choices, budget)? {
            tell(&source, &import.notes, &import.terms);
            project.routing.set_network(Some(import.network)).iter().for_each(console::warn);
            terms = import.terms;
        }
        terms.extend(self.edits.apply(project, &choices, budget)?);
        for (key, _) in
            self.road_type.iter().filter(|(key, _)| !terms.iter().any(|it| it.is_named(key)))
        {
            console::idle(&format!("--road-type {key}"), "no line that was read has that value");
        }
        self.check_all_have_effect(project)?;
        self.edits.finish(project, self.roads.is_some() || self.get_roads, budget)
    }

    /// The roads that the flags ask for, with where they came from.
    fn read(
        &self,
        project: &Project,
        choices: &Choices,
        budget: &Budget,
    ) -> Result<Option<(String, RoadImport)>, CliError> {
        if let Some(path) = &self.roads {
            let import =
                roads::read_with(path, &project.field, choices, budget).map_err(explain)?;
            return Ok(Some((path.display().to_string(), import)));
        } else if !self.get_roads {
            return Ok(None);
        }
        let server =
            self.overpass_url.clone().map_or_else(|| Address::parse(roads::DEFAULT_SERVER), Ok);
        let server = server.map_err(CliError::bad_input)?;
        let area = Area::around(&project.field).map_err(CliError::bad_input)?;
        console::note(format!(
            "Asking {} for the roads in the area {area}. Nothing else is sent.",
            server.host()
        ));
        let (_spinner, asked) = (progress::spinner("Getting roads"), Instant::now());
        let import =
            roads::fetch(&server, &project.field, &choices.types, budget).map_err(explain)?;
        self.waited.set(asked.elapsed());
        Ok(Some((server.host().into(), import)))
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

fn tell(source: &str, notes: &[String], terms: &[Term]) {
    for note in notes {
        console::warn(format!("{source}: {note}"));
    }
    for note in roads::unknown_notes(terms) {
        console::warn(format!("{source}: {note} {ANSWER}"));
    }
}

const ANSWER: &str = "Say what they are with --road-type VALUE=road|paved|dirt|track|none.";

fn explain(error: RoadError) -> CliError {
    match error.fault {
        Fault::NoUnit => CliError::bad_input(format!("{error} Or use --roads-unit UNIT.")),
        Fault::AllLeftOut(_) => CliError::bad_input(format!("{error} {ANSWER}")),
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
        TravelError::PlaceOffRoad { .. } => " Use --add-roads FILE or --off-road-limit METRES.",
        TravelError::DepotClosedIn => " Use --open-barred or --change-road LAT,LON=open.",
        _ => "",
    }
}

fn parse_table_unit(text: &str) -> Result<TableUnit, &'static str> {
    TableUnit::in_header(text).ok_or("Give minutes, seconds, hours, metres, km, miles or feet.")
}

fn parse_line_type(text: &str) -> Result<(String, LineType), &'static str> {
    const FORM: &str = "Give a value and road, paved, dirt, track or none, such as Flowline=none.";
    let (value, kind) =
        text.rsplit_once('=').filter(|(value, _)| !value.trim().is_empty()).ok_or(FORM)?;
    let answer = match kind.trim().to_lowercase().as_str() {
        "none" => LineType::NoRoad,
        "road" => LineType::Road,
        class => LineType::Of(RoadClass::from_key(class).ok_or(FORM)?),
    };
    Ok((value.trim().into(), answer))
}

fn parse_class_speed(text: &str) -> Result<(RoadClass, KmPerHour), &'static str> {
    const FORM: &str = "Give paved, dirt or track, and a speed, such as dirt=20.";
    let (class, speed) = text.split_once('=').ok_or(FORM)?;
    let class = RoadClass::from_key(class).ok_or(FORM)?;
    Ok((class, KmPerHour(speed.trim().parse().map_err(|_| FORM)?)))
}
