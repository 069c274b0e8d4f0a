//! What a real day adds to the paper's. All times of day are minutes on one common clock.

use std::collections::{BTreeMap, BTreeSet};

use super::{Node, Ranking};
use crate::field::{Liquid, Minutes};

#[derive(Clone, Debug, Default, PartialEq)]
pub struct Rules {
    /// One for each unit.
    pub vehicles: Vec<Vehicle>,
    /// One for each well, or none at all.
    pub terms: Vec<Terms>,
    /// A tanker limits nothing: where one comes, there are no stations and tanks are endless.
    pub stations: Vec<Station>,
    pub ranking: Ranking,
}

/// One unit, as numbers.
#[derive(Clone, Debug, PartialEq)]
pub struct Vehicle {
    /// Any node of the matrix: the rest of a day starts at a well or a station.
    pub start: Node,
    pub end: Node,
    /// When it leaves `start`.
    pub leaves: Minutes,
    /// The most from leaving to being back, with waiting and without the break.
    pub shift: Minutes,
    /// `None` too once it has been taken.
    pub rest: Option<Break>,
    /// Of the day before `leaves`, and whether `start` is a spot between places. They decide only
    /// between equally quick times for the break, so that the rest of a day keeps the morning's.
    pub worked: Minutes,
    pub is_on_the_road: bool,
    /// A unit with an endless tank never calls at a station.
    pub tank: Liquid,
    /// On board at `start`. A loaded unit may unload before its first well.
    pub load: Liquid,
    /// The wells that it may not pump, for lack of equipment or by a pin.
    pub barred: BTreeSet<Node>,
    pub duty: Duty,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Duty {
    /// It gets no wells: a day off, out of service, or locked.
    Off,
    /// With no wells it stays home and takes no time.
    Ready,
    /// With no wells it drives straight home, which counts, and is allowed however late it is.
    Out,
}

/// One unbroken stretch, on the road or while waiting, that begins from `earliest` to `latest`.
/// A unit that leaves by `latest` and would be back after it takes it. Others may.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Break {
    pub length: Minutes,
    pub earliest: Minutes,
    pub latest: Minutes,
}

/// Work at a place begins and ends within these times.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Window {
    pub opens: Minutes,
    pub closes: Minutes,
}

/// What a real day asks at a well.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Terms {
    pub hours: Window,
    pub liquid: Liquid,
}

/// Between two wells a unit may empty its tank once, at any of these.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Station {
    pub node: Node,
    pub unloading: Minutes,
    pub hours: Window,
}

impl Rules {
    /// For the problem on `nodes`: a start, some wells and an end. Adds the other places needed.
    pub(super) fn renumbered(&self, nodes: &mut Vec<Node>) -> Self {
        let wells = &nodes[1..nodes.len() - 1];
        let terms = wells.iter().map(|&well| self.terms[well - 1]).collect();
        let numbers: BTreeMap<Node, Node> = wells.iter().copied().zip(1..).collect();
        let kept = |well: &Node| numbers.get(well).copied();
        let mut place = |node: Node| {
            nodes.iter().position(|&other| other == node).unwrap_or_else(|| {
                nodes.push(node);
                nodes.len() - 1
            })
        };
        let vehicles = self.vehicles.iter().map(|unit| Vehicle {
            start: place(unit.start),
            end: place(unit.end),
            barred: unit.barred.iter().filter_map(kept).collect(),
            ..*unit
        });
        let vehicles = vehicles.collect();
        let stations = self.stations.iter().map(|old| Station { node: place(old.node), ..*old });
        let ranking = match &self.ranking {
            Ranking::Steady(tours) => Ranking::Steady(
                tours.iter().map(|tour| tour.iter().filter_map(kept).collect()).collect(),
            ),
            other => other.clone(),
        };
        Self { vehicles, terms, stations: stations.collect(), ranking }
    }
}

impl Vehicle {
    /// A unit of the paper's day, which leaves node 0 at minute 0.
    pub fn plain(end: Node, shift: Minutes) -> Self {
        Self {
            start: 0,
            end,
            leaves: Minutes(0.0),
            shift,
            rest: None,
            worked: Minutes(0.0),
            is_on_the_road: false,
            tank: Liquid::ENDLESS,
            load: Liquid(0.0),
            barred: BTreeSet::new(),
            duty: Duty::Ready,
        }
    }

    pub fn works(&self) -> bool {
        self.duty != Duty::Off
    }

    pub fn may_pump(&self, well: Node) -> bool {
        self.works() && !self.barred.contains(&well)
    }

    pub fn has_tank(&self) -> bool {
        self.tank != Liquid::ENDLESS
    }

    /// The break, unless its hours are over when the unit leaves.
    pub fn break_ahead(&self) -> Option<Break> {
        self.rest.filter(|rest| self.leaves <= rest.latest)
    }
}

impl Window {
    pub const ALWAYS: Self =
        Self { opens: Minutes(f64::NEG_INFINITY), closes: Minutes(f64::INFINITY) };
}

impl Default for Window {
    fn default() -> Self {
        Self::ALWAYS
    }
}

impl Liquid {
    pub const ENDLESS: Self = Self(f64::INFINITY);
    /// A load may pass the tank by this much, so that one that fits exactly survives rounding.
    pub const SLACK: Self = Self(1e-7);
}
