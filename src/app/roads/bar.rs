//! The strip of controls that a tool shows at the foot of the map.

use eframe::egui::{Align2, Area, Id, Ui, vec2};

use crate::app::map::MapResponse;
use crate::app::widgets;
use crate::travel::RoadClass;

/// Clear of the scale and the zoom buttons.
const ABOVE_FOOT: f32 = 54.0;

pub fn show(ui: &Ui, shown: &MapResponse, contents: impl FnOnce(&mut Ui)) {
    let foot = shown.lens.rect.center_bottom() - vec2(0.0, ABOVE_FOOT);
    Area::new(Id::unique("road tool")).pivot(Align2::CENTER_BOTTOM).fixed_pos(foot).show(
        ui.ctx(),
        |ui| {
            widgets::card(ui).inner_margin(6).show(ui, contents);
        },
    );
}

/// Gives the class that was clicked, if it is another.
pub fn classes(ui: &mut Ui, current: RoadClass) -> Option<RoadClass> {
    let clicked =
        RoadClass::ALL.map(|class| ui.selectable_label(class == current, class.label()).clicked());
    let mut chosen = RoadClass::ALL.into_iter().zip(clicked);
    chosen.find(|&(class, is_clicked)| is_clicked && class != current).map(|(class, _)| class)
}
