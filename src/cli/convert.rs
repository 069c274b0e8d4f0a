//! The convert command: what was understood of a file, as a clean field CSV.

use std::path::PathBuf;
use std::sync::Arc;

use clap::{Args, ValueHint};

use super::console;
use super::error::CliError;
use super::reading::ReadingArgs;
use crate::export::field_csv;
use crate::project;
use crate::support::Budget;
use crate::support::atomic_file;

#[derive(Debug, Args)]
pub struct ConvertArgs {
    /// A wells file, a saved project, or a Chao, Dang or OPLib instance
    #[arg(value_hint = ValueHint::FilePath)]
    file: PathBuf,
    /// Write the CSV to a file instead of printing it
    #[arg(long, value_name = "PATH", value_hint = ValueHint::FilePath)]
    out: Option<PathBuf>,
    #[command(flatten)]
    reading: ReadingArgs,
}

pub fn run(args: &ConvertArgs) -> Result<(), CliError> {
    let field = if project::is_project(&args.file) {
        let (project, _) =
            project::open(&args.file, &Budget::unlimited()).map_err(CliError::bad_input)?;
        let mut field = Arc::unwrap_or_clone(project.field);
        args.reading.amend(&mut field)?;
        field
    } else {
        args.reading.read(&args.file)?.0
    };
    if field.benchmark.is_some() {
        console::warn(
            "A field CSV has no place for an instance's fleet, end point or rounding. Scores are written as oil_m3.",
        );
    }
    let csv = field_csv::render(&field).map_err(CliError::bad_input)?;
    match &args.out {
        Some(path)
            if !path.extension().is_some_and(|extension| extension.eq_ignore_ascii_case("csv")) =>
        {
            Err(CliError::bad_input(format!(
                "{}: convert writes only CSV. Give --out a name that ends in .csv.",
                path.display()
            )))
        }
        Some(path) => atomic_file::replace(path, &csv).map_err(CliError::bad_input),
        None => console::print(&String::from_utf8_lossy(&csv)),
    }
}
