//! Runs the search, and its peers if asked, on each instance of a set.

use std::path::PathBuf;

use crate::common::{Case, Failure, SAME_OIL, Set};
use crate::peers::Peer;
use crate::published;
use crate::record::{self, Record};
use crate::trial::{self, Trace};

#[derive(clap::Args)]
pub struct Settings {
    /// Wall clock for each instance
    #[arg(long, default_value_t = 1.0)]
    seconds: f64,
    #[arg(long, default_value_t = 2)]
    threads: usize,
    #[arg(long, default_value_t = 1)]
    seed: u64,
    /// Steps on each thread, which makes a run repeatable if `--seconds` allows them all
    #[arg(long)]
    iterations: Option<u64>,
    /// End our run of an instance at its best known value. This can only make our gap larger
    #[arg(long)]
    stop_at_best: bool,
    /// Run PyVRP and OR-Tools with this Python for the whole time, and the search for a tenth
    #[arg(long, value_name = "PYTHON")]
    peers: Option<PathBuf>,
    /// Append the results to this file, for `report`
    #[arg(long)]
    log: Option<PathBuf>,
}

pub fn run(set: &Set, settings: &Settings) -> Result<(), Failure> {
    let name = set.folder.file_name().unwrap_or_default().to_string_lossy();
    let mut records = Vec::new();
    for case in set.cases()? {
        for record in run_case(&name, &case, settings)? {
            println!("{record}");
            if let Some(log) = &settings.log {
                record.append_to(log)?;
            }
            records.push(record);
        }
    }
    record::print_summary(&record::series(records));
    Ok(())
}

fn run_case(set: &str, case: &Case, settings: &Settings) -> Result<Vec<Record>, Failure> {
    let (problem, free_oil) = match published::problem(case)? {
        Some(problem) => (problem, 0.0),
        None => case.scenario().map(|day| (day.problem(), day.field.free_oil().amount()))?,
    };
    let record = |solver: &str, seconds: f64, trace: Trace| Record {
        set: set.into(),
        instance: case.name.clone(),
        solver: solver.into(),
        seconds,
        best_known: case.best_known,
        trace: trace.into_iter().map(|(at, oil)| (at, oil + free_oil)).collect(),
    };

    let seconds = settings.seconds / if settings.peers.is_some() { 10.0 } else { 1.0 };
    let mut options = trial::search_options(seconds, settings.threads);
    (options.seed, options.iterations) = (settings.seed, settings.iterations);
    let best_known = case.best_known - free_oil - SAME_OIL;
    let enough =
        if settings.stop_at_best && case.best_known > 0.0 { best_known } else { f64::INFINITY };
    let mut records =
        vec![record("morplan", seconds, trial::run(&problem, &options, enough)?.trace)];
    if let Some(python) = &settings.peers {
        for peer in Peer::all_for(&problem) {
            let trace = peer.run(python, &problem, settings.seconds, settings.threads)?;
            records.push(record(peer.name, settings.seconds, trace));
        }
    }
    if case.best_known == 0.0 {
        let found = records.iter().flat_map(|record| &record.trace).map(|&(_, oil)| oil);
        let best = found.fold(0.0, f64::max);
        records.iter_mut().for_each(|record| record.best_known = best);
    }
    Ok(records)
}
