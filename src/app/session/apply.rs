//! The one place where commands act.

use std::sync::Arc;

use eframe::egui::ViewportCommand;

use super::{Session, Writing};
use crate::app::action::Action;
use crate::app::command::Command;
use crate::app::dialogs::Dialog;
use crate::app::map::{Camera, Tool};
use crate::app::state::{Drawer, Drawn, Edit, Focus, Gesture, Tab, TourEdit, View};
use crate::app::text_size::TextSize;
use crate::day::DayPlan;

impl Session {
    pub fn apply(&mut self, command: Command, view: &mut View) {
        // Nothing changes under a file that is being written.
        if self.is_writing() && !matches!(command, Command::Stop) {
            return self.waiting.push(command);
        }
        let command = match (self.objection(&command), command) {
            (_, Command::Confirmed(command)) => *command,
            (Some(objection), command) => {
                return view.show(Some(Dialog::Replace(objection, command)));
            }
            (None, command) => command,
        };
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
            Command::Confirmed(next) => self.apply(*next, view),
            Command::AskWhatToOpen => view.show(Some(Dialog::open())),
            Command::AskForNewField => view.show(Some(Dialog::New(Default::default()))),
            Command::New(field) => self.start_field(*field, view),
            Command::Open(opening) => self.open(opening),
            Command::Roads(command) => self.apply_to_roads(command, view),
            Command::Background(command) => self.apply_to_background(command, view),
            Command::CancelLoading => self.loading = None,
            Command::Save { path, then } => match path.or_else(|| self.document.path.clone()) {
                Some(path) => self.save(path, then),
                None => view.show(Some(Dialog::save(self, then))),
            },
            Command::Export(path, writing, format) => {
                self.export(path, writing, format, view.compared)
            }
            Command::OpenExport(path) => self.open_export(path),
            Command::Log(command) => self.apply_to_log(command, view),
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
            Command::PlanDays(first, count) => self.plan_days(first, count),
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
        let is_open = self.document.entry().is_some_and(|entry| !entry.is_done());
        match action {
            Action::Undo => self.document.can_undo(),
            Action::Redo => self.document.can_redo(),
            Action::Run => self.is_solving() || self.lack.is_none(),
            Action::Export if view.tab == Tab::History => self.has_history(),
            Action::Export => !self.plans_of(view.tab, view.compared).is_empty(),
            Action::KeepProving => finished_plan.is_some_and(|plan| {
                let is_fixed = self.document.is_sent() || self.document.is_part_of_week();
                !is_fixed && !plan.day.maker.edited && !plan.day.is_time_proven()
            }),
            Action::MarkDone => self.document.entry().is_some() && !self.is_solving(),
            Action::PlanFromNow => {
                self.document.standing_plan().is_some() && is_open && !self.is_solving()
            }
            Action::Safer => finished_plan.is_some() && is_open,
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
            Action::New => self.apply(Command::AskForNewField.guarded(), view),
            Action::Open => self.apply(Command::AskWhatToOpen.guarded(), view),
            Action::LoadRoads => view.show(Some(Dialog::roads())),
            Action::Save => self.apply(Command::Save { path: None, then: None }, view),
            Action::SaveAs => view.show(Some(Dialog::save(self, None))),
            Action::Update => view.show(Some(Dialog::Update(Default::default()))),
            Action::Export if view.tab == Tab::History => {
                self.apply(Command::AskHistoryExport, view)
            }
            Action::Export => view.show(Some(Dialog::export(self, Writing::Plans(view.tab)))),
            Action::Quit => self.apply(Command::Close.guarded(), view),
            Action::Undo | Action::Redo => {
                self.drop_runs();
                if action == Action::Undo { self.document.undo() } else { self.document.redo() }
            }
            Action::Find => (view.tab, view.wanted) = (Tab::Day, Some(Focus::Find)),
            Action::Run => {
                view.shows_notes = false;
                if view.tool == Tool::AddWell {
                    view.tool = Tool::Pick;
                }
                self.plan();
            }
            Action::GoToMenus => view.wanted = Some(Focus::Menus),
            Action::GoToTable if matches!(view.tab, Tab::Days | Tab::History) => {
                view.wanted = Some(Focus::Table)
            }
            Action::GoToTable => {
                (view.tab, view.drawer, view.wanted) = (Tab::Day, Drawer::Wells, Some(Focus::Table))
            }
            Action::GoToMap => view.wanted = Some(Focus::Map),
            Action::KeepProving => {
                view.shows_proof =
                    self.document.plan().is_some_and(|plan| !plan.day.is_oil_proven());
                self.keep_proving();
            }
            Action::MarkDone => view.show(Dialog::done(&self.document)),
            Action::Units => view.show(Some(Dialog::Units(Default::default()))),
            Action::PlanFromNow | Action::Safer => {
                self.abandon_planning();
                view.tab = Tab::Day;
                view.show(Some(match action {
                    Action::Safer => Dialog::Safer(Default::default()),
                    _ => Dialog::Rest(Default::default()),
                }));
            }
            Action::Background => view.show(Some(Dialog::background(self))),
            Action::Fit => view.camera(view.tab).fit(),
            Action::FitTours => *view.camera(view.tab) = Camera::OnTours(None),
            Action::Larger | Action::Smaller => {
                let size = self.resized(action).unwrap_or_default();
                self.change_preferences(|preferences| preferences.text_size = size);
            }
            Action::Show(tab) => (view.tab, view.wanted) = (tab, None),
            Action::Manual => self.open_manual(),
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

    /// Stops every solver, and lets none of them write into the log any more.
    pub fn abandon_planning(&mut self) {
        self.stop();
        self.drop_runs();
    }

    /// Discards what the runs that write into the log still send.
    pub fn drop_runs(&mut self) {
        (self.planning, self.days.run) = Default::default();
    }

    pub fn edit(&mut self, edit: Edit, view: &mut View) {
        let (adds_well, before) =
            (matches!(edit, Edit::AddWell(_)), self.document.project().clone());
        let project = match edit.applied_to(&before) {
            Ok(project) if project == before => return,
            Ok(project) => project,
            Err(message) => return view.error = Some(message),
        };
        let (inputs, plan) =
            (self.document.inputs().clone(), self.document.current_plan().cloned());
        let gesture = self.ctx.dragged_id().map(|_| Gesture::Dragging);
        let is_new_calendar = project.calendar != before.calendar;
        match plan.filter(|_| !self.document.is_sent()).and_then(|plan| {
            Some(Drawn::new(project.carried_over(&plan.day, &before)?, Some(&plan)))
        }) {
            Some(plan) => self.document.change_plan(project, plan, gesture),
            None => self.document.change(project, gesture),
        }
        if *self.document.inputs() != inputs || (is_new_calendar && !self.days.run.is_over()) {
            self.abandon_planning();
        }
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
        let followed = |day: DayPlan| DayPlan {
            scenario: day.scenario.overridden(|it| it.follow(&day.named_tours())),
            ..day
        };
        match plan.day.edited(&tours).map(followed) {
            Ok(_) if tours == plan.day.schedule.tours() => {}
            Ok(day) => {
                self.drop_runs();
                self.document.set_plan(Drawn::new(day, Some(&plan)), None);
            }
            Err(violation) => view.error = Some(violation.describe(&plan.day.scenario)),
        }
    }

    fn adopt(&mut self, plan: Arc<Drawn>, view: &mut View) {
        let (mut project, scenario) = (self.document.project().clone(), &plan.day.scenario);
        project.adopt_fleet(&scenario.fleet);
        let wells = self.document.inputs().field.wells.iter().zip(&scenario.field.wells);
        for (shown, adopted) in wells.filter(|(shown, adopted)| shown.visit != adopted.visit) {
            project.change_well(shown, adopted.clone());
        }
        self.abandon_planning();
        self.document.change_plan(project, plan, None);
        view.show(None);
        view.tab = Tab::Day;
    }
}
