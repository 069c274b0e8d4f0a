//! Everything that one day's plan depends on.

use std::fmt;
use std::sync::Arc;

use jiff::civil::Date;
use tr::tr;

use super::Overrides;
use crate::field::{Field, FieldError, Fleet, FleetError, Position, Stock, Visit};
use crate::problem::{Node, Problem, Site};
use crate::support::Budget;
use crate::travel::{Routing, Travel, TravelError};

/// A field that is ready to plan, with its fleet, date and measured travel. Cheap to clone.
#[derive(Clone, Debug)]
pub struct Scenario {
    pub field: Arc<Field>,
    pub fleet: Fleet,
    pub date: Date,
    pub travel: Arc<Travel>,
    pub overrides: Arc<Overrides>,
}

impl Scenario {
    /// Measures travel, unless `earlier` still serves.
    pub fn new(
        field: Arc<Field>,
        fleet: Fleet,
        routing: &Routing,
        date: Date,
        earlier: Option<&Arc<Travel>>,
        budget: &Budget,
    ) -> Result<Self, ScenarioError> {
        Self::check_ready(&field, &fleet)?;
        let travel = Travel::measure_after(earlier, &field, routing, fleet.speed, budget)?;
        Ok(Self { field, fleet, date, travel, overrides: Arc::default() })
    }

    /// Says what the field or the fleet still lacks.
    pub fn check_ready(field: &Field, fleet: &Fleet) -> Result<(), ScenarioError> {
        fleet.validate()?;
        field.validate()?;
        if field.depot.is_none() {
            return Err(TravelError::NoDepot.into());
        }
        if !field.wells.is_empty() && field.wells.iter().all(|well| well.stock == Stock::Unknown) {
            return Err(ScenarioError::NoOil);
        }
        let mut untimed = field.wells.iter().filter(|well| {
            let could_be_pumped = match well.visit {
                Visit::Must => true,
                Visit::May => well.stock != Stock::Unknown,
                Visit::Skip => false,
            };
            could_be_pumped && well.operation.is_none()
        });
        match untimed.next() {
            Some(first) => Err(ScenarioError::NoOperation {
                first: first.id.clone(),
                count: 1 + untimed.count(),
            }),
            None => Ok(()),
        }
    }

    pub fn problem(&self) -> Problem {
        let sites = self.field.wells.iter().map(|well| Site {
            oil: well.oil_on(self.date),
            operation: well.operation.unwrap_or_default(),
            visit: well.visit,
        });
        Problem::new(
            sites.collect(),
            Arc::clone(self.travel.minutes()),
            self.fleet.units,
            self.fleet.shift,
        )
    }

    /// The node at which tours end.
    pub fn end(&self) -> Node {
        self.field.wells.len() + 1
    }

    /// The name and position of any node.
    pub fn place(&self, node: Node) -> (&str, Position) {
        if let Some(well) = node.checked_sub(1).and_then(|index| self.field.wells.get(index)) {
            return (&well.id, well.position);
        }
        let depot = if node == 0 { self.field.depot.as_ref() } else { self.field.end() };
        let depot = depot.expect("a scenario's field has a depot");
        (&depot.id, depot.position)
    }

    /// The whole line that a unit follows; empty for one that stays home.
    pub fn path(&self, tour: &[Node]) -> Vec<Position> {
        if tour.is_empty() {
            return Vec::new();
        }
        let nodes = [&[0], tour, &[self.end()]].concat();
        let mut line = vec![self.place(0).1];
        for leg in nodes.windows(2) {
            line.extend(self.travel.path(leg[0], leg[1]).into_iter().skip(1));
        }
        line
    }
}

#[derive(Clone, Debug, PartialEq, thiserror::Error)]
pub enum ScenarioError {
    Fleet(#[from] FleetError),
    Field(#[from] FieldError),
    Travel(#[from] TravelError),
    NoOil,
    NoOperation { first: String, count: usize },
}

impl fmt::Display for ScenarioError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Fleet(cause) => cause.fmt(f),
            Self::Field(cause) => cause.fmt(f),
            Self::Travel(cause) => cause.fmt(f),
            Self::NoOil => f.write_str(&tr!("No well has an amount of oil. Give one, or join a production file.")),
            Self::NoOperation { first, count } => f.write_str(&tr!(
                "Well {first} has no operation time. Say how many minutes a well takes."
                    | "{n} wells have no operation time, the first being {first}. Say how many minutes a well takes." % *count,
                first
            )),
        }
    }
}
