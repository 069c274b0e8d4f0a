//! Solves one branch: prices, removes what cannot help, cuts, and at last splits it.

use std::rc::Rc;

use super::generation::Workload;
use super::goal::Goal;
use super::master::{Master, Model};
use super::memory::Memory;
use super::network::{Arcs, Route};
use super::rows::{Row, Sum};
use super::{Halt, MARGIN, Settings, branching};
use crate::problem::Node;

const MOST_SHARED_TOURS: usize = 200;
/// A round of cuts is slow if it closes less than this share of the gap.
const SLOW_SHARE: f64 = 0.08;
/// Slow rounds before a branch is split.
const PATIENCE: usize = 2;
const ROOT_PATIENCE: usize = 4;

/// A part of all plans, waiting to be solved.
#[derive(Clone)]
pub struct Branch {
    /// No plan in it that is within the cutoff costs less.
    pub bound: f64,
    pub arcs: Arcs,
    /// Every tour that matters, once they are few enough to list.
    pub pool: Option<Rc<[Route]>>,
    /// The parent's.
    pub model: Rc<Model>,
    /// What sets it apart from its parent. The root has none.
    pub limit: Option<Row>,
}

/// What all branches of a phase learn together.
pub struct Shared {
    pub settings: Settings,
    pub memory: Memory,
    pub workload: Workload,
    /// Listing the tours is not tried at a wider gap.
    pub listable_gap: f64,
    /// How often a labelling outgrew its room.
    pub retreats: usize,
}

impl Shared {
    pub fn new(goal: &Goal<'_>, settings: Settings) -> Self {
        let problem = goal.board.problem;
        let distance = |a, b| problem.drive(a, b) + problem.drive(b, a);
        let memory = Memory::nearest(goal.network, settings.neighbours, distance);
        Self {
            settings,
            memory,
            workload: Workload::default(),
            listable_gap: f64::INFINITY,
            retreats: 0,
        }
    }
}

pub struct Solver<'a> {
    pub goal: &'a Goal<'a>,
    pub stop: &'a dyn Fn() -> bool,
    pub shared: &'a mut Shared,
    pub master: Master<'a>,
    pub arcs: Arcs,
    pub pool: Option<Rc<[Route]>>,
    pub bound: f64,
    /// The least bound of all other branches.
    elsewhere: f64,
    is_root: bool,
    /// The gap at which arcs were last removed.
    pub sifted_gap: f64,
}

impl<'a> Solver<'a> {
    pub fn new(
        goal: &'a Goal<'a>,
        stop: &'a dyn Fn() -> bool,
        shared: &'a mut Shared,
        branch: Branch,
        elsewhere: f64,
    ) -> Self {
        let Branch { bound, arcs, pool, model, limit } = branch;
        let (master, is_root) = (Master::new(goal, &model), limit.is_none());
        let mut solver = Self {
            goal,
            stop,
            shared,
            master,
            arcs,
            pool,
            bound,
            elsewhere,
            is_root,
            sifted_gap: f64::INFINITY,
        };
        if let Some(limit) = limit {
            solver.impose(&limit);
        }
        solver
    }

    fn impose(&mut self, limit: &Row) {
        let is_barred = |from: Node, to: Node| match limit.sum {
            Sum::Well(well) => from == well || to == well,
            Sum::Edge(a, b) => (from, to) == (a, b) || (from, to) == (b, a),
            _ => false,
        };
        if limit.upper == 0.0 {
            self.arcs = self.arcs.iter().filter(|&(from, to)| !is_barred(from, to)).collect();
            self.pool = self.pool.take().map(|pool| {
                pool.iter().filter(|route| limit.sum.of(route) == 0.0).cloned().collect()
            });
        }
        if limit.upper != 0.0 || !matches!(limit.sum, Sum::Edge(..)) {
            self.master.impose(limit);
        }
        self.drop_barred_routes();
    }

    /// Returns how many there were.
    pub fn drop_barred_routes(&mut self) -> usize {
        let (admit, memory) = (self.arcs.admit(self.goal.network.size), &self.shared.memory);
        self.master.keep_routes(|route| admit(route) && memory.allows(route))
    }

    /// Works on the branch until it must be split. `Halt::Pruned` means that it is done.
    pub fn solve(&mut self) -> Result<[Row; 2], Halt> {
        let patience = if self.is_root { ROOT_PATIENCE } else { PATIENCE };
        let (mut last_objective, mut slow_rounds) = (f64::NEG_INFINITY, 0);
        loop {
            if self.is_root && self.pool.is_none() {
                self.adopt_tours();
            }
            let priced = match self.generate() {
                Err(Halt::TooLarge) if self.lighten() => continue,
                priced => priced?,
            };
            let (objective, support) = (self.master.solution.objective, self.master.support());
            if self.master.raise_penalty()? {
                continue;
            }
            let gap = self.cutoff()? - objective;
            slow_rounds += usize::from(objective - last_objective <= SLOW_SHARE * gap.max(MARGIN));
            last_objective = objective;
            self.master.drop_idle_cuts();
            if self.sift(priced)? {
                slow_rounds = 0;
            } else if let Some(sides) = branching::by_units(&support) {
                return Ok(sides);
            } else if (slow_rounds >= patience || !self.tighten(&support, slow_rounds > 0))
                && let Some(sides) = self.split(objective, gap)?
            {
                return Ok(sides);
            }
        }
    }

    /// `None` if there is nothing to split on, but more to price than at `objective` and `gap`.
    fn split(&mut self, objective: f64, gap: f64) -> Result<Option<[Row; 2]>, Halt> {
        self.master.solve(self.stop)?;
        if self.master.raise_penalty()? {
            return Ok(None);
        }
        let cutoff = self.cutoff()?;
        let has_moved =
            self.master.solution.objective > objective + MARGIN || cutoff - objective < gap;
        let sides = branching::split(&mut self.master, self.goal.network.size, cutoff, self.stop);
        if sides.is_none() && !self.forbid_cycles(&self.master.support()) && !has_moved {
            return Err(Halt::Stuck);
        }
        Ok(sides)
    }

    /// The cutoff, unless the branch is beyond it.
    pub fn cutoff(&self) -> Result<f64, Halt> {
        let cutoff = self.goal.cutoff();
        if (self.stop)() {
            return Err(Halt::Stopped);
        }
        if self.bound > cutoff { Err(Halt::Pruned) } else { Ok(cutoff) }
    }

    pub fn raise_bound(&mut self, bound: f64) -> Result<(), Halt> {
        if bound > self.bound {
            self.bound = bound;
            self.goal.report(bound.min(self.elsewhere));
        }
        self.cutoff().map(|_| ())
    }

    /// Takes the search's tours as columns.
    fn adopt_tours(&mut self) {
        let (board, network) = (self.goal.board, self.goal.network);
        let mut tours = board.best().map_or_else(Vec::new, |plan| plan.tours().to_vec());
        tours.extend(board.take_shared_tours().into_iter().rev().take(MOST_SHARED_TOURS));
        let admit = self.arcs.admit(network.size);
        tours.retain(|tour| {
            !tour.is_empty()
                && admit(tour)
                && board.problem.tour_time(tour).0 <= board.problem.limit()
        });
        self.master.add_routes(tours.into_iter().map(|tour| network.route(tour)));
    }

    pub fn into_children(self, sides: [Row; 2]) -> [Branch; 2] {
        let Self { master, arcs, pool, bound, .. } = self;
        let parent = Branch { bound, arcs, pool, model: Rc::new(master.into_model()), limit: None };
        sides.map(|side| Branch { limit: Some(side), ..parent.clone() })
    }
}
