//! The open document and the background work on it. `apply` is the one place where commands act.

mod apply;
mod comparison;
mod keeper;
mod loading;
mod planning;
mod question;
mod week;
mod writing;

use std::collections::HashSet;
use std::path::{Path, PathBuf};
use std::sync::Arc;

use eframe::egui;

pub use comparison::{Comparison, Entry};
pub use keeper::Recovered;
pub use loading::{Loading, Opening, sample};
pub use planning::Planning;
pub use question::Question;
pub use week::{Ahead, Week};
pub use writing::Writing;

use self::keeper::Keeper;
use self::loading::Import;
use self::writing::Written;
use super::command::Command;
use super::job::{Event, Job};
use super::map::{RoadLayer, Scene};
use super::state::{Document, Preferences, View};
use crate::field::{Field, Projection};
use crate::plan::{Scenario, ScenarioError};
use crate::project::Project;
use crate::solve::Options;
use crate::support::{Budget, Language};
use crate::travel::{Network, Travel};

pub struct Session {
    ctx: egui::Context,
    pub document: Document,
    pub preferences: Preferences,
    /// The document as the map draws it.
    pub scene: Scene,
    /// Counts scenes, for panels that keep something worked out from one.
    pub scene_count: u64,
    pub roads: RoadLayer,
    /// What the field still needs before it can be planned.
    pub lack: Option<ScenarioError>,
    pub planning: Planning,
    pub comparison: Comparison,
    pub question: Option<Question>,
    pub week: Week,
    pub loading: Option<Loading>,
    pub import: Option<Import>,
    /// Unsaved work that an earlier run left behind.
    pub recovered: Vec<Recovered>,
    /// How the last file was read.
    pub notes: Vec<String>,
    /// The last thing that went well, for the status bar.
    pub status: String,
    /// The program that runs formulations in a process of their own.
    pub worker_program: Option<PathBuf>,
    /// The last travel that was measured, which the next plan may reuse.
    travel: Option<Arc<Travel>>,
    write: Option<Job<Written>>,
    /// Commands that wait for the write to finish.
    waiting: Vec<Command>,
    keeper: Keeper,
    road_job: Option<Job<RoadLayer>>,
    /// What `roads` was built from.
    road_source: (Option<Arc<Network>>, Projection),
    /// Counts documents, whose revisions all start from 0.
    generation: u64,
    scene_revision: Option<u64>,
    is_closing: bool,
}

impl Session {
    /// `home` is the folder for preferences and unsaved work; without one, neither is kept.
    pub fn new(ctx: &egui::Context, home: Option<&Path>) -> Self {
        let project = Project::new(Field::default());
        let (keeper, preferences, recovered) = Keeper::start(home);
        let session = Self {
            ctx: ctx.clone(),
            scene: Scene::new(&project.field, project.date, None, false, None),
            road_source: (None, project.field.projection()),
            document: Document::new(project, None, None),
            preferences,
            roads: RoadLayer::default(),
            planning: Planning::default(),
            comparison: Comparison::default(),
            question: None,
            week: Week::default(),
            loading: None,
            import: None,
            recovered,
            notes: Vec::new(),
            status: String::new(),
            worker_program: None,
            travel: None,
            write: None,
            waiting: Vec::new(),
            lack: None,
            scene_count: 0,
            keeper,
            road_job: None,
            generation: 0,
            scene_revision: None,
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
        self.comparison.poll();
        self.week.poll();
        if let Some(question) = &mut self.question {
            question.poll();
        }
        for event in Job::poll(&mut self.road_job) {
            if let Event::Done(roads) = event {
                self.roads = roads;
            }
        }
        if let Some(trouble) = self.keeper.trouble() {
            self.notes.push(trouble);
            view.shows_notes = true;
        }
        self.refresh(view);
    }

    /// Whether any solver is running and has not been asked to stop.
    pub fn is_solving(&self) -> bool {
        self.planning.is_running() || self.comparison.is_running() || self.week.is_running()
    }

    /// Whether nothing at all is going on in the background.
    #[cfg(any(test, feature = "internals"))]
    pub fn is_idle(&self) -> bool {
        let is_asking = self.question.as_ref().is_some_and(|question| question.job.is_some());
        let is_solving =
            self.planning.job.is_some() || self.comparison.job.is_some() || self.week.job.is_some();
        !is_asking
            && !is_solving
            && self.loading.is_none()
            && self.import.is_none()
            && !self.is_writing()
            && self.road_job.is_none()
    }

    /// Travel that was measured for the project's places and roads, at its speed or at another.
    fn travel(&self) -> Option<&Arc<Travel>> {
        let Project { field, routing, fleet, .. } = self.document.project();
        let scenes = self
            .comparison
            .entries
            .iter()
            .map(|entry| &entry.scene)
            .chain(self.week.scenes().first());
        let plans =
            self.document.plan().into_iter().chain(scenes.filter_map(|scene| scene.plan.as_ref()));
        let measured = self.travel.iter().chain(plans.map(|plan| &plan.day.scenario.travel));
        measured
            .filter(|travel| travel.serves(field, routing, travel.speed()))
            .max_by_key(|travel| travel.speed() == fleet.speed)
    }

    /// What a job needs to plan the project: a copy of it, travel to reuse, and options.
    fn brief(&self) -> Brief {
        let project = self.document.project().clone();
        let options =
            Options { worker_program: self.worker_program.clone(), ..project.settings.options() };
        Brief { project, travel: self.travel().cloned(), options }
    }

    /// Brings everything that is derived from the document up to date.
    fn refresh(&mut self, view: &mut View) {
        self.keeper.keep(&self.document, self.generation, self.planning.job.is_some());
        let revision = self.document.now().revision;
        if self.scene_revision.replace(revision) == Some(revision) {
            return;
        }
        let (document, project) = (&self.document, self.document.project());
        let scene = Scene::new(
            &project.field,
            project.date,
            document.plan(),
            document.is_stale(),
            self.travel().map(Arc::as_ref),
        );
        if scene.wells.len() != self.scene.wells.len() {
            // Indices have shifted. Names still tell which wells were selected.
            let names: HashSet<&str> = view
                .selection
                .iter()
                .filter_map(|&well| self.scene.field.wells.get(well))
                .map(|well| well.id.as_str())
                .collect();
            view.selection = (0..scene.wells.len())
                .filter(|&well| names.contains(scene.field.wells[well].id.as_str()))
                .collect();
        }
        view.picked.take_if(|&mut unit| unit >= scene.tours.len());
        self.scene = scene;
        self.scene_count += 1;
        self.lack = Scenario::check_ready(&project.field, &project.fleet).err();
        self.question.take_if(|question| !question.is_about(document));
        self.refresh_roads();
    }

    fn refresh_roads(&mut self) {
        let routing = &self.document.project().routing;
        let (network, projection) = (routing.network().cloned(), self.scene.projection);
        let is_same_network =
            network.as_ref().map(Arc::as_ptr) == self.road_source.0.as_ref().map(Arc::as_ptr);
        if is_same_network && projection == self.road_source.1 {
            return;
        }
        (self.road_source, self.roads) = ((network, projection), RoadLayer::default());
        let (ctx, routing) = (self.ctx.clone(), routing.clone());
        self.road_job =
            Some(Job::spawn(&self.ctx, move |_| Ok(RoadLayer::new(&ctx, &routing, projection))));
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

    fn change_preferences(&mut self, change: impl FnOnce(&mut Preferences)) {
        change(&mut self.preferences);
        self.keeper.store(self.preferences.clone());
        self.follow_preferences();
    }
}

struct Brief {
    project: Project,
    travel: Option<Arc<Travel>>,
    options: Options,
}

impl Brief {
    fn scenario(&self, budget: &Budget) -> Result<Scenario, String> {
        self.project.scenario(self.travel.as_ref(), budget).map_err(|error| error.to_string())
    }
}
