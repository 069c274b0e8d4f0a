//! The Days ahead tab: the calendar, one day's map, and the totals.

mod lists;
mod planning;
mod strip;

use eframe::egui::{Align, Button, Frame, Label, Layout, Margin, Panel, RichText, ScrollArea, Ui};
use jiff::civil::{Date, Weekday};
use tr::tr;

pub use planning::{Ahead, DaysAhead, plan_again};

use self::lists::Lists;
use crate::app::command::{Command, Screen};
use crate::app::panels::{charts, maps};
use crate::app::state::Edit;
use crate::app::{inputs, keyboard, log, theme, widgets};
use crate::day::{DayPlan, DaysPlan};
use crate::export::text::{self, day_name};
use crate::field::{Oil, Stock, Well};
use crate::project::Project;
use crate::support::locale;

/// Each day keeps a scene and a field of its own; the command plans more.
const MOST_DAYS: usize = 60;
const SUMMARY_WIDTH: f32 = 290.0;

pub struct Days {
    count: usize,
    /// Index of the day on the map.
    shown: usize,
    /// The date that the planner picked for the map since the current day became `today`.
    chosen: Option<Date>,
    today: Option<Date>,
    lists: Lists,
}

impl Default for Days {
    fn default() -> Self {
        Self { count: 5, shown: 0, chosen: None, today: None, lists: Lists::default() }
    }
}

impl Days {
    pub fn ui(&mut self, ui: &mut Ui, screen: &mut Screen<'_>) {
        let days = &screen.session.days;
        ui.horizontal(|ui| self.controls(ui, screen));
        days.run.error.iter().chain(&days.failure).for_each(|error| widgets::error(ui, error));
        if let Some((day, changes)) = days.changes().filter(|_| days.run.is_over()) {
            what_changed(ui, screen, *day, changes);
        }
        let today = screen.project().date;
        if self.today.replace(today) != Some(today) || days.ahead().is_none() {
            self.chosen = None;
        }
        let dates = days
            .ahead()
            .iter()
            .flat_map(|ahead| &ahead.plan.days)
            .map(|day| day.scenario.date)
            .collect::<Vec<_>>();
        let wanted = self.chosen.unwrap_or(today);
        self.shown = dates.partition_point(|&day| day < wanted).min(dates.len().saturating_sub(1));
        let before = self.shown;
        strip::ui(ui, screen, self.count, &mut self.shown);
        let Some(ahead) = days.ahead() else {
            return invitation(ui, screen);
        };
        Panel::bottom("day lists")
            .frame(Frame::NONE)
            .show_separator_line(false)
            .resizable(true)
            .default_size((0.36 * ui.available_height()).min(190.0))
            .size_range(90.0..=0.7 * ui.available_height())
            .show(ui, |ui| self.lists.ui(ui, screen, ahead, &mut self.shown));
        if self.shown != before {
            self.chosen = dates.get(self.shown).copied();
        }
        let side = Frame::NONE.inner_margin(Margin { left: 10, ..Default::default() });
        Panel::right("days summary")
            .frame(side)
            .show_separator_line(false)
            .resizable(false)
            .exact_size(SUMMARY_WIDTH)
            .show(ui, |ui| {
                ScrollArea::vertical().auto_shrink(false).show(ui, |ui| {
                    keyboard::scrollable(ui, &tr!("Totals of the days"));
                    self.summary(ui, screen, ahead);
                    keyboard::follow(ui);
                });
            });
        let has_small_tours = maps::follow(screen, ahead.scenes.iter());
        let (scene, size) = (&ahead.scenes[self.shown], ui.available_size());
        let lens = maps::show(ui, screen, tr!("Map of the chosen day"), scene, size, true).lens;
        maps::corner_buttons(ui, screen, &lens, has_small_tours);
    }

    pub fn start(&mut self, project: &Project) -> Command {
        self.chosen = None;
        Command::PlanDays(project.first_open_day(project.date).unwrap_or(project.date), self.count)
    }

    fn controls(&mut self, ui: &mut Ui, screen: &mut Screen<'_>) {
        ui.label(tr!("Working days"));
        self.count = inputs::stepper(ui, &tr!("Days to plan"), self.count, 1..=MOST_DAYS)
            .unwrap_or(self.count);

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

    fn summary(&self, ui: &mut Ui, screen: &mut Screen<'_>, ahead: &Ahead) {
        let (plan, unit) = (&ahead.plan, screen.project().field.oil_unit);
        ui.spacing_mut().item_spacing.y = 4.0;
        // Days that no longer fit each other would count a well's oil twice.
        if screen.session.days.changes().is_none() || screen.session.days.run.is_running() {
            totals(ui, screen.project(), plan);
        }
        crate::app::day::skipped_wells(ui, screen);
        let day = &plan.days[self.shown];
        ui.horizontal(|ui| {
            ui.label(widgets::strong(day_name(day.scenario.date)));
            if widgets::at_right(ui, |ui| ui.button(tr!("Open this day"))).clicked() {
                log::go_to_day(screen, day.scenario.date);
            }
        });
        ui.label(RichText::new(text::fleet_totals(day)).small());
        match day.left_for_later() {
            _ if day.schedule.stop_count() == 0 && day.is_oil_proven() => {
                widgets::note(ui, tr!("Nothing is left to pump on this day."))
            }
            Some(left) => widgets::note(ui, left),
            None => widgets::verdict(ui, day),
        };
        note_no_refill(ui, screen);
        note_free_days(ui, screen, plan);
        day.warnings.iter().for_each(|warning| widgets::warning(ui, warning));
        let bars = plan.days.iter().map(|day| {
            (day.scenario.date.day().to_string(), strip::oil_of(screen.project(), day).amount())
        });
        charts::bars(
            ui,
            tr!("Oil ({unit}) by day", unit = unit.symbol()),
            90.0,
            bars.collect(),
            Some(self.shown),
        );
    }
}

fn totals(ui: &mut Ui, project: &Project, plan: &DaysPlan) {
    let unit = project.field.oil_unit;
    let oil: Oil = plan.days.iter().map(|day| strip::oil_of(project, day)).sum();
    ui.heading(tr!(
        "{oil} in {n} day" | "{oil} in {n} days" % plan.days.len(),
        oil = oil.display(unit)
    ));
    ui.label(tr!("{oil} are then left in the wells.", oil = plan.left_oil.display(unit)));
    if let Some(left) =
        plan.day_by_day_left_oil.filter(|_| plan.days.len() > 1 && oil == plan.oil())
    {
        let [oil, left] = [plan.day_by_day_oil, left].map(|oil| oil.display(unit));
        widgets::note(
            ui,
            tr!("Each day planned alone would pump {oil} and leave {left}.", oil, left),
        );
    }
}

fn what_changed(ui: &mut Ui, screen: &mut Screen<'_>, day: Date, changes: &[String]) {
    widgets::callout(ui, theme::colours(ui).warn, |ui| {
        ui.horizontal(|ui| {
            widgets::at_right(ui, |ui| {
                if let Some(again) = plan_again(screen.project(), day)
                    && ui
                        .add_enabled(
                            screen.session.lack.is_none(),
                            Button::new(tr!("Plan them again")),
                        )
                        .clicked()
                {
                    screen.send(again);
                }
                let text = tr!(
                    "The plans from {day} on no longer hold. {changes}",
                    day = day_name(day),
                    changes = changes.join(" ")
                );
                ui.with_layout(Layout::top_down(Align::Min), |ui| ui.add(Label::new(text).wrap()));
            });
        });
    });
}

fn invitation(ui: &mut Ui, screen: &Screen<'_>) {
    ui.add_space(8.0);
    ui.heading(tr!("Which wells on which day?"));
    ui.label(tr!("Wells refill after they are pumped. Planning several days together spaces the visits, and keeps each well within its longest gap."));
    widgets::note(ui, tr!("Press “{button}” at the lower left.", button = tr!("Plan the days")));
    note_no_refill(ui, screen);
}

/// Empty days before a busy one look like a fault, unless the planner is told why.
fn note_free_days(ui: &mut Ui, screen: &Screen<'_>, plan: &DaysPlan) {
    let is_busy = |day: &DayPlan| day.schedule.stop_count() > 0;
    let is_passed_over =
        |day: &DayPlan| !is_busy(day) && !day.maker.edited && day.oil_bound() > Oil::ZERO;
    let mut later = plan.days.iter().skip_while(|day| !is_passed_over(day));
    let never_full =
        |well: &Well| matches!(well.stock, Stock::Refilling(refill) if refill.max_oil.is_none());
    if later.any(is_busy) && screen.project().field.wells.iter().any(never_full) {
        widgets::warning(
            ui,
            tr!(
                "Some days are empty because wells with no “Full at” lose nothing by waiting. To visit them sooner, select them in the wells table, and give them that or “Most days apart”."
            ),
        );
    }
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
