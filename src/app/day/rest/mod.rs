//! Plan from now: the news on the left, and at once the rest of the day on the right.

mod form;

use std::sync::Arc;

use eframe::egui::{Label, RichText, ScrollArea, Ui};
use tr::tr;

pub use form::NewsDraft;

use crate::app::command::{Command, Screen};
use crate::app::dialogs::{Next, footer, widen};
use crate::app::job::Job;
use crate::app::session::Run;
use crate::app::state::{Drawn, Tracer};
use crate::app::{keyboard, theme, widgets};
use crate::day::Method;
use crate::export::message;
use crate::planner::plan_rest;
use crate::solve::Options;

const WIDTH: f32 = 980.0;
const HEIGHT: f32 = 420.0;

#[derive(Default)]
pub struct RestDialog {
    run: Run<Arc<Drawn>>,
    /// What `run` is about.
    asked: Option<NewsDraft>,
}

impl RestDialog {
    pub fn ui(&mut self, ui: &mut Ui, screen: &mut Screen<'_>) -> Next {
        let Some(sent) = screen.session.document.standing_plan() else { return Next::Close };
        let kept = screen.view.news.take().filter(|draft| draft.is_about(&sent.day));
        let mut draft = kept.unwrap_or_else(|| NewsDraft::new(&sent.day));
        widen(ui, WIDTH);
        ui.heading(tr!("Plan from now"));
        ui.label(tr!("Give the time and what has changed. All else went as planned, and a stop under way is finished."));
        let height = HEIGHT.min(ui.ctx().content_rect().height() - 190.0);
        let mut next = Next::Stay;
        ui.columns_const(|[left, right]| {
            let area = |salt| {
                ScrollArea::vertical()
                    .id_salt(salt)
                    .max_height(height)
                    .min_scrolled_height(height)
                    .auto_shrink(false)
            };
            area("news").show(left, |ui| {
                next =
                    draft.ui(ui, screen, &sent.day, self.run.latest.as_ref().map(|plan| &plan.day));
                keyboard::follow(ui);
            });
            if self.asked.as_ref() != Some(&draft) {
                self.start(screen, Arc::clone(sent), draft.clone());
            }
            self.run.poll();
            area("answer").show(right, |ui| {
                widgets::wide(ui, widgets::card(ui), |ui| ui.vertical(|ui| self.answer(ui)));
                if sent.day.maker.week.is_some() {
                    widgets::note(ui, tr!("This gives the most oil today, and may take wells that were left for later days. Those days are then planned again."));
                }
            });
        });
        screen.view.news = Some(draft);
        let plan = self.run.latest.as_ref().filter(|_| self.run.error.is_none());
        let closing = footer(ui, screen, |ui, screen| {
            if ui.add_enabled(plan.is_some(), widgets::primary(ui, tr!("Use this plan"))).clicked()
            {
                screen.commands.extend(
                    plan.cloned().map(|plan| Command::Confirmed(Box::new(Command::Adopt(plan)))),
                );
            }
        });
        if next == Next::Close { next } else { closing }
    }

    fn start(&mut self, screen: &Screen<'_>, sent: Arc<Drawn>, draft: NewsDraft) {
        let inputs = screen.session.inputs();
        self.asked = Some(draft.clone());
        self.run = Job::spawn(&screen.session.ctx, move |reporter| {
            let now = inputs.scenario(&reporter.budget)?.overridden(|it| {
                it.urgent.retain(|well| !sent.day.scenario.overrides.urgent.contains(well));
                it.urgent.extend(draft.urgent);
            });
            let rest = draft.news.scenario(&sent.day, &now).map_err(|error| error.to_string())?;
            let (options, mut tracer) =
                (Options { method: Method::Auto, ..inputs.options }, Tracer::default());
            let plan = reporter.relay(
                |sink| plan_rest(&rest, &options, &reporter.budget, sink),
                |day| tracer.draw(0, day),
            );
            plan.map(|day| tracer.draw(0, day)).map_err(|error| error.describe(&rest))
        })
        .into();
    }

    fn answer(&self, ui: &mut Ui) {
        let plan = match (&self.run.error, &self.run.latest) {
            (Some(message), _) => return widgets::error(ui, message),
            (None, None) => return drop(ui.label(tr!("Planning…"))),
            (None, Some(plan)) => plan,
        };
        let day = &plan.day;
        ui.label(
            RichText::new(day.schedule.oil.display(day.scenario.field.oil_unit))
                .font(theme::bold(22.0)),
        );
        ui.horizontal_wrapped(|ui| {
            widgets::verdict(ui, day);
            if !self.run.is_over() {
                widgets::note(ui, tr!("Still improving…"));
            }
        });
        day.schedule
            .violations
            .iter()
            .for_each(|it| widgets::error(ui, it.describe(&day.scenario)));
        day.warnings.iter().for_each(|warning| widgets::warning(ui, warning));
        plan.changes().iter().for_each(|line| drop(ui.label(line)));
        ui.separator();
        let text = message::of_fleet(day);
        if ui.button(tr!("Copy for the crews")).clicked() {
            ui.ctx().copy_text(text.clone());
        }
        ui.add(Label::new(RichText::new(text.replace(" → ", "\n    → ")).small()).selectable(true));
    }
}

/// In the day's panel, once the rest of the day has been planned.
pub fn outcome(ui: &mut Ui, plan: &Drawn) {
    let Some(progress) = &plan.day.scenario.overrides.progress else { return };
    widgets::slim_callout(ui, theme::colours(ui).line, |ui| {
        ui.spacing_mut().item_spacing.y = 2.0;
        let title = widgets::strong(tr!("Planned anew at {time}", time = progress.at));
        ui.collapsing(title, |ui| {
            plan.changes().iter().for_each(|line| drop(ui.label(RichText::new(line).small())))
        });
        if ui.link(tr!("Copy for the crews")).clicked() {
            ui.ctx().copy_text(message::of_fleet(&plan.day));
        }
    });
}
