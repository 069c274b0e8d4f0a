//! The measured legs between all places of a field.

use std::ops::Add;
use std::sync::Arc;

use tr::tr;

use super::places::Places;
use super::road_graph::RoadGraph;
use super::{Matrix, Measure, NetworkContent, Node, Routing, TravelError, straight};
use crate::field::{Field, KmPerHour, Metres, Minutes, Position, limits};
use crate::support::{Budget, locale};

/// Measured once, then shared by every plan with the same places, routing and speed.
#[derive(Clone, Debug)]
pub struct Travel {
    places: Places,
    routing: Routing,
    speed: KmPerHour,
    legs: Legs,
    /// Which numbers stay as they are at another speed.
    fixed: Fixed,
    roads: Option<Arc<RoadGraph>>,
}

#[derive(Clone, Copy, Debug, PartialEq)]
enum Fixed {
    Lengths,
    Times,
    Both,
    /// Some roads have speeds of their own, so the quickest way may change.
    Neither,
}

#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Leg {
    pub time: Minutes,
    pub length: Metres,
}

impl Leg {
    /// Stands in the tables where there is no way.
    pub(super) const NONE: Self =
        Self { time: Minutes(f64::INFINITY), length: Metres(f64::INFINITY) };

    pub(super) fn driven(length: Metres, speed: KmPerHour) -> Self {
        Self { time: length / speed, length }
    }
}

impl Add for Leg {
    type Output = Self;
    fn add(self, other: Self) -> Self {
        Self { time: self.time + other.time, length: self.length + other.length }
    }
}

#[derive(Clone, Debug)]
pub(super) struct Legs {
    minutes: Arc<Matrix>,
    metres: Arc<Matrix>,
}

impl Legs {
    pub fn from_fn(size: usize, leg: impl Fn(Node, Node) -> Leg + Sync) -> Self {
        Self {
            minutes: Arc::new(Matrix::from_fn(size, |from, to| leg(from, to).time.0)),
            metres: Arc::new(Matrix::from_fn(size, |from, to| leg(from, to).length.0)),
        }
    }

    fn straight(field: &Field, places: &[Position], detour: f64, speed: KmPerHour) -> Self {
        let metres =
            straight::lengths(places, if field.benchmark.is_some() { 1.0 } else { detour });
        let minutes = mapped(&metres, |length| match &field.benchmark {
            None => (Metres(length) / speed).0,
            Some(rules) if rules.rounded => (length + 0.5).floor(),
            Some(_) => length,
        });
        Self { minutes, metres: Arc::new(metres) }
    }
}

fn mapped(matrix: &Matrix, change: impl Fn(f64) -> f64 + Sync) -> Arc<Matrix> {
    Arc::new(Matrix::from_fn(matrix.size(), |from, to| change(matrix.at(from, to))))
}

/// What the legs were measured on.
#[derive(Clone, Copy, Debug, PartialEq, Eq, serde::Serialize)]
#[serde(rename_all = "kebab-case")]
pub enum TravelKind {
    StraightLines,
    Roads,
    /// An edge list or a matrix: true times, but no lines to follow on the map.
    Table,
}

impl Travel {
    /// Reports its progress to `budget`, and stops when that is cancelled.
    pub fn measure(
        field: &Field,
        routing: &Routing,
        speed: KmPerHour,
        budget: &Budget,
    ) -> Result<Self, TravelError> {
        field.depot.as_ref().ok_or(TravelError::NoDepot)?;
        if field.wells.len() > limits::WELLS_PLANNED {
            return Err(TravelError::TooManyWells(field.wells.len()));
        }
        routing.validate()?;
        let places = Places::of(field);
        let mut roads = None;
        let legs = match routing.network().map(|network| (network.content(), network.name())) {
            None => Legs::straight(field, &places.positions, routing.detour, speed),
            Some(_) if field.benchmark.is_some() => return Err(TravelError::RoadsOnBenchmark),
            Some((NetworkContent::Map(map), _)) => {
                let (graph, legs) = RoadGraph::measure(map, &places, routing, speed, budget)?;
                roads = Some(Arc::new(graph));
                legs
            }
            Some((NetworkContent::EdgeList(list), name)) => {
                list.legs(&places, &places.find_in(&list.names, name)?, speed, budget)?
            }
            Some((NetworkContent::Matrix(matrix), name)) => {
                matrix.legs(&places, &places.find_in(&matrix.names, name)?, speed, budget)?
            }
        };
        let fixed = Fixed::of(field, routing);
        Ok(Self { places, routing: routing.clone(), speed, legs, fixed, roads })
    }

    /// As [`Self::measure`], but takes from `earlier` whatever still holds. A new speed alone
    /// needs no search, unless some roads have speeds of their own.
    pub fn measure_after(
        earlier: Option<&Arc<Self>>,
        field: &Field,
        routing: &Routing,
        speed: KmPerHour,
        budget: &Budget,
    ) -> Result<Arc<Self>, TravelError> {
        let reused = match earlier {
            Some(travel) if travel.serves(field, routing, speed) => Some(Arc::clone(travel)),
            Some(travel) if travel.serves(field, routing, travel.speed) => {
                travel.at_speed(speed).map(Arc::new)
            }
            _ => None,
        };
        reused.map_or_else(|| Self::measure(field, routing, speed, budget).map(Arc::new), Ok)
    }

    fn at_speed(&self, speed: KmPerHour) -> Option<Self> {
        let mut legs = self.legs.clone();
        match self.fixed {
            Fixed::Lengths => legs.minutes = mapped(&legs.metres, |m| (Metres(m) / speed).0),
            Fixed::Times => legs.metres = mapped(&legs.minutes, |min| (Minutes(min) * speed).0),
            Fixed::Both => {}
            Fixed::Neither => return None,
        }
        Some(Self { legs, speed, ..self.clone() })
    }

    /// Whether measuring again would give the same table.
    pub fn serves(&self, field: &Field, routing: &Routing, speed: KmPerHour) -> bool {
        let goes_by_names = self.kind() == TravelKind::Table || !routing.edits.entrances.is_empty();
        self.speed == speed
            && self.routing == *routing
            && self.places.is_laid_out_as(field)
            && (!goes_by_names || field.places().map(|(id, _)| id).eq(&self.places.names))
    }

    pub fn speed(&self) -> KmPerHour {
        self.speed
    }

    pub fn routing(&self) -> &Routing {
        &self.routing
    }

    pub fn kind(&self) -> TravelKind {
        match (&self.roads, self.routing.network()) {
            (Some(_), _) => TravelKind::Roads,
            (None, Some(_)) => TravelKind::Table,
            (None, None) => TravelKind::StraightLines,
        }
    }

    /// Whether the times are known to keep the triangle inequality, to a millionth.
    pub fn is_direct(&self, field: &Field) -> bool {
        let is_rounded = field.benchmark.as_ref().is_some_and(|rules| rules.rounded);
        self.kind() == TravelKind::StraightLines && !is_rounded
    }

    /// One sentence for the plan on what its distances are.
    pub fn describe(&self) -> String {
        let name = self.routing.network().map_or("", |network| network.name());
        let (detour, closed) = (self.routing.detour, self.routing.closed.len());
        match (self.kind(), self.fixed) {
            (TravelKind::StraightLines, Fixed::Lengths) if detour > 1.0 => tr!(
                "Distances are straight lines, times a detour factor of {factor}.",
                factor = locale::number(detour, 2)
            ),
            (TravelKind::StraightLines, _) => tr!("Distances are straight lines."),
            (TravelKind::Roads, _) if closed == 0 => {
                tr!("Distances follow the roads of {name}.", name)
            }
            (TravelKind::Roads, _) => tr!(
                "Distances follow the roads of {name}, with {n} road closed."
                    | "Distances follow the roads of {name}, with {n} roads closed." % closed,
                name
            ),
            (TravelKind::Table, Fixed::Lengths) => tr!("Distances come from {name}.", name),
            (TravelKind::Table, Fixed::Times) => {
                tr!("Driving times come from {name}; distances are estimated from the speed.", name)
            }
            (TravelKind::Table, _) => tr!("Driving times and distances come from {name}.", name),
        }
    }

    /// Whether a unit can get to `node` from some depot, and back. With one depot, legs between
    /// all such nodes exist.
    pub fn reaches(&self, node: Node) -> bool {
        self.leg(node, node).is_some()
    }

    /// `None` where there is no road.
    pub fn leg(&self, from: Node, to: Node) -> Option<Leg> {
        let time = self.legs.minutes.at(from, to);
        time.is_finite()
            .then(|| Leg { time: Minutes(time), length: Metres(self.legs.metres.at(from, to)) })
    }

    /// The line that a unit follows, both ends included.
    pub fn path(&self, from: Node, to: Node) -> Vec<Position> {
        let mut line = vec![self.places.positions[from]];
        if let Some(roads) = &self.roads {
            line.extend(roads.via(from, to, self.routing.roads()));
            line.dedup();
            if line.len() > 1 && line.last() == Some(&self.places.positions[to]) {
                return line;
            }
        }
        line.push(self.places.positions[to]);
        line
    }

    /// All times at once. Only cells between nodes that [`Self::reaches`] are finite.
    pub fn minutes(&self) -> &Arc<Matrix> {
        &self.legs.minutes
    }
}

impl Fixed {
    fn of(field: &Field, routing: &Routing) -> Self {
        let given = |measure| if measure == Measure::Metres { Self::Lengths } else { Self::Times };
        match routing.network().map(|network| network.content()) {
            None if field.benchmark.is_some() => Self::Both,
            Some(NetworkContent::Map(_)) if !routing.class_speeds.is_empty() => Self::Neither,
            None | Some(NetworkContent::Map(_)) => Self::Lengths,
            Some(NetworkContent::EdgeList(list)) if list.has_both() => Self::Both,
            Some(NetworkContent::EdgeList(list)) => given(list.measure),
            Some(NetworkContent::Matrix(matrix)) => given(matrix.measure),
        }
    }
}
