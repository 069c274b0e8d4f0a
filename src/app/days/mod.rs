//! The Days ahead tab: the calendar, one day's map, and the totals.

mod lists;
mod planning;
mod strip;

use eframe::egui::{Button, Frame, Margin, Panel, RichText, ScrollArea, Ui};
use jiff::civil::Weekday;
use tr::tr;

pub use planning::{Ahead, DaysAhead};
pub use strip::day_name;

use self::lists::Lists;
use crate::app::command::{Command, Screen};
use crate::app::panels::{charts, maps, run_button};
use crate::app::state::Edit;
use crate::app::{inputs, keyboard, widgets};
use crate::export::text;
use crate::field::{Oil, Stock};
use crate::support::locale;

/// Each day keeps a scene and a field of its own; the command plans more.
const MOST_DAYS: usize = 60;
/// A day further below its bound has most likely given up oil on purpose.
const CLOSE_TO_BOUND: f64 = 1.02;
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
        let days = &screen.session.days;
        let is_stale = days.is_stale(screen.project());
        ui.horizontal(|ui| self.controls(ui, screen));
        if let Some(error) = &days.run.error {
            widgets::error(ui, error);
        } else if is_stale {
            widgets::warning(
                ui,
                tr!("These days are stale: their inputs have changed. Plan them again."),
            );
        }
        strip::ui(ui, screen, self.count, &mut self.shown);
        let lists = Panel::bottom("day lists")
            .frame(Frame::NONE)
            .show_separator_line(false)
            .resizable(true)
            .default_size((0.36 * ui.available_height()).min(190.0))
            .size_range(90.0..=0.7 * ui.available_height());
        if days.ahead().is_some() || !screen.project().history.is_empty() {
            lists.show(ui, |ui| self.lists.ui(ui, screen, &mut self.shown));
        }
        let Some(ahead) = days.ahead() else {
            return invitation(ui, screen);
        };
        self.shown = self.shown.min(ahead.scenes.len() - 1);
        let side = Frame::NONE.inner_margin(Margin { left: 10, ..Default::default() });
        Panel::right("days summary")
            .frame(side)
            .show_separator_line(false)
            .resizable(false)
            .exact_size(SUMMARY_WIDTH)
            .show(ui, |ui| {
                ScrollArea::vertical().auto_shrink(false).show(ui, |ui| {
                    keyboard::scrollable(ui, &tr!("Totals of the days"));
                    self.summary(ui, screen, ahead, is_stale);
                    keyboard::follow(ui);
                });
            });
        let has_small_tours = maps::follow(screen, ahead.scenes.iter());
        let (scene, size) = (&ahead.scenes[self.shown], ui.available_size());
        let lens = maps::show(ui, screen, tr!("Map of the chosen day"), scene, size, true).lens;
        maps::corner_buttons(ui, screen, &lens, has_small_tours);
    }

    pub fn start(&mut self) -> Command {
        self.shown = 0;
        Command::PlanDays(self.count)
    }

    fn controls(&mut self, ui: &mut Ui, screen: &mut Screen<'_>) {
        ui.label(tr!("Working days"));
        self.count = inputs::stepper(ui, &tr!("Days to plan"), self.count, 1..=MOST_DAYS)
            .unwrap_or(self.count);
        run_button(ui, screen, tr!("Plan the days"));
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
        if screen.session.days.run.is_running() {
            widgets::at_right(ui, |ui| widgets::note(ui, tr!("Still improving…")));
        }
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
        let day = &plan.days[self.shown];
        ui.horizontal(|ui| {
            ui.label(widgets::strong(day_name(day.scenario.date)));
            let adopt = |ui: &mut Ui| {
                ui.add_enabled(!is_stale, Button::new(tr!("Use this plan")))
                    .accessible_name(tr!("Use as the day's plan"))
                    .on_hover_text(tr!("Use as the day's plan"))
            };
            if self.shown == 0 && widgets::at_right(ui, adopt).clicked() {
                screen.commands.extend(ahead.scenes[0].plan.clone().map(Command::Adopt));
            }
        });
        ui.label(RichText::new(text::fleet_totals(day)).small());
        if day.schedule.stop_count() == 0 && day.is_oil_proven() {
            widgets::note(ui, tr!("Nothing is left to pump on this day."));
        } else if day.oil_bound().amount() <= CLOSE_TO_BOUND * day.schedule.oil.amount() {
            widgets::verdict(ui, day.verdict());
            widgets::note(
                ui,
                tr!(
                    "That speaks of this day alone. A day may give up oil so that the days together get more."
                ),
            );
        } else {
            widgets::note(
                ui,
                tr!(
                    "Alone, this day could give at most {oil}. A day may give up oil so that the days together get more.",
                    oil = day.oil_bound().display(unit)
                ),
            );
        }
        note_no_refill(ui, screen);
        day.warnings.iter().for_each(|warning| widgets::warning(ui, warning));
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
    }
}

fn invitation(ui: &mut Ui, screen: &Screen<'_>) {
    ui.add_space(8.0);
    ui.heading(tr!("Which wells on which day?"));
    ui.label(tr!("Wells refill after they are pumped. Planning several days together spaces the visits, and keeps each well within its longest gap."));
    note_no_refill(ui, screen);
}

fn note_no_refill(ui: &mut Ui, screen: &Screen<'_>) {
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
