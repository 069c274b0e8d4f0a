//! Choosing roads to read.

use std::path::PathBuf;

use eframe::egui::{ComboBox, Ui};
use tr::tr;

use super::RoadCommand;
use crate::app::command::{Command, Screen};
use crate::app::dialogs::{Next, footer};
use crate::app::file_picker::FilePicker;
use crate::app::widgets;
use crate::import::roads::{TableUnit, looks_like_table};

pub struct RoadDialog {
    picker: FilePicker,
    unit: Option<TableUnit>,
}

impl Default for RoadDialog {
    fn default() -> Self {
        Self { picker: FilePicker::default().focused(), unit: None }
    }
}

impl RoadDialog {
    /// For a file that is dropped on the dialog.
    pub fn file(&self, path: PathBuf) -> Command {
        Command::Roads(RoadCommand::Load(path, self.unit))
    }

    pub fn ui(&mut self, ui: &mut Ui, screen: &mut Screen<'_>) -> Next {
        ui.heading(tr!("Load roads"));
        ui.label(tr!("Lines from GeoJSON, OpenStreetMap or a shapefile; or a CSV table of links, or of travel between wells."));
        let mut path = self.picker.ui(ui, &tr!("Roads file"));
        if self.picker.path().is_some_and(|path| looks_like_table(&path)) {
            ui.horizontal(|ui| {
                widgets::labelled(ui, tr!("The table's numbers are"), |ui| self.choose_unit(ui))
            });
        }
        let next = footer(ui, screen, |ui, _| {
            if ui
                .add_enabled(self.picker.path().is_some(), widgets::primary(ui, tr!("Load")))
                .clicked()
            {
                path = self.picker.path();
            }
        });
        screen.commands.extend(path.map(|path| self.file(path)));
        next
    }

    fn choose_unit(&mut self, ui: &mut Ui) {
        let label = |unit: Option<TableUnit>| {
            unit.map_or_else(|| tr!("as its header says"), TableUnit::label)
        };
        ComboBox::from_id_salt("unit").selected_text(label(self.unit)).show_ui(ui, |ui| {
            for unit in std::iter::once(None).chain(TableUnit::ALL.map(Some)) {
                if widgets::choice(ui, self.unit == unit, &label(unit)) {
                    self.unit = unit;
                }
            }
        });
    }
}
