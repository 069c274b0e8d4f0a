//! Asking for what a field still lacks before it can be planned.

use std::mem::{Discriminant, discriminant, replace};

use eframe::egui::Ui;
use tr::tr;

use super::depot;
use crate::app::command::Screen;
use crate::app::state::{Edit, Focus};
use crate::app::{inputs, theme, widgets};
use crate::day::ScenarioError;
use crate::field::{Oil, limits};
use crate::support::locale;
use crate::travel::TravelError;

const USUAL_MINUTES: &str = "30";
const USUAL_OIL: &str = "1";

#[derive(Default)]
pub struct Missing {
    /// What was asked for in the last frame, and the amount given for it.
    asked: Option<Discriminant<ScenarioError>>,
    amount: Option<String>,
}

impl Missing {
    pub fn ui(&mut self, ui: &mut Ui, screen: &mut Screen<'_>) {
        let asked = screen.session.lack.as_ref().map(discriminant);
        if replace(&mut self.asked, asked) != asked {
            self.amount = None;
            screen.view.wanted.take_if(|wanted| *wanted == Focus::Missing);
            // Unless the user is at work elsewhere, as in the table.
            if screen.view.wanted.is_none() && !ui.ctx().text_edit_focused() {
                match asked {
                    Some(_) => screen.view.wanted = Some(Focus::Missing),
                    None => screen.lead_keyboard(ui, Focus::Run),
                }
            }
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
                let typed = self.amount(ui, screen, title, USUAL_MINUTES, inputs::MINUTES);
                screen.edit_typed(typed.as_deref().map(inputs::parse_minutes), Edit::FillOperation);
            }
            ScenarioError::NoOil => {
                let title = tr!("How much oil does a well give?");
                ui.label(widgets::strong(&title));
                ui.label(tr!("No well has an amount yet. Give one now, and correct single wells in the table."));
                let typed = self.amount(ui, screen, title, USUAL_OIL, unit);
                let too_much = || {
                    tr!(
                        "Give the oil as a number from 0 to {most}.",
                        most = locale::number(limits::WELL_OIL, 0)
                    )
                };
                let oil = |typed: String| {
                    Oil::new(inputs::parse_number(typed.trim_end_matches(unit))?)
                        .ok_or_else(too_much)
                };
                screen.edit_typed(typed.map(oil), Edit::FillOil);
            }
            other => drop(ui.label(other.to_string())),
        });
    }

    /// A text box, and a button that gives its number to the wells that lack one.
    fn amount(
        &mut self,
        ui: &mut Ui,
        screen: &mut Screen<'_>,
        name: String,
        usual: &str,
        unit: &str,
    ) -> Option<String> {
        let amount = self.amount.get_or_insert_with(|| usual.into());
        let row = ui.horizontal(|ui| {
            let id = inputs::id_of(ui, &name);
            screen.view.offer_by_id(Focus::Missing, ui.ctx(), id);
            let typed = inputs::text(ui, name, amount, |edit| edit.desired_width(60.0));
            *amount = typed.unwrap_or_else(|| amount.clone());
            ui.label(unit);
            let is_entered =
                ui.ctx().read_response(id).is_some_and(|input| inputs::is_entered(&input));
            ui.add(widgets::primary(ui, tr!("Use this"))).clicked() || is_entered
        });
        if row.inner {
            // Wanted again if the amount is refused, and dropped with the question if it is not.
            screen.lead_keyboard(ui, Focus::Missing);
        }
        row.inner.then(|| amount.clone())
    }
}
