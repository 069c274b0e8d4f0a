//! One frame: poll the session, lay out the panels, apply their commands.

use std::path::{Path, PathBuf};
use std::time::Duration;

use eframe::egui::{self, CentralPanel, Event, Frame, Panel, Ui, ViewportCommand};

use super::action::Action;
use super::command::{Command, Screen};
use super::dialogs::{self, Dialog};
use super::panels::{self, Panels};
use super::session::{self, Opening, Session};
use super::state::{Gesture, View};
use super::theme;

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
        let mut commands = self.outside_input(ui.ctx());
        if std::mem::take(&mut self.wants_to_quit) {
            commands.push(Command::Do(Action::Quit));
        }
        if !commands.is_empty() && ui.ctx().text_edit_focused() {
            // Leaving the box commits what was typed.
            ui.memory_mut(|memory| memory.stop_text_input());
        }
        if self.session.import.is_some() {
            CentralPanel::default().show(ui, |ui| self.session.show_import(ui, &mut self.view));
            dialogs::show(
                ui.ctx(),
                &mut Screen {
                    session: &self.session,
                    view: &mut self.view,
                    commands: &mut commands,
                },
            );
        } else {
            let screen = &mut Screen {
                session: &self.session,
                view: &mut self.view,
                commands: &mut commands,
            };
            Panel::top("top").show(ui, |ui| panels::top_bar(ui, screen));
            Panel::bottom("status").show(ui, |ui| panels::status_bar(ui, screen));
            let side = Frame::side_top_panel(ui.style()).inner_margin(10);
            Panel::left("setup")
                .frame(side)
                .resizable(false)
                .exact_size(panels::SETUP_WIDTH)
                .show(ui, |ui| self.panels.setup.ui(ui, screen));
            self.panels.tab(ui, screen);
            dialogs::show(ui.ctx(), screen);
        }
        // A value that was still being typed is committed by the very click on Plan or Save.
        commands.sort_by_key(|command| !matches!(command, Command::Edit(_)));
        let was_solving = self.session.is_solving();
        for command in commands {
            let is_stop = was_solving && matches!(command, Command::Do(Action::Plan));
            self.session.apply(if is_stop { Command::Stop } else { command }, &mut self.view);
        }
        if ui.ctx().dragged_id().is_none() {
            self.session.document.end(Gesture::Dragging);
        }
        if self.session.is_solving() || self.session.loading.is_some() {
            ui.ctx().request_repaint_after(TICK);
        }
        self.retitle(ui.ctx());
    }

    /// Shortcuts, a dropped file, and pasted cells.
    fn outside_input(&self, ctx: &egui::Context) -> Vec<Command> {
        let dropped =
            ctx.input(|input| input.raw.dropped_files.first().map(|file| file.path().to_owned()));
        let pasted = ctx.input(|input| {
            input.events.iter().find_map(|event| match event {
                Event::Paste(cells) if cells.trim().contains('\n') => Some(cells.clone()),
                _ => None,
            })
        });
        let is_free = self.view.dialog.is_none()
            && self.view.error.is_none()
            && self.session.import.is_none()
            && self.session.loading.is_none()
            && self.session.recovered.is_empty();
        let command = match (&self.view.dialog, dropped, pasted) {
            (Some(Dialog::Roads(dialog)), Some(path), _) => {
                Some(Command::LoadRoads(path, dialog.unit))
            }
            (Some(Dialog::Open(dialog)), Some(path), _) => Some(dialog.file(path)),
            (Some(Dialog::Open(_)), _, Some(cells)) => Some(Command::Open(Opening::Pasted(cells))),
            _ if !is_free => None,
            (_, Some(path), _) => Some(Command::Open(Opening::File(path)).guarded()),
            (_, _, Some(cells)) if !ctx.text_edit_focused() => {
                Some(Command::Open(Opening::Pasted(cells)).guarded())
            }
            _ => Action::pressed(ctx).map(Command::Do),
        };
        command.into_iter().collect()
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
