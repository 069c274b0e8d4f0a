//! Showing where the keyboard is.

use eframe::egui::{self, Response, StrokeKind, Ui};

use super::theme;

/// Call last in a scroll area: scrolls to a control in it that the keyboard has just reached.
pub fn follow(ui: &Ui) {
    let reached = focused(ui.ctx()).filter(Response::gained_focus);
    if let Some(control) = reached.filter(|control| {
        control.layer_id == ui.layer_id() && ui.min_rect().contains_rect(control.rect.shrink(1.0))
    }) {
        ui.scroll_to_rect(control.rect.expand(4.0), None);
    }
}

/// A ring around the control that has the keyboard, from the first key until the next click.
pub fn paint_ring(ui: &Ui) {
    let (is_keyed, is_clicked) = ui.input(|input| {
        (
            input
                .events
                .iter()
                .any(|event| matches!(event, egui::Event::Key { pressed: true, .. })),
            input.pointer.any_pressed(),
        )
    });
    let by_keyboard = ui.data_mut(|data| {
        let by_keyboard = data.get_temp_mut_or_default::<bool>(egui::Id::unique("by keyboard"));
        *by_keyboard = is_keyed || (*by_keyboard && !is_clicked);
        *by_keyboard
    });
    // A text box and a map mark their own focus.
    let is_small = |control: &Response| control.rect.height() < 60.0;
    let wanted = by_keyboard && !ui.ctx().text_edit_focused();
    if let Some(control) = focused(ui.ctx())
        .filter(|control| wanted && is_small(control) && control.interact_rect.is_positive())
    {
        let ring = (1.5, theme::colours(ui).text);
        ui.ctx().layer_painter(control.layer_id).rect_stroke(
            control.interact_rect.expand2(egui::vec2(2.0, 1.0)),
            6,
            ring,
            StrokeKind::Outside,
        );
    }
}

pub fn focused(ctx: &egui::Context) -> Option<Response> {
    ctx.read_response(ctx.memory(|memory| memory.focused())?)
}
