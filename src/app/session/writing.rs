//! Saving and exporting.

use std::path::{Path, PathBuf};

use jiff::civil::Date;
use tr::tr;

use super::Session;
use crate::app::command::Command;
use crate::app::job::Job;
use crate::app::state::{Compared, Tab, View};
use crate::app::{NAME, manual};
use crate::day::{DayPlan, Overrides};
use crate::export::{self, ExportError, Format, Subject};
use crate::import::imagery::Backdrop;
use crate::project::{self, Stage};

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
    /// What its background lacks.
    trouble: Option<String>,
}

impl Exported {
    /// Whether the tours are no longer those in the file.
    pub fn is_outdated(&self, session: &Session) -> bool {
        let log = &session.document.project().log;
        let is_replaced = |plan: &DayPlan| {
            let date = plan.scenario.date;
            // The rest of a day that is planned anew stays sent.
            let begun = |overrides: &Overrides| overrides.progress.as_ref().map(|it| it.at);
            let Some(saved) = log.get(date).and_then(|entry| entry.plan.as_ref()) else {
                return true;
            };
            let names = saved.routes.iter().flatten().map(|stop| stop.well.as_str());
            let stops = plan.schedule.routes.iter().flat_map(|route| &route.stops);
            log.stage(date) == Some(Stage::Planned)
                || begun(&saved.overrides) != begun(&plan.scenario.overrides)
                || !names.eq(stops.map(|stop| plan.scenario.place(stop.well).0))
        };
        match self.writing {
            Writing::History => false,
            Writing::Plans(Tab::Compare) => {
                let now = session.plans_of(Tab::Compare, self.compared).into_iter();
                !now.map(|plan| &plan.schedule.routes)
                    .eq(self.plans.iter().map(|plan| &plan.schedule.routes))
            }
            Writing::Plans(_) => self.plans.iter().any(is_replaced),
        }
    }

    /// The dates whose plans the drivers may now have.
    fn sent_days(&self) -> impl Iterator<Item = Date> {
        self.plans.iter().filter(|_| self.writing.sends()).map(|plan| plan.scenario.date)
    }
}

impl Writing {
    fn sends(self) -> bool {
        matches!(self, Self::Plans(Tab::Day | Tab::Days))
    }
}

impl Session {
    pub(super) fn save(&mut self, path: PathBuf, then: Option<Box<Command>>) {
        let (project, revision) = (self.document.project().clone(), self.document.revision());
        self.write = Some(Job::spawn(&self.ctx, move |_| {
            project::save(&path, &project).map_err(|error| error.to_string())?;
            Ok(Written::Project { path, revision, then })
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
        if writing.sends() {
            // A better plan must not take the place of the one that goes out.
            self.abandon_planning();
        }
        let is_laid = self.preferences.backgrounds.is_exported && format.has_maps();
        let background = self.background.imagery().cloned().zip(self.background.choice.clone());
        self.write = Some(Job::spawn(&self.ctx, move |reporter| {
            let backdrop = background.filter(|_| is_laid).map(|(imagery, choice)| {
                Backdrop::new(imagery, &choice.credit, choice.strength, &reporter.budget)
            });
            let write = |subject| export::write_over(&path, format, subject, backdrop.as_ref());
            let written = match (writing, &plans[..]) {
                (Writing::History, _) => export::write_history(&path, format, &project),
                (_, []) => Err(ExportError::NoPlan),
                (Writing::Plans(Tab::Day), [plan, ..]) => write(Subject::Plan(plan)),
                (Writing::Plans(Tab::Compare), _) => write(Subject::Comparison(&plans)),
                (Writing::Plans(Tab::Days | Tab::History), _) => write(Subject::Days(&plans)),
            };
            written.map_err(|error| error.to_string())?;
            let trouble = backdrop.and_then(|backdrop| backdrop.trouble());
            Ok(Written::Export(Exported { path, format, writing, compared, plans, trouble }))
        }));
    }

    pub(super) fn open_export(&mut self, path: PathBuf) {
        self.viewer = Some(Job::spawn(&self.ctx, move |_| hand_over(&path)));
    }

    pub(super) fn open_manual(&mut self) {
        let folder =
            self.home.clone().unwrap_or_else(|| std::env::temp_dir().join(NAME)).join("manual");
        self.viewer = Some(Job::spawn(&self.ctx, move |_| {
            let page = manual::write(&folder).map_err(|cause| {
                tr!(
                    "The manual could not be written to {folder}. {cause}",
                    folder = folder.display(),
                    cause
                )
            })?;
            hand_over(&page)
        }));
    }

    /// The plans that a tab shows, unless they are stale.
    pub(super) fn plans_of(&self, tab: Tab, compared: Compared) -> Vec<&DayPlan> {
        let comparison = self.comparison(compared);
        let plans = match tab {
            Tab::Day => self.document.standing_plan().into_iter().collect(),
            Tab::Compare if !comparison.is_stale(self.document.inputs()) => {
                comparison.entries().iter().filter_map(|entry| entry.plan()).collect()
            }
            Tab::Days => self.days.plans_to_drive(&self.document),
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
            Written::Export(exported) => {
                self.change_log(|project| {
                    exported.sent_days().for_each(|day| project.mark_sent(day))
                });
                if let Some(trouble) = exported.trouble.take() {
                    self.note(trouble, view);
                }
                let Exported { path, writing, format, .. } = exported;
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

fn hand_over(path: &Path) -> Result<(), String> {
    open::that(path).map_err(|_| {
        tr!("No program on this computer opened {file}. The file is written; open it from its folder.", file = path.display())
    })
}
