//! A field with only its depot, for wells that are in no file.

use eframe::egui::{Grid, TextEdit, Ui, vec2};
use tr::tr;

use super::{Next, footer};
use crate::app::command::{Command, Screen};
use crate::app::{inputs, widgets};
use crate::field::{Depot, Field, OilUnit, Position};

#[derive(Default)]
pub struct NewField {
    name: String,
    depot: String,
    oil_unit: OilUnit,
    has_keyboard: bool,
}

impl NewField {
    pub(super) fn ui(&mut self, ui: &mut Ui, screen: &mut Screen<'_>) -> Next {
        ui.heading(tr!("A new field"));
        ui.label(tr!("Start with the depot, and add the wells on the map. If the wells are in a spreadsheet, use Open instead."));
        let mut boxes = Vec::new();
        Grid::new("new field").spacing([12.0, 6.0]).show(ui, |ui| {
            for (label, hint, typed) in [
                (tr!("Name"), tr!("New field"), &mut self.name),
                (tr!("Position of the depot"), tr!("latitude, longitude"), &mut self.depot),
            ] {
                let edit = TextEdit::singleline(typed).hint_text(hint).margin(vec2(6.0, 4.0));
                let edit = widgets::labelled(ui, label, |ui| ui.add_sized([280.0, 22.0], edit));
                if !ui.is_sizing_pass() && !std::mem::replace(&mut self.has_keyboard, true) {
                    edit.request_focus();
                }
                boxes.push(edit);
                ui.end_row();
            }
            ui.label(tr!("Oil"));
            ui.horizontal(|ui| {
                for unit in [OilUnit::M3, OilUnit::Bbl] {
                    ui.radio_value(&mut self.oil_unit, unit, unit.symbol());
                }
            });
        });
        if inputs::is_entered(&boxes[0]) {
            boxes[1].request_focus();
        }
        let is_asked = inputs::is_entered(&boxes[1]);
        widgets::note(
            ui,
            tr!(
                "With no position, the map is a plain sheet in metres, which takes no imagery and gives no file for a navigator."
            ),
        );
        footer(ui, screen, |ui, screen| {
            if ui.add(widgets::primary(ui, tr!("Start the field"))).clicked() || is_asked {
                match self.field() {
                    Ok(field) => screen.send(Command::New(Box::new(field))),
                    Err(message) => {
                        screen.view.error = Some(message);
                        inputs::type_over(ui, boxes[1].id, &self.depot);
                    }
                }
            }
        })
    }

    fn field(&self) -> Result<Field, String> {
        let name = Some(self.name.trim()).filter(|name| !name.is_empty());
        let name = name.map_or_else(|| tr!("New field"), String::from);
        let with_depot = |position| Field {
            name: name.clone(),
            oil_unit: self.oil_unit,
            depot: Some(Depot { id: tr!("Depot"), position }),
            ..Field::default()
        };
        let origin = |on_globe| with_depot(Position::from_written(on_globe, [0.0; 2]));
        match self.depot.trim() {
            "" => Ok(origin(false)),
            typed => inputs::parse_position(&origin(true), typed).map(with_depot),
        }
    }
}
