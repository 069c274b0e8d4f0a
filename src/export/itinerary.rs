//! A unit's day as a list of calls, the depot at both ends included.

use jiff::civil::Time;

use crate::day::{DayPlan, Route};
use crate::field::{Metres, Minutes, Oil, Position};
use crate::support::locale;

#[derive(Clone, Copy, Debug)]
pub struct Call<'a> {
    /// 0 for leaving the depot, then the stop's number.
    pub order: usize,
    pub name: &'a str,
    pub position: Position,
    /// `None` at the start.
    pub arrive: Option<Minutes>,
    /// `None` at the end.
    pub leave: Option<Minutes>,
    pub leg: Metres,
    /// `None` at the depot.
    pub oil: Option<Oil>,
    pub length_so_far: Metres,
    pub oil_so_far: Oil,
}

impl Call<'_> {
    /// As in the clean field CSV.
    pub fn kind(&self) -> &'static str {
        if self.oil.is_some() { "well" } else { "depot" }
    }

    /// Arrival and departure on the clock; empty where there is none.
    pub fn clock_times(&self, start: Time) -> [String; 2] {
        [self.arrive, self.leave]
            .map(|at| at.map_or_else(String::new, |at| locale::clock(start, at.0)))
    }
}

/// The units that leave the depot, counted from 0.
pub fn working(plan: &DayPlan) -> impl Iterator<Item = (usize, &Route)> {
    plan.schedule.routes.iter().enumerate().filter(|(_, route)| !route.stops.is_empty())
}

pub fn calls<'a>(plan: &'a DayPlan, route: &Route) -> Vec<Call<'a>> {
    let start = (0, None, Some(Minutes(0.0)), Metres(0.0), None);
    let stops = route.stops.iter();
    let wells =
        stops.map(|at| (at.well, Some(at.arrive), Some(at.leave), at.leg.length, Some(at.oil)));
    let end = (plan.scenario.end(), Some(route.total()), None, route.way_back.length, None);
    let (mut length_so_far, mut oil_so_far) = (Metres(0.0), Oil::ZERO);
    let all = std::iter::once(start).chain(wells).chain([end]).enumerate();
    all.map(|(order, (node, arrive, leave, leg, oil))| {
        let (name, position) = plan.scenario.place(node);
        length_so_far += leg;
        oil_so_far += oil.unwrap_or_default();
        Call { order, name, position, arrive, leave, leg, oil, length_so_far, oil_so_far }
    })
    .collect()
}
