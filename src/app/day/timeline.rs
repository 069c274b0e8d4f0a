//! Each unit's day on a clock: driving, pumping, its break, waiting, unloading and slack.

use eframe::egui::{
    Align2, Color32, FontId, Rangef, Rect, ScrollArea, Sense, Shape, StrokeKind, Ui, pos2, vec2,
};
use jiff::civil::Time;
use tr::tr;

use super::{stop_drag, unit_card};
use crate::app::command::Screen;
use crate::app::theme::{self, SMALL_SIZE};
use crate::app::{map, widgets};
use crate::day::{DayPlan, Route, Task};
use crate::export::itinerary::Kind;
use crate::export::text;
use crate::field::{Clock, Minutes};
use crate::support::locale;

const ROW_HEIGHT: f32 = 24.0;
const AXIS_HEIGHT: f32 = 18.0;
const NAME_WIDTH: f32 = 84.0;
const MOST_ROWS_SHOWN: usize = 5;

/// Minutes from a unit's start, as places on screen.
#[derive(Clone, Copy)]
struct Axis {
    across: Rangef,
    span: Minutes,
    /// From the axis's left end to the unit's start.
    offset: Minutes,
}

impl Axis {
    fn x(self, time: Minutes) -> f32 {
        self.across.min + self.across.span() * ((time + self.offset).0 / self.span.0) as f32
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
    let Some(plan) = screen.session.document.plan() else { return };
    let (colours, routes) = (theme::colours(ui), &plan.day.schedule.routes);
    let has = |time: fn(&Route) -> Minutes| routes.iter().any(|route| time(route).0 > 0.0);
    let has_tanker = routes.iter().flat_map(|route| &route.unloads).any(|it| it.station.is_none());
    let entries = [
        (tr!("slack"), Look::Slack, true),
        (tr!("tanker"), Look::Sign(Kind::Tanker), has_tanker),
        (tr!("unloading"), Look::Sign(Kind::Station), has(Route::unloading)),
        (tr!("break"), Look::Sign(Kind::Break), has(Route::resting)),
        (tr!("waiting"), Look::Waiting, has(Route::waiting)),
        (tr!("driving"), Look::Driving, true),
        (tr!("pumping"), Look::Pumping, true),
    ];
    ui.spacing_mut().item_spacing.x = 4.0;
    for (label, look, _) in entries.into_iter().filter(|&(.., is_used)| is_used) {
        if ui.available_width() < 80.0 {
            break;
        }
        widgets::note(ui, label);
        let (rect, _) = ui.allocate_exact_size(vec2(20.0, 14.0), Sense::hover());
        look.paint(ui, rect.with_min_x(rect.left() + 5.0), colours.weak);
    }
}

#[derive(Clone, Copy)]
enum Look {
    Driving,
    Pumping,
    Waiting,
    Slack,
    /// In an outlined block.
    Sign(Kind),
}

impl Look {
    fn paint(self, ui: &Ui, block: Rect, colour: Color32) {
        let (painter, colours) = (ui.painter(), theme::colours(ui));
        match self {
            Self::Driving => drop(painter.rect_filled(
                block.shrink2(vec2(0.0, block.height() / 2.0 - 2.0)),
                0,
                colour,
            )),
            Self::Pumping => drop(painter.rect_filled(block, 2, colour)),
            Self::Slack => drop(painter.rect_filled(block, 2, colours.line.gamma_multiply(0.5))),
            Self::Waiting => {
                let ends = [block.left_center(), block.right_center()];
                painter.extend(Shape::dotted_line(&ends, colour, 4.0, 1.2));
            }
            Self::Sign(kind) => {
                painter.rect(block, 2, colours.card, (1.2, colour), StrokeKind::Inside);
                if block.width() > 11.0 {
                    map::paint_sign(painter, kind, block.center(), colours.text);
                }
            }
        }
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
    let (fleet, routes) = (&day.scenario.fleet, &day.schedule.routes);
    let first = fleet.each().map(|unit| unit.start).min().unwrap_or(fleet.start);
    let offset = |unit: usize| Clock::from(fleet.unit(unit).start).since(first);
    let end = |unit: usize| offset(unit).0 + routes[unit].home().0.max(day.shift_end(unit).0);
    let axis = Axis {
        across: Rangef::new(ruler.left() + NAME_WIDTH, ruler.right() - 20.0),
        span: Minutes((0..routes.len()).map(end).fold(1.0, f64::max)),
        offset: Minutes(0.0),
    };
    clock_times(ui, ruler, axis, first);
    ScrollArea::vertical().auto_shrink(false).min_scrolled_height(0.0).show_rows(
        ui,
        ROW_HEIGHT,
        day.schedule.routes.len(),
        |ui, units| {
            units
                .for_each(|unit| row(ui, screen, day, unit, Axis { offset: offset(unit), ..axis }));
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
        (&day.schedule.routes[unit], day.shift_end(unit), theme::colours(ui), ui.painter());
    let is_current = !screen.session.document.is_stale();
    let fade =
        if screen.session.document.standing_plan().is_some() { 0.0 } else { theme::STALE_FADE };
    let colour = theme::unit_colour(unit).lerp_to_gamma(colours.panel, fade);
    let name = text::name_of(day, unit);
    response.widget_info(|| {
        eframe::egui::WidgetInfo::labeled(
            eframe::egui::Role::Image,
            true,
            tr!("Timeline of {unit}", unit = name),
        )
    });
    painter.with_clip_rect(rect.with_max_x(axis.across.min - 4.0)).text(
        rect.left_center() + vec2(8.0, 0.0),
        Align2::LEFT_CENTER,
        &name,
        FontId::proportional(SMALL_SIZE),
        colours.text,
    );
    let is_off = day.scenario.is_day_off(unit) || day.scenario.is_out_of_service(unit);
    if route.home() < shift && !is_off {
        painter.rect_filled(
            axis.block(rect, route.home(), shift, 17.0),
            2,
            colours.line.gamma_multiply(0.5),
        );
    }
    if day.schedule.overtime(unit).is_some() {
        painter.rect_filled(
            axis.block(rect, shift, route.home(), ROW_HEIGHT),
            0,
            colours.bad.gamma_multiply(0.55),
        );
    }
    let done = colour.lerp_to_gamma(colours.panel, theme::STALE_FADE);
    for (index, activity) in route.activities.iter().enumerate() {
        let look = match activity.task {
            Task::Drive { .. } => Look::Driving,
            Task::Wait => Look::Waiting,
            Task::Break => Look::Sign(Kind::Break),
            Task::Unload => Look::Sign(Kind::Station),
            Task::Fail => Look::Sign(Kind::Failed),
            Task::Pump { .. } => continue,
        };
        look.paint(
            ui,
            axis.block(rect, activity.begin, activity.end, 17.0),
            if index < route.past { done } else { colour },
        );
    }
    let aim = if response.drag_started() {
        ui.input(|input| input.pointer.press_origin())
    } else {
        response.hover_pos()
    };
    let mut pointed = None;
    for (order, stop) in route.stops.iter().enumerate() {
        let (block, colour) =
            (axis.block(rect, stop.start, stop.leave, 17.0), if stop.done { done } else { colour });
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
    for call in route.unloads.iter().filter(|call| call.station.is_none()) {
        let at = pos2(axis.x(call.start), rect.top() + 6.0);
        painter.circle_filled(at, 6.0, colours.card);
        map::paint_sign(painter, Kind::Tanker, at, colours.text);
    }
    if let Some(progress) = &day.scenario.overrides.progress {
        painter.vline(axis.x(progress.at.since(route.start)), rect.y_range(), (1.5, colours.text));
    }
    painter.vline(axis.x(shift), rect.y_range(), (1.0, Color32::GRAY));
    if let Some(pointer) = stop_drag::pointer(ui) {
        let before = route
            .stops
            .iter()
            .filter(|stop| axis.block(rect, stop.start, stop.leave, 0.0).center().x < pointer.x)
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
        let slack = tr!("{time} slack", time = Minutes((shift - route.home()).0.max(0.0)));
        response.on_hover_text_at_pointer(format!("{}, {slack}", unit_card::time_spent(route)));
        return;
    };
    stop_drag::pick_up(&response, well + 1);
    if response.clicked() {
        screen.view.select(well, ui.input(|input| input.modifiers.command));
        screen.view.reveal = Some(well);
    }
    response.on_hover_ui_at_pointer(|ui| map::well_tooltip(ui, &screen.session.scene, well, 0));
}
