//! Removes what no better plan can hold: arcs, and once the tours can be listed, tours.

use std::collections::HashSet;

use super::branch::Solver;
use super::duals::DualPoint;
use super::generation::Priced;
use super::graph::Graph;
use super::labels::Labels;
use super::network::Route;
use super::pool::Listing;
use super::rows::{Row, Sum, marks};
use super::{Halt, MARGIN};

/// Arcs are sifted again once the gap has shrunk to this share.
const SIFT_AGAIN: f64 = 0.75;
/// The same for listing the tours, after there were too many.
const LIST_AGAIN: f64 = 0.6;
/// A branch has fewer tours than the root at the same gap, so the limit creeps back up.
const LISTABLE_GAP_GROWTH: f64 = 1.03;

impl Solver<'_> {
    /// Says whether the tours have just been listed.
    pub fn sift(&mut self, Priced { prices, halves }: Priced) -> Result<bool, Halt> {
        let cutoff = self.cutoff()?;
        let (bar, gap) = (prices.dearest_route(cutoff) + MARGIN, cutoff - prices.bound());
        if let Some(pool) = &self.pool {
            self.pool =
                Some(pool.iter().filter(|route| prices.route(route) < bar).cloned().collect());
            self.master.keep_routes(|route| prices.route(route) < bar);
        }
        let Some(mut halves) = halves.filter(|_| gap < SIFT_AGAIN * self.sifted_gap) else {
            return Ok(false);
        };
        self.sifted_gap = gap;
        // A failure costs nothing but the sifting, and a stop is seen again at the next step.
        let Ok(arcs) = halves.useful_arcs(&self.graph(&prices), &self.arcs, bar) else {
            return Ok(false);
        };
        self.arcs = arcs;
        self.drop_barred_routes();
        if gap > self.shared.listable_gap {
            self.shared.listable_gap *= LISTABLE_GAP_GROWTH;
        } else if let Ok(tours) = self.list_tours(&prices, halves.backward(), bar) {
            self.start_pool(tours);
        } else {
            self.shared.listable_gap = gap * LIST_AGAIN;
        }
        Ok(self.pool.is_some())
    }

    pub fn graph<'g>(&'g self, prices: &'g DualPoint) -> Graph<'g> {
        Graph::new(self.goal.network, &self.arcs, &self.shared.memory, prices, self.stop)
    }

    fn list_tours(
        &self,
        prices: &DualPoint,
        finishes: &Labels,
        bar: f64,
    ) -> Result<Vec<Route>, Halt> {
        let edge = |row: &Row| if let Sum::Edge(a, b) = row.sum { Some((a, b)) } else { None };
        let joined: Vec<_> = self.master.model.rows.iter().filter_map(edge).collect();
        let most_walks = self.shared.settings.most_listed;
        Listing { finishes, bar, joined: &joined, most_walks }.tours(&self.graph(prices))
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
        tally!(pools, 1);
    }
}
