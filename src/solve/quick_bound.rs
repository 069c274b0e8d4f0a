//! A bound on oil that needs no solver, so that every plan has one from the start.

use crate::field::Oil;
use crate::plan::{Node, Problem};

/// Fills the fleet's pooled time with the wells that give most oil a minute, charging each its
/// operation and half its shortest legs in and out. `None` if the required wells overfill it.
pub fn most_oil(problem: &Problem) -> Option<Oil> {
    let end = problem.end();
    let mut way_in = vec![f64::INFINITY; end + 1];
    let mut way_out = vec![f64::INFINITY; end + 1];
    for (from, shortest_out) in way_out.iter_mut().enumerate().take(end) {
        for to in (1..=end).filter(|&to| to != from && (from, to) != (0, end)) {
            let minutes = problem.drive(from, to);
            *shortest_out = shortest_out.min(minutes);
            way_in[to] = way_in[to].min(minutes);
        }
    }
    let cost = |well: Node| problem.operation(well) + (way_in[well] + way_out[well]) / 2.0;
    let per_unit = (problem.limit() - (way_out[0] + way_in[end]) / 2.0).max(0.0);
    const ROUNDING: f64 = 1.0 + 1e-9;
    let mut room = per_unit * problem.units() as f64 * ROUNDING;

    let (required, mut optional): (Vec<Node>, Vec<Node>) =
        problem.wells().partition(|&well| problem.is_required(well));
    room -= required.iter().map(|&well| cost(well)).sum::<f64>();
    if room < 0.0 {
        return None;
    }
    let mut oil: Oil = required.iter().map(|&well| problem.oil(well)).sum();
    optional.retain(|&well| problem.oil(well) > Oil::ZERO);
    let minutes_per_tick = |well: Node| cost(well) / problem.oil(well).ticks() as f64;
    optional.sort_by(|&a, &b| minutes_per_tick(a).total_cmp(&minutes_per_tick(b)));
    for well in optional {
        if cost(well) > room {
            return Some(oil + Oil::from_ticks((room / minutes_per_tick(well)).ceil() as i64));
        }
        room -= cost(well);
        oil += problem.oil(well);
    }
    Some(oil)
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::plan::{enumeration, random};

    #[test]
    fn the_bound_is_never_below_the_best_plan() {
        for seed in 0..600 {
            let problem = random::problem(seed, 1 + seed as usize % 7, 1 + seed as usize % 3);
            let best = enumeration::best_score(&problem).map(|score| score.oil);
            assert!(most_oil(&problem) >= best, "seed {seed}");
        }
    }
}
