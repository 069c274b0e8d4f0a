//! Travel that a file lists by name: an edge list, or a ready matrix.

use std::collections::{HashMap, HashSet};

use serde::{Deserialize, Serialize};

use super::places::{Places, Stops};
use super::search::{Arcs, Search, on_round_trips};
use super::table::Legs;
use super::{Leg, Network, TravelError};
use crate::field::{KmPerHour, Metres, Minutes, limits};
use crate::support::{Budget, is_default};

/// What the numbers of a table are.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
pub enum Measure {
    Minutes,
    Metres,
}

impl Measure {
    /// The largest number in a table, in either measure. Sums of such numbers stay finite.
    pub const LARGEST: f64 = 1e9;

    pub fn allows(value: f64) -> bool {
        (0.0..=Self::LARGEST).contains(&value)
    }

    fn leg(self, value: f64, speed: KmPerHour) -> Leg {
        match self {
            Self::Minutes => Leg { time: Minutes(value), length: Minutes(value) * speed },
            Self::Metres => Leg::driven(Metres(value), speed),
        }
    }
}

/// Roads between named wells and junctions.
#[derive(Debug, PartialEq, Serialize, Deserialize)]
pub struct EdgeList {
    pub measure: Measure,
    pub names: Vec<String>,
    pub edges: Vec<Edge>,
}

/// Two-way, unless it says otherwise or the list also has an edge the other way.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub struct Edge {
    /// An index into the list's names, as `to` is.
    pub from: usize,
    pub to: usize,
    pub value: f64,
    /// The length, where a list of minutes gives that too.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub length_m: Option<Metres>,
    #[serde(default, skip_serializing_if = "is_default")]
    pub one_way: bool,
}

impl EdgeList {
    pub(super) fn is_sound(&self) -> bool {
        self.edges.len() <= Network::MOST_SEGMENTS
            && self.edges.iter().all(|edge| {
                edge.from.max(edge.to) < self.names.len()
                    && Measure::allows(edge.value)
                    && edge.length_m.is_none_or(|length| Measure::allows(length.0))
            })
    }

    /// Whether every edge has its own length beside its time.
    pub(super) fn has_both(&self) -> bool {
        self.measure == Measure::Minutes && self.edges.iter().all(|edge| edge.length_m.is_some())
    }

    fn arcs(&self, speed: KmPerHour) -> Vec<(usize, usize, Leg)> {
        let listed: HashSet<_> = self.edges.iter().map(|edge| (edge.from, edge.to)).collect();
        let has_both = self.has_both();
        let arcs = self.edges.iter().flat_map(|&Edge { from, to, value, length_m, one_way }| {
            let mut leg = self.measure.leg(value, speed);
            leg.length = length_m.filter(|_| has_both).unwrap_or(leg.length);
            let back = (!one_way && !listed.contains(&(to, from))).then_some((to, from, leg));
            [(from, to, leg)].into_iter().chain(back)
        });
        arcs.collect()
    }

    /// The least sum of values from the name at `from` to each name; infinite with no way.
    pub fn values_from(&self, from: usize) -> Vec<f64> {
        let arcs = Arcs::new(self.names.len(), self.arcs(KmPerHour(1.0)).into_iter());
        let legs = arcs.run(&Search { from, goals: &Vec::from_iter(0..self.names.len()) });
        let is_timed = self.measure == Measure::Minutes;
        legs.into_iter().map(|leg| if is_timed { leg.time.0 } else { leg.length.0 }).collect()
    }

    /// `stops` has the index in the names of each place; every depot has one.
    pub(super) fn legs(
        &self,
        places: &Places,
        stops: &Stops,
        speed: KmPerHour,
        budget: &Budget,
    ) -> Result<Legs, TravelError> {
        let (size, listed) = (self.names.len(), self.arcs(speed));
        let arcs = Arcs::new(size, listed.iter().copied());
        let has_one_way = self.edges.iter().any(|edge| edge.one_way);
        let homeward = has_one_way.then(|| Arcs::reversed(size, listed.iter().copied()));
        let stops = on_round_trips(stops, places.depots(), &arcs, homeward.as_ref());
        let goals: Vec<usize> = stops.iter().flatten().copied().collect();
        let searches: Vec<Search> =
            goals.iter().map(|&from| Search { from, goals: &goals }).collect();
        let rows = arcs.legs(&searches, budget)?;
        let ranks = ranks(&stops);
        Ok(Legs::from_fn(stops.len(), |from, to| {
            ranks[from].zip(ranks[to]).map_or(Leg::NONE, |(i, j)| rows[i][j])
        }))
    }
}

/// Legs as a routing service gave them: not always symmetric, nor the quickest way.
#[derive(Debug, PartialEq, Serialize, Deserialize)]
pub struct ReadyMatrix {
    pub measure: Measure,
    pub names: Vec<String>,
    /// From each name to each name; `None` where the file is blank.
    pub rows: Vec<Vec<Option<f64>>>,
}

impl ReadyMatrix {
    /// The wells, and room for depots and stations.
    pub const MOST_NAMES: usize = limits::WELLS_PLANNED + 100;

    pub(super) fn is_sound(&self) -> bool {
        let size = self.names.len();
        size <= Self::MOST_NAMES
            && self.rows.len() == size
            && self.rows.iter().all(|row| row.len() == size)
            && self.rows.iter().flatten().flatten().all(|&value| Measure::allows(value))
    }

    /// Given cells are used as they are. A blank one is driven by way of other places.
    pub(super) fn legs(
        &self,
        places: &Places,
        stops: &Stops,
        speed: KmPerHour,
        budget: &Budget,
    ) -> Result<Legs, TravelError> {
        let given = |from: usize, to: usize| {
            let cell = if from == to { Some(0.0) } else { self.rows[from][to] };
            cell.map(|value| self.measure.leg(value, speed))
        };
        let has_blank = |from: usize, stops: &[Option<usize>]| {
            stops.iter().flatten().any(|&to| given(from, to).is_none())
        };
        let mut stops = stops.to_vec();
        let mut filled = HashMap::new();
        if stops.iter().flatten().any(|&from| has_blank(from, &stops)) {
            let size = self.names.len();
            let pairs = (0..size).flat_map(|from| (0..size).map(move |to| (from, to)));
            let cells = pairs.filter_map(|(from, to)| Some((from, to, given(from, to)?)));
            let outward = Arcs::new(size, cells.clone());
            let homeward = Arcs::reversed(size, cells);
            stops = on_round_trips(&stops, places.depots(), &outward, Some(&homeward));
            let goals: Vec<usize> = stops.iter().flatten().copied().collect();
            let gapped = goals.iter().filter(|&&from| has_blank(from, &stops));
            let searches: Vec<Search> =
                gapped.map(|&from| Search { from, goals: &goals }).collect();
            filled.extend(searches.iter().map(|s| s.from).zip(outward.legs(&searches, budget)?));
        }
        let ranks = ranks(&stops);
        Ok(Legs::from_fn(stops.len(), |from, to| match (stops[from], stops[to], ranks[to]) {
            (Some(i), Some(j), Some(rank)) => given(i, j).unwrap_or_else(|| filled[&i][rank]),
            _ => Leg::NONE,
        }))
    }
}

/// Numbers the stops that exist from 0.
fn ranks(stops: &[Option<usize>]) -> Vec<Option<usize>> {
    let mut counter = 0..;
    stops.iter().map(|stop| stop.and_then(|_| counter.next())).collect()
}
