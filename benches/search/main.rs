//! How close the search comes to the best known plans, and how soon, beside its peers.
//!
//! `cargo bench --features internals --bench search -- FOLDER --seconds 2`

#[path = "../common/mod.rs"]
mod common;
mod field;
mod gaps;
mod harmless;
mod least_time;
#[path = "../common/memory.rs"]
mod memory;
mod peers;
mod plot;
mod published;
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
    /// Oil against time, and memory, on one large field
    Scale {
        #[command(flatten)]
        day: field::Day,
        #[arg(long, default_value_t = 5.0)]
        seconds: f64,
    },
    /// How much must-visit wells and road times slow the search
    Pace {
        #[command(flatten)]
        day: field::Day,
        #[arg(long)]
        roads: PathBuf,
    },
    /// `auto` with a break of wide hours against `auto` without
    Harmless {
        #[command(flatten)]
        set: common::Set,
        #[arg(long, default_value_t = 2.0)]
        seconds: f64,
    },
    /// Total time against the least, where that can be proven
    LeastTime {
        #[command(flatten)]
        set: common::Set,
        #[arg(long, default_value_t = 1.0)]
        seconds: f64,
        #[arg(long, default_value_t = 2.0)]
        proof_seconds: f64,
        #[arg(long, default_value_t = 2)]
        threads: usize,
    },
}

fn main() -> Result<(), Failure> {
    // `cargo bench` adds a flag of its own.
    let arguments = Arguments::parse_from(std::env::args_os().filter(|word| word != "--bench"));
    match arguments.command {
        None => gaps::run(&arguments.set.ok_or("name a folder of instances")?, &arguments.gaps),
        Some(Command::Scale { day, seconds }) => day.scale(seconds),
        Some(Command::Pace { day, roads }) => day.pace(&roads),
        Some(Command::LeastTime { set, seconds, proof_seconds, threads }) => {
            least_time::run(&set, seconds, proof_seconds, threads)
        }
        Some(Command::Harmless { set, seconds }) => harmless::run(&set, seconds),
        Some(Command::Report { logs, plot }) => {
            let series = record::series(record::read(&logs)?);
            record::print_summary(&series);
            plot.map_or(Ok(()), |path| Ok(std::fs::write(path, plot::svg(&series))?))
        }
    }
}
