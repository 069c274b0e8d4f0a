//! How close the search comes to the best known plans, and how soon, beside its peers.
//!
//! `cargo bench --features internals --bench search -- FOLDER --seconds 2`

#[path = "../common/mod.rs"]
mod common;
mod gaps;
mod peers;
mod plot;
mod record;
mod trial;

use std::path::PathBuf;

use clap::Parser;

use self::common::Failure;

#[derive(Parser)]
#[command(args_conflicts_with_subcommands = true, subcommand_negates_reqs = true)]
struct Arguments {
    #[command(subcommand)]
    command: Option<Command>,
    #[command(flatten)]
    set: Option<common::Set>,
    #[command(flatten)]
    gaps: gaps::Settings,
}

#[derive(clap::Subcommand)]
enum Command {
    /// Adds up the logs of earlier runs
    Report {
        logs: Vec<PathBuf>,
        /// Draw gap against time into this SVG file
        #[arg(long)]
        plot: Option<PathBuf>,
    },
}

fn main() -> Result<(), Failure> {
    // `cargo bench` adds a flag of its own.
    let arguments = Arguments::parse_from(std::env::args_os().filter(|word| word != "--bench"));
    match arguments.command {
        None => gaps::run(&arguments.set.ok_or("name a folder of instances")?, &arguments.gaps),
        Some(Command::Report { logs, plot }) => {
            let series = record::series(record::read(&logs)?);
            record::print_summary(&series);
            plot.map_or(Ok(()), |path| Ok(std::fs::write(path, plot::svg(&series))?))
        }
    }
}
