//! A line of progress on a terminal, and Ctrl-C.

use std::time::{Duration, Instant};

use indicatif::{ProgressBar, ProgressFinish, ProgressStyle};

use super::console;
use crate::support::Budget;

const TICK: Duration = Duration::from_millis(100);
/// Some tools send one interrupt twice, to the process and to its group.
const SAME_INTERRUPT: Duration = Duration::from_secs(1);
const INTERRUPTED_STATUS: i32 = 130;

/// Shows nothing unless standard error is a terminal, and clears itself when dropped.
pub fn spinner(message: &'static str) -> ProgressBar {
    let style = ProgressStyle::with_template("{spinner} {elapsed:>3}  {wide_msg}");
    let bar = ProgressBar::new_spinner()
        .with_style(style.expect("the template is well formed"))
        .with_finish(ProgressFinish::AndClear)
        .with_message(message);
    if !bar.is_hidden() {
        bar.enable_steady_tick(TICK);
    }
    bar
}

/// A budget that Ctrl-C cancels. Pressed again, Ctrl-C ends the program at once.
pub fn interruptible() -> Budget {
    let budget = Budget::unlimited();
    let (switch, mut first) = (budget.clone(), None);
    let installed = ctrlc::set_handler(move || {
        switch.cancel();
        if first.get_or_insert_with(Instant::now).elapsed() > SAME_INTERRUPT {
            std::process::exit(INTERRUPTED_STATUS);
        }
    });
    if let Err(cause) = installed {
        console::warn(format!("Ctrl-C will not print the best plan so far: {cause}."));
    }
    budget
}
