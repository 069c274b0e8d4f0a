//! Dragging a stop, in the cards or on the timeline.

use eframe::egui::{
    Align2, DragAndDrop, FontId, Id, LayerId, Order, Pos2, Rect, Response, Ui, vec2,
};

use crate::app::command::{Command, Screen};
use crate::app::state::TourEdit;
use crate::app::theme;
use crate::problem::Node;

struct Dragged(Node);

/// Picks `well` up if a drag begins on `response`.
pub fn pick_up(response: &Response, well: Node) {
    response.dnd_set_drag_payload(Dragged(well));
}

/// The pointer, while it holds a stop.
pub fn pointer(ui: &Ui) -> Option<Pos2> {
    ui.ctx().pointer_latest_pos().filter(|_| DragAndDrop::has_payload_of_type::<Dragged>(ui.ctx()))
}

/// Draws `slot`, where the stop would go, and on release puts it before a unit's stop.
pub fn offer(ui: &Ui, screen: &mut Screen<'_>, slot: Rect, unit: usize, before: usize) {
    let Some(well) = DragAndDrop::payload::<Dragged>(ui.ctx()).map(|dragged| dragged.0) else {
        return;
    };
    ui.painter().rect_filled(slot, 1, theme::colours(ui).text);
    if ui.input(|input| input.pointer.any_released()) {
        DragAndDrop::clear_payload(ui.ctx());
        screen.send(Command::EditTours(TourEdit::Place { well, unit, before }));
    }
}

/// The name of the stop in hand, beside the pointer.
pub fn paint_in_hand(ui: &Ui, screen: &Screen<'_>) {
    let held = DragAndDrop::payload::<Dragged>(ui.ctx())
        .and_then(|dragged| screen.project().field.wells.get(dragged.0 - 1));
    let Some((at, well)) = pointer(ui).zip(held) else {
        return;
    };
    let (colours, painter) = (
        theme::colours(ui),
        ui.ctx().layer_painter(LayerId::new(Order::Tooltip, Id::unique("stop in hand"))),
    );
    let name = painter.layout_no_wrap(
        well.id.clone(),
        FontId::proportional(theme::SMALL_SIZE),
        colours.panel,
    );
    let rect = Align2::RIGHT_BOTTOM.anchor_size(at - vec2(10.0, 8.0), name.size());
    painter.rect_filled(rect.expand2(vec2(6.0, 3.0)), 4, colours.text);
    painter.galley(rect.min, name, colours.panel);
}
