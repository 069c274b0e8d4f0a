//! "What if I visit it?"

use std::sync::Arc;
use std::time::Duration;

use crate::app::job::Job;
use crate::app::session::{Run, Session};
use crate::app::state::{Document, Drawn};
use crate::day::Method;
use crate::field::Oil;
use crate::planner::studies::{WhatIf, what_if};
use crate::problem::Node;
use crate::solve::Options;

/// The planner is waiting for this answer, so it gets less time than a plan.
const TIME_LIMIT: Duration = Duration::from_secs(2);

pub struct Question {
    /// Its index in the field.
    pub well: usize,
    pub run: Run<Answer>,
    about: Arc<Drawn>,
}

pub struct Answer {
    pub plan: Arc<Drawn>,
    pub oil_lost: Oil,
    pub displaced: Vec<Node>,
    pub added: Vec<Node>,
}

impl Question {
    pub fn is_about(&self, document: &Document) -> bool {
        document.current_plan().is_some_and(|plan| Arc::ptr_eq(plan, &self.about))
    }
}

impl Session {
    pub fn ask(&mut self, well: usize) {
        let Some(about) = self.document.current_plan().cloned() else {
            return;
        };
        // So that a run's last plan does not replace the one that the question is about.
        self.abandon_planning();
        let options = Options {
            method: Method::Auto,
            cold: false,
            time_limit: TIME_LIMIT,
            ..self.inputs().options
        };
        let before = Arc::clone(&about);
        let job = Job::spawn(&self.ctx, move |reporter| {
            let present = |WhatIf { plan, oil_lost, displaced, added }| Answer {
                plan: Drawn::new(plan, Some(&before)),
                oil_lost,
                displaced,
                added,
            };
            let answer = reporter.relay(
                |sink| what_if(&before.day, well + 1, &options, &reporter.budget, sink),
                present,
            );
            answer.map(present).map_err(|error| error.describe(&before.day.scenario))
        });
        self.question = Some(Question { well, run: job.into(), about });
    }
}
