//! A bound on oil that needs no solver, so that every plan has one from the start.

use crate::field::{Oil, Visit};
use crate::plan::{Node, Problem};

const ROUNDING: f64 = 1.0 + 1e-9;

/// The fleet's pooled time, and what each well takes of it at least: its operation, and half its
/// shortest legs in and out. Measuring that is the slow part, and holds whatever the wells hold.
pub struct QuickBound {
    room: f64,
    /// For each node.
    minutes: Vec<f64>,
}

impl QuickBound {
    pub fn of(problem: &Problem) -> Self {
        let end = problem.end();
        let is_allowed =
            |&well: &Node| problem.has_road(well) && problem.visit(well) != Visit::Skip;
        let wells: Vec<Node> = problem.wells().filter(is_allowed).collect();
        let mut way_in = vec![f64::INFINITY; end + 1];
        let mut way_out = vec![f64::INFINITY; end + 1];
        let mut note = |from: Node, to: Node| {
            let minutes = problem.drive(from, to);
            way_out[from] = way_out[from].min(minutes);
            way_in[to] = way_in[to].min(minutes);
        };
        for &well in &wells {
            note(0, well);
            note(well, end);
            wells.iter().filter(|&&other| other != well).for_each(|&other| note(well, other));
        }
        let per_unit = (problem.limit() - (way_out[0] + way_in[end]) / 2.0).max(0.0);
        let minutes = |node: Node| problem.operation(node) + (way_in[node] + way_out[node]) / 2.0;
        Self {
            room: per_unit * problem.units() as f64 * ROUNDING,
            minutes: (0..end).map(minutes).collect(),
        }
    }

    /// Fills the time with the wells that give most oil a minute. `None` if the required wells
    /// overfill it. `problem` may differ from the measured one in its oil and must-visit marks.
    pub fn most_oil(&self, problem: &Problem) -> Option<Oil> {
        let mut room =
            self.room - problem.required_wells().map(|well| self.minutes[well]).sum::<f64>();
        if room < 0.0 {
            return None;
        }
        let mut oil: Oil = problem.required_wells().map(|well| problem.oil(well)).sum();
        let is_optional = |&well: &Node| problem.is_wanted(well) && !problem.is_required(well);
        let mut optional: Vec<Node> = problem.wells().filter(is_optional).collect();
        let minutes_per_tick = |well: Node| self.minutes[well] / problem.oil(well).ticks() as f64;
        optional.sort_by(|&a, &b| minutes_per_tick(a).total_cmp(&minutes_per_tick(b)));
        for well in optional {
            if self.minutes[well] > room {
                return Some(oil + Oil::from_ticks((room / minutes_per_tick(well)).ceil() as i64));
            }
            room -= self.minutes[well];
            oil += problem.oil(well);
        }
        Some(oil)
    }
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
            assert!(QuickBound::of(&problem).most_oil(&problem) >= best, "seed {seed}");
        }
    }
}
