//! `morplan update`: newer values for a project's wells.

use std::path::PathBuf;

use clap::{Args, ValueHint};

use super::error::CliError;
use super::outputs::check_paths;
use super::reading::ReadingArgs;
use super::table::Table;
use super::{console, log};
use crate::export::text::printable;
use crate::project::{self, Updated};

#[derive(Debug, Args)]
pub struct UpdateArgs {
    /// A saved project
    #[arg(value_hint = ValueHint::FilePath)]
    project: PathBuf,
    /// A wells file with the newer values; known wells need no positions
    #[arg(value_hint = ValueHint::FilePath)]
    file: PathBuf,
    /// List the changes, and save nothing
    #[arg(long)]
    dry_run: bool,
    /// Remove the wells that the file does not have; their history stays
    #[arg(long)]
    remove_missing: bool,
    #[command(flatten)]
    reading: ReadingArgs,
}

pub fn run(args: &UpdateArgs) -> Result<(), CliError> {
    let (project, _) = log::open(&args.project)?;
    let read = args.reading.joined_file().into_iter().chain([args.file.as_path()]);
    check_paths((!args.dry_run).then_some(args.project.as_path()), read)?;
    let update = args.reading.newer(&args.file, &project.field)?;
    let file = args.file.display();
    let updated = project
        .updated(&update)
        .map_err(|cause| CliError::bad_input(format!("{file}: {cause}")))?;
    updated.warnings.iter().for_each(console::warn);
    if !args.dry_run {
        let project =
            if args.remove_missing { updated.without_missing() } else { updated.project.clone() };
        project::save(&args.project, &project).map_err(CliError::bad_input)?;
        log::warn_of_stale_week(&project);
    }
    console::print(&(lines(&updated, args).join("\n") + "\n"))
}

fn lines(updated: &Updated, args: &UpdateArgs) -> Vec<String> {
    let mut table = Table::new("<Name|<Value|Was|Is");
    for change in &updated.changes {
        table.add([&change.name, &change.what, &change.from, &change.to].map(String::clone));
    }
    let mut lines = if updated.changes.is_empty() { Vec::new() } else { table.lines() };
    lines.push(format!("Values changed: {}.", updated.changes.len()));
    let missing = if args.remove_missing {
        "Missing from the file, and removed"
    } else {
        "Missing from the file, and kept"
    };
    for (title, names) in [("New", &updated.new), (missing, &updated.missing)] {
        lines.extend(
            (!names.is_empty()).then(|| format!("{title}: {}.", printable(&names.join(", ")))),
        );
    }
    lines.extend(args.dry_run.then(|| "Nothing was saved.".into()));
    lines
}
