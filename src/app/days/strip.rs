//! The strip of dates: which are worked, and which is on the map.

use eframe::egui::{Button, Checkbox, RichText, ScrollArea, Ui, vec2};
use jiff::civil::Date;
use tr::tr;

use crate::app::command::Screen;
use crate::app::state::Edit;
use crate::app::{keyboard, theme, widgets};
use crate::day::DayPlan;
use crate::export::text::{day_name, short_day_name};
use crate::field::{Calendar, Oil};
use crate::project::{Project, Stage, Totals};

const MOST_DATES: usize = 420;

/// Every date from the first to the last working day, each with a box that says if it is worked.
pub fn ui(ui: &mut Ui, screen: &mut Screen<'_>, count: usize, shown: &mut usize) {
    let project = screen.project();
    let last =
        project.calendar.working_days(project.date).take(count).last().unwrap_or(project.date);
    let planned = screen.session.days.ahead().map_or(&[][..], |ahead| &ahead.plan.days);
    let last = planned.last().map_or(last, |day| day.scenario.date.max(last));
    let first = planned.first().map_or(project.date, |day| day.scenario.date.min(project.date));
    ScrollArea::horizontal().id_salt("strip").show(ui, |ui| {
        ui.horizontal_top(|ui| {
            ui.spacing_mut().item_spacing = vec2(4.0, 2.0);
            for date in first
                .series(jiff::Span::new().days(1))
                .take_while(|&date| date <= last)
                .take(MOST_DATES)
            {
                let index = planned.iter().position(|day| day.scenario.date == date);
                let oil = index
                    .map(|index| oil_of(project, &planned[index]).display(project.field.oil_unit));
                if day_chip(ui, screen, date, oil, index == Some(*shown)) {
                    *shown = index.unwrap_or(*shown);
                }
            }
        });
        ui.add_space(4.0);
        keyboard::follow(ui);
    });
}

/// What a day gave, or else what it is to give.
pub fn oil_of(project: &Project, day: &DayPlan) -> Oil {
    let recorded = project.log.get(day.scenario.date).filter(|entry| entry.is_done());
    recorded.map_or(day.schedule.oil, |entry| Totals::of(&entry.records).pumped)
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
    let (name, mut is_worked) = (short_day_name(date), calendar.is_working(date));
    let is_weekday_worked =
        Calendar { days_off: Default::default(), ..calendar.clone() }.is_working(date);
    let stage = screen.project().log.stage(date).filter(|&stage| stage != Stage::Planned);
    let frame = widgets::card(ui).inner_margin(5);
    let frame = if is_shown { frame.stroke((1.0, theme::colours(ui).accent)) } else { frame };
    frame
        .show(ui, |ui| {
            ui.vertical(|ui| {
                if let Some(stage) = stage {
                    let colours = theme::colours(ui);
                    let colour = if stage == Stage::Done { colours.good } else { colours.accent };
                    ui.horizontal(|ui| {
                        ui.label(&name);
                        ui.label(RichText::new(stage.label()).small().color(colour));
                    });
                } else if ui
                    .add_enabled(is_weekday_worked, Checkbox::new(&mut is_worked, &name))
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
