//! Saving and exporting.

use std::path::{Path, PathBuf};

use tr::tr;

use super::Session;
use crate::app::command::Command;
use crate::app::job::{Event, Job};
use crate::app::state::{Tab, View};
use crate::export::{self, Format, Subject};
use crate::project;
use crate::solve::DayPlan;

/// What an export holds, and in which format.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Writing {
    Plans(Tab, Format),
    History(Format),
}

impl Writing {
    /// `None` while the tab has no plan for the project as it stands.
    pub(super) fn of_tab(session: &Session, tab: Tab) -> Option<Self> {
        (!session.plans_of(tab).is_empty()).then_some(Self::Plans(tab, Format::Csv))
    }
}

pub enum Written {
    Project { path: PathBuf, revision: u64, then: Option<Box<Command>> },
    Export(PathBuf),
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

    pub(super) fn export(&mut self, path: PathBuf, writing: Writing) {
        let project = self.document.project().clone();
        let plans: Vec<DayPlan> = match writing {
            Writing::Plans(tab, _) => self.plans_of(tab).into_iter().cloned().collect(),
            Writing::History(_) => Vec::new(),
        };
        self.write = Some(Job::spawn(&self.ctx, move |_| {
            let write = |format, subject| {
                export::write(&path, format, subject, project.settings.start_time)
            };
            let written = match (writing, &plans[..]) {
                (Writing::History(format), _) => export::write_history(&path, format, &project),
                (_, []) => return Err(tr!("There is no plan to export. Plan first.")),
                (Writing::Plans(Tab::Day, format), [plan, ..]) => {
                    write(format, Subject::Plan(plan))
                }
                (Writing::Plans(Tab::Compare, format), _) => {
                    write(format, Subject::Comparison(&plans))
                }
                (Writing::Plans(Tab::Days, format), _) => write(format, Subject::Days(&plans)),
            };
            written.map_err(|error| error.to_string())?;
            Ok(Written::Export(path))
        }));
    }

    /// The plans that a tab shows, unless they are stale.
    fn plans_of(&self, tab: Tab) -> Vec<&DayPlan> {
        let project = self.document.project();
        let plans = match tab {
            Tab::Day => self.document.current_plan().into_iter().collect(),
            Tab::Compare if !self.comparison.is_stale(project) => {
                self.comparison.entries.iter().filter_map(|entry| entry.plan()).collect()
            }
            Tab::Days if !self.week.is_stale(project) => {
                self.week.scenes().iter().filter_map(|scene| scene.plan.as_ref()).collect()
            }
            _ => Vec::new(),
        };
        plans.into_iter().map(|plan| &plan.day).collect()
    }

    pub fn is_writing(&self) -> bool {
        self.write.is_some()
    }

    pub(super) fn poll_write(&mut self, view: &mut View) {
        match Job::poll(&mut self.write).pop() {
            None => return,
            Some(Event::Done(written) | Event::Update(written)) => self.finish(written, view),
            Some(Event::Failed(message)) => view.error = Some(message),
        }
        for command in std::mem::take(&mut self.waiting) {
            self.apply(command, view);
        }
    }

    fn finish(&mut self, written: Written, view: &mut View) {
        let was_cancelled = view.dialog.is_none();
        view.show(None);
        match written {
            Written::Project { path, revision, then } => {
                self.status = tr!("Saved {file}", file = path.display());
                self.change_preferences(|preferences| preferences.remember(&path, true));
                self.document.set_saved(Some(revision));
                self.document.path = Some(path);
                if let Some(next) = then.filter(|_| !was_cancelled) {
                    self.waiting.push(next.guarded());
                }
            }
            Written::Export(path) => {
                self.status = tr!("Exported {file}", file = path.display());
                self.change_preferences(|preferences| {
                    preferences.export_folder = path.parent().map(Path::to_owned)
                });
            }
        }
    }
}
