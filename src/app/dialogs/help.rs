//! The keys, and what the signs on the map mean.

use eframe::egui::{Grid, RichText, Ui};
use tr::tr;

use super::{Next, close_button, show_error};
use crate::app::action::Action;
use crate::app::command::Screen;
use crate::app::widgets;

pub(super) fn ui(ui: &mut Ui, screen: &mut Screen<'_>) -> Next {
    ui.horizontal(|ui| {
        ui.heading(Action::Help.label());
        widgets::at_right(ui, |ui| screen.button(ui, Action::Manual));
    });
    ui.spacing_mut().item_spacing.y = 3.0;
    Grid::new("keys").spacing([24.0, 2.0]).min_row_height(16.0).show(ui, |ui| {
        let (left, right) =
            Action::WITH_SHORTCUTS.split_at(Action::WITH_SHORTCUTS.len().div_ceil(2));
        for (row, left) in left.iter().enumerate() {
            for action in [left].into_iter().chain(right.get(row)) {
                ui.label(action.label().trim_end_matches('…'));
                ui.label(RichText::new(action.shortcut_text(ui.ctx())).weak());
            }
            ui.end_row();
        }
    });
    widgets::section(ui, tr!("On the map"));
    for line in [
        tr!(
            "Drag to pan and scroll to zoom. Shift-drag selects by box; Ctrl-click adds to the selection."
        ),
        tr!(
            "By keyboard: go to the map with F6, pan with the arrows, zoom with + and −, and press Enter to click at the cross."
        ),
        tr!("A larger well holds more oil. A coloured one is visited, and shows its stop number."),
        tr!(
            "A grey well is not visited. It is hollow when empty; one that refills is shaded up to its level."
        ),
        tr!("A ring marks must-visit, a cross skip, and a red triangle a well with no road."),
    ] {
        ui.label(format!("• {line}"));
    }
    ui.add_space(4.0);
    widgets::note(ui, concat!("morplan ", env!("CARGO_PKG_VERSION")));
    show_error(ui, screen);
    close_button(ui)
}
