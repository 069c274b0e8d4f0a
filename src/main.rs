//! The `morplan` program.

fn main() -> std::process::ExitCode {
    morplan::run()
}
