//! Branch and cut, on a variable for each edge and each well.
//!
//! The linear program only proposes duals. Every bound, and every edge or well that is ruled
//! out, is worked out from them in `pricing`, over all edges, and holds whatever they are.

mod branching;
mod domain;
mod flow;
mod goal;
mod graph;
mod node;
mod point;
mod pricing;
mod program;
mod reduced_costs;
mod rounding;
mod row;
mod separation;
mod set;
#[cfg(test)]
mod tests;
mod tree;

use crate::solve::board::Board;
use goal::Goal;
use graph::Graph;
use tree::Tree;

/// Whether to stop now. Asked every few milliseconds.
type Stop<'a> = &'a dyn Fn() -> bool;

/// Proves oil and then, unless the options say oil only, time. A fleet's time is pooled and then
/// held to each unit's shift by cuts, which gives a valid bound early but a proof less often.
/// Runs on the calling thread until the board is over, `give_up` says so, or it can do no more.
pub fn prove(board: &Board<'_>, give_up: &(dyn Fn() -> bool + Sync)) {
    let stop = || board.is_over() || give_up();
    if !board.is_oil_proven() {
        pursue(Goal::most_oil(board), &stop);
    }
    if !board.options.oil_only
        && board.is_oil_proven()
        && let Some(best) = board.best()
    {
        pursue(Goal::least_time(board, best.score()), &stop);
    }
}

fn pursue(goal: Goal<'_>, stop: Stop<'_>) {
    let stop = &|| stop() || goal.is_met();
    if let Some(graph) = Graph::new(goal.board.problem, goal.longest_tour(), stop) {
        Tree::new(goal, graph, stop).explore();
    }
}
