//! Other solvers, run through the scripts in `benches/peers`.

use std::io::Write;
use std::path::Path;
use std::process::{Command, Stdio};

use crate::common::Failure;
use crate::trial::Trace;
use morplan::internals::problem::{Node, Plan, Problem, Station, Tour, Vehicle, Window};
use serde_json::{Value, json};

pub struct Peer {
    pub name: &'static str,
    script: &'static str,
}

impl Peer {
    /// Those that can plan the problem. None is set up for a break.
    pub fn all_for(problem: &Problem) -> Vec<Self> {
        if !problem.has_rules() {
            vec![
                Self { name: "PyVRP", script: "run_pyvrp.py" },
                Self { name: "OR-Tools", script: "run_ortools.py" },
            ]
        } else if problem.vehicles().iter().all(|unit| unit.rest.is_none()) {
            vec![Self { name: "PyVRP", script: "run_pyvrp_day.py" }]
        } else {
            Vec::new()
        }
    }

    /// Each peer works on one core, so one process runs for each thread, and the best plan
    /// counts. A peer's clock starts once Python has loaded and the model is built.
    pub fn run(
        &self,
        python: &Path,
        problem: &Problem,
        seconds: f64,
        threads: usize,
    ) -> Result<Trace, Failure> {
        let mut task = tempfile::NamedTempFile::new()?;
        task.write_all(describe(problem, seconds).as_bytes())?;
        let script = Path::new(env!("CARGO_MANIFEST_DIR")).join("benches/peers").join(self.script);
        let spawn = |variant: usize| {
            let mut command = Command::new(python);
            command.arg("-B").arg(&script).arg(task.path()).arg(variant.to_string());
            command.stdout(Stdio::piped()).spawn()
        };
        let children: Vec<_> = (0..threads).map(spawn).collect::<Result<_, _>>()?;
        let mut trace = Trace::new();
        for child in children {
            let output = child.wait_with_output()?;
            if !output.status.success() {
                return Err(format!("{} failed: {}", self.name, output.status).into());
            }
            for (at, tours) in serde_json::from_slice::<Vec<(f64, Vec<Tour>)>>(&output.stdout)? {
                match Plan::checked(problem, &tours) {
                    Ok(plan) => trace.push((at, plan.score().oil.amount())),
                    Err(faults) => eprintln!("{} gave a broken plan: {faults:?}", self.name),
                }
            }
        }
        Ok(improvements(trace))
    }
}

fn describe(problem: &Problem, seconds: f64) -> String {
    let nodes = || 0..=problem.end();
    let row = |from| nodes().map(|to| problem.drive(from, to) + problem.operation(to)).collect();
    let task = json!({
        "seconds": seconds,
        "units": problem.units(),
        "shift": problem.shift().0,
        "oil": nodes().map(|node| problem.oil(node).amount()).collect::<Vec<_>>(),
        "minutes": nodes().map(row).collect::<Vec<Vec<_>>>(),
        "day": problem.has_rules().then(|| describe_rules(problem)),
    });
    task.to_string()
}

/// Times count from the first unit's start, and an endless number is `null`.
fn describe_rules(problem: &Problem) -> Value {
    let vehicles = problem.vehicles();
    let zero = vehicles.iter().map(|unit| unit.leaves.0).fold(f64::INFINITY, f64::min);
    let place = |node: Node, hours: Window, work: f64, liquid: f64| {
        let [opens, closes] = [hours.opens.0 - zero, hours.closes.0 - zero];
        json!({ "node": node, "opens": opens, "closes": closes, "work": work, "liquid": liquid })
    };
    let well = |at| place(at, problem.hours(at), problem.operation(at), problem.liquid(at).0);
    let station = |at: &Station| place(at.node, at.hours, at.unloading.0, 0.0);
    let unit = |unit: &Vehicle| {
        json!({
            "start": unit.start,
            "end": unit.end,
            "leaves": unit.leaves.0 - zero,
            "shift": unit.shift,
            "tank": unit.tank.0,
            "barred": unit.barred,
        })
    };
    let nodes = || 0..problem.node_count();
    let row = |from| nodes().map(|to| problem.drive(from, to)).collect();
    json!({
        "units": vehicles.iter().map(unit).collect::<Vec<_>>(),
        "wells": problem.wells().map(well).collect::<Vec<_>>(),
        "stations": problem.stations().iter().map(station).collect::<Vec<_>>(),
        "minutes": nodes().map(row).collect::<Vec<Vec<_>>>(),
    })
}

fn improvements(mut trace: Trace) -> Trace {
    trace.sort_by(|a, b| a.0.total_cmp(&b.0));
    trace.dedup_by(|later, kept| later.1 <= kept.1);
    trace
}
