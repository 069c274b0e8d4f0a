//! The paper's Tables 1 and 2 on a folder of fields: phase one by each formulation, cold, beside
//! `auto` and OR-Tools CP-SAT. Prints Markdown.

mod common;

use std::collections::BTreeMap;
use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};
use std::time::Duration;

use clap::Parser;
use morplan::internals::day::{Method, ModelStats};
use morplan::internals::problem::{Node, Plan, Problem, Tour};
use morplan::internals::solve::{Options, SolveError, solve};
use morplan::internals::support::Budget;
use serde::{Deserialize, Serialize};

use common::{Case, Failure, SAME_OIL, Set};

const ONE_UNIT: &[(&str, Method)] =
    &[("MTZ", Method::Mtz), ("GGA", Method::Gga), ("GGD", Method::Ggd)];
const FLEET: &[(&str, Method)] =
    &[("Two-index", Method::TwoIndex), ("Three-index", Method::ThreeIndex)];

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
    /// Keep the runs in this JSON file. Those already there are not made again
    #[arg(long)]
    record: Option<PathBuf>,
}

#[derive(Clone, Copy, Serialize, Deserialize)]
struct Run {
    oil: f64,
    proven: bool,
    seconds: f64,
    model: Option<ModelStats>,
}

/// The runs so far, by field and column. `None` is a model too large to build.
type Record = BTreeMap<String, Option<Run>>;

struct Row {
    units: usize,
    shift: f64,
    wells: usize,
    runs: Vec<Option<Run>>,
}

enum Solver<'a> {
    Ours(Method),
    CpSat(&'a Path),
}

fn main() -> Result<(), Failure> {
    let arguments = Arguments::parse();
    let mut record: Record = match &arguments.record {
        Some(path) if path.exists() => serde_json::from_slice(&std::fs::read(path)?)?,
        _ => Record::new(),
    };
    let mut rows = Vec::new();
    for case in arguments.set.cases()? {
        rows.push(measure(&case, &arguments, &mut record)?);
    }
    let (one_unit, fleets): (Vec<Row>, Vec<Row>) = rows.into_iter().partition(|row| row.units == 1);
    print_table(&columns(ONE_UNIT, &arguments), &one_unit);
    print_table(&columns(FLEET, &arguments), &fleets);
    Ok(())
}

fn columns<'a>(
    formulations: &[(&'a str, Method)],
    arguments: &'a Arguments,
) -> Vec<(&'a str, Solver<'a>)> {
    let ours = formulations.iter().chain(&[("`auto`", Method::Auto)]);
    let peer = arguments.python.as_deref().map(|python| ("CP-SAT", Solver::CpSat(python)));
    ours.map(|&(name, method)| (name, Solver::Ours(method))).chain(peer).collect()
}

fn measure(case: &Case, arguments: &Arguments, record: &mut Record) -> Result<Row, Failure> {
    let problem = case.scenario()?.problem();
    let mut runs = Vec::new();
    for (name, solver) in columns(if problem.units() == 1 { ONE_UNIT } else { FLEET }, arguments) {
        let key = format!("{} {name}", case.name);
        if !record.contains_key(&key) {
            eprintln!("{key}");
            let result = match solver {
                Solver::Ours(method) => run(&problem, method, arguments)?,
                Solver::CpSat(python) => Some(cp_sat(&problem, python, arguments)?),
            };
            record.insert(key.clone(), result);
            if let Some(path) = &arguments.record {
                std::fs::write(path, serde_json::to_vec(record)?)?;
            }
        }
        runs.push(record[&key]);
    }
    let best = runs.iter().flatten().map(|run| run.oil).fold(case.best_known, f64::max);
    if runs.iter().flatten().any(|run| run.proven && run.oil < best - SAME_OIL) {
        return Err(format!("{}: a plan beats one that was called proven", case.name).into());
    }
    Ok(Row { units: problem.units(), shift: problem.shift().0, wells: problem.well_count(), runs })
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
    let step = |from: Node, to: Node| problem.operation(from) + problem.leg(from, to);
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

fn print_table(columns: &[(&str, Solver<'_>)], rows: &[Row]) {
    let print = |field: [&str; 3], cells: &mut dyn Iterator<Item = String>| {
        println!("| {} | {} |", field.join(" | "), cells.collect::<Vec<_>>().join(" | "));
    };
    let heading = |(name, solver): &(&str, Solver<'_>)| match solver {
        Solver::Ours(Method::Auto) | Solver::CpSat(_) => format!("{name}: oil / s"),
        Solver::Ours(_) => format!("{name}: oil / relaxation / nodes / s"),
    };
    print(["Units", "Shift", "Wells"], &mut columns.iter().map(heading));
    print(["---"; 3], &mut columns.iter().map(|_| "---".into()));
    for Row { units, shift, wells, runs } in rows {
        let mut cells = runs.iter().map(|run| run.as_ref().map_or("too large".into(), cell));
        print([&units.to_string(), &shift.to_string(), &wells.to_string()], &mut cells);
    }
    let total = |column: usize| {
        let proven = rows.iter().filter(|row| row.runs[column].is_some_and(|run| run.proven));
        format!("{} of {}", proven.count(), rows.len())
    };
    print(["Proven", "", ""], &mut (0..columns.len()).map(total));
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
