//! The problem laid out for the inner loops: whole ticks of time, and lists of neighbours.

use rayon::prelude::*;

use super::real;
use crate::problem::{DEPOT, Duty, Node, Problem, Tour};

/// A place on a tour. The first [`ProblemData::units`] are the depot, once for each unit: one leaves
/// it from the unit's start and comes back to its end. The wells follow.
pub type Spot = u16;

/// Ticks in the longest useful tour. Legs are cut at twice this, so three of them fit an `i32`.
pub const TICKS_PER_SHIFT: f64 = (1 << 28) as f64;
/// Smaller fields are not worth a second thread.
const ROWS_PER_TASK: usize = 256;
const NEIGHBOURS: usize = 128;
/// The drive to so many neighbours stands for the detour that a well costs.
const CLOSEST: usize = 4;

/// Legs are rounded down, so a tour that fits the shift always fits in ticks, and sums never
/// drift. Each leg holds half the operation time of both its ends.
pub struct ProblemData<'a> {
    problem: &'a Problem,
    pub units: usize,
    pub size: usize,
    pub limit: i64,
    legs: Vec<i32>,
    /// The transpose of `legs`, unless it is the same.
    reversed: Option<Vec<i32>>,
    neighbours: Vec<Spot>,
    pub oil: Vec<i64>,
    pub all_oil: i64,
    pub operation: Vec<f32>,
    /// The usual drive between a well and those around it.
    pub spacing: Vec<f32>,
    /// Oil for a tick, were the well on the way.
    pub worth: Vec<f32>,
    pub required: Vec<bool>,
}

impl<'a> ProblemData<'a> {
    /// The problem has at least one well and one unit.
    pub fn new(problem: &'a Problem) -> Self {
        let (units, scale) = if problem.has_rules() {
            (problem.units(), real::ticks_per_minute(problem))
        } else {
            (problem.units().min(problem.well_count()), TICKS_PER_SHIFT / longest_tour(problem))
        };
        let size = units + problem.well_count();
        let nodes: Vec<Node> = std::iter::repeat_n(DEPOT, units).chain(problem.wells()).collect();
        let legs = legs(problem, &nodes, scale);
        let oil: Vec<i64> = nodes.iter().map(|&node| problem.oil(node).ticks()).collect();
        let mut data = Self {
            problem,
            units,
            size,
            limit: TICKS_PER_SHIFT as i64 + 1,
            reversed: Some(transposed(&legs, size)).filter(|reversed| *reversed != legs),
            legs,
            neighbours: Vec::new(),
            all_oil: oil.iter().sum(),
            oil,
            operation: nodes.iter().map(|&node| (problem.operation(node) * scale) as f32).collect(),
            spacing: vec![0.0; size],
            worth: vec![0.0; size],
            required: nodes.iter().map(|&node| problem.is_required(node)).collect(),
        };
        data.survey();
        data
    }

    /// Finds each well's neighbours, spacing and worth.
    fn survey(&mut self) {
        let wells = self.wells().into_par_iter().with_min_len(ROWS_PER_TASK);
        let nearest: Vec<Vec<u64>> = wells.map(|well| self.nearest(well)).collect();
        for (at, others) in (self.units..).zip(nearest) {
            self.neighbours.extend(others.iter().map(|&key| key as Spot));
            let closest: u64 = others.iter().take(CLOSEST).map(|key| key >> 16).sum();
            self.spacing[at] = 1.0 + closest as f32 / CLOSEST as f32;
            self.worth[at] = self.oil[at] as f32 / (self.operation[at] + self.spacing[at]);
        }
    }

    /// The well's neighbours in order, each in the low 16 bits under the drive to it.
    fn nearest(&self, well: Spot) -> Vec<u64> {
        let (at, out, back) = (usize::from(well), self.legs_from(well), self.legs_to(well));
        let key = |other: usize| {
            let both = (out[other] + back[other]) as f32;
            let drive = (both - self.operation[at] - self.operation[other]) / 2.0;
            (drive.max(0.0) as u64) << 16 | other as u64
        };
        let mut others: Vec<u64> = (self.units..self.size).map(key).collect();
        others.swap_remove(at - self.units);
        let count = self.neighbour_count();
        if count < others.len() {
            others.select_nth_unstable(count);
        }
        others[..count].sort_unstable();
        others[..count].to_vec()
    }

    pub fn is_real_day(&self) -> bool {
        self.problem.has_rules()
    }

    pub fn wells(&self) -> std::ops::Range<Spot> {
        self.units as Spot..self.size as Spot
    }

    #[inline]
    pub fn is_well(&self, spot: Spot) -> bool {
        usize::from(spot) >= self.units
    }

    /// Whether a plan may leave the spot out.
    #[inline]
    pub fn is_optional(&self, spot: Spot) -> bool {
        self.is_well(spot) && !self.required[usize::from(spot)]
    }

    #[inline]
    pub fn leg(&self, from: Spot, to: Spot) -> i32 {
        self.legs[usize::from(from) * self.size + usize::from(to)]
    }

    #[inline]
    pub fn legs_from(&self, from: Spot) -> &[i32] {
        &self.legs[usize::from(from) * self.size..][..self.size]
    }

    #[inline]
    pub fn legs_to(&self, to: Spot) -> &[i32] {
        &self.reversed.as_ref().unwrap_or(&self.legs)[usize::from(to) * self.size..][..self.size]
    }

    #[inline]
    fn neighbour_count(&self) -> usize {
        NEIGHBOURS.min(self.size - self.units - 1)
    }

    /// Other wells, nearest first.
    #[inline]
    pub fn neighbours(&self, well: Spot) -> &[Spot] {
        let count = self.neighbour_count();
        &self.neighbours[(usize::from(well) - self.units) * count..][..count]
    }

    /// Whether rounding down could hide that a tour of so many ticks is overtime.
    pub fn is_borderline(&self, ticks: i64) -> bool {
        ticks + self.size as i64 + 2 > self.limit
    }

    pub fn fits_exactly(&self, wells: &[Spot]) -> bool {
        self.problem.tour_time(&self.tour(wells)).0 <= self.problem.limit()
    }

    pub fn tour(&self, wells: &[Spot]) -> Tour {
        wells.iter().map(|&well| usize::from(well) + 1 - self.units).collect()
    }

    /// One tour for each unit from any tours at all: with each well once. Like units take the
    /// richest.
    pub fn adopt(&self, tours: &[Tour]) -> Vec<Vec<Spot>> {
        let mut seen = vec![false; self.problem.end()];
        let mut spot = |&node: &Node| {
            (self.problem.wells().contains(&node) && !std::mem::replace(&mut seen[node], true))
                .then(|| (node + self.units - 1) as Spot)
        };
        let mut tours: Vec<Vec<Spot>> =
            tours.iter().map(|tour| tour.iter().filter_map(&mut spot).collect()).collect();
        if !self.problem.units_differ() {
            tours.sort_by_cached_key(|tour| {
                -tour.iter().map(|&well| self.oil[usize::from(well)]).sum::<i64>()
            });
        }
        tours.resize(self.units, Vec::new());
        tours
    }
}

/// The shift, unless no tour can take that long: a huge shift must not make ticks coarse.
fn longest_tour(problem: &Problem) -> f64 {
    let longest_step = |from: Node| {
        let drives = (1..=problem.end()).map(|to| problem.drive(from, to));
        problem.operation(from) + drives.filter(|drive| drive.is_finite()).fold(0.0, f64::max)
    };
    let mut minutes = 1.0;
    for from in 0..problem.end() {
        minutes += longest_step(from);
        if minutes > problem.limit() {
            return problem.limit();
        }
    }
    minutes
}

fn legs(problem: &Problem, nodes: &[Node], scale: f64) -> Vec<i32> {
    let units = nodes.len() - problem.well_count();
    let vehicles: Vec<_> = (0..units).map(|unit| problem.vehicle(unit)).collect();
    let leg = |from: usize, to: usize| {
        let start = vehicles.get(from).map_or(nodes[from], |unit| unit.start);
        let end = vehicles.get(to).map_or(nodes[to], |unit| unit.end);
        let work = (problem.operation(nodes[from]) + problem.operation(nodes[to])) / 2.0;
        let is_out = || vehicles.get(from).is_some_and(|unit| unit.duty == Duty::Out);
        if nodes[from] == nodes[to] && !is_out() {
            return 0;
        }
        ((problem.drive(start, end) + work) * scale).min(2.0 * TICKS_PER_SHIFT) as i32
    };
    let mut legs = vec![0; nodes.len() * nodes.len()];
    let rows = legs.par_chunks_mut(nodes.len()).enumerate().with_min_len(ROWS_PER_TASK);
    rows.for_each(|(from, row)| {
        row.iter_mut().enumerate().for_each(|(to, cell)| *cell = leg(from, to));
    });
    legs
}

fn transposed(cells: &[i32], size: usize) -> Vec<i32> {
    /// Rows read together, so that each cache line is written once.
    const BAND: usize = 16;
    let mut result = vec![0; cells.len()];
    for first in (0..size).step_by(BAND) {
        for column in 0..size {
            for row in first..size.min(first + BAND) {
                result[column * size + row] = cells[row * size + column];
            }
        }
    }
    result
}
