//! The one place where commands act.

use std::sync::Arc;

use eframe::egui::ViewportCommand;

use super::{Session, Writing};
use crate::app::action::Action;
use crate::app::command::Command;
use crate::app::dialogs::Dialog;
use crate::app::map::Camera;
use crate::app::state::{Drawer, Drawn, Edit, Focus, Gesture, Tab, TourEdit, View};
use crate::app::text_size::TextSize;
use crate::day::Scenario;
use crate::field::Oil;
use crate::problem::Node;
use crate::project::Project;

impl Session {
    pub fn apply(&mut self, command: Command, view: &mut View) {
        // Nothing changes under a file that is being written.
        if self.is_writing() && !matches!(command, Command::Stop) {
            return self.waiting.push(command);
        }
        match command {
            Command::Do(action) if self.allows(action, view) => self.act(action, view),
            Command::Do(Action::Run) => {
                view.error = self.lack.as_ref().map(ToString::to_string);
                view.wanted = Some(Focus::Missing);
            }
            Command::Do(_) => {}
            Command::Guarded(next) if self.document.is_unsaved() => {
                view.show(Some(Dialog::Unsaved(*next)))
            }
            Command::Guarded(next) => self.apply(*next, view),
            Command::AskWhatToOpen => view.show(Some(Dialog::open())),
            Command::Open(opening) => self.open(opening),
            Command::Roads(command) => self.apply_to_roads(command, view),
            Command::CancelLoading => self.loading = None,
            Command::Save { path, then } => match path.or_else(|| self.document.path.clone()) {
                Some(path) => self.save(path, then),
                None => view.show(Some(Dialog::save(self, then))),
            },
            Command::Export(path, writing, format) => {
                self.export(path, writing, format, view.compared)
            }
            Command::OpenExport(path) => self.open_export(path),
            Command::MarkDone(pumped) => self.mark_done(&pumped, view),
            Command::AskHistoryExport => view.show(Some(Dialog::export(self, Writing::History))),
            Command::DiscardRecovered => self.autosave.forget(self.recovered.pop()),
            Command::PostponeRecovered => self.recovered.clear(),
            Command::Close => {
                self.is_closing = true;
                self.ctx.send_viewport_cmd(ViewportCommand::Close);
            }
            Command::Edit(edit) => self.edit(edit, view),
            Command::EditTours(edit) => self.edit_tours(edit, view),
            Command::Adopt(plan) => self.adopt(plan, view),
            Command::WhatIf(well) => self.ask(well),
            Command::Compare(study) => self.compare(study),
            Command::PlanDays(count) => self.plan_days(count),
            Command::Stop => self.stop(),
            Command::DismissNotes => self.notes.clear(),
            Command::SetDark(dark) => {
                self.change_preferences(|preferences| preferences.dark = dark)
            }
            Command::SetLanguage(language) => {
                self.change_preferences(|preferences| preferences.language = language)
            }
        }
        self.refresh(view);
        self.ctx.request_repaint();
    }

    pub fn allows(&self, action: Action, view: &View) -> bool {
        let finished_plan =
            self.document.current_plan().filter(|_| !self.planning.run.is_running());
        match action {
            Action::Undo => self.document.can_undo(),
            Action::Redo => self.document.can_redo(),
            Action::Run => self.is_solving() || self.lack.is_none(),
            Action::Export => !self.plans_of(view.tab, view.compared).is_empty(),
            Action::KeepProving => finished_plan
                .is_some_and(|plan| !plan.day.maker.edited && !plan.day.is_time_proven()),
            Action::MarkDone => finished_plan.is_some(),
            Action::Larger | Action::Smaller => self.resized(action).is_some(),
            _ => true,
        }
    }

    /// Whether the window may close without a question, and with nothing left to write.
    pub fn may_close(&self, is_typing: bool) -> bool {
        let is_done = !is_typing && !self.is_writing() && !self.document.is_unsaved();
        if is_done || self.is_closing {
            self.autosave.clear();
        }
        is_done || self.is_closing
    }

    fn act(&mut self, action: Action, view: &mut View) {
        match action {
            Action::Open => self.apply(Command::AskWhatToOpen.guarded(), view),
            Action::LoadRoads => view.show(Some(Dialog::roads())),
            Action::Save => self.apply(Command::Save { path: None, then: None }, view),
            Action::SaveAs => view.show(Some(Dialog::save(self, None))),
            Action::Export => view.show(Some(Dialog::export(self, Writing::Plans(view.tab)))),
            Action::Quit => self.apply(Command::Close.guarded(), view),
            Action::Undo | Action::Redo => {
                self.planning = Default::default();
                if action == Action::Undo { self.document.undo() } else { self.document.redo() }
            }
            Action::Find => (view.tab, view.wanted) = (Tab::Day, Some(Focus::Find)),
            Action::Run => {
                view.shows_notes = false;
                self.plan();
            }
            Action::GoToMenus => view.wanted = Some(Focus::Menus),
            Action::GoToTable if view.tab == Tab::Days => view.wanted = Some(Focus::Table),
            Action::GoToTable => {
                (view.tab, view.drawer, view.wanted) = (Tab::Day, Drawer::Wells, Some(Focus::Table))
            }
            Action::GoToMap => view.wanted = Some(Focus::Map),
            Action::KeepProving => self.keep_proving(),
            Action::MarkDone => view.show(Dialog::done(&self.document)),
            Action::Fit => view.camera(view.tab).fit(),
            Action::FitTours => *view.camera(view.tab) = Camera::OnTours(None),
            Action::Larger | Action::Smaller => {
                let size = self.resized(action).unwrap_or_default();
                self.change_preferences(|preferences| preferences.text_size = size);
            }
            Action::Show(tab) => (view.tab, view.wanted) = (tab, None),
            Action::Help => view.show(Some(Dialog::Help)),
        }
    }

    fn resized(&self, action: Action) -> Option<TextSize> {
        let size = self.preferences.text_size;
        if action == Action::Larger { size.larger(&self.ctx) } else { size.smaller(&self.ctx) }
    }

    /// One solver runs at a time, on all cores. What each has found so far is kept.
    pub fn stop(&self) {
        self.planning.run.stop();
        self.comparisons.iter().for_each(|comparison| comparison.run.stop());
        self.days.run.stop();
        self.question.iter().for_each(|question| question.run.stop());
    }

    /// Stops every solver, and discards what the day's run still sends.
    fn abandon_planning(&mut self) {
        self.stop();
        self.planning = Default::default();
    }

    pub fn edit(&mut self, edit: Edit, view: &mut View) {
        let (adds_well, before) =
            (matches!(edit, Edit::AddWell(_)), self.document.project().clone());
        let project = match edit.applied_to(&before) {
            Ok(project) if project == before => return,
            Ok(project) => project,
            Err(message) => return view.error = Some(message),
        };
        if !project.plans_like(&before) {
            self.abandon_planning();
        }
        let gesture = self.ctx.dragged_id().map(|_| Gesture::Dragging);
        self.document.change(project, self.document.plan().cloned(), gesture);
        if adds_well {
            self.refresh(view);
            view.select(before.field.wells.len(), false);
        }
    }

    fn edit_tours(&mut self, edit: TourEdit, view: &mut View) {
        let Some(plan) = self.document.current_plan().cloned() else {
            return;
        };
        let tours = edit.applied_to(&plan.day);
        match plan.day.edited(&tours) {
            Ok(_) if tours == plan.day.schedule.tours() => {}
            Ok(day) => {
                self.planning = Default::default();
                self.document.set_plan(Drawn::new(day, Some(&plan)), None);
            }
            Err(violation) => view.error = Some(violation.describe(&plan.day.scenario)),
        }
    }

    fn adopt(&mut self, plan: Arc<Drawn>, view: &mut View) {
        let Scenario { field, fleet, date, travel, .. } = plan.day.scenario.clone();
        let project = Project {
            field,
            fleet,
            date,
            routing: travel.routing().clone(),
            ..self.document.project().clone()
        };
        self.abandon_planning();
        self.document.change(project, Some(plan), None);
        view.tab = Tab::Day;
    }

    fn mark_done(&mut self, pumped: &[(Node, Option<Oil>)], view: &mut View) {
        if let Some(plan) = self.document.current_plan() {
            let next = self.document.project().mark_done(&plan.day, pumped);
            self.abandon_planning();
            self.document.change(next, None, None);
            self.written = None;
            view.show(None);
        }
    }
}
