//! What a phase minimises, and how its bounds reach the board.

use std::cell::Cell;

use super::kinds::{Kind, Kinds};
use super::route::{Places, Route};
use super::rows::{Row, Sum};
use super::work::Work;
use crate::field::{Minutes, Oil};
use crate::problem::{Node, Plan, Problem, Rank, Ranking};
use crate::solve::board::{Board, TIME_TOLERANCE};
use crate::solve::proof::cores::Seat;

/// The richest well's oil, the shift and one well's disturbance as the linear program sees them.
/// The tolerances and the margin on bounds assume these sizes.
const RICHEST_WELL: f64 = 100.0;
const WHOLE_SHIFT: f64 = 1000.0;
const ONE_CHANGE: f64 = 100.0;
/// With a larger step of oil, too many tours lie between the best plan and a better one.
const WIDEST_TIE: f64 = 1.0;
/// Of the padding. A bound on a large field is better a little looser and much sooner.
const PADDED_SLACK: f64 = 0.001;
/// Strains that differ by this much tie in the ranking.
const SAME_STRAIN: f64 = 1e-9;

/// A field of which only the richest wells are priced.
#[derive(Clone, Copy)]
pub struct Padding<'a> {
    pub whole: &'a Board<'a>,
    /// Ticks of oil for each minute that a unit leaves unused.
    pub rate: f64,
}

/// All but the first two are among the plans with the given oil, which is proven to be the most.
#[derive(Clone, Copy)]
pub enum Phase<'a> {
    MostOil,
    /// Only for a bound, since no plan gets the padding.
    Padded(Padding<'a>),
    LeastDisturbance(Oil),
    /// Finds a plan whose longest day is shorter than these minutes. Least time is the guide.
    ShorterDays(Oil, f64),
    /// Among the plans with at most this strain.
    LeastTime(Oil, f64),
}

impl Phase<'_> {
    fn held_oil(self) -> Option<Oil> {
        match self {
            Self::MostOil | Self::Padded(_) => None,
            Self::LeastDisturbance(oil) | Self::ShorterDays(oil, _) | Self::LeastTime(oil, _) => {
                Some(oil)
            }
        }
    }

    /// The most oil that a plan may leave behind.
    fn spare_oil(self, problem: &Problem) -> Oil {
        let total: Oil = problem.wells().map(|well| problem.oil(well)).sum();
        total - self.held_oil().unwrap_or_default()
    }

    /// The most minutes of any unit's day.
    fn longest_day(self, ranking: &Ranking) -> f64 {
        match (self, ranking) {
            (Self::ShorterDays(_, minutes), _) => minutes - TIME_TOLERANCE.0 / 2.0,
            (Self::LeastTime(_, minutes), Ranking::Even) => minutes + SAME_STRAIN,
            _ => f64::INFINITY,
        }
    }
}

/// Whether every plan pumps the well.
fn is_certain(problem: &Problem, spare: Oil, well: Node) -> bool {
    problem.is_required(well) || problem.oil(well) > spare
}

/// A plan's cost counts from that of the plan in which no unit has wells.
pub struct Goal<'a> {
    pub board: &'a Board<'a>,
    /// Through which a second core may be borrowed.
    pub seat: Option<&'a Seat<'a>>,
    pub kinds: Kinds<'a>,
    pub places: Places,
    phase: Phase<'a>,
    pub work: Option<Work>,
    /// For each place.
    oil: Vec<f64>,
    per_oil_tick: f64,
    pub per_minute: f64,
    pub per_change: f64,
    longest_day: f64,
    /// The least of any best plan in this phase: one with a hair less strain may take longer.
    time_to_beat: Cell<f64>,
}

impl<'a> Goal<'a> {
    /// `None` if stopped, or too large to price.
    pub fn new(
        board: &'a Board<'a>,
        seat: Option<&'a Seat<'a>>,
        phase: Phase<'a>,
        stop: &dyn Fn() -> bool,
    ) -> Option<Self> {
        let problem = board.problem;
        let longest_day = phase.longest_day(problem.ranking());
        let kinds = Kinds::new(problem, longest_day, stop)?;
        let per_oil_tick = RICHEST_WELL / problem.richest_well().ticks() as f64;
        let mut oil = vec![0.0; kinds.places.count];
        problem
            .wells()
            .for_each(|well| oil[well] = problem.oil(well).ticks() as f64 * per_oil_tick);
        let spare = phase.spare_oil(problem);
        let work = Work::of(problem, longest_day, |well| is_certain(problem, spare, well));
        let longest = kinds.all.iter().map(|kind| kind.idle).fold(problem.limit(), f64::max);
        let (per_minute, per_change) = match phase {
            Phase::MostOil => (0.0, 0.0),
            Phase::Padded(padding) => (padding.rate * per_oil_tick, 0.0),
            Phase::LeastDisturbance(_) => (0.0, ONE_CHANGE),
            _ => (WHOLE_SHIFT / longest.max(TIME_TOLERANCE.0), 0.0),
        };
        Some(Self {
            board,
            seat,
            places: kinds.places,
            kinds,
            phase,
            work,
            oil,
            per_oil_tick,
            per_minute,
            per_change,
            longest_day,
            time_to_beat: Cell::new(f64::INFINITY),
        })
    }

    pub fn visit_cost(&self, node: Node) -> f64 {
        if self.phase.held_oil().is_none() { -self.oil[node] } else { 0.0 }
    }

    pub fn cost(&self, route: &Route) -> f64 {
        let visits: f64 = route.iter().map(|&stop| self.visit_cost(stop)).sum();
        visits + self.per_minute * route.minutes + self.per_change * route.disturbance
    }

    /// The first kind's row leads, so that each well's is at its own number. The others follow.
    pub fn kind_row(&self, kind: usize) -> usize {
        if kind == 0 { 0 } else { self.places.first_station + kind - 1 }
    }

    /// How many rows belong to a kind or a well.
    pub fn own_rows(&self) -> usize {
        self.places.first_station + self.kinds.all.len() - 1
    }

    /// The kinds' and the wells' rows, and then those that hold what earlier phases proved.
    pub fn rows(&self) -> Vec<Row> {
        let problem = self.board.problem;
        let mut kinds = self.kinds.all.iter().map(|kind| self.units_at_work(kind));
        let mut rows: Vec<Row> = kinds.next().into_iter().collect();
        rows.extend(problem.wells().map(|well| Row::at_most(Sum::Well(well), 1.0)));
        rows.extend(kinds);
        let spare = self.phase.spare_oil(problem);
        match self.phase.held_oil() {
            None => self.guess_duals(&mut rows),
            Some(oil) if spare > Oil::ZERO => {
                let least = oil.ticks() as f64 * self.per_oil_tick;
                rows.push(Row::at_least(Sum::Weight(self.oil.as_slice().into()), least));
            }
            Some(_) => {}
        }
        if let (Phase::LeastTime(_, strain), Ranking::Steady(_)) = (self.phase, problem.ranking()) {
            rows.push(Row::at_least(Sum::Steadiness, self.idle_disturbance() - strain));
        }
        for well in problem.wells().filter(|&well| is_certain(problem, spare, well)) {
            rows[well].lower = 1.0;
        }
        rows
    }

    /// A unit whose way straight home makes too long a day must find a shorter one by way of wells.
    fn units_at_work(&self, kind: &Kind) -> Row {
        let (sum, units) = (Sum::Units(kind.index), kind.units.len());
        if kind.idle > self.longest_day {
            Row { lower: units as f64, ..Row::at_most(sum, units as f64) }
        } else {
            Row::at_most(sum, units.min(self.places.wells().len()) as f64)
        }
    }

    /// Starts each well's dual at what it gives above the rate of the last well to fit, were
    /// the fleet's time a knapsack.
    fn guess_duals(&self, rows: &mut [Row]) {
        let effort =
            |well: Node| self.kinds.all.iter().map(|kind| kind.efforts[well]).fold(0.0, f64::max);
        let mut wells: Vec<(Node, f64)> =
            self.places.wells().map(|well| (well, effort(well))).collect();
        let rate = |&(well, minutes): &(Node, f64)| self.oil[well] / minutes;
        wells.sort_by(|a, b| rate(b).total_cmp(&rate(a)));
        let mut room = self.over_units(|kind| kind.limit.max(0.0));
        let last = wells.iter().find(|(_, minutes)| {
            room -= minutes;
            room < 0.0
        });
        let last_rate = last.map_or(0.0, rate);
        for (well, minutes) in wells {
            rows[well].centre = (last_rate * minutes - self.oil[well]).min(0.0);
        }
    }

    fn over_units(&self, each: impl Fn(&Kind) -> f64) -> f64 {
        self.kinds.all.iter().map(|kind| kind.units.len() as f64 * each(kind)).sum()
    }

    fn idle_minutes(&self) -> f64 {
        self.over_units(|kind| kind.idle)
    }

    fn idle_padding(&self) -> f64 {
        self.per_minute * self.over_units(|kind| kind.limit)
    }

    fn idle_disturbance(&self) -> f64 {
        self.board.problem.ranking().strain(&[], Minutes(0.0))
    }

    /// Only for the phases after the first, which begin with a plan.
    fn best(&self) -> Rank {
        self.board.best().as_ref().map(Plan::rank).expect("the oil is proven")
    }

    /// A plan that costs more than this is of no use. It only ever falls.
    pub fn cutoff(&self) -> f64 {
        match self.phase {
            Phase::MostOil => -self.board.oil_to_gain().ticks() as f64 * self.per_oil_tick,
            Phase::Padded(Padding { whole, .. }) => {
                self.idle_padding() - whole.oil_to_gain().ticks() as f64 * self.per_oil_tick
            }
            Phase::LeastDisturbance(_) => {
                (self.best().strain - Ranking::REORDERED - self.idle_disturbance())
                    * self.per_change
            }
            Phase::ShorterDays(..) => {
                self.over_units(|kind| (kind.limit - kind.idle).max(0.0)) * self.per_minute
            }
            Phase::LeastTime(..) => {
                self.time_to_beat.update(|time| time.min(self.best().time.0));
                (self.time_to_beat.get() - TIME_TOLERANCE.0 / 2.0 - self.idle_minutes())
                    * self.per_minute
            }
        }
    }

    /// How much further than the cutoff a plan may cost, and still matter to phase two. `None`
    /// where that phase is better begun afresh.
    pub fn tie_margin(&self) -> Option<f64> {
        let (problem, options) = (self.board.problem, self.board.options);
        let step = problem.oil_step().ticks() as f64 * self.per_oil_tick;
        let is_followed =
            matches!((self.phase, problem.ranking()), (Phase::MostOil, Ranking::LeastTime));
        (is_followed && !options.oil_only && step <= WIDEST_TIE).then_some(step)
    }

    /// By so much a bound may fall short at no real loss.
    pub fn slack(&self) -> f64 {
        if matches!(self.phase, Phase::Padded(_)) {
            PADDED_SLACK * self.idle_padding()
        } else {
            0.0
        }
    }

    /// Whether the board needs no more of this phase.
    pub fn is_reached(&self) -> bool {
        match self.phase {
            Phase::MostOil => self.board.is_oil_proven(),
            Phase::ShorterDays(_, minutes) => self.best().strain < minutes - TIME_TOLERANCE.0 / 4.0,
            _ => false,
        }
    }

    /// Tells the board that every plan within the cutoff costs at least `bound`.
    pub fn report(&self, bound: f64) {
        match self.phase {
            Phase::MostOil => self.board.bound_richer_plans(-bound / self.per_oil_tick),
            Phase::Padded(Padding { whole, .. }) => {
                whole.bound_richer_plans((self.idle_padding() - bound) / self.per_oil_tick);
            }
            Phase::LeastDisturbance(oil) => {
                let least = bound / self.per_change + self.idle_disturbance();
                self.board.bound_strain(oil, least.min(self.best().strain));
            }
            Phase::ShorterDays(oil, _) => {
                if bound > self.cutoff() {
                    self.board.bound_strain(oil, self.longest_day);
                }
            }
            Phase::LeastTime(oil, strain) => {
                let time =
                    Minutes(bound.min(self.cutoff()) / self.per_minute + self.idle_minutes());
                self.board.bound_time_within(Rank { oil, strain: strain + SAME_STRAIN, time });
            }
        }
    }
}
