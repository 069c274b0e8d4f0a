//! The table of wells: sort, filter, edit, add and remove.

mod cell_ui;
mod cells;
mod pinned_names;

use eframe::egui::{Align, Button, Key, Layout, RichText, ScrollArea, Sense, TextEdit, Ui, vec2};
use egui_extras::{Column, TableBuilder, TableRow};
use tr::tr;

pub use self::cells::Cell;
use crate::app::command::Screen;
use crate::app::map::{Scene, Tool};
use crate::app::state::{Edit, Focus};
use crate::app::{keyboard, theme, widgets};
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
    typing: Option<Spot>,
    /// Where the keyboard goes once what was typed has been taken.
    step: Option<Step>,
    well_count: usize,
    /// How far the rows were scrolled in the last frame, and the room that they had.
    scrolled: f32,
    height: f32,
}

/// A well's index in the field, and one of its cells.
type Spot = (usize, Cell);

#[derive(Clone, Copy)]
struct Step {
    from: Spot,
    to: Spot,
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
        let session = screen.session;
        if self.rows_for.replace(session.scene_count) != Some(session.scene_count) {
            self.arrange(&session.scene);
        }
        let selected = screen.view.selected();
        let wanted = self.wanted_cell(screen);
        let to_show =
            wanted.map(|(well, _)| well).or(selected.filter(|_| selected != self.followed));
        let row = to_show.and_then(|well| self.row_of(well)).or(self.keyboard_row.take());
        let before = self.typing.take();
        ScrollArea::horizontal()
            .id_salt(session.generation)
            .auto_shrink(false)
            .show(ui, |ui| self.table(ui, screen, row, wanted));
        let step = before
            .and_then(|from| Some(Step { from, to: self.next_cell(ui, &session.scene, from)? }));
        if let Some((well, cell)) = before.filter(|_| step.is_some() || self.typing != before) {
            cell_ui::finish(ui, screen, cell, well);
        }
        if let Some((well, _)) = self.typing.filter(|_| self.typing != before) {
            screen.view.select(well, false);
        }
        if step.is_some() {
            ui.memory_mut(|memory| memory.stop_text_input());
            (self.step, self.typing, screen.view.wanted) = (step, None, Some(Focus::Table));
            ui.ctx().request_repaint();
        }
        self.followed = screen.view.selected();
    }

    /// The cell that is to get the keyboard: the next after a step, or else a row's first.
    fn wanted_cell(&mut self, screen: &mut Screen<'_>) -> Option<Spot> {
        let view = &mut *screen.view;
        if view.wanted != Some(Focus::Table) {
            self.step = None;
            return None;
        }
        if let Some(step) = self.step.as_mut().filter(|_| view.error.is_some()) {
            // A value that was refused is corrected where it stands.
            step.to = step.from;
        }
        let start =
            view.selected().filter(|well| self.rows.contains(well)).or(self.rows.first().copied());
        let wanted = self.step.map(|step| step.to).or(start.map(|well| (well, Cell::Name)));
        let wanted = wanted.filter(|(well, _)| self.rows.contains(well));
        view.wanted.take_if(|_| wanted.is_none());
        wanted
    }

    fn row_of(&self, well: usize) -> Option<usize> {
        self.rows.iter().position(|&row| row == well)
    }

    /// Enter and the arrows lead along its column, as in a spreadsheet.
    fn next_cell(&self, ui: &Ui, scene: &Scene, (well, cell): Spot) -> Option<Spot> {
        const PAGE: isize = 7;
        let steps = [
            (Key::Enter, 1),
            (Key::ArrowDown, 1),
            (Key::ArrowUp, -1),
            (Key::PageDown, PAGE),
            (Key::PageUp, -PAGE),
        ];
        let (_, step) =
            steps.into_iter().find(|&(key, _)| ui.input(|input| input.key_pressed(key)))?;
        let column: Vec<usize> = self
            .rows
            .iter()
            .copied()
            .filter(|&well| cell.is_typed(&scene.field.wells[well]))
            .collect();
        let row = column.iter().position(|&other| other == well)?;
        Some((column[row.saturating_add_signed(step).min(column.len() - 1)], cell))
    }

    fn table(
        &mut self,
        ui: &mut Ui,
        screen: &mut Screen<'_>,
        to_show: Option<usize>,
        wanted: Option<Spot>,
    ) {
        ui.spacing_mut().item_spacing = vec2(6.0, 0.0);
        let mut table = TableBuilder::new(ui)
            .id_salt(screen.session.generation)
            .striped(true)
            .sense(Sense::CLICK)
            .auto_shrink([true, false])
            .min_scrolled_height(0.0)
            .cell_layout(Layout::left_to_right(Align::Center));
        for cell in Cell::ALL {
            table = table.column(Column::exact(cell.width()).clip(true));
        }
        if let Some(row) = to_show {
            // As little as shows the row and its neighbours.
            let [top, bottom] = [row.saturating_sub(1), row + 2].map(|row| row as f32 * ROW_HEIGHT);
            table = table.vertical_scroll_offset(self.scrolled.max(bottom - self.height).min(top));
        }
        let table = table.header(ROW_HEIGHT, |mut header| {
            for cell in Cell::ALL {
                header.col(|ui| self.heading(ui, &screen.session.scene, cell));
            }
        });
        let mut in_sight = Vec::new();
        let body = table.body(|body| {
            body.rows(ROW_HEIGHT, self.rows.len(), |mut row| {
                self.row(&mut row, screen, wanted);
                in_sight.push((self.rows[row.index()], row.response().rect));
            });
        });
        (self.scrolled, self.height) = (body.state.clamped_offset().y, body.inner_rect.height());
        let reached = keyboard::just_reached(ui).map(|cell| cell.rect);
        if let Some(cell) = reached.filter(|_| keyboard::is_in_use(ui.ctx())) {
            // Only rows in sight exist, so Tab goes on only if this one's neighbours show too.
            let row = in_sight.iter().find(|(_, row)| row.contains(cell.center()));
            self.keyboard_row = row.and_then(|&(well, _)| self.row_of(well));
            ui.scroll_to_rect(cell.with_min_x(cell.left() - Cell::Name.width() - 4.0), None);
        }
        pinned_names::ui(ui, screen, body.inner_rect, ROW_HEIGHT, &in_sight);
    }

    fn row(&mut self, row: &mut TableRow<'_, '_>, screen: &mut Screen<'_>, wanted: Option<Spot>) {
        let well = self.rows[row.index()];
        row.set_selected(screen.view.selection.contains(&well));
        for cell in Cell::ALL {
            row.col(|ui| {
                if cell_ui::ui(ui, screen, cell, well, wanted == Some((well, cell))) {
                    self.typing = Some((well, cell));
                }
            });
        }
        if row.response().clicked() {
            screen.view.select(well, row.response().ctx.input(|input| input.modifiers.command));
            screen.view.reveal = Some(well);
        }
    }

    fn arrange(&mut self, scene: &Scene) {
        if std::mem::replace(&mut self.well_count, scene.wells.len()) + 1 == scene.wells.len() {
            // The filter would hide a well that was just added.
            self.filter.clear();
        }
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
