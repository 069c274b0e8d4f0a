//! A rota as people and exports see it.

use std::cmp::Reverse;
use std::collections::HashMap;
use std::sync::Arc;
use std::time::Duration;

use jiff::Span;
use jiff::civil::Date;

use super::claim::Claim;
use super::horizon::{Day, Horizon};
use super::rota::{Rota, Wait};
use crate::day::{DayPlan, DaysPlan, Maker, Method, Overdue, OverdueReason, Scenario, SkipReason};
use crate::field::stock::after_pumping;
use crate::field::{Calendar, Oil, Visit};
use crate::problem::{Node, judge};
use crate::solve::quick_bound::QuickBound;

/// How a rota came about.
pub(super) struct Making<'a> {
    pub method: Method,
    pub elapsed: Duration,
    pub claims: &'a [Option<Claim>],
    /// For the days with no claim.
    pub quick_bound: &'a QuickBound,
    pub warnings: &'a [String],
    pub day_by_day_oil: Oil,
    pub day_by_day_left_oil: Oil,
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
    let plan = DaysPlan::across(&horizon, &rota, days);
    DaysPlan { day_by_day_oil: day_by_day_oil.unwrap_or(plan.day_by_day_oil), ..plan }
}

impl DaysPlan {
    pub(super) fn of(horizon: &Horizon<'_>, rota: &Rota<'_>, making: &Making<'_>) -> Self {
        let mut field = Arc::clone(&horizon.scenario.field);
        let last = horizon.count() - 1;
        let week = (last > 0).then(|| [horizon.dates[0], horizon.dates[last]]);
        let mut days = Vec::new();
        for (day, &date) in horizon.dates.iter().enumerate() {
            let evening = after_pumping(&field, date, |well| rota.visits(well).contains(&day));
            let field = std::mem::replace(&mut field, Arc::new(evening));
            let scenario = Scenario { field, date, ..horizon.scenario.clone() };
            days.push(day_plan(scenario, rota, day, week, making));
        }
        let free_oil: Oil = days.iter().map(|day| day.scenario.field.free_oil()).sum();
        Self {
            day_by_day_oil: making.day_by_day_oil + free_oil,
            day_by_day_left_oil: Some(making.day_by_day_left_oil),
            ..Self::across(horizon, rota, days)
        }
    }

    fn across(horizon: &Horizon<'_>, rota: &Rota<'_>, days: Vec<DayPlan>) -> Self {
        let wells = || horizon.problem.wells();
        let mut overdue: Vec<Overdue> = wells()
            .flat_map(|well| rota.waits(well).filter_map(move |wait| overdue(horizon, well, wait)))
            .collect();
        overdue.sort_by_key(|late| late.due);
        let mut lost: Vec<(Node, Oil)> =
            wells().map(|well| (well, lost(horizon, rota, well))).collect();
        lost.retain(|&(well, oil)| oil > Oil::ZERO && horizon.problem.visit(well) != Visit::Skip);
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
    let claim = claim.unwrap_or_else(|| Claim::plain(&problem, making.quick_bound));
    let maker = Maker {
        method: making.method,
        seconds: making.elapsed.as_secs_f64() / making.claims.len() as f64,
        oil_bound: claim.oil_bound,
        time_proven: claim.proves_time_of(judge(&problem, rota.tours(day)).0),
        model: claim.model,
        edited: false,
        week,
    };
    DayPlan {
        warnings: making.warnings.to_vec(),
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

fn overdue(horizon: &Horizon<'_>, well: Node, wait: Wait) -> Option<Overdue> {
    let next = horizon.night(wait.until.unwrap_or(horizon.count()));
    let deadline = horizon.tank(well).deadline(wait.since).filter(|&deadline| deadline < next)?;
    let is_in_time = |day: Day| (wait.since + 1..=deadline).contains(&horizon.night(day));
    let problem = &horizon.problem;
    let reason = if problem.visit(well) == Visit::Skip {
        OverdueReason::Excluded
    } else if !problem.has_road(well) {
        OverdueReason::NoRoad
    } else if horizon.scenario.field.wells[well - 1].operation.is_none() {
        OverdueReason::NoOperationTime
    } else if !horizon.is_open(well) {
        OverdueReason::TooFar
    } else if deadline < 0 {
        OverdueReason::AlreadyOverdue
    } else if (0..horizon.count()).any(is_in_time) {
        OverdueReason::NoRoom
    } else {
        OverdueReason::DaysOff
    };
    let due = horizon.dates[0].saturating_add(Span::new().try_days(deadline).ok()?);
    Some(Overdue { well, due, visited: wait.until.map(|day| horizon.dates[day]), reason })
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
