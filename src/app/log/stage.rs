//! What the day's panel says of the log: how far this day has come, and what is still open.

use eframe::egui::{Align, FontId, Label, Layout, RichText, ScrollArea, Ui, vec2};
use jiff::civil::Date;
use tr::tr;

use super::{LogCommand, dispute_notice};
use crate::app::action::Action;
use crate::app::command::{Command, Screen};
use crate::app::state::{Edit, Tab};
use crate::app::{keyboard, theme, widgets};
use crate::export::text::day_name;
use crate::field::Oil;
use crate::project::{Entry, Inputs, Project, Record, Stage, Totals};
use crate::support::locale;

const NUMBER_WIDTH: f32 = 64.0;
const MINUTES_WIDTH: f32 = 46.0;

pub fn go_to_day(screen: &mut Screen<'_>, date: Date) {
    screen.view.tab = Tab::Day;
    screen.edit(Edit::Date(date));
}

/// Above the plan of a day that is not done, or in place of one.
pub fn notices(ui: &mut Ui, screen: &mut Screen<'_>) {
    let (session, project) = (screen.session, screen.project());
    session.log.failure.iter().for_each(|failure| widgets::error(ui, failure));
    dispute_notice(ui, screen);
    let expected = project.expected_days(project.date);
    let is_expected = |day: &Date| expected.iter().any(|(other, _)| other == day);
    if let Some(day) = project.unrecorded_before(project.date).next_back() {
        widgets::callout(ui, theme::colours(ui).warn, |ui| {
            let name = day_name(day);
            ui.label(match is_expected(&day) {
                true => tr!(
                    "{day} was sent and is not recorded. It is assumed to have gone as planned.",
                    day = name
                ),
                false => tr!(
                    "{day} was sent and is not recorded, so its wells count as not pumped.",
                    day = name
                ),
            });
            if ui.button(tr!("Go to {day}", day = name)).clicked() {
                go_to_day(screen, day);
            }
        });
    } else if !expected.is_empty() {
        widgets::note(
            ui,
            tr!("The wells' levels assume that the days before this one go as planned."),
        );
    }
    let Some(entry) = session.document.entry().filter(|entry| entry.stage == Stage::Sent) else {
        return;
    };
    let changes = session.document.plan().map_or_else(Vec::new, |plan| {
        Inputs::from(&plan.day.scenario).changes_to(session.document.inputs())
    });
    widgets::slim_callout(ui, theme::colours(ui).accent, |ui| {
        ui.spacing_mut().item_spacing.y = 3.0;
        ui.horizontal(|ui| {
            ui.label(widgets::strong(if entry.records.is_empty() {
                tr!("Sent to the drivers")
            } else {
                tr!("Reopened")
            }));
            widgets::at_right(ui, |ui| remove_button(ui, screen));
        });
        if !changes.is_empty() {
            let text = tr!("It is kept as they have it. {changes}", changes = changes.join(" "));
            ui.label(RichText::new(text).small());
        }
    });
}

fn remove_button(ui: &mut Ui, screen: &mut Screen<'_>) {
    let help = tr!("Takes this day out of the log, plan and record. Undo brings it back.");
    if ui.button(tr!("Remove the day")).on_hover_text(help).clicked() {
        screen.send(Command::Log(LogCommand::Remove(screen.project().date)));
    }
}

/// Confirms a day that was marked done, then and the next morning.
pub fn last_recorded(ui: &mut Ui, project: &Project) {
    let Some((date, entry)) = project.log.done(..project.date).next_back() else { return };
    widgets::callout(ui, theme::colours(ui).good, |ui| {
        ui.label(widgets::strong(tr!("{day} is recorded", day = day_name(date))));
        ui.label(tr!(
            "{n} well was pumped. The date is now {day}."
                | "{n} wells were pumped. The date is now {day}."
                    % Totals::of(&entry.records).stops,
            day = day_name(project.date)
        ));
    });
}

/// The whole panel of a day that is done: what was planned, beside what was pumped.
pub fn record(ui: &mut Ui, screen: &mut Screen<'_>, entry: &Entry) {
    let (project, totals) = (screen.project(), Totals::of(&entry.records));
    let (unit, colours) = (project.field.oil_unit, theme::colours(ui));
    ui.label(RichText::new(totals.pumped.display(unit)).font(theme::bold(26.0)));
    ui.add_space(-4.0);
    ui.label(tr!(
        "Pumped from {n} well, of {oil} planned"
            | "Pumped from {n} wells, of {oil} planned" % totals.stops,
        oil = totals.planned.display(unit)
    ));
    ui.label(
        widgets::strong(tr!("{day} is recorded", day = day_name(project.date))).color(colours.good),
    );
    ui.horizontal(|ui| {
        screen
            .action(ui, Action::MarkDone, eframe::egui::Button::new(tr!("Correct…")))
            .on_hover_text(tr!("Change what was pumped. The day stays recorded."));
        let help = tr!("Its wells count as not pumped until you mark it done again.");
        if ui.button(tr!("Reopen")).on_hover_text(help).clicked() {
            screen.send(Command::Log(LogCommand::Reopen(project.date)));
        }
        remove_button(ui, screen);
    });
    dispute_notice(ui, screen);
    if let Some(first) = entry.first_planned() {
        ui.label(tr!("The morning's plan had {oil}", oil = first.display(unit)));
    }
    if entry.plan.is_none() {
        widgets::note(ui, tr!("An earlier version recorded this day, and kept no tours."));
    }
    if totals.unmeasured > 0 {
        widgets::note(ui, tr!("≈ marks a volume that was not measured. The planned one counts."));
    }
    let most =
        entry.records.iter().flat_map(|record| [record.planned, record.real]).flatten().max();
    let figure = widgets::figure_width(ui, most.unwrap_or_default(), theme::bold(theme::BODY_SIZE));
    let volume = NUMBER_WIDTH.max(figure + 12.0);
    // An empty column would take its room from the names.
    let has_minutes = entry.records.iter().any(|record| record.real_min.is_some());
    let widths = &[volume, volume, MINUTES_WIDTH][..2 + usize::from(has_minutes)];
    let titles = [tr!("Planned"), tr!("Pumped"), tr!("Minutes")];
    row(ui, widths, |_| {}, "", titles.map(|title| RichText::new(title).small().weak()));
    ScrollArea::vertical().auto_shrink(false).show(ui, |ui| {
        keyboard::scrollable(ui, &tr!("The day's record"));
        ui.spacing_mut().item_spacing.y = 0.0;
        for record in &entry.records {
            let colour =
                record.unit.map_or(colours.well, |unit| theme::unit_colour(unit.saturating_sub(1)));
            let numbers = [
                RichText::new(record.planned.map_or_else(|| "–".into(), Oil::figure)).weak(),
                pumped(ui, record),
                RichText::new(
                    record.real_min.map(|time| locale::number(time.0, 0)).unwrap_or_default(),
                ),
            ];
            row(ui, widths, |ui| widgets::swatch(ui, colour), &record.well, numbers);
        }
    });
}

fn pumped(ui: &Ui, record: &Record) -> RichText {
    match (record.pumped, record.real) {
        (false, _) => RichText::new(tr!("No")).color(theme::colours(ui).bad),
        (true, None) => RichText::new(format!("≈ {}", record.oil().figure())).weak(),
        (true, Some(oil)) => widgets::strong(oil.figure()),
    }
}

fn row(
    ui: &mut Ui,
    widths: &[f32],
    mark: impl FnOnce(&mut Ui),
    name: &str,
    numbers: [RichText; 3],
) {
    ui.spacing_mut().interact_size.y = 21.0;
    ui.horizontal(|ui| {
        ui.spacing_mut().item_spacing.x = 4.0;
        mark(ui);
        widgets::at_right(ui, |ui| {
            ui.add_space(8.0);
            for (number, &width) in numbers.into_iter().zip(widths).rev() {
                ui.allocate_ui_with_layout(
                    vec2(width, 21.0),
                    Layout::right_to_left(Align::Center),
                    |ui| {
                        ui.set_width(width);
                        ui.add(Label::new(number).truncate());
                    },
                );
            }
            let font = FontId::proportional(theme::BODY_SIZE);
            let name = widgets::tail(ui, name, &font, ui.available_width() - 1.0);
            widgets::rest_of_row(ui, name.into());
        });
    });
}
