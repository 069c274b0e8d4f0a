//! Where a command's result goes: standard output, an export and a project.

use std::collections::HashSet;
use std::path::{Path, PathBuf};

use clap::Args;
use serde_json::Value;

use super::console;
use super::error::CliError;
use crate::export::{self, Format, Subject};
use crate::field::Field;
use crate::project::{self, Project};
use crate::solve::DayPlan;
use crate::support::Language;
use crate::support::atomic_file;

#[derive(Debug, Args)]
#[command(next_help_heading = "Output")]
pub struct OutputArgs {
    /// Print JSON instead of a table
    #[arg(long)]
    json: bool,
    /// Export to a .csv, .html, .png, .geojson, .gpx or .json file; may be repeated
    #[arg(long, value_name = "PATH")]
    out: Vec<PathBuf>,
    /// Write CSV with ; and decimal commas, as a Brazilian Excel opens it
    #[arg(long, requires = "out")]
    semicolon: bool,
    /// Language of the drivers' pages, pictures and GPX files
    #[arg(long, value_name = "CODE", default_value = "en", requires = "out", ignore_case = true)]
    language: Language,
    /// Save a project (.morplan)
    #[arg(long, value_name = "PATH")]
    save: Option<PathBuf>,
}

/// A command's result, in each of its forms.
pub struct Report<'a> {
    pub lines: Vec<String>,
    pub json: Value,
    pub subject: Subject<'a>,
    /// The plan that a saved project keeps.
    pub kept: &'a DayPlan,
}

impl OutputArgs {
    /// Refuses paths that cannot be written, or that would destroy the `input` or each other.
    pub fn vet(&self, input: &Path) -> Result<(), CliError> {
        let resolved =
            |path: &Path| path.canonicalize().or_else(|_| std::path::absolute(path)).ok();
        for path in &self.out {
            self.format(path)?;
        }
        for path in self.out.iter().chain(&self.save) {
            atomic_file::check_writable(path).map_err(CliError::bad_input)?;
        }
        let saves_in_place =
            |path: &&PathBuf| project::is_project(input) && resolved(path) == resolved(input);
        let mut taken = HashSet::from([resolved(input)]);
        let mut paths =
            self.out.iter().chain(self.save.iter().filter(|path| !saves_in_place(path)));
        match paths.find(|path| !taken.insert(resolved(path))) {
            Some(path) => Err(CliError::bad_input(format!(
                "{} is already the input or another output, and would be overwritten. Choose another name.",
                path.display()
            ))),
            None => Ok(()),
        }
    }

    /// Refuses a format that cannot hold `field`.
    pub fn vet_field(&self, field: &Field) -> Result<(), CliError> {
        self.out
            .iter()
            .try_for_each(|path| self.format(path)?.check(field).map_err(CliError::bad_input))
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

    /// Files that people read are in the chosen language; data files and messages stay in English.
    fn export(&self, path: &Path, subject: Subject<'_>, project: &Project) -> Result<(), CliError> {
        let format = self.format(path)?;
        if matches!(format, Format::Html | Format::Png | Format::Gpx) {
            self.language.install();
        }
        let written = export::write(path, format, subject, project.settings.start_time);
        Language::English.install();
        written.map_err(CliError::bad_input)
    }

    /// Prints first, and tries every file, so that one failure loses nothing else.
    pub fn deliver(&self, report: &Report<'_>, project: &Project) -> Result<(), CliError> {
        let mut told = HashSet::new();
        let warnings = report.subject.plans().iter().flat_map(|plan| &plan.warnings);
        warnings.filter(|warning| told.insert(*warning)).for_each(console::warn);

        let text = if self.json { format!("{:#}", report.json) } else { report.lines.join("\n") };
        let mut results = vec![console::print(&(text + "\n"))];
        results.extend(self.out.iter().map(|path| self.export(path, report.subject, project)));
        if let Some(path) = &self.save {
            let mut project = project.clone();
            (project.fleet, project.date) = (report.kept.scenario.fleet, report.kept.scenario.date);
            results.push(
                project::save(path, &project, Some(report.kept)).map_err(CliError::bad_input),
            );
        }
        let mut failures: Vec<CliError> = results.into_iter().filter_map(Result::err).collect();
        let last = failures.pop();
        failures.iter().for_each(console::error);
        last.map_or(Ok(()), Err)
    }
}
