//! Several days ahead: their plans stream into the log, and are worked out from it for the screen.

use std::collections::BTreeMap;
use std::sync::Arc;

use jiff::civil::Date;

use crate::app::command::Command;
use crate::app::job::{Job, Report};
use crate::app::map::Scene;
use crate::app::session::{Run, Session};
use crate::app::state::{Document, Drawn, Gesture, View};
use crate::day::{DayPlan, DaysPlan};
use crate::planner::days::{plan_days_from, review};
use crate::project::{Project, SavedPlan, Stage, Week};
use crate::support::Budget;
use crate::travel::Travel;

#[derive(Default)]
pub struct DaysAhead {
    pub run: Run<Planned>,
    /// It may be a revision or so behind the document.
    latest: Reviewed,
    /// The revision that `latest`, or the job, is about.
    revision: Option<u64>,
    job: Option<Job<Reviewed>>,
    /// Why the saved days cannot be shown.
    pub failure: Option<String>,
}

pub struct Planned {
    week: Week,
    plans: Vec<Arc<SavedPlan>>,
    travel: Arc<Travel>,
    warnings: Vec<String>,
}

#[derive(Default)]
struct Reviewed {
    ahead: Option<Arc<Ahead>>,
    changes: Option<(Date, Vec<String>)>,
}

pub struct Ahead {
    pub plan: DaysPlan,
    /// One for each of its days.
    pub scenes: Vec<Scene>,
    saved: Vec<Arc<SavedPlan>>,
}

impl DaysAhead {
    /// `None` until there is a plan, and so at least one day; and once the days are past.
    pub fn ahead(&self) -> Option<&Ahead> {
        self.latest.ahead.as_deref()
    }

    /// The first day whose plan no longer holds, and what has changed.
    pub fn changes(&self) -> Option<&(Date, Vec<String>)> {
        self.latest.changes.as_ref()
    }

    pub fn scenes(&self) -> &[Scene] {
        self.ahead().map_or(&[], |ahead| &ahead.scenes)
    }

    /// Those of the days that are not done, unless one that the drivers do not have is stale.
    pub fn plans_to_drive(&self, document: &Document) -> Vec<&Arc<Drawn>> {
        let project = document.project();
        let is_sent = |day: &Date| project.log.stage(*day) == Some(Stage::Sent);
        let stand = self.changes().is_none() || project.open_days().iter().all(is_sent);
        let is_current =
            self.ahead().is_some_and(|ahead| are_same(&ahead.saved, &saved_plans(project)));
        let plans = self.scenes().iter().filter_map(|scene| scene.plan.as_ref());
        let open = plans.filter(|plan| project.open_days().contains(&plan.day.scenario.date));
        open.filter(|_| stand && is_current).collect()
    }

    #[cfg(any(test, feature = "internals"))]
    pub fn is_idle(&self) -> bool {
        self.run.is_over() && self.job.is_none()
    }
}

/// Plans the week's open days again, from `from` to its end.
pub fn plan_again(project: &Project, from: Date) -> Option<Command> {
    let open = project.open_days();
    let (first, last) = (from.max(*open.first()?), *open.last()?);
    let count = project.calendar.working_days(first).take_while(|&day| day <= last).count();
    (count > 0).then_some(Command::PlanDays(first, count))
}

impl Session {
    /// Starts from the tours that the log has for those dates. Days that are done are passed over.
    pub fn plan_days(&mut self, first: Date, count: usize) {
        self.abandon_planning();
        self.document.end(Gesture::Planning);
        let (mut inputs, project) = (self.inputs(), self.document.project().clone());
        let job = Job::spawn(&self.ctx, move |reporter| {
            let mut calendar = project.calendar.clone();
            calendar.days_off.extend(project.log.done(first..).map(|(day, _)| day));
            let first = calendar.working_days(first).next().unwrap_or(first);
            inputs.day = project.inputs_on(first);
            let scenario = inputs.scenario(&reporter.budget)?;
            let tours = |day: Date| {
                Some((day, project.log.get(day)?.plan.as_ref()?.tours_in(&scenario.field)))
            };
            let earlier: BTreeMap<_, _> =
                calendar.working_days(first).take(count).filter_map(tours).collect();
            let present = |plan: DaysPlan| Planned {
                week: Week::of(&plan),
                plans: plan.days.iter().map(|day| SavedPlan::of(day, &project.field)).collect(),
                travel: Arc::clone(&scenario.travel),
                warnings: plan.days[0].warnings.clone(),
            };
            let (options, budget) = (&inputs.options, &reporter.budget);
            let plan = reporter.relay(
                |sink| plan_days_from(&scenario, &calendar, count, &earlier, options, budget, sink),
                present,
            );
            plan.map(present).map_err(|error| error.describe(&scenario))
        });
        self.days.run = job.into();
    }

    pub fn poll_days(&mut self, view: &mut View) {
        self.days.run.poll();
        let Some(Planned { week, plans, travel, warnings }) = self.days.run.latest.take() else {
            return;
        };
        let mut project = self.document.project().clone();
        project.keep_week(week, &plans, Stage::Planned);
        self.document.change(project, Some(Gesture::Planning));
        self.travel = Some(travel);
        if self.days.run.is_over() {
            warnings.into_iter().for_each(|warning| self.note(warning, view));
        }
    }

    /// A job that is under way is left to end, or a stream of plans would never show.
    pub fn refresh_week(&mut self) {
        match Job::poll(&mut self.days.job).pop() {
            Some(Ok(reviewed)) => (self.days.latest, self.days.failure) = (reviewed, None),
            Some(Err(message)) => {
                (self.days.latest, self.days.failure) = (Reviewed::default(), Some(message))
            }
            None => {}
        }
        let revision = Some(self.document.revision());
        if self.days.job.is_some()
            || std::mem::replace(&mut self.days.revision, revision) == revision
        {
            return;
        }
        let project = self.document.project().clone();
        if saved_plans(&project).is_empty() {
            (self.days.latest, self.days.failure) = Default::default();
            return;
        }
        let (earlier, travel) = (self.days.latest.ahead.clone(), self.travel().cloned());
        self.days.job = Some(Job::spawn(&self.ctx, move |reporter| {
            let saved = saved_plans(&project);
            let ahead = match earlier.filter(|earlier| are_same(&earlier.saved, &saved)) {
                Some(earlier) => earlier,
                None => Arc::new(Ahead::of(&project, saved, travel, &reporter.budget)?),
            };
            Ok(Reviewed { ahead: Some(ahead), changes: project.week_changes() })
        }));
    }
}

impl Ahead {
    fn of(
        project: &Project,
        saved: Vec<Arc<SavedPlan>>,
        mut travel: Option<Arc<Travel>>,
        budget: &Budget,
    ) -> Report<Self> {
        let (mut days, mut scenes): (Vec<DayPlan>, Vec<Scene>) = Default::default();
        for plan in &saved {
            let day = plan.restore(travel.as_ref(), budget).map_err(|fault| fault.to_string())?;
            travel = Some(Arc::clone(&day.scenario.travel));
            let before = scenes.last().and_then(|scene| scene.plan.as_deref());
            scenes.push(Scene::of_plan(&Drawn::new(day.clone(), before)));
            days.push(day);
        }
        let is_as_planned =
            saved.iter().all(|plan| plan.maker.week.is_some() && !plan.maker.edited);
        let day_by_day =
            project.week.as_ref().and_then(|week| week.day_by_day).filter(|_| is_as_planned);
        let mut plan = review(days, &project.calendar, day_by_day.map(|(oil, _)| oil));
        plan.day_by_day_left_oil = day_by_day.map(|(_, left)| left);
        Ok(Self { plan, scenes, saved })
    }
}

/// The week's, unless it is past.
fn saved_plans(project: &Project) -> Vec<Arc<SavedPlan>> {
    let week = project.week.iter().filter(|week| week.dates.last() >= Some(&project.date));
    week.flat_map(|week| &week.dates)
        .filter_map(|&day| project.log.get(day)?.plan.clone())
        .collect()
}

fn are_same(a: &[Arc<SavedPlan>], b: &[Arc<SavedPlan>]) -> bool {
    a.iter().map(Arc::as_ptr).eq(b.iter().map(Arc::as_ptr))
}
