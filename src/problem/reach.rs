//! The least time to and from each well, valid without the triangle inequality.

use super::{Node, Problem};

/// Where a way through other wells can beat the direct leg, these times take it, and count
/// the pumping on the way. No tour is quicker.
#[derive(Clone, Debug)]
pub struct Reach {
    /// Minutes from leaving the start to arriving at each node.
    pub outward: Vec<f64>,
    /// Minutes from leaving each node to arriving at the end.
    pub homeward: Vec<f64>,
}

impl Reach {
    pub fn of(problem: &Problem) -> Self {
        Self::between(problem, 0, problem.end())
    }

    /// For a unit with a start and an end of its own. A way may also lead through stations.
    pub fn between(problem: &Problem, start: Node, end: Node) -> Self {
        Self {
            outward: least_times(problem, start, |near, far| problem.drive(near, far)),
            homeward: least_times(problem, end, |near, far| problem.drive(far, near)),
        }
    }
}

/// Dijkstra on a full matrix, where a scan for the nearest node beats a heap.
fn least_times(problem: &Problem, source: Node, drive: impl Fn(Node, Node) -> f64) -> Vec<f64> {
    let mut least: Vec<f64> = (0..problem.node_count()).map(|node| drive(source, node)).collect();
    let mut open: Vec<Node> = problem.wells().filter(|&well| problem.is_wanted(well)).collect();
    let mut stay = vec![0.0; least.len()];
    open.iter().for_each(|&well| stay[well] = problem.operation(well));
    for station in problem.stations() {
        open.push(station.node);
        stay[station.node] = station.unloading.0;
    }
    while let Some(at) = (0..open.len()).min_by(|&a, &b| least[open[a]].total_cmp(&least[open[b]]))
    {
        let near = open.swap_remove(at);
        let leave = least[near] + stay[near];
        for &far in &open {
            if leave < least[far] {
                least[far] = least[far].min(leave + drive(near, far));
            }
        }
    }
    least
}
