//! "What if I visit it?" and its answer.

use eframe::egui::Ui;
use tr::tr;

use super::{Answer, Question};
use crate::app::command::{Command, Screen};
use crate::app::state::{Focus, TourEdit};
use crate::app::widgets;
use crate::day::DayPlan;
use crate::field::{Oil, Stock};
use crate::problem::Node;

/// `well` is its index in the field.
pub fn ui(ui: &mut Ui, screen: &mut Screen<'_>, day: &DayPlan, well: usize) {
    match screen.session.question.as_ref().filter(|question| question.well == well) {
        Some(question) => answer(ui, screen, day, question),
        None if ui.add(widgets::primary(ui, tr!("What if I visit it?"))).clicked() => {
            screen.send(Command::WhatIf(well));
            screen.lead_keyboard(ui, Focus::Insist);
        }
        None => {}
    }
}

fn answer(ui: &mut Ui, screen: &mut Screen<'_>, day: &DayPlan, question: &Question) {
    let answer = match (&question.run.error, &question.run.latest) {
        (None, None) => return drop(ui.label(tr!("Planning with this well…"))),
        (Some(message), _) => return widgets::warning(ui, message),
        (None, Some(answer)) => answer,
    };
    let unit = day.scenario.field.oil_unit;
    ui.label(widgets::strong(match answer.oil_lost.cmp(&Oil::ZERO) {
        std::cmp::Ordering::Greater => {
            tr!("Visiting it loses {oil}", oil = answer.oil_lost.display(unit))
        }
        std::cmp::Ordering::Equal => tr!("Visiting it loses no oil"),
        std::cmp::Ordering::Less => {
            tr!("Visiting it gains {oil}", oil = (Oil::ZERO - answer.oil_lost).display(unit))
        }
    }));
    let names = |wells: &[Node]| {
        wells.iter().map(|&well| day.scenario.place(well).0).collect::<Vec<_>>().join(", ")
    };
    ui.label(if answer.displaced.is_empty() {
        tr!("No well is displaced.")
    } else {
        tr!("It displaces {wells}.", wells = names(&answer.displaced))
    });
    if !answer.added.is_empty() {
        ui.label(tr!(
            "With it comes {wells}." | "With it come {wells}." % answer.added.len(),
            wells = names(&answer.added)
        ));
    }
    widgets::note(
        ui,
        if !question.run.is_over() {
            tr!("Still improving…")
        } else {
            tr!("With this well: {verdict}", verdict = answer.plan.day.verdict_in_words())
        },
    );
    widgets::steady(ui, "insist", |ui| {
        ui.horizontal_wrapped(|ui| choices(ui, screen, answer, question.well))
    });
}

fn choices(ui: &mut Ui, screen: &mut Screen<'_>, answer: &Answer, well: usize) {
    let insist = ui.add(widgets::primary(ui, tr!("Insist on it")));
    screen.view.offer(Focus::Insist, &insist);
    if insist.on_hover_text(tr!("Mark the well must-visit and take this plan.")).clicked() {
        screen.send(Command::Adopt(answer.plan.clone()));
        screen.lead_keyboard(ui, Focus::Card);
    }
    // The mark on a well that refills would hold on every later day.
    let refills = matches!(screen.project().field.wells[well].stock, Stock::Refilling(_));
    let help =
        tr!("Take these tours as if you had made them by hand, and leave the well unmarked.");
    if refills && ui.button(tr!("Only today")).on_hover_text(help).clicked() {
        screen.send(Command::EditTours(TourEdit::Replace(answer.plan.day.schedule.tours())));
        screen.lead_keyboard(ui, Focus::Card);
    }
}
