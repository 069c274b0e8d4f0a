//! A plan that leaves enough of each shift free for operations that overrun.

use std::time::{Duration, Instant};

use super::{plan_day, plan_rest};
use crate::day::{DayPlan, Method};
use crate::field::{Minutes, Oil};
use crate::solve::{Options, SolveError};
use crate::support::Budget;

/// A search for the reserves that a plan's tours need.
const QUICK: Duration = Duration::from_millis(100);
/// Each round lengthens a reserve, and two or three are the rule.
const MOST_ROUNDS: usize = 30;

#[derive(Clone, Debug)]
pub struct Safer {
    /// Its scenario holds the reserves, and its verdict is for them.
    pub plan: DayPlan,
    /// Against the plan that was to be made safer.
    pub oil_lost: Oil,
}

/// Plans the day of `plan` again, so that each unit is home in time with `chance`, from 0.5 to
/// below 1. A locked tour stays as it is, and so does a unit that can only drive home.
pub fn plan_safer(
    plan: &DayPlan,
    chance: f64,
    options: &Options,
    budget: &Budget,
    sink: &(dyn Fn(Safer) + Sync),
) -> Result<Safer, SolveError> {
    let started = Instant::now();
    let against =
        |safer: DayPlan| Safer { oil_lost: plan.schedule.oil - safer.schedule.oil, plan: safer };
    let show = |found: DayPlan| {
        if is_safe(&found, chance) {
            sink(against(found));
        }
    };
    let mut reserves = vec![Minutes(0.0); plan.scenario.fleet.units];
    let mut last = plan.clone();
    // Quick searches settle the reserves, a full run follows, and again if its tours need more.
    let mut is_full = false;
    for round in 0..MOST_ROUNDS {
        let is_settled = round > 0 && is_safe(&last, chance);
        if is_settled && is_full {
            break;
        }
        if !is_settled {
            lengthen(&mut reserves, &last, chance);
        }
        is_full = is_settled;
        let left = options.time_limit.saturating_sub(started.elapsed());
        let options = Options {
            method: if is_full { options.method } else { Method::Search },
            time_limit: if is_full { left } else { QUICK },
            start: last.schedule.tours(),
            known_bound: None,
            cold: false,
            ..options.clone()
        };
        let scenario = plan.scenario.overridden(|overrides| {
            let is_needed = reserves.iter().any(|&reserve| reserve > Minutes(0.0));
            overrides.reserves = if is_needed { reserves.clone() } else { Vec::new() };
        });
        let planner = if scenario.overrides.progress.is_some() { plan_rest } else { plan_day };
        last = planner(&scenario, &options, budget, &show)?;
    }
    Ok(against(last))
}

/// The units whose tours are a solver's to shorten.
fn free_units(plan: &DayPlan) -> impl Iterator<Item = usize> {
    (0..plan.schedule.routes.len()).filter(|unit| {
        let has_stops = plan.schedule.routes[*unit].stops.iter().any(|stop| !stop.done);
        has_stops && !plan.scenario.overrides.locked.contains_key(unit)
    })
}

fn is_safe(plan: &DayPlan, chance: f64) -> bool {
    free_units(plan).all(|unit| plan.chance_in_time(unit) >= chance)
}

/// To what each tour at risk needs, in whole minutes. Units with as much time get one reserve, so
/// that those that were alike stay so.
fn lengthen(reserves: &mut [Minutes], plan: &DayPlan, chance: f64) {
    let vehicles = plan.scenario.overridden(|it| it.reserves.clear()).problem().vehicles();
    for unit in free_units(plan).filter(|&unit| plan.chance_in_time(unit) < chance) {
        let needed = plan.reserve_for(unit, chance).0.ceil();
        let alike = vehicles.iter().map(|other| other.shift == vehicles[unit].shift);
        for (reserve, _) in reserves.iter_mut().zip(alike).filter(|&(_, is_alike)| is_alike) {
            reserve.0 = reserve.0.max(needed);
        }
    }
}
