//! One node of the tree: solve, price and cut until the bound stops moving.

use std::rc::Rc;

use super::domain::{Decision, Domain};
use super::goal::Goal;
use super::graph::Edge;
use super::point::Point;
use super::pricing::Prices;
use super::program::Duals;
use super::reduced_costs::ReducedCosts;
use super::row::{Row, Variable};
use super::separation::Separator;
use super::tree::{Branch, Tree};
use crate::solve::highs::lp::{Effort, Status};

/// In a large graph, all edges are priced once in so many rounds, and the shortlist between.
const ROUNDS_PER_PRICING: usize = 8;
const MOST_ENTERING: usize = 200;
/// The solver stops a little past the cutoff, so that the safe bound passes it too.
pub const CUTOFF_MARGIN: f64 = 1e-5;
/// Cutting goes on while so many rounds close this share of the gap.
const ROOT_PROGRESS: (usize, f64) = (10, 0.01);
const NODE_PROGRESS: (usize, f64) = (2, 0.1);
/// As a share of the objective.
const WIDEST_GAP: f64 = 0.05;
const ROUNDS_PER_PURGE: usize = 4;

/// Why a node is not branched on.
pub enum Exit {
    /// It holds no plan that would be news.
    Pruned,
    Stopped,
    /// The solver is in numerical trouble.
    Stuck,
}

/// A node whose linear program has been solved and priced to the end.
pub struct Solved {
    pub point: Point,
    pub duals: Duals,
    pub objective: f64,
    /// Wells that its reduced costs settle, for all nodes below.
    pub settled: Vec<Decision>,
}

impl Tree<'_> {
    pub fn solve(&mut self, branch: &mut Branch, domain: &mut Domain) -> Result<Solved, Exit> {
        let mut objectives = Vec::new();
        loop {
            let (point, duals) = self.optimum(branch, domain)?;
            let objective = self.program.lp.objective();
            if objectives.is_empty() {
                self.history.learn(branch, objective);
            }
            let is_due = !self.graph.is_large() || objectives.len() % ROUNDS_PER_PRICING == 1;
            // A bound is weak while there are edges to add, so a full pass waits for the shortlist.
            if is_due && self.take_in_shortlisted(domain, &duals) {
                continue;
            }
            objectives.push(objective);
            let is_whole = point.is_whole();
            if is_whole {
                self.offer(&point);
            }
            let is_worth_cutting = is_whole || self.is_moving(&objectives);
            let cuts = if is_worth_cutting { self.cuts(&point) } else { Vec::new() };
            let mut is_changed = !cuts.is_empty();
            if !is_due {
                is_changed |= self.take_in_shortlisted(domain, &duals);
            }
            if is_due || !is_changed {
                let enough = if is_changed { 0.0 } else { (self.cutoff() - objective).max(0.0) };
                let (rates, prices) = self.bound(branch, domain, &duals, enough)?;
                is_changed |= self.take_in(domain, &prices.entering);
                self.graph.add_to_shortlist(&prices.entering);
                if self.open.is_empty() {
                    self.work_at_root(&point, &duals, domain, prices.base, !is_changed)?;
                }
                if !is_changed {
                    let settled = rates.settled_wells(domain, &prices, self.cutoff());
                    return Ok(Solved { point, duals, objective, settled });
                }
            }
            if self.program.is_cluttered() && objectives.len().is_multiple_of(ROUNDS_PER_PURGE) {
                self.program.restore(&self.graph, domain, &self.program.snapshot());
            }
            self.program.add_rows(&self.graph, cuts);
        }
    }

    /// Solves the program as it stands, adding edges only as far as it takes to have a solution.
    fn optimum(&mut self, branch: &mut Branch, domain: &Domain) -> Result<(Point, Duals), Exit> {
        let mut cutoff = Some(self.cutoff() + CUTOFF_MARGIN);
        let mut may_restart = true;
        loop {
            let status = self.program.lp.solve(Effort { cutoff, ..Effort::default() }, self.stop);
            let is_mended = match status {
                Status::Optimal => return Ok(self.program.read(&self.graph)),
                Status::CutOff => {
                    self.history.learn(branch, self.program.lp.objective());
                    let (_, duals) = self.program.read(&self.graph);
                    if self.take_in_shortlisted(domain, &duals) {
                        continue;
                    }
                    let (_, prices) = self.bound(branch, domain, &duals, 0.0)?;
                    self.take_in(domain, &prices.entering) || cutoff.take().is_some()
                }
                Status::Infeasible => self.seek_feasibility(domain)?,
                Status::Unfinished if (self.stop)() => return Err(Exit::Stopped),
                Status::Unfinished => false,
            };
            if !is_mended {
                std::mem::take(&mut may_restart).then_some(()).ok_or(Exit::Stuck)?;
                self.program.restore(&self.graph, domain, &Default::default());
            }
        }
    }

    /// Whether edges were found that might give the program a solution.
    fn seek_feasibility(&mut self, domain: &Domain) -> Result<bool, Exit> {
        let Some(ray) = self.program.ray() else {
            return Ok(false);
        };
        let (_, prices) = self.price(&self.goal.any_plan(), domain, &ray, 0.0)?;
        if prices.bound > 0.0 {
            Err(Exit::Pruned)
        } else {
            Ok(self.take_in(domain, &prices.entering))
        }
    }

    pub fn price(
        &self,
        goal: &Goal<'_>,
        domain: &Domain,
        duals: &Duals,
        enough: f64,
    ) -> Result<(ReducedCosts, Prices), Exit> {
        let rates = self.rates(goal, domain, duals);
        let is_new = |edge| !self.program.has(Variable::Drive(edge));
        let prices = rates.price(&self.graph, domain, enough, is_new, self.stop);
        Ok((rates, prices.ok_or(Exit::Stopped)?))
    }

    /// Raises the branch's bound, and prunes it if that is enough.
    fn bound(
        &mut self,
        branch: &mut Branch,
        domain: &Domain,
        duals: &Duals,
        enough: f64,
    ) -> Result<(ReducedCosts, Prices), Exit> {
        let (rates, prices) = self.price(&self.goal, domain, duals, enough)?;
        branch.bound = branch.bound.max(prices.bound);
        if branch.bound > self.cutoff() {
            return Err(Exit::Pruned);
        }
        self.report(branch.bound);
        Ok((rates, prices))
    }

    /// Whether there were any.
    fn take_in(&mut self, domain: &Domain, entering: &[Edge]) -> bool {
        let edges = entering.iter().take(MOST_ENTERING);
        self.program.add_columns(&self.graph, domain, edges.map(|&edge| Variable::Drive(edge)));
        !entering.is_empty()
    }

    fn take_in_shortlisted(&mut self, domain: &Domain, duals: &Duals) -> bool {
        self.graph.is_large() && {
            let rates = self.rates(&self.goal, domain, duals);
            let is_new = |edge| !self.program.has(Variable::Drive(edge));
            self.take_in(
                domain,
                &rates.entering(&self.graph, domain, &self.graph.shortlist, is_new),
            )
        }
    }

    fn rates(&self, goal: &Goal<'_>, domain: &Domain, duals: &Duals) -> ReducedCosts {
        let mut rates = ReducedCosts::new(goal, &self.graph, domain, duals);
        rates.spread(&self.graph, |well| !self.program.has(Variable::Visit(well)));
        rates
    }

    fn cuts(&self, point: &Point) -> Vec<Rc<Row>> {
        let separator =
            Separator::new(&self.graph, point, self.program.edges().collect(), self.stop);
        separator.cuts(self.goal.least_oil()).into_iter().map(Rc::new).collect()
    }

    /// Whether the last rounds of cuts closed enough of the gap to go on.
    fn is_moving(&self, objectives: &[f64]) -> bool {
        let (rounds, share) = if self.open.is_empty() { ROOT_PROGRESS } else { NODE_PROGRESS };
        let [earlier @ .., last] = objectives else { return true };
        let Some(first) = earlier.len().checked_sub(rounds) else { return true };
        let before = earlier[first..].iter().copied().fold(f64::INFINITY, f64::min);
        // With a poor plan the gap says little about how far the bound can move.
        let gap = (self.cutoff() - last).min(WIDEST_GAP * last.abs());
        last - before > (share * gap).max(CUTOFF_MARGIN)
    }
}
