//! Solves one branch: prices, removes what cannot help, cuts, and at last splits it.

use std::rc::Rc;

use super::arcs::Arcs;
use super::goal::Goal;
use super::levels::Workload;
use super::master::{Master, Model};
use super::memory::Memory;
use super::route::Route;
use super::rows::{Row, Sum};
use super::{Halt, MARGIN, Settings, branching};
use crate::problem::Node;

/// Loads multiply the labels as memories do, so memories start shorter.
const LOADED_NEIGHBOURS: usize = 4;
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
    /// For each kind of unit.
    pub arcs: Vec<Arcs>,
    /// Every tour that matters, once they are few enough to list.
    pub pool: Option<Rc<[Route]>>,
    /// The parent's.
    pub model: Rc<Model>,
    /// What sets it apart from its parent. The root has none.
    pub limit: Option<Row>,
    pub has_tried_short_way: bool,
}

/// What phase one leaves to phase two: all that a plan with the most oil can use.
pub struct Heritage {
    pub arcs: Vec<Arcs>,
    pub pool: Option<Rc<[Route]>>,
}

/// What all branches of a phase learn together.
pub struct Shared {
    pub settings: Settings,
    pub memory: Memory,
    pub workload: Workload,
    /// For each kind, whether its exact pricing has too many labels without completion bounds.
    pub needs_bounds: Vec<bool>,
    /// Listing the tours is not tried at a wider gap.
    pub listable_gap: f64,
    /// Only a shorter list is packed.
    pub packable: usize,
    /// How often a labelling outgrew its room.
    pub retreats: usize,
    pub heritage: Option<Heritage>,
    pub rng: fastrand::Rng,
}

impl Shared {
    pub fn new(goal: &Goal<'_>, settings: Settings) -> Self {
        let distance = |a, b| goal.kinds.distance(a, b);
        let has_loads = goal.kinds.all.iter().any(|kind| kind.network.has_loads);
        let most = if has_loads { LOADED_NEIGHBOURS } else { usize::MAX };
        let memory = Memory::nearest(goal.places, settings.neighbours.min(most), distance);
        Self {
            settings,
            memory,
            workload: Workload::default(),
            needs_bounds: vec![false; goal.kinds.all.len()],
            listable_gap: f64::INFINITY,
            packable: if settings.packing_work > 0 { usize::MAX } else { 0 },
            retreats: 0,
            heritage: None,
            rng: fastrand::Rng::with_seed(goal.board.options.seed),
        }
    }
}

pub struct Solver<'a> {
    pub goal: &'a Goal<'a>,
    pub stop: &'a dyn Fn() -> bool,
    pub shared: &'a mut Shared,
    pub master: Master<'a>,
    /// For each kind of unit.
    pub arcs: Vec<Arcs>,
    pub pool: Option<Rc<[Route]>>,
    pub bound: f64,
    /// The least bound of all other branches.
    elsewhere: f64,
    pub is_root: bool,
    /// Whether pricing is by local search alone.
    pub is_estimating: bool,
    pub has_tried_short_way: bool,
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
        let Branch { bound, arcs, pool, model, limit, has_tried_short_way } = branch;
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
            is_estimating: false,
            has_tried_short_way,
            sifted_gap: f64::INFINITY,
        };
        if let Some(limit) = limit {
            solver.impose(&limit);
        }
        solver
    }

    fn impose(&mut self, limit: &Row) {
        let is_barred = |kind: usize, from: Node, to: Node| match limit.sum {
            Sum::Units(own) => own == kind,
            Sum::Well(well) => from == well || to == well,
            Sum::Served { kind: own, well } => own == kind && (from == well || to == well),
            Sum::Edge(a, b) => (from, to) == (a, b) || (from, to) == (b, a),
            _ => false,
        };
        if limit.upper == 0.0 {
            for (arcs, kind) in self.arcs.iter_mut().zip(&self.goal.kinds.all) {
                let node = |vertex| kind.network.node(vertex);
                let open = arcs.iter().filter(|&(a, b)| !is_barred(kind.index, node(a), node(b)));
                *arcs = open.collect();
            }
            let is_kept = |route: &Route| limit.sum.of(route) == 0.0;
            self.pool =
                self.pool.take().map(|pool| pool.iter().filter(|r| is_kept(r)).cloned().collect());
            self.master.keep_routes(is_kept);
        }
        let needs_no_row =
            matches!(limit.sum, Sum::Served { .. } | Sum::Pair { .. } | Sum::Edge(..));
        if limit.upper != 0.0 || !needs_no_row {
            self.master.impose(limit);
        }
        self.drop_barred_routes();
    }

    /// A test of whether a route keeps to the arcs that are left.
    pub fn admit(&self) -> impl Fn(&Route) -> bool + use<> {
        let kinds = self.arcs.iter().zip(&self.goal.kinds.all);
        let tests: Vec<_> = kinds.map(|(arcs, kind)| arcs.admit(&kind.network)).collect();
        move |route| tests[route.kind](route)
    }

    /// Returns how many there were.
    pub fn drop_barred_routes(&mut self) -> usize {
        let (admit, memory) = (self.admit(), &self.shared.memory);
        self.master.keep_routes(|route| admit(route) && memory.allows(route))
    }

    /// Works on the branch until it must be split. `Halt::Pruned` means that it is done.
    pub fn solve(&mut self) -> Result<[Row; 2], Halt> {
        if self.has_short_way()
            && let Some(sides) = self.take_short_way()?
        {
            return Ok(sides);
        }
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
            } else if let Some(sides) = branching::by_units(self.goal, &support) {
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
        let sides =
            branching::split(&mut self.master, self.goal, cutoff, self.stop).or_else(|| {
                self.pool
                    .as_ref()
                    .and_then(|_| branching::by_pair(self.goal, &self.master.support()))
            });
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
    pub fn adopt_tours(&mut self) {
        let (board, kinds) = (self.goal.board, &self.goal.kinds);
        let best = board.best().map_or_else(Vec::new, |plan| plan.tours().to_vec());
        let mut routes: Vec<Route> = best
            .into_iter()
            .enumerate()
            .filter_map(|(unit, tour)| kinds.route_of(unit, tour))
            .collect();
        let shared = board.take_shared_tours().into_iter().rev();
        for tour in shared.take(MOST_SHARED_TOURS / kinds.all.len()) {
            routes.extend(
                kinds.all.iter().filter_map(|kind| kinds.route_of(kind.units[0], tour.clone())),
            );
        }
        routes.retain(self.admit());
        self.master.add_routes(routes);
    }

    pub fn into_children(self, sides: [Row; 2]) -> [Branch; 2] {
        let Self { master, arcs, pool, bound, has_tried_short_way, .. } = self;
        let model = Rc::new(master.into_model());
        let parent = Branch { bound, arcs, pool, model, limit: None, has_tried_short_way };
        sides.map(|side| Branch { limit: Some(side), ..parent.clone() })
    }
}
