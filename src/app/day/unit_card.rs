//! One unit's totals and stops. Stops are dragged within a card or to another.

use eframe::egui::{self, Rect, RichText, Ui};
use tr::tr;

use super::{choices, stop_drag, stop_row};
use crate::app::action::Action;
use crate::app::command::{Command, Screen};
use crate::app::state::Drawn;
use crate::app::theme::{self, SMALL_SIZE};
use crate::app::widgets;
use crate::day::{DayPlan, Route};
use crate::export::text;
use crate::field::Minutes;

pub fn ui(ui: &mut Ui, screen: &mut Screen<'_>, plan: &Drawn, unit: usize) {
    let (day, route) = (&plan.day, &plan.day.schedule.routes[unit]);
    let is_picked = screen.view.picked == Some(unit);
    let frame = if is_picked {
        widgets::card(ui).stroke((1.0, theme::unit_colour(unit)))
    } else {
        widgets::card(ui)
    };
    let card = widgets::wide(ui, frame, |ui| {
        ui.spacing_mut().item_spacing.y = 2.0;
        heading(ui, screen, day, unit);
        if !route.works() {
            widgets::note(ui, text::unit_totals(day, unit));
            return Vec::new();
        }
        summary(ui, day, route, unit);
        if screen.view.folded.contains(&unit) {
            return Vec::new();
        }
        ui.spacing_mut().item_spacing.y = 0.0;
        let rows = stop_row::list(ui, screen, plan, unit);
        ui.spacing_mut().item_spacing.y = 2.0;
        ui.add_space(3.0);
        closing(ui, screen, plan, unit);
        rows
    });
    take_drop(ui, screen, card.response.rect, &card.inner, unit, route.stops.len());
}

fn closing(ui: &mut Ui, screen: &mut Screen<'_>, plan: &Drawn, unit: usize) {
    let route = &plan.day.schedule.routes[unit];
    ui.horizontal(|ui| {
        widgets::note(ui, tr!("Back at the depot at {back}", back = route.clock(route.home())));
        widgets::at_right(ui, |ui| choices::lock(ui, screen, &plan.day, unit));
    });
    if route.stops.iter().all(|stop| stop.done) {
        return;
    }
    let slack = plan.slack(unit);
    let chance = tr!("{chance} chance of being home in time", chance = text::percent(slack.chance));
    let help = slack
        .if_late
        .iter()
        .cloned()
        .chain([text::variation(&plan.day), tr!("Click for a safer plan.")]);
    if ui
        .link(RichText::new(chance).size(SMALL_SIZE))
        .on_hover_text(Vec::from_iter(help).join("\n"))
        .clicked()
    {
        screen.send(Command::Do(Action::Safer));
    }
}

fn heading(ui: &mut Ui, screen: &mut Screen<'_>, day: &DayPlan, unit: usize) {
    let (name, view) = (text::name_of(day, unit), &mut *screen.view);
    ui.horizontal(|ui| {
        ui.spacing_mut().item_spacing.x = 4.0;
        let (sign, help) = if view.folded.contains(&unit) {
            ("▶", tr!("List the stops of {unit}", unit = name))
        } else {
            ("▼", tr!("Fold the stops of {unit}", unit = name))
        };
        if widgets::sign_button(ui, RichText::new(sign).size(9.0), help).clicked()
            && !view.folded.remove(&unit)
        {
            view.folded.insert(unit);
        }
        widgets::swatch(ui, theme::unit_colour(unit));
        let is_picked = view.picked == Some(unit);
        if ui
            .selectable_label(is_picked, widgets::strong(&name))
            .on_hover_text(tr!("Pick this tour out on the map"))
            .clicked()
        {
            view.picked = (!is_picked).then_some(unit);
        }
        let mut is_shown = !view.hidden.contains(&unit);
        let help = tr!("Show {unit} on the map", unit = name);
        widgets::at_right(ui, |ui| {
            if ui
                .add(egui::Checkbox::without_text(&mut is_shown))
                .accessible_name(&help)
                .on_hover_text(help)
                .changed()
                && !view.hidden.remove(&unit)
            {
                view.hidden.insert(unit);
            }
            ui.add_space(4.0);
            ui.label(widgets::strong(
                day.schedule.routes[unit].oil().display(day.scenario.field.oil_unit),
            ));
        });
    });
}

fn summary(ui: &mut Ui, day: &DayPlan, route: &Route, unit: usize) {
    ui.label(tr!(
        "{n} well · {time} · {length}" | "{n} wells · {time} · {length}" % route.stops.len(),
        time = route.total(),
        length = route.length()
    ));
    widgets::note(ui, time_spent(route));
    let is_out = day.scenario.is_out_of_service(unit).then(|| tr!("Out of service"));
    for trouble in is_out.into_iter().chain(text::overtime(day, unit)) {
        ui.label(
            RichText::new(trouble).font(theme::bold(SMALL_SIZE)).color(theme::colours(ui).bad),
        );
    }
}

pub fn time_spent(route: &Route) -> String {
    let mut parts = vec![tr!(
        "{driving} driving, {pumping} pumping",
        driving = route.driving(),
        pumping = route.pumping()
    )];
    let some = |time: Minutes| Some(time).filter(|time| time.0 >= 0.5);
    parts.extend(some(route.waiting()).map(|time| tr!("{time} waiting", time)));
    parts.extend(some(route.unloading()).map(|time| tr!("{time} unloading", time)));
    parts.join(", ")
}

/// A folded card has no `rows`, and takes a stop at its end.
fn take_drop(
    ui: &Ui,
    screen: &mut Screen<'_>,
    card: Rect,
    rows: &[Rect],
    unit: usize,
    stops: usize,
) {
    let Some(pointer) = stop_drag::pointer(ui).filter(|_| ui.rect_contains_pointer(card)) else {
        return;
    };
    let before = rows.iter().position(|row| pointer.y < row.center().y).unwrap_or(stops);
    let y = rows
        .get(before)
        .map(Rect::top)
        .or(rows.last().map(Rect::bottom))
        .unwrap_or(card.bottom() - 5.0);
    let slot = Rect::from_x_y_ranges(card.shrink(8.0).x_range(), y - 1.0..=y + 1.0);
    stop_drag::offer(ui, screen, slot, unit, before);
}
