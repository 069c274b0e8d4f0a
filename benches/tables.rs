//! The paper's Tables 1 and 2 on a folder of fields: phase one by each formulation, cold, beside
//! `auto` and OR-Tools CP-SAT. Prints Markdown.

mod common;

use std::collections::BTreeMap;
use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};
use std::time::Duration;

use clap::Parser;
use morplan::internals::plan::{Node, Plan, Problem, Tour};
use morplan::internals::solve::{Method, ModelStats, Options, SolveError, solve};
use morplan::internals::support::Budget;
use serde::{Deserialize, Serialize};

use common::{Failure, Set};

const ONE_UNIT: &[(&str, Method)] =
    &[("MTZ", Method::Mtz), ("GGA", Method::Gga), ("GGD", Method::Ggd)];
const FLEET: &[(&str, Method)] =
    &[("Two-index", Method::TwoIndex), ("Three-index", Method::ThreeIndex)];
/// Oil is resolved to twice this.
const SAME_OIL: f64 = 5e-5;

#[derive(Parser)]
struct Arguments {
    #[command(flatten)]
    set: Set,
    /// Time limit for each method on each field
    #[arg(long, default_value_t = 20.0)]
    seconds: f64,
    #[arg(long, default_value_t = 1)]
    threads: usize,
    /// A Python that has the `ortools` package. Without it, CP-SAT is left out
    #[arg(long)]
    python: Option<PathBuf>,
    /// Keep the rows in this JSON file. Fields already there are not run again
    #[arg(long)]
    record: Option<PathBuf>,
}

#[derive(Serialize, Deserialize)]
struct Run {
    oil: f64,
    proven: bool,
    seconds: f64,
    model: Option<ModelStats>,
}

#[derive(Serialize, Deserialize)]
struct Row {
    units: usize,
    shift: f64,
    wells: usize,
    /// `None` for a model that is too large to build.
    formulations: Vec<Option<Run>>,
    auto: Option<Run>,
    cp_sat: Option<Run>,
}

fn main() -> Result<(), Failure> {
    let arguments = Arguments::parse();
    let mut rows: BTreeMap<String, Row> = match &arguments.record {
        Some(path) if path.exists() => serde_json::from_slice(&std::fs::read(path)?)?,
        _ => BTreeMap::new(),
    };
    for case in arguments.set.cases()? {
        if rows.contains_key(&case.name) {
            continue;
        }
        eprintln!("{}", case.name);
        let row = Row::measure(&case.scenario()?.problem(), &arguments)?;
        let best = row.runs().map(|run| run.oil).fold(case.best_known, f64::max);
        if row.runs().any(|run| run.proven && run.oil < best - SAME_OIL) {
            return Err(format!("{}: a plan beats one that was called proven", case.name).into());
        }
        rows.insert(case.name, row);
        if let Some(path) = &arguments.record {
            std::fs::write(path, serde_json::to_vec(&rows)?)?;
        }
    }
    let mut rows: Vec<Row> = rows.into_values().collect();
    rows.sort_by_key(|row| (row.units, row.shift as u64, row.wells));
    let (one_unit, fleets) = rows.split_at(rows.partition_point(|row| row.units == 1));
    print_table(ONE_UNIT, one_unit);
    print_table(FLEET, fleets);
    Ok(())
}

impl Row {
    fn measure(problem: &Problem, arguments: &Arguments) -> Result<Self, Failure> {
        let fitting = if problem.units() == 1 { ONE_UNIT } else { FLEET };
        let formulations = fitting.iter().map(|&(_, method)| run(problem, method, arguments));
        let cp_sat = arguments.python.as_deref().map(|python| cp_sat(problem, python, arguments));
        Ok(Self {
            units: problem.units(),
            shift: problem.shift().0,
            wells: problem.well_count(),
            formulations: formulations.collect::<Result<_, _>>()?,
            auto: run(problem, Method::Auto, arguments)?,
            cp_sat: cp_sat.transpose()?,
        })
    }

    fn cells(&self) -> impl Iterator<Item = Option<&Run>> {
        self.formulations.iter().chain([&self.auto, &self.cp_sat]).map(Option::as_ref)
    }

    fn runs(&self) -> impl Iterator<Item = &Run> {
        self.cells().flatten()
    }
}

fn run(problem: &Problem, method: Method, arguments: &Arguments) -> Result<Option<Run>, Failure> {
    let options = Options {
        method,
        time_limit: Duration::try_from_secs_f64(arguments.seconds)?,
        oil_only: true,
        cold: method != Method::Auto,
        threads: arguments.threads,
        worker_program: Some(env!("CARGO_BIN_EXE_morplan").into()),
        ..Options::default()
    };
    let outcome = match solve(problem, &options, &Budget::unlimited(), &|_| {}) {
        Err(SolveError::ModelTooLarge { .. }) => return Ok(None),
        result => result?,
    };
    if let Some(warning) = outcome.warnings.first() {
        return Err(format!("{method:?}: {warning}").into());
    }
    let oil = outcome.plan.score().oil;
    Ok(Some(Run {
        oil: oil.amount(),
        proven: oil == outcome.oil_bound,
        seconds: outcome.elapsed.as_secs_f64(),
        model: outcome.model,
    }))
}

fn cp_sat(problem: &Problem, python: &Path, arguments: &Arguments) -> Result<Run, Failure> {
    #[derive(Deserialize)]
    struct Answer {
        tours: Vec<Tour>,
        proven: bool,
        seconds: f64,
    }
    let nodes = || 0..problem.end();
    let steps = |node| (problem.oil(node).amount() / problem.oil_step().amount()).round() as i64;
    let step = |from: Node, to: Node| {
        problem.operation(from) + problem.drive(from, if to == 0 { problem.end() } else { to })
    };
    let from_one = |from| nodes().map(|to| step(from, to)).collect::<Vec<_>>();
    let question = serde_json::json!({
        "oil": nodes().map(steps).collect::<Vec<_>>(),
        "minutes": nodes().map(from_one).collect::<Vec<_>>(),
        "units": problem.units(),
        "shift": problem.shift(),
        "seconds": arguments.seconds,
        "threads": arguments.threads,
    });
    let script = Path::new(env!("CARGO_MANIFEST_DIR")).join("benches/cp_sat.py");
    let mut child =
        Command::new(python).arg(script).stdin(Stdio::piped()).stdout(Stdio::piped()).spawn()?;
    serde_json::to_writer(child.stdin.take().ok_or("no pipe to Python")?, &question)?;
    let Answer { tours, proven, seconds } =
        serde_json::from_slice(&child.wait_with_output()?.stdout)
            .map_err(|_| "cp_sat.py gave no answer; is ortools installed?")?;
    let plan = Plan::checked(problem, &tours).map_err(|faults| format!("CP-SAT: {faults:?}"))?;
    Ok(Run { oil: plan.score().oil.amount(), proven, seconds, model: None })
}

fn print_table(formulations: &[(&str, Method)], rows: &[Row]) {
    let print = |cells: Vec<String>| println!("| {} |", cells.join(" | "));
    let names =
        formulations.iter().map(|(name, _)| format!("{name}: oil / relaxation / nodes / s"));
    let header: Vec<String> = (["Units", "Shift", "Wells"].map(String::from).into_iter())
        .chain(names)
        .chain(["`auto`: oil / s", "CP-SAT: oil / s"].map(String::from))
        .collect();
    let rule = vec!["---".to_owned(); header.len()];
    print(header);
    print(rule);
    let mut proven = vec![0; formulations.len() + 2];
    for row in rows {
        let field = [row.units.to_string(), row.shift.to_string(), row.wells.to_string()];
        let refused =
            row.formulations.iter().map(|run| run.as_ref().map_or("too large".into(), cell));
        let peers = [&row.auto, &row.cp_sat].map(|run| run.as_ref().map_or("not run".into(), cell));
        print(field.into_iter().chain(refused).chain(peers).collect());
        for (count, run) in proven.iter_mut().zip(row.cells()) {
            *count += usize::from(run.is_some_and(|run| run.proven));
        }
    }
    let totals = proven.iter().map(|count| format!("{count} of {}", rows.len()));
    print(["Proven", "", ""].map(String::from).into_iter().chain(totals).collect());
    println!();
}

/// Proven oil is bold. A dash stands for what was not reached in the time.
fn cell(run: &Run) -> String {
    let figure = |value: Option<f64>| value.map_or("–".into(), |value| format!("{value:.2}"));
    let oil = figure(Some(run.oil).filter(|&oil| run.proven || oil > 0.0));
    let mut parts = vec![if run.proven { format!("**{oil}**") } else { oil }];
    if let Some(model) = run.model {
        parts.extend([figure(model.relaxation), model.nodes.to_string()]);
    }
    parts.push(figure(run.proven.then_some(run.seconds)));
    parts.join(" / ")
}
