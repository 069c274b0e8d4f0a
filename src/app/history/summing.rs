//! Summing the days done, in the background and only while they are looked at.

use crate::app::job::Job;
use crate::app::session::Session;
use crate::app::state::{Tab, View};
use crate::project::{History, Suggestion, suggestions};
use crate::support::text::natural_order;

#[derive(Default)]
pub struct Past {
    /// It may be a revision or so behind the document.
    pub sums: Option<Sums>,
    revision: Option<u64>,
    job: Option<Job<Sums>>,
}

pub struct Sums {
    pub history: History,
    /// The wells of `history`, in order.
    pub wells: Vec<String>,
    pub suggestions: Vec<Suggestion>,
}

impl Past {
    pub fn is_idle(&self) -> bool {
        self.job.is_none()
    }
}

impl Session {
    pub fn refresh_history(&mut self, view: &View) {
        if let Some(Ok(sums)) = Job::poll(&mut self.history.job).pop() {
            self.history.sums = Some(sums);
        }
        let revision = Some(self.document.revision());
        // The next morning's panel tells of better values too.
        let is_wanted =
            view.tab == Tab::History || (self.document.entry().is_none() && self.has_history());
        if !is_wanted
            || !self.history.is_idle()
            || std::mem::replace(&mut self.history.revision, revision) == revision
        {
            return;
        }
        let project = self.document.project().clone();
        self.history.job = Some(Job::spawn(&self.ctx, move |_| {
            let history = History::of(&project.log);
            let (wells, suggestions) =
                (names_in_order(&history), suggestions(&project.field, &history));
            Ok(Sums { history, wells, suggestions })
        }));
    }
}

fn names_in_order(history: &History) -> Vec<String> {
    let mut names: Vec<String> = history.wells.keys().cloned().collect();
    names.sort_by(|first, second| natural_order(first, second));
    names
}
