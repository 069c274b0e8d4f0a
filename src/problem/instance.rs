//! A day's problem, as numbers only.

use std::borrow::Cow;
use std::sync::Arc;

use serde::{Deserialize, Serialize};

use super::{Duty, Liquid, Node, Ranking, Rules, Station, Terms, Vehicle, Window};
use crate::field::{Minutes, Oil, Visit};
use crate::travel::Matrix;

/// A tour may pass the shift by this much, so that one that fits exactly survives rounding.
pub const END_SLACK: Minutes = Minutes(1e-7);

/// Where a tour is taken as a ring, this node stands for both its start and its end.
pub const DEPOT: Node = 0;

/// Tours run from node 0 through wells to [`Problem::end`]. A unit with no wells stays home
/// and takes no time, even where the end is not the start. [`Rules`] make it a real day.
///
/// Times need not be symmetric or obey the triangle inequality. The accessors give bare
/// minutes, for the solvers' inner loops.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct Problem {
    /// One for each node; the first and the last are empty.
    sites: Vec<Site>,
    minutes: Arc<Matrix>,
    units: usize,
    /// The longest of any unit that works.
    shift: Minutes,
    #[serde(skip)]
    is_direct: bool,
    /// Only the paper's day is ever sent to another process.
    #[serde(skip)]
    rules: Option<Arc<Rules>>,
}

/// What a unit finds at a node.
#[derive(Clone, Copy, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Site {
    pub oil: Oil,
    pub operation: Minutes,
    pub visit: Visit,
}

impl Problem {
    /// The paper's day. `minutes` covers the start, the `wells`, the end and any further places.
    pub fn new(wells: Vec<Site>, minutes: Arc<Matrix>, units: usize, shift: Minutes) -> Self {
        let sites = [&[Site::default()], &wells[..], &[Site::default()]].concat();
        assert!(sites.len() <= minutes.size(), "one row of times for each node");
        Self { sites, minutes, units, shift, is_direct: false, rules: None }
    }

    /// Says whether the times are known to keep the triangle inequality, to a millionth.
    pub fn known_direct(self, is_direct: bool) -> Self {
        Self { is_direct, ..self }
    }

    pub fn is_known_direct(&self) -> bool {
        self.is_direct
    }

    /// A real day on the same wells. Its vehicles replace the fleet.
    pub fn with_rules(&self, mut rules: Rules) -> Self {
        assert!([0, self.well_count()].contains(&rules.terms.len()), "terms for each well");
        rules.terms.resize(self.well_count(), Terms::default());
        let working = rules.vehicles.iter().filter(|vehicle| vehicle.works());
        let shift = working.map(|vehicle| vehicle.shift.0).reduce(f64::max);
        let (units, shift) = (rules.vehicles.len(), shift.map_or(self.shift, Minutes));
        Self { units, shift, rules: Some(Arc::new(rules)), ..self.clone() }
    }

    /// A copy to change and give to [`Self::with_rules`]. The paper's day has plain ones.
    pub fn rules(&self) -> Rules {
        self.rules.as_deref().cloned().unwrap_or_else(|| Rules {
            vehicles: self.vehicles(),
            terms: vec![Terms::default(); self.well_count()],
            ..Rules::default()
        })
    }

    pub fn with_ranking(&self, ranking: Ranking) -> Self {
        self.with_rules(Rules { ranking, ..self.rules() })
    }

    pub(super) fn without_rules(&self, minutes: Arc<Matrix>, units: usize) -> Self {
        let is_direct = self.is_direct && Arc::ptr_eq(&minutes, &self.minutes);
        Self { minutes, units, is_direct, rules: None, ..self.clone() }
    }

    /// The same problem on some of its wells, which become nodes `1..=kept.len()`. The units stay
    /// as they are numbered, and the other places that they need follow the end.
    pub fn restricted_to(&self, kept: &[Node]) -> Self {
        if kept.iter().copied().eq(self.wells()) {
            return self.clone();
        }
        let mut nodes = [&[0], kept, &[self.end()]].concat();
        let rules = self.rules.as_ref().map(|rules| Arc::new(rules.renumbered(&mut nodes)));
        let minutes = Matrix::from_fn(nodes.len(), |from, to| self.drive(nodes[from], nodes[to]));
        let wells = kept.iter().map(|&well| self.sites[well]).collect();
        let fewer = Self::new(wells, Arc::new(minutes), self.units, self.shift);
        Self { rules, is_direct: self.is_direct, ..fewer }
    }

    /// Further units are like the last, and each shift changes by as much as the longest.
    pub fn with_fleet(&self, units: usize, shift: Minutes) -> Self {
        if !self.has_rules() {
            return Self { units, shift, ..self.clone() };
        }
        let changed = |unit: usize| {
            let vehicle = self.vehicle(unit).into_owned();
            Vehicle { shift: shift - (self.shift - vehicle.shift), ..vehicle }
        };
        self.with_rules(Rules { vehicles: (0..units).map(changed).collect(), ..self.rules() })
    }

    /// The same times, fleet and rules, with each well as `change` leaves it.
    pub fn with_sites(&self, change: impl Fn(Node, Site) -> Site) -> Self {
        let mut changed = self.clone();
        self.wells().for_each(|well| changed.sites[well] = change(well, self.sites[well]));
        changed
    }

    /// The same wells and fleet, with each drive as `change` leaves it.
    pub fn with_drives(&self, change: impl Fn(f64) -> f64 + Sync) -> Self {
        let minutes = Matrix::from_fn(self.node_count(), |from, to| change(self.drive(from, to)));
        Self { minutes: Arc::new(minutes), is_direct: false, ..self.clone() }
    }

    /// Whether rules were given at all. [`Self::is_papers`] says whether they matter.
    pub fn has_rules(&self) -> bool {
        self.rules.is_some()
    }

    /// A unit beyond the fleet is like the last.
    pub fn vehicle(&self, unit: usize) -> Cow<'_, Vehicle> {
        let listed = self.rules.as_ref().map_or(&[][..], |rules| &rules.vehicles);
        let plain = || Cow::Owned(Vehicle::plain(self.end(), self.shift));
        listed.get(unit).or(listed.last()).map_or_else(plain, Cow::Borrowed)
    }

    pub fn vehicles(&self) -> Vec<Vehicle> {
        (0..self.units).map(|unit| self.vehicle(unit).into_owned()).collect()
    }

    /// Whether it matters which unit has which tour.
    pub fn units_differ(&self) -> bool {
        self.rules.as_ref().is_some_and(|rules| {
            matches!(rules.ranking, Ranking::Steady(_))
                || rules
                    .vehicles
                    .iter()
                    .any(|one| *one != rules.vehicles[0] || one.duty != Duty::Ready)
        })
    }

    pub fn stations(&self) -> &[Station] {
        self.rules.as_ref().map_or(&[], |rules| &rules.stations)
    }

    pub fn ranking(&self) -> &Ranking {
        static USUAL: Ranking = Ranking::LeastTime;
        self.rules.as_ref().map_or(&USUAL, |rules| &rules.ranking)
    }

    pub fn hours(&self, well: Node) -> Window {
        self.rules.as_ref().map_or(Window::ALWAYS, |rules| rules.terms[well - 1].hours)
    }

    pub fn liquid(&self, well: Node) -> Liquid {
        self.rules.as_ref().map_or(Liquid(0.0), |rules| rules.terms[well - 1].liquid)
    }

    pub(super) fn minutes(&self) -> &Arc<Matrix> {
        &self.minutes
    }

    /// The start, the wells, the end, and the depots and stations after it.
    pub fn node_count(&self) -> usize {
        self.minutes.size()
    }

    pub fn well_count(&self) -> usize {
        self.sites.len() - 2
    }

    pub fn wells(&self) -> std::ops::Range<Node> {
        1..self.end()
    }

    #[inline]
    pub fn end(&self) -> Node {
        self.sites.len() - 1
    }

    pub fn units(&self) -> usize {
        self.units
    }

    /// The most minutes that the check allows a tour: the shift and [`END_SLACK`].
    #[inline]
    pub fn limit(&self) -> f64 {
        (self.shift + END_SLACK).0
    }

    pub fn shift(&self) -> Minutes {
        self.shift
    }

    #[inline]
    pub fn oil(&self, node: Node) -> Oil {
        self.sites[node].oil
    }

    #[inline]
    pub fn operation(&self, node: Node) -> f64 {
        self.sites[node].operation.0
    }

    pub fn visit(&self, node: Node) -> Visit {
        self.sites[node].visit
    }

    #[inline]
    pub fn is_required(&self, node: Node) -> bool {
        self.visit(node) == Visit::Must
    }

    pub fn required_wells(&self) -> impl Iterator<Item = Node> {
        self.wells().filter(|&well| self.is_required(well))
    }

    #[inline]
    pub fn drive(&self, from: Node, to: Node) -> f64 {
        self.minutes.at(from, to)
    }

    /// To the start, the wells and the end.
    pub fn drives_from(&self, from: Node) -> &[f64] {
        &self.minutes.row(from)[..=self.end()]
    }

    /// The drive on a ring: one to the [`DEPOT`] leads to the end.
    #[inline]
    pub fn leg(&self, from: Node, to: Node) -> f64 {
        self.drive(from, if to == DEPOT { self.end() } else { to })
    }

    pub fn has_road(&self, well: Node) -> bool {
        let leads_there = |from: Node| self.drive(from, well).is_finite();
        let listed = self.rules.iter().flat_map(|rules| &rules.vehicles);
        leads_there(0) || listed.filter(|unit| unit.works()).any(|unit| leads_there(unit.start))
    }

    /// Whether a solver may choose the well: it has a road, and oil or a mark that asks for it.
    ///
    /// Bounds and proofs are about the plans that stop at such wells only. Without the triangle
    /// inequality a stop at an empty well can be a short cut, but no unit is sent to make one.
    pub fn is_wanted(&self, well: Node) -> bool {
        self.has_road(well)
            && match self.visit(well) {
                Visit::Must => true,
                Visit::May => self.oil(well) > Oil::ZERO,
                Visit::Skip => false,
            }
    }

    /// Driving and pumping for one unit of the paper's day. See [`super::Timetable`] for any day.
    pub fn tour_time(&self, tour: &[Node]) -> Minutes {
        let Some(&last) = tour.last() else {
            return Minutes(0.0);
        };
        let previous = std::iter::once(&0).chain(tour);
        let out: f64 =
            previous.zip(tour).map(|(&from, &to)| self.drive(from, to) + self.operation(to)).sum();
        Minutes(out + self.drive(last, self.end()))
    }

    /// The oil of the richest well, or one tick if none has any.
    pub fn richest_well(&self) -> Oil {
        self.sites.iter().map(|site| site.oil).fold(Oil::from_ticks(1), Oil::max)
    }

    /// The greatest common divisor of the wells' oil: every plan's oil is a multiple of it.
    pub fn oil_step(&self) -> Oil {
        fn gcd(a: i64, b: i64) -> i64 {
            if b == 0 { a } else { gcd(b, a % b) }
        }
        Oil::from_ticks(self.sites.iter().map(|site| site.oil.ticks()).fold(0, gcd).max(1))
    }
}
