//! The right panel: the fleet's totals, the verdict, and a card for each unit.

use eframe::egui::style::ScrollAnimation;
use eframe::egui::{Button, RichText, ScrollArea, Ui, vec2};
use tr::tr;

use super::days_strip::day_name;
use super::{charts, inspector, stop_drag, unit_card};
use crate::app::action::Action;
use crate::app::command::{Command, Screen};
use crate::app::{keyboard, theme, widgets};
use crate::field::Visit;
use crate::project::Project;
use crate::solve::DayPlan;
use crate::solve::days::due_but_left;
use crate::support::locale;
use crate::travel::TravelKind;

/// Room that the totals keep above the card of the selected wells.
const ABOVE_INSPECTOR: f32 = 130.0;

pub fn ui(ui: &mut Ui, screen: &mut Screen<'_>) {
    let session = screen.session;
    if session.document.current_plan().is_some() {
        widgets::foot(ui, "hand-over", |ui| {
            ui.vertical_centered_justified(|ui| screen.button(ui, Action::MarkDone));
        });
    }
    if !screen.view.selection.is_empty() {
        let tallest = ui.available_height() - ABOVE_INSPECTOR;
        widgets::foot(ui, "inspector", |ui| inspector::ui(ui, screen, tallest));
    }
    ScrollArea::vertical().auto_shrink(false).show(ui, |ui| {
        if let Some(error) = &session.planning.run.error {
            widgets::error(ui, error);
        }
        notes(ui, screen);
        let Some(plan) = session.document.plan() else {
            return invitation(ui, screen);
        };
        if session.document.is_stale() && !session.planning.run.is_running() {
            widgets::warning(ui, tr!("This plan is stale: its inputs have changed. Plan again."));
        }
        totals(ui, screen, &plan.day);
        scroll_while_dragging(ui);
        for unit in 0..plan.day.schedule.routes.len() {
            ui.push_id(unit, |ui| unit_card::ui(ui, screen, &plan.day, unit));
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

/// How the last file was read, until it is dismissed. Planning folds it out of the way.
fn notes(ui: &mut Ui, screen: &mut Screen<'_>) {
    let notes = &screen.session.notes;
    if notes.is_empty() {
        return;
    }
    widgets::callout(ui, theme::colours(ui).warn, |ui| {
        ui.horizontal(|ui| {
            let title = widgets::strong(tr!("Worth knowing: {count}", count = notes.len()));
            let arrow = RichText::new(if screen.view.shows_notes { "▼" } else { "▶" }).size(9.0);
            screen.view.shows_notes ^=
                ui.add(Button::new((arrow, title)).frame_when_inactive(false)).clicked();
            if widgets::at_right(ui, |ui| ui.button(tr!("Got it"))).clicked() {
                screen.send(Command::DismissNotes);
            }
        });
        if screen.view.shows_notes {
            notes.iter().for_each(|note| drop(ui.label(RichText::new(note).small())));
        }
    });
}

fn invitation(ui: &mut Ui, screen: &Screen<'_>) {
    if screen.session.planning.run.is_running() {
        ui.heading(tr!("Planning…"));
        return progress(ui, screen);
    }
    last_recorded(ui, screen.project());
    ui.heading(tr!("No plan yet"));
    ui.label(tr!("Check the fleet on the left and press Plan. Each unit gets a tour: most oil first, least time second."));
    if screen.session.preferences.recent.is_empty() {
        ui.add_space(4.0);
        widgets::note(
            ui,
            tr!(
                "To use your own wells, press Open, drop a file on this window, or paste cells from a spreadsheet."
            ),
        );
    }
}

/// Confirms a day that was marked done, then and the next morning.
fn last_recorded(ui: &mut Ui, project: &Project) {
    let Some(last) = project.history.last() else {
        return;
    };
    let of_the_day = project.history.iter().rev().take_while(|record| record.date == last.date);
    let pumped = of_the_day.filter(|record| record.pumped).count();
    widgets::callout(ui, theme::colours(ui).good, |ui| {
        ui.label(widgets::strong(tr!("{day} is recorded", day = day_name(last.date))));
        ui.label(tr!(
            "{n} well was pumped. The date is now {day}."
                | "{n} wells were pumped. The date is now {day}." % pumped,
            day = day_name(project.date)
        ));
    });
}

fn totals(ui: &mut Ui, screen: &mut Screen<'_>, day: &DayPlan) {
    let (session, schedule) = (screen.session, &day.schedule);
    let oil_unit = day.scenario.field.oil_unit;
    let is_stale = session.document.is_stale();
    let oil = RichText::new(schedule.oil.display(oil_unit)).font(theme::bold(26.0));
    ui.label(if is_stale { oil.weak() } else { oil });
    ui.add_space(-4.0);
    ui.label(tr!(
        "{n} well · {time} · {length}" | "{n} wells · {time} · {length}" % schedule.stop_count(),
        time = schedule.total(),
        length = schedule.length()
    ));
    if !is_stale {
        widgets::verdict(ui, day.verdict());
        for violation in &schedule.violations {
            widgets::error(ui, violation.describe(&day.scenario));
        }
        day.warnings.iter().for_each(|warning| widgets::warning(ui, warning));
        due_wells(ui, screen, day);
        required_wells(ui, screen);
        if schedule.stop_count() == 0 && day.is_oil_proven() {
            widgets::warning(
                ui,
                tr!(
                    "No well can be pumped in this shift. Check the depot, the shift and the speed."
                ),
            );
        }
    }
    if session.planning.run.is_running() {
        progress(ui, screen);
    } else if !is_stale && !day.maker.edited {
        how_it_was_made(ui, screen, day);
    }
    if session.planning.run.is_running()
        || (session.planning.trace.len() > 1 && !day.is_oil_proven())
    {
        charts::progress(ui, &session.planning, oil_unit);
    }
    if day.scenario.travel.kind() != TravelKind::Roads {
        widgets::note(ui, day.scenario.travel.describe());
    }
}

/// Marks outlast the day on which they were set, so every plan says that it has them.
fn required_wells(ui: &mut Ui, screen: &mut Screen<'_>) {
    let markers = &screen.session.scene.wells;
    let required: Vec<usize> =
        (0..markers.len()).filter(|&well| markers[well].visit == Visit::Must).collect();
    if required.is_empty() {
        return;
    }
    let text = tr!("With {n} must-visit well" | "With {n} must-visit wells" % required.len());
    if ui.link(text).on_hover_text(inspector::select_label(required.len())).clicked() {
        screen.view.show_wells(required);
    }
}

/// Wells that this plan leaves to pass their longest gap.
fn due_wells(ui: &mut Ui, screen: &mut Screen<'_>, day: &DayPlan) {
    let due = due_but_left(day, &screen.project().calendar);
    if due.is_empty() {
        return;
    }
    widgets::callout(ui, theme::colours(ui).warn, |ui| {
        ui.label(tr!("{n} well is due or overdue, and this plan leaves it out. Days ahead plans for it." | "{n} wells are due or overdue, and this plan leaves them out. Days ahead plans for them." % due.len()));
        if ui.button(inspector::select_label(due.len())).clicked() {
            screen.view.show_wells(due.iter().map(|well| well - 1));
        }
    });
}

fn progress(ui: &mut Ui, screen: &Screen<'_>) {
    let planning = &screen.session.planning;
    let elapsed = planning.run.elapsed();
    let seconds = locale::number(elapsed.as_secs_f64(), 0);
    match planning.time_limit {
        Some(limit) => {
            widgets::progress(ui, elapsed.div_duration_f32(limit));
            widgets::note(ui, tr!("Improving for {seconds} s. Stop keeps this plan.", seconds));
        }
        None => drop(widgets::note(ui, tr!("Proving until you stop it, {seconds} s.", seconds))),
    }
}

fn how_it_was_made(ui: &mut Ui, screen: &mut Screen<'_>, day: &DayPlan) {
    ui.horizontal(|ui| {
        widgets::note(
            ui,
            tr!(
                "{method}, {seconds} s",
                method = day.maker.method.label(),
                seconds = locale::number(day.maker.seconds, 1)
            ),
        );
        if screen.session.allows(Action::KeepProving, screen.view) {
            widgets::at_right(ui, |ui| {
                screen
                    .button(ui, Action::KeepProving)
                    .on_hover_text(tr!("Carry on from this plan, with no time limit."))
            });
        }
    });
    if let Some(model) = day.maker.model {
        let relaxation = model.relaxation.map_or_else(|| "–".into(), |oil| locale::number(oil, 2));
        let [nodes, variables, constraints] =
            [model.nodes as usize, model.variables, model.constraints].map(locale::count);
        widgets::note(
            ui,
            tr!(
                "Relaxation {relaxation}, {nodes} nodes, {variables} variables, {constraints} constraints.",
                relaxation,
                nodes,
                variables,
                constraints
            ),
        );
    }
}
