//! The labels at one vertex, laid out to find quickly whether any is cheap enough and fits.

use super::masks::{Gist, MORE};
use crate::solve::proof::price::network::{SHIFT, SHIFT_BITS, Ticks};

/// The shift is cut into two to the power of this for the bound that ignores memories.
const GRID_BITS: u32 = 9;
const BLOCK: usize = 32;

/// In order of time, with costs rounded down.
#[derive(Clone, Default)]
pub struct Shelf {
    ticks: Vec<Ticks>,
    costs: Vec<f32>,
    gists: Vec<Gist>,
    /// The least cost up to the end of each block.
    least: Vec<f32>,
}

/// What the rest of a route costs at least, from a sweep from the other end. It is asked in order of time.
pub struct Finishes {
    shelf: Shelf,
    /// How many of its labels still fit.
    fitting: usize,
    by_time: Vec<f32>,
}

impl Shelf {
    pub fn push(&mut self, ticks: Ticks, cost: f64, gist: Gist) {
        let cost = (cost as f32).next_down();
        if self.costs.len().is_multiple_of(BLOCK) {
            self.least.push(self.least.last().copied().unwrap_or(f32::INFINITY));
        }
        self.least.last_mut().into_iter().for_each(|least| *least = least.min(cost));
        self.ticks.push(ticks);
        self.costs.push(cost);
        self.gists.push(gist);
    }

    /// Whether some label surely costs less, and remembers no more.
    pub fn beats(&self, cost: f64, gist: Gist) -> bool {
        // Each step down undoes a rounding: of this cost, and two of the label's.
        self.has(self.costs.len(), (cost as f32).next_down().next_down().next_down(), !gist | MORE)
    }

    /// Whether any of the first so many costs less than `bar`, and remembers none of `barred`.
    #[inline]
    fn has(&self, mut count: usize, bar: f32, barred: Gist) -> bool {
        while count > 0 && self.least[(count - 1) / BLOCK] < bar {
            let block = (count - 1) / BLOCK * BLOCK..count;
            let pairs = self.costs[block.clone()].iter().zip(&self.gists[block.clone()]);
            // With no early exit, so that it is vectorised.
            if pairs.fold(false, |any, (&cost, &gist)| any | ((cost < bar) & (gist & barred == 0)))
            {
                return true;
            }
            count = block.start;
        }
        false
    }
}

impl Finishes {
    pub fn new(shelf: &Shelf) -> Self {
        let mut by_time = vec![f32::INFINITY; 1 << GRID_BITS];
        for (&ticks, &cost) in shelf.ticks.iter().zip(&shelf.costs) {
            by_time[cell(ticks)] = by_time[cell(ticks)].min(cost);
        }
        let mut least = f32::INFINITY;
        for cell in &mut by_time {
            least = least.min(*cell);
            *cell = least;
        }
        Self { shelf: shelf.clone(), fitting: shelf.costs.len(), by_time }
    }

    /// For any walk that is here at `ticks` or later.
    #[inline]
    pub fn least(&self, ticks: Ticks) -> f64 {
        self.by_time[cell(SHIFT - ticks)].into()
    }

    /// Whether a walk that remembers `gist` may finish for less than `allowance`.
    pub fn allow(&mut self, ticks: Ticks, gist: Gist, allowance: f64) -> bool {
        while self.fitting > 0 && ticks + self.shelf.ticks[self.fitting - 1] > SHIFT {
            self.fitting -= 1;
        }
        self.shelf.has(self.fitting, (allowance as f32).next_up(), gist & !MORE)
    }
}

#[inline]
fn cell(ticks: Ticks) -> usize {
    (ticks >> (SHIFT_BITS - GRID_BITS)) as usize
}
