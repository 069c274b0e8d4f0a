//! Solves one branch: prices, removes what cannot help, cuts, and at last splits it.

use std::collections::HashSet;
use std::rc::Rc;

use super::cuts::{self, Flow};
use super::generation::{Priced, Workload};
use super::goal::Goal;
use super::graph::Graph;
use super::master::{Master, Model};
use super::memory::Memory;
use super::network::{Arcs, Route};
use super::pool::Listing;
use super::prices::{MOST_TRIPLES, Prices};
use super::pricing::Halves;
use super::rows::{Row, Sum, marks};
use super::{Halt, MARGIN, Settings, Tally, branching, knob};
use crate::plan::Node;

const MOST_SHARED_TOURS: usize = 200;
const MOST_RETREATS: usize = 6;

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
pub struct Shared<'s> {
    pub settings: Settings,
    pub tally: &'s mut Tally,
    pub memory: Memory,
    pub workload: Workload,
    /// Listing the tours is not tried at a wider gap.
    pub listable_gap: f64,
    /// How often a labelling outgrew its room.
    pub retreats: usize,
}

pub struct Solver<'a, 's> {
    pub goal: &'a Goal<'a>,
    pub stop: &'a dyn Fn() -> bool,
    pub shared: &'a mut Shared<'s>,
    pub master: Master<'a>,
    pub arcs: Arcs,
    pub pool: Option<Rc<[Route]>>,
    pub bound: f64,
    /// The least bound of all other branches.
    elsewhere: f64,
    is_root: bool,
    /// The gap at which arcs were last removed.
    sifted_gap: f64,
}

impl<'a, 's> Solver<'a, 's> {
    pub fn new(
        goal: &'a Goal<'a>,
        stop: &'a dyn Fn() -> bool,
        shared: &'a mut Shared<'s>,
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
    fn drop_barred_routes(&mut self) -> usize {
        let (admit, memory) = (self.arcs.admit(self.goal.network.size), &self.shared.memory);
        self.master.keep_routes(|route| admit(route) && memory.allows(route))
    }

    /// Works on the branch until it must be split. `Halt::Pruned` means that it is done.
    pub fn solve(&mut self) -> Result<[Row; 2], Halt> {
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
            if knob("LOG", 0.) > 1. || (self.is_root && knob("LOG", 0.) > 0.) {
                eprintln!(
                    "{:.2} z {:.3} gap {:.3} rows {} tri {} arcs {} labels {} pool {:?} sup {} cyc {} {}",
                    super::now(),
                    objective,
                    gap,
                    self.master.model.rows.len() - self.goal.network.size,
                    self.master.model.rows.iter().filter(|r| r.is_triple()).count(),
                    self.arcs.iter().len(),
                    self.shared.workload.exact(),
                    self.pool.as_ref().map(|p| p.len()),
                    support.len(),
                    support
                        .iter()
                        .filter(|r| super::network::cycles(&r.0).next().is_some())
                        .count(),
                    super::clocks()
                );
            }
            slow_rounds +=
                usize::from(objective - last_objective <= knob("SLOW", 0.08) * gap.max(MARGIN));
            last_objective = objective;
            self.master.drop_idle_cuts();
            if self.sift(priced)? {
                slow_rounds = 0;
                continue;
            }
            let patience = if self.is_root { knob("PATR", 4.) } else { knob("PAT", 2.) } as usize;
            let t = std::time::Instant::now();
            if slow_rounds < patience && self.tighten(&support, slow_rounds > 0) {
                super::clock(7, t);
                continue;
            }
            self.master.solve(self.stop)?;
            if self.master.raise_penalty()? {
                continue;
            }
            let cutoff = self.cutoff()?;
            let is_changed = self.master.solution.objective > objective + MARGIN;
            if let Some(sides) =
                branching::split(&mut self.master, self.goal.network.size, cutoff, self.stop)
            {
                super::clock(8, t);
                return Ok(sides);
            }
            if !self.forbid_cycles(&self.master.support())
                && !is_changed
                && cutoff - objective >= gap
            {
                return Err(Halt::Stuck);
            }
        }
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

    /// Weakens the relaxation after a labelling outgrew its room. Says whether it could.
    fn lighten(&mut self) -> bool {
        self.shared.settings.labels_for_cuts = 0;
        self.shared.retreats += 1;
        self.shared.retreats <= MOST_RETREATS
            && (self.master.drop_rows(|_, row| row.is_triple()) > 0 || self.shared.memory.halve())
    }

    /// Removes the arcs or tours that no better plan can hold. Says whether it first listed them.
    fn sift(&mut self, Priced { prices, halves }: Priced) -> Result<bool, Halt> {
        let cutoff = self.cutoff()?;
        let (bar, gap) = (prices.dearest_route(cutoff) + MARGIN, cutoff - prices.bound());
        if let Some(pool) = &self.pool {
            self.pool =
                Some(pool.iter().filter(|route| prices.route(route) < bar).cloned().collect());
            self.master.keep_routes(|route| prices.route(route) < bar);
        } else if let Some(halves) = halves.filter(|_| gap < knob("SIFT", 0.75) * self.sifted_gap) {
            self.sifted_gap = gap;
            match self.sift_arcs(&prices, halves, bar, gap) {
                Ok(Some(tours)) => {
                    self.start_pool(tours);
                    return Ok(true);
                }
                Ok(None) | Err(Halt::TooLarge | Halt::Endless(_)) => self.drop_barred_routes(),
                Err(halt) => return Err(halt),
            };
        }
        Ok(false)
    }

    fn sift_arcs(
        &mut self,
        prices: &Prices,
        mut halves: Halves,
        bar: f64,
        gap: f64,
    ) -> Result<Option<Vec<Route>>, Halt> {
        let (network, memory) = (self.goal.network, &self.shared.memory);
        let t = std::time::Instant::now();
        self.arcs = halves.useful_arcs(
            &Graph::new(network, &self.arcs, memory, prices, self.stop),
            &self.arcs,
            bar,
        )?;
        super::clock(5, t);
        if gap > self.shared.listable_gap {
            self.shared.listable_gap *= knob("RELAX", 1.03);
            return Ok(None);
        }
        let edge = |row: &Row| if let Sum::Edge(a, b) = row.sum { Some((a, b)) } else { None };
        let joined: Vec<_> = self.master.model.rows.iter().filter_map(edge).collect();
        let listing = Listing {
            finishes: halves.backward(),
            bar,
            joined: &joined,
            most_walks: self.shared.settings.most_listed,
        };
        let t = std::time::Instant::now();
        let tours = listing.tours(&Graph::new(network, &self.arcs, memory, prices, self.stop));
        super::clock(6, t);
        if tours.is_err() {
            self.shared.listable_gap = gap * knob("LIST", 0.6);
        }
        tours.map(Some)
    }

    /// From here on the master holds listed tours only, and its triples forget nothing.
    fn start_pool(&mut self, tours: Vec<Route>) {
        let size = self.goal.network.size;
        let known: HashSet<&Route> = self.master.model.routes.iter().collect();
        let kept: HashSet<Route> =
            tours.iter().filter(|tour| known.contains(tour)).cloned().collect();
        self.master.keep_routes(|route| kept.contains(route));
        let in_full = |row: &Row| match row.sum {
            Sum::Triple { wells, .. } => {
                Some(Row { sum: Sum::Triple { wells, memory: marks(size, 0..size) }, ..*row })
            }
            _ => None,
        };
        let triples = self.master.model.rows.iter().filter_map(in_full).collect();
        self.master.drop_rows(|_, row| row.is_triple());
        self.master.add_rows(triples);
        self.pool = Some(tours.into());
        self.shared.tally.pools += 1;
    }

    /// Cuts off the solution, by the means that pricing can afford. Says whether it did.
    fn tighten(&mut self, support: &[(Route, f64)], is_slow: bool) -> bool {
        let (size, is_listed) = (self.goal.network.size, self.pool.is_some());
        let labels = if is_listed { 0 } else { self.shared.workload.exact() };
        let affordable = self.shared.settings.labels_for_cuts;
        let mut rows = if is_listed || knob("GSEC", 1.) == 0. {
            Vec::new()
        } else {
            Flow::of(size, support).subtours(self.stop)
        };
        self.shared.tally.subtours += rows.len();
        let has_grown = labels < knob("NGX", 4.) as usize * affordable
            && (is_slow || rows.is_empty() || knob("EAGER", 1.) > 0.)
            && self.forbid_cycles(support);
        if labels < affordable && (is_slow || (rows.is_empty() && !has_grown)) {
            let room =
                MOST_TRIPLES - self.master.model.rows.iter().filter(|row| row.is_triple()).count();
            let triples = cuts::triples(
                size,
                support,
                room.min(if is_listed { 40 } else { knob("TRI", 20.) as usize }),
                is_listed,
                self.stop,
            );
            self.shared.tally.triples += triples.len();
            rows.extend(triples);
        }
        let has_rows = !rows.is_empty();
        self.master.add_rows(rows);
        has_rows || has_grown
    }

    fn forbid_cycles(&mut self, support: &[(Route, f64)]) -> bool {
        for (route, _) in support {
            if self.shared.memory.allows(route) {
                self.shared.tally.cycles += usize::from(self.shared.memory.forbid(route));
            }
        }
        self.drop_barred_routes() > 0
    }

    pub fn into_children(self, sides: [Row; 2]) -> [Branch; 2] {
        let Self { master, arcs, pool, bound, .. } = self;
        let parent = Branch { bound, arcs, pool, model: Rc::new(master.into_model()), limit: None };
        sides.map(|side| Branch { limit: Some(side), ..parent.clone() })
    }
}
