//! The row of buttons that ends a dialog, and the error above it.

use std::path::PathBuf;

use eframe::egui::{self, Ui};
use tr::tr;

use super::Next;
use crate::app::command::Screen;
use crate::app::file_picker::FilePicker;
use crate::app::widgets;

/// What went wrong, if anything, then Cancel and the other buttons.
pub fn footer(
    ui: &mut Ui,
    screen: &mut Screen<'_>,
    buttons: impl FnOnce(&mut Ui, &mut Screen<'_>),
) -> Next {
    show_error(ui, screen);
    closing_row(ui, tr!("Cancel"), |ui| buttons(ui, screen))
}

/// A [`footer`] whose blue button sets `chosen` to the picker's path.
pub fn path_footer(
    ui: &mut Ui,
    screen: &mut Screen<'_>,
    picker: &FilePicker,
    verb: String,
    chosen: &mut Option<PathBuf>,
) -> Next {
    footer(ui, screen, |ui, _| {
        if ui.add_enabled(picker.path().is_some(), widgets::primary(ui, verb)).clicked() {
            *chosen = picker.path();
        }
    })
}

pub fn show_error(ui: &mut Ui, screen: &Screen<'_>) {
    const TALLEST: f32 = 260.0;
    if let Some(message) = &screen.view.error {
        egui::ScrollArea::vertical()
            .id_salt("error")
            .max_height(TALLEST)
            .min_scrolled_height(TALLEST)
            .show(ui, |ui| widgets::error(ui, message));
    }
}

pub fn closing_row(ui: &mut Ui, closer: String, buttons: impl FnOnce(&mut Ui)) -> Next {
    let is_closed = button_row(ui, |ui| {
        let is_closed = ui.button(closer).clicked();
        buttons(ui);
        is_closed
    });
    if is_closed { Next::Close } else { Next::Stay }
}

fn button_row<R>(ui: &mut Ui, buttons: impl FnOnce(&mut Ui) -> R) -> R {
    ui.add_space(8.0);
    let row = ui.horizontal(|ui| {
        ui.spacing_mut().button_padding = egui::vec2(14.0, 5.0);
        widgets::at_right_in_order(ui, buttons)
    });
    row.inner
}

/// For a dialog that only informs.
pub fn close_button(ui: &mut Ui) -> Next {
    let is_closed = button_row(ui, |ui| default_button(ui, tr!("Close")));
    if is_closed { Next::Close } else { Next::Stay }
}

/// The button that Enter presses, unless the user has put the keyboard elsewhere.
pub fn default_button(ui: &mut Ui, label: String) -> bool {
    let button = ui.add(widgets::primary(ui, label));
    if ui.memory(|memory| memory.focused().is_none()) {
        button.request_focus();
    }
    button.clicked()
}
