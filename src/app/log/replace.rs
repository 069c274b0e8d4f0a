//! The question before a plan that others count on is replaced.

use std::collections::BTreeSet;

use eframe::egui::{ScrollArea, Ui};
use jiff::civil::Date;
use tr::tr;

use super::{LogCommand, go_to_day};
use crate::app::action::Action;
use crate::app::command::{Command, Screen};
use crate::app::day::choices;
use crate::app::days::plan_again;
use crate::app::dialogs::{Next, default_button, footer};
use crate::app::session::Session;
use crate::app::state::Tab;
use crate::export::text::{self, day_name};
use crate::project::{Stage, named};

#[derive(Clone, Debug)]
pub enum Objection {
    Done,
    Sent,
    PartOfWeek,
    /// The tours were changed by hand. These units are to keep theirs.
    Edited(BTreeSet<usize>),
    /// The days that were sent among those to plan, which end on the date.
    SentDays(Vec<Date>, Date),
}

impl Session {
    /// Why `command` must be confirmed first, if it must.
    pub fn objection(&self, command: &Command) -> Option<Objection> {
        let (document, project) = (&self.document, self.document.project());
        let replaces_all = match *command {
            Command::Do(Action::Run) if self.lack.is_none() => true,
            Command::Adopt(_) => true,
            Command::EditTours(_) => false,
            Command::PlanDays(first, count) => {
                let dates: Vec<Date> = project.calendar.working_days(first).take(count).collect();
                let is_sent = |day: &Date| project.log.stage(*day) == Some(Stage::Sent);
                let sent: Vec<Date> = dates.iter().copied().filter(is_sent).collect();
                return dates
                    .last()
                    .filter(|_| !sent.is_empty())
                    .map(|&last| Objection::SentDays(sent, last));
            }
            _ => return None,
        };
        match document.entry()?.stage {
            Stage::Done => Some(Objection::Done),
            Stage::Sent => Some(Objection::Sent),
            Stage::Planned if !replaces_all => None,
            Stage::Planned if document.is_part_of_week() => Some(Objection::PartOfWeek),
            Stage::Planned => {
                let is_planning = matches!(command, Command::Do(Action::Run));
                let plan = document.plan().filter(|plan| is_planning && plan.day.maker.edited)?;
                let locked = &document.inputs().overrides.locked;
                let all = 0..plan.tours.len().min(project.fleet.units);
                let is_touched =
                    |unit: &usize| plan.touched.is_empty() || plan.touched.contains(unit);
                let kept: BTreeSet<usize> = all.filter(is_touched).collect();
                let is_at_risk = kept.iter().any(|unit| !locked.contains_key(unit));
                is_at_risk.then(|| {
                    Objection::Edited(kept.into_iter().chain(locked.keys().copied()).collect())
                })
            }
        }
    }
}

impl Objection {
    pub fn ui(&mut self, ui: &mut Ui, screen: &mut Screen<'_>, command: &Command) -> Next {
        let (project, sent_before) = (screen.project(), screen.commands.len());
        let day = day_name(project.date);
        let confirmed = Command::Confirmed(Box::new(command.clone()));
        let next = match self {
            Self::Done => {
                ui.heading(tr!("{day} is recorded", day));
                ui.label(tr!("A day that is done keeps its plan. To plan it again, reopen it first: its wells then count as not pumped."));
                footer(ui, screen, |ui, screen| {
                    if ui.button(tr!("Reopen the day")).clicked() {
                        screen.send(Command::Log(LogCommand::Reopen(project.date)));
                    }
                    if let Some(open) = project.first_open_day(project.date)
                        && default_button(ui, tr!("Go to {day}", day = day_name(open)))
                    {
                        go_to_day(screen, open);
                    }
                })
            }
            Self::Sent => {
                ui.heading(tr!("Replace the plan that was sent?"));
                ui.label(tr!("The plan for {day} was exported, so the drivers may have it. If they drive it, keep it: the evening's record starts from it. If you replace it, give them the new one.", day));
                footer(ui, screen, |ui, screen| {
                    if ui
                        .button(tr!("Plan from now…"))
                        .on_hover_text(tr!("For a day that has begun."))
                        .clicked()
                    {
                        screen.send(Command::Do(Action::PlanFromNow));
                    }
                    if default_button(ui, tr!("Replace the plan")) {
                        screen.send(confirmed);
                    }
                })
            }
            Self::PartOfWeek => {
                ui.heading(tr!("{day} is one of several days planned together", day));
                ui.label(tr!("It leaves some wells for later days, when they hold more. Planned alone it may give more today and less in the long run, and the later days must then be planned again."));
                footer(ui, screen, |ui, screen| {
                    if ui.button(tr!("Plan this day alone")).clicked() {
                        screen.send(confirmed);
                    }
                    if let Some(again) = plan_again(project, project.date)
                        && default_button(ui, tr!("Plan the days again"))
                    {
                        screen.view.tab = Tab::Days;
                        screen.send(again);
                    }
                })
            }
            Self::Edited(kept) => edited(ui, screen, kept, confirmed),
            Self::SentDays(sent, last) => {
                let (sent, last) = (&*sent, &*last);
                let days: Vec<String> = sent.iter().copied().map(day_name).collect();
                ui.heading(tr!("Replace the plans that were sent?"));
                ui.label(tr!("These days were exported, so the drivers may have them: {days}. If you replace them, give the drivers the new ones.", days = named(&days)));
                let first =
                    if let Command::PlanDays(first, _) = *command { first } else { sent[0] };
                let worked = project.calendar.working_days(first).take_while(|day| day <= last);
                let open: Vec<Date> = worked
                    .filter(|&day| project.log.stage(day).unwrap_or_default() == Stage::Planned)
                    .collect();
                let can_keep = open.first() > sent.last();
                footer(ui, screen, |ui, screen| {
                    let label = tr!("Replace them");
                    if if can_keep { ui.button(label).clicked() } else { default_button(ui, label) }
                    {
                        screen.send(confirmed);
                    }
                    if can_keep && default_button(ui, tr!("Keep them, and plan the rest")) {
                        screen.send(Command::Log(LogCommand::PlanAfterSent(first, *last)));
                    }
                })
            }
        };
        if screen.commands.len() > sent_before { Next::Close } else { next }
    }
}

fn edited(
    ui: &mut Ui,
    screen: &mut Screen<'_>,
    kept: &mut BTreeSet<usize>,
    confirmed: Command,
) -> Next {
    let Some(plan) = screen.session.document.plan() else { return Next::Close };
    ui.heading(tr!("Keep what you changed by hand?"));
    ui.label(tr!(
        "The ticked tours are locked as they are, and the other units are planned around them."
    ));
    ScrollArea::vertical().max_height(300.0).show(ui, |ui| {
        for unit in 0..plan.tours.len().min(screen.project().fleet.units) {
            let label = format!(
                "{}: {}",
                text::name_of(&plan.day, unit),
                text::unit_totals(&plan.day, unit)
            );
            if ui.checkbox(&mut kept.contains(&unit), label).changed() && !kept.remove(&unit) {
                kept.insert(unit);
            }
        }
    });
    footer(ui, screen, |ui, screen| {
        if ui.button(tr!("Plan afresh")).clicked() {
            screen.send(confirmed);
        } else if default_button(ui, tr!("Keep them, and plan the rest")) {
            let tours = plan.day.named_tours().into_iter().enumerate();
            choices::change(screen, |it| {
                it.locked = tours.filter(|(unit, _)| kept.contains(unit)).collect()
            });
            screen.send(confirmed);
        }
    })
}
