//! A coordinate system, found by words of its name or by its EPSG code.

use eframe::egui::{Button, ScrollArea, TextEdit, TextWrapMode, Ui, vec2};
use tr::tr;

use super::controls::removable;
use crate::app::{inputs, keyboard, widgets};
use crate::import::crs::{self, Entry};
use crate::import::wells::Grid;

const LIST_HEIGHT: f32 = 150.0;
const OFFERED: usize = 60;

#[derive(Default)]
pub struct GridPicker {
    query: String,
    found: Vec<Entry>,
}

impl GridPicker {
    /// A plane is offered only for positions that are not degrees.
    pub fn ui(&mut self, ui: &mut Ui, grid: &mut Option<Grid>, offers_plane: bool) {
        if let Some(chosen) = *grid {
            let name = match chosen {
                Grid::Epsg(code) => {
                    Entry::of(code).map(|entry| entry.to_string()).unwrap_or_default()
                }
                Grid::Plane => tr!("Metres on a plane"),
            };
            if removable(ui, &name) {
                *grid = None;
            }
            return;
        }
        let edit =
            TextEdit::singleline(&mut self.query).hint_text(tr!("Name or code, such as UTM 24S"));
        let edit = ui.add(edit.margin(vec2(5.0, 3.0)).desired_width(f32::INFINITY));
        let edit = edit.accessible_name(tr!("Search coordinate systems"));
        if let [only] = &self.found[..]
            && inputs::is_entered(&edit)
        {
            *grid = Some(Grid::Epsg(only.code));
        }
        if edit.changed() {
            self.found =
                if self.query.trim().is_empty() { Vec::new() } else { crs::search(&self.query) };
        }
        if !self.found.is_empty() {
            ScrollArea::vertical()
                .id_salt("systems")
                .max_height(LIST_HEIGHT)
                .show(ui, |ui| self.list(ui, grid));
        } else if !self.query.trim().is_empty() {
            widgets::note(ui, tr!("No coordinate system has those words."));
        }
        if offers_plane && ui.button(tr!("They are metres on a plane")).clicked() {
            *grid = Some(Grid::Plane);
        }
    }

    fn list(&self, ui: &mut Ui, grid: &mut Option<Grid>) {
        ui.spacing_mut().item_spacing.y = 2.0;
        for entry in self.found.iter().take(OFFERED) {
            let button = ui.add(Button::new(entry.to_string()).wrap_mode(TextWrapMode::Wrap));
            if button.clicked() {
                *grid = Some(Grid::Epsg(entry.code));
            }
        }
        if self.found.len() > OFFERED {
            widgets::note(ui, tr!("There are more. Add a word to narrow the list."));
        }
        keyboard::follow(ui);
    }
}
