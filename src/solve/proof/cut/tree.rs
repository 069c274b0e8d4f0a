//! The tree of branches, explored best bound first, with dives.

use std::cmp::Ordering;
use std::collections::BinaryHeap;
use std::rc::Rc;

use super::branching::{History, Origin};
use super::domain::{Domain, Path};
use super::goal::Goal;
use super::graph::Graph;
use super::node::Exit;
use super::point::Point;
use super::program::{Duals, Program, Snapshot};
use super::row::Variable;
use super::{Stop, rounding};
use crate::problem::{DEPOT, Node};

/// The program starts with the best plan, so many promising wells, and their nearest neighbours.
const FIRST_WELLS: usize = 200;
const FIRST_NEIGHBOURS: usize = 4;
/// A well's promise is its oil over the time to reach it and this share of a shift.
const STOP_SHARE: f64 = 0.125;
/// Waiting branches keep their bases until those hold so many entries, of about 20 bytes.
const MOST_BASIS_ENTRIES: usize = 8_000_000;
/// With so many waiting, the tree gives up and its bound stands.
const MOST_BRANCHES: usize = 400_000;
/// The graph is thinned again once the root's gap has shrunk to this share.
const THINNING_GAP: f64 = 0.8;
/// While the root is still being cut, a gap over this share of the cutoff rules out too little.
const HOPELESS_GAP: f64 = 0.15;
/// A dive ends once it has gone this share of the way from the lowest bound to the cutoff.
const DIVE_SHARE: f64 = 0.3;
/// Each of the early nodes is rounded to a plan, and after those one in so many.
const EARLY_NODES: u64 = 50;
const NODES_PER_ROUNDING: u64 = 4;

pub struct Branch {
    /// No plan in it costs less.
    pub bound: f64,
    pub path: Rc<Path>,
    pub basis: Option<Rc<Snapshot>>,
    pub origin: Option<Origin>,
}

impl Ord for Branch {
    /// The lowest bound is the greatest.
    fn cmp(&self, other: &Self) -> Ordering {
        other.bound.total_cmp(&self.bound)
    }
}

impl PartialOrd for Branch {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl PartialEq for Branch {
    fn eq(&self, other: &Self) -> bool {
        self.cmp(other).is_eq()
    }
}

impl Eq for Branch {}

/// The last node that had no other beside it. What its duals rule out is ruled out everywhere.
struct Root {
    duals: Duals,
    domain: Domain,
    bound: f64,
}

pub struct Tree<'a> {
    pub goal: Goal<'a>,
    pub graph: Graph<'a>,
    pub program: Program<'a>,
    pub stop: Stop<'a>,
    pub open: BinaryHeap<Branch>,
    pub history: History,
    root: Option<Root>,
    thinned_at_gap: f64,
    /// The lowest bound of a branch that was given up.
    abandoned: f64,
    reported: f64,
    nodes: u64,
    rng: fastrand::Rng,
}

impl<'a> Tree<'a> {
    pub fn new(goal: Goal<'a>, graph: Graph<'a>, stop: Stop<'a>) -> Self {
        Self {
            program: Program::new(goal, &graph),
            history: History::default(),
            goal,
            graph,
            stop,
            open: BinaryHeap::new(),
            root: None,
            thinned_at_gap: f64::INFINITY,
            abandoned: f64::INFINITY,
            reported: f64::MIN,
            nodes: 0,
            rng: fastrand::Rng::with_seed(goal.board.options.seed),
        }
    }

    pub fn explore(mut self) {
        let mut dive =
            Some(Branch { bound: f64::MIN, path: Rc::default(), basis: None, origin: None });
        while let Some(mut branch) = dive.take().or_else(|| self.open.pop()) {
            if (self.stop)() || self.open.len() > MOST_BRANCHES {
                return;
            }
            match self.visit(&mut branch) {
                Ok(sides) => dive = self.queue(sides),
                Err(Exit::Pruned) => {}
                Err(Exit::Stuck) => self.abandoned = self.abandoned.min(branch.bound),
                Err(Exit::Stopped) => return,
            }
        }
        self.goal.report(self.abandoned);
    }

    /// Keeps the more promising side in hand, unless it has fallen well behind the best waiting.
    fn queue(&mut self, sides: [Branch; 2]) -> Option<Branch> {
        let cutoff = self.cutoff();
        let mut sides = sides.into_iter().filter(|side| side.bound <= cutoff);
        let first = sides.next()?;
        self.open.extend(sides);
        let lowest = self.open.peek().map_or(first.bound, |branch| branch.bound);
        if first.bound <= lowest + DIVE_SHARE * (cutoff - lowest) {
            return Some(first);
        }
        self.open.push(first);
        None
    }

    fn visit(&mut self, branch: &mut Branch) -> Result<[Branch; 2], Exit> {
        if branch.bound > self.cutoff() {
            return Err(Exit::Pruned);
        }
        self.thin()?;
        let mut domain = Domain::new(&self.graph, &branch.path);
        if domain.is_empty(&self.graph) {
            return Err(Exit::Pruned);
        }
        match branch.basis.take() {
            Some(basis) => self.program.restore(&self.graph, &domain, &basis),
            None => self.program.confine(&self.graph, &domain),
        }
        if self.nodes == 0 {
            self.program.add_columns(&self.graph, &domain, self.first_edges());
        }
        self.nodes += 1;
        let mut solved = self.solve(branch, &mut domain)?;
        if self.nodes < EARLY_NODES || self.nodes.is_multiple_of(NODES_PER_ROUNDING) {
            self.round(&solved.point);
        }
        let basis = self.program.snapshot();
        let has_room = self.open.len() * basis.size() < MOST_BASIS_ENTRIES;
        let basis = has_room.then(|| Rc::new(basis));
        let settled = std::mem::take(&mut solved.settled);
        settled.iter().for_each(|decision| domain.narrow(&self.graph, decision));
        if domain.is_empty(&self.graph) {
            return Err(Exit::Pruned);
        }
        let above = Rc::new(Path { decisions: settled, above: Some(Rc::clone(&branch.path)) });
        Ok(self.split(&solved, &domain)?.map(|side| Branch {
            bound: branch.bound.max(side.bound),
            path: Rc::new(Path { decisions: side.decisions, above: Some(Rc::clone(&above)) }),
            basis: basis.clone(),
            origin: Some(side.origin),
        }))
    }

    pub fn cutoff(&self) -> f64 {
        self.goal.cutoff(&self.graph)
    }

    /// Tells the board the lowest bound of all, given that of the branch in hand.
    pub fn report(&mut self, in_hand: f64) {
        let waiting = self.open.peek().map_or(f64::INFINITY, |branch| branch.bound);
        let lowest = in_hand.min(waiting).min(self.abandoned);
        if lowest > self.reported {
            self.reported = lowest;
            self.goal.report(lowest);
        }
    }

    /// Offers a whole point's tours, each driven the quicker way round.
    pub fn offer(&self, point: &Point) {
        let problem = self.graph.problem;
        let mut tours = point.tours(&self.graph);
        for tour in &mut tours {
            let back: Vec<Node> = tour.iter().rev().copied().collect();
            if problem.tour_time(&back) < problem.tour_time(tour) {
                *tour = back;
            }
        }
        self.goal.board.offer(&tours);
    }

    fn round(&mut self, point: &Point) {
        if self.graph.problem.units() == 1 {
            self.goal.board.offer(&[rounding::tour(&self.graph, point, &mut self.rng, self.stop)]);
        }
    }

    /// For a node with no other beside it, after each pricing.
    pub fn work_at_root(
        &mut self,
        point: &Point,
        duals: &Duals,
        domain: &mut Domain,
        bound: f64,
        is_last: bool,
    ) -> Result<(), Exit> {
        if self.root.as_ref().is_some_and(|root| root.bound >= bound) {
            return Ok(());
        }
        self.root = Some(Root { duals: duals.clone(), domain: domain.clone(), bound });
        self.round(point);
        let cutoff = self.cutoff();
        if !is_last && cutoff - bound < HOPELESS_GAP * cutoff.abs() && self.thin()? {
            domain.follow(&self.graph);
            if domain.is_empty(&self.graph) {
                return Err(Exit::Pruned);
            }
            self.program.confine(&self.graph, domain);
        }
        Ok(())
    }

    /// Drops the edges and wells that the root rules out, if its gap has shrunk enough.
    fn thin(&mut self) -> Result<bool, Exit> {
        let cutoff = self.cutoff();
        let is_due = |root: &&mut Root| cutoff - root.bound < THINNING_GAP * self.thinned_at_gap;
        let Some(root) = self.root.as_mut().filter(is_due) else {
            return Ok(false);
        };
        self.thinned_at_gap = cutoff - root.bound;
        root.domain.follow(&self.graph);
        let (duals, domain) = (root.duals.clone(), root.domain.clone());
        let (rates, prices) =
            self.price(&self.goal, &domain, &duals, self.thinned_at_gap.max(0.0))?;
        rates.thin(&mut self.graph, &domain, &prices, cutoff, self.stop);
        self.program.follow(&self.graph);
        Ok(true)
    }

    fn first_edges(&self) -> Vec<Variable> {
        let (graph, problem) = (&self.graph, self.graph.problem);
        let tours = self.goal.board.best().map(|plan| plan.tours().to_vec()).unwrap_or_default();
        let mut edges: Vec<_> = tours.iter().flat_map(|tour| graph.edges_of(tour)).collect();
        let promise = |well: Node| {
            problem.oil(well).amount() / (graph.until[well] + STOP_SHARE * graph.limit)
        };
        let mut wells: Vec<Node> = problem.wells().collect();
        wells.sort_by(|&a, &b| promise(b).total_cmp(&promise(a)));
        wells.truncate(FIRST_WELLS);
        wells.extend(tours.into_iter().flatten().chain([DEPOT]));
        wells.sort_unstable();
        wells.dedup();
        for from in wells.clone().into_iter().take_while(|_| !(self.stop)()) {
            let near = graph.nearest(from, &mut wells, FIRST_NEIGHBOURS);
            edges.extend(near.iter().flat_map(|&to| graph.edges_between(from, to)));
        }
        edges.into_iter().filter(|&edge| graph.has(edge)).map(Variable::Drive).collect()
    }
}
