//! One unit's day in full.

use jiff::civil::Time;

use super::activity::{Activity, Task, Unload};
use super::standing::Standing;
use super::{Scenario, Spot};
use crate::field::{EmptiedBy, Liquid, Metres, Minutes, Oil};
use crate::problem::{self, Node, Tour};
use crate::support::locale;
use crate::travel::Leg;

/// A tanker that would come more often to one well stays there, and is listed once.
const MOST_CALLS_AT_A_WELL: f64 = 10.0;

/// All its times count from `start`.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Route {
    pub start: Time,
    pub depot: Node,
    /// In order and with no gap, from the start to the return. None for a unit that stays home.
    pub activities: Vec<Activity>,
    /// How many of them were over, or under way, when the rest of the day was planned.
    pub past: usize,
    pub stops: Vec<Stop>,
    pub unloads: Vec<Unload>,
    /// From the last stop to the end.
    pub way_back: Leg,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Stop {
    pub well: Node,
    /// From the stop before, or the depot, by way of any station.
    pub leg: Leg,
    pub arrive: Minutes,
    /// Pumping begins.
    pub start: Minutes,
    pub leave: Minutes,
    /// Begin later, and the unit cannot pump it and still drive straight home within the rules.
    pub latest_start: Minutes,
    /// What was really pumped, where that has been reported.
    pub oil: Oil,
    pub planned_oil: Oil,
    pub liquid: Liquid,
    /// It was over, or under way, when the rest of the day was planned.
    pub done: bool,
}

impl Route {
    pub(super) fn of(
        scenario: &Scenario,
        standing: &Standing,
        unit: usize,
        activities: Vec<Activity>,
    ) -> Self {
        let (rules, diary) = (scenario.fleet.unit(unit), &standing.units[unit].diary);
        let past = diary.activities.len().min(activities.len());
        let mut route = Self { start: rules.start, depot: diary.depot, past, ..Self::default() };
        let tanker = rules.tank.filter(|_| scenario.fleet.emptied_by == EmptiedBy::Tanker);
        let (mut arrive, mut load) = (Minutes(0.0), Liquid(0.0));
        for (index, activity) in activities.iter().enumerate() {
            let Activity { begin: start, end: leave, spot: Spot { to: place, .. }, .. } = *activity;
            match activity.task {
                Task::Drive { .. } => {
                    (route.way_back, arrive) = (route.way_back + activity.driven(), leave);
                }
                Task::Pump { oil: planned_oil, latest_start } => {
                    let oil = standing.oil_pumped(place, planned_oil);
                    let stop = Stop {
                        well: place,
                        leg: std::mem::take(&mut route.way_back),
                        arrive,
                        start,
                        leave,
                        latest_start,
                        oil,
                        planned_oil,
                        liquid: scenario.field.wells[place - 1].liquid_with(oil),
                        done: index < past,
                    };
                    let calls = tanker.map(|tank| tanker_calls(&stop, load, tank));
                    load += stop.liquid;
                    for call in calls.unwrap_or_default() {
                        load = load - call.liquid;
                        route.unloads.push(call);
                    }
                    route.stops.push(stop);
                }
                Task::Unload => route.unloads.push(Unload {
                    station: Some(place),
                    after: route.stops.last().map_or(route.depot, |stop| stop.well),
                    start,
                    leave,
                    liquid: std::mem::take(&mut load),
                }),
                Task::Wait | Task::Break | Task::Fail => {}
            }
        }
        Self { activities, ..route }
    }

    /// Whether the unit leaves its depot at all.
    pub fn works(&self) -> bool {
        !self.activities.is_empty()
    }

    /// A moment of this route on the clock.
    pub fn clock(&self, moment: Minutes) -> String {
        locale::clock(self.start, moment.0)
    }

    /// What is still to do; on a day that has not begun, all.
    pub fn ahead(&self) -> &[Activity] {
        &self.activities[self.past..]
    }

    /// Each leg that is driven, wholly or in part, those to and from stations included.
    pub fn legs(&self) -> Vec<(Node, Node)> {
        let drives = self.activities.iter().filter(|activity| activity.is_drive());
        let mut legs: Vec<_> = drives.map(|drive| (drive.spot.from, drive.spot.to)).collect();
        legs.dedup();
        legs
    }

    pub fn tour(&self) -> Tour {
        self.stops.iter().map(|stop| stop.well).collect()
    }

    pub fn oil(&self) -> Oil {
        self.stops.iter().map(|stop| stop.oil).sum()
    }

    /// The meal break.
    pub fn rest(&self) -> Option<&Activity> {
        self.activities.iter().find(|activity| activity.task == Task::Break)
    }

    /// When the unit is back.
    pub fn home(&self) -> Minutes {
        self.activities.last().map_or(Minutes(0.0), |last| last.end)
    }

    /// What counts against the shift: all but the break.
    pub fn total(&self) -> Minutes {
        self.home() - self.resting()
    }

    pub fn driving(&self) -> Minutes {
        self.time_at(|task| matches!(task, Task::Drive { .. }))
    }

    pub fn pumping(&self) -> Minutes {
        self.time_at(|task| matches!(task, Task::Pump { .. }))
    }

    /// With the time lost at wells that gave nothing.
    pub fn waiting(&self) -> Minutes {
        self.time_at(|task| matches!(task, Task::Wait | Task::Fail))
    }

    pub fn unloading(&self) -> Minutes {
        self.time_at(|task| task == Task::Unload)
    }

    pub fn resting(&self) -> Minutes {
        self.time_at(|task| task == Task::Break)
    }

    fn time_at(&self, is_meant: impl Fn(Task) -> bool) -> Minutes {
        let meant = self.activities.iter().filter(|activity| is_meant(activity.task));
        meant.map(Activity::duration).sum()
    }

    pub fn length(&self) -> Metres {
        self.activities.iter().map(|activity| activity.driven().length).sum()
    }
}

/// Each time that a tank with `load` on board fills at `stop`, where liquid flows evenly.
fn tanker_calls(stop: &Stop, load: Liquid, tank: Oil) -> Vec<Unload> {
    let tank = tank.amount();
    let fills = ((load.0 + stop.liquid.0 + problem::Liquid::SLACK.0) / tank).floor();
    let call = |fill: f64, tankfuls: f64| {
        let share = ((fill * tank - load.0) / stop.liquid.0).min(1.0);
        let start = stop.start + (stop.leave - stop.start) * share;
        let leave = if tankfuls > 1.0 { stop.leave } else { start };
        Unload { station: None, after: stop.well, start, leave, liquid: Liquid(tankfuls * tank) }
    };
    if fills > MOST_CALLS_AT_A_WELL {
        return vec![call(1.0, fills)];
    }
    (1..=fills as u8).map(|fill| call(fill.into(), 1.0)).collect()
}
