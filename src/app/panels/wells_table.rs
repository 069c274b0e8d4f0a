//! The table of wells: sort, filter, edit, add and remove.

use std::collections::BTreeSet;

use eframe::egui::{
    Align, Button, ComboBox, Frame, Label, Layout, RichText, ScrollArea, Sense, Stroke, StrokeKind,
    TextEdit, Ui, vec2,
};
use egui_extras::{Column, TableBuilder};
use tr::tr;

use super::inspector::mark_label;
use super::pinned_names;
use super::well_cells::Cell;
use crate::app::command::Screen;
use crate::app::map::{Scene, Status, Tool};
use crate::app::state::Edit;
use crate::app::{inputs, keyboard, theme, widgets};
use crate::field::Visit;
use crate::support::locale;
use crate::support::text::searchable;

const ROW_HEIGHT: f32 = 23.0;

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
    /// The row that the keyboard reached in the last frame.
    keyboard_row: Option<usize>,
}

impl WellsTable {
    pub fn toolbar(&mut self, ui: &mut Ui, screen: &mut Screen<'_>) {
        let filter = TextEdit::singleline(&mut self.filter)
            .hint_text(tr!("Filter"))
            .margin(vec2(6.0, 3.0))
            .desired_width(90.0);
        let filter = ui.add(filter).accessible_name(tr!("Filter"));
        if filter.on_hover_text(tr!("By name, mark or place in the plan")).changed() {
            self.rows_for = None;
        }
        if !self.filter.is_empty() {
            widgets::note(ui, locale::count(self.rows.len()));
        }
        if ui
            .button(tr!("Select all"))
            .on_hover_text(tr!("Select the wells that the filter shows"))
            .clicked()
        {
            screen.view.selection = self.rows.iter().copied().collect();
        }
        if ui.button(tr!("Add")).on_hover_text(tr!("Add a well")).clicked() {
            screen.view.tool = Tool::AddWell;
        }
        let selection = &screen.view.selection;
        let remove = ui.add_enabled(!selection.is_empty(), Button::new(tr!("Remove")));
        if remove.on_hover_text(tr!("Remove the selected wells from the field")).clicked() {
            screen.edit(Edit::RemoveWells(selection.clone()));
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
            .and_then(|well| self.rows.iter().position(|&row| row == well))
            .or(self.keyboard_row.take());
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
                    in_sight.push((row.index(), row.response().rect));
                    if row.response().clicked() {
                        screen.view.select(
                            well,
                            row.response().ctx.input(|input| input.modifiers.command),
                        );
                        screen.view.reveal = Some(well);
                    }
                });
            });
            let reached = keyboard::just_reached(ui).map(|cell| cell.rect);
            if let Some(cell) = reached.filter(|_| keyboard::is_in_use(ui.ctx())) {
                // Only rows in sight exist, so Tab goes on only if this one's neighbours show too.
                let row = in_sight.iter().find(|(_, row)| row.contains(cell.center()));
                self.keyboard_row = row.map(|&(row, _)| row);
                ui.scroll_to_rect(cell.with_min_x(cell.left() - Cell::Name.width() - 4.0), None);
            }
            let wells: Vec<_> =
                in_sight.iter().map(|&(row, rect)| (self.rows[row], rect)).collect();
            pinned_names::ui(ui, screen, body.inner_rect, ROW_HEIGHT, &wells);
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
        let sort = ui
            .add(Button::new(text).frame_when_inactive(false))
            .accessible_name(tr!("Sort by {title}", title));
        if cell.help().into_iter().fold(sort, |sort, help| sort.on_hover_text(help)).clicked() {
            (self.order, self.rows_for) = (Some((cell, is_falling == Some(false))), None);
            ui.ctx().request_repaint();
        }
    }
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
                        if widgets::choice(ui, well.visit == visit, &mark_label(visit)) {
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
