//! One unit's totals and stops. Stops are dragged within a card or to another.

use eframe::egui::{
    self, Align2, CursorIcon, FontId, Id, Rect, Response, RichText, Role, Sense, Ui, WidgetInfo,
    vec2,
};
use jiff::civil::Time;
use tr::tr;

use super::stop_drag;
use crate::app::command::Screen;
use crate::app::theme::{self, SMALL_SIZE};
use crate::app::widgets;
use crate::day::{DayPlan, Route, Stop};
use crate::export::text;
use crate::problem::Node;
use crate::support::locale;

const ROW_HEIGHT: f32 = 20.0;

pub fn ui(ui: &mut Ui, screen: &mut Screen<'_>, day: &DayPlan, unit: usize) {
    let route = &day.schedule.routes[unit];
    let is_picked = screen.view.picked == Some(unit);
    let frame = if is_picked {
        widgets::card(ui).stroke((1.0, theme::unit_colour(unit)))
    } else {
        widgets::card(ui)
    };
    let card = widgets::wide(ui, frame, |ui| {
        ui.spacing_mut().item_spacing.y = 2.0;
        heading(ui, screen, day, unit);
        if route.stops.is_empty() {
            widgets::note(ui, tr!("Stays at the depot"));
            return None;
        }
        summary(ui, day, route, unit);
        if screen.view.folded.contains(&unit) {
            return None;
        }
        ui.add_space(3.0);
        ui.spacing_mut().item_spacing.y = 0.0;
        let top = ui.cursor().top();
        (0..route.stops.len()).for_each(|stop| stop_row(ui, screen, day, unit, stop));
        ui.add_space(3.0);
        let back = locale::clock(screen.project().fleet.start, route.total().0);
        widgets::note(ui, tr!("Back at the depot at {back}", back));
        Some(top)
    });
    take_drop(ui, screen, card.response.rect, card.inner, unit, route.stops.len());
}

fn heading(ui: &mut Ui, screen: &mut Screen<'_>, day: &DayPlan, unit: usize) {
    let (name, view) = (text::unit_name(unit), &mut *screen.view);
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
    widgets::note(
        ui,
        tr!(
            "{driving} driving, {pumping} pumping",
            driving = route.driving(),
            pumping = route.pumping()
        ),
    );
    if let Some(overtime) = text::overtime(day, unit) {
        ui.label(
            RichText::new(overtime).font(theme::bold(SMALL_SIZE)).color(theme::colours(ui).bad),
        );
    }
}

fn stop_row(ui: &mut Ui, screen: &mut Screen<'_>, day: &DayPlan, unit: usize, order: usize) {
    let stop = day.schedule.routes[unit].stops[order];
    let (name, is_current) = (day.scenario.place(stop.well).0, !screen.session.document.is_stale());
    let (rect, response) = ui.allocate_exact_size(
        vec2(ui.available_width(), ROW_HEIGHT),
        if is_current { Sense::click_and_drag() } else { Sense::hover() },
    );
    let is_selected = is_current && screen.view.selection.contains(&(stop.well - 1));
    let label = || tr!("Unit {unit}, stop {stop}: {name}", unit = unit + 1, stop = order + 1, name);
    response.widget_info(|| WidgetInfo::selected(Role::Button, is_current, is_selected, label()));
    if response.clicked() {
        screen.view.select(stop.well - 1, ui.input(|input| input.modifiers.command));
        screen.view.reveal = Some(stop.well - 1);
    }
    stop_drag::pick_up(&response, stop.well);
    if is_selected && screen.view.selected().is_some() {
        keep_in_sight(ui, &response, (stop.well, unit, order));
    }
    if !ui.is_rect_visible(rect) {
        return;
    }
    let painter = ui.painter();
    if is_selected || response.dragged() {
        painter.rect_filled(rect, 4, ui.visuals().selection.bg_fill);
    } else if is_current && (response.hovered() || response.has_focus()) {
        painter.rect_filled(rect, 4, ui.visuals().widgets.hovered.bg_fill);
    }
    let is_cut = paint_stop(ui, rect, day, &stop, order, screen.project().fleet.start);
    let response = if is_current { response.on_hover_cursor(CursorIcon::Grab) } else { response };
    if is_cut {
        response.on_hover_text(name);
    }
}

/// Its number, name, times and oil. Tells whether the name was cut short.
fn paint_stop(ui: &Ui, rect: Rect, day: &DayPlan, stop: &Stop, order: usize, start: Time) -> bool {
    let (colours, painter) = (theme::colours(ui), ui.painter());
    let [arrive, leave] = [stop.arrive, stop.leave].map(|time| locale::clock(start, time.0));
    let font = FontId::proportional(SMALL_SIZE);
    let is_late = stop.leave > day.scenario.fleet.shift;
    painter.text(
        rect.left_center() + vec2(16.0, 0.0),
        Align2::RIGHT_CENTER,
        order + 1,
        font.clone(),
        colours.weak,
    );
    painter.text(
        rect.right_center() - vec2(2.0, 0.0),
        Align2::RIGHT_CENTER,
        stop.oil.figure(),
        font.clone(),
        colours.text,
    );
    let times = painter.text(
        rect.right_center() - vec2(46.0, 0.0),
        Align2::RIGHT_CENTER,
        format!("{arrive}–{leave}"),
        font,
        if is_late { colours.bad } else { colours.weak },
    );
    let mut job = egui::text::LayoutJob::simple_singleline(
        day.scenario.place(stop.well).0.into(),
        FontId::proportional(12.5),
        colours.text,
    );
    job.wrap = egui::text::TextWrapping::truncate_at_width(times.left() - rect.left() - 28.0);
    let text = painter.layout_job(job);
    let is_cut = text.elided;
    painter.galley(rect.left_center() + vec2(23.0, -text.size().y / 2.0), text, colours.text);
    is_cut
}

/// Scrolls to the selected stop when it is chosen or moved, and when its card takes room from the list.
fn keep_in_sight(ui: &Ui, row: &Response, stop: (Node, usize, usize)) {
    let (id, now) = (Id::unique("stop in sight"), (stop, ui.clip_rect().height() as i32));
    if ui.data(|data| data.get_temp(id)) != Some(now) {
        ui.data_mut(|data| data.insert_temp(id, now));
        row.scroll_to_me(None);
    }
}

/// `top` is the first row's; a folded card has none, and takes a stop at its end.
fn take_drop(
    ui: &Ui,
    screen: &mut Screen<'_>,
    card: Rect,
    top: Option<f32>,
    unit: usize,
    stops: usize,
) {
    let Some(pointer) = stop_drag::pointer(ui).filter(|_| ui.rect_contains_pointer(card)) else {
        return;
    };
    let before = top.map_or(stops, |top| {
        (((pointer.y - top) / ROW_HEIGHT).round().max(0.0) as usize).min(stops)
    });
    let y = top.map_or(card.bottom() - 5.0, |top| top + before as f32 * ROW_HEIGHT);
    let slot = Rect::from_x_y_ranges(card.shrink(8.0).x_range(), y - 1.0..=y + 1.0);
    stop_drag::offer(ui, screen, slot, unit, before);
}
