//! A formulation in a child process, because HiGHS cannot be relied on to stop when asked.
//!
//! The parent writes the job as one line of JSON and keeps the pipe open; the child answers with
//! one line for each report, and exits when the pipe closes.

use std::io::{self, BufRead, BufReader, BufWriter, Write};
use std::path::Path;
use std::process::{Child, Command, ExitCode, Stdio};
use std::sync::mpsc::{self, Receiver, RecvTimeoutError};
use std::time::Duration;

use serde::Serialize;

use super::job::{IsOver, Job, Post, Report};
use super::phases;

/// The hidden command under which the program runs [`serve`].
pub const WORKER_COMMAND: &str = "__formulation";
const POLL: Duration = Duration::from_millis(10);

/// The child process: reads one job from standard input and reports on standard output.
pub fn serve() -> ExitCode {
    let mut line = String::new();
    let job = io::stdin().read_line(&mut line).ok().and_then(|_| serde_json::from_str(&line).ok());
    let Some(job) = job else {
        return ExitCode::FAILURE;
    };
    std::thread::spawn(|| {
        // However the wait ends, the parent is gone.
        _ = io::copy(&mut io::stdin(), &mut io::sink());
        std::process::exit(0);
    });
    phases::solve(&job, &mut |report| _ = write_line(io::stdout(), &report), &|_| false);
    ExitCode::SUCCESS
}

/// Runs the job in `program` until it is done or over, and leaves no process behind.
pub fn delegate(program: &Path, job: &Job, post: Post<'_>, is_over: IsOver<'_>) {
    let Ok(mut child) = command(program).spawn() else {
        return post(Report::NotStarted);
    };
    let (Some(input), Some(output)) = (child.stdin.take(), child.stdout.take()) else {
        return post(Report::NotStarted);
    };
    std::thread::scope(|scope| {
        // Dropped first, even in a panic: its death is what ends the two threads.
        let _child = Reaped(child);
        // A child that does not take the job ends without `Done`, which is reported.
        scope.spawn(|| _ = write_line(&input, job));
        let (sender, reports) = mpsc::channel();
        scope.spawn(move || {
            let lines = BufReader::new(output).lines().map_while(Result::ok);
            lines
                .filter_map(|line| serde_json::from_str(&line).ok())
                .try_for_each(|it| sender.send(it))
        });
        relay(&reports, post, is_over);
    });
}

fn relay(reports: &Receiver<Report>, post: Post<'_>, is_over: IsOver<'_>) {
    let mut is_relaxed = false;
    while !is_over(is_relaxed) {
        match reports.recv_timeout(POLL) {
            Ok(last @ (Report::Done | Report::Failed)) => return post(last),
            Ok(report) => {
                is_relaxed |= matches!(report, Report::Relaxation(_));
                post(report);
            }
            Err(RecvTimeoutError::Disconnected) => return post(Report::Failed),
            Err(RecvTimeoutError::Timeout) => {}
        }
    }
}

/// The child has a process group of its own, so that the terminal's Ctrl-C reaches only the parent.
fn command(program: &Path) -> Command {
    let mut command = Command::new(program);
    command.arg(WORKER_COMMAND).stdin(Stdio::piped()).stdout(Stdio::piped()).stderr(Stdio::null());
    #[cfg(unix)]
    std::os::unix::process::CommandExt::process_group(&mut command, 0);
    #[cfg(windows)]
    {
        const NEW_PROCESS_GROUP: u32 = 0x0000_0200;
        const NO_WINDOW: u32 = 0x0800_0000;
        std::os::windows::process::CommandExt::creation_flags(
            &mut command,
            NEW_PROCESS_GROUP | NO_WINDOW,
        );
    }
    command
}

fn write_line(pipe: impl Write, message: &impl Serialize) -> io::Result<()> {
    let mut pipe = BufWriter::new(pipe);
    serde_json::to_writer(&mut pipe, message)?;
    writeln!(pipe)?;
    pipe.flush()
}

struct Reaped(Child);

impl Drop for Reaped {
    fn drop(&mut self) {
        // Either fails only if the child is already gone.
        _ = self.0.kill();
        _ = self.0.wait();
    }
}
