//! The commands.

mod background;
mod choices;
mod compare;
mod console;
mod convert;
mod days;
mod error;
mod fleet;
mod inputs;
mod job;
mod log;
mod outputs;
mod progress;
mod reading;
mod replan;
mod roads;
mod solve;
mod table;
mod update;
mod window;
#[cfg(windows)]
mod windows;

use std::path::PathBuf;
use std::process::ExitCode;

use clap::{CommandFactory, Parser};
use clap_complete::Shell;

use self::error::CliError;
use crate::solve::formulation;

/// Plans routes for Mobile Oil Recovery units: most oil first, least time second.
///
/// With no command, opens the window.
#[derive(Debug, Parser)]
#[command(name = "morplan", version, args_conflicts_with_subcommands = true)]
#[command(
    after_help = "Exit status: 0 done, 2 bad input or usage, 3 the must-visit wells do not fit."
)]
struct Cli {
    /// A wells file or a project to open in the window [default: the last project, else a sample]
    file: Option<PathBuf>,
    #[command(subcommand)]
    command: Option<Command>,
}

#[derive(Debug, Parser)]
#[command(name = "morplan")]
enum Command {
    /// Plan one day
    Solve(solve::SolveArgs),
    /// Plan one day with each of several fleet sizes, shifts or methods
    Compare(compare::CompareArgs),
    /// Plan several days ahead, as the wells refill
    Days(days::DaysArgs),
    /// Print or export a saved day's plan as it stands, without planning
    Show(log::ShowArgs),
    /// Plan the rest of a saved day that has not gone as planned
    Replan(replan::ReplanArgs),
    /// Record a project's day, and move to the next working day
    Done(log::DoneArgs),
    /// Print a project's history as CSV
    History(log::HistoryArgs),
    /// Take newer values for a project's wells from a file, by name
    Update(update::UpdateArgs),
    /// Print the wells as a clean field CSV: what was understood
    Convert(convert::ConvertArgs),
    /// Print the script that completes morplan's commands in a shell
    Completions { shell: Shell },
}

/// Runs the `morplan` program on the process's arguments.
pub fn run() -> ExitCode {
    // Kept from clap, whose completion scripts would offer even a hidden command.
    if std::env::args_os().nth(1).is_some_and(|word| word == formulation::WORKER_COMMAND) {
        return formulation::serve();
    }
    let cli = parse();
    // The window stays out of the console, or a Ctrl-C there would end it.
    #[cfg(windows)]
    if !matches!(cli, Ok(Cli { command: None, .. })) {
        windows::join_console();
    }
    let cli = cli.unwrap_or_else(|usage| usage.exit());
    let result = match &cli.command {
        None => window::open(cli.file),
        Some(Command::Solve(args)) => solve::run(args),
        Some(Command::Compare(args)) => compare::run(args),
        Some(Command::Days(args)) => days::run(args),
        Some(Command::Show(args)) => log::show(args),
        Some(Command::Replan(args)) => replan::run(args),
        Some(Command::Done(args)) => log::done(args),
        Some(Command::History(args)) => log::history(args),
        Some(Command::Update(args)) => update::run(args),
        Some(Command::Convert(args)) => convert::run(args),
        Some(Command::Completions { shell }) => completions(*shell),
    };
    match result {
        Ok(()) => ExitCode::SUCCESS,
        Err(error) => {
            console::error(&error);
            error.exit_code()
        }
    }
}

fn parse() -> Result<Cli, clap::Error> {
    let words: Vec<_> = std::env::args_os().skip(1).collect();
    match &words[..] {
        // The window takes one word, so a misspelt command is not to be taken for its file.
        [first, _, ..] if !first.as_encoded_bytes().starts_with(b"-") && first != "help" => {
            Ok(Cli { file: None, command: Some(Command::try_parse()?) })
        }
        _ => Cli::try_parse(),
    }
}

fn completions(shell: Shell) -> Result<(), CliError> {
    let mut script = Vec::new();
    clap_complete::generate(shell, &mut Cli::command(), "morplan", &mut script);
    console::print(&String::from_utf8_lossy(&script))
}
