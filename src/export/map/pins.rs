//! What a map points out along the tours.

use super::marks::Sign;
use crate::day::DayPlan;
use crate::export::itinerary::{self, Call, Kind};
use crate::field::{Minutes, Position};
use crate::problem::Node;

/// A shorter wait gets no sign.
const NOTABLE_WAIT: Minutes = Minutes(1.0);

#[derive(Clone, Copy, Debug)]
pub struct Pin {
    pub sign: Sign,
    pub unit: usize,
    pub position: Position,
    /// `None` by the roadside.
    pub place: Option<Node>,
}

impl Pin {
    pub fn at(call: &Call<'_>, unit: usize, sign: Sign) -> Self {
        Self { sign, unit, position: call.position, place: call.place }
    }
}

/// Of the whole day, or only of what is `ahead`.
pub fn of_unit(plan: &DayPlan, unit: usize, ahead: bool) -> Vec<Pin> {
    let route = &plan.schedule.routes[unit];
    let mut left = itinerary::calls_ahead(plan, route);
    if !ahead {
        left.retain(|call| call.kind == Kind::Resume && !route.ahead().is_empty());
        left.extend(itinerary::calls(plan, route));
    }
    let mut pins = Vec::new();
    for call in &left {
        let sign = match call.kind {
            Kind::Well => call.order.map(Sign::Number),
            Kind::Break => Some(Sign::Break),
            Kind::Station | Kind::Tanker => Some(Sign::Unload),
            Kind::Resume => Some(Sign::Now),
            Kind::Depot | Kind::Failed => None,
        };
        let waits = call.starts_later() && call.waiting >= NOTABLE_WAIT;
        for sign in sign.into_iter().chain(waits.then_some(Sign::Wait)) {
            let is_pinned = |pin: &Pin| pin.sign == sign && pin.position == call.position;
            if !pins.iter().any(is_pinned) {
                pins.push(Pin::at(call, unit, sign));
            }
        }
    }
    pins
}
