//! One well's row in the dialog that marks the day done.

use eframe::egui::{Id, Key, Modifiers, Response, TextEdit, Ui, vec2};
use tr::tr;

use crate::app::{inputs, theme, widgets};
use crate::field::{FieldError, Oil};
use crate::plan::Node;
use crate::support::locale;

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
        ui.horizontal(|ui| {
            ui.set_min_width(190.0);
            widgets::swatch(
                ui,
                self.planned.map_or(theme::colours(ui).well, |(unit, _)| theme::unit_colour(unit)),
            );
            self.tick_has_keyboard = ui.checkbox(&mut self.is_pumped, &self.name).has_focus();
        });
        ui.label(self.planned.map_or_else(|| "–".into(), |(_, oil)| oil.figure()));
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
