//! The formulations, each in its child process.

use std::fmt::Write;
use std::time::{Duration, Instant};

use crate::{Desk, FIELD};

/// A field on which HiGHS is busy for minutes.
fn hard_field() -> Desk {
    let mut rng = fastrand::Rng::with_seed(7);
    let mut text = String::from("id,kind,x_m,y_m,oil_m3,operation_min\nBase,depot,0,0,0,0\n");
    for well in 0..55 {
        let [x, y] = [(); 2].map(|()| rng.i32(-15_000..15_000));
        let (oil, minutes) = (f64::from(rng.u32(50..300)) / 100.0, rng.u32(12..35));
        writeln!(text, "W{well},well,{x},{y},{oil},{minutes}").unwrap();
    }
    Desk::new().with("f.csv", text)
}

#[test]
fn each_formulation_proves_both_phases_and_reports_its_model() {
    let desk = Desk::new().with("f.csv", FIELD);
    for method in ["mtz", "gga", "ggd", "two-index", "three-index"] {
        let plan =
            desk.json(&format!("solve f.csv --shift 150 --cold --threads 1 --method {method}"));
        assert_eq!([&plan["oil"], &plan["oil_bound"], &plan["total_min"]], [5.0, 5.0, 140.0]);
        assert_eq!(plan["time_proven"], true, "{method}");
        assert!(plan["model"]["relaxation"].as_f64().unwrap() > 4.999, "{method}");
        assert!(plan["model"]["variables"].as_u64().unwrap() > 15, "{method}");
    }
}

#[test]
fn the_time_limit_holds_while_highs_is_busy() {
    let (desk, started) = (hard_field(), Instant::now());
    let plan = desk.json("solve f.csv --method ggd --threads 1 --time-limit 0.7");
    // Far more than the limit, for a loaded machine, and far less than HiGHS would take.
    assert!(started.elapsed() < Duration::from_secs(5));
    assert!(plan["oil"].as_f64().unwrap() > 0.0 && plan["oil_proven"] == false);
    assert!(plan["model"]["variables"].as_u64().unwrap() > 100_000);
}

/// These find the child through `/proc`.
#[cfg(target_os = "linux")]
mod processes {
    use std::os::unix::process::CommandExt;
    use std::process::{Child, Command, Stdio};

    use serde_json::Value;

    use super::*;

    fn wait_for<T>(what: &str, look: impl Fn() -> Option<T>) -> T {
        let started = Instant::now();
        loop {
            if let Some(found) = look() {
                return found;
            }
            assert!(started.elapsed() < Duration::from_secs(20), "waited in vain for {what}");
            std::thread::sleep(Duration::from_millis(10));
        }
    }

    /// The state, the parent and the group of a process that exists.
    fn status(process: u32) -> Option<(String, u32, u32)> {
        let line = std::fs::read_to_string(format!("/proc/{process}/stat")).ok()?;
        let mut fields = line.rsplit_once(')')?.1.split_whitespace();
        Some((fields.next()?.into(), fields.next()?.parse().ok()?, fields.next()?.parse().ok()?))
    }

    /// The program, in a group of its own as in a shell, and its worker once that has its job.
    fn start(desk: &Desk) -> (Child, u32) {
        let mut command =
            desk.command("solve f.csv --method ggd --threads 1 --time-limit 30 --json");
        command.process_group(0).stdout(Stdio::piped()).stderr(Stdio::piped());
        let program = command.spawn().unwrap();
        let threads =
            |process| std::fs::read_dir(format!("/proc/{process}/task")).map(Iterator::count);
        let worker = wait_for("the worker", || {
            let names = std::fs::read_dir("/proc").ok()?.flatten().map(|entry| entry.file_name());
            (names.filter_map(|name| name.to_str()?.parse().ok()))
                .find(|&process| status(process).is_some_and(|status| status.1 == program.id()))
                .filter(|&process| threads(process).is_ok_and(|count| count > 1))
        });
        (program, worker)
    }

    fn signal(name: &str, target: impl std::fmt::Display) {
        let order = format!("kill -{name} {target}");
        assert!(Command::new("sh").args(["-c", &order]).status().unwrap().success());
    }

    /// The standard error of a program that printed a plan and left no worker.
    fn finish(program: Child, worker: u32) -> String {
        let output = program.wait_with_output().unwrap();
        let plan: Value = serde_json::from_slice(&output.stdout).unwrap();
        assert!(plan["oil"].as_f64().unwrap() > 0.0 && plan["seconds"].as_f64().unwrap() < 25.0);
        assert_eq!(status(worker), None);
        String::from_utf8(output.stderr).unwrap()
    }

    #[test]
    fn ctrl_c_spares_the_worker_until_the_program_ends_it_and_prints_the_plan() {
        let desk = hard_field();
        let (program, worker) = start(&desk);
        assert_ne!(status(worker).unwrap().2, program.id());
        signal("INT", format!("-{}", program.id()));
        assert!(!finish(program, worker).contains("solver stopped early"));
    }

    #[test]
    fn a_killed_worker_leaves_the_best_plan_and_a_warning() {
        let desk = hard_field();
        let (program, worker) = start(&desk);
        signal("KILL", worker);
        assert!(finish(program, worker).contains("solver stopped early"));
    }

    #[test]
    fn the_worker_exits_by_itself_when_the_program_is_killed() {
        let desk = hard_field();
        let (mut program, worker) = start(&desk);
        program.kill().unwrap();
        program.wait().unwrap();
        // A container may have no init to reap it.
        wait_for("its exit", || status(worker).is_none_or(|status| status.0 == "Z").then_some(()));
    }
}
