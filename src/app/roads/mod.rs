//! The window's roads: their panel, dialogs and map tools, and the work behind them.

mod bar;
mod changing;
mod closing;
mod dialog;
mod drawing;
mod entering;
mod line_types;
mod loading;
mod panel;
mod tools;
mod work;

pub use dialog::RoadDialog;
pub use loading::LoadedRoads;
pub use panel::panel;
pub use tools::{RoadTool, tool_buttons, use_tool};
pub use work::{RoadCommand, Roads};

use crate::field::Position;
use crate::travel::{RoadClass, RoadId};

/// The roads' own screen state.
pub struct RoadView {
    /// The points of the road that is being drawn.
    draft: Vec<Position>,
    /// Of the next road that is drawn.
    class: RoadClass,
    /// The stretch that is being changed.
    picked: Option<RoadId>,
}

impl Default for RoadView {
    fn default() -> Self {
        Self { draft: Vec::new(), class: RoadClass::Dirt, picked: None }
    }
}
