//! The day's plan, as it streams in.

use std::sync::Arc;
use std::time::Duration;

use crate::app::job::Job;
use crate::app::session::{JobInputs, Run, Session};
use crate::app::state::{Drawn, Gesture, Tracer};
use crate::day::Method;
use crate::field::Oil;
use crate::planner::{plan_day, plan_rest};
use crate::solve::Options;

#[derive(Default)]
pub struct Planning {
    /// Its plans go on to the document.
    pub run: Run<Arc<Drawn>>,
    /// `None` while proving goes on until it is stopped.
    pub time_limit: Option<Duration>,
    pub trace: Vec<Sample>,
}

/// How far a run had come.
#[derive(Clone, Copy)]
pub struct Sample {
    pub seconds: f64,
    pub oil: Oil,
    pub bound: Oil,
}

impl Session {
    /// Starts from the last plan, so that a small edit gets its answer at once.
    pub fn plan(&mut self) {
        let mut inputs = self.inputs();
        let saved = self.document.entry().and_then(|entry| entry.plan.as_ref());
        inputs.options.start =
            saved.map(|plan| plan.tours_in(&inputs.day.field)).unwrap_or_default();
        let time_limit = inputs.options.time_limit;
        self.start(inputs, Some(time_limit));
    }

    pub fn keep_proving(&mut self) {
        let mut inputs = self.inputs();
        if let Some(plan) = self.document.current_plan() {
            let options = Options {
                method: Method::Auto,
                cold: false,
                oil_only: false,
                settle_after: None,
                ..inputs.options
            };
            inputs.options = plan.day.continued(&options, Duration::MAX);
            self.start(inputs, None);
        }
    }

    fn start(&mut self, inputs: JobInputs, time_limit: Option<Duration>) {
        self.abandon_planning();
        self.document.end(Gesture::Planning);
        let job = Job::spawn(&self.ctx, move |reporter| {
            let budget = reporter.budget.within(inputs.options.time_limit);
            let scenario = inputs.scenario(&reporter.budget)?;
            let planner = if scenario.overrides.progress.is_some() { plan_rest } else { plan_day };
            let mut tracer = Tracer::default();
            let day = reporter.relay(
                |sink| planner(&scenario, &inputs.options, &budget, sink),
                |day| tracer.draw(0, day),
            );
            day.map(|day| tracer.draw(0, day)).map_err(|error| error.describe(&scenario))
        });
        self.planning = Planning { run: job.into(), time_limit, trace: Vec::new() };
    }

    pub fn poll_planning(&mut self) {
        self.planning.run.poll();
        let Some(plan) = self.planning.run.latest.take() else {
            return;
        };
        let day = &plan.day;
        self.planning.trace.push(Sample {
            seconds: day.maker.seconds,
            oil: day.schedule.oil,
            bound: day.oil_bound(),
        });
        self.travel = Some(Arc::clone(&day.scenario.travel));
        self.document.set_plan(plan, Some(Gesture::Planning));
    }
}
