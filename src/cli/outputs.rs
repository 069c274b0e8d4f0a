//! Where a command's result goes: standard output, an export and a project.

use std::collections::HashSet;
use std::path::{Path, PathBuf};

use clap::Args;
use serde_json::Value;

use super::background::BackgroundArgs;
use super::console;
use super::error::CliError;
use super::inputs::InputArgs;
use super::log::keep_records_of;
use crate::day::DayPlan;
use crate::export::{self, Format, Subject};
use crate::field::Field;
use crate::project::{self, Project, SavedPlan, Stage, Week};
use crate::support::Language;
use crate::support::atomic_file::{self, destination};

#[derive(Debug, Args)]
pub struct OutputArgs {
    #[command(flatten)]
    exports: ExportArgs,
    /// Save a project (.morplan), with the plan in its log
    #[arg(long, value_name = "PATH", help_heading = "Output")]
    save: Option<PathBuf>,
}

#[derive(Debug, Args)]
#[command(next_help_heading = "Output")]
pub struct ExportArgs {
    /// Print JSON instead of a table
    #[arg(long)]
    json: bool,
    /// Export to a .csv, .xlsx, .html, .png, .geojson, .kml, .gpx or .json file; may be repeated
    #[arg(long, value_name = "PATH")]
    out: Vec<PathBuf>,
    /// Write CSV with ; and decimal commas, as a Brazilian Excel opens it
    #[arg(long, requires = "out")]
    semicolon: bool,
    /// Language of the drivers' pages, pictures and GPX files
    #[arg(long, value_name = "CODE", default_value = "en", requires = "out", ignore_case = true)]
    language: Language,
    #[command(flatten)]
    background: BackgroundArgs,
}

/// A command's result, in each of its forms.
pub struct Report<'a> {
    pub lines: Vec<String>,
    pub json: Value,
    pub subject: Subject<'a>,
    /// The plan that a saved project keeps.
    pub kept: &'a DayPlan,
}

impl Report<'_> {
    fn json_text(&self) -> String {
        format!("{:#}\n", self.json)
    }
}

impl OutputArgs {
    /// Refuses paths that cannot be written, or that would destroy an input or each other.
    pub fn vet(&self, inputs: &InputArgs) -> Result<(), CliError> {
        let file = inputs.file.as_path();

        let read = inputs.other_files().chain((!self.saves_in_place(file)).then_some(file));
        self.exports.vet(self.save.as_deref().into_iter().chain(inputs.roads().output()), read)
    }

    fn saves_in_place(&self, file: &Path) -> bool {
        let is_input = |path: &PathBuf| destination(path).ok() == destination(file).ok();
        self.save.as_ref().is_some_and(is_input) && project::is_project(file)
    }

    pub fn written(&self) -> impl Iterator<Item = &Path> {
        self.exports.out.iter().chain(&self.save).map(PathBuf::as_path)
    }

    pub fn vet_field(&self, field: &Field) -> Result<(), CliError> {
        self.exports.vet_field(field)
    }

    /// Prints first, and tries every file, so that one failure loses nothing else.
    pub fn deliver(
        &self,
        report: &Report<'_>,
        project: &Project,
        read: &Path,
    ) -> Result<(), CliError> {
        let mut results = self.exports.deliver(report);
        if let Some(path) = &self.save {
            let is_exported = results[1..].iter().any(Result::is_ok);
            let project = with_plans(project.clone(), report, is_exported);
            let kept = if self.saves_in_place(read) { Ok(()) } else { keep_records_of(path) };
            results.push(
                kept.and_then(|()| project::save(path, &project).map_err(CliError::bad_input)),
            );
        }
        console::last_failure(results)
    }
}

/// The project with the report's plans in its log, on the day of the first.
fn with_plans(mut project: Project, report: &Report<'_>, is_exported: bool) -> Project {
    let Report { subject, kept, .. } = *report;
    project.adopt_fleet(&kept.scenario.fleet);
    project.date = kept.scenario.date;
    let plans = if let Subject::Days(days) = subject { days } else { std::slice::from_ref(kept) };
    // A comparison is for the planner, and not for the drivers.
    let is_under_way = kept.scenario.overrides.progress.is_some();
    let is_sent = is_under_way || (is_exported && !matches!(subject, Subject::Comparison(_)));
    let stage = if is_sent { Stage::Sent } else { Stage::Planned };
    let dates: Vec<_> = plans.iter().map(|plan| plan.scenario.date).collect();
    for &date in &dates {
        match project.log.stage(date) {
            Some(Stage::Done) => console::warn(format!(
                "{date} is done, so its record stays and this plan of it is not saved. `morplan done PROJECT --date {date} --reopen` reopens it."
            )),
            Some(Stage::Sent) if !is_under_way => {
                console::warn(format!("This replaces the plan of {date} that was sent."))
            }
            _ => {}
        }
    }
    if let Subject::Days(days) = subject {
        let saved: Vec<_> = days.iter().map(|plan| SavedPlan::of(plan, &project.field)).collect();
        project.keep_week(Week { dates, day_by_day: None }, &saved, stage);
    } else {
        project.keep(kept, stage);
    }
    project
}

impl ExportArgs {
    /// Refuses paths that cannot be written, or that would destroy a file that is `read`, one
    /// that is `saved` beside them, or each other.
    pub fn vet<'a>(
        &'a self,
        saved: impl IntoIterator<Item = &'a Path>,
        read: impl IntoIterator<Item = &'a Path>,
    ) -> Result<(), CliError> {
        let formats: Vec<Format> =
            self.out.iter().map(|path| self.format(path)).collect::<Result<_, _>>()?;
        if self.semicolon && !formats.contains(&Format::CsvSemicolon) {
            console::idle("--semicolon", "no --out is a .csv file");
        }
        if self.language != Language::English && !formats.into_iter().any(Format::is_for_people) {
            console::idle("--language", "no --out is an .html, .png, .gpx or .kml file");
        }
        let read = read.into_iter().chain(self.background.files());
        check_paths(self.out.iter().map(PathBuf::as_path).chain(saved), read)
    }

    /// Refuses a format that cannot hold `field`, and a background that cannot lie under it.
    pub fn vet_field(&self, field: &Field) -> Result<(), CliError> {
        self.out
            .iter()
            .try_for_each(|path| self.format(path)?.check(field).map_err(CliError::bad_input))?;
        let has_maps = self.out.iter().any(|path| self.format(path).is_ok_and(Format::has_maps));
        self.background.open(field, has_maps)
    }

    fn format(&self, path: &Path) -> Result<Format, CliError> {
        match Format::from_path(path) {
            Some(Format::Csv) if self.semicolon => Ok(Format::CsvSemicolon),
            Some(format) => Ok(format),
            None => {
                let mut known = Format::ALL.map(Format::extension).to_vec();
                known.dedup();
                Err(CliError::bad_input(format!(
                    "--out {}: the extension picks the format. Use one of .{}.",
                    path.display(),
                    known.join(", .")
                )))
            }
        }
    }

    fn export(&self, path: &Path, report: &Report<'_>) -> Result<(), CliError> {
        let format = self.format(path)?;
        if format == Format::Json {
            // A command's JSON holds more than its plans.
            let text = report.json_text();
            return atomic_file::replace(path, text.as_bytes()).map_err(CliError::bad_input);
        }
        if format.is_for_people() {
            self.language.install();
        }
        let backdrop = self.background.backdrop();
        let written = export::write_over(path, format, report.subject, backdrop.as_ref());
        Language::English.install();
        if let Some(trouble) = backdrop.and_then(|backdrop| backdrop.trouble()) {
            console::warn(format!("{}: {trouble}", path.display()));
        }
        written.map_err(CliError::bad_input)
    }

    /// How the printing went, and then each export.
    pub fn deliver(&self, report: &Report<'_>) -> Vec<Result<(), CliError>> {
        let mut told = HashSet::new();
        let warnings = report.subject.plans().iter().flat_map(|plan| &plan.warnings);
        warnings.filter(|warning| told.insert(*warning)).for_each(console::warn);

        let text = if self.json { report.json_text() } else { report.lines.join("\n") + "\n" };
        let mut results = vec![console::print(&text)];
        results.extend(self.out.iter().map(|path| self.export(path, report)));
        results
    }
}

/// Refuses a path to be `written` that cannot be, or that is also `read` or written twice.
pub fn check_paths<'a>(
    written: impl IntoIterator<Item = &'a Path>,
    read: impl IntoIterator<Item = &'a Path>,
) -> Result<(), CliError> {
    let mut taken: HashSet<_> = read.into_iter().map(|path| destination(path).ok()).collect();
    for path in written {
        atomic_file::check_writable(path).map_err(CliError::bad_input)?;
        if !taken.insert(destination(path).ok()) {
            return Err(CliError::bad_input(format!(
                "{} is already an input or another output, and would be overwritten. Choose another name.",
                path.display()
            )));
        }
    }
    Ok(())
}
