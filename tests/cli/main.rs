//! The program, run as a user runs it.

mod background;
mod compare;
mod convert;
mod days;
mod faults;
mod log;
mod methods;
mod promise;
mod real_day;
mod replan;
mod roads;
mod solve;

use std::fs;
use std::process::{Command, Output};

use serde_json::Value;
use tempfile::TempDir;

/// Three wells worth pumping, an hour each, and three that are not.
const FIELD: &str = "\
id,kind,x_m,y_m,oil_m3,operation_min,visit
Base,depot,0,0,0,0,
A,well,2000,0,3,60,
B,well,5000,0,2,60,
C,well,0,3000,1,60,
Dry,well,100,0,0,60,
Far,well,500000,0,9,60,
Shut,well,0,100,9,60,skip
";
/// Flags for a plan that comes at once, and the same each time.
const QUICK: &str = "--method search --iterations 400 --threads 1";

/// A folder of its own for one test, in which the program runs.
struct Desk(TempDir);

impl Desk {
    fn new() -> Self {
        Self(tempfile::tempdir().unwrap())
    }

    fn with(self, name: &str, text: impl AsRef<[u8]>) -> Self {
        fs::write(self.0.path().join(name), text).unwrap();
        self
    }

    fn read(&self, name: &str) -> String {
        fs::read_to_string(self.0.path().join(name)).unwrap()
    }

    /// `words` are split at spaces.
    fn command(&self, words: &str) -> Command {
        // The Windows trials name a program that runs the installed one.
        let other = std::env::var_os("MORPLAN_TEST_PROGRAM");
        let mut command = Command::new(other.unwrap_or(env!("CARGO_BIN_EXE_morplan").into()));
        command.current_dir(self.0.path()).args(words.split_whitespace());
        command
    }

    fn run(&self, words: &str) -> Output {
        self.command(words).output().unwrap()
    }

    /// The standard output of a run that must succeed.
    fn text(&self, words: &str) -> String {
        let output = self.run(words);
        assert!(output.status.success(), "{words}: {}", String::from_utf8_lossy(&output.stderr));
        String::from_utf8(output.stdout).unwrap()
    }

    fn json(&self, words: &str) -> Value {
        serde_json::from_str(&self.text(&format!("{words} --json"))).unwrap()
    }

    /// The standard error of a run that must succeed.
    fn warnings(&self, words: &str) -> String {
        self.failure(words, 0)
    }

    /// The standard error of a run that must exit with `status`.
    fn failure(&self, words: &str, status: i32) -> String {
        let output = self.run(words);
        let message = String::from_utf8_lossy(&output.stderr).into_owned();
        assert_eq!(output.status.code(), Some(status), "{words}: {message}");
        message
    }
}
