//! The fleet's totals, the verdict, and how the plan was made.

use eframe::egui::{Button, RichText, Ui};
use tr::tr;

use super::inspector;
use crate::app::action::Action;
use crate::app::command::Screen;
use crate::app::panels::charts;
use crate::app::{theme, widgets};
use crate::day::{DayPlan, Verdict, due_but_left};
use crate::field::Visit;
use crate::project::Inputs;
use crate::support::locale;
use crate::travel::TravelKind;

pub fn headline(ui: &mut Ui, screen: &mut Screen<'_>, day: &DayPlan) {
    let (session, schedule) = (screen.session, &day.schedule);
    let oil_unit = day.scenario.field.oil_unit;
    let is_stale = session.document.standing_plan().is_none();
    let oil = RichText::new(schedule.oil.display(oil_unit)).font(theme::bold(26.0));
    ui.label(if is_stale { oil.weak() } else { oil });
    ui.add_space(-4.0);
    ui.label(tr!(
        "{n} well · {time} · {length}" | "{n} wells · {time} · {length}" % schedule.stop_count(),
        time = schedule.total(),
        length = schedule.length()
    ));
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
        if day.verdict() == Verdict::OilProven && !session.planning.run.is_running() {
            widgets::note(ui, widgets::only_oil_is_proven());
        }
        for violation in &schedule.violations {
            widgets::error(ui, violation.describe(&day.scenario));
        }
        day.warnings.iter().for_each(|warning| widgets::warning(ui, warning));
        if !session.document.is_stale() {
            due_wells(ui, screen, day);
            required_wells(ui, screen);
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
        progress(ui, screen);
    }
}

pub fn how_it_was_made(ui: &mut Ui, screen: &mut Screen<'_>, day: &DayPlan) {
    let session = screen.session;
    if !session.planning.run.is_running() && !session.document.is_stale() && !day.maker.edited {
        method(ui, screen, day);
    }
    if session.planning.run.is_running()
        || (session.planning.trace.len() > 1 && !day.is_oil_proven())
    {
        charts::progress(ui, &session.planning, day.scenario.field.oil_unit);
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

pub fn progress(ui: &mut Ui, screen: &Screen<'_>) {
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

fn method(ui: &mut Ui, screen: &mut Screen<'_>, day: &DayPlan) {
    ui.horizontal(|ui| {
        widgets::note(
            ui,
            tr!(
                "{method}, {seconds} s",
                method = day.maker.method.label(),
                seconds = locale::number(day.maker.seconds, 1)
            ),
        );
        if screen.session.document.is_part_of_week() && !screen.session.document.is_sent() {
            let alone = Button::new(tr!("Plan this day alone…"));
            widgets::at_right(ui, |ui| screen.action(ui, Action::Run, alone));
        } else if screen.session.allows(Action::KeepProving, screen.view) {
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
