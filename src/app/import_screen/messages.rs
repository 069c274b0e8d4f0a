//! What the reading has to say: its one question, its bad rows, its notes.

use eframe::egui::{CollapsingHeader, Label, ScrollArea, TextStyle, Ui};
use tr::tr;

use crate::app::widgets;
use crate::field::Stock;
use crate::import::source::DecimalMark;
use crate::import::wells::{
    Choices, DateOrder, Fault, Note, PeriodChoice, Problem, Reading, Setting,
};
use crate::support::locale;

const LIST_HEIGHT: f32 = 130.0;
/// Items of a note that are shown without a click.
const SHORT_LIST: usize = 6;
/// Bad values that are written out in full; a longer list has one line for each.
const WRAPPED_FAULTS: usize = 200;

pub fn summary(reading: &Reading) -> String {
    if let Some(update) = &reading.update {
        let known = update.wells.iter().filter(|well| well.is_known).count();
        let [known, new] = [known, update.wells.len() - known].map(locale::count);
        return tr!("Wells that the field has: {known}. New wells: {new}.", known, new);
    }
    let field = &reading.field;
    let with_oil =
        locale::count(field.wells.iter().filter(|well| well.stock != Stock::Unknown).count());
    let wells = locale::count(field.wells.len());
    match &field.depot {
        Some(depot) => tr!(
            "Wells: {wells}. With an amount of oil: {with_oil}. Depot: {depot}.",
            wells,
            with_oil,
            depot = depot.position
        ),
        None => tr!(
            "Wells: {wells}. With an amount of oil: {with_oil}. The depot can be placed on the map later.",
            wells,
            with_oil
        ),
    }
}

pub fn decimal_marks() -> [(DecimalMark, String); 2] {
    [
        (DecimalMark::Point, tr!("Point, as in 1,234.5")),
        (DecimalMark::Comma, tr!("Comma, as in 1.234,5")),
    ]
}

pub fn date_orders() -> [(DateOrder, String); 2] {
    [(DateOrder::Dmy, tr!("Day first")), (DateOrder::Mdy, tr!("Month first"))]
}

pub fn period_choices() -> [(PeriodChoice, String); 2] {
    [(PeriodChoice::Latest, tr!("The latest")), (PeriodChoice::Mean, tr!("Their mean"))]
}

/// Why there is no field yet, with the answers that take one click.
pub fn question(ui: &mut Ui, reading: &Reading, choices: &mut Choices) {
    let Some(error) = &reading.error else { return };
    widgets::callout(ui, ui.visuals().warn_fg_color, |ui| {
        ui.label(widgets::strong(match &error.problem {
            // The columns are in the table below, and need no listing.
            Problem::NoPositions { .. } => tr!("No positions were found. Choose their columns below, or join a second file that has them."),
            _ if reading.sides.len() > 1 => error.to_string(),
            problem => problem.to_string(),
        }));
        match &error.problem {
            Problem::WhichDecimal { .. } => answers(ui, decimal_marks(), &mut choices.decimal),
            Problem::WhichDateOrder { .. } => answers(ui, date_orders(), &mut choices.date_order),
            Problem::NoSuchColumn { header, .. }
                if ui.button(tr!("Forget this column")).clicked() =>
            {
                choices.columns.retain(|(own, _)| own != header);
                choices.filters.retain(|filter| filter.header != *header);
            }
            Problem::NoSuchSheet { .. } if ui.button(tr!("Forget this sheet")).clicked() => {
                (choices.sheet, choices.joined_sheet) = (None, None);
            }
            Problem::WhichUnit { column, .. }
                if ui.button(tr!("Leave this column unread")).clicked() =>
            {
                choices.columns.push((column.clone(), None));
            }
            Problem::BadRows(faults) => {
                bad_rows(ui, faults);
                choices.skip_bad_rows |= ui.button(tr!("Leave these rows out")).clicked();
            }
            _ => {}
        }
    });
}

fn answers<T>(ui: &mut Ui, options: [(T, String); 2], choice: &mut Option<T>) {
    ui.horizontal(|ui| {
        for (value, label) in options {
            if ui.button(label).clicked() {
                *choice = Some(value);
            }
        }
    });
}

fn bad_rows(ui: &mut Ui, faults: &[Fault]) {
    if faults.len() > WRAPPED_FAULTS {
        return long_list(ui, faults);
    }
    ScrollArea::vertical()
        .id_salt("faults")
        .max_height(LIST_HEIGHT)
        .auto_shrink([false, true])
        .show(ui, |ui| {
            for fault in faults {
                ui.label(fault.to_string());
            }
        });
}

/// Lays out only the lines in view.
fn long_list(ui: &mut Ui, lines: &[impl ToString]) {
    let area =
        ScrollArea::vertical().id_salt("list").max_height(LIST_HEIGHT).auto_shrink([false, true]);
    area.show_rows(ui, ui.text_style_height(&TextStyle::Body), lines.len(), |ui, visible| {
        for line in &lines[visible] {
            ui.add(Label::new(line.to_string()).truncate());
        }
    });
}

pub fn notes(ui: &mut Ui, notes: &[Note], choices: &mut Choices) {
    for note in notes {
        ui.push_id(&note.text, |ui| match note.is_warning {
            true => {
                widgets::callout(ui, ui.visuals().warn_fg_color, |ui| one_note(ui, note, choices))
            }
            false => widgets::wide(ui, widgets::card(ui), |ui| one_note(ui, note, choices)).inner,
        });
    }
}

fn one_note(ui: &mut Ui, note: &Note, choices: &mut Choices) {
    ui.spacing_mut().item_spacing.y = 2.0;
    ui.label(&note.text);
    if note.items.len() > SHORT_LIST {
        let title = tr!("Show all {count}", count = locale::count(note.items.len()));
        CollapsingHeader::new(title).id_salt("items").show(ui, |ui| long_list(ui, &note.items));
    } else {
        for item in &note.items {
            widgets::note(ui, item);
        }
    }
    let mut offers = |label: String| {
        ui.add_space(4.0);
        ui.button(label).clicked()
    };
    if !note.offer.is_empty() && offers(tr!("Leave these wells out")) {
        choices.filters.extend(note.offer.iter().cloned());
    } else if note.setting == Some(Setting::HiddenRows) {
        choices.skip_hidden_rows |= offers(tr!("Leave hidden rows out"));
    }
}
