//! Drawing one cell of the wells table.

use std::collections::BTreeSet;

use eframe::egui::{
    Align2, ComboBox, Frame, Id, Label, RichText, Sense, Stroke, StrokeKind, Ui, vec2,
};
use jiff::civil::Date;
use tr::tr;

use super::cells::Cell;
use crate::app::command::Screen;
use crate::app::day::inspector::{MARKS, mark_label};
use crate::app::map::Status;
use crate::app::state::{Edit, Focus};
use crate::app::{inputs, theme, widgets};
use crate::field::{Stock, Well};
use crate::support::locale;

/// `index` is the well's in the field. Tells whether the cell is a text box that has the keyboard.
pub fn ui(ui: &mut Ui, screen: &mut Screen<'_>, cell: Cell, index: usize, is_wanted: bool) -> bool {
    let scene = &screen.session.scene;
    let (well, text) = (&scene.field.wells[index], cell.text(scene, index));
    let name = tr!("{column} of {well}", column = cell.title(&scene.field), well = well.id);
    if cell == Cell::Mark {
        ui.name_inputs(name, |ui| mark(ui, screen, index));
        return false;
    } else if !cell.is_typed(well) {
        fixed(ui, cell, scene.wells[index].status, text);
        return false;
    }
    let id = id(cell, index);
    if is_wanted {
        screen.view.offer_by_id(Focus::Table, ui.ctx(), id);
    }
    if ui.memory(|memory| memory.has_focus(id)) {
        let colours = theme::colours(ui);
        ui.painter().rect(
            ui.max_rect(),
            3,
            colours.card,
            Stroke::new(1.5, colours.accent),
            StrokeKind::Inside,
        );
    }
    let frame = Frame::NONE.inner_margin(vec2(4.0, 2.0));
    let assumed = assumed_date(screen, well).filter(|_| cell == Cell::LastPumped);
    let text = if assumed.is_some() { String::new() } else { text };
    let hint = assumed.map(|date| RichText::new(format!("≈ {}", locale::date(date))).italics());
    let typed = inputs::text_with_id(ui, id, name, &text, |edit| {
        edit.hint_text(hint.unwrap_or_default())
            .frame(frame)
            .desired_width(f32::INFINITY)
            .align(Align2::LEFT_CENTER)
    });
    write(screen, cell, index, typed);
    ui.memory(|memory| memory.has_focus(id))
}

/// The day from which a well's oil is counted, where no record and no planner says so.
fn assumed_date(screen: &Screen<'_>, well: &Well) -> Option<Date> {
    match well.stock {
        Stock::Refilling(refill) if screen.session.log.expected_visits.contains(&well.id) => {
            refill.last_pumped
        }
        _ => well.assumed_empty,
    }
}

/// Takes what was typed into a cell that has scrolled away, or that an arrow key leaves.
pub fn finish(ui: &Ui, screen: &mut Screen<'_>, cell: Cell, index: usize) {
    write(screen, cell, index, inputs::take_pending(ui, id(cell, index)));
}

fn write(screen: &mut Screen<'_>, cell: Cell, index: usize, typed: Option<String>) {
    let scene = &screen.session.scene;
    if let Some(well) = scene.field.wells.get(index) {
        screen.edit_typed(
            typed.map(|typed| cell.written(screen.project(), scene, index, &typed)),
            |changed| Edit::Wells(vec![(well.id.clone(), changed)]),
        );
    }
}

/// The same while its well is renamed or its row moves.
fn id(cell: Cell, index: usize) -> Id {
    Id::unique(("cell", cell, index))
}

fn mark(ui: &mut Ui, screen: &mut Screen<'_>, index: usize) {
    ui.spacing_mut().interact_size.y = ui.available_height() - 4.0;
    ui.spacing_mut().button_padding.y = 1.0;
    let list = ComboBox::from_id_salt(("mark", index)).width(Cell::Mark.width() - 4.0);
    let current = screen.session.scene.wells[index].visit;
    if let Some(visit) = widgets::pick(ui, list.truncate(), current, MARKS, mark_label) {
        screen.edit(Edit::Mark(BTreeSet::from([index]), visit));
    }
}

/// A cell that takes no typing, and says why where one would expect it to.
fn fixed(ui: &mut Ui, cell: Cell, status: Status, text: String) {
    ui.add_space(4.0);
    if let (Cell::Plan, Status::Visited { unit, .. }) = (cell, status) {
        widgets::swatch(ui, theme::unit_colour(unit));
        ui.add(Label::new(text).truncate());
        return;
    }
    ui.add(Label::new(RichText::new(text).weak()).truncate());
    let why = match cell {
        Cell::Oil => {
            tr!("This follows from the well's oil a day and when it was last pumped. Change those.")
        }
        Cell::MaxOil | Cell::LastPumped => tr!("Give the well its oil a day first."),
        _ => return,
    };
    ui.interact(ui.max_rect(), ui.make_persistent_id("why fixed"), Sense::hover())
        .on_hover_text(why);
}
