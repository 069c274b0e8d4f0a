//! The open project and its plan, with undo.

use std::collections::VecDeque;
use std::path::PathBuf;
use std::sync::Arc;

use super::Drawn;
use crate::project::{Project, Record};

const MOST_UNDO_STEPS: usize = 200;

#[derive(Clone)]
pub struct Snapshot {
    pub project: Project,
    pub plan: Option<Arc<Drawn>>,
    /// Differs between any two snapshots of a document.
    pub revision: u64,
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
        let now = Snapshot { project, plan, revision: 0 };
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
        let is_edited = self.plan().is_some_and(|plan| plan.day.maker.edited);
        self.path.is_none() && !is_edited && self.sample.as_ref() == Some(self.project())
    }

    pub fn now(&self) -> &Snapshot {
        &self.now
    }

    pub fn project(&self) -> &Project {
        &self.now.project
    }

    /// The last plan, which may be stale.
    pub fn plan(&self) -> Option<&Arc<Drawn>> {
        self.now.plan.as_ref()
    }

    /// The plan, if its inputs have not changed since. Its nodes are then the project's.
    pub fn current_plan(&self) -> Option<&Arc<Drawn>> {
        self.plan().filter(|_| !self.is_stale)
    }

    pub fn is_stale(&self) -> bool {
        self.is_stale
    }

    pub fn change(&mut self, project: Project, plan: Option<Arc<Drawn>>, gesture: Option<Gesture>) {
        self.last_revision += 1;
        let before = self.replace(Snapshot { project, plan, revision: self.last_revision });
        if gesture.is_none() || gesture != self.gesture {
            self.undo.push_back(before);
            if self.undo.len() > MOST_UNDO_STEPS {
                self.undo.pop_front();
            }
        }
        self.gesture = gesture;
        self.redo.clear();
    }

    pub fn set_plan(&mut self, plan: Arc<Drawn>, gesture: Option<Gesture>) {
        self.change(self.now.project.clone(), Some(plan), gesture);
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

    /// What Redo would add to the history.
    pub fn undone_records(&self) -> &[Record] {
        let later = self.redo.last().map(|later| &later.project.history);
        later.and_then(|history| history.get(self.project().history.len()..)).unwrap_or_default()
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

fn is_stale(snapshot: &Snapshot) -> bool {
    snapshot.plan.as_ref().is_some_and(|plan| !snapshot.project.matches(&plan.day.scenario))
}
