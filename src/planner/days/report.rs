//! A rota as people and exports see it.

use std::cmp::Reverse;
use std::collections::HashMap;
use std::time::Duration;

use jiff::Span;
use jiff::civil::Date;

use super::claim::Claim;
use super::horizon::{Day, Horizon};
use super::rota::{Rota, Wait};
use crate::day::{DayPlan, DaysPlan, Maker, Method, Overdue, OverdueReason, Scenario, SkipReason};
use crate::field::{Calendar, Oil};
use crate::problem::{Node, Obstacle, Obstacles, judge};

/// How a rota came about.
pub(super) struct Making<'a> {
    pub method: Method,
    pub elapsed: Duration,
    pub claims: &'a [Option<Claim>],
    pub warnings: &'a [String],
    pub day_by_day: &'a Rota<'a>,
}

/// What a look across saved `days` finds, with no solver. There must be some, in order.
///
/// The wells fill from the first day's field. With no `day_by_day_oil`, the days' own stands for it.
pub fn review(days: Vec<DayPlan>, calendar: &Calendar, day_by_day_oil: Option<Oil>) -> DaysPlan {
    let first = days[0].scenario.clone();
    let dates: Vec<_> = days.iter().map(|day| day.scenario.date).collect();
    let last = dates[dates.len() - 1];
    let horizon = Horizon::over(&first, dates, calendar.next_working_day(last).unwrap_or(last));
    let nodes: HashMap<&str, Node> =
        first.field.wells.iter().map(|well| well.id.as_str()).zip(1..).collect();
    let mut rota = Rota::empty(&horizon);
    for (day, plan) in days.iter().enumerate() {
        // A day that was sent keeps the field of its time, in which wells may have other numbers.
        let node = |&well: &Node| nodes.get(plan.scenario.place(well).0).copied();
        let tours = plan.schedule.tours();
        rota.set(day, tours.iter().map(|tour| tour.iter().filter_map(node).collect()).collect());
    }
    let plan = DaysPlan::across(&rota, days);
    DaysPlan { day_by_day_oil: day_by_day_oil.unwrap_or(plan.day_by_day_oil), ..plan }
}

impl DaysPlan {
    pub(super) fn of(rota: &Rota<'_>, making: &Making<'_>) -> Self {
        let horizon = rota.horizon;
        let last = horizon.count() - 1;
        let week = (last > 0).then(|| [horizon.dates[0], horizon.dates[last]]);
        let days = rota.scenarios().enumerate();
        let days =
            days.map(|(day, scenario)| day_plan(scenario, rota, day, week, making)).collect();
        let plan = Self::across(rota, days);
        // Oil that is no well's, or that the crews have reported, comes on top of either rota's.
        let day_by_day_oil = plan.oil() - rota.oil() + making.day_by_day.oil();
        Self { day_by_day_oil, day_by_day_left_oil: Some(making.day_by_day.left_oil()), ..plan }
    }

    fn across(rota: &Rota<'_>, days: Vec<DayPlan>) -> Self {
        let horizon = rota.horizon;
        let wells = || horizon.wells();
        let mut overdue: Vec<Overdue> = wells()
            .flat_map(|well| rota.waits(well).filter_map(move |wait| overdue(rota, well, wait)))
            .collect();
        overdue.sort_by_key(|late| late.due);
        let mut lost: Vec<(Node, Oil)> =
            wells().map(|well| (well, lost(horizon, rota, well))).collect();
        lost.retain(|&(well, oil)| oil > Oil::ZERO && !horizon.is_excluded(well));
        lost.sort_by_key(|&(_, oil)| Reverse(oil));
        let never_reached = never_reached(rota, &days);
        Self {
            day_by_day_oil: days.iter().map(|day| day.schedule.oil).sum(),
            days,
            left_oil: rota.left_oil(),
            day_by_day_left_oil: None,
            overdue,
            lost,
            never_reached,
        }
    }
}

fn day_plan(
    scenario: Scenario,
    rota: &Rota<'_>,
    day: Day,
    week: Option<[Date; 2]>,
    making: &Making<'_>,
) -> DayPlan {
    let problem = scenario.problem();
    let claim = making.claims[day].clone().filter(|claim| claim.is_about(&problem));
    let claim =
        claim.unwrap_or_else(|| Claim::plain(&problem, rota.horizon.workday(day).quick_bound()));
    let maker = Maker {
        method: making.method,
        seconds: making.elapsed.as_secs_f64() / making.claims.len() as f64,
        oil_bound: claim.oil_bound,
        time_proven: claim.proves_time_of(judge(&problem, rota.tours(day)).0),
        model: claim.model,
        week,
        ..Maker::default()
    };
    DayPlan {
        warnings: [&scenario.cautions(), making.warnings].concat(),
        ..DayPlan::solved(scenario, rota.tours(day), maker)
    }
}

/// Each with the reason of the last day that has the first day's wells.
fn never_reached(rota: &Rota<'_>, days: &[DayPlan]) -> Vec<(Node, SkipReason)> {
    fn names(day: &DayPlan) -> impl Iterator<Item = &str> {
        day.scenario.field.wells.iter().map(|well| well.id.as_str())
    }
    let last = days.iter().rfind(|day| names(day).eq(names(&days[0])));
    let left = last.into_iter().flat_map(|day| day.schedule.skipped.iter().copied());
    left.filter(|&(well, _)| rota.visits(well).is_empty()).collect()
}

fn overdue(rota: &Rota<'_>, well: Node, wait: Wait) -> Option<Overdue> {
    let horizon = rota.horizon;
    let next = horizon.night(wait.until.unwrap_or(horizon.count()));
    let deadline = horizon.tank(well).deadline(wait.since).filter(|&deadline| deadline < next)?;
    let days = || 0..horizon.count();
    let in_time =
        || days().filter(|&day| (wait.since + 1..=deadline).contains(&horizon.night(day)));
    let reason = if horizon.is_excluded(well) {
        OverdueReason::Excluded
    } else if !days().any(|day| horizon.workday(day).problem.has_road(well)) {
        OverdueReason::NoRoad
    } else if horizon.well(well).operation.is_none() {
        OverdueReason::NoOperationTime
    } else if !horizon.is_ever_open(well) {
        in_the_way(rota, well, days())
    } else if deadline < 0 {
        OverdueReason::AlreadyOverdue
    } else {
        in_the_way(rota, well, in_time())
    };
    let due = horizon.dates[0].saturating_add(Span::new().try_days(deadline).ok()?);
    Some(Overdue { well, due, visited: wait.until.map(|day| horizon.dates[day]), reason })
}

/// Of the day among `days` on which the well comes nearest to a stop.
fn in_the_way(rota: &Rota<'_>, well: Node, days: impl Iterator<Item = Day>) -> OverdueReason {
    let mut nearest = Obstacle::NoUnit;
    for day in days {
        let workday = rota.horizon.workday(day);
        if workday.is_open(well) && !workday.has_tanks() {
            return OverdueReason::NoRoom;
        }
        match Obstacles::of(&rota.with_liquids(day, [well].into_iter())).at(well) {
            Some(obstacle) => nearest = nearest.max(obstacle),
            None => return OverdueReason::NoRoom,
        }
    }
    match nearest {
        Obstacle::NoUnit => OverdueReason::DaysOff,
        Obstacle::NoEquipment => OverdueReason::NoEquipment,
        Obstacle::TankTooSmall => OverdueReason::TankTooSmall,
        Obstacle::TooFar => OverdueReason::TooFar,
        Obstacle::Shut => OverdueReason::Shut,
        Obstacle::Break => OverdueReason::NoBreak,
    }
}

/// From the eve of the first day to the last day.
fn lost(horizon: &Horizon<'_>, rota: &Rota<'_>, well: Node) -> Oil {
    const EVE: i64 = -1;
    let tank = horizon.tank(well);
    let spilled = |Wait { since, until }| {
        tank.spilled(since, horizon.night(until.unwrap_or(horizon.count() - 1)))
            - tank.spilled(since, EVE)
    };
    rota.waits(well).map(spilled).map(Oil::from_ticks).sum()
}
