//! The log of days in the window: a day's stage, recording it, and the questions that guard it.

mod dispute;
mod done;
mod done_stop;
mod doubts;
mod replace;
mod stage;
mod update;
mod work;

pub use dispute::{dispute, dispute_notice};
pub use done::Done;
pub use replace::Objection;
pub use stage::{go_to_day, last_recorded, notices, record};
pub use update::UpdateDialog;
pub use work::{LogCommand, LogWork};
