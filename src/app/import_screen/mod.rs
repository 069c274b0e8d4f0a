//! The import screen: shows what was understood of a wells file, and asks what must be asked.
//!
//! Its panels edit [`Choices`]; whenever those change, the file is read again in the background.

mod controls;
mod filter_picker;
mod form;
mod grid_picker;
mod loading;
mod memory;
mod messages;
mod preview;
mod sketch;
#[cfg(test)]
mod tests;

use std::path::PathBuf;
use std::sync::Arc;

use eframe::egui::{CentralPanel, Frame, Key, Label, Margin, Panel, RichText, ScrollArea, Ui};
use tr::tr;

use self::form::Form;
use self::loading::{Loaded, Request};
pub use self::memory::Memory;
use self::preview::Preview;
use super::job::Job;
use super::{keyboard, widgets};
use crate::field::{Field, Fleet};
use crate::import::wells::Update;

const FORM_WIDTH: f32 = 304.0;
const NOTES_WIDTH: f32 = 280.0;

#[derive(Clone)]
pub enum Source {
    File(PathBuf),
    Pasted(String),
}

pub enum Outcome {
    Opened {
        field: Box<Field>,
        fleet: Option<Fleet>,
        notes: Vec<String>,
    },
    /// Of a screen that was opened by [`ImportScreen::newer`].
    Updated {
        update: Box<Update>,
        notes: Vec<String>,
    },
    Cancelled,
}

pub struct ImportScreen {
    title: String,
    /// The file holds newer values for a known field.
    is_update: bool,
    job: Option<Job<Loaded>>,
    /// Until the field is handed over.
    loaded: Option<Loaded>,
    /// Why the last reading gave nothing to show.
    failure: Option<String>,
    /// What the panels edit. It is ahead of `loaded` while a job runs.
    request: Request,
    opening: Opening,
    form: Form,
    preview: Preview,
}

#[derive(Clone, Copy, PartialEq)]
enum Opening {
    UnlessThereIsAQuestion,
    OnClick,
    /// The button was clicked, perhaps while a change was still being read.
    OnceRead,
}

impl ImportScreen {
    /// Reads the source once, which takes a while: call it off the UI thread.
    pub fn open(source: &Source, memory: &Memory) -> Result<Self, String> {
        Self::of(source, memory, None)
    }

    /// The same for newer values for `known`, which ends in [`Outcome::Updated`].
    pub fn newer(source: &Source, memory: &Memory, known: Arc<Field>) -> Result<Self, String> {
        Self::of(source, memory, Some(known))
    }

    fn of(source: &Source, memory: &Memory, known: Option<Arc<Field>>) -> Result<Self, String> {
        let title = match source {
            Source::File(path) => {
                path.file_name().unwrap_or(path.as_os_str()).to_string_lossy().into_owned()
            }
            Source::Pasted(_) => tr!("Pasted cells"),
        };
        let is_update = known.is_some();
        let loaded = Loaded::first(source, &title, memory, known)?;
        Ok(Self {
            title,
            is_update,
            job: None,
            request: loaded.request.clone(),
            loaded: Some(loaded),
            failure: None,
            opening: Opening::UnlessThereIsAQuestion,
            form: Form::default(),
            preview: Preview::default(),
        })
    }

    /// Stays on the screen even if there is nothing to ask, for a user who wants to filter or join.
    pub fn reviewing(self) -> Self {
        Self { opening: Opening::OnClick, ..self }
    }

    pub fn ui(&mut self, ui: &mut Ui, memory: &mut Memory) -> Option<Outcome> {
        self.receive();
        if let Some(opened) = self.open_if_due(memory) {
            return Some(opened);
        }
        let before = self.request.clone();
        // Escape first leaves a text box or closes a list; only then does it leave the screen.
        let was_free = !self.form.had_focus;
        let bar = Frame::NONE.inner_margin(Margin::symmetric(4, 8));
        Panel::top("import-title").frame(bar).show(ui, |ui| self.heading(ui));
        let is_cancelled =
            Panel::bottom("import-buttons").frame(bar).show(ui, |ui| self.buttons(ui)).inner;
        self.body(ui);
        self.form.had_focus = ui.ctx().text_edit_focused() || ui.ctx().any_popup_open();
        if let Some(loaded) = self.loaded.as_ref().filter(|_| self.request != before) {
            let (files, request) = (loaded.files.clone(), self.request.clone());
            self.job = Some(Job::spawn(ui.ctx(), move |_| Ok(Loaded::again(files, request))));
        }
        let is_escaped = was_free && ui.input(|input| input.key_pressed(Key::Escape));
        (is_cancelled || is_escaped).then_some(Outcome::Cancelled)
    }

    fn receive(&mut self) {
        match Job::poll(&mut self.job).pop() {
            Some(Ok(loaded)) => (self.loaded, self.failure) = (Some(loaded), None),
            Some(Err(message)) => self.failure = Some(message),
            None => {}
        }
    }

    fn is_ready(&self) -> bool {
        self.failure.is_none() && self.loaded.as_ref().is_some_and(Loaded::is_whole)
    }

    fn open_if_due(&mut self, memory: &mut Memory) -> Option<Outcome> {
        if self.job.is_some() {
            return None;
        }
        let opening = std::mem::replace(&mut self.opening, Opening::OnClick);
        let is_ready = self.is_ready();
        let is_due = |loaded: &mut Loaded| match opening {
            Opening::UnlessThereIsAQuestion => is_ready && !loaded.needs_a_look,
            Opening::OnClick => false,
            Opening::OnceRead => is_ready,
        };
        let loaded = self.loaded.take_if(is_due)?;
        if opening == Opening::OnceRead {
            memory.keep(&loaded);
        }
        // What was on this screen need not be read again, but for the warnings.
        let unseen = loaded
            .reading
            .notes
            .iter()
            .filter(|note| note.is_warning || opening != Opening::OnceRead);
        let notes = unseen.map(ToString::to_string).collect();
        if let Some(update) = loaded.reading.update {
            return Some(Outcome::Updated { update: Box::new(update), notes });
        }
        Some(Outcome::Opened {
            field: Box::new(loaded.reading.field),
            fleet: loaded.reading.fleet.clone(),
            notes,
        })
    }

    fn heading(&self, ui: &mut Ui) {
        ui.horizontal(|ui| {
            ui.heading(if self.is_update { tr!("Read newer values") } else { tr!("Open wells") });
            ui.add(Label::new(RichText::new(&self.title).weak()).truncate());
        });
    }

    /// Returns whether the user gave up.
    fn buttons(&mut self, ui: &mut Ui) -> bool {
        let row = ui.horizontal(|ui| {
            ui.label(match &self.loaded {
                _ if self.job.is_some() => tr!("Reading…"),
                Some(loaded) if self.is_ready() => messages::summary(&loaded.reading),
                Some(_) if self.is_update => {
                    tr!("The values can be taken once the message above is settled.")
                }
                Some(_) => tr!("The field can be opened once the message above is settled."),
                None => String::new(),
            });
            widgets::at_right_in_order(ui, |ui| {
                let go_on = if self.is_update { tr!("See the changes") } else { tr!("Open field") };
                let is_cancelled = ui.button(tr!("Cancel")).clicked();
                if ui.add_enabled(self.is_ready(), widgets::primary(ui, go_on)).clicked() {
                    self.opening = Opening::OnceRead;
                    ui.ctx().request_repaint();
                }
                is_cancelled
            })
        });
        row.inner
    }

    fn body(&mut self, ui: &mut Ui) {
        let padded =
            |left, right| Frame::NONE.inner_margin(Margin { left, right, top: 8, bottom: 8 });
        if let Some(loaded) = &mut self.loaded {
            Panel::left("import-form")
                .frame(padded(0, 8))
                .resizable(false)
                .exact_size(FORM_WIDTH)
                .show(ui, |ui| {
                    ScrollArea::vertical()
                        .show(ui, |ui| self.form.ui(ui, &loaded.reading, &mut self.request));
                });
            Panel::right("import-notes")
                .frame(padded(10, 0))
                .resizable(false)
                .exact_size(NOTES_WIDTH)
                .show(ui, |ui| {
                    loaded.sketch.ui(ui);
                    ScrollArea::vertical().auto_shrink(false).show(ui, |ui| {
                        keyboard::scrollable(ui, &tr!("Notes"));
                        messages::notes(ui, &loaded.reading.notes, &mut self.request.choices);
                        keyboard::follow(ui);
                    });
                });
        }
        CentralPanel::default().frame(padded(10, 10)).show(ui, |ui| {
            let join_failure = self.loaded.as_ref().and_then(|loaded| loaded.join_failure.as_ref());
            for failure in self.failure.iter().chain(join_failure) {
                widgets::error(ui, failure);
            }
            if let Some(loaded) = &self.loaded {
                messages::question(ui, &loaded.reading, &mut self.request.choices);
                self.preview.ui(ui, &loaded.reading, &mut self.request.choices);
            }
        });
    }
}
