//! Everything that one day's plan depends on.

use std::fmt;
use std::sync::Arc;

use jiff::civil::Date;
use tr::tr;

use super::Overrides;
use crate::field::{Field, FieldError, Fleet, FleetError, Hours, Position, Station, Stock, Visit};
use crate::problem::Node;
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
        fleet.validate_for(field)?;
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

    /// The node at which tours from the default depot end.
    pub fn end(&self) -> Node {
        self.field.wells.len() + 1
    }

    pub fn is_well(&self, node: Node) -> bool {
        (1..self.end()).contains(&node)
    }

    /// The nodes at which a unit's day starts and ends.
    pub fn ends_of(&self, unit: usize) -> [Node; 2] {
        match self.fleet.unit(unit).depot.and_then(|name| self.field.depot_node(name)) {
            None | Some(0) => [0, self.end()],
            Some(depot) => [depot, depot],
        }
    }

    pub fn stations(&self) -> impl Iterator<Item = (Node, &Station)> {
        (self.end() + 1 + self.field.other_depots.len()..).zip(&self.field.stations)
    }

    /// The name and position of any node.
    pub fn place(&self, node: Node) -> (&str, Position) {
        if self.is_well(node) {
            let well = &self.field.wells[node - 1];
            return (&well.id, well.position);
        }
        self.field.places().nth(node).expect("a node is a place of the scenario's field")
    }

    /// The opening hours of any node.
    pub fn hours(&self, node: Node) -> Hours {
        if self.is_well(node) {
            return self.field.wells[node - 1].hours;
        }
        self.stations().find(|&(at, _)| at == node).map_or_else(Hours::default, |(_, it)| it.hours)
    }

    /// Its own name, or `Unit 2`. `unit` counts from 0.
    pub fn unit_name(&self, unit: usize) -> String {
        self.fleet.unit(unit).name()
    }

    pub fn is_day_off(&self, unit: usize) -> bool {
        !self.fleet.unit(unit).calendar.is_working(self.date)
    }

    pub fn is_out_of_service(&self, unit: usize) -> bool {
        let progress = self.overrides.progress.as_ref();
        progress.and_then(|it| it.units.get(unit)).is_some_and(|it| it.out_of_service)
    }

    /// The same day with its overrides as `change` leaves them.
    pub fn overridden(&self, change: impl FnOnce(&mut Overrides)) -> Self {
        let mut changed = self.clone();
        change(Arc::make_mut(&mut changed.overrides));
        changed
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
