//! Flags for reading other people's files, and messages that name the flag to use.

use std::path::{Path, PathBuf};
use std::sync::Arc;

use clap::builder::{PossibleValuesParser, TypedValueParser};
use clap::{Args, ValueHint};

use super::console;
use super::error::CliError;
use crate::day::DayPlan;
use crate::field::{Field, Minutes};
use crate::import::crs;
use crate::import::source::{DecimalMark, brief};
use crate::import::wells::{
    self, Choices, DateOrder, Document, Filter, Grid, Note, PeriodChoice, Problem, ReadError,
    Reading, Role, Setting, Update,
};
use crate::project::{self, Project};
use crate::support::Budget;

/// Bad values that are listed without `--list-all`.
const LISTED_FAULTS: usize = 200;
/// Systems that are offered for a name that is not a code.
const OFFERED_SYSTEMS: usize = 12;
const FLAGS_FOR_ANY_FIELD: &str =
    "Of the flags for reading, only --depot, --operation-min and --default-oil apply to it.";

#[derive(Debug, Args)]
#[command(next_help_heading = "Reading the wells")]
pub struct ReadingArgs {
    /// The depot: a row's name, or its position [default: from the file]
    #[arg(long, value_name = "ID|LAT,LON", allow_hyphen_values = true)]
    depot: Option<String>,
    /// Operation time for wells that have none
    #[arg(long, value_name = "MIN", allow_negative_numbers = true)]
    operation_min: Option<f64>,
    /// Oil for wells that have none, in the file's unit, else in cubic metres
    #[arg(long, value_name = "AMOUNT", allow_negative_numbers = true)]
    default_oil: Option<f64>,
    /// What a column holds; ROLE is a clean column's name, such as id or oil_bbl, or ignore
    #[arg(long = "column", value_name = "ROLE=HEADER", value_parser = parse_column)]
    columns: Vec<(String, Option<Role>)>,
    /// A workbook's sheet, by name or number [default: the first with positions]
    #[arg(long, value_name = "NAME")]
    sheet: Option<String>,
    /// Keep the rows with this value, or by !=, <, <=, > or >=; repeat it for more
    #[arg(long = "where", value_name = "HEADER=VALUE", value_parser = parse_filter)]
    filters: Vec<Filter>,
    /// What to take of a well with a row for each of several periods [default: latest]
    #[arg(long, value_name = "WHICH", value_parser = PossibleValuesParser::new(["latest", "mean"])
        .map(|which| if which == "mean" { PeriodChoice::Mean } else { PeriodChoice::Latest }))]
    period: Option<PeriodChoice>,
    /// A second file, matched by well name, with the oil or the positions
    #[arg(long, value_name = "FILE", value_hint = ValueHint::FilePath)]
    join: Option<PathBuf>,
    /// The sheet of the joined file
    #[arg(long, value_name = "NAME", requires = "join")]
    join_sheet: Option<String>,
    /// The coordinate system of the positions, or "plane" for metres from any origin
    #[arg(long, value_name = "EPSG:N", value_parser = parse_grid)]
    crs: Option<Grid>,
    /// The decimal mark, for numbers such as 1,234
    #[arg(long, value_name = "MARK", value_parser = PossibleValuesParser::new(["point", "comma"])
        .map(|mark| if mark == "point" { DecimalMark::Point } else { DecimalMark::Comma }))]
    decimal: Option<DecimalMark>,
    /// Whether day or month comes first, in dates such as 02/03/2026
    #[arg(long, value_name = "ORDER", value_parser = PossibleValuesParser::new(["dmy", "mdy"])
        .map(|order| if order == "dmy" { DateOrder::Dmy } else { DateOrder::Mdy }))]
    date_order: Option<DateOrder>,
    /// Leave out the rows that cannot be read, with a warning
    #[arg(long)]
    skip_bad_rows: bool,
    /// Leave out the rows that a workbook hides
    #[arg(long)]
    skip_hidden_rows: bool,
    /// List every well or row that a message is about, not only the first few
    #[arg(long)]
    list_all: bool,
}

impl ReadingArgs {
    /// Any kind of file as a project, with a saved project's plan unless that was saved stale.
    /// Notes and warnings go to standard error.
    pub fn open(&self, path: &Path) -> Result<(Project, Option<DayPlan>), CliError> {
        if !project::is_project(path) {
            return Ok((self.read(path)?, None));
        }
        let (mut project, plan) =
            project::open(path, &Budget::unlimited()).map_err(CliError::bad_input)?;
        let plan = plan.filter(|plan| project.matches(&plan.scenario));
        self.amend(Arc::make_mut(&mut project.field))?;
        Ok((project, plan))
    }

    pub fn joined_file(&self) -> Option<&Path> {
        self.join.as_deref()
    }

    /// A wells file as newer values for `known`. Notes and warnings go to standard error.
    pub fn newer(&self, path: &Path, known: &Field) -> Result<Update, CliError> {
        let Reading { update, error, .. } = self.reading(path, Some(known))?;
        error.map_or(Ok(update.unwrap_or_default()), |error| Err(self.explain(&error)))
    }

    fn reading(&self, path: &Path, known: Option<&Field>) -> Result<Reading, CliError> {
        let open = |path: &Path| Document::open(path).map_err(|error| self.explain(&error));
        let (document, joined) = (open(path)?, self.joined_file().map(open).transpose()?);
        let reading = Reading::of(&document, joined.as_ref(), known, &self.choices());
        self.tell(&reading.notes);
        Ok(reading)
    }

    fn read(&self, path: &Path) -> Result<Project, CliError> {
        let reading = self.reading(path, None)?;
        let (field, fleet) = reading.finish().map_err(|error| self.explain(&error))?;
        if field.benchmark.is_some() && self.needs_a_table() {
            console::warn(format!("An instance is read whole. {FLAGS_FOR_ANY_FIELD}"));
        }
        Ok(Project { fleet, ..Project::new(field) })
    }

    /// Whether a flag is given that only a table of wells can heed.
    fn needs_a_table(&self) -> bool {
        let others = Choices { depot: None, operation: None, oil: None, ..self.choices() };
        others != Choices::default() || self.join.is_some()
    }

    /// Gives a saved project's field the depot, and the operation time and oil that it lacks.
    fn amend(&self, field: &mut Field) -> Result<(), CliError> {
        if self.needs_a_table() {
            return Err(CliError::bad_input(format!(
                "A saved project's wells are read already. {FLAGS_FOR_ANY_FIELD}"
            )));
        }
        let notes = wells::amend(field, &self.choices())
            .map_err(|problem| self.explain(&ReadError { file: field.name.clone(), problem }))?;
        self.tell(&notes);
        Ok(())
    }

    fn choices(&self) -> Choices {
        // The role's own name says metres on a plane.
        let names_plane = self.columns.iter().any(|(_, role)| *role == Some(Role::East));
        Choices {
            sheet: self.sheet.clone(),
            joined_sheet: self.join_sheet.clone(),
            columns: self.columns.clone(),
            filters: self.filters.clone(),
            grid: self.crs.or(names_plane.then_some(Grid::Plane)),
            decimal: self.decimal,
            date_order: self.date_order,
            depot: self.depot.clone(),
            operation: self.operation_min.map(Minutes),
            oil: self.default_oil,
            skip_bad_rows: self.skip_bad_rows,
            skip_hidden_rows: self.skip_hidden_rows,
            periods: self.period.unwrap_or_default(),
        }
    }

    fn tell(&self, notes: &[Note]) {
        for note in notes {
            let mut text = match self.list_all {
                true => format!("{}{}", note.text, indented(&note.items)),
                false => note.to_string(),
            };
            let whole_list = (note.is_cut_short() && !self.list_all).then_some("--list-all");
            let offer = offer(&note.offer);
            let remedy = offer.as_deref().or(note.setting.map(flag));
            let flags: Vec<&str> = remedy.into_iter().chain(whole_list).collect();
            if !flags.is_empty() {
                text = format!("{text} ({})", flags.join("; "));
            }
            if note.is_warning { console::warn(text) } else { console::note(text) }
        }
    }

    fn explain(&self, error: &ReadError) -> CliError {
        let mut text = error.to_string();
        if let Some(setting) = error.problem.setting() {
            let flag = if matches!(error.problem, Problem::Oil(_)) {
                "--default-oil AMOUNT"
            } else {
                flag(setting)
            };
            text = format!("{text} ({flag})");
        }
        let faults = error.problem.faults();
        let listed = if self.list_all { faults.len() } else { faults.len().min(LISTED_FAULTS) };
        text.push_str(&indented(&faults[..listed]));
        if listed < faults.len() {
            text.push_str(&format!("\n  and {} more (--list-all)", faults.len() - listed));
        }
        CliError::BadInput(text)
    }
}

/// The flags that would apply these filters.
fn offer(filters: &[Filter]) -> Option<String> {
    let flag = |Filter { header, comparison, value }: &Filter| {
        format!(" --where '{}{}{}'", brief(header), comparison.symbol(), brief(value))
    };
    let flags: String = filters.iter().map(flag).collect();
    (!filters.is_empty()).then(|| format!("to leave them out:{flags}"))
}

fn indented(lines: &[impl std::fmt::Display]) -> String {
    lines.iter().map(|line| format!("\n  {line}")).collect()
}

fn flag(setting: Setting) -> &'static str {
    match setting {
        Setting::Sheet => "--sheet NAME",
        Setting::Columns => "--column ROLE=HEADER",
        Setting::Positions => "--column latitude=HEADER --column longitude=HEADER, or --join FILE",
        Setting::Oil => "--column oil_m3=HEADER, --join FILE or --default-oil AMOUNT",
        Setting::Filter => "--where HEADER=VALUE",
        Setting::Grid => "--crs EPSG:N, or --crs plane",
        Setting::Decimal => "--decimal point|comma",
        Setting::DateOrder => "--date-order dmy|mdy",
        Setting::Depot => "--depot ID|LAT,LON",
        Setting::Operation => "--operation-min MIN",
        Setting::BadRows => "--skip-bad-rows",
        Setting::HiddenRows => "--skip-hidden-rows",
        Setting::Periods => "--period latest|mean",
    }
}

fn parse_column(text: &str) -> Result<(String, Option<Role>), String> {
    let unknown = || {
        format!(
            "Give ROLE=HEADER, where ROLE is one of: {}, ignore.",
            Role::ALL.map(Role::key).join(", ")
        )
    };
    let (role, header) = text.split_once('=').ok_or_else(unknown)?;
    let role =
        if role == "ignore" { None } else { Some(Role::from_key(role).ok_or_else(unknown)?) };
    Ok((header.trim().into(), role))
}

fn parse_filter(text: &str) -> Result<Filter, &'static str> {
    text.parse()
        .map_err(|_| "Give HEADER=VALUE, such as Field=North; or put !=, <, <=, > or >= for the =.")
}

/// Words that are no code get the systems that they could mean: the zone is never guessed.
fn parse_grid(text: &str) -> Result<Grid, String> {
    if text.eq_ignore_ascii_case("plane") {
        return Ok(Grid::Plane);
    }
    crs::parse_code(text).map(Grid::Epsg).map_err(|unknown| {
        let found = crs::search(text);
        format!("{unknown}{}", indented(&found[..found.len().min(OFFERED_SYSTEMS)]))
    })
}
