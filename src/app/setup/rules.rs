//! The rules that all units share: the meal break, the tank, and sharing the work.

use eframe::egui::{ComboBox, Ui};
use jiff::civil::Time;
use tr::tr;

use crate::app::action::Action;
use crate::app::command::{Command, Screen};
use crate::app::inputs::{self, optional};
use crate::app::state::Edit;
use crate::app::widgets::{self, form_row};
use crate::field::{Clock, EmptiedBy, Fleet, FleetError, MealBreak, Oil};
use crate::support::locale;

/// Minutes after the start between which a break begins, until the planner says otherwise.
const USUAL_HOURS: [u32; 2] = [240, 360];
const CLOCK_WIDTH: f32 = 58.0;

pub fn ui(ui: &mut Ui, screen: &mut Screen<'_>) {
    let fleet = &screen.project().fleet;
    let is_used = fleet.even || fleet.each().any(|unit| unit.meal.is_some() || unit.tank.is_some());
    super::section(ui, screen, tr!("Breaks, tanks and each unit"), is_used, |ui, screen| {
        meal(ui, screen);
        tank(ui, screen);
        even(ui, screen);
        screen.button(ui, Action::Units).on_hover_text(tr!(
            "Names, own shifts, equipment and days off; further depots and stations."
        ));
    });
    note_own_values(ui, fleet);
}

fn even(ui: &mut Ui, screen: &mut Screen<'_>) {
    let fleet = &screen.project().fleet;
    let mut even = fleet.even;
    let help = tr!("Keeps the most oil, and makes the longest day as short as can be.");
    if (fleet.units > 1 || even)
        && ui.checkbox(&mut even, tr!("Share the work evenly")).on_hover_text(help).changed()
    {
        screen.edit(Edit::Fleet(Fleet { even, ..fleet.clone() }));
    }
}

fn meal(ui: &mut Ui, screen: &mut Screen<'_>) {
    let fleet = &screen.project().fleet;
    let edit = |meal| Edit::Fleet(Fleet { meal, ..fleet.clone() });
    let help = tr!("A meal break, in minutes. It does not count against the shift.");
    let typed = form_row(ui, tr!("Break"), help, |ui| {
        let is_own = fleet.each().any(|unit| unit.meal.is_some());
        let unset = if is_own { tr!("by unit") } else { tr!("break" => "none") };
        let length = fleet
            .meal
            .map(|meal| format!("{} {}", locale::editable(meal.length.0), inputs::MINUTES));
        inputs::cell(ui, tr!("Break"), length, unset, inputs::WIDTH)
    });
    let read = |typed: String| optional(&typed, |typed| parse_meal(typed, fleet.meal, fleet.start));
    screen.edit_typed(typed.map(read), |meal| edit(meal.filter(|meal| *meal != MealBreak::NONE)));
    let Some(meal) = fleet.meal else { return };
    let [latest, earliest] =
        form_row(ui, tr!("Begins"), tr!("The break begins between these times."), |ui| {
            ui.spacing_mut().item_spacing.x = 3.0;
            let cell = |ui: &mut Ui, name, at: Clock| {
                inputs::cell(ui, name, Some(at.to_string()), String::new(), CLOCK_WIDTH)
            };
            let latest = cell(ui, tr!("Latest start of the break"), meal.latest);
            ui.label("–");
            [latest, cell(ui, tr!("Earliest start of the break"), meal.earliest)]
        });
    widgets::note(ui, tr!("The break is not counted in the shift."));
    // The other end gives way, so that both can be typed in either order.
    screen.edit_typed(earliest.as_deref().map(inputs::parse_clock), |earliest| {
        edit(Some(MealBreak { earliest, latest: meal.latest.max(earliest), ..meal }))
    });
    screen.edit_typed(latest.as_deref().map(inputs::parse_clock), |latest| {
        edit(Some(MealBreak { earliest: meal.earliest.min(latest), latest, ..meal }))
    });
}

/// A whole break as in the units' table, or its length alone, with the hours of `like`.
pub fn parse_meal(typed: &str, like: Option<MealBreak>, start: Time) -> Result<MealBreak, String> {
    let Ok(length) = inputs::parse_minutes(typed) else { return typed.parse() };
    let usual = USUAL_HOURS.map(|after| Clock(Clock::from(start).0 + after));
    let like = like.filter(|like| *like != MealBreak::NONE);
    let [earliest, latest] = like.map_or(usual, |like| [like.earliest, like.latest]);
    Ok(if length.0 == 0.0 { MealBreak::NONE } else { MealBreak { length, earliest, latest } })
}

fn tank(ui: &mut Ui, screen: &mut Screen<'_>) {
    let (fleet, field) = (&screen.project().fleet, &screen.project().field);
    let symbol = field.oil_unit.symbol();
    let has_tank = fleet.each().any(|unit| unit.tank.is_some());
    let typed =
        form_row(ui, tr!("Tank"), tr!("What a unit can carry, oil and water together."), |ui| {
            let size =
                fleet.tank.map(|tank| format!("{} {symbol}", locale::editable(tank.amount())));
            let unset = if has_tank { tr!("by unit") } else { tr!("tank" => "endless") };
            inputs::cell(ui, tr!("Tank"), size, unset, inputs::WIDTH)
        });
    let read = |typed: String| optional(typed.trim_end_matches(symbol).trim(), parse_tank);
    screen.edit_typed(typed.map(read), |tank| Edit::Fleet(Fleet { tank, ..fleet.clone() }));
    if !has_tank {
        return;
    }
    let label = |way| if way == EmptiedBy::Tanker { tr!("A tanker") } else { tr!("A station") };
    let help = tr!(
        "A tanker comes to the unit when its tank is full. Or the unit drives to a collecting station."
    );
    form_row(ui, tr!("Emptied by"), help, |ui| {
        let list = ComboBox::from_id_salt("emptied by").width(inputs::WIDTH);
        let ways = [EmptiedBy::Tanker, EmptiedBy::Station];
        if let Some(emptied_by) = widgets::pick(ui, list, fleet.emptied_by, ways, label) {
            screen.edit(Edit::Fleet(Fleet { emptied_by, ..fleet.clone() }));
        }
    });
    let is_lacking = fleet.emptied_by == EmptiedBy::Station && field.stations.is_empty();
    if is_lacking && ui.link(tr!("The field has no station. Add one…")).clicked() {
        screen.send(Command::Do(Action::Units));
    }
}

pub fn parse_tank(typed: &str) -> Result<Oil, String> {
    Oil::new(inputs::parse_number(typed)?).ok_or_else(|| FleetError::Tank.to_string())
}

/// Says so where the panel's values do not hold for every unit.
fn note_own_values(ui: &mut Ui, fleet: &Fleet) {
    let shared = (fleet.start, fleet.shift, fleet.tank, fleet.meal);
    let own = fleet
        .each()
        .filter(|unit| (unit.start, unit.shift, unit.tank, unit.meal) != shared)
        .count();
    if own > 0 {
        widgets::note(
            ui,
            tr!("{n} unit has a start, shift, break or tank of its own."
                | "{n} units have a start, shift, break or tank of their own." % own),
        );
    }
}
