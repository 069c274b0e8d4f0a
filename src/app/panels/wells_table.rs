//! The table of wells: sort, filter, edit, add and remove.

use std::collections::BTreeSet;

use eframe::egui::{
    Align, Align2, Button, ComboBox, FontId, Frame, Label, Layout, Rect, RichText, Role,
    ScrollArea, Sense, Stroke, StrokeKind, TextEdit, Ui, WidgetInfo, vec2,
};
use egui_extras::{Column, TableBuilder};
use tr::tr;

use super::inspector::mark_label;
use super::well_cells::Cell;
use crate::app::command::Screen;
use crate::app::map::{Scene, Status, Tool};
use crate::app::state::Edit;
use crate::app::{inputs, keyboard, theme, widgets};
use crate::field::Visit;
use crate::support::locale;
use crate::support::text::searchable;

const ROW_HEIGHT: f32 = 23.0;
const PIN_NAMES_AFTER: f32 = 8.0;

#[derive(Default)]
pub struct WellsTable {
    filter: String,
    /// The column, and whether it runs from high to low.
    order: Option<(Cell, bool)>,
    /// Indices of the wells shown, and the scene that they were worked out for.
    rows: Vec<usize>,
    rows_for: Option<u64>,
    /// The selected well as this table last saw it, so that it scrolls to one selected elsewhere.
    followed: Option<usize>,
}

impl WellsTable {
    /// Expects a right-to-left row.
    pub fn toolbar(&mut self, ui: &mut Ui, screen: &mut Screen<'_>) {
        let selection = &screen.view.selection;
        if ui
            .add_enabled(!selection.is_empty(), Button::new(tr!("Remove")))
            .on_hover_text(tr!("Remove the selected wells from the field"))
            .clicked()
        {
            screen.edit(Edit::RemoveWells(selection.clone()));
        }
        if ui.button(tr!("Add")).on_hover_text(tr!("Add a well")).clicked() {
            screen.view.tool = Tool::AddWell;
        }
        if ui
            .button(tr!("Select all"))
            .on_hover_text(tr!("Select the wells that the filter shows"))
            .clicked()
        {
            screen.view.selection = self.rows.iter().copied().collect();
        }
        let filter = TextEdit::singleline(&mut self.filter)
            .hint_text(tr!("Filter"))
            .margin(vec2(6.0, 3.0))
            .desired_width(120.0);
        if ui
            .add(filter)
            .accessible_name(tr!("Filter"))
            .on_hover_text(tr!("By name, mark or place in the plan"))
            .changed()
        {
            self.rows_for = None;
        }
        if !self.filter.is_empty() {
            widgets::note(ui, locale::count(self.rows.len()));
        }
    }

    pub fn ui(&mut self, ui: &mut Ui, screen: &mut Screen<'_>) {
        let scene = &screen.session.scene;
        if self.rows_for.replace(screen.session.scene_count) != Some(screen.session.scene_count) {
            self.arrange(scene);
        }
        let selected = screen.view.selected();
        let wanted_row = selected
            .filter(|_| selected != self.followed)
            .and_then(|well| self.rows.iter().position(|&row| row == well));
        ScrollArea::horizontal().auto_shrink(false).show(ui, |ui| {
            ui.spacing_mut().item_spacing = vec2(6.0, 0.0);
            let mut table = TableBuilder::new(ui)
                .striped(true)
                .sense(Sense::CLICK)
                .auto_shrink([true, false])
                .min_scrolled_height(0.0)
                .animate_scrolling(false)
                .cell_layout(Layout::left_to_right(Align::Center));
            for cell in Cell::ALL {
                table = table.column(Column::exact(cell.width()).clip(true));
            }
            if let Some(row) = wanted_row {
                table = table.scroll_to_row(row, Some(Align::Center));
            }
            let table = table.header(ROW_HEIGHT, |mut header| {
                Cell::ALL
                    .into_iter()
                    .for_each(|cell| drop(header.col(|ui| self.heading(ui, scene, cell))))
            });
            let mut in_sight = Vec::new();
            let body = table.body(|body| {
                body.rows(ROW_HEIGHT, self.rows.len(), |mut row| {
                    let well = self.rows[row.index()];
                    row.set_selected(screen.view.selection.contains(&well));
                    Cell::ALL
                        .into_iter()
                        .for_each(|cell| drop(row.col(|ui| show_cell(ui, screen, cell, well))));
                    in_sight.push((well, row.response().rect));
                    if row.response().clicked() {
                        screen.view.select(
                            well,
                            row.response().ctx.input(|input| input.modifiers.command),
                        );
                        screen.view.reveal = Some(well);
                    }
                });
            });
            pin_names(ui, screen, body.inner_rect, &in_sight);
            keyboard::follow(ui);
        });
        self.followed = screen.view.selected();
    }

    fn arrange(&mut self, scene: &Scene) {
        let wanted = searchable(&self.filter);
        let passes = |&well: &usize| {
            wanted.is_empty()
                || [Cell::Name, Cell::Mark, Cell::Plan]
                    .iter()
                    .any(|cell| searchable(&cell.text(scene, well)).contains(&wanted))
        };
        self.rows = (0..scene.wells.len()).filter(passes).collect();
        if let Some((cell, is_falling)) = self.order {
            self.rows.sort_by(|&a, &b| {
                if is_falling { cell.compare(scene, b, a) } else { cell.compare(scene, a, b) }
            });
        }
    }

    fn heading(&mut self, ui: &mut Ui, scene: &Scene, cell: Cell) {
        let title = cell.title(&scene.field);
        let is_falling =
            self.order.filter(|&(sorted, _)| sorted == cell).map(|(_, is_falling)| is_falling);
        let arrow = is_falling.map_or("", |is_falling| if is_falling { " ↓" } else { " ↑" });
        let text = RichText::new(format!("{title}{arrow}")).font(theme::bold(theme::SMALL_SIZE));
        ui.spacing_mut().button_padding.x = 4.0;
        if ui
            .add(Button::new(text).frame_when_inactive(false))
            .accessible_name(tr!("Sort by {title}", title))
            .clicked()
        {
            (self.order, self.rows_for) = (Some((cell, is_falling == Some(false))), None);
            ui.ctx().request_repaint();
        }
    }
}

/// Keeps each row's name at the left edge once its own cell has scrolled away.
fn pin_names(ui: &Ui, screen: &mut Screen<'_>, body: Rect, rows: &[(usize, Rect)]) {
    let left = ui.clip_rect().left();
    let strip = Rect::from_x_y_ranges(
        left..=left + Cell::Name.width(),
        body.top() - ROW_HEIGHT..=body.bottom(),
    );
    let is_typed_under = ui.ctx().text_edit_focused()
        && keyboard::focused(ui.ctx()).is_some_and(|cell| strip.contains(cell.rect.center()));
    if left < body.left() + PIN_NAMES_AFTER || is_typed_under {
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

fn show_cell(ui: &mut Ui, screen: &mut Screen<'_>, cell: Cell, index: usize) {
    let scene = &screen.session.scene;
    let (well, text) = (&scene.field.wells[index], cell.text(scene, index));
    let name = tr!("{column} of {well}", column = cell.title(&scene.field), well = well.id);
    if cell == Cell::Mark {
        ui.spacing_mut().interact_size.y = ROW_HEIGHT - 4.0;
        ui.spacing_mut().button_padding.y = 1.0;
        ui.name_inputs(name, |ui| {
            ComboBox::from_id_salt(("mark", index))
                .width(cell.width() - 4.0)
                .truncate()
                .selected_text(text)
                .show_ui(ui, |ui| {
                    for visit in [Visit::May, Visit::Must, Visit::Skip] {
                        if ui.selectable_label(well.visit == visit, mark_label(visit)).clicked() {
                            screen.edit(Edit::Mark(BTreeSet::from([index]), visit));
                        }
                    }
                });
        });
    } else if cell.is_typed(well) {
        let frame = Frame::NONE.inner_margin(vec2(4.0, 2.0));
        let typed = inputs::text(ui, name.clone(), &text, |edit| {
            edit.frame(frame).desired_width(f32::INFINITY)
        });
        if ui.memory(|memory| memory.has_focus(ui.make_persistent_id(&name))) {
            let outline = Stroke::new(1.0, theme::colours(ui).accent);
            ui.painter().rect_stroke(ui.max_rect(), 3, outline, StrokeKind::Inside);
            screen.view.select(index, false);
        }
        screen.edit_typed(typed.map(|typed| cell.written(scene, index, &typed)), |changed| {
            Edit::Well(well.id.clone(), changed)
        });
    } else {
        ui.add_space(4.0);
        if let (Cell::Plan, Status::Visited { unit, .. }) = (cell, scene.wells[index].status) {
            widgets::swatch(ui, theme::unit_colour(unit));
            ui.add(Label::new(text).truncate());
        } else {
            ui.add(Label::new(RichText::new(text).weak()).truncate());
        }
    }
}
