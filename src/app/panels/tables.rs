//! Lists of text in columns, of any length.

use eframe::egui::{Align, Label, Layout, RichText, Ui, vec2};
use egui_extras::{Column, TableBuilder};
use tr::tr;

use crate::app::{keyboard, theme, widgets};

pub const ROW_HEIGHT: f32 = 20.0;

pub fn table<'a>(ui: &'a mut Ui, widths: &[f32]) -> TableBuilder<'a> {
    ui.spacing_mut().item_spacing = vec2(6.0, 0.0);
    ui.spacing_mut().interact_size.y = ROW_HEIGHT;
    let table = TableBuilder::new(ui)
        .striped(true)
        .auto_shrink([true, false])
        .min_scrolled_height(0.0)
        .cell_layout(Layout::left_to_right(Align::Center));
    widths.iter().fold(table, |table, &width| table.column(Column::exact(width).clip(true)))
}

pub fn heading(text: String) -> RichText {
    RichText::new(text).font(theme::bold(theme::SMALL_SIZE))
}

/// Rows of plain text, worked out only while they are in sight.
pub fn text_table<const N: usize>(
    ui: &mut Ui,
    columns: [(String, f32); N],
    count: usize,
    row: impl Fn(usize) -> [String; N],
) {
    if count == 0 {
        widgets::note(ui, tr!("Nothing to list."));
        return;
    }
    let table = table(ui, &columns.each_ref().map(|&(_, width)| width));
    let table = table.header(ROW_HEIGHT, |mut header| {
        columns
            .into_iter()
            .for_each(|(title, _)| drop(header.col(|ui| drop(ui.label(heading(title))))))
    });
    table.body(|mut body| {
        keyboard::scrollable(body.ui_mut(), &tr!("The list"));
        body.rows(ROW_HEIGHT, count, |mut cells| {
            row(cells.index())
                .into_iter()
                .for_each(|text| drop(cells.col(|ui| drop(ui.add(Label::new(text).truncate())))))
        });
    });
}
