//! The days that were last planned together, and whether their plans still hold.

use std::sync::Arc;

use jiff::civil::Date;
use serde::{Deserialize, Serialize};
use tr::tr;

use super::{Entry, Project, SavedPlan, Stage};
use crate::day::DaysPlan;
use crate::field::Oil;

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Week {
    /// In order. Their plans are in the log.
    pub dates: Vec<Date>,
    /// What planning each of them alone would pump, and leave in the wells.
    pub day_by_day: Option<(Oil, Oil)>,
}

impl Week {
    pub fn of(plan: &DaysPlan) -> Self {
        Self {
            dates: plan.days.iter().map(|day| day.scenario.date).collect(),
            day_by_day: plan.day_by_day_left_oil.map(|left| (plan.day_by_day_oil, left)),
        }
    }

    pub fn spans(&self, date: Date) -> bool {
        self.dates.first() <= Some(&date) && Some(&date) <= self.dates.last()
    }
}

impl Project {
    /// Keeps a plan for each of the week's dates that is not done. Days of the old week on which
    /// these plans count stay in it; the plans of its later days go, unless they were sent.
    pub fn keep_week(&mut self, mut week: Week, plans: &[Arc<SavedPlan>], stage: Stage) {
        let Some(&first) = week.dates.first() else { return };
        if let Some(old) = self.week.take().filter(|old| old.spans(first)) {
            let has_same_end = old.dates.last() == week.dates.last();
            let (mut earlier, later): (Vec<_>, Vec<_>) =
                old.dates.iter().partition(|&&day| day < first);
            earlier.retain(|&day| has_same_end || self.log.stage(day) != Some(Stage::Done));
            for day in later {
                if self.log.stage(day) == Some(Stage::Planned) && !week.dates.contains(&day) {
                    self.log.remove(day);
                }
            }
            week.day_by_day = week.day_by_day.filter(|_| earlier.is_empty());
            week.dates.splice(0..0, earlier);
        }
        for plan in plans {
            self.keep_saved(Arc::clone(plan), stage);
        }
        self.week = Some(week);
    }

    /// Counts on the sent days from `first` on, so that the week can be planned after them.
    /// Gives the first date that is neither sent nor done.
    pub fn keep_sent_days(&mut self, first: Date) -> Option<Date> {
        let is_fixed =
            |day: &Date| self.log.stage(*day).is_some_and(|stage| stage != Stage::Planned);
        let open = self.calendar.working_days(first).find(|day| !is_fixed(day))?;
        let mut dates = self
            .week
            .take()
            .filter(|week| week.spans(first))
            .map_or_else(Vec::new, |week| week.dates);
        dates.extend(self.calendar.working_days(first).take_while(|&day| day <= open));
        dates.sort_unstable();
        dates.dedup();
        self.week = Some(Week { dates, day_by_day: None });
        Some(open)
    }

    /// The week's days before `date` that are not done, if `date` falls within it.
    pub fn expected_days(&self, date: Date) -> Vec<(Date, &Entry)> {
        let dates = self.week.iter().filter(|week| week.spans(date)).flat_map(|week| &week.dates);
        let earlier = dates.filter(|&&day| day < date && self.calendar.is_working(day));
        let entries = earlier.filter_map(|&day| Some((day, self.log.get(day)?)));
        entries.filter(|(_, entry)| !entry.is_done()).collect()
    }

    /// The week's dates that are still to be driven: those after the last that is done.
    pub fn open_days(&self) -> &[Date] {
        let dates = self.week.as_ref().map_or(&[][..], |week| &week.dates);
        let last_done = dates.iter().rposition(|&day| self.log.stage(day) == Some(Stage::Done));
        &dates[last_done.map_or(0, |last| last + 1)..]
    }

    /// The first open day of the week whose plan no longer holds, and what has changed.
    pub fn week_changes(&self) -> Option<(Date, Vec<String>)> {
        let open = self.open_days();
        let mut worked = self.calendar.working_days(*open.first()?);
        open.iter().find_map(|&day| {
            let next = worked.next();
            let changes = match self.log.get(day).and_then(|entry| entry.plan.as_ref()) {
                _ if next != Some(day) => {
                    return Some((
                        next.unwrap_or(day).min(day),
                        vec![tr!("The working days have changed.")],
                    ));
                }
                Some(plan) => plan.inputs().changes_to(&self.inputs_on(day)),
                None => vec![tr!("Its plan was removed.")],
            };
            (!changes.is_empty()).then_some((day, changes))
        })
    }
}
