//! Saving and exporting.

use std::path::{Path, PathBuf};

use jiff::civil::Time;
use tr::tr;

use super::Session;
use crate::app::command::Command;
use crate::app::job::Job;
use crate::app::state::{Compared, Tab, View};
use crate::day::DayPlan;
use crate::export::{self, ExportError, Format, Subject};
use crate::project;

/// What an export holds.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Writing {
    Plans(Tab),
    History,
}

pub enum Written {
    Project { path: PathBuf, revision: u64, then: Option<Box<Command>> },
    Export(Exported),
}

pub struct Exported {
    pub path: PathBuf,
    pub format: Format,
    writing: Writing,
    compared: Compared,
    plans: Vec<DayPlan>,
    start_time: Time,
}

impl Exported {
    /// Whether the tours or their clock times are no longer those in the file.
    pub fn is_outdated(&self, session: &Session) -> bool {
        let Writing::Plans(tab) = self.writing else { return false };
        let now =
            session.plans_of(tab, self.compared).into_iter().map(|plan| &plan.schedule.routes);
        session.document.project().fleet.start != self.start_time
            || !now.eq(self.plans.iter().map(|plan| &plan.schedule.routes))
    }
}

impl Session {
    pub(super) fn save(&mut self, path: PathBuf, then: Option<Box<Command>>) {
        let snapshot = self.document.now().clone();
        self.write = Some(Job::spawn(&self.ctx, move |_| {
            let plan = snapshot.plan.as_ref().map(|plan| &plan.day);
            project::save(&path, &snapshot.project, plan).map_err(|error| error.to_string())?;
            Ok(Written::Project { path, revision: snapshot.revision, then })
        }));
    }

    pub(super) fn export(
        &mut self,
        path: PathBuf,
        writing: Writing,
        format: Format,
        compared: Compared,
    ) {
        let project = self.document.project().clone();
        let plans: Vec<DayPlan> = match writing {
            Writing::Plans(tab) => self.plans_of(tab, compared).into_iter().cloned().collect(),
            Writing::History => Vec::new(),
        };
        self.write = Some(Job::spawn(&self.ctx, move |_| {
            let start_time = project.fleet.start;
            let write = |subject| export::write(&path, format, subject);
            let written = match (writing, &plans[..]) {
                (Writing::History, _) => export::write_history(&path, format, &project),
                (_, []) => Err(ExportError::NoPlan),
                (Writing::Plans(Tab::Day), [plan, ..]) => write(Subject::Plan(plan)),
                (Writing::Plans(Tab::Compare), _) => write(Subject::Comparison(&plans)),
                (Writing::Plans(Tab::Days), _) => write(Subject::Days(&plans)),
            };
            written.map_err(|error| error.to_string())?;
            Ok(Written::Export(Exported { path, format, writing, compared, plans, start_time }))
        }));
    }

    pub(super) fn open_export(&mut self, path: PathBuf) {
        self.viewer = Some(Job::spawn(&self.ctx, move |_| {
            open::that(&path).map_err(|_| {
                tr!("No program on this computer opened {file}. The file is written; open it from its folder.", file = path.display())
            })
        }));
    }

    /// The plans that a tab shows, unless they are stale.
    pub(super) fn plans_of(&self, tab: Tab, compared: Compared) -> Vec<&DayPlan> {
        let comparison = self.comparison(compared);
        let project = self.document.project();
        let plans = match tab {
            Tab::Day => self.document.current_plan().into_iter().collect(),
            Tab::Compare if !comparison.is_stale(project) => {
                comparison.entries().iter().filter_map(|entry| entry.plan()).collect()
            }
            Tab::Days if !self.days.is_stale(project) => {
                self.days.scenes().iter().filter_map(|scene| scene.plan.as_ref()).collect()
            }
            _ => Vec::new(),
        };
        plans.into_iter().map(|plan| &plan.day).collect()
    }

    pub fn is_writing(&self) -> bool {
        self.write.is_some()
    }

    pub(super) fn poll_write(&mut self, view: &mut View) {
        if let Some(Err(message)) = Job::poll(&mut self.viewer).pop() {
            view.error = Some(message);
        }
        match Job::poll(&mut self.write).pop() {
            None => return,
            Some(Ok(written)) => self.finish(written, view),
            Some(Err(message)) => view.error = Some(message),
        }
        for command in std::mem::take(&mut self.waiting) {
            self.apply(command, view);
        }
    }

    fn finish(&mut self, mut written: Written, view: &mut View) {
        let was_cancelled = view.dialog.is_none();
        view.show(None);
        match &mut written {
            Written::Project { path, revision, then } => {
                self.change_preferences(|preferences| preferences.remember(path, true));
                self.document.set_saved(Some(*revision));
                self.document.path = Some(path.clone());
                if let Some(next) = then.take().filter(|_| !was_cancelled) {
                    self.waiting.push(next.guarded());
                }
            }
            Written::Export(Exported { path, writing, format, .. }) => {
                self.change_preferences(|preferences| {
                    preferences.export_folder = path.parent().map(Path::to_owned);
                    if *writing != Writing::History {
                        preferences.export_format = Some(*format);
                    }
                })
            }
        }
        self.written = Some(written);
    }
}
