//! A picture of the ground under the maps: choosing it, loading its tiles and painting them.

mod choice;
mod dialog;
mod paint;
mod tiles;
mod work;

pub use choice::{Backgrounds, Choice};
pub use dialog::BackgroundDialog;
pub use work::{Background, BackgroundCommand};
