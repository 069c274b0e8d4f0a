//! The file's table, with the role of each column above it.

use std::collections::HashSet;

use eframe::egui::style::ScrollStyle;
use eframe::egui::{Align, ComboBox, Label, Layout, RichText, ScrollArea, Ui};
use egui_extras::{Column, TableBuilder};
use tr::tr;

use crate::app::{keyboard, widgets};
use crate::import::wells::{Choices, MappedTable, Reading, Role};

const COLUMN_WIDTH: f32 = 152.0;
const HEADER_HEIGHT: f32 = 46.0;
const ROW_HEIGHT: f32 = 20.0;
/// Columns that are shown; those with a role come first, then those that a note speaks of.
const COLUMNS: usize = 200;
/// Letters of a cell that are laid out.
const LETTERS: usize = 200;

/// Bad cells that are marked in the table.
const MARKED: usize = 2_000;

/// By row number and header.
type BadCells<'a> = HashSet<(usize, &'a str)>;

#[derive(Default)]
pub struct Preview {
    /// Which of two joined files is shown.
    side: usize,
    /// The headers for which `order` was made. It then stays, so that columns do not jump.
    headers: Vec<String>,
    order: Vec<usize>,
}

impl Preview {
    pub fn ui(&mut self, ui: &mut Ui, reading: &Reading, choices: &mut Choices) {
        if reading.sides.len() > 1 {
            ui.horizontal(|ui| {
                for (at, side) in reading.sides.iter().enumerate() {
                    ui.selectable_value(&mut self.side, at, &side.file);
                }
            });
        }
        let Some(side) = reading.sides.get(self.side).or(reading.sides.first()) else { return };
        if self.headers != side.table.headers {
            self.headers.clone_from(&side.table.headers);
            self.order = (0..self.headers.len()).collect();
            let is_spoken_of = |column: usize| {
                let quoted = format!("“{}”", side.table.headers[column]);
                reading.notes.iter().any(|note| note.text.contains(&quoted))
            };
            self.order.sort_by_cached_key(|&at| {
                (side.roles[at].is_none(), side.roles[at].is_none() && !is_spoken_of(at))
            });
            self.order.truncate(COLUMNS);
        }
        widgets::note(
            ui,
            tr!(
                "Above each column, choose what it holds. The columns that were recognised come first."
            ),
        );
        let faults = reading.error.iter().flat_map(|error| error.problem.faults());
        let bad: BadCells = faults
            .filter(|fault| fault.file == side.file)
            .take(MARKED)
            .map(|fault| (fault.row, fault.column.as_str()))
            .collect();
        // A bar that is always drawn shows that there are more columns.
        ui.spacing_mut().scroll = ScrollStyle { foreground_color: true, ..ScrollStyle::solid() };
        ScrollArea::horizontal().id_salt(&self.headers).auto_shrink(false).show(ui, |ui| {
            self.table(ui, side, &bad, choices);
            keyboard::follow(ui);
        });
    }

    fn table(&self, ui: &mut Ui, side: &MappedTable, bad: &BadCells, choices: &mut Choices) {
        let builder = TableBuilder::new(ui)
            .id_salt(&self.headers)
            .striped(true)
            .min_scrolled_height(0.0)
            .cell_layout(Layout::left_to_right(Align::Center))
            .column(Column::exact(40.0))
            .columns(Column::exact(COLUMN_WIDTH).clip(true), self.order.len());
        let table = builder.header(HEADER_HEIGHT, |mut header| {
            header.col(|ui| {
                drop(ui.with_layout(Layout::bottom_up(Align::Min), |ui| ui.weak(tr!("Row"))))
            });
            for &column in &self.order {
                header.col(|ui| drop(ui.vertical(|ui| column_head(ui, side, column, choices))));
            }
        });
        table.body(|mut body| {
            keyboard::scrollable(body.ui_mut(), &tr!("Rows to read"));
            body.rows(ROW_HEIGHT, side.kept.len(), |mut line| {
                let row = &side.table.rows[side.kept[line.index()]];

                line.col(|ui| drop(ui.weak(row.number.to_string())));
                for &column in &self.order {
                    line.col(|ui| {
                        if bad.contains(&(row.number, self.headers[column].as_str())) {
                            ui.painter().rect_filled(
                                ui.max_rect(),
                                3,
                                ui.visuals().error_fg_color.gamma_multiply(0.3),
                            );
                        }
                        if ui.is_rect_visible(ui.max_rect()) {
                            let text = RichText::new(
                                row.cell(column).chars().take(LETTERS).collect::<String>(),
                            );
                            ui.add(
                                Label::new(if side.roles[column].is_some() {
                                    text
                                } else {
                                    text.weak()
                                })
                                .truncate(),
                            );
                        }
                    });
                }
            });
        });
    }
}

fn column_head(ui: &mut Ui, side: &MappedTable, column: usize, choices: &mut Choices) {
    let (header, own) = (&side.table.headers[column], side.roles[column]);
    let label = |role: Option<Role>| role.map_or_else(|| tr!("Not used"), Role::label);
    let text = match own {
        Some(_) => widgets::strong(label(own)),
        None if side.tells_period(column) => widgets::strong(tr!("column" => "Period")),
        None => RichText::new(label(own)).weak(),
    };
    let list = ComboBox::from_id_salt(header)
        .width(COLUMN_WIDTH)
        .height(ui.ctx().content_rect().bottom() - ui.cursor().top() - HEADER_HEIGHT)
        .truncate()
        .selected_text(text);
    let list = list.show_ui(ui, |ui| {
        ui.spacing_mut().item_spacing.y = 0.0;
        for role in [None].into_iter().chain(Role::ALL.map(Some)) {
            if widgets::choice(ui, role == own, &label(role)) {
                choose(side, header, role, choices);
            }
        }
        keyboard::follow(ui);
    });
    list.response.accessible_name(tr!("Role of {header}", header)).on_hover_text(label(own));
    ui.add(Label::new(widgets::strong(header)).truncate());
}

/// The column that had been given the role goes back to being guessed.
fn choose(side: &MappedTable, header: &str, role: Option<Role>, choices: &mut Choices) {
    choices.columns.retain(|(other, its_role)| {
        let is_rival = its_role.zip(role).is_some_and(|(its_role, role)| its_role.excludes(role));
        other != header && !(is_rival && side.table.headers.contains(other))
    });
    choices.columns.push((header.into(), role));
}
