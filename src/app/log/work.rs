//! Changing the log, and working out the plan of a day that the planner steps to.

use std::collections::HashSet;
use std::sync::Arc;

use jiff::civil::Date;

use crate::app::dialogs::Dialog;
use crate::app::job::Job;
use crate::app::session::Session;
use crate::app::state::{Drawn, View};
use crate::export::text::day_name;
use crate::project::{Project, Record, SavedPlan, Stage};

#[derive(Clone, Debug)]
pub enum LogCommand {
    Record(Date, Vec<Record>),
    Reopen(Date),
    Remove(Date),
    AskWhichIsTrue(Date),
    /// The recording that is true, or `None` for all.
    Settle(Date, Option<usize>),
    /// Plans the days up to the second date, but for the sent ones from the first date on.
    PlanAfterSent(Date, Date),
    /// The project with newer values from a file.
    Update(Arc<Project>),
}

#[derive(Default)]
pub struct LogWork {
    /// The wells whose level counts on a visit that is only planned.
    pub expected_visits: HashSet<String>,
    /// Why the current day's plan cannot be shown.
    pub failure: Option<String>,
    wanted: Option<Arc<SavedPlan>>,
    job: Option<Job<Arc<Drawn>>>,
}

impl LogWork {
    #[cfg(any(test, feature = "internals"))]
    pub fn is_idle(&self) -> bool {
        self.job.is_none()
    }
}

impl Session {
    pub fn apply_to_log(&mut self, command: LogCommand, view: &mut View) {
        self.abandon_planning();
        view.show(None);
        match command {
            LogCommand::Record(date, records) => {
                (self.written, view.recorded) = (None, Some(date));
                let upset = self.document.project().days_upset_by(date, &records);
                self.change_log(|project| {
                    let is_correction = project.log.stage(date) == Some(Stage::Done);
                    project.record(date, records);
                    if !is_correction {
                        project.move_past(date);
                    }
                });
                for day in upset {
                    let project = self.document.project();
                    let levels =
                        project.log.get(day).and_then(|it| project.other_levels(day, &it.records));
                    if let Some(levels) = levels {
                        self.note(format!("{}: {levels}", day_name(day)), view);
                    }
                }
            }
            LogCommand::Reopen(date) => self.change_log(|project| project.reopen(date)),
            LogCommand::Remove(date) => self.change_log(|project| project.remove_day(date)),
            LogCommand::AskWhichIsTrue(date) => view.show(Some(Dialog::Dispute(date))),
            LogCommand::Settle(date, which) => {
                self.change_log(|project| project.settle(date, which));
                view.show(self.document.project().log.disputed().next().map(Dialog::Dispute));
            }
            LogCommand::Update(updated) => {
                self.change_log(|project| *project = Project::clone(&updated))
            }
            LogCommand::PlanAfterSent(first, last) => {
                let mut open = None;
                self.change_log(|project| open = project.keep_sent_days(first));
                if let Some(open) = open {
                    let days = self.document.project().calendar.working_days(open);
                    let count = days.take_while(|&day| day <= last).count();
                    self.plan_days(open, count.max(1));
                }
            }
        }
    }

    /// One step of undo, unless nothing changes.
    pub fn change_log(&mut self, change: impl FnOnce(&mut Project)) {
        let mut project = self.document.project().clone();
        change(&mut project);
        if project != *self.document.project() {
            self.document.change(project, None);
        }
    }

    pub fn refresh_day(&mut self) {
        match Job::poll(&mut self.log.job).pop().zip(self.log.wanted.clone()) {
            Some((Ok(drawn), saved)) => self.document.attach(saved, drawn),
            Some((Err(message), _)) => self.log.failure = Some(message),
            None => {}
        }
        let wanted = self.document.undrawn_plan().cloned();
        if wanted.as_ref().map(Arc::as_ptr) == self.log.wanted.as_ref().map(Arc::as_ptr) {
            return;
        }
        let travel = self.travel().cloned();
        self.log.job = wanted.clone().map(|saved| {
            Job::spawn(&self.ctx, move |reporter| {
                let day = saved.restore(travel.as_ref(), &reporter.budget);
                Ok(Drawn::new(day.map_err(|fault| fault.to_string())?, None))
            })
        });
        (self.log.wanted, self.log.failure) = (wanted, None);
    }
}
