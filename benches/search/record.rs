//! The result of one solver on one instance, and their sums.

use std::collections::BTreeMap;
use std::fmt;
use std::fs::OpenOptions;
use std::io::Write;
use std::path::{Path, PathBuf};

use serde::{Deserialize, Serialize};

use crate::common::{Failure, SAME_OIL};
use crate::trial::Trace;

/// The summary gives the gap at these shares of the time.
const SHARES: [f64; 5] = [0.01, 0.03, 0.1, 0.3, 1.0];

#[derive(Serialize, Deserialize)]
pub struct Record {
    pub set: String,
    pub instance: String,
    pub solver: String,
    /// The time limit.
    pub seconds: f64,
    pub best_known: f64,
    pub trace: Trace,
}

impl Record {
    /// The last plan counts for the whole time, even if it came a moment late.
    fn oil_at(&self, seconds: f64) -> f64 {
        let found = self.trace.iter().filter(|&&(at, _)| at <= seconds || seconds >= self.seconds);
        found.map(|&(_, oil)| oil).fold(0.0, f64::max)
    }

    /// In percent. A plan that beats the best known counts as 0, so it offsets no miss.
    fn gap_at(&self, seconds: f64) -> f64 {
        let short = self.best_known - self.oil_at(seconds);
        if short > SAME_OIL { 100.0 * short / self.best_known } else { 0.0 }
    }

    fn beats_best_known(&self) -> bool {
        self.oil_at(self.seconds) > self.best_known + SAME_OIL
    }

    pub fn append_to(&self, log: &Path) -> Result<(), Failure> {
        let mut file = OpenOptions::new().create(true).append(true).open(log)?;
        Ok(writeln!(file, "{}", serde_json::to_string(self)?)?)
    }
}

impl fmt::Display for Record {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(
            out,
            "{:<22} {:<9} {:>9.2} of {:>9.2}  gap {:>6.3}%  at {:>6.3} s{}",
            self.instance,
            self.solver,
            self.oil_at(self.seconds),
            self.best_known,
            self.gap_at(self.seconds),
            self.trace.last().map_or(0.0, |&(at, _)| at),
            if self.beats_best_known() { "  beats the best known" } else { "" },
        )
    }
}

pub fn read(logs: &[PathBuf]) -> Result<Vec<Record>, Failure> {
    let mut records = Vec::new();
    for log in logs {
        for line in std::fs::read_to_string(log)?.lines() {
            records.push(serde_json::from_str(line)?);
        }
    }
    Ok(records)
}

/// One solver on one set, with one time limit.
pub struct Series {
    pub set: String,
    pub solver: String,
    pub seconds: f64,
    pub records: Vec<Record>,
}

impl Series {
    pub fn mean_gap_at(&self, seconds: f64) -> f64 {
        let sum: f64 = self.records.iter().map(|record| record.gap_at(seconds)).sum();
        sum / self.records.len() as f64
    }
}

pub fn series(records: Vec<Record>) -> Vec<Series> {
    let mut groups: BTreeMap<_, Vec<Record>> = BTreeMap::new();
    for record in records {
        let key = (record.set.clone(), record.solver.clone(), record.seconds.to_bits());
        groups.entry(key).or_default().push(record);
    }
    let series = |((set, solver, seconds), records)| Series {
        set,
        solver,
        seconds: f64::from_bits(seconds),
        records,
    };
    groups.into_iter().map(series).collect()
}

pub fn print_summary(all: &[Series]) {
    println!("\nMean gap at these shares of the time: {SHARES:?}");
    for series in all {
        let Series { set, solver, seconds, records } = series;
        let gaps = SHARES.map(|share| format!("{:>7.3}%", series.mean_gap_at(share * seconds)));
        let reached = records.iter().filter(|record| record.gap_at(*seconds) == 0.0).count();
        let beaten = records.iter().filter(|record| record.beats_best_known()).count();
        println!(
            "{set:<8} {solver:<9} {seconds:>4} s {}  best known on {reached} of {}, beaten on {beaten}",
            gaps.concat(),
            records.len(),
        );
    }
}
