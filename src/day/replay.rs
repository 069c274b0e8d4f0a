//! What one unit has done by now: its timetable, mended by the news.

use super::activity::INSTANT;
use super::diary::Diary;
use super::standing::Names;
use super::{Activity, DayPlan, News, NewsError, Outcome, Report, Scenario, Spot, Task, UnitNews};
use crate::field::{MealBreak, Minutes};
use crate::problem::Node;

pub struct Replay<'a> {
    pub now: &'a Scenario,
    pub names: &'a Names<'a>,
    pub news: &'a News,
    pub sent: &'a DayPlan,
    pub unit: usize,
    pub told: &'a UnitNews,
}

impl Replay<'_> {
    /// Up to the moment at which the unit is free. The first `settled` of `planned` are its past
    /// from an earlier time.
    pub fn past(&self, planned: &[Activity], settled: usize) -> Result<Vec<Activity>, NewsError> {
        let owed = self.break_out_of_turn(planned);
        let late = Minutes(self.told.late.0.max(owed.map_or(0.0, |meal| meal.length.0)));
        // A unit that is behind is where its timetable had it that much earlier.
        let reached = self.moment() - late;
        let mut diary = Diary { activities: Vec::new(), depot: self.now.ends_of(self.unit)[0] };
        let next = self.work(&mut diary, planned, settled, reached);
        let has_strayed = self.work_outside_the_plan(&mut diary);
        if self.told.place.is_none() && !has_strayed {
            drive_on(&mut diary, &planned[next..], reached);
        }
        let mut free = larger(diary.now(), reached) + late;
        if let Some(meal) = owed.filter(|_| diary.rest().is_none()) {
            diary.wait_until(reached);
            diary.stay(Task::Break, diary.now() + meal.length);
        }
        if let Some(name) = &self.told.place {
            let place =
                self.names.place(name).ok_or_else(|| NewsError::NoSuchPlace(name.clone()))?;
            self.move_to(&mut diary, place);
            if diary.now() <= self.moment() {
                free = self.moment();
            }
        }
        if let Some(last) = diary.activities.last_mut()
            && last.well().is_some()
            && last.end > reached
        {
            last.end = larger(last.end, free);
        }
        self.rest_at_home(&mut diary);
        diary.wait_until(free);
        Ok(diary.activities)
    }

    /// The time of the news, from the unit's start.
    fn moment(&self) -> Minutes {
        self.news.at.since(self.now.fleet.unit(self.unit).start)
    }

    /// A break that the crew has taken before its timetable came to one.
    fn break_out_of_turn(&self, planned: &[Activity]) -> Option<MealBreak> {
        let reached = self.moment() - self.told.late;
        let has_come = planned.iter().any(|it| it.task == Task::Break && it.begin < reached);
        let meal = self.now.fleet.unit(self.unit).meal;
        meal.filter(|_| self.told.break_taken == Some(true) && !has_come)
    }

    /// The news of the well at `planned[index]`. It is of the last call there.
    fn report(&self, planned: &[Activity], index: usize) -> Option<&Report> {
        let well = planned[index].well()?;
        let is_last = planned[index + 1..].iter().all(|later| later.well() != Some(well));
        self.news.wells.get(self.now.place(well).0).filter(|_| is_last)
    }

    /// Writes down all up to the last work that has begun, and returns the index after that.
    fn work(
        &self,
        diary: &mut Diary,
        planned: &[Activity],
        settled: usize,
        reached: Minutes,
    ) -> usize {
        let outcome = |index| self.report(planned, index).map(|report| report.outcome);
        let was_due = |index: usize| index < settled || planned[index].begin < reached;
        // An unload stands or falls with the well before it.
        let is_put_off = |index: usize| {
            let last_well = (0..=index).rev().find(|&at| planned[at].well().is_some());
            last_well.is_some_and(|at| {
                planned[at].task != Task::Fail && outcome(at) == Some(Outcome::NotYet)
            })
        };
        let has_happened = |index: usize| match planned[index].task {
            Task::Drive { .. } | Task::Wait => index < settled && !is_put_off(index),
            Task::Break => was_due(index) && self.told.break_taken != Some(false),
            Task::Unload => was_due(index) && !is_put_off(index),
            Task::Pump { .. } | Task::Fail => {
                (was_due(index) && !is_put_off(index)) || outcome(index) == Some(Outcome::Pumped)
            }
        };
        let count = (0..planned.len()).rfind(|&index| has_happened(index)).map_or(0, |at| at + 1);
        // A unit that is ahead has waited for nothing.
        let is_ahead = count > 0 && !was_due(count - 1);
        // From a well that is left out to the next work, the planned drives are not those driven.
        let (mut is_off_course, mut last_work) = (false, 0);
        for (index, &activity) in planned[..count].iter().enumerate() {
            let keeps_time = index < settled || !is_ahead;
            match activity.task {
                Task::Drive { .. } | Task::Wait if is_off_course => {}
                Task::Wait if keeps_time => diary.wait_until(activity.end),
                Task::Wait => {}
                Task::Drive { .. } => {
                    diary.wait_until(if keeps_time { activity.begin } else { Minutes(0.0) });
                    diary.append(activity);
                }
                Task::Break if !has_happened(index) => {}
                Task::Break => {
                    diary.wait_until(activity.begin);
                    diary.stay(Task::Break, diary.now() + activity.duration());
                    last_work = diary.activities.len();
                }
                Task::Pump { .. } | Task::Fail if !has_happened(index) => {
                    diary.activities.truncate(last_work);
                    is_off_course = true;
                }
                Task::Pump { .. } | Task::Fail | Task::Unload => {
                    if std::mem::take(&mut is_off_course) {
                        self.drive(diary, activity.spot.to);
                    }
                    diary.wait_until(if keeps_time { activity.begin } else { Minutes(0.0) });
                    let report = self.report(planned, index);
                    diary.append(self.as_reported(activity, report, reached - diary.now()));
                    last_work = diary.activities.len();
                }
            }
        }
        if is_off_course { planned.len() } else { count }
    }

    /// A crew that could not pump is free once it has said so, `since` it began.
    fn as_reported(&self, work: Activity, report: Option<&Report>, since: Minutes) -> Activity {
        let Some(report) = report.filter(|report| report.outcome != Outcome::NotYet) else {
            return work;
        };
        let (task, usual) = match (report.outcome, work.task) {
            (Outcome::Failed, _) => {
                (Task::Fail, Minutes(since.0.clamp(0.0, work.duration().0.max(0.0))))
            }
            (_, Task::Fail) => (self.pumping(work.spot.to, work.begin), work.duration()),
            _ => (work.task, work.duration()),
        };
        Activity { task, end: work.begin + report.minutes.unwrap_or(usual), ..work }
    }

    fn pumping(&self, well: Node, begin: Minutes) -> Task {
        let oil = self.now.field.wells[well - 1].oil_on(self.now.date);
        Task::Pump { oil, latest_start: begin }
    }

    /// Adds the wells that the unit has pumped though no tour held them; whether there are any.
    fn work_outside_the_plan(&self, diary: &mut Diary) -> bool {
        let activities = self.sent.schedule.routes.iter().flat_map(|route| &route.activities);
        let called: Vec<&str> =
            activities.filter_map(|it| Some(self.sent.scenario.place(it.well()?).0)).collect();
        let count = diary.activities.len();
        for (name, report) in &self.news.wells {
            let is_own = report.outcome == Outcome::Pumped && report.unit == Some(self.unit);
            let well = self.names.well(name).filter(|_| is_own && !called.contains(&name.as_str()));
            let Some(well) = well else { continue };
            self.drive(diary, well);
            let minutes = report.minutes.or(self.now.field.wells[well - 1].operation);
            diary.stay(self.pumping(well, diary.now()), diary.now() + minutes.unwrap_or_default());
        }
        diary.activities.len() > count
    }

    /// It got there, even if every road has closed since.
    fn drive(&self, diary: &mut Diary, to: Node) {
        match diary.way_to(to, &self.now.travel) {
            Some(way) => way.into_iter().for_each(|drive| diary.append(drive)),
            None => {
                let spot = Spot { from: diary.spot().to, to, share: 1.0 };
                let task = Task::Drive { since: 0.0, length: Default::default() };
                diary.append(Activity { task, begin: Minutes(0.0), end: Minutes(0.0), spot });
            }
        }
    }

    /// The unit is at `place` now, so whatever took it there is over.
    fn move_to(&self, diary: &mut Diary, place: Node) {
        if diary.spot().place() != Some(place) {
            self.drive(diary, place);
            let moment = self.moment().0.max(0.0);
            for activity in &mut diary.activities {
                activity.begin.0 = activity.begin.0.min(moment);
                activity.end.0 = activity.end.0.min(moment);
            }
        }
    }

    /// A crew that has been idle at its depot has had its break there, if there was time for one
    /// or its hours are over.
    fn rest_at_home(&self, diary: &mut Diary) {
        let rules = self.now.fleet.unit(self.unit);
        let is_home =
            diary.spot().place().is_some_and(|at| self.now.ends_of(self.unit).contains(&at));
        let is_owed = diary.rest().is_none() && self.told.break_taken != Some(false);
        let Some(meal) = rules.meal.filter(|_| is_home && is_owed) else { return };
        let busy = diary.activities.iter().rposition(|activity| activity.task != Task::Wait);
        let idle_since = busy.map_or(Minutes(0.0), |last| diary.activities[last].end);
        let begin = larger(idle_since, meal.earliest.since(rules.start));
        let latest = meal.latest.since(rules.start);
        if begin <= latest && (begin + meal.length <= self.moment() || latest < self.moment()) {
            let held_until = diary.now();
            diary.activities.truncate(busy.map_or(0, |last| last + 1));
            diary.wait_until(begin);
            diary.stay(Task::Break, begin + meal.length);
            diary.wait_until(held_until);
        }
    }
}

/// Follows the drives that `planned` begins with, until `reached`.
fn drive_on(diary: &mut Diary, planned: &[Activity], reached: Minutes) {
    let ahead = planned.iter().filter(|activity| activity.task != Task::Wait);
    for &drive in ahead.take_while(|activity| activity.is_drive()) {
        let (begin, end) = (diary.now(), diary.now() + drive.duration());
        if reached <= begin + INSTANT {
            return;
        }
        let drive = Activity { begin, end, ..drive };
        diary.append(if end <= reached + INSTANT { drive } else { drive.split(reached)[0] });
    }
}

fn larger(a: Minutes, b: Minutes) -> Minutes {
    Minutes(a.0.max(b.0))
}
