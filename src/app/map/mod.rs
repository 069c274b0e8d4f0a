//! A map that is true to scale, and that pans and zooms by mouse or keyboard.

mod camera;
mod markers;
mod roads;
mod scale_bar;
mod scene;
mod tooltip;
mod tours;
mod widget;

pub use camera::{Camera, Lens};
pub use roads::RoadLayer;
pub use scene::{Scene, Status};
pub use tooltip::{well_facts, well_tooltip};
pub use widget::{Map, MapResponse};

use super::state::View;
use super::theme::Colours;
use crate::travel::Routing;

/// What a click on the day's map does.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub enum Tool {
    #[default]
    Pick,
    Box,
    Depot,
    AddWell,
    CloseRoad,
}

/// All that painting one map in one frame needs.
struct Picture<'a> {
    scene: &'a Scene,
    routing: &'a Routing,
    view: &'a View,
    lens: Lens,
    colours: &'static Colours,
}
