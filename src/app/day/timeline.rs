//! Each unit's day on a clock: driving, pumping and slack.

use eframe::egui::{Align2, Color32, FontId, Rangef, Rect, ScrollArea, Sense, Ui, pos2, vec2};
use jiff::civil::Time;
use tr::tr;

use super::stop_drag;
use crate::app::command::Screen;
use crate::app::theme::{self, SMALL_SIZE};
use crate::app::{map, widgets};
use crate::day::DayPlan;
use crate::export::text;
use crate::field::Minutes;
use crate::support::locale;

const ROW_HEIGHT: f32 = 24.0;
const AXIS_HEIGHT: f32 = 18.0;
const NAME_WIDTH: f32 = 76.0;
const MOST_ROWS_SHOWN: usize = 5;

/// Minutes from the start of the shift, as places on screen.
#[derive(Clone, Copy)]
struct Axis {
    across: Rangef,
    span: Minutes,
}

impl Axis {
    fn x(self, time: Minutes) -> f32 {
        self.across.min + self.across.span() * (time.0 / self.span.0) as f32
    }

    fn block(self, row: Rect, from: Minutes, to: Minutes, height: f32) -> Rect {
        Rect::from_x_y_ranges(
            self.x(from)..=self.x(to),
            Rangef::point(row.center().y).expand(height / 2.0),
        )
    }
}

pub fn height(screen: &Screen<'_>) -> f32 {
    let units = screen
        .session
        .document
        .plan()
        .map_or(screen.project().fleet.units, |plan| plan.day.schedule.routes.len());
    AXIS_HEIGHT + ROW_HEIGHT * units.min(MOST_ROWS_SHOWN) as f32 + 6.0
}

/// Expects a right-to-left row.
pub fn legend(ui: &mut Ui, screen: &Screen<'_>) {
    if screen.session.document.plan().is_none() {
        return;
    }
    let colours = theme::colours(ui);
    for (label, colour, height) in [
        (tr!("slack"), colours.line.gamma_multiply(0.5), 12.0),
        (tr!("driving"), colours.weak, 4.0),
        (tr!("pumping"), colours.weak, 12.0),
    ] {
        widgets::note(ui, label);
        let (rect, _) = ui.allocate_exact_size(vec2(14.0, height), Sense::hover());
        ui.painter().rect_filled(rect.translate(vec2(3.0, 0.0)), 2, colour);
    }
}

pub fn ui(ui: &mut Ui, screen: &mut Screen<'_>) {
    let Some(plan) = screen.session.document.plan() else {
        widgets::note(ui, tr!("Each unit's day shows here once there is a plan."));
        return;
    };
    let day = &plan.day;
    ui.spacing_mut().item_spacing.y = 0.0;
    let (ruler, _) =
        ui.allocate_exact_size(vec2(ui.available_width(), AXIS_HEIGHT), Sense::hover());
    let longest = day
        .schedule
        .routes
        .iter()
        .map(|route| route.total().0)
        .fold(day.scenario.fleet.shift.0, f64::max);
    let axis = Axis {
        across: Rangef::new(ruler.left() + NAME_WIDTH, ruler.right() - 20.0),
        span: Minutes(longest),
    };
    clock_times(ui, ruler, axis, screen.project().fleet.start);
    ScrollArea::vertical().auto_shrink(false).min_scrolled_height(0.0).show_rows(
        ui,
        ROW_HEIGHT,
        day.schedule.routes.len(),
        |ui, units| {
            units.for_each(|unit| row(ui, screen, day, unit, axis));
        },
    );
}

fn clock_times(ui: &Ui, ruler: Rect, axis: Axis, start: Time) {
    const NARROWEST: f64 = 56.0;
    let least = axis.span.0 * NARROWEST / f64::from(axis.across.span().max(1.0));
    let step = [5.0, 15.0, 30.0]
        .into_iter()
        .find(|&step| step >= least)
        .unwrap_or((least / 60.0).ceil() * 60.0);
    let first = (step - f64::from(start.minute())).rem_euclid(step.min(60.0));
    for time in
        (0..).map(|tick| first + step * f64::from(tick)).take_while(|&time| time <= axis.span.0)
    {
        let at = pos2(axis.x(Minutes(time)), ruler.top());
        ui.painter().text(
            at,
            Align2::CENTER_TOP,
            locale::clock(start, time),
            FontId::proportional(10.5),
            theme::colours(ui).weak,
        );
        ui.painter().vline(
            at.x,
            ruler.bottom() - 4.0..=ruler.bottom(),
            (1.0, theme::colours(ui).weak),
        );
    }
}

fn row(ui: &mut Ui, screen: &mut Screen<'_>, day: &DayPlan, unit: usize, axis: Axis) {
    let (rect, response) =
        ui.allocate_exact_size(vec2(ui.available_width(), ROW_HEIGHT), Sense::CLICK | Sense::DRAG);
    let (route, shift, colours, painter) =
        (&day.schedule.routes[unit], day.scenario.fleet.shift, theme::colours(ui), ui.painter());
    let is_current = !screen.session.document.is_stale();
    let fade = if is_current { 0.0 } else { theme::STALE_FADE };
    let colour = theme::unit_colour(unit).lerp_to_gamma(colours.panel, fade);
    let name = text::unit_name(unit);
    response.widget_info(|| {
        eframe::egui::WidgetInfo::labeled(
            eframe::egui::Role::Image,
            true,
            tr!("Timeline of {unit}", unit = name),
        )
    });
    painter.text(
        rect.left_center() + vec2(8.0, 0.0),
        Align2::LEFT_CENTER,
        &name,
        FontId::proportional(SMALL_SIZE),
        colours.text,
    );
    if route.total() < shift {
        painter.rect_filled(
            axis.block(rect, route.total(), shift, 17.0),
            2,
            colours.line.gamma_multiply(0.5),
        );
    }
    if day.schedule.overtime(unit).is_some() {
        painter.rect_filled(
            axis.block(rect, shift, route.total(), ROW_HEIGHT),
            0,
            colours.bad.gamma_multiply(0.55),
        );
    }
    painter.rect_filled(axis.block(rect, Minutes(0.0), route.total(), 4.0), 0, colour);
    let aim = if response.drag_started() {
        ui.input(|input| input.pointer.press_origin())
    } else {
        response.hover_pos()
    };
    let mut pointed = None;
    for (order, stop) in route.stops.iter().enumerate() {
        let block = axis.block(rect, stop.arrive, stop.leave, 17.0);
        let block = Rect::from_center_size(
            block.center(),
            vec2((block.width() - 1.0).max(2.0), block.height()),
        );
        if is_current && screen.view.selection.contains(&(stop.well - 1)) {
            painter.rect_filled(block.expand(2.5), 4, colours.text);
        }
        painter.rect_filled(block, 2, colour);
        if block.width() > 14.0 {
            painter.text(
                block.center(),
                Align2::CENTER_CENTER,
                order + 1,
                theme::bold(10.0),
                theme::ink_on(colour),
            );
        }
        if is_current && aim.is_some_and(|at| block.expand2(vec2(1.0, 4.0)).contains(at)) {
            pointed = Some(stop.well - 1);
        }
    }
    painter.vline(axis.x(shift), rect.y_range(), (1.0, Color32::GRAY));
    if let Some(pointer) = stop_drag::pointer(ui) {
        let before = route
            .stops
            .iter()
            .filter(|stop| axis.block(rect, stop.arrive, stop.leave, 0.0).center().x < pointer.x)
            .count();
        let x = axis.x(route.stops[..before].last().map_or(Minutes(0.0), |stop| stop.leave));
        if rect.y_range().contains(pointer.y) && ui.rect_contains_pointer(rect) {
            stop_drag::offer(
                ui,
                screen,
                Rect::from_x_y_ranges(x - 1.0..=x + 2.0, rect.y_range()),
                unit,
                before,
            );
        }
        return;
    }
    let Some(well) = pointed else {
        let slack = Minutes((shift - route.total()).0.max(0.0));
        response.on_hover_text_at_pointer(tr!(
            "{driving} driving, {pumping} pumping, {slack} slack",
            driving = route.driving(),
            pumping = route.pumping(),
            slack
        ));
        return;
    };
    stop_drag::pick_up(&response, well + 1);
    if response.clicked() {
        screen.view.select(well, ui.input(|input| input.modifiers.command));
        screen.view.reveal = Some(well);
    }
    response.on_hover_ui_at_pointer(|ui| {
        map::well_tooltip(ui, &screen.session.scene, well, 0, screen.project().fleet.start)
    });
}
