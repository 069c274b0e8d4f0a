//! The open project and its plan, with undo.

use std::collections::VecDeque;
use std::path::PathBuf;
use std::sync::Arc;

use super::Drawn;
use crate::project::{Entry, Inputs, Log, Project, Record, SavedPlan, Stage};

const MOST_UNDO_STEPS: usize = 200;

#[derive(Clone)]
struct Snapshot {
    project: Project,
    /// The current day's.
    inputs: Inputs,
    /// The current day's plan in the log, once it has been worked out for the screen.
    plan: Option<(Arc<SavedPlan>, Arc<Drawn>)>,
    /// Differs between any two snapshots of a document.
    revision: u64,
}

pub struct Document {
    now: Snapshot,
    undo: VecDeque<Snapshot>,
    redo: Vec<Snapshot>,
    last_revision: u64,
    saved_revision: Option<u64>,
    /// The gesture that made `now`, if it may go on.
    gesture: Option<Gesture>,
    is_stale: bool,
    /// Where Save writes.
    pub path: Option<PathBuf>,
    /// A built-in sample as it came.
    sample: Option<Project>,
}

/// Changes that come in a stream, and are undone as one.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Gesture {
    Dragging,
    Planning,
}

impl Document {
    pub fn new(project: Project, plan: Option<Arc<Drawn>>, path: Option<PathBuf>) -> Self {
        let plan = saved_plan(&project).cloned().zip(plan);
        let now = Snapshot { inputs: project.inputs_on(project.date), project, plan, revision: 0 };
        Self {
            is_stale: is_stale(&now),
            now,
            undo: VecDeque::new(),
            redo: Vec::new(),
            last_revision: 0,
            saved_revision: Some(0),
            gesture: None,
            path,
            sample: None,
        }
    }

    pub fn of_sample(project: Project) -> Self {
        Self { sample: Some(project.clone()), ..Self::new(project, None, None) }
    }

    /// Whether it is a sample that has at most been planned, and so holds no work of the user's.
    pub fn is_plain_sample(&self) -> bool {
        let is_work = |(_, entry): (_, &Entry)| {
            !entry.records.is_empty() || entry.plan.as_ref().is_some_and(|plan| plan.maker.edited)
        };
        let project = self.project();
        let unplanned = || Project { log: Log::default(), week: None, ..project.clone() };
        self.path.is_none()
            && self.sample.as_ref().is_some_and(|sample| *sample == unplanned())
            && !project.log.days(..).any(is_work)
    }

    /// Differs between any two states of the document.
    pub fn revision(&self) -> u64 {
        self.now.revision
    }

    pub fn inputs(&self) -> &Inputs {
        &self.now.inputs
    }

    /// The current day's.
    pub fn entry(&self) -> Option<&Entry> {
        self.project().log.get(self.project().date)
    }

    /// Whether the drivers have the current day's plan, which then stands whatever has changed.
    pub fn is_sent(&self) -> bool {
        self.entry().is_some_and(|entry| entry.stage != Stage::Planned)
    }

    /// Whether the current day's plan is one of several that were made together.
    pub fn is_part_of_week(&self) -> bool {
        saved_plan(self.project()).is_some_and(|plan| plan.maker.week.is_some())
    }

    pub fn project(&self) -> &Project {
        &self.now.project
    }

    /// The current day's plan, which may be stale.
    pub fn plan(&self) -> Option<&Arc<Drawn>> {
        self.now.plan.as_ref().map(|(_, drawn)| drawn)
    }

    /// The plan, if its inputs have not changed since. Its nodes are then the project's.
    pub fn current_plan(&self) -> Option<&Arc<Drawn>> {
        self.plan().filter(|_| !self.is_stale)
    }

    /// The plan, if it is current or the drivers have it.
    pub fn standing_plan(&self) -> Option<&Arc<Drawn>> {
        self.plan().filter(|_| !self.is_stale || self.is_sent())
    }

    pub fn is_stale(&self) -> bool {
        self.is_stale
    }

    /// The current day's plan in the log, while it has yet to be worked out for the screen.
    pub fn undrawn_plan(&self) -> Option<&Arc<SavedPlan>> {
        saved_plan(self.project()).filter(|_| self.now.plan.is_none())
    }

    /// Is no change to the document. Does nothing if the day has another plan by now.
    pub fn attach(&mut self, saved: Arc<SavedPlan>, drawn: Arc<Drawn>) {
        if saved_plan(self.project()).is_some_and(|own| Arc::ptr_eq(own, &saved)) {
            self.now.plan = Some((saved, drawn));
            self.is_stale = is_stale(&self.now);
        }
    }

    pub fn change(&mut self, project: Project, gesture: Option<Gesture>) {
        self.last_revision += 1;
        let is_kept = |(saved, _): &(Arc<SavedPlan>, _)| {
            saved_plan(&project).is_some_and(|own| Arc::ptr_eq(own, saved))
        };
        let (plan, inputs) =
            (self.now.plan.clone().filter(is_kept), project.inputs_on(project.date));
        let before = self.replace(Snapshot { project, inputs, plan, revision: self.last_revision });
        if gesture.is_none() || gesture != self.gesture {
            self.undo.push_back(before);
            if self.undo.len() > MOST_UNDO_STEPS {
                self.undo.pop_front();
            }
        }
        self.gesture = gesture;
        self.redo.clear();
    }

    /// As [`Self::change`], with `plan` as the plan of its day.
    pub fn change_plan(
        &mut self,
        mut project: Project,
        plan: Arc<Drawn>,
        gesture: Option<Gesture>,
    ) {
        let saved = SavedPlan::of(&plan.day, &project.field);
        // A day that has begun is with the drivers.
        let stage = if saved.overrides.progress.is_some() { Stage::Sent } else { Stage::Planned };
        project.keep_saved(Arc::clone(&saved), stage);
        self.change(project, gesture);
        self.attach(saved, plan);
    }

    pub fn set_plan(&mut self, plan: Arc<Drawn>, gesture: Option<Gesture>) {
        self.change_plan(self.now.project.clone(), plan, gesture);
    }

    pub fn end(&mut self, gesture: Gesture) {
        self.gesture.take_if(|current| *current == gesture);
    }

    pub fn can_undo(&self) -> bool {
        !self.undo.is_empty()
    }

    pub fn can_redo(&self) -> bool {
        !self.redo.is_empty()
    }

    /// What Redo would record of the current day.
    pub fn undone_records(&self) -> &[Record] {
        let later = self.redo.last().and_then(|later| later.project.log.get(self.project().date));
        later.map_or(&[], |entry| &entry.records)
    }

    pub fn undo(&mut self) {
        if let Some(earlier) = self.undo.pop_back() {
            let later = self.replace(earlier);
            self.redo.push(later);
            self.gesture = None;
        }
    }

    pub fn redo(&mut self) {
        if let Some(later) = self.redo.pop() {
            let earlier = self.replace(later);
            self.undo.push_back(earlier);
            self.gesture = None;
        }
    }

    pub fn is_unsaved(&self) -> bool {
        self.saved_revision != Some(self.now.revision) && !self.is_plain_sample()
    }

    /// `None` for work that is in no file of the user's.
    pub fn set_saved(&mut self, revision: Option<u64>) {
        self.saved_revision = revision;
    }

    fn replace(&mut self, snapshot: Snapshot) -> Snapshot {
        self.is_stale = is_stale(&snapshot);
        std::mem::replace(&mut self.now, snapshot)
    }
}

fn saved_plan(project: &Project) -> Option<&Arc<SavedPlan>> {
    project.log.get(project.date)?.plan.as_ref()
}

fn is_stale(snapshot: &Snapshot) -> bool {
    snapshot.plan.as_ref().is_some_and(|(_, plan)| snapshot.inputs != (&plan.day.scenario).into())
}
