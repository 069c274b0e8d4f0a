//! A safer plan, and what it costs in oil.

use std::sync::Arc;
use std::time::Duration;

use eframe::egui::{Grid, Ui};
use tr::tr;

use crate::app::command::{Command, Screen};
use crate::app::dialogs::{Next, footer};
use crate::app::job::Job;
use crate::app::session::Run;
use crate::app::state::{Drawn, Edit};
use crate::app::{inputs, theme, widgets};
use crate::day::Method;
use crate::export::{itinerary, text};
use crate::field::{Fleet, Oil};
use crate::planner::{Safer, plan_safer};
use crate::solve::Options;

/// The planner is waiting for this answer, so it gets less time than a plan.
const TIME_LIMIT: Duration = Duration::from_secs(3);

pub struct SaferDialog {
    percent: f64,
    run: Run<Arc<Drawn>>,
    /// The chance and the document's revision that `run` is about.
    asked: Option<(f64, u64)>,
}

impl Default for SaferDialog {
    fn default() -> Self {
        Self { percent: 90.0, run: Run::default(), asked: None }
    }
}

impl SaferDialog {
    pub fn ui(&mut self, ui: &mut Ui, screen: &mut Screen<'_>) -> Next {
        let document = &screen.session.document;
        let Some(plan) = document.current_plan() else { return Next::Close };
        ui.heading(tr!("A safer plan"));
        ui.label(tr!("The best plan fills the shift, so a slow well makes its crew late. A safer one keeps the end of each shift free."));
        let help = tr!("For each unit, without dropping a stop.");
        let typed = inputs::number_row(
            ui,
            tr!("Chance of being home in time"),
            help,
            self.percent,
            50.0..=99.0,
            0.2,
            "%",
        );
        self.percent = typed.unwrap_or(self.percent);
        let help = tr!(
            "The standard deviation. It is 20% until enough real minutes are recorded, or you type another."
        );
        let variation = (1e4 * plan.day.scenario.fleet.variation()).round() / 100.0;
        let typed = ui.add_enabled_ui(!document.is_sent(), |ui| {
            inputs::number_row(
                ui,
                tr!("Operation times vary by"),
                help,
                variation,
                0.0..=100.0,
                0.2,
                "%",
            )
        });
        if typed.inner.is_some() {
            screen.edit(Edit::Fleet(Fleet {
                variation_pct: typed.inner,
                ..screen.project().fleet.clone()
            }));
        }
        let asked = Some((self.percent, document.revision()));
        if std::mem::replace(&mut self.asked, asked) != asked {
            self.start(screen, Arc::clone(plan));
        }
        self.run.poll();
        ui.separator();
        match (&self.run.error, &self.run.latest) {
            (Some(message), _) => widgets::warning(ui, message),
            (None, Some(safer)) => answer(ui, plan, safer, self.run.is_over()),
            (None, None) => drop(ui.label(tr!("Planning…"))),
        }
        let safer = self.run.latest.as_ref().filter(|_| self.run.error.is_none());
        footer(ui, screen, |ui, screen| {
            if ui.add_enabled(safer.is_some(), widgets::primary(ui, tr!("Use this plan"))).clicked()
            {
                screen.commands.extend(safer.cloned().map(Command::Adopt));
            }
        })
    }

    fn start(&mut self, screen: &Screen<'_>, before: Arc<Drawn>) {
        let options = Options {
            method: Method::Auto,
            time_limit: TIME_LIMIT,
            ..screen.session.inputs().options
        };
        let chance = self.percent / 100.0;
        self.run = Job::spawn(&screen.session.ctx, move |reporter| {
            let present = |safer: Safer| Drawn::new(safer.plan, Some(&before));
            let safer = reporter.relay(
                |sink| plan_safer(&before.day, chance, &options, &reporter.budget, sink),
                present,
            );
            safer.map(present).map_err(|error| error.describe(&before.day.scenario))
        })
        .into();
    }
}

fn answer(ui: &mut Ui, before: &Drawn, safer: &Drawn, is_final: bool) {
    let (day, unit) = (&safer.day, safer.day.scenario.field.oil_unit);
    let lost = before.day.schedule.oil - day.schedule.oil;
    ui.label(widgets::strong(match lost > Oil::ZERO {
        true => tr!(
            "It costs {lost}, and gives {oil}",
            lost = lost.display(unit),
            oil = day.schedule.oil.display(unit)
        ),
        false => tr!("It costs no oil"),
    }));
    eframe::egui::ScrollArea::vertical().max_height(200.0).show(ui, |ui| {
        Grid::new("chances").show(ui, |ui| {
            for (unit, route) in itinerary::working(day) {
                ui.horizontal(|ui| {
                    widgets::swatch(ui, theme::unit_colour(unit));
                    ui.label(text::name_of(day, unit));
                });
                let [old, new] = [before, safer].map(|plan| text::percent(plan.slack(unit).chance));
                ui.label(format!("{old} → {new}"));
                widgets::note(
                    ui,
                    tr!("Back at the depot at {back}", back = route.clock(route.home())),
                );
                ui.end_row();
            }
        });
    });
    widgets::note(ui, if is_final { day.verdict_in_words() } else { tr!("Still improving…") });
}
