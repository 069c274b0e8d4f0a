//! The depot section of the left panel.

use eframe::egui::{Button, Ui};
use tr::tr;

use crate::app::command::Screen;
use crate::app::map::Tool;
use crate::app::state::{Edit, Focus, Tab};
use crate::app::{inputs, widgets};

pub fn ui(ui: &mut Ui, screen: &mut Screen<'_>) {
    ui.add_space(6.0);
    ui.horizontal(|ui| {
        ui.label(widgets::strong(tr!("Depot")));
        let is_placing = screen.view.tool == Tool::Depot;
        if widgets::at_right(ui, |ui| {
            ui.add(Button::new(tr!("Move on the map")).selected(is_placing))
        })
        .clicked()
        {
            (screen.view.tab, screen.view.tool) =
                (Tab::Day, if is_placing { Tool::Pick } else { Tool::Depot });
        }
    });
    position(ui, screen);
}

pub fn position(ui: &mut Ui, screen: &mut Screen<'_>) {
    let field = &screen.project().field;
    let shown = field.depot.as_ref().map(|depot| depot.position.to_string()).unwrap_or_default();
    let name = tr!("Position of the depot");
    if field.depot.is_none() {
        screen.view.offer_by_id(Focus::Missing, ui.ctx(), inputs::id_of(ui, &name));
    }
    let typed = inputs::text(ui, name, &shown, |edit| {
        edit.hint_text(inputs::position_hint(field)).desired_width(f32::INFINITY)
    });
    screen.edit_typed(typed.map(|typed| inputs::parse_position(field, &typed)), Edit::Depot);
}
