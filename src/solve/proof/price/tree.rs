//! The open branches, and the order in which they are solved.

use std::rc::Rc;

use super::Halt;
use super::arcs::Arcs;
use super::branch::{Branch, Heritage, Shared, Solver};
use super::goal::Goal;
use super::master::Model;

/// Beyond this, branches are taken depth first, which opens no more of them.
const MOST_OPEN_BYTES: usize = 150 << 20;
const BYTES_AN_ARC: usize = 4;
/// Roughly, for a row or a route.
const BYTES_A_LINE: usize = 100;

/// Solves branches until none is left, and reports the least bound among them as it rises. Says
/// whether all were pruned.
pub fn explore(
    goal: &Goal<'_>,
    stop: &dyn Fn() -> bool,
    shared: &mut Shared,
    heritage: Option<Heritage>,
) -> bool {
    let Some(root) = root(goal, stop, heritage) else {
        return false;
    };
    let mut open = vec![root];
    let mut abandoned = f64::INFINITY;
    let least = |open: &[Branch], abandoned| {
        open.iter().map(|branch| branch.bound).fold(abandoned, f64::min)
    };
    while !stop()
        && let Some(branch) = take_next(&mut open, goal.cutoff())
    {
        let mut solver = Solver::new(goal, stop, shared, branch, least(&open, abandoned));
        match solver.solve() {
            Ok(sides) => {
                tally!(splits, 1);
                tally!(
                    edge_splits,
                    usize::from(matches!(sides[0].sum, super::rows::Sum::Edge(..)))
                );
                open.extend(solver.into_children(sides));
            }
            Err(Halt::Pruned) => {}
            Err(Halt::Stuck) => abandoned = abandoned.min(solver.bound),
            Err(Halt::Stopped | Halt::TooLarge | Halt::Endless(_)) => return false,
        }
        goal.report(least(&open, abandoned));
    }
    let bound = least(&open, abandoned);
    goal.report(bound);
    bound > goal.cutoff()
}

/// The branch that holds all plans. `None` if stopped.
pub fn root(
    goal: &Goal<'_>,
    stop: &dyn Fn() -> bool,
    heritage: Option<Heritage>,
) -> Option<Branch> {
    let afresh = || {
        let arcs = goal.kinds.all.iter().map(|kind| (!stop()).then(|| Arcs::of(&kind.network)));
        Some(Heritage { arcs: arcs.collect::<Option<_>>()?, pool: None })
    };
    let (Heritage { arcs, pool }, model) = (heritage.or_else(afresh)?, Rc::new(Model::new(goal)));
    Some(Branch {
        bound: f64::NEG_INFINITY,
        arcs,
        pool,
        model,
        limit: None,
        has_tried_short_way: false,
    })
}

/// The branch with the least bound, since that is the bound of them all; but the newest while
/// it has a list of tours or memory is short.
fn take_next(open: &mut Vec<Branch>, cutoff: f64) -> Option<Branch> {
    open.retain(|branch| branch.bound <= cutoff);
    let bytes = |Branch { arcs, model, .. }: &Branch| {
        let arcs: usize = arcs.iter().map(|arcs| arcs.iter().len()).sum();
        BYTES_AN_ARC * arcs + BYTES_A_LINE * (model.routes.len() + model.rows.len())
    };
    if open.last()?.pool.is_some() || open.iter().map(bytes).sum::<usize>() > MOST_OPEN_BYTES {
        return open.pop();
    }
    let best = (0..open.len()).rev().min_by(|&a, &b| open[a].bound.total_cmp(&open[b].bound))?;
    Some(open.remove(best))
}
