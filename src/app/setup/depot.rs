//! The depot section of the left panel.

use eframe::egui::{Button, Ui};
use tr::tr;

use crate::app::command::Screen;
use crate::app::map::Tool;
use crate::app::state::{Edit, Focus, Tab};
use crate::app::{inputs, widgets};
use crate::field::{Field, Position};
use crate::import::wells::typed_position;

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
        edit.hint_text(hint(field)).desired_width(f32::INFINITY)
    });
    screen.edit_typed(typed.map(|typed| parse_position(field, &typed)), Edit::Depot);
}

/// Two numbers, or the name of a well.
pub fn parse_position(field: &Field, typed: &str) -> Result<Position, String> {
    let of_well = field.wells.iter().find(|well| well.id == typed).map(|well| well.position);
    of_well.or_else(|| typed_position(field, typed)).ok_or_else(|| {
        tr!("“{typed}” is not a position. Write two numbers: {hint}.", typed, hint = hint(field))
    })
}

fn hint(field: &Field) -> String {
    if field.is_on_globe() { tr!("latitude, longitude") } else { tr!("x, y in metres") }
}
