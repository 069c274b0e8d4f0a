//! What a phase minimises, and how its bounds reach the board.

use super::network::{Network, legs};
use super::rows::{Row, Sum};
use super::work::Work;
use crate::field::{Minutes, Oil};
use crate::problem::{Node, Problem, Score};
use crate::solve::board::{Board, TIME_TOLERANCE};

/// The richest well's oil and the shift as the linear program sees them. The tolerances and the
/// margin on bounds assume these sizes.
const RICHEST_WELL: f64 = 100.0;
const WHOLE_SHIFT: f64 = 1000.0;

#[derive(Clone, Copy)]
pub enum Phase {
    MostOil,
    /// Among the plans with this oil, which is proven to be the most.
    LeastTime(Oil),
}

impl Phase {
    /// The most oil that a plan may leave behind.
    fn spare_oil(self, problem: &Problem) -> Oil {
        let total = problem.wells().map(|well| problem.oil(well)).sum();
        match self {
            Self::MostOil => total,
            Self::LeastTime(oil) => total - oil,
        }
    }
}

/// Whether every plan pumps the well.
fn is_certain(problem: &Problem, spare: Oil, well: Node) -> bool {
    problem.is_required(well) || problem.oil(well) > spare
}

pub struct Goal<'a> {
    pub board: &'a Board<'a>,
    pub network: &'a Network,
    phase: Phase,
    pub work: Option<Work>,
    /// For each node.
    oil: Vec<f64>,
    per_oil_tick: f64,
    per_minute: f64,
}

impl<'a> Goal<'a> {
    pub fn new(board: &'a Board<'a>, network: &'a Network, phase: Phase) -> Self {
        let problem = board.problem;
        let per_oil_tick = RICHEST_WELL / problem.richest_well().ticks() as f64;
        let worth = |node| problem.oil(node).ticks() as f64 * per_oil_tick;
        let oil = (0..network.size).map(worth).collect();
        let spare = phase.spare_oil(problem);
        let work = Work::of(problem, |well| is_certain(problem, spare, well));
        Self {
            board,
            network,
            phase,
            work,
            oil,
            per_oil_tick,
            per_minute: WHOLE_SHIFT / problem.limit(),
        }
    }

    pub fn arc_cost(&self, from: Node, to: Node) -> f64 {
        match self.phase {
            Phase::MostOil => -(self.oil[from] + self.oil[to]) / 2.0,
            Phase::LeastTime(_) => self.network.minutes(from, to) * self.per_minute,
        }
    }

    pub fn cost(&self, route: &[Node]) -> f64 {
        legs(route).map(|(from, to)| self.arc_cost(from, to)).sum()
    }

    /// The fleet's row, each well's at its own number, and in phase two the oil's.
    pub fn rows(&self) -> Vec<Row> {
        let problem = self.board.problem;
        let units = problem.units().min(problem.well_count());
        let mut rows = vec![Row::at_most(Sum::Fleet, units as f64)];
        rows.extend(problem.wells().map(|well| Row::at_most(Sum::Well(well), 1.0)));
        let spare = self.phase.spare_oil(problem);
        match self.phase {
            Phase::MostOil => self.guess_duals(&mut rows),
            Phase::LeastTime(oil) => {
                if spare > Oil::ZERO {
                    let least = oil.ticks() as f64 * self.per_oil_tick;
                    rows.push(Row::at_least(Sum::Weight(self.oil.as_slice().into()), least));
                }
            }
        }
        for well in problem.wells().filter(|&well| is_certain(problem, spare, well)) {
            rows[well].lower = 1.0;
        }
        rows
    }

    /// Starts each well's dual at what it gives above the rate of the last well to fit, were
    /// the fleet's time a knapsack.
    fn guess_duals(&self, rows: &mut [Row]) {
        let (network, problem) = (self.network, self.board.problem);
        let effort = |well: Node| {
            let others = (0..network.size).filter(|&other| other != well);
            others
                .map(|other| network.minutes(well, other))
                .fold(problem.limit(), f64::min)
                .max(f64::EPSILON)
        };
        let mut wells: Vec<(Node, f64)> =
            network.wells().map(|well| (well, effort(well))).collect();
        let rate = |&(well, minutes): &(Node, f64)| self.oil[well] / minutes;
        wells.sort_by(|a, b| rate(b).total_cmp(&rate(a)));
        let mut room = problem.limit() * problem.units() as f64;
        let last = wells.iter().find(|(_, minutes)| {
            room -= minutes;
            room < 0.0
        });
        let last_rate = last.map_or(0.0, rate);
        for (well, minutes) in wells {
            rows[well].centre = (last_rate * minutes - self.oil[well]).min(0.0);
        }
    }

    /// A plan that costs more than this is of no use. It only ever falls.
    pub fn cutoff(&self) -> f64 {
        match self.phase {
            Phase::MostOil => -self.board.oil_to_gain().ticks() as f64 * self.per_oil_tick,
            Phase::LeastTime(_) => {
                let best = self.board.best().map(|plan| plan.score().time - TIME_TOLERANCE * 0.5);
                best.map_or(f64::INFINITY, |time| time.0 * self.per_minute)
            }
        }
    }

    /// Whether the board needs no more of this phase.
    pub fn is_reached(&self) -> bool {
        matches!(self.phase, Phase::MostOil) && self.board.is_oil_proven()
    }

    /// Tells the board that every plan within the cutoff costs at least `bound`.
    pub fn report(&self, bound: f64) {
        match self.phase {
            Phase::MostOil => self.board.bound_richer_plans(-bound / self.per_oil_tick),
            Phase::LeastTime(oil) => {
                let time = Minutes(bound.min(self.cutoff()) / self.per_minute);
                self.board.bound_time(Score { oil, time });
            }
        }
    }
}
