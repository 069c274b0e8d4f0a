//! Keeps the wells' names at the table's left edge once their own column has scrolled away.

use eframe::egui::{Align2, FontId, Rect, Role, Sense, Ui, WidgetInfo, vec2};

use super::cells::Cell;
use crate::app::command::Screen;
use crate::app::{keyboard, theme};

const SCROLLED_AWAY: f32 = 8.0;

/// `rows` are the wells in sight in the table's `body`, each with its row.
pub fn ui(
    ui: &Ui,
    screen: &mut Screen<'_>,
    body: Rect,
    heading_height: f32,
    rows: &[(usize, Rect)],
) {
    let left = ui.clip_rect().left();
    let strip = Rect::from_x_y_ranges(
        left..=left + Cell::Name.width(),
        body.top() - heading_height..=body.bottom(),
    );
    let is_typed_under = ui.ctx().text_edit_focused()
        && keyboard::focused(ui.ctx()).is_some_and(|cell| strip.contains(cell.rect.center()));
    if left < body.left() + SCROLLED_AWAY || is_typed_under {
        return;
    }
    let (colours, painter) = (theme::colours(ui), ui.painter_at(strip));
    painter.rect_filled(strip, 0, colours.card);
    let click = ui.interact(strip, ui.make_persistent_id("pinned names"), Sense::CLICK);
    let title = Cell::Name.title(&screen.project().field);
    click.widget_info(|| WidgetInfo::labeled(Role::Label, true, &title));
    for &(well, row) in rows {
        let cell = Rect::from_x_y_ranges(strip.x_range(), row.y_range());
        if click.clicked() && click.interact_pointer_pos().is_some_and(|at| cell.contains(at)) {
            screen.view.show_wells([well]);
        }
        if screen.view.selection.contains(&well) {
            painter.rect_filled(cell, 0, ui.visuals().selection.bg_fill);
        }
        let (name, font) =
            (&screen.session.scene.field.wells[well].id, FontId::proportional(theme::BODY_SIZE));
        painter.text(
            cell.left_center() + vec2(4.0, 0.0),
            Align2::LEFT_CENTER,
            name,
            font,
            colours.text,
        );
    }
    let heading = strip.with_max_y(body.top());
    painter.rect_filled(heading, 0, colours.card);
    painter.text(
        heading.left_center() + vec2(4.0, 0.0),
        Align2::LEFT_CENTER,
        title,
        theme::bold(theme::SMALL_SIZE),
        colours.text,
    );
    painter.vline(strip.right() - 0.5, strip.y_range(), (1.0, colours.line));
}
