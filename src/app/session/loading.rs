//! Opening projects, wells files, samples and roads.

use std::path::{Path, PathBuf};
use std::sync::Arc;

use eframe::egui::Ui;
use tr::tr;

use super::{Recovered, Session};
use crate::app::dialogs::Dialog;
use crate::app::import_screen::{ImportScreen, Memory, Outcome, Source};
use crate::app::job::Job;
use crate::app::log::UpdateDialog;
use crate::app::map::Tool;
use crate::app::roads::LoadedRoads;
use crate::app::state::{Document, Drawn, View};
use crate::field::{Field, Fleet};
use crate::import::samples::SAMPLES;
use crate::project::{self, Project};
use crate::support::Budget;

#[derive(Clone, Debug)]
pub enum Opening {
    File(PathBuf),
    /// A wells file that stops at the import screen even if it has nothing to ask.
    Reviewed(PathBuf),
    /// Cells from a spreadsheet.
    Pasted(String),
    /// An index into the built-in samples.
    Sample(usize),
    Recovered(Recovered),
    /// Newer values for the open field.
    Newer(Box<Opening>),
}

pub struct Loading {
    pub title: String,
    pub job: Option<Job<Loaded>>,
}

pub enum Loaded {
    Document(Box<Document>, Opening),
    Wells(Box<Import>),
    Roads(LoadedRoads),
}

pub struct Import {
    screen: ImportScreen,
    path: Option<PathBuf>,
}

impl Session {
    pub(super) fn open(&mut self, opening: Opening) {
        let title = match &opening {
            Opening::File(path) | Opening::Reviewed(path) => opening_title(path),
            _ => tr!("Opening"),
        };
        let memory = self.preferences.import_choices.clone();
        let field = matches!(opening, Opening::Newer(_)).then(|| {
            // A plan that lands under the preview would be lost with it.
            self.abandon_planning();
            Arc::clone(&self.document.project().field)
        });
        let job =
            Job::spawn(&self.ctx, move |reporter| read(opening, &memory, field, &reporter.budget));
        self.loading = Some(Loading { title, job: Some(job) });
    }

    pub(super) fn poll_loading(&mut self, view: &mut View) {
        let Some(report) =
            self.loading.as_mut().and_then(|loading| Job::poll(&mut loading.job).pop())
        else {
            return;
        };
        self.loading = None;
        match report {
            Ok(loaded) => {
                view.show(None);
                self.take(loaded, view);
            }
            Err(message) => view.error = Some(message),
        }
    }

    fn take(&mut self, loaded: Loaded, view: &mut View) {
        match loaded {
            Loaded::Document(document, opening) => {
                self.replace_document(*document, view);
                match opening {
                    Opening::File(path) | Opening::Reviewed(path) => {
                        self.change_preferences(|preferences| preferences.remember(&path, true))
                    }
                    Opening::Recovered(recovered) => {
                        self.recovered.retain(|other| other.copy != recovered.copy);
                        self.autosave.forget(Some(recovered));
                    }
                    _ => {}
                }
            }
            Loaded::Wells(import) => self.import = Some(*import),
            Loaded::Roads(roads) => self.take_roads(roads, view),
        }
    }

    /// Shows the import screen, and opens the field that it gives.
    pub fn show_import(&mut self, ui: &mut Ui, view: &mut View) {
        let Some(outcome) = self
            .import
            .as_mut()
            .and_then(|import| import.screen.ui(ui, &mut self.preferences.import_choices))
        else {
            return;
        };
        let path = self.import.take().and_then(|import| import.path);
        if let Outcome::Updated { update, notes } = outcome {
            match self.document.project().updated(&update) {
                Ok(mut updated) => {
                    updated.warnings.extend(notes);
                    view.show(Some(Dialog::Update(UpdateDialog::preview(updated))));
                }
                Err(error) => view.error = Some(error.to_string()),
            }
        } else if let Outcome::Opened { field, fleet, notes } = outcome {
            let mut document = self.document_of(*field, fleet);
            if path.is_none() {
                // Pasted cells are in no file.
                document.set_saved(None);
            }
            self.replace_document(document, view);
            self.notes = notes;
            self.change_preferences(|preferences| {
                path.iter().for_each(|path| preferences.remember(path, false))
            });
        }
        self.ctx.request_repaint();
    }

    pub(super) fn start_field(&mut self, field: Field, view: &mut View) {
        self.replace_document(self.document_of(field, None), view);
        view.tool = Tool::AddWell;
    }

    /// A fleet that the user set up carries over, unless the field comes with its own.
    fn document_of(&self, field: Field, fleet: Option<Fleet>) -> Document {
        let earlier = self.document.project();
        let is_users = !self.document.is_plain_sample() && earlier.field.benchmark.is_none();
        let own = is_users.then(|| earlier.fleet.moved(&earlier.field, &field));
        let project = Project {
            fleet: fleet.or(own).unwrap_or_default(),
            settings: earlier.settings,
            ..Project::new(field)
        };
        Document::new(project, None, None)
    }

    /// Drops every job on the old document, so that nothing of it lands on the new one.
    pub fn replace_document(&mut self, document: Document, view: &mut View) {
        self.notes.clear();
        self.written = None;
        self.document = document;
        self.generation += 1;
        (self.planning, self.comparisons, self.days, self.log, self.history) = Default::default();
        (self.question, self.import, self.travel, self.scene_state) = (None, None, None, None);
        *view = View { drawer: view.drawer, shows_notes: true, ..View::default() };
        view.dialog = self.document.project().log.disputed().next().map(Dialog::Dispute);
        self.refresh(view);
    }
}

/// A built-in sample, with the middle one of the fleets that the paper compares.
pub fn sample(index: usize) -> Result<Document, String> {
    let (mut field, routing) = SAMPLES[index].load().map_err(|error| error.to_string())?;
    field.name = tr!("{name} (synthetic)", name = field.name);
    let own = SAMPLES[index].fleet(&field).map_err(|error| error.to_string())?;
    let fleet = own.unwrap_or(Fleet { units: 2, ..Fleet::default() });
    Ok(Document::of_sample(Project { routing, fleet, ..Project::new(field) }))
}

/// With a `known` field, a file holds newer values for it.
fn read(
    opening: Opening,
    memory: &Memory,
    known: Option<Arc<Field>>,
    budget: &Budget,
) -> Result<Loaded, String> {
    let saved = |file: &Path, path: Option<PathBuf>| {
        let (project, plan) = project::open(file, budget).map_err(|error| error.to_string())?;
        Ok::<_, String>(Document::new(project, plan.map(|day| Drawn::new(day, None)), path))
    };
    let is_reviewed = matches!(opening, Opening::Reviewed(_));
    let wells = |source: Source| {
        let screen = match known.clone() {
            Some(field) => ImportScreen::newer(&source, memory, field)?,
            None => ImportScreen::open(&source, memory)?,
        };
        let screen = if is_reviewed { screen.reviewing() } else { screen };
        let path = if let Source::File(path) = source { Some(path) } else { None };
        Ok(Loaded::Wells(Box::new(Import { screen, path })))
    };
    let document = match &opening {
        Opening::File(path) | Opening::Reviewed(path)
            if known.is_none() && project::is_project(path) =>
        {
            saved(path, Some(path.clone()))?
        }
        Opening::File(path) | Opening::Reviewed(path) => return wells(Source::File(path.clone())),
        Opening::Pasted(cells) => return wells(Source::Pasted(cells.clone())),
        Opening::Newer(source) => return read(*source.clone(), memory, known, budget),
        Opening::Sample(index) => sample(*index)?,
        Opening::Recovered(recovered) => {
            let mut document = saved(&recovered.copy, recovered.origin.clone())?;
            document.set_saved(None);
            document
        }
    };
    Ok(Loaded::Document(Box::new(document), opening))
}

pub fn opening_title(path: &Path) -> String {
    tr!("Reading {file}", file = path.file_name().unwrap_or_default().display())
}
