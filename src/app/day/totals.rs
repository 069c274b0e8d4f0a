//! The fleet's totals, the verdict, and how the plan was made.

use eframe::egui::{Button, RichText, Ui};
use tr::tr;

use crate::app::action::Action;
use crate::app::command::Screen;
use crate::app::panels::charts;
use crate::app::{theme, widgets};
use crate::day::{DayPlan, ModelStats, Verdict, due_but_left};
use crate::export::text::short_day_name;
use crate::field::{Oil, Visit};
use crate::project::Inputs;
use crate::support::locale;
use crate::travel::TravelKind;

const DATE_WIDTH: f32 = 48.0;

pub fn headline(ui: &mut Ui, screen: &mut Screen<'_>, day: &DayPlan) {
    let (session, schedule) = (screen.session, &day.schedule);
    let oil_unit = day.scenario.field.oil_unit;
    let is_stale = session.document.standing_plan().is_none();
    let oil = RichText::new(schedule.oil.display(oil_unit)).font(theme::bold(26.0));
    ui.horizontal(|ui| {
        ui.label(if is_stale { oil.weak() } else { oil });
        if ui.available_width() > DATE_WIDTH {
            widgets::at_right(ui, |ui| widgets::note(ui, short_day_name(day.scenario.date)));
        }
    });
    ui.add_space(-4.0);
    widgets::tour_size(ui, schedule.stop_count(), schedule.total(), schedule.length());
    if let Some(error) = &session.planning.run.error {
        widgets::error(ui, error);
    } else if is_stale && !session.planning.run.is_running() {
        let changes = Inputs::from(&day.scenario).changes_to(session.document.inputs());
        widgets::warning(
            ui,
            tr!("This plan is stale. {changes} Plan again.", changes = changes.join(" ")),
        );
    }
    if !is_stale {
        widgets::verdict(ui, day);
        day.left_for_later().into_iter().for_each(|left| drop(widgets::note(ui, left)));
        let is_told = day.could_save().is_some() || !session.planning.run.is_running();
        if day.verdict() == Verdict::OilProven && is_told {
            widgets::note(ui, widgets::only_oil_is_proven(day));
        }
        for violation in &schedule.violations {
            widgets::error(ui, violation.describe(&day.scenario));
        }
        day.warnings.iter().for_each(|warning| widgets::warning(ui, warning));
        if !session.document.is_stale() {
            due_wells(ui, screen, day);
            required_wells(ui, screen);
            skipped_wells(ui, screen);
        }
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
        progress_bar(ui, screen);
    }
}

/// One line, under which the chart of the proof unfolds.
pub fn how_it_was_made(ui: &mut Ui, screen: &mut Screen<'_>, day: &DayPlan) {
    let session = screen.session;
    let is_running = session.planning.run.is_running();
    if is_running || (!session.document.is_stale() && !day.maker.edited) {
        let has_chart = is_running || (session.planning.trace.len() > 1 && !day.is_oil_proven());
        let seconds = locale::number(day.maker.seconds, 1);
        let line = match is_running {
            true => progress_in_words(screen),
            false => tr!("{method}, {seconds} s", method = day.maker.method.label(), seconds),
        };
        ui.horizontal(|ui| {
            if has_chart {
                fold(ui, screen, line)
            } else {
                drop(widgets::note(ui, line))
            }
            if !is_running {
                next_step(ui, screen);
            }
        });
        if has_chart && screen.view.shows_proof {
            charts::progress(ui, &session.planning, day.scenario.field.oil_unit);
        }
        day.maker.model.filter(|_| !is_running).into_iter().for_each(|stats| model(ui, stats));
    }
    if day.scenario.travel.kind() != TravelKind::Roads {
        widgets::note(ui, day.scenario.travel.describe());
    }
}

fn fold(ui: &mut Ui, screen: &mut Screen<'_>, line: String) {
    let (arrow, name) =
        (widgets::fold_arrow(screen.view.shows_proof), tr!("The chart of the proof"));
    let button = Button::new((arrow, RichText::new(line).small().weak())).frame(false);
    screen.view.shows_proof ^= ui.add(button).accessible_name(&name).on_hover_text(name).clicked();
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
    if ui.link(text).on_hover_text(widgets::select_label(required.len())).clicked() {
        screen.view.show_wells(required);
    }
}

/// As for the wells that must be visited, but only those that hold oil.
pub fn skipped_wells(ui: &mut Ui, screen: &mut Screen<'_>) {
    let scene = &screen.session.scene;
    let is_missed =
        |&well: &usize| scene.wells[well].visit == Visit::Skip && scene.wells[well].oil > Oil::ZERO;
    let skipped: Vec<usize> = (0..scene.wells.len()).filter(is_missed).collect();
    if skipped.is_empty() {
        return;
    }
    let oil: Oil = skipped.iter().map(|&well| scene.wells[well].oil).sum();
    let text = tr!(
        "Without {n} well marked Skip, holding {oil}"
            | "Without {n} wells marked Skip, holding {oil}" % skipped.len(),
        oil = oil.display(scene.field.oil_unit)
    );
    let link = ui.link(RichText::new(text).color(theme::colours(ui).warn));
    if link.on_hover_text(widgets::select_label(skipped.len())).clicked() {
        screen.view.show_wells(skipped);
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
        if ui.button(widgets::select_label(due.len())).clicked() {
            screen.view.show_wells(due.iter().map(|well| well - 1));
        }
    });
}

pub fn progress_bar(ui: &mut Ui, screen: &Screen<'_>) {
    let planning = &screen.session.planning;
    if let Some(limit) = planning.time_limit {
        widgets::progress(ui, planning.run.elapsed().div_duration_f32(limit));
    }
}

pub fn progress_in_words(screen: &Screen<'_>) -> String {
    let planning = &screen.session.planning;
    let seconds = locale::number(planning.run.elapsed().as_secs_f64(), 0);
    match planning.time_limit {
        Some(_) => tr!("Improving for {seconds} s. Stop keeps this plan.", seconds),
        None => tr!("Proving until you stop it, {seconds} s.", seconds),
    }
}

fn next_step(ui: &mut Ui, screen: &mut Screen<'_>) {
    if screen.session.document.is_part_of_week() && !screen.session.document.is_sent() {
        let alone = Button::new(tr!("Plan this day alone…"));
        widgets::at_right(ui, |ui| screen.action(ui, Action::Run, alone));
    } else if screen.session.allows(Action::KeepProving, screen.view) {
        let help = tr!("Carry on from this plan, with no time limit.");
        widgets::at_right(ui, |ui| screen.button(ui, Action::KeepProving).on_hover_text(help));
    }
}

fn model(ui: &mut Ui, model: ModelStats) {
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
