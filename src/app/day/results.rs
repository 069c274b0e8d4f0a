//! The right panel: the totals, a card for each unit, and the selected wells.

use eframe::egui::style::ScrollAnimation;
use eframe::egui::{Button, RichText, ScrollArea, Ui, vec2};
use tr::tr;

use super::{choices, inspector, rest, stop_drag, totals, unit_card};
use crate::app::action::Action;
use crate::app::command::{Command, Screen};
use crate::app::{history, keyboard, log, theme, widgets};

/// Room that the totals keep above the card of the selected wells.
const ABOVE_INSPECTOR: f32 = 170.0;
const LEAST_FOR_STOPS: f32 = 90.0;

pub fn ui(ui: &mut Ui, screen: &mut Screen<'_>) {
    let session = screen.session;
    let done = session.document.entry().filter(|entry| entry.is_done());
    if done.is_none() && session.document.entry().is_some() {
        widgets::foot(ui, "hand-over", |ui| {
            ui.horizontal(|ui| {
                ui.spacing_mut().item_spacing.x = 4.0;
                ui.spacing_mut().button_padding.x = 5.0;
                if session.document.is_sent() {
                    screen.button(ui, Action::PlanFromNow).on_hover_text(tr!(
                        "A breakdown, a delay or a failed well: plan the rest of the day."
                    ));
                }
                ui.vertical_centered_justified(|ui| screen.button(ui, Action::MarkDone));
            });
        });
    }
    if !screen.view.selection.is_empty() {
        let tallest = ui.available_height() - ABOVE_INSPECTOR;
        widgets::foot(ui, "inspector", |ui| inspector::ui(ui, screen, tallest));
    }
    if let Some(entry) = done {
        notes(ui, screen);
        return log::record(ui, screen, entry);
    }
    let Some(plan) = session.document.plan() else {
        ScrollArea::vertical().auto_shrink(false).show(ui, |ui| {
            session.planning.run.error.iter().for_each(|error| widgets::error(ui, error));
            notes(ui, screen);
            log::notices(ui, screen);
            choices::notice(ui, screen);
            invitation(ui, screen);
            keyboard::follow(ui);
        });
        return;
    };
    // The totals stay in sight while the stops scroll.
    let tallest = (ui.available_height() - LEAST_FOR_STOPS).max(LEAST_FOR_STOPS);
    ScrollArea::vertical().id_salt("totals").max_height(tallest).auto_shrink([false, true]).show(
        ui,
        |ui| {
            totals::headline(ui, screen, &plan.day);
            keyboard::follow(ui);
        },
    );
    ScrollArea::vertical()
        .id_salt(("stops", session.generation))
        .auto_shrink(false)
        .min_scrolled_height(0.0)
        .show(ui, |ui| {
            notes(ui, screen);
            log::notices(ui, screen);
            rest::outcome(ui, plan);
            choices::notice(ui, screen);
            totals::how_it_was_made(ui, screen, &plan.day);
            scroll_while_dragging(ui);
            for unit in 0..plan.day.schedule.routes.len() {
                widgets::steady(ui, &format!("unit {unit}"), |ui| {
                    unit_card::ui(ui, screen, plan, unit)
                });
            }
            keyboard::follow(ui);
        });
}

/// So that a stop can be dragged to a card that is out of sight.
fn scroll_while_dragging(ui: &Ui) {
    const EDGE: f32 = 36.0;
    let seen = ui.clip_rect();
    let Some(pointer) = stop_drag::pointer(ui).filter(|pointer| seen.x_range().contains(pointer.x))
    else {
        return;
    };
    let depth =
        (seen.top() + EDGE - pointer.y).max(0.0) - (pointer.y - seen.bottom() + EDGE).max(0.0);
    if depth != 0.0 {
        ui.scroll_with_delta_animation(
            vec2(0.0, depth.clamp(-EDGE, EDGE) / 3.0),
            ScrollAnimation::none(),
        );
        ui.ctx().request_repaint();
    }
}

/// How the last file was read, until it is dismissed. Planning folds it into the status line.
fn notes(ui: &mut Ui, screen: &mut Screen<'_>) {
    let notes = &screen.session.notes;
    if notes.is_empty() || !screen.view.shows_notes {
        return;
    }
    widgets::callout(ui, theme::colours(ui).warn, |ui| {
        ui.horizontal(|ui| {
            let title = widgets::strong(tr!("Worth knowing: {count}", count = notes.len()));
            let fold = Button::new((widgets::fold_arrow(true), title)).frame_when_inactive(false);
            screen.view.shows_notes = !ui.add(fold).clicked();
            if widgets::at_right(ui, |ui| ui.button(tr!("Got it"))).clicked() {
                screen.send(Command::DismissNotes);
            }
        });
        notes.iter().for_each(|note| drop(ui.label(RichText::new(note).small())));
    });
}

fn invitation(ui: &mut Ui, screen: &mut Screen<'_>) {
    if screen.session.planning.run.is_running() {
        ui.heading(tr!("Planning…"));
        totals::progress_bar(ui, screen);
        return drop(widgets::note(ui, totals::progress_in_words(screen)));
    }
    if screen.session.document.entry().is_some() {
        return;
    }
    log::last_recorded(ui, screen.project());
    history::suggestion_notice(ui, screen);
    if screen.project().field.wells.is_empty() {
        ui.heading(tr!("No wells yet"));
        ui.label(tr!("With “Add a well”, click the map where each one is. The wells table takes their names, positions and oil."));
        return;
    }
    ui.heading(tr!("No plan yet"));
    ui.label(tr!("Check the fleet on the left and press Plan. Each unit gets a tour: most oil first, least time second."));
    if screen.session.preferences.recent.is_empty() && screen.session.document.is_plain_sample() {
        ui.add_space(4.0);
        widgets::note(
            ui,
            tr!(
                "To use your own wells, press Open, drop a file on this window, or paste cells from a spreadsheet."
            ),
        );
    }
}
