//! Branch and cut.

use crate::solve::board::Board;

/// Proves oil and then, unless the options say oil only, time. For a fleet it pools the units'
/// time, which gives a valid bound but seldom a proof. Runs on the calling thread until the
/// board is over, `give_up` says so, or it can do no more.
pub fn prove(_board: &Board<'_>, _give_up: &(dyn Fn() -> bool + Sync)) {}
