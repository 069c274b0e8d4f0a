//! The controls that the parts of the form share.

use eframe::egui::{ComboBox, Label, PopupCloseBehavior, Ui};
use tr::tr;

use crate::app::{keyboard, widgets};

pub const INPUT_WIDTH: f32 = 140.0;

/// A choice that has been made, with a button that undoes it. Returns whether that was clicked.
pub fn removable(ui: &mut Ui, text: &str) -> bool {
    let row = ui.horizontal_top(|ui| {
        let is_removed = widgets::sign_button(ui, "×", tr!("Remove {text}", text)).clicked();
        ui.add(Label::new(text).wrap());
        is_removed
    });
    row.inner
}

pub fn list(ui: &mut Ui, label: String, help: String, selected: &str, items: impl FnOnce(&mut Ui)) {
    let list = ComboBox::from_id_salt(&label)
        .width(INPUT_WIDTH)
        .height(320.0)
        .truncate()
        .selected_text(selected);
    let list = list.close_behavior(PopupCloseBehavior::CloseOnClickOutside);
    widgets::form_row(ui, label, help, |ui| {
        // A long selection would otherwise widen the box over its label.
        ui.set_max_width(INPUT_WIDTH);
        list.show_ui(ui, |ui| {
            items(ui);
            keyboard::follow(ui);
        })
    });
}
