//! A unit's day as a list of calls, the depot at both ends included.

use crate::day::{Activity, DayPlan, Route, Spot, Task};
use crate::field::{Liquid, Metres, Minutes, Oil, Position};
use crate::problem::Node;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Kind {
    Depot,
    Well,
    Station,
    Break,
    /// The tank is full, during the stop before.
    Tanker,
    /// A well that gave nothing.
    Failed,
    /// Where the unit is when the rest of its day begins.
    Resume,
}

/// Times count from the unit's start.
#[derive(Clone, Copy, Debug)]
pub struct Call<'a> {
    pub kind: Kind,
    /// 0 for leaving the depot, then each stop's number, and one more for the return.
    pub order: Option<usize>,
    /// `None` by the roadside.
    pub place: Option<Node>,
    /// Empty by the roadside.
    pub name: &'a str,
    pub position: Position,
    /// `None` for the first call.
    pub arrive: Option<Minutes>,
    /// Of the work or the break.
    pub start: Option<Minutes>,
    /// `None` for the last.
    pub leave: Option<Minutes>,
    pub latest_start: Option<Minutes>,
    /// Since the last call with a leg. The break and the tanker have none.
    pub leg: Option<Metres>,
    /// Likewise.
    pub waiting: Minutes,
    pub oil: Option<Oil>,
    /// Pumped or unloaded.
    pub liquid: Option<Liquid>,
    pub length_so_far: Metres,
    pub oil_so_far: Oil,
    pub done: bool,
}

impl Kind {
    /// As in data files.
    pub fn key(self) -> &'static str {
        match self {
            Self::Depot => "depot",
            Self::Well => "well",
            Self::Station => "station",
            Self::Break => "break",
            Self::Tanker => "tanker",
            Self::Failed => "failed",
            Self::Resume => "resume",
        }
    }
}

impl Call<'_> {
    /// Arrival and departure on the clock; empty where there is none.
    pub fn clock_times(&self, route: &Route) -> [String; 2] {
        [self.arrive, self.leave].map(|at| clock(route, at))
    }

    /// Whether a minute or more passes between arrival and work.
    pub fn starts_later(&self) -> bool {
        self.arrive.zip(self.start).is_some_and(|(arrive, start)| start - arrive >= Minutes(1.0))
    }

    /// On the clock, rounded down so that it can be kept.
    pub fn latest_clock(&self, route: &Route) -> String {
        let rounded = |at: Minutes| Minutes((at.0 + 1e-6).floor().max(0.0));
        // Never before the planned start, which is shown to the nearest minute.
        let planned = self.start.filter(|&start| Some(start - Minutes(1e-6)) <= self.latest_start);
        let shown = |at| Minutes(rounded(at).0.max(planned.map_or(0.0, |start| start.0.round())));
        clock(route, self.latest_start.map(shown))
    }
}

/// Empty for `None`.
pub fn clock(route: &Route, moment: Option<Minutes>) -> String {
    moment.map_or_else(String::new, |moment| route.clock(moment))
}

/// The units that leave the depot, counted from 0.
pub fn working(plan: &DayPlan) -> impl Iterator<Item = (usize, &Route)> {
    plan.schedule.routes.iter().enumerate().filter(|(_, route)| route.works())
}

/// The units whose drivers have something still to do.
pub fn driving(plan: &DayPlan) -> impl Iterator<Item = (usize, &Route)> {
    let has_work = |unit, route: &Route| {
        route.ahead().iter().any(|it| it.well().is_some() || !plan.scenario.is_out_of_service(unit))
    };
    working(plan).filter(move |&(unit, route)| has_work(unit, route))
}

/// The whole day.
pub fn calls<'a>(plan: &'a DayPlan, route: &Route) -> Vec<Call<'a>> {
    calls_from(plan, route, 0)
}

/// What is still to do, from where the unit is. On a day that has not begun, all.
pub fn calls_ahead<'a>(plan: &'a DayPlan, route: &Route) -> Vec<Call<'a>> {
    calls_from(plan, route, route.past)
}

fn calls_from<'a>(plan: &'a DayPlan, route: &Route, first: usize) -> Vec<Call<'a>> {
    let Some(last) = route.activities.last() else { return Vec::new() };
    let scenario = &plan.scenario;
    let at = |kind, spot: Spot| Call {
        kind,
        order: None,
        place: spot.place(),
        name: spot.place().map_or("", |place| scenario.place(place).0),
        position: scenario.position(spot),
        arrive: None,
        start: None,
        leave: None,
        latest_start: None,
        leg: None,
        waiting: Minutes(0.0),
        oil: None,
        liquid: None,
        length_so_far: Metres(0.0),
        oil_so_far: Oil::ZERO,
        done: false,
    };
    let mut calls = vec![match first.checked_sub(1).map(|before| &route.activities[before]) {
        Some(before) => Call { leave: Some(before.end), ..at(Kind::Resume, before.spot) },
        None => {
            let (origin, done) = (Spot::at(origin(route)), route.past > 0);
            Call { order: Some(0), leave: Some(Minutes(0.0)), done, ..at(Kind::Depot, origin) }
        }
    }];
    let (mut leg, mut waiting, mut arrive) = (Metres(0.0), Minutes(0.0), calls[0].leave);
    for (index, activity) in route.activities.iter().enumerate().skip(first) {
        let Activity { task, begin, end, spot } = *activity;
        let (start, leave, done) = (Some(begin), Some(end), index < route.past);
        let stay = |kind| Call { arrive: start, start, leave, done, ..at(kind, spot) };
        let visit = |kind| Call { arrive, leg: Some(leg), waiting, ..stay(kind) };
        match task {
            Task::Drive { length, .. } => (leg, arrive) = (leg + length, leave),
            Task::Wait => waiting += activity.duration(),
            Task::Break => calls.push(stay(Kind::Break)),
            Task::Fail => calls.push(visit(Kind::Failed)),
            Task::Unload => {
                let unload =
                    route.unloads.iter().find(|it| it.station.is_some() && it.start == begin);
                calls.push(Call { liquid: unload.map(|it| it.liquid), ..visit(Kind::Station) });
            }
            Task::Pump { .. } => {
                let mut numbered = route.stops.iter().zip(1..);
                let Some((stop, order)) = numbered.find(|(it, _)| it.well == spot.to) else {
                    continue;
                };
                calls.push(Call {
                    order: Some(order),
                    latest_start: Some(stop.latest_start),
                    oil: Some(stop.oil),
                    liquid: Some(stop.liquid),
                    ..visit(Kind::Well)
                });
                let fills =
                    route.unloads.iter().filter(|it| it.station.is_none() && it.after == spot.to);
                calls.extend(fills.map(|fill| Call {
                    arrive: Some(fill.start),
                    start: Some(fill.start),
                    leave: Some(fill.leave),
                    liquid: Some(fill.liquid),
                    ..stay(Kind::Tanker)
                }));
            }
        }
        if matches!(task, Task::Fail | Task::Unload | Task::Pump { .. }) {
            (leg, waiting, arrive) = (Metres(0.0), Minutes(0.0), leave);
        }
    }
    // A unit that no road leads home has no return.
    if last.spot.place().is_some_and(|place| place == route.depot || place == scenario.end()) {
        let (order, done) = (Some(route.stops.len() + 1), route.ahead().is_empty());
        let back = at(Kind::Depot, last.spot);
        calls.push(Call { order, arrive: Some(last.end), leg: Some(leg), waiting, done, ..back });
    }
    let (mut length, mut oil) = (Metres(0.0), Oil::ZERO);
    for call in &mut calls {
        (length, oil) = (length + call.leg.unwrap_or_default(), oil + call.oil.unwrap_or_default());
        (call.length_so_far, call.oil_so_far) = (length, oil);
    }
    calls
}

/// The unit may have been given another depot since it left.
fn origin(route: &Route) -> Node {
    route.activities.first().map_or(route.depot, |first| first.spot.from)
}

/// The calls of the tanker that are still to come, by the clock, each with its unit.
pub fn tanker_calls(plan: &DayPlan) -> Vec<(usize, Call<'_>)> {
    let fleet_start = plan.scenario.fleet.start;
    let mut timed = Vec::new();
    let is_met = |route: &Route| route.unloads.iter().any(|unload| unload.station.is_none());
    for (unit, route) in working(plan).filter(|(_, route)| is_met(route)) {
        let offset = crate::field::Clock::from(route.start).since(fleet_start);
        let now = plan.scenario.overrides.progress.as_ref().map(|it| it.at.since(route.start));
        let fills = calls(plan, route).into_iter().filter(|call| call.kind == Kind::Tanker);
        let to_come = fills.filter(|call| call.leave >= now);
        timed.extend(to_come.map(|call| (offset + call.start.unwrap_or_default(), unit, call)));
    }
    timed.sort_by(|a, b| a.0.0.total_cmp(&b.0.0));
    timed.into_iter().map(|(_, unit, call)| (unit, call)).collect()
}
