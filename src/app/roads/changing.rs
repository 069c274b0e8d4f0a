//! Changing the class or the direction of a stretch, and erasing a drawn road.

use eframe::egui::{Button, Stroke, Ui};
use tr::tr;

use super::{bar, tools};
use crate::app::command::Screen;
use crate::app::map::MapResponse;
use crate::app::theme;
use crate::travel::{Amendment, Direction, Road, RoadId};

pub fn ui(ui: &mut Ui, screen: &mut Screen<'_>, shown: &MapResponse) -> String {
    let (roads, layer) = (screen.project().routing.roads(), &screen.session.roads.layer);
    let (painter, accent) = (ui.painter_at(shown.lens.rect), theme::colours(ui).accent);
    let aimed = screen.session.roads.current().zip(shown.aim).and_then(|(layer, aim)| {
        layer.pick(&shown.lens, aim, |road| roads[road].traits.drawn.is_some())
    });
    if shown.response.clicked() {
        screen.view.roads.picked = aimed;
    }
    if let Some(road) = aimed {
        layer.highlight(&painter, &shown.lens, road, Stroke::new(7.0, accent.gamma_multiply(0.35)));
    }
    let picked = screen.view.roads.picked.and_then(|id| Some((id, roads.get(id)?)));
    let Some((id, road)) = picked else {
        return tr!("Click a road to change its class or direction");
    };
    layer.highlight(&painter, &shown.lens, id, Stroke::new(7.0, accent.gamma_multiply(0.7)));
    layer.paint_arrows(&painter, &shown.lens, id, theme::colours(ui).text);
    let mut amendment = None;
    bar::show(ui, shown, |ui| amendment = controls(ui, id, road));
    if let Some(amendment) = amendment {
        screen.view.roads.picked.take_if(|_| matches!(amendment, Amendment::Erase(_)));
        tools::amend(screen, amendment);
    }
    tr!("Change this stretch below, or click another")
}

fn controls(ui: &mut Ui, id: RoadId, road: &Road) -> Option<Amendment> {
    let (mut class, mut direction, mut erased) = (None, None, None);
    ui.horizontal(|ui| {
        class = bar::classes(ui, road.class);
        if let Some(trace) = road.traits.drawn {
            ui.separator();
            let erase = ui
                .button(tr!("Erase"))
                .on_hover_text(tr!("Removes the whole road that you drew or added."));
            erased = erase.clicked().then_some(Amendment::Erase(trace as usize));
        }
    });
    ui.horizontal(|ui| {
        let one_way = road.traits.one_way;
        for (label, way) in
            [(tr!("Both ways"), Direction::Both), (tr!("One way"), Direction::Forward)]
        {
            let is_so = one_way == (way == Direction::Forward);
            if ui.selectable_label(is_so, label).clicked() && !is_so {
                direction = Some(way);
            }
        }
        if ui.add_enabled(one_way, Button::new(tr!("Turn it round"))).clicked() {
            direction = Some(Direction::Backward);
        }
    });
    let is_changed = class.is_some() || direction.is_some();
    erased.or(is_changed.then_some(Amendment::Change { road: id, class, direction }))
}
