//! A plan with the lines that its units follow.

use std::collections::HashMap;
use std::sync::Arc;

use crate::day::DayPlan;
use crate::field::Position;
use crate::problem::Node;

/// Finding a leg's roads takes a search, so it is done once, where the plan is made.
#[derive(Debug)]
pub struct Drawn {
    pub day: DayPlan,
    legs: HashMap<(Node, Node), Arc<[Position]>>,
}

impl Drawn {
    /// Takes over the legs that it shares with `earlier`.
    pub fn new(day: DayPlan, earlier: Option<&Self>) -> Arc<Self> {
        let travel = &day.scenario.travel;
        let earlier = earlier.filter(|earlier| Arc::ptr_eq(&earlier.day.scenario.travel, travel));
        let trace = |leg: (Node, Node)| {
            let known = earlier.and_then(|earlier| earlier.legs.get(&leg).cloned());
            (leg, known.unwrap_or_else(|| travel.path(leg.0, leg.1).into()))
        };
        let legs = (0..day.schedule.routes.len())
            .flat_map(|unit| legs_of(&day, unit))
            .map(trace)
            .collect();
        Arc::new(Self { day, legs })
    }

    /// The line of each leg of a unit's tour, in order.
    pub fn lines(&self, unit: usize) -> impl Iterator<Item = &[Position]> {
        legs_of(&self.day, unit).into_iter().map(|leg| &*self.legs[&leg])
    }
}

/// Draws a stream of plans, each with the help of the one before it in the same slot.
#[derive(Default)]
pub struct Tracer {
    last: HashMap<usize, Arc<Drawn>>,
}

impl Tracer {
    pub fn draw(&mut self, slot: usize, day: DayPlan) -> Arc<Drawn> {
        let drawn = Drawn::new(day, self.last.get(&slot).map(Arc::as_ref));
        self.last.insert(slot, Arc::clone(&drawn));
        drawn
    }
}

fn legs_of(day: &DayPlan, unit: usize) -> Vec<(Node, Node)> {
    let tour = day.schedule.routes[unit].tour();
    if tour.is_empty() {
        return Vec::new();
    }
    let from = std::iter::once(0).chain(tour.iter().copied());
    from.zip(tour.iter().copied().chain([day.scenario.end()])).collect()
}
