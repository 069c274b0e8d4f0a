//! The Days ahead tab: the calendar, a strip of days, and one day's map.

use eframe::egui::{
    Align, Button, Frame, Layout, Panel, RichText, ScrollArea, Ui, UiBuilder, vec2,
};
use jiff::civil::{Date, Weekday};
use tr::tr;

use super::charts;
use super::days_grid::Lists;
use crate::app::action::Action;
use crate::app::command::{Command, Screen};
use crate::app::map::Map;
use crate::app::session::Ahead;
use crate::app::state::{Edit, View};
use crate::app::{inputs, theme, widgets};
use crate::export::text;
use crate::field::{Oil, Stock};
use crate::solve::days::Calendar;
use crate::support::locale;

/// Each day keeps a scene and a field of its own; the command plans more.
const MOST_DAYS: usize = 60;
const SUMMARY_WIDTH: f32 = 290.0;

pub struct Days {
    count: usize,
    /// Index of the day on the map.
    shown: usize,
    lists: Lists,
}

impl Default for Days {
    fn default() -> Self {
        Self { count: 5, shown: 0, lists: Lists::default() }
    }
}

impl Days {
    pub fn ui(&mut self, ui: &mut Ui, screen: &mut Screen<'_>) {
        let week = &screen.session.week;
        let is_stale = week.is_stale(screen.project());
        ui.horizontal(|ui| self.controls(ui, screen));
        if let Some(error) = &week.error {
            widgets::error(ui, error);
        } else if is_stale {
            widgets::warning(
                ui,
                tr!("These days are stale: their inputs have changed. Plan them again."),
            );
        }
        self.strip(ui, screen);
        let lists = Panel::bottom("day lists")
            .frame(Frame::NONE)
            .show_separator_line(false)
            .resizable(true)
            .default_size(190.0)
            .size_range(90.0..=0.7 * ui.available_height());
        if week.ahead.is_some() || !screen.project().history.is_empty() {
            lists.show(ui, |ui| self.lists.ui(ui, screen, &mut self.shown));
        }
        let Some(ahead) = &week.ahead else {
            return invitation(ui, screen);
        };
        self.shown = self.shown.min(ahead.scenes.len() - 1);
        let side =
            Frame::NONE.inner_margin(eframe::egui::Margin { left: 10, ..Default::default() });
        Panel::right("days summary")
            .frame(side)
            .show_separator_line(false)
            .resizable(false)
            .exact_size(SUMMARY_WIDTH)
            .show(ui, |ui| {
                ScrollArea::vertical()
                    .auto_shrink(false)
                    .show(ui, |ui| self.summary(ui, screen, ahead, is_stale));
            });
        let (project, view) = (
            screen.project(),
            View { selection: screen.view.selection.clone(), ..View::default() },
        );
        let map = Map {
            name: tr!("Map of the chosen day"),
            scene: &ahead.scenes[self.shown],
            roads: &screen.session.roads,
            routing: &project.routing,
            view: &view,
            start_time: project.settings.start_time,
            drag_pans: true,
        };
        let rect = map.ui(ui, ui.available_size(), &mut screen.view.days_camera).lens.rect;
        let corner =
            UiBuilder::new().max_rect(rect.shrink(8.0)).layout(Layout::right_to_left(Align::Max));
        screen.action(&mut ui.new_child(corner), Action::Fit, Button::new(tr!("Fit")));
    }

    fn controls(&mut self, ui: &mut Ui, screen: &mut Screen<'_>) {
        ui.label(tr!("Working days"));
        self.count = inputs::stepper(ui, &tr!("Days to plan"), self.count, 1..=MOST_DAYS)
            .unwrap_or(self.count);
        let can_start = screen.session.lack.is_none() && !screen.session.week.is_running();
        if ui.add_enabled(can_start, widgets::primary(ui, tr!("Plan the days"))).clicked() {
            self.shown = 0;
            screen.send(Command::PlanDays(self.count));
        }
        ui.separator();
        ui.label(tr!("Work on"));
        ui.spacing_mut().item_spacing.x = 3.0;
        let calendar = &screen.project().calendar;
        for (weekday, &is_worked) in Weekday::Monday.cycle_forward().zip(&calendar.working_weekdays)
        {
            let name = locale::weekday(weekday);
            if ui
                .add(Button::new(&name).selected(is_worked))
                .accessible_name(tr!("Work on {weekday}", weekday = name))
                .clicked()
            {
                let mut changed = calendar.clone();
                changed.set_working(weekday, !is_worked);
                screen.edit(Edit::Calendar(changed));
            }
        }
        if screen.session.week.is_running() {
            widgets::at_right(ui, |ui| widgets::note(ui, tr!("Still improving…")));
        }
    }

    /// Every date from the first to the last working day, each with a box that says if it is worked.
    fn strip(&mut self, ui: &mut Ui, screen: &mut Screen<'_>) {
        let project = screen.project();
        let last = project
            .calendar
            .working_days(project.date)
            .take(self.count)
            .last()
            .unwrap_or(project.date);
        let planned = screen.session.week.ahead.as_ref().map_or(&[][..], |ahead| &ahead.plan.days);
        let last = planned.last().map_or(last, |day| day.scenario.date.max(last));
        ScrollArea::horizontal().id_salt("strip").show(ui, |ui| {
            ui.horizontal_top(|ui| {
                ui.spacing_mut().item_spacing = vec2(4.0, 2.0);
                for date in project
                    .date
                    .series(jiff::Span::new().days(1))
                    .take_while(|&date| date <= last)
                    .take(7 * MOST_DAYS)
                {
                    let index = planned.iter().position(|day| day.scenario.date == date);
                    let oil = index
                        .map(|index| planned[index].schedule.oil.display(project.field.oil_unit));
                    if day_chip(ui, screen, date, oil, index == Some(self.shown)) {
                        self.shown = index.unwrap_or(self.shown);
                    }
                }
            });
            ui.add_space(4.0);
        });
    }

    fn summary(&self, ui: &mut Ui, screen: &mut Screen<'_>, ahead: &Ahead, is_stale: bool) {
        let (plan, unit) = (&ahead.plan, screen.project().field.oil_unit);
        ui.spacing_mut().item_spacing.y = 4.0;
        ui.heading(tr!(
            "{oil} in {n} day" | "{oil} in {n} days" % plan.days.len(),
            oil = plan.oil().display(unit)
        ));
        let gain = plan.oil() - plan.day_by_day_oil;
        if gain > Oil::ZERO {
            widgets::note(
                ui,
                tr!("{oil} more than planning day by day.", oil = gain.display(unit)),
            );
        }
        let bars = plan
            .days
            .iter()
            .map(|day| (day.scenario.date.day().to_string(), day.schedule.oil.amount()));
        charts::bars(
            ui,
            tr!("Oil ({unit}) by day", unit = unit.symbol()),
            90.0,
            bars.collect(),
            Some(self.shown),
        );

        let day = &plan.days[self.shown];
        ui.label(widgets::strong(day_name(day.scenario.date)));
        ui.label(RichText::new(text::fleet_totals(day)).small());
        widgets::verdict(ui, day.verdict());
        widgets::note(
            ui,
            tr!(
                "That speaks of this day alone. A day may give up oil so that the days together get more."
            ),
        );
        day.warnings.iter().for_each(|warning| widgets::warning(ui, warning));
        if self.shown == 0
            && ui.add_enabled(!is_stale, Button::new(tr!("Use as the day's plan"))).clicked()
        {
            screen.commands.extend(
                [Command::Stop].into_iter().chain(ahead.scenes[0].plan.clone().map(Command::Adopt)),
            );
        }
    }
}

pub fn day_name(date: Date) -> String {
    format!("{} {}", locale::weekday(date.weekday()), locale::date(date))
}

/// Whether the day was clicked.
fn day_chip(
    ui: &mut Ui,
    screen: &mut Screen<'_>,
    date: Date,
    oil: Option<String>,
    is_shown: bool,
) -> bool {
    let calendar = &screen.project().calendar;
    let (name, mut is_worked) =
        (format!("{} {}", locale::weekday(date.weekday()), date.day()), calendar.is_working(date));
    let is_weekday_worked =
        Calendar { days_off: Default::default(), ..calendar.clone() }.is_working(date);
    let frame = widgets::card(ui).inner_margin(5);
    let frame = if is_shown { frame.stroke((1.0, theme::colours(ui).accent)) } else { frame };
    frame
        .show(ui, |ui| {
            ui.vertical(|ui| {
                let toggle = ui.add_enabled(
                    is_weekday_worked,
                    eframe::egui::Checkbox::new(&mut is_worked, &name),
                );
                if toggle
                    .accessible_name(tr!("Work on {weekday}", weekday = day_name(date)))
                    .on_hover_text(tr!("Untick for a day off"))
                    .changed()
                {
                    let mut changed = calendar.clone();
                    if !changed.days_off.remove(&date) {
                        changed.days_off.insert(date);
                    }
                    screen.edit(Edit::Calendar(changed));
                }
                let is_planned = oil.is_some();
                let label = oil.map_or_else(
                    || RichText::new(if is_worked { "–".into() } else { tr!("Day off") }),
                    widgets::strong,
                );
                let button = Button::selectable(is_shown, label).min_size(vec2(76.0, 0.0));
                ui.add_enabled(is_planned, button)
                    .accessible_name(tr!("Show {day}", day = day_name(date)))
                    .clicked()
            })
            .inner
        })
        .inner
}

fn invitation(ui: &mut Ui, screen: &Screen<'_>) {
    ui.add_space(8.0);
    ui.heading(tr!("Which wells on which day?"));
    ui.label(tr!("Wells refill after they are pumped. Planning several days together spaces the visits, and keeps each well within its longest gap."));
    if !screen.project().field.wells.iter().any(|well| matches!(well.stock, Stock::Refilling(_))) {
        ui.add_space(4.0);
        widgets::warning(
            ui,
            tr!(
                "No well of this field has a refill rate, so each is pumped once. Type rates into the wells table, or open a sample that refills."
            ),
        );
    }
}
