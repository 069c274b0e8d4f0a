//! One well's row in the dialog that marks the day done.

use eframe::egui::{Id, Key, Modifiers, Response, TextEdit, TextWrapMode, Ui, vec2};
use tr::tr;

use crate::app::{inputs, theme, widgets};
use crate::field::{FieldError, Oil};
use crate::problem::Node;
use crate::support::locale;

const NAME_WIDTH: f32 = 190.0;
pub const GAP: f32 = 14.0;

pub struct Stop {
    pub well: Node,
    pub name: String,
    /// The unit and the oil of a stop that was planned.
    pub planned: Option<(usize, Oil)>,
    pub is_pumped: bool,
    /// As typed; empty where it is not known.
    pub real: String,
    pub tick_has_keyboard: bool,
}

impl Stop {
    /// A well that was pumped, of an unknown volume.
    pub fn new(well: Node, name: &str, planned: Option<(usize, Oil)>) -> Self {
        let (name, real) = (name.into(), String::new());
        Self { well, name, planned, is_pumped: true, real, tick_has_keyboard: false }
    }

    /// Gives the box for the real volume.
    pub fn ui(&mut self, ui: &mut Ui) -> Response {
        column(ui, NAME_WIDTH, |ui| {
            let colour =
                self.planned.map_or(theme::colours(ui).well, |(unit, _)| theme::unit_colour(unit));
            widgets::swatch(ui, colour);
            self.tick_has_keyboard = ui.checkbox(&mut self.is_pumped, &self.name).has_focus();
        });
        column(ui, inputs::WIDTH, |ui| {
            drop(ui.label(self.planned.map_or_else(|| "–".into(), |(_, oil)| oil.figure())))
        });
        let id = self.volume_id();
        let real = TextEdit::singleline(&mut self.real)
            .id(id)
            .desired_width(inputs::WIDTH)
            .min_size(vec2(inputs::WIDTH, 0.0));
        let real = ui
            .add_enabled(self.is_pumped, real)
            .accessible_name(tr!("Real volume of {well}", well = self.name));
        if self.is_far_above_plan() {
            ui.colored_label(ui.visuals().warn_fg_color, tr!("Far above the plan"));
        } else if self.is_pumped && !real.has_focus() && self.outcome().is_err() {
            ui.colored_label(ui.visuals().error_fg_color, tr!("Not a volume"));
        }
        ui.end_row();
        if real.gained_focus() && !real.changed() {
            self.type_over(ui);
        } else if real.lost_focus()
            && !self.real.is_empty()
            && ui.input_mut(|input| input.consume_key(Modifiers::NONE, Key::Escape))
        {
            self.real.clear();
            real.request_focus();
        }
        real
    }

    fn volume_id(&self) -> Id {
        Id::unique(("real volume", self.well))
    }

    pub fn type_over(&self, ui: &Ui) {
        inputs::type_over(ui, self.volume_id(), &self.real);
    }

    /// Most likely a slip of the finger.
    fn is_far_above_plan(&self) -> bool {
        const FAR: f64 = 3.0;
        let real = locale::parse(&self.real).filter(|_| self.is_pumped);
        real.zip(self.planned).is_some_and(|(real, (_, planned))| real > FAR * planned.amount())
    }

    pub fn outcome(&self) -> Result<(Node, Option<Oil>), String> {
        if self.real.trim().is_empty() {
            return Ok((self.well, None));
        }
        let amount =
            inputs::parse_number(&self.real).map_err(|cause| format!("{}: {cause}", self.name))?;
        let oil = Oil::new(amount).ok_or_else(|| FieldError::Oil(self.name.clone()).to_string())?;
        Ok((self.well, Some(oil)))
    }
}

/// Apart from the rows, so that they stay while those scroll.
pub fn headings(ui: &mut Ui, unit: &str) {
    let headings = [
        (tr!("Pumped"), NAME_WIDTH),
        (tr!("Planned ({unit})", unit), inputs::WIDTH),
        (tr!("Real ({unit})", unit), inputs::WIDTH),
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
