//! Several days ahead, as their plans stream in.

use crate::app::job::Job;
use crate::app::map::Scene;
use crate::app::session::{Run, Session};
use crate::app::state::Tracer;
use crate::day::DaysPlan;
use crate::planner::days::plan_days;
use crate::project::Project;

#[derive(Default)]
pub struct DaysAhead {
    pub run: Run<Ahead>,
    made_for: Option<Project>,
}

pub struct Ahead {
    pub plan: DaysPlan,
    /// One for each of its days.
    pub scenes: Vec<Scene>,
}

impl DaysAhead {
    /// `None` until there is a plan, and so at least one day.
    pub fn ahead(&self) -> Option<&Ahead> {
        self.run.latest.as_ref().filter(|ahead| !ahead.scenes.is_empty())
    }

    pub fn is_stale(&self, now: &Project) -> bool {
        self.made_for
            .as_ref()
            .is_some_and(|then| !then.plans_like(now) || then.calendar != now.calendar)
    }

    pub fn scenes(&self) -> &[Scene] {
        self.ahead().map_or(&[], |ahead| &ahead.scenes)
    }
}

impl Session {
    pub fn plan_days(&mut self, count: usize) {
        self.stop();
        let inputs = self.inputs();
        let made_for = Some(inputs.project.clone());
        let job = Job::spawn(&self.ctx, move |reporter| {
            let scenario = inputs.scenario(&reporter.budget)?;
            let mut tracer = Tracer::default();
            let mut present = |plan: DaysPlan| {
                let days = plan.days.iter().cloned().enumerate();
                Ahead {
                    scenes: days
                        .map(|(slot, day)| Scene::of_plan(&tracer.draw(slot, day)))
                        .collect(),
                    plan,
                }
            };
            let plan = reporter.relay(
                |sink| {
                    plan_days(
                        &scenario,
                        &inputs.project.calendar,
                        count,
                        &inputs.options,
                        &reporter.budget,
                        sink,
                    )
                },
                &mut present,
            );
            plan.map(present).map_err(|error| error.describe(&scenario))
        });
        self.days = DaysAhead { run: job.into(), made_for };
    }
}
