//! Cuts off the master's solution, by the means that pricing can afford.

use super::branch::Solver;
use super::cuts::{self, Flow};
use super::duals::MOST_TRIPLES;
use super::route::Route;

const TRIPLES_A_ROUND: usize = 20;
/// With the tours listed, triples cost the pricing next to nothing.
const LISTED_TRIPLES_A_ROUND: usize = 40;
/// Memories grow until labels are this many times as numerous as triples allow.
const MEMORY_ALLOWANCE: usize = 4;
const MOST_RETREATS: usize = 6;

impl Solver<'_> {
    /// Triples wait until the cheaper means are slow or spent. Says whether anything was done.
    pub fn tighten(&mut self, support: &[(Route, f64)], is_slow: bool) -> bool {
        let (places, is_listed) = (self.goal.places, self.pool.is_some());
        let flow = Flow::of(places, support);
        let mut rows = if is_listed { Vec::new() } else { flow.subtours(self.stop) };
        tally!(subtours, rows.len());
        if let Some(work) = &self.goal.work {
            let overloads = flow.overloads(work, self.stop);
            tally!(overloads, overloads.len());
            rows.extend(overloads);
        }
        let labels = if is_listed { 0 } else { self.shared.workload.exact() };
        let affordable = self.shared.settings.labels_for_cuts;
        let has_grown = labels < MEMORY_ALLOWANCE * affordable && self.forbid_cycles(support);
        if labels < affordable && (is_slow || (rows.is_empty() && !has_grown)) {
            let held = self.master.model.rows.iter().filter(|row| row.is_triple()).count();
            let wanted = if is_listed { LISTED_TRIPLES_A_ROUND } else { TRIPLES_A_ROUND };
            let triples = cuts::triples(
                places,
                support,
                wanted.min(MOST_TRIPLES - held),
                is_listed,
                self.stop,
            );
            tally!(triples, triples.len());
            rows.extend(triples);
        }
        let has_rows = !rows.is_empty();
        self.master.add_rows(rows);
        has_rows || has_grown
    }

    /// Grows the memories against these routes. Says whether the master lost any route by it.
    pub fn forbid_cycles(&mut self, support: &[(Route, f64)]) -> bool {
        for (route, _) in support {
            if self.shared.memory.allows(route) {
                self.shared.memory.forbid(route);
                tally!(cycles, usize::from(!self.shared.memory.allows(route)));
            }
        }
        self.drop_barred_routes() > 0
    }

    /// Weakens the relaxation after a labelling outgrew its room. Says whether it could.
    pub fn lighten(&mut self) -> bool {
        self.shared.settings.labels_for_cuts = 0;
        self.shared.retreats += 1;
        self.shared.retreats <= MOST_RETREATS
            && (self.master.drop_rows(|_, row| row.is_triple()) > 0 || self.shared.memory.halve())
    }
}
