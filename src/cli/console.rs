//! Results to standard output and messages to standard error, with no panic if either is closed.

use std::fmt::Display;
use std::io::{self, ErrorKind, Write};

use super::error::CliError;
use crate::export::text::printable;

/// Adds no line break. A reader that has seen enough, such as `head`, is no failure.
pub fn print(text: &str) -> Result<(), CliError> {
    let mut out = io::stdout().lock();
    match out.write_all(text.as_bytes()).and_then(|()| out.flush()) {
        Err(cause) if !is_reader_gone(&cause) => {
            Err(CliError::bad_input(format!("The result could not be printed: {cause}.")))
        }
        _ => Ok(()),
    }
}

fn is_reader_gone(cause: &io::Error) -> bool {
    const PIPE_NOT_CONNECTED: i32 = 233;
    cause.kind() == ErrorKind::BrokenPipe
        || (cfg!(windows) && cause.raw_os_error() == Some(PIPE_NOT_CONNECTED))
}

pub fn note(message: impl Display) {
    tell("note", message);
}

pub fn warn(message: impl Display) {
    tell("warning", message);
}

/// Warns that `flag` was given but changes nothing.
pub fn idle(flag: &str, reason: &str) {
    warn(format!("{flag} has no effect: {reason}."));
}

pub fn error(message: impl Display) {
    tell("error", message);
}

/// Tells of every failure but the last, which it gives.
pub fn last_failure(results: Vec<Result<(), CliError>>) -> Result<(), CliError> {
    let mut failures: Vec<CliError> = results.into_iter().filter_map(Result::err).collect();
    let last = failures.pop();
    failures.iter().for_each(error);
    last.map_or(Ok(()), Err)
}

fn tell(kind: &str, message: impl Display) {
    let lines: Vec<String> = message.to_string().lines().map(printable).collect();
    // With standard error gone, there is nobody left to tell.
    writeln!(io::stderr(), "{kind}: {}", lines.join("\n")).ok();
}
