//! Outputs that cannot be written, and runs that are cut short.

use std::process::Stdio;

use crate::{Desk, FIELD, QUICK};

#[test]
fn an_output_that_cannot_be_written_is_refused_before_planning() {
    let desk = Desk::new().with("f.csv", FIELD);
    let cases = [
        ("--out none/r.csv", "folder does not exist"),
        ("--save .", "is a folder"),
        ("--out r.gpx", "latitude and longitude"),
        ("--out ./f.csv", "overwritten"),
        ("--save f.csv", "overwritten"),
        ("--out r.json --save r.json", "overwritten"),
    ];
    for (flags, cause) in cases {
        let output = desk.run(&format!("solve f.csv {flags}"));
        assert_eq!((output.status.code(), output.stdout.len()), (Some(2), 0), "{flags}");
        assert!(String::from_utf8_lossy(&output.stderr).contains(cause), "{flags}");
    }
    assert_eq!(desk.read("f.csv"), FIELD);
    assert_eq!(std::fs::read_dir(desk.0.path()).unwrap().count(), 1);
}

#[test]
fn no_output_overwrites_the_roads_or_the_joined_file() {
    let (times, oil) = ("from,to,minutes\nBase,A,5\n", "id,oil_m3\nA,4\n");
    let places = "id,kind,x_m,y_m,operation_min\nBase,depot,0,0,0\nA,well,9,9,30\n";
    let desk = Desk::new().with("f.csv", places).with("times.csv", times).with("oil.csv", oil);
    for words in [
        "solve f.csv --join oil.csv --roads times.csv --out times.csv",
        "solve f.csv --join oil.csv --save oil.csv",
        "convert f.csv --join oil.csv --out oil.csv",
    ] {
        assert!(desk.failure(words, 2).contains("overwritten"), "{words}");
    }
    assert_eq!([desk.read("times.csv"), desk.read("oil.csv")], [times, oil]);
}

#[test]
fn a_newer_project_is_refused_and_left_untouched() {
    let newer = r#"{"format":"morplan","version":7,"anything":[]}"#;
    let desk = Desk::new().with("p.morplan", newer);
    let message = desk.failure("solve p.morplan --save p.morplan", 2);
    assert!(message.contains("p.morplan") && message.contains("version 7"), "{message}");
    assert_eq!(desk.read("p.morplan"), newer);
}

#[test]
fn a_closed_pipe_is_no_failure_and_the_files_are_still_written() {
    let desk = Desk::new().with("f.csv", FIELD);
    let (reader, writer) = std::io::pipe().unwrap();
    drop(reader);
    let mut command = desk.command(&format!("solve f.csv --out r.csv {QUICK}"));
    assert!(command.stdout(writer).stderr(Stdio::null()).status().unwrap().success());
    assert!(desk.read("r.csv").starts_with("unit,"));
}

#[cfg(unix)]
mod unix {
    use std::process::{Command, Output};
    use std::time::Duration;

    use super::*;

    /// Runs where no file may pass one block: a write then fails if `prelude` ignores the
    /// signal, and is killed halfway if not.
    fn with_little_room(desk: &Desk, prelude: &str, words: &str) -> Output {
        let script = format!("{prelude} ulimit -c 0; ulimit -f 1; exec \"$0\" {words} {QUICK}");
        let mut shell = Command::new("sh");
        shell.current_dir(desk.0.path()).args(["-c", &script, env!("CARGO_BIN_EXE_morplan")]);
        shell.output().unwrap()
    }

    #[test]
    fn a_full_disk_loses_neither_the_plan_nor_the_old_files() {
        let desk = Desk::new().with("f.csv", FIELD).with("r.html", "old").with("p.morplan", "old");
        let output =
            with_little_room(&desk, "trap '' XFSZ;", "solve f.csv --out r.html --save p.morplan");
        assert_eq!(output.status.code(), Some(2));
        assert!(String::from_utf8_lossy(&output.stdout).contains("6.00 m³"));
        assert_eq!(String::from_utf8_lossy(&output.stderr).matches("no space").count(), 2);
        assert_eq!([desk.read("r.html"), desk.read("p.morplan")], ["old", "old"]);
        assert_eq!(std::fs::read_dir(desk.0.path()).unwrap().count(), 3);
    }

    #[test]
    fn a_kill_in_the_middle_of_a_save_leaves_the_old_project_whole() {
        let desk = Desk::new().with("f.csv", FIELD);
        desk.text(&format!("solve f.csv --save p.morplan {QUICK}"));
        let before = desk.read("p.morplan");
        let output = with_little_room(&desk, "", "solve p.morplan --units 2 --save p.morplan");
        // A shell cannot restore a signal that the test's own parent ignores; then the write fails.
        let is_refused = String::from_utf8_lossy(&output.stderr).contains("no space");
        assert!(output.status.code().is_none() || is_refused, "{output:?}");
        assert_eq!(desk.read("p.morplan"), before);
    }

    #[test]
    fn ctrl_c_prints_the_best_plan_so_far() {
        let desk = Desk::new().with("f.csv", FIELD);
        // The search alone never proves the time, so only the interrupt can end it. One that
        // comes before the handler is in place kills the program; then try again, later.
        let interrupted_after = |milliseconds| {
            let mut command =
                desk.command("solve f.csv --method search --threads 1 --time-limit 600 --json");
            let child = command.stdout(Stdio::piped()).stderr(Stdio::null()).spawn().unwrap();
            std::thread::sleep(Duration::from_millis(milliseconds));
            let signal = format!("kill -INT {}", child.id());
            assert!(Command::new("sh").args(["-c", &signal]).status().unwrap().success());
            child.wait_with_output().unwrap()
        };
        let output =
            [300, 1_500, 8_000].into_iter().map(interrupted_after).find(|run| run.status.success());
        let plan: serde_json::Value = serde_json::from_slice(&output.unwrap().stdout).unwrap();
        assert_eq!(plan["oil"], 6.0);
    }
}
