//! What the planner has heard during a day, and the progress that follows from it.

use std::collections::{BTreeMap, BTreeSet};
use std::fmt;
use std::sync::Arc;

use tr::tr;

use super::replay::Replay;
use super::standing::{Names, Standing};
use super::{Activity, DayPlan, Outcome, Overrides, Progress, Report, Scenario, UnitProgress};
use crate::field::{Clock, Minutes, limits};

/// What it does not mention went as planned: a stop that was to begin before `at` is pumped.
#[derive(Clone, Debug, PartialEq)]
pub struct News {
    pub at: Clock,
    /// By the well's name.
    pub wells: BTreeMap<String, Report>,
    /// By the unit's row, from 0.
    pub units: BTreeMap<usize, UnitNews>,
}

#[derive(Clone, Debug, Default, PartialEq)]
pub struct UnitNews {
    /// The well, station or depot at which it really is.
    pub place: Option<String>,
    /// How far it is behind its timetable.
    pub late: Minutes,
    /// `None` leaves it as it was.
    pub out_of_service: Option<bool>,
    /// `None` goes by the timetable.
    pub break_taken: Option<bool>,
}

impl News {
    /// Nothing but the time.
    pub fn at(at: Clock) -> Self {
        Self { at, wells: BTreeMap::new(), units: BTreeMap::new() }
    }

    /// The scenario for the rest of the day that was `sent`. `now` is that date with the field,
    /// fleet, roads and choices as they now are; its own progress is replaced.
    pub fn scenario(&self, sent: &DayPlan, now: &Scenario) -> Result<Scenario, NewsError> {
        let names = Names::of(now);
        self.check(sent, now, &names)?;
        let earlier = sent.scenario.overrides.progress.as_ref();
        let before = Standing::of(&sent.scenario);
        let mut units = Vec::new();
        for unit in 0..now.fleet.units {
            let settled = before.units.get(unit).map_or(&[][..], |it| &it.diary.activities);
            let ahead = sent.schedule.routes.get(unit).map_or(&[][..], |route| route.ahead());
            let renumbered = |activity: &Activity| {
                let name = |node: &usize| sent.scenario.place(*node).0;
                let ends = [activity.spot.from, activity.spot.to];
                let gone = ends.iter().map(name).find(|name| names.place(name).is_none());
                let kept = activity.placed(|node| names.place(name(node)));
                let kept = kept.filter(|it| it.well().is_none_or(|well| now.is_well(well)));
                kept.ok_or_else(|| gone.unwrap_or(name(&ends[1])).to_owned())
            };
            let mut planned = Vec::new();
            for activity in settled.iter().chain(ahead) {
                let is_past = planned.len() < settled.len()
                    || activity.begin < self.at.since(now.fleet.unit(unit).start);
                match renumbered(activity) {
                    Ok(activity) => planned.push(activity),
                    Err(gone) if is_past => return Err(NewsError::Gone(gone)),
                    Err(_) => break,
                }
            }
            let told = self.units.get(&unit).cloned().unwrap_or_default();
            let replay = Replay { now, names: &names, news: self, sent, unit, told: &told };
            let past = replay.past(&planned, settled.len())?;
            let named = |it: &Activity| it.placed(|&node| Some(now.place(node).0.to_owned()));
            units.push(UnitProgress {
                past: past.iter().filter_map(named).collect(),
                out_of_service: told
                    .out_of_service
                    .unwrap_or(sent.scenario.is_out_of_service(unit)),
            });
        }
        let mut reports = earlier.map(|progress| progress.reports.clone()).unwrap_or_default();
        for (well, &new) in &self.wells {
            let old = reports.remove(well).filter(|old| old.outcome == new.outcome);
            let Report { oil, minutes, unit, .. } = old.unwrap_or_default();
            let (oil, minutes, unit) =
                (new.oil.or(oil), new.minutes.or(minutes), new.unit.or(unit));
            if new.outcome != Outcome::NotYet {
                reports.insert(well.clone(), Report { oil, minutes, unit, ..new });
            }
        }
        let progress = Some(Progress {
            at: self.at,
            units,
            reports,
            sent: sent.named_tours(),
            sent_oil: sent.schedule.oil,
            morning_oil: earlier.map(Progress::first_oil),
            given_up: BTreeSet::new(),
        });
        let overrides = Arc::new(Overrides { progress, ..(*now.overrides).clone() });
        Ok(Scenario { overrides, ..now.clone() })
    }

    fn check(&self, sent: &DayPlan, now: &Scenario, names: &Names<'_>) -> Result<(), NewsError> {
        let earlier = sent.scenario.overrides.progress.as_ref();
        if let Some(progress) = earlier.filter(|progress| progress.at > self.at) {
            return Err(NewsError::Earlier(progress.at));
        }
        let is_duration = |time: Minutes| (Minutes(0.0)..=limits::SHIFT).contains(&time);
        for (well, report) in &self.wells {
            if names.well(well).is_none() {
                return Err(NewsError::NoSuchWell(well.clone()));
            } else if !report.minutes.is_none_or(is_duration) {
                return Err(NewsError::Duration(well.clone()));
            }
        }
        let reporting = self.wells.values().filter_map(|report| report.unit);
        if let Some(unit) = reporting.chain(self.units.keys().copied()).max()
            && unit >= now.fleet.units
        {
            return Err(NewsError::NoSuchUnit(unit));
        }
        if let Some((&unit, _)) = self.units.iter().find(|(_, told)| !is_duration(told.late)) {
            return Err(NewsError::Duration(now.unit_name(unit)));
        }
        for (unit, route) in sent.schedule.routes.iter().enumerate() {
            let has_left = route.works() && self.at > route.start.into();
            if has_left && (unit >= now.fleet.units || now.fleet.unit(unit).start != route.start) {
                return Err(NewsError::HasLeft(sent.scenario.unit_name(unit), route.start.into()));
            }
        }
        Ok(())
    }
}

#[derive(Clone, Debug, PartialEq, thiserror::Error)]
pub enum NewsError {
    /// Than the last time that the rest of the day was planned.
    Earlier(Clock),
    NoSuchWell(String),
    NoSuchPlace(String),
    NoSuchUnit(usize),
    /// Of this well or unit.
    Duration(String),
    /// A place to which a unit has been is no longer in the field.
    Gone(String),
    /// A unit that is out, and its start, are no longer in the fleet.
    HasLeft(String, Clock),
}

impl fmt::Display for NewsError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&match self {
            Self::Earlier(time) => tr!(
                "The rest of this day was already planned at {time}. Give that time or a later one.",
                time
            ),
            Self::NoSuchWell(name) => tr!("The field has no well named {name}. Check the name.", name),
            Self::NoSuchPlace(name) => {
                tr!("The field has no well, station or depot named {name}. Check the name.", name)
            }
            Self::NoSuchUnit(index) => {
                tr!("The fleet has no unit {number}. Check the number.", number = index + 1)
            }
            Self::Duration(name) => tr!(
                "The minutes given for {name} are out of range. Give 0 to {most}.",
                name,
                most = crate::support::locale::number(limits::SHIFT.0, 0)
            ),
            Self::Gone(name) => tr!(
                "A unit has been to {name}, which is no longer in the field. Put it back.",
                name
            ),
            Self::HasLeft(unit, start) => tr!(
                "{unit} left at {start}. Keep it in the fleet with that start, and say that it is late or out of service.",
                unit,
                start
            ),
        })
    }
}
