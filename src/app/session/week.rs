//! Several days ahead, as their plans stream in; and marking a day done.

use tr::tr;

use super::Session;
use crate::app::job::{Event, Job};
use crate::app::map::Scene;
use crate::app::state::{Tracer, View, plan_alike};
use crate::field::Oil;
use crate::plan::Node;
use crate::project::Project;
use crate::solve::days::{DaysPlan, plan_days};
use crate::support::locale;

#[derive(Default)]
pub struct Week {
    pub job: Option<Job<Ahead>>,
    pub ahead: Option<Ahead>,
    pub error: Option<String>,
    made_for: Option<Project>,
}

pub struct Ahead {
    pub plan: DaysPlan,
    /// One for each of its days.
    pub scenes: Vec<Scene>,
}

impl Week {
    pub fn is_running(&self) -> bool {
        self.job.as_ref().is_some_and(Job::is_running)
    }

    pub fn is_stale(&self, now: &Project) -> bool {
        self.made_for
            .as_ref()
            .is_some_and(|then| !plan_alike(then, now) || then.calendar != now.calendar)
    }

    pub fn scenes(&self) -> &[Scene] {
        self.ahead.as_ref().map_or(&[], |ahead| &ahead.scenes)
    }

    pub(super) fn poll(&mut self) {
        for event in Job::poll(&mut self.job) {
            match event {
                Event::Update(ahead) | Event::Done(ahead) => self.ahead = Some(ahead),
                Event::Failed(message) => self.error = Some(message),
            }
        }
    }
}

impl Session {
    pub(super) fn plan_days(&mut self, count: usize) {
        self.stop();
        let brief = self.brief();
        let made_for = Some(brief.project.clone());
        let job = Job::spawn(&self.ctx, move |reporter| {
            let scenario = brief.scenario(&reporter.budget)?;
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
                        &brief.project.calendar,
                        count,
                        &brief.options,
                        &reporter.budget,
                        sink,
                    )
                },
                &mut present,
            );
            plan.map(present).map_err(|error| error.describe(&scenario))
        });
        self.week = Week { job: Some(job), made_for, ..Week::default() };
    }

    pub(super) fn mark_done(&mut self, pumped: &[(Node, Option<Oil>)], view: &mut View) {
        let Some(plan) = self.document.current_plan() else {
            return;
        };
        let next = self.document.project().mark_done(&plan.day, pumped);
        let [done, today] = [plan.day.scenario.date, next.date].map(locale::date);
        self.status = tr!("{done} is recorded. The date is now {today}.", done, today);
        self.stop();
        self.planning = Default::default();
        self.document.change(next, None, None);
        view.show(None);
    }
}
