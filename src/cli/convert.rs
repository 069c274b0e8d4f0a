//! `morplan convert`: what was understood of a file, as a clean field CSV.

use std::path::PathBuf;

use clap::{Args, ValueHint};

use super::error::CliError;
use super::reading::ReadingArgs;
use super::{console, outputs};
use crate::export::{Format, field_csv};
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
    if let Some(path) = &args.out {
        if Format::from_path(path) != Some(Format::Csv) {
            return Err(CliError::bad_input(format!(
                "{}: convert writes only CSV. Give --out a name that ends in .csv.",
                path.display()
            )));
        }
        // The wells file itself may be cleaned in place.
        outputs::check_paths([path.as_path()], args.reading.joined_file())?;
    }
    let field = args.reading.open(&args.file)?.0.latest_field();
    if field.benchmark.is_some() {
        console::warn(
            "A field CSV has no place for an instance's fleet, end point or rounding. Scores are written as oil_m3.",
        );
    }
    let csv = field_csv::render(&field).map_err(CliError::bad_input)?;
    match &args.out {
        Some(path) => atomic_file::replace(path, &csv).map_err(CliError::bad_input),
        None => console::print(&String::from_utf8_lossy(&csv)),
    }
}
