//! Better rates and times, each with its evidence, to accept singly or together.

use eframe::egui::{Button, RichText, ScrollArea, Ui};
use tr::tr;

use crate::app::action::Action;
use crate::app::command::Screen;
use crate::app::state::{Edit, Tab};
use crate::app::{keyboard, theme, widgets};
use crate::export::text::short_day_name;
use crate::field::OilUnit;
use crate::project::{Estimate, Suggestion};
use crate::support::locale;

const CARD_HEIGHT: f32 = 96.0;

pub fn ui(ui: &mut Ui, screen: &mut Screen<'_>, suggestions: &[Suggestion]) {
    ui.horizontal(|ui| {
        ui.label(widgets::strong(tr!("Better values")));
        let all = Button::new(tr!("Accept all {count}", count = suggestions.len()));
        if suggestions.len() > 1 && widgets::at_right(ui, |ui| ui.add(all)).clicked() {
            screen.edit(Edit::Accept(suggestions.to_vec()));
        }
    });
    widgets::note(
        ui,
        match suggestions {
            [] => tr!(
                "None to offer. One appears when three or more of a well's last visits differ the same way from its rate or its operation time."
            ),
            _ => tr!(
                "These wells keep differing from their values. Nothing changes until you accept."
            ),
        },
    );
    ScrollArea::vertical().auto_shrink(false).show_rows(
        ui,
        CARD_HEIGHT,
        suggestions.len(),
        |ui, rows| {
            for suggestion in &suggestions[rows] {
                widgets::wide(ui, widgets::card(ui), |ui| card(ui, screen, suggestion));
            }
            keyboard::follow(ui);
        },
    );
}

fn card(ui: &mut Ui, screen: &mut Screen<'_>, suggestion: &Suggestion) {
    let unit = screen.project().field.oil_unit;
    let [now, better] = [suggestion.now, suggestion.better].map(|value| amount(value, unit));
    let (change, decimals) = match suggestion.better {
        Estimate::Rate(_) => (tr!("Gains {better} a day, not {now}", better, now), 2),
        Estimate::FullAt(_) => (tr!("Is full at {better}, not {now}", better, now), 2),
        Estimate::Operation(_) => (tr!("Takes {better}, not {now}", better, now), 0),
    };
    ui.set_min_height(CARD_HEIGHT - 20.0);
    ui.spacing_mut().item_spacing.y = 2.0;
    ui.horizontal(|ui| {
        widgets::at_right(ui, |ui| {
            let name = tr!("Accept for {well}: {change}", well = suggestion.well, change);
            if ui.button(tr!("Accept")).accessible_name(name).clicked() {
                screen.edit(Edit::Accept(vec![suggestion.clone()]));
            }
            widgets::rest_of_row(ui, widgets::strong(&suggestion.well));
        });
    });
    ui.label(change);
    let visits = suggestion.evidence.iter().map(|&(day, value)| {
        format!("{} ({})", locale::number(value, decimals), short_day_name(day))
            .replace(' ', "\u{a0}")
    });
    let visits = visits.collect::<Vec<_>>().join(" · ");
    ui.label(RichText::new(tr!("Last visits: {visits}", visits)).small().weak());
}

fn amount(estimate: Estimate, unit: OilUnit) -> String {
    match estimate {
        Estimate::Rate(oil) | Estimate::FullAt(oil) => {
            format!("{} {}", locale::editable(oil.amount()), unit.symbol())
        }
        Estimate::Operation(time) => time.to_string(),
    }
}

/// For the morning, before the day is planned with values that the records contradict.
pub fn suggestion_notice(ui: &mut Ui, screen: &mut Screen<'_>) {
    let count = screen.session.history.sums.as_ref().map_or(0, |sums| sums.suggestions.len());
    if count > 0 {
        widgets::callout(ui, theme::colours(ui).accent, |ui| {
            ui.label(tr!("The records suggest {n} better rate or time."
                | "The records suggest {n} better rates or times." % count));
            screen.action(ui, Action::Show(Tab::History), Button::new(tr!("See the evidence")));
        });
    }
}
