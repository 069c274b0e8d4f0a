//! A plan with the lines that its units follow, and what else is too slow to work out in a frame.

use std::collections::{BTreeSet, HashMap};
use std::sync::{Arc, OnceLock};

use crate::day::{DayPlan, Route};
use crate::export::itinerary::{self, Kind};
use crate::export::{message, text};
use crate::field::Position;
use crate::problem::Node;

/// Finding a leg's roads takes a search, so it is done once, where the plan is made.
#[derive(Debug)]
pub struct Drawn {
    pub day: DayPlan,
    /// One for each unit.
    pub tours: Vec<DrawnTour>,
    /// The units whose tours the planner has changed by hand, as far as that is known.
    pub touched: BTreeSet<usize>,
    legs: HashMap<(Node, Node), Arc<[Position]>>,
    changes: OnceLock<Vec<String>>,
}

#[derive(Debug)]
pub struct DrawnTour {
    /// The line of each leg, in order.
    pub lines: Vec<Arc<[Position]>>,
    /// How many of them had been driven when the rest of the day was planned.
    pub driven: usize,
    pub rows: Vec<Row>,
    slack: OnceLock<Slack>,
}

/// A stop, or something else that a unit does on its way.
#[derive(Debug)]
pub struct Row {
    pub kind: Kind,
    /// Its index among the route's stops, if it is one.
    pub stop: Option<usize>,
    pub text: String,
    pub times: String,
    pub position: Position,
}

#[derive(Debug)]
pub struct Slack {
    pub chance: f64,
    pub if_late: Option<String>,
}

impl Drawn {
    /// Takes over the legs that it shares with `earlier`.
    pub fn new(day: DayPlan, earlier: Option<&Self>) -> Arc<Self> {
        let touched = earlier.filter(|_| day.maker.edited).map_or_else(BTreeSet::new, |earlier| {
            let (old, new) = (earlier.day.schedule.tours(), day.schedule.tours());
            let changed = (0..new.len()).filter(|&unit| old.get(unit) != new.get(unit));
            changed.chain(earlier.touched.iter().copied()).collect()
        });
        let travel = &day.scenario.travel;
        let earlier = earlier.filter(|earlier| Arc::ptr_eq(&earlier.day.scenario.travel, travel));
        let trace = |leg: (Node, Node)| {
            let known = earlier.and_then(|earlier| earlier.legs.get(&leg).cloned());
            (leg, known.unwrap_or_else(|| travel.path(leg.0, leg.1).into()))
        };
        let fresh = day.schedule.routes.iter().filter(|route| route.past == 0);
        let legs: HashMap<_, _> = fresh.flat_map(Route::legs).map(trace).collect();
        let tour = |route: &Route| {
            let (past, ahead) = route.activities.split_at(route.past);
            let lines = match past {
                [] => route.legs().iter().map(|leg| Arc::clone(&legs[leg])).collect(),
                _ => [past, ahead].map(|part| day.scenario.line(part).into()).into(),
            };
            DrawnTour {
                lines,
                driven: past.len().min(1),
                rows: rows(&day, route),
                slack: OnceLock::new(),
            }
        };
        let tours = day.schedule.routes.iter().map(tour).collect();
        Arc::new(Self { day, tours, touched, legs, changes: OnceLock::new() })
    }

    pub fn slack(&self, unit: usize) -> &Slack {
        let day = &self.day;
        self.tours[unit].slack.get_or_init(|| Slack {
            chance: day.chance_in_time(unit),
            if_late: text::if_late(day, unit),
        })
    }

    /// For the rest of a day, how it differs from the plan that the crews had.
    pub fn changes(&self) -> &[String] {
        self.changes.get_or_init(|| message::changes(&self.day))
    }
}

fn rows(day: &DayPlan, route: &Route) -> Vec<Row> {
    let (mut rows, mut stops) = (Vec::new(), 0..);
    let calls = if route.works() { itinerary::calls(day, route) } else { Vec::new() };
    for call in calls.iter().filter(|call| call.kind != Kind::Depot) {
        let stop = (call.kind == Kind::Well).then(|| stops.next()).flatten();
        let parts = [text::call_name(call), text::call_remark(day, call)];
        let text = parts[..if stop.is_some() { 1 } else { 2 }]
            .join(if call.kind == Kind::Station { ": " } else { " " });
        let mut times = Vec::from_iter(
            [call.start.or(call.arrive), call.leave]
                .into_iter()
                .flatten()
                .map(|at| route.clock(at)),
        );
        times.dedup();
        rows.push(Row {
            kind: call.kind,
            stop,
            text,
            times: times.join("–"),
            position: call.position,
        });
    }
    rows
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
