//! The labels at a vertex that may beat a later walk. Time needs no comparing.

use super::duals::{DualPoint, Parity};
use super::labels::Walk;
use super::memory::Recall;
use super::network::{SHIFT_BITS, Ticks};

/// Costs this close differ by the order of a sum. The margin on bounds covers it at every stop.
pub const SAME_COST: f64 = 1e-10;
const LOAD_CLASSES: usize = 32;

/// Its costs are without the toll.
pub struct Front {
    /// Cheapest first.
    entries: Vec<Entry>,
    /// For each class of the load that a walk brings: any that costs this much is beaten.
    bars: [f64; LOAD_CLASSES],
    classes: usize,
    class_bits: u32,
    /// What the vertex itself adds to a load.
    liquid: Ticks,
}

struct Entry {
    cost: f64,
    recall: Recall,
    parity: Parity,
    load: Ticks,
}

impl Front {
    pub fn new(has_loads: bool, liquid: Ticks) -> Self {
        let classes = if has_loads { LOAD_CLASSES } else { 1 };
        let (bars, class_bits) = ([f64::INFINITY; LOAD_CLASSES], SHIFT_BITS - classes.ilog2());
        Self { entries: Vec::new(), bars, classes, class_bits, liquid }
    }

    /// Any walk that brings this load, or more, and costs this much is beaten.
    #[inline]
    pub fn bar(&self, brought: Ticks) -> f64 {
        self.bars[(brought >> self.class_bits) as usize % LOAD_CLASSES]
    }

    #[inline]
    pub fn beats(&self, prices: &DualPoint, walk: &Walk, toll: f64) -> bool {
        let cost = walk.cost - toll + SAME_COST;
        walk.cost - toll >= self.bar(walk.load - self.liquid)
            || self.entries.iter().take_while(|entry| entry.cost <= cost).any(|entry| {
                entry.recall & !walk.recall == 0
                    && entry.load <= walk.load
                    && prices.pairs_within(entry.parity & !walk.parity, cost - entry.cost)
            })
    }

    /// Keeps the `width` cheapest, whatever their loads.
    pub fn insert(&mut self, prices: &DualPoint, walk: &Walk, toll: f64, width: usize) {
        let &Walk { recall, parity, load, .. } = walk;
        let cost = walk.cost - toll;
        if recall == 0 {
            let first_heavier =
                (load - self.liquid + (1 << self.class_bits) - 1) >> self.class_bits;
            for bar in self.bars[..self.classes].iter_mut().skip(first_heavier as usize) {
                *bar = bar.min(cost + prices.pairs(parity) - SAME_COST);
            }
        }
        self.entries.retain(|entry| {
            entry.cost < cost
                || recall & !entry.recall != 0
                || entry.load < load
                || !prices.pairs_within(parity & !entry.parity, entry.cost - cost)
        });
        let place = self.entries.partition_point(|entry| entry.cost < cost);
        self.entries.insert(place, Entry { cost, recall, parity, load });
        self.entries.truncate(width);
        if self.entries.len() == width {
            let dearest = self.entries[width - 1].cost - SAME_COST;
            self.bars[..self.classes].iter_mut().for_each(|bar| *bar = bar.min(dearest));
        }
    }
}
