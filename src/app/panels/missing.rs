//! Asking for what a field still lacks before it can be planned.

use std::mem::{Discriminant, discriminant, replace};

use eframe::egui::Ui;
use tr::tr;

use super::depot;
use crate::app::command::Screen;
use crate::app::state::{Edit, Focus};
use crate::app::{inputs, theme, widgets};
use crate::field::{Minutes, Oil, limits};
use crate::plan::ScenarioError;
use crate::travel::TravelError;

pub struct Missing {
    /// What is offered for wells that have none.
    operation: Minutes,
    oil: f64,
    /// What was asked for in the last frame.
    asked: Option<Discriminant<ScenarioError>>,
}

impl Default for Missing {
    fn default() -> Self {
        Self { operation: Minutes(30.0), oil: 1.0, asked: None }
    }
}

impl Missing {
    pub fn ui(&mut self, ui: &mut Ui, screen: &mut Screen<'_>) {
        let asked = screen.session.lack.as_ref().map(discriminant);
        if replace(&mut self.asked, asked) != asked {
            screen.lead_keyboard(ui, if asked.is_some() { Focus::Missing } else { Focus::Run });
        }
        let Some(lack) = &screen.session.lack else {
            return;
        };
        let unit = screen.project().field.oil_unit.symbol();
        widgets::callout(ui, theme::colours(ui).warn, |ui| match lack {
            ScenarioError::Travel(TravelError::NoDepot) => {
                ui.label(widgets::strong(tr!("Where do the units start?")));
                ui.label(tr!("Click the map to place the depot, or type its position."));
                depot::position(ui, screen);
            }
            ScenarioError::NoOperation { count, .. } => {
                let title = tr!("How long does a well take?");
                ui.label(widgets::strong(&title));
                ui.label(tr!("{n} well has no time for connecting, pumping and disconnecting."
                    | "{n} wells have no time for connecting, pumping and disconnecting."
                        % *count));
                if fill(ui, screen, &title, &mut self.operation.0, limits::SHIFT.0, "min") {
                    screen.edit(Edit::FillOperation(self.operation));
                }
            }
            ScenarioError::NoOil => {
                let title = tr!("How much oil does a well give?");
                ui.label(widgets::strong(&title));
                ui.label(tr!("The file does not say. Give one amount now, and correct single wells in the table."));
                if fill(ui, screen, &title, &mut self.oil, limits::WELL_OIL, unit) {
                    screen.edit(Edit::FillOil(Oil::new(self.oil).unwrap_or_default()));
                }
            }
            other => drop(ui.label(other.to_string())),
        });
    }
}

/// An amount, and a button that gives it to the wells that lack one.
fn fill(
    ui: &mut Ui,
    screen: &mut Screen<'_>,
    name: &str,
    value: &mut f64,
    most: f64,
    unit: &str,
) -> bool {
    ui.horizontal(|ui| {
        let id = ui.next_auto_id();
        screen.view.offer_by_id(Focus::Missing, ui.ctx(), id);
        *value = inputs::number(ui, name, *value, 0.0..=most, 0.5, unit).unwrap_or(*value);
        let is_entered = ui.ctx().read_response(id).is_some_and(|input| inputs::is_entered(&input));
        ui.add(widgets::primary(ui, tr!("Use this"))).clicked() || is_entered
    })
    .inner
}
