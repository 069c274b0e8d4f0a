//! One well's row in the dialog that marks the day done.

use eframe::egui::{Id, Response, TextEdit, TextStyle, TextWrapMode, Ui, vec2};
use tr::tr;

use crate::app::{inputs, theme, widgets};
use crate::field::{FieldError, Minutes, Oil, limits};
use crate::project::Record;
use crate::support::locale;

const NAME_WIDTH: f32 = 200.0;
/// Of that, the tick's own.
const TICK_WIDTH: f32 = 24.0;
const BOX_WIDTH: f32 = 84.0;
pub const GAP: f32 = 10.0;

#[derive(Clone, PartialEq)]
pub struct Stop {
    /// Its results are those that the row began with.
    pub record: Record,
    /// As typed; empty where it is not known.
    pub real: String,
    minutes: String,
    pub tick_has_keyboard: bool,
}

/// A text box of a row.
#[derive(Clone, Copy, Debug, Hash)]
pub enum Cell {
    Volume,
    Minutes,
}

impl Stop {
    pub fn new(record: Record) -> Self {
        let real = record.real.map(|oil| locale::editable(oil.amount())).unwrap_or_default();
        let minutes = record.real_min.map(|time| locale::editable(time.0)).unwrap_or_default();
        Self { record, real, minutes, tick_has_keyboard: false }
    }

    /// Gives the boxes for the real volume and the real minutes.
    pub fn ui(&mut self, ui: &mut Ui) -> [Response; 2] {
        let record = &mut self.record;
        column(ui, NAME_WIDTH, |ui| {
            let of_unit = |unit: usize| theme::unit_colour(unit.saturating_sub(1));
            widgets::swatch(ui, record.unit.map_or(theme::colours(ui).well, of_unit));
            let font = TextStyle::Button.resolve(ui.style());
            let name = widgets::tail(ui, &record.well, &font, ui.available_width() - TICK_WIDTH);
            self.tick_has_keyboard = ui.checkbox(&mut record.pumped, name).has_focus();
        });
        column(ui, BOX_WIDTH, |ui| {
            drop(ui.label(record.planned.map_or_else(|| "–".into(), Oil::figure)))
        });
        let boxes = [Cell::Volume, Cell::Minutes].map(|cell| self.text_box(ui, cell));
        match self.outcome() {
            Ok(record) if record.is_far_above_plan() => {
                ui.colored_label(ui.visuals().warn_fg_color, tr!("Far above the plan"));
            }
            Err(_) if !boxes.iter().any(Response::has_focus) => {
                ui.colored_label(ui.visuals().error_fg_color, tr!("Not a number"));
            }
            _ => {}
        }
        ui.end_row();
        boxes
    }

    fn text_box(&mut self, ui: &mut Ui, cell: Cell) -> Response {
        let (id, well) = (self.id(cell), &self.record.well);
        let (typed, name) = match cell {
            Cell::Volume => (&mut self.real, tr!("Real volume of {well}", well)),
            Cell::Minutes => (&mut self.minutes, tr!("Real minutes of {well}", well)),
        };
        let edit = TextEdit::singleline(typed)
            .id(id)
            .desired_width(BOX_WIDTH)
            .min_size(vec2(BOX_WIDTH, 0.0));
        let edit = ui.add_enabled(self.record.pumped, edit).accessible_name(name);
        if edit.gained_focus() && !edit.changed() {
            self.type_over(ui, cell);
        }
        edit
    }

    pub fn id(&self, cell: Cell) -> Id {
        Id::unique(("result", cell, &self.record.well))
    }

    pub fn text_mut(&mut self, cell: Cell) -> &mut String {
        match cell {
            Cell::Volume => &mut self.real,
            Cell::Minutes => &mut self.minutes,
        }
    }

    pub fn type_over(&self, ui: &Ui, cell: Cell) {
        let text = if matches!(cell, Cell::Volume) { &self.real } else { &self.minutes };
        inputs::type_over(ui, self.id(cell), text);
    }

    /// The record as typed, or the box that cannot be read and why.
    pub fn outcome(&self) -> Result<Record, (Cell, String)> {
        let well = &self.record.well;
        let given = |typed: &str| {
            Some(typed.trim().to_owned()).filter(|typed| self.record.pumped && !typed.is_empty())
        };
        let volume = |typed: String| {
            let amount =
                inputs::parse_number(&typed).map_err(|cause| format!("{well}: {cause}"))?;
            Oil::new(amount).ok_or_else(|| FieldError::Oil(well.clone()).to_string())
        };
        let minutes = |typed: String| {
            let time = inputs::parse_minutes(&typed).map_err(|cause| format!("{well}: {cause}"))?;
            let is_possible = (Minutes(0.0)..=limits::SHIFT).contains(&time);
            is_possible
                .then_some(time)
                .ok_or_else(|| FieldError::Operation(well.clone()).to_string())
        };
        Ok(Record {
            real: given(&self.real)
                .map(volume)
                .transpose()
                .map_err(|cause| (Cell::Volume, cause))?,
            real_min: given(&self.minutes)
                .map(minutes)
                .transpose()
                .map_err(|cause| (Cell::Minutes, cause))?,
            ..self.record.clone()
        })
    }
}

/// Apart from the rows, so that they stay while those scroll.
pub fn headings(ui: &mut Ui, unit: &str) {
    let headings = [
        (tr!("Pumped"), NAME_WIDTH),
        (tr!("Planned"), BOX_WIDTH),
        (tr!("Real ({unit})", unit), BOX_WIDTH),
        (tr!("Real minutes"), 2.0 * BOX_WIDTH),
    ];
    ui.horizontal(|ui| {
        ui.spacing_mut().item_spacing.x = GAP;
        for (heading, width) in headings {
            column(ui, width, |ui| drop(ui.label(widgets::strong(heading))));
        }
    });
}

fn column(ui: &mut Ui, width: f32, contents: impl FnOnce(&mut Ui)) {
    ui.horizontal(|ui| {
        ui.set_width(width);
        ui.spacing_mut().item_spacing.x = 8.0;
        ui.style_mut().wrap_mode = Some(TextWrapMode::Truncate);
        contents(ui);
    });
}
