//! A rota as people and exports see it.

use std::cmp::Reverse;
use std::sync::Arc;
use std::time::Duration;

use jiff::Span;

use super::claim::Claim;
use super::horizon::{Day, Horizon};
use super::rota::{Rota, Wait};
use crate::day::{DayPlan, DaysPlan, Maker, Method, Overdue, OverdueReason, Scenario, SkipReason};
use crate::field::stock::after_pumping;
use crate::field::{Oil, Visit};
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
}

impl DaysPlan {
    pub(super) fn of(horizon: &Horizon<'_>, rota: &Rota<'_>, making: &Making<'_>) -> Self {
        let mut field = Arc::clone(&horizon.scenario.field);
        let mut days = Vec::new();
        for (day, &date) in horizon.dates.iter().enumerate() {
            let evening = after_pumping(&field, date, |well| rota.visits(well).contains(&day));
            let field = std::mem::replace(&mut field, Arc::new(evening));
            let scenario = Scenario { field, date, ..horizon.scenario.clone() };
            days.push(day_plan(scenario, rota, day, making));
        }
        let wells = || horizon.problem.wells();
        let mut overdue: Vec<Overdue> = wells()
            .flat_map(|well| rota.waits(well).filter_map(move |wait| overdue(horizon, well, wait)))
            .collect();
        overdue.sort_by_key(|late| late.due);
        let mut lost: Vec<(Node, Oil)> =
            wells().map(|well| (well, lost(horizon, rota, well))).collect();
        lost.retain(|&(well, oil)| oil > Oil::ZERO && horizon.problem.visit(well) != Visit::Skip);
        lost.sort_by_key(|&(_, oil)| Reverse(oil));
        let left_last =
            days.last().into_iter().flat_map(|last| last.schedule.skipped.iter().copied());
        let never_reached = left_last.filter(|&(well, _)| rota.visits(well).is_empty()).collect();
        let free_oil: Oil = days.iter().map(|day| day.scenario.field.free_oil()).sum();
        Self {
            days,
            day_by_day_oil: making.day_by_day_oil + free_oil,
            overdue,
            lost,
            never_reached,
        }
    }
}

fn day_plan(scenario: Scenario, rota: &Rota<'_>, day: Day, making: &Making<'_>) -> DayPlan {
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
        week: None,
    };
    DayPlan {
        warnings: making.warnings.to_vec(),
        ..DayPlan::solved(scenario, rota.tours(day), maker)
    }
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
