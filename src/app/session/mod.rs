//! The open document and the background work on it. `apply` is the one place where commands act.

mod apply;
mod autosave;

mod derived;
mod job_inputs;
mod loading;
mod run;
mod writing;

use std::path::{Path, PathBuf};
use std::sync::Arc;

use eframe::egui;

pub use autosave::Recovered;
pub use loading::{Loaded, Loading, Opening, opening_title, sample};
pub use run::Run;
pub use writing::{Writing, Written};

use self::autosave::Autosave;
pub use self::job_inputs::JobInputs;
use self::loading::Import;
use super::background::Background;
use super::command::Command;
use super::compare::Comparison;
use super::day::{Planning, Question};
use super::days::DaysAhead;
use super::history::Past;
use super::job::Job;
use super::log::LogWork;
use super::map::Scene;
use super::roads::Roads;
use super::state::{Document, Preferences, Tab, View};
use crate::day::ScenarioError;
use crate::field::Field;
use crate::project::Project;
use crate::support::Language;
use crate::travel::Travel;

pub struct Session {
    pub ctx: egui::Context,
    pub document: Document,
    pub preferences: Preferences,
    /// The document as the map draws it.
    pub scene: Scene,
    /// Counts scenes, for panels that keep something worked out from one.
    pub scene_count: u64,
    pub roads: Roads,
    pub background: Background,
    /// What the field still needs before it can be planned.
    pub lack: Option<ScenarioError>,
    pub planning: Planning,
    /// The last of each kind.
    pub comparisons: [Comparison; 3],
    pub question: Option<Question>,
    pub days: DaysAhead,
    pub log: LogWork,
    pub history: Past,
    pub loading: Option<Loading>,
    pub import: Option<Import>,
    /// Unsaved work that an earlier run left behind.
    pub recovered: Vec<Recovered>,
    /// How the last file was read.
    pub notes: Vec<String>,
    /// The file last saved or exported.
    pub written: Option<Written>,
    /// The program that runs formulations in a process of their own.
    pub worker_program: Option<PathBuf>,
    /// The last travel that was measured, which the next plan may reuse.
    pub travel: Option<Arc<Travel>>,
    write: Option<Job<Written>>,
    /// The folder for preferences, unsaved work and the manual.
    home: Option<PathBuf>,
    /// Hands a file to the program that the system opens it with.
    viewer: Option<Job<()>>,
    /// Commands that wait for the write to finish.
    waiting: Vec<Command>,
    autosave: Autosave,
    /// Counts documents, whose revisions all start from 0.
    pub generation: u64,
    /// The revision that `scene` shows, and whether its plan was ready.
    scene_state: Option<(u64, bool)>,
    is_closing: bool,
}

impl Session {
    /// `home` is the folder for preferences and unsaved work; without one, neither is kept.
    pub fn new(ctx: &egui::Context, home: Option<&Path>) -> Self {
        let project = Project::new(Field::default());
        let (autosave, preferences, recovered) = Autosave::start(home);
        let session = Self {
            ctx: ctx.clone(),
            scene: Scene::new(&project.field, project.date, None, false, None),
            document: Document::new(project, None, None),
            preferences,
            roads: Roads::default(),
            background: Background::new(home),
            planning: Planning::default(),
            comparisons: Default::default(),
            question: None,
            days: DaysAhead::default(),
            log: LogWork::default(),
            history: Past::default(),
            loading: None,
            import: None,
            recovered,
            notes: Vec::new(),
            written: None,
            home: home.map(Path::to_owned),
            viewer: None,
            worker_program: None,
            travel: None,
            write: None,
            waiting: Vec::new(),
            lack: None,
            scene_count: 0,
            autosave,
            generation: 0,
            scene_state: None,
            is_closing: false,
        };
        session.follow_preferences();
        session
    }

    /// Takes in what the background threads have sent.
    pub fn poll(&mut self, view: &mut View) {
        self.poll_loading(view);
        self.poll_write(view);
        self.poll_planning();
        self.comparisons.iter_mut().for_each(|comparison| comparison.run.poll());
        self.poll_days(view);
        if let Some(question) = &mut self.question {
            question.run.poll();
        }
        self.poll_roads(view);
        if let Some(trouble) = self.autosave.trouble() {
            self.note(trouble, view);
        }
        self.refresh(view);
        self.poll_background(view);
    }

    /// Adds to what is worth knowing, and unfolds it.
    pub fn note(&mut self, note: String, view: &mut View) {
        if !self.notes.contains(&note) {
            self.notes.push(note);
        }
        view.shows_notes = true;
    }

    /// The tab whose solver is running and has not been asked to stop.
    pub fn running_tab(&self) -> Option<Tab> {
        let runs = [
            (Tab::Day, self.planning.run.is_running()),
            (Tab::Compare, self.comparisons.iter().any(|comparison| comparison.run.is_running())),
            (Tab::Days, self.days.run.is_running()),
        ];
        runs.into_iter().find_map(|(tab, is_running)| is_running.then_some(tab))
    }

    pub fn is_solving(&self) -> bool {
        self.running_tab().is_some()
    }

    pub fn has_history(&self) -> bool {
        self.document.project().log.done(..).next().is_some()
    }

    /// Whether nothing at all is going on in the background.
    #[cfg(any(test, feature = "internals"))]
    pub fn is_idle(&self) -> bool {
        self.question.as_ref().is_none_or(|question| question.run.is_over())
            && self.planning.run.is_over()
            && self.comparisons.iter().all(|comparison| comparison.run.is_over())
            && self.days.is_idle()
            && self.log.is_idle()
            && self.history.is_idle()
            && self.loading.is_none()
            && self.import.is_none()
            && !self.is_writing()
            && self.roads.is_idle()
            && self.background.is_idle()
    }

    fn follow_preferences(&self) {
        use egui::ThemePreference::{Dark, Light, System};
        self.ctx.set_theme(
            self.preferences.dark.map_or(System, |dark| if dark { Dark } else { Light }),
        );
        // Tests share the process, and with it the language.
        if !cfg!(test) {
            self.preferences.language.unwrap_or_else(Language::of_system).install();
        }
    }

    pub fn change_preferences(&mut self, change: impl FnOnce(&mut Preferences)) {
        change(&mut self.preferences);
        self.autosave.store(self.preferences.clone());
        self.follow_preferences();
    }
}
