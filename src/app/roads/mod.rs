//! The window's roads: their panel, dialog and map tools, and the work behind them.

mod dialog;
mod panel;
mod tools;
mod work;

pub use dialog::RoadDialog;
pub use panel::panel;
pub use tools::{RoadTool, tool_buttons, use_tool};
pub use work::{LoadedRoads, RoadCommand, Roads};

/// The roads' own screen state.
#[derive(Default)]
pub struct RoadView {}
