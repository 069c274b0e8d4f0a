//! How much `auto` proves, and how soon, on a folder of instances or of real days.

mod common;
#[path = "common/memory.rs"]
mod memory;

use std::fs::File;
use std::path::{Path, PathBuf};
use std::time::Duration;

use clap::Parser;
use morplan::internals::planner::plan_day;
use morplan::internals::solve::Options;
use morplan::internals::support::Budget;
use serde::{Deserialize, Serialize};

use common::{Case, Failure, SAME_OIL, Set};

#[derive(Parser)]
struct Arguments {
    #[command(flatten)]
    set: Set,
    /// Time limit for each instance
    #[arg(long, default_value_t = 10.0)]
    seconds: f64,
    /// Prove the least time too
    #[arg(long)]
    both_phases: bool,
    #[arg(long, default_value_t = 2)]
    threads: usize,
    /// Keep the rows in this CSV file. Instances already there are not run again, and the
    /// summary covers them all
    #[arg(long)]
    record: Option<PathBuf>,
}

#[derive(Serialize, Deserialize)]
struct Row {
    name: String,
    best_known: f64,
    plan: f64,
    bound: f64,
    /// All that was asked: oil, or both phases.
    proven: bool,
    seconds: f64,
    peak_megabytes: Option<u64>,
    warnings: String,
}

impl Row {
    fn gap_percent(&self) -> f64 {
        if self.bound > self.plan { 100.0 * (self.bound / self.plan - 1.0) } else { 0.0 }
    }

    fn is_wrong(&self) -> bool {
        self.bound < self.best_known - SAME_OIL || !self.warnings.is_empty()
    }
}

fn main() -> Result<(), Failure> {
    let arguments = Arguments::parse();
    let mut rows = arguments.record.as_deref().map_or(Ok(Vec::new()), read_rows)?;
    println!(
        "{:<22} {:>10} {:>10} {:>10} {:>7} {:>6} {:>7}",
        "instance", "best known", "plan", "bound", "gap %", "proven", "seconds"
    );
    for case in arguments.set.cases()? {
        if rows.iter().any(|row| row.name == case.name) {
            continue;
        }
        let row = run(&case, &arguments)?;
        let Row { name, best_known, plan, bound, proven, seconds, warnings, .. } = &row;
        let (gap, proven) = (row.gap_percent(), if *proven { "yes" } else { "no" });
        println!(
            "{name:<22} {best_known:>10.2} {plan:>10.2} {bound:>10.2} {gap:>7.2} {proven:>6} {seconds:>7.2} {warnings}"
        );
        rows.push(row);
        if let Some(path) = &arguments.record {
            write_rows(path, &rows)?;
        }
    }
    summarise(&rows);
    let wrong: Vec<&str> = rows.iter().filter(|row| row.is_wrong()).map(|row| &*row.name).collect();
    if !wrong.is_empty() {
        return Err(format!(
            "a bound below the best known value, or a warning: {}",
            wrong.join(", ")
        )
        .into());
    }
    Ok(())
}

fn run(case: &Case, arguments: &Arguments) -> Result<Row, Failure> {
    let options = Options {
        time_limit: Duration::try_from_secs_f64(arguments.seconds)?,
        oil_only: !arguments.both_phases,
        threads: arguments.threads,
        ..Options::default()
    };
    let day = plan_day(&case.scenario()?, &options, &Budget::unlimited(), &|_| {})?;
    Ok(Row {
        name: case.name.clone(),
        best_known: case.best_known,
        plan: day.schedule.oil.amount(),
        bound: day.oil_bound().amount(),
        proven: if arguments.both_phases { day.is_time_proven() } else { day.is_oil_proven() },
        seconds: day.maker.seconds,
        peak_megabytes: memory::peak_megabytes(),
        warnings: day.warnings.join(" "),
    })
}

fn summarise(rows: &[Row]) {
    let mut seconds: Vec<f64> = rows.iter().map(|row| row.seconds).collect();
    seconds.sort_by(f64::total_cmp);
    let Some(median) = seconds.get(seconds.len() / 2) else {
        return;
    };
    let proven = || rows.iter().filter(|row| row.proven);
    let slowest = proven().map(|row| row.seconds).fold(0.0, f64::max);
    println!(
        "proven {} of {}; median {median:.2} s; slowest proof {slowest:.2} s",
        proven().count(),
        rows.len()
    );
    let gaps = || rows.iter().map(Row::gap_percent);
    println!(
        "gap: mean {:.2}%, widest {:.2}%",
        gaps().sum::<f64>() / rows.len() as f64,
        gaps().fold(0.0, f64::max)
    );
    let within = |percent: f64| gaps().filter(|&gap| gap <= percent).count();
    println!("within 2%: {}; within 4%: {}", within(2.0), within(4.0));
    if let Some(peak) = rows.iter().filter_map(|row| row.peak_megabytes).max() {
        println!("peak memory {peak} MB");
    }
}

fn read_rows(path: &Path) -> Result<Vec<Row>, Failure> {
    if !path.exists() {
        return Ok(Vec::new());
    }
    Ok(csv::Reader::from_path(path)?.deserialize().collect::<Result<_, _>>()?)
}

fn write_rows(path: &Path, rows: &[Row]) -> Result<(), Failure> {
    let mut writer = csv::Writer::from_writer(File::create(path)?);
    rows.iter().try_for_each(|row| writer.serialize(row))?;
    Ok(writer.flush()?)
}
