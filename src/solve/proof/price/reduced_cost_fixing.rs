//! Removes what no better plan can hold: arcs, and once the tours can be listed, tours.

use std::collections::HashSet;

use super::branch::{Heritage, Shared, Solver};
use super::duals::DualPoint;
use super::generation::Priced;
use super::graph::Graph;
use super::pool::Listing;
use super::pricing::Halves;
use super::route::Route;
use super::rows::{Row, Sum, marks};
use super::{Halt, MARGIN};

/// Arcs are sifted again once the gap has shrunk to this share.
const SIFT_AGAIN: f64 = 0.75;
/// The same for listing the tours, after there were too many.
const LIST_AGAIN: f64 = 0.6;
/// A branch has fewer tours than the root at the same gap, so the limit creeps back up.
const LISTABLE_GAP_GROWTH: f64 = 1.03;
/// A listing that fails is time lost, so its room grows with the labels made before it.
const FEWEST_WALKS: usize = 100_000;
const LABELS_A_WALK: usize = 2;
/// A list that was too long to pack must shrink by this factor.
const PACK_AGAIN: usize = 3;

impl Solver<'_> {
    /// Says whether the tours have just been listed.
    pub fn sift(&mut self, Priced { prices, mut halves }: Priced) -> Result<bool, Halt> {
        let (bars, gap) = (self.bars(&prices)?, self.cutoff()? - prices.bound());
        if let Some(pool) = &self.pool {
            let is_cheap = |route: &Route| prices.route(route) < bars[route.kind];
            self.pool = Some(pool.iter().filter(|route| is_cheap(route)).cloned().collect());
            self.master.keep_routes(is_cheap);
            self.bequeath();
            self.pack_pool(&prices)?;
        }
        if halves.is_empty() || gap >= SIFT_AGAIN * self.sifted_gap {
            return Ok(false);
        }
        self.sifted_gap = gap;
        let useful = halves.iter_mut().enumerate().map(|(kind, halves)| {
            if halves.is_bounded() {
                *halves = self.relabel(kind, &prices, bars[kind])?;
            }
            halves.useful_arcs(&self.graph(kind, &prices), &self.arcs[kind], bars[kind])
        });
        // A failure costs nothing but the sifting, and a stop is seen again at the next step.
        let Ok(arcs) = useful.collect() else {
            return Ok(false);
        };
        self.arcs = arcs;
        self.drop_barred_routes();
        self.bequeath();
        if gap > self.shared.listable_gap {
            self.shared.listable_gap *= LISTABLE_GAP_GROWTH;
        } else if let Ok(tours) = self.list_tours(&prices, &halves, &bars) {
            self.start_pool(tours);
        } else {
            self.shared.listable_gap = gap * LIST_AGAIN;
        }
        Ok(self.pool.is_some())
    }

    /// Whether plans that only tie with the best one are kept, for phase two.
    pub fn is_keeping_ties(&self) -> bool {
        self.is_root && self.goal.tie_margin().is_some()
    }

    /// No plan that costs more matters, to this phase or the next.
    pub fn fixing_cutoff(&self) -> Result<f64, Halt> {
        if (self.stop)() {
            return Err(Halt::Stopped);
        }
        Ok(self.goal.cutoff() + self.goal.tie_margin().filter(|_| self.is_root).unwrap_or(0.0))
    }

    /// Settles the branch by trying its listed tours together, unless that looks like too much work.
    pub fn pack_pool(&mut self, prices: &DualPoint) -> Result<(), Halt> {
        let Some(pool) = self.pool.clone().filter(|pool| pool.len() < self.shared.packable) else {
            return Ok(());
        };
        let packed = self.pack(&pool, prices, self.shared.settings.packing_work)?;
        let Some(needed) = packed else {
            self.shared.packable = pool.len() / PACK_AGAIN;
            return Ok(());
        };
        tally!(packings, 1);
        self.pool = Some(needed.into());
        self.bequeath();
        Err(Halt::Pruned)
    }

    /// For each kind: a route that costs this much is in no plan that matters.
    pub fn bars(&self, prices: &DualPoint) -> Result<Vec<f64>, Halt> {
        let cutoff = self.fixing_cutoff()?;
        Ok((0..self.arcs.len()).map(|kind| prices.dearest_route(kind, cutoff) + MARGIN).collect())
    }

    fn bequeath(&mut self) {
        if self.is_keeping_ties() {
            let (arcs, pool) = (self.arcs.clone(), self.pool.clone());
            self.shared.heritage = Some(Heritage { arcs, pool });
        }
    }

    pub fn graph<'g>(&'g self, kind: usize, prices: &'g DualPoint) -> Graph<'g> {
        let (kinds, memory) = (&self.goal.kinds.all, &self.shared.memory);
        Graph::new(&kinds[kind], &self.arcs[kind], memory, prices, self.stop)
    }

    fn list_tours(
        &self,
        prices: &DualPoint,
        halves: &[Halves],
        bars: &[f64],
    ) -> Result<Vec<Route>, Halt> {
        let edge = |row: &Row| if let Sum::Edge(a, b) = row.sum { Some((a, b)) } else { None };
        let joined: Vec<_> = self.master.model.rows.iter().filter_map(edge).collect();
        let (mut tours, Shared { settings, workload, .. }) = (Vec::new(), &*self.shared);
        let room = (workload.so_far / LABELS_A_WALK).max(FEWEST_WALKS).min(settings.most_listed);
        for (kind, (halves, &bar)) in halves.iter().zip(bars).enumerate() {
            let most_walks = room.saturating_sub(tours.len());
            let listing = Listing { finishes: halves.backward(), bar, joined: &joined, most_walks };
            tours.extend(listing.tours(&self.graph(kind, prices))?);
        }
        Ok(tours)
    }

    /// From here on the master holds listed tours only, and its triples forget nothing.
    pub fn start_pool(&mut self, tours: Vec<Route>) {
        let size = self.goal.places.count;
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
        self.bequeath();
        tally!(pools, 1);
    }
}
