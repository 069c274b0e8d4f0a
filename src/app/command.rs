//! What panels ask for. They change nothing lasting themselves: `Session::apply` does.

use std::path::PathBuf;
use std::sync::Arc;

use eframe::egui::{Button, Response, Ui};
use jiff::civil::Date;

use super::action::Action;
use super::background::BackgroundCommand;
use super::inputs::Typed;
use super::keyboard;
use super::log::LogCommand;
use super::roads::RoadCommand;
use super::session::{Opening, Session, Writing};
use super::state::{Drawn, Edit, Focus, TourEdit, View};
use crate::export::Format;
use crate::field::Field;
use crate::planner::studies::Study;
use crate::project::Project;
use crate::support::Language;

#[derive(Clone, Debug)]
pub enum Command {
    Do(Action),
    /// Asks first, if there are unsaved changes.
    Guarded(Box<Command>),
    /// The planner has agreed that it replaces a plan that was sent, or one of a week.
    Confirmed(Box<Command>),
    AskWhatToOpen,
    AskForNewField,
    New(Box<Field>),
    Open(Opening),
    Roads(RoadCommand),
    Background(BackgroundCommand),
    CancelLoading,
    /// With no path, saves where the project came from, or asks.
    Save {
        path: Option<PathBuf>,
        then: Option<Box<Command>>,
    },
    Export(PathBuf, Writing, Format),
    /// In the program that the system has for such a file.
    OpenExport(PathBuf),
    AskHistoryExport,
    Log(LogCommand),
    DiscardRecovered,
    /// Leaves the unsaved work that was found for the next start.
    PostponeRecovered,
    Close,
    Edit(Edit),
    EditTours(TourEdit),
    /// Stops the solvers, and makes a plan the day's plan, with its marks and its fleet.
    Adopt(Arc<Drawn>),
    /// By the well's index in the field.
    WhatIf(usize),
    Compare(Study),
    /// So many working days, from a date.
    PlanDays(Date, usize),
    Stop,
    DismissNotes,
    SetDark(Option<bool>),
    SetLanguage(Option<Language>),
}

impl Command {
    pub fn guarded(self) -> Self {
        Self::Guarded(Box::new(self))
    }
}

/// What a panel gets: the session to read, the view to change, and a queue for commands.
pub struct Screen<'a> {
    pub session: &'a Session,
    pub view: &'a mut View,
    pub commands: &'a mut Vec<Command>,
}

impl<'a> Screen<'a> {
    pub fn project(&self) -> &'a Project {
        self.session.document.project()
    }

    pub fn send(&mut self, command: Command) {
        self.commands.push(command);
    }

    pub fn edit(&mut self, edit: Edit) {
        self.send(Command::Edit(edit));
    }

    /// Makes the edit for a typed value, or shows what is wrong with it.
    pub fn edit_typed<T>(&mut self, typed: Typed<T>, edit: impl FnOnce(T) -> Edit) {
        match typed {
            Some(Ok(value)) => self.edit(edit(value)),
            Some(Err(message)) => self.view.error = Some(message),
            None => {}
        }
    }

    /// Sends the keyboard on to the next step, for a user who is working by it.
    pub fn lead_keyboard(&mut self, ui: &Ui, to: Focus) {
        if keyboard::is_in_use(ui.ctx()) {
            self.view.wanted = Some(to);
            ui.ctx().request_repaint();
        }
    }

    pub fn button(&mut self, ui: &mut Ui, action: Action) -> Response {
        self.action(ui, action, Button::new(action.label()))
    }

    /// Shows `button`, enabled while the action is possible.
    pub fn action(&mut self, ui: &mut Ui, action: Action, button: Button<'_>) -> Response {
        let response = ui.add_enabled(self.session.allows(action, self.view), button);
        if response.clicked() {
            self.send(Command::Do(action));
        }
        response
    }
}
