//! One unit's totals and stops. Stops are dragged within a card or to another.

use eframe::egui::{Button, Popup, Rect, RichText, Ui};
use tr::tr;

use super::{choices, stop_drag, stop_row};
use crate::app::action::Action;
use crate::app::command::{Command, Screen};
use crate::app::state::{Drawn, Edit};
use crate::app::theme::{self, SMALL_SIZE};
use crate::app::widgets;
use crate::day::{DayPlan, Route};
use crate::export::text;
use crate::field::Minutes;

const MENU_WIDTH: f32 = 40.0;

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
    widgets::note(ui, tr!("Back at the depot at {back}", back = route.clock(route.home())));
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
    let name = text::name_of(day, unit);
    let oil = day.schedule.routes[unit].oil().display(day.scenario.field.oil_unit);
    ui.horizontal(|ui| {
        ui.spacing_mut().item_spacing.x = 4.0;
        let view = &mut *screen.view;
        let is_open = !view.folded.contains(&unit);
        let help = match is_open {
            true => tr!("Fold the stops of {unit}", unit = name),
            false => tr!("List the stops of {unit}", unit = name),
        };
        if widgets::sign_button(ui, widgets::fold_arrow(is_open), help).clicked() {
            view.folded = &view.folded ^ &[unit].into();
        }
        widgets::swatch(ui, theme::unit_colour(unit));
        let is_picked = view.picked == Some(unit);
        let room = ui.available_width()
            - widgets::text_width(ui, &oil, theme::bold(theme::BODY_SIZE))
            - MENU_WIDTH;
        let pick = ui.scope(|ui| {
            ui.set_max_width(room.max(MENU_WIDTH));
            ui.add(Button::selectable(is_picked, widgets::strong(&name)).truncate())
        });
        if pick.inner.on_hover_text(tr!("Pick this tour out on the map")).clicked() {
            view.picked = (!is_picked).then_some(unit);
        }
        widgets::at_right(ui, |ui| {
            let more = widgets::sign_button(
                ui,
                RichText::new("•••").size(9.0),
                tr!("More for {unit}", unit = name),
            );
            Popup::menu(&more).show(|ui| menu(ui, screen, day, unit));
            ui.label(widgets::strong(oil));
        });
    });
    let states = [
        choices::is_locked(screen, unit).then(|| tr!("Locked")),
        screen.view.hidden.contains(&unit).then(|| tr!("Hidden on the map")),
    ];
    for state in states.into_iter().flatten() {
        ui.label(RichText::new(state).font(theme::bold(SMALL_SIZE)).color(theme::colours(ui).warn));
    }
}

fn menu(ui: &mut Ui, screen: &mut Screen<'_>, day: &DayPlan, unit: usize) {
    let project = screen.project();
    let is_hidden = screen.view.hidden.contains(&unit);
    if ui.button(if is_hidden { tr!("Show on the map") } else { tr!("Hide on the map") }).clicked()
    {
        screen.view.hidden = &screen.view.hidden ^ &[unit].into();
        ui.close();
    }
    if unit >= project.fleet.units {
        return;
    }
    choices::lock(ui, screen, day, unit);
    if screen.session.document.is_sent() {
        // It may have left, and what it has pumped still counts.
        screen.action(ui, Action::PlanFromNow, Button::new(tr!("Late or out of service…")));
        return;
    }
    let calendar = project.fleet.unit(unit).calendar;
    let is_off = !calendar.is_working(project.date);
    let is_weekly = is_off && !calendar.days_off.contains(&project.date);
    let label =
        if is_off { tr!("Available on this day") } else { tr!("Not available on this day") };
    if ui.add_enabled(!is_weekly, Button::new(label)).clicked() {
        screen.edit(Edit::Fleet(project.fleet.with_day_off(unit, project.date, !is_off)));
        ui.close();
    }
}

fn summary(ui: &mut Ui, day: &DayPlan, route: &Route, unit: usize) {
    widgets::tour_size(ui, route.stops.len(), route.total(), route.length());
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
