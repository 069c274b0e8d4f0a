//! The rows of a unit's card: its stops, and between them its waits, break and unloading.

use eframe::egui::text::{LayoutJob, TextWrapping};
use eframe::egui::{
    Align2, Color32, CursorIcon, FontId, Id, Rect, Response, Role, Sense, Ui, WidgetInfo, pos2,
    vec2,
};
use tr::tr;

use super::stop_drag;
use crate::app::command::Screen;
use crate::app::map::paint_sign;
use crate::app::state::{Drawn, Row};
use crate::app::theme::{self, SMALL_SIZE};
use crate::app::widgets;
use crate::day::DayPlan;
use crate::problem::Node;

const HEIGHT: f32 = 20.0;
const GAP: f32 = 7.0;
/// For the stop's number, and a gap after the name.
const AROUND_NAME: f32 = 25.0;

/// How far from the right edge the latest start and the times end.
#[derive(Clone, Copy)]
struct Columns {
    /// `None` where it would cut the names short.
    latest: Option<f32>,
    times: f32,
}

/// Gives the place of each stop's row.
pub fn list(ui: &mut Ui, screen: &mut Screen<'_>, plan: &Drawn, unit: usize) -> Vec<Rect> {
    let (day, route) = (&plan.day, &plan.day.schedule.routes[unit]);
    let most = route.stops.iter().map(|stop| stop.oil).max().unwrap_or_default();
    let width = |text: String| widgets::text_width(ui, text, small());
    let widest = |texts: &mut dyn Iterator<Item = f32>| texts.fold(0.0, f32::max);
    let rows = || plan.tours[unit].rows.iter().filter(|row| row.stop.is_some());
    let last = route.stops.last().map(|stop| route.clock(stop.latest_start)).unwrap_or_default();
    let oil = 2.0 + widgets::figure_width(ui, most, small()) + GAP;
    let latest = oil + width(last).max(width("00:00".into())) + GAP;
    let names = widest(&mut rows().map(|row| widgets::text_width(ui, &row.text, name_font())));
    let times = widest(&mut rows().map(|row| width(row.times.clone())));
    let columns = match AROUND_NAME + names + times + latest <= ui.available_width() {
        true => Columns { latest: Some(oil), times: latest },
        false => Columns { latest: None, times: oil },
    };
    titles(ui, day, columns);
    let mut stops = Vec::new();
    for row in &plan.tours[unit].rows {
        let Some(order) = row.stop else {
            aside(ui, Some(row), &row.text, &row.times);
            continue;
        };
        let stop = route.stops[order];
        let resting = route.rest().filter(|rest| (stop.arrive..stop.start).contains(&rest.begin));
        let waiting =
            stop.start - stop.arrive - resting.map(|rest| rest.duration()).unwrap_or_default();
        if waiting.0 >= 0.5 {
            aside(ui, None, &tr!("Waits {time}", time = waiting), "");
        }
        stops.push(stop_row(ui, screen, day, (unit, order), row, columns));
    }
    stops
}

fn name_font() -> FontId {
    FontId::proportional(12.0)
}

fn small() -> FontId {
    FontId::proportional(SMALL_SIZE)
}

fn at_right(ui: &Ui, row: Rect, inset: f32, text: &str, font: FontId, colour: Color32) -> Rect {
    ui.painter().text(
        row.right_center() - vec2(inset, 0.0),
        Align2::RIGHT_CENTER,
        text,
        font,
        colour,
    )
}

/// From the left up to `end`. Tells whether it was cut short.
fn at_left(ui: &Ui, row: Rect, end: f32, text: &str, font: FontId, colour: Color32) -> bool {
    let mut job = LayoutJob::simple_singleline(text.into(), font, colour);
    job.wrap = TextWrapping::truncate_at_width(end - row.left() - AROUND_NAME);
    let text = ui.painter().layout_job(job);
    let is_cut = text.elided;
    ui.painter().galley(row.left_center() + vec2(21.0, -text.size().y / 2.0), text, colour);
    is_cut
}

fn titles(ui: &mut Ui, day: &DayPlan, columns: Columns) {
    let (rect, response) = ui.allocate_exact_size(vec2(ui.available_width(), 15.0), Sense::hover());
    let symbol = day.scenario.field.oil_unit.symbol().to_owned();
    let latest = columns.latest.map(|inset| (inset, tr!("latest start" => "Latest")));
    for (inset, title) in [(2.0, symbol), (columns.times, tr!("Pumping"))].into_iter().chain(latest)
    {
        at_right(ui, rect, inset, &title, FontId::proportional(10.0), theme::colours(ui).weak);
    }
    if columns.latest.is_some() {
        response.on_hover_text(tr!(
            "Latest: if pumping begins after this, the unit cannot finish it and be home in time."
        ));
    }
}

/// A row that is no stop.
fn aside(ui: &mut Ui, row: Option<&Row>, text: &str, times: &str) {
    let (rect, response) =
        ui.allocate_exact_size(vec2(ui.available_width(), HEIGHT - 2.0), Sense::hover());
    response.widget_info(|| {
        WidgetInfo::labeled(Role::Label, true, format!("{text} {times}").trim_end())
    });
    let colours = theme::colours(ui);
    ui.painter().rect_filled(rect.shrink2(vec2(0.0, 1.0)), 3, colours.panel);
    if let Some(row) = row {
        paint_sign(ui.painter(), row.kind, pos2(rect.left() + 10.0, rect.center().y), colours.weak);
    }
    let end = at_right(ui, rect, 2.0, times, small(), colours.weak).left();
    if at_left(ui, rect, end, text, small(), colours.weak) {
        response.on_hover_text(text);
    }
}

fn stop_row(
    ui: &mut Ui,
    screen: &mut Screen<'_>,
    day: &DayPlan,
    (unit, order): (usize, usize),
    row: &Row,
    columns: Columns,
) -> Rect {
    let (route, is_current) = (&day.schedule.routes[unit], !screen.session.document.is_stale());
    let stop = route.stops[order];
    let sense = if is_current { Sense::click_and_drag() } else { Sense::hover() };
    let (rect, response) = ui.allocate_exact_size(vec2(ui.available_width(), HEIGHT), sense);
    let is_selected = is_current && screen.view.selection.contains(&(stop.well - 1));
    let label = || {
        tr!(
            "{unit}, stop {stop}: {name}",
            unit = day.scenario.unit_name(unit),
            stop = order + 1,
            name = row.text
        )
    };
    response.widget_info(|| WidgetInfo::selected(Role::Button, is_current, is_selected, label()));
    if response.clicked() {
        screen.view.select(stop.well - 1, ui.input(|input| input.modifiers.command));
        screen.view.reveal = Some(stop.well - 1);
    }
    let can_move = is_current && !stop.done;
    if can_move {
        stop_drag::pick_up(&response, stop.well);
    }
    if is_selected && screen.view.selected().is_some() {
        keep_in_sight(ui, &response, (stop.well, unit, order));
    }
    if !ui.is_rect_visible(rect) {
        return rect;
    }
    if is_selected || response.dragged() {
        ui.painter().rect_filled(rect, 4, ui.visuals().selection.bg_fill);
    } else if is_current && (response.hovered() || response.has_focus()) {
        ui.painter().rect_filled(rect, 4, ui.visuals().widgets.hovered.bg_fill);
    }
    let colours = theme::colours(ui);
    let ink = if stop.done { colours.weak } else { colours.text };
    let is_late = !stop.done && stop.start.0 > stop.latest_start.0 + 0.01;
    let quiet = if stop.done { colours.good } else { colours.weak };
    at_right(ui, rect, rect.width() - 15.0, &(order + 1).to_string(), small(), quiet);
    at_right(ui, rect, 2.0, &stop.oil.figure(), small(), ink);
    let latest = if stop.done { tr!("a stop" => "done") } else { route.clock(stop.latest_start) };
    if let Some(inset) = columns.latest {
        at_right(ui, rect, inset, &latest, small(), quiet);
    }
    let end = at_right(
        ui,
        rect,
        columns.times,
        &row.times,
        small(),
        if is_late { colours.bad } else { ink },
    )
    .left();
    let is_pinned = day.scenario.overrides.pinned.contains_key(&row.text);
    let font = if is_pinned { theme::bold(12.0) } else { name_font() };
    let name = widgets::tail(ui, &row.text, &font, end - rect.left() - AROUND_NAME);
    at_left(ui, rect, end, &name, font, ink);
    let response = if can_move { response.on_hover_cursor(CursorIcon::Grab) } else { response };
    if columns.latest.is_none() && !stop.done {
        response
            .on_hover_text(&row.text)
            .on_hover_text(tr!("Pumping must begin by {latest}", latest));
    } else if name != row.text {
        response.on_hover_text(&row.text);
    }
    rect
}

/// Scrolls to the selected stop when it is chosen or moved, and when its card takes room from the list.
fn keep_in_sight(ui: &Ui, row: &Response, stop: (Node, usize, usize)) {
    let (id, now) = (Id::unique("stop in sight"), (stop, ui.clip_rect().height() as i32));
    if ui.data(|data| data.get_temp(id)) != Some(now) {
        ui.data_mut(|data| data.insert_temp(id, now));
        row.scroll_to_me(None);
    }
}
