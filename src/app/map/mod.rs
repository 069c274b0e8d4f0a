//! A map that is true to scale, and that pans and zooms by mouse or keyboard.

mod camera;
mod extent;
mod markers;
mod roads;
mod scale_bar;
mod scene;
mod signs;
mod spots;
mod tooltip;
mod tours;
mod widget;

use std::collections::BTreeSet;

pub use camera::{Camera, Lens};
pub use extent::Extent;
pub use roads::RoadLayer;
pub use scene::{Scene, Status};
pub use signs::paint_sign;
pub use tooltip::{well_facts, well_tooltip};
pub use widget::{Map, MapResponse};

use super::roads::RoadTool;
use super::theme::Colours;
use crate::travel::Routing;

/// What a click on the day's map does.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub enum Tool {
    #[default]
    Pick,
    Box,
    Depot,
    AddDepot,
    AddStation,
    AddWell,
    Road(RoadTool),
}

/// What stands out on a map, and what is left off it.
#[derive(Clone, Copy)]
pub struct Emphasis<'a> {
    /// Indices of wells in the field.
    pub selection: &'a BTreeSet<usize>,
    pub hidden: &'a BTreeSet<usize>,
    pub picked: Option<usize>,
    /// Where there is room for them.
    pub has_numbers: bool,
}

impl Emphasis<'_> {
    pub const NONE: Self = Self {
        selection: &BTreeSet::new(),
        hidden: &BTreeSet::new(),
        picked: None,
        has_numbers: true,
    };
}

/// All that painting one map in one frame needs.
struct Picture<'a> {
    scene: &'a Scene,
    routing: &'a Routing,
    emphasis: Emphasis<'a>,
    lens: Lens,
    colours: &'static Colours,
}
