//! One frame: poll the session, lay out the panels, apply their commands.

use std::path::{Path, PathBuf};
use std::time::Duration;

use eframe::egui::{self, CentralPanel, Ui, ViewportCommand};

use super::action::Action;
use super::command::{Command, Screen};
use super::panels::Panels;
use super::session::{self, Opening, Session};
use super::state::{Gesture, View};
use super::{dialogs, keyboard, outside, theme};

/// How often clocks and progress bars move while something runs.
const TICK: Duration = Duration::from_millis(200);

pub struct Window {
    pub(super) session: Session,
    pub(super) view: View,
    panels: Panels,
    title: String,
    /// The user tried to close the window, which takes a frame to ask or to commit typing.
    wants_to_quit: bool,
}

impl Window {
    /// `home` is the folder for preferences and unsaved work.
    pub fn new(ctx: &egui::Context, home: Option<&Path>, file: Option<PathBuf>) -> Self {
        theme::install(ctx);
        let (mut session, mut view) = (Session::new(ctx, home), View::default());
        // The sample is also what remains if the file cannot be opened, or the user cancels.
        match session::sample(0) {
            Ok(document) => session.replace_document(document, &mut view),
            Err(message) => view.error = Some(message),
        }
        let last = session.preferences.last_project.clone().filter(|path| path.exists());
        if let Some(path) = file.or(last) {
            session.apply(Command::Open(Opening::File(path)), &mut view);
        }
        Self {
            session,
            view,
            panels: Panels::default(),
            title: String::new(),
            wants_to_quit: false,
        }
    }

    pub fn with_worker(mut self, program: Option<PathBuf>) -> Self {
        self.session.worker_program = program;
        self
    }

    /// Whether nothing is going on in the background.
    #[cfg(any(test, feature = "internals"))]
    pub fn is_idle(&self) -> bool {
        self.session.is_idle()
    }

    fn show(&mut self, ui: &mut Ui) {
        self.session.preferences.text_size.apply(ui.ctx());
        keyboard::begin_frame(ui.ctx());
        if self.view.is_uncovered() && ui.input(|input| input.pointer.any_pressed()) {
            self.view.wanted = None;
        }
        let mut commands = Vec::from_iter(outside::command(ui.ctx(), &self.session, &self.view));
        if std::mem::take(&mut self.wants_to_quit) {
            commands.push(Command::Do(Action::Quit));
        }
        if !commands.is_empty() && ui.ctx().text_edit_focused() {
            // Leaving the box commits what was typed.
            ui.memory_mut(|memory| memory.stop_text_input());
        }
        let is_importing = self.session.import.is_some();
        if is_importing {
            CentralPanel::default().show(ui, |ui| self.session.show_import(ui, &mut self.view));
        }
        let screen =
            &mut Screen { session: &self.session, view: &mut self.view, commands: &mut commands };
        if !is_importing {
            self.panels.ui(ui, screen);
        }
        dialogs::show(ui.ctx(), screen);
        keyboard::end_frame(ui);
        // A value that was still being typed is committed by the very click on Plan or Save.
        commands.sort_by_key(|command| !matches!(command, Command::Edit(_)));
        let was_solving = self.session.is_solving();
        for command in commands {
            let command = match command {
                Command::Do(Action::Run) if was_solving => Command::Stop,
                Command::Do(Action::Run) if self.session.lack.is_none() => {
                    self.panels.start(&mut self.view, self.session.document.project())
                }
                other => other,
            };
            self.session.apply(command, &mut self.view);
        }
        if ui.ctx().dragged_id().is_none() {
            self.session.document.end(Gesture::Dragging);
        }
        if self.session.is_solving() || self.session.loading.is_some() {
            ui.ctx().request_repaint_after(TICK);
        }
        self.retitle(ui.ctx());
    }

    fn retitle(&mut self, ctx: &egui::Context) {
        let document = &self.session.document;
        let mark = if document.is_unsaved() { "• " } else { "" };
        let title = format!("{mark}{} – {}", document.project().field.name, super::NAME);
        if title != self.title {
            ctx.send_viewport_cmd(ViewportCommand::Title(title.clone()));
            self.title = title;
        }
    }
}

impl eframe::App for Window {
    fn logic(&mut self, ctx: &egui::Context, _frame: &mut eframe::Frame) {
        self.session.poll(&mut self.view);
        if ctx.input(|input| input.viewport().close_requested())
            && !self.session.may_close(ctx.text_edit_focused())
        {
            self.wants_to_quit = true;
            ctx.request_repaint();
            ctx.send_viewport_cmd(ViewportCommand::CancelClose);
        }
    }

    fn ui(&mut self, ui: &mut Ui, _frame: &mut eframe::Frame) {
        self.show(ui);
    }
}
