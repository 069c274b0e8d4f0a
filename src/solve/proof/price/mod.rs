//! Branch and price, for fleets: the best choice of routes, among all that there are.

mod branch;
mod branching;
mod cuts;
mod generation;
mod goal;
mod graph;
mod labelling;
mod labels;
mod master;
mod memory;
mod network;
mod pool;
mod prices;
mod pricing;
mod rows;
#[cfg(test)]
mod tests;

use std::rc::Rc;

use self::branch::{Branch, Shared, Solver};
use self::goal::{Goal, Phase};
use self::master::Model;
use self::memory::Memory;
use self::network::Network;
use self::rows::Sum;
use crate::plan::Node;
use crate::solve::board::Board;

/// On a larger field a single pricing takes too long to be of use.
pub const MOST_WELLS: usize = 600;
/// Taken off every bound, to cover rounding in its sums.
const MARGIN: f64 = 1e-6;
/// Beyond this, branches are taken depth first, which opens no more of them.
const MOST_OPEN_BYTES: usize = 150 << 20;

/// Why work on a branch ended.
enum Halt {
    /// It holds no better plan.
    Pruned,
    Stopped,
    /// A labelling outgrew its room.
    TooLarge,
    /// A labelling met this walk, which circles in no time.
    Endless(Vec<Node>),
    /// Rounding leaves it neither pruned nor splittable. Its bound stands.
    Stuck,
}

#[derive(Clone, Copy)]
struct Settings {
    /// Wells that each well remembers at first.
    neighbours: usize,
    /// In one labelling. With its copies and spare capacity, each takes about 300 bytes.
    most_labels: usize,
    /// No cuts that slow the labelling are added once it needs this many.
    labels_for_cuts: usize,
    /// Walks in one listing of tours.
    most_listed: usize,
}

/// How often each means was used.
#[derive(Debug, Default)]
struct Tally {
    cycles: usize,
    subtours: usize,
    triples: usize,
    pools: usize,
    splits: usize,
    edge_splits: usize,
}

/// Proves oil and then, unless the options say oil only, time. Runs on the calling thread until
/// the board is over, `give_up` says so, or it can do no more.
pub fn prove(board: &Board<'_>, give_up: &(dyn Fn() -> bool + Sync)) {
    let settings = Settings {
        neighbours: knob("NG", 7.) as usize,
        most_labels: 1_500_000,
        labels_for_cuts: knob("AFF", 50_000.) as usize,
        most_listed: knob("LISTED", 200_000.) as usize,
    };
    let mut tally = Tally::default();
    now();
    prove_with(board, give_up, settings, &mut tally);
    if knob("LOG", 0.) != 0. {
        eprintln!(
            "  {} {} {} {} {} {} {}",
            tally.cycles,
            tally.subtours,
            tally.triples,
            tally.pools,
            tally.splits,
            tally.edge_splits,
            clocks()
        );
    }
}

fn prove_with(
    board: &Board<'_>,
    give_up: &dyn Fn() -> bool,
    settings: Settings,
    tally: &mut Tally,
) {
    let network = Network::of(board.problem);
    let mut run = |phase| {
        let goal = Goal::new(board, &network, phase);
        let stop = || give_up() || board.is_over() || goal.is_reached();
        if !stop() {
            let distance = |a, b| board.problem.drive(a, b) + board.problem.drive(b, a);
            let memory = Memory::nearest(&network, settings.neighbours, distance);
            let mut shared = Shared {
                settings,
                tally,
                memory,
                workload: Default::default(),
                listable_gap: f64::INFINITY,
                retreats: 0,
            };
            explore(&goal, &stop, &mut shared);
        }
    };
    run(Phase::MostOil);
    if board.is_oil_proven()
        && let Some(oil) = board.best_oil()
    {
        run(Phase::LeastTime(oil));
    }
}

fn explore(goal: &Goal<'_>, stop: &dyn Fn() -> bool, shared: &mut Shared<'_>) {
    let model = Rc::new(Model::new(goal));
    let mut open = vec![Branch {
        bound: f64::NEG_INFINITY,
        arcs: goal.network.arcs(),
        pool: None,
        model,
        limit: None,
    }];
    let mut abandoned = f64::INFINITY;
    let least = |open: &[Branch], abandoned| {
        open.iter().map(|branch| branch.bound).fold(abandoned, f64::min)
    };
    while let Some(branch) = take_next(&mut open, goal.cutoff()) {
        let mut solver = Solver::new(goal, stop, shared, branch, least(&open, abandoned));
        match solver.solve() {
            Ok(sides) => {
                let is_edge = matches!(sides[0].sum, Sum::Edge(..));
                open.extend(solver.into_children(sides));
                shared.tally.splits += 1;
                shared.tally.edge_splits += usize::from(is_edge);
            }
            Err(Halt::Pruned) => {}
            Err(Halt::Stuck) => {
                if knob("LOG", 0.) != 0. {
                    eprintln!("STUCK");
                }
                abandoned = abandoned.min(solver.bound)
            }
            Err(Halt::Stopped | Halt::TooLarge | Halt::Endless(_)) => return,
        }
        goal.report(least(&open, abandoned));
    }
    goal.report(abandoned);
}

/// The branch with the least bound, since that is the bound of them all; but the newest while
/// it has a list of tours or memory is short.
fn take_next(open: &mut Vec<Branch>, cutoff: f64) -> Option<Branch> {
    const BYTES_A_ROUTE: usize = 100;
    open.retain(|branch| branch.bound <= cutoff);
    let bytes = |branch: &Branch| {
        4 * branch.arcs.iter().len()
            + BYTES_A_ROUTE * (branch.model.routes.len() + branch.model.rows.len())
    };
    if open.last()?.pool.is_some() || open.iter().map(bytes).sum::<usize>() > MOST_OPEN_BYTES {
        return open.pop();
    }
    let best = (0..open.len()).rev().min_by(|&a, &b| open[a].bound.total_cmp(&open[b].bound))?;
    Some(open.remove(best))
}

// TUNING
thread_local! {
    static KNOBS: std::collections::HashMap<String, f64> = std::env::vars().filter_map(|(k, v)| Some((k.strip_prefix("K_")?.to_string(), v.parse().ok()?))).collect();
    static CLOCKS: std::cell::RefCell<[(usize, f64); 9]> = Default::default();
    static START: std::time::Instant = std::time::Instant::now();
}
pub fn knob(name: &str, default: f64) -> f64 {
    KNOBS.with(|k| k.get(name).copied().unwrap_or(default))
}
fn now() -> f64 {
    START.with(|s| s.elapsed().as_secs_f64())
}
fn clock(i: usize, t: std::time::Instant) {
    CLOCKS.with_borrow_mut(|c| {
        c[i].0 += 1;
        c[i].1 += t.elapsed().as_secs_f64();
    })
}
fn clocks() -> String {
    CLOCKS.with_borrow(|c| {
        ["lp", "h1", "h2", "ex", "pool", "sift", "list", "cut", "sb"]
            .iter()
            .zip(c)
            .map(|(n, c)| format!("{n} {}/{:.2}", c.0, c.1))
            .collect::<Vec<_>>()
            .join(" ")
    })
}
