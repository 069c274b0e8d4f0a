//! The labels at one vertex, laid out to find quickly whether any is cheap enough and fits.

use super::masks::{Gist, MORE};
use crate::solve::proof::price::network::{SHIFT, SHIFT_BITS, Ticks};

/// The shift is cut into two to the power of this for the bound that ignores memories.
const GRID_BITS: u32 = 9;
/// Labels are parted by the lowest bits of their gists. Those are the richest wells, so a part's
/// labels cost much the same.
const PARTS: usize = 64;
const BLOCK: usize = 32;

#[derive(Clone, Default)]
pub struct Shelf {
    /// Only as far as the last that has labels.
    parts: Vec<Part>,
}

/// In order of time, with costs rounded down.
#[derive(Clone, Default)]
struct Part {
    ticks: Vec<Ticks>,
    costs: Vec<f32>,
    gists: Vec<Gist>,
    /// The least cost up to each label.
    least: Vec<f32>,
}

/// What the rest of a route costs at least, from a sweep from the other end. It is asked in order of time.
pub struct Finishes {
    shelf: Shelf,
    /// For each part, how many of its labels still fit.
    fitting: Vec<usize>,
    by_time: Vec<f32>,
}

impl Shelf {
    pub fn push(&mut self, ticks: Ticks, cost: f64, gist: Gist) {
        let (index, cost) = (gist as usize % PARTS, (cost as f32).next_down());
        self.parts.resize_with(self.parts.len().max(index + 1), Part::default);
        let part = &mut self.parts[index];
        part.least.push(part.least.last().map_or(cost, |least| least.min(cost)));
        part.ticks.push(ticks);
        part.costs.push(cost);
        part.gists.push(gist);
    }

    /// Whether some label surely costs less, and remembers no more.
    pub fn beats(&self, cost: f64, gist: Gist) -> bool {
        // Each step down undoes a rounding: of this cost, and two of the label's.
        let (bar, barred) = ((cost as f32).next_down().next_down().next_down(), !gist | MORE);
        self.parts_without(barred).any(|(_, part)| part.has(part.costs.len(), bar, barred))
    }

    /// Those with the most wells first, as they are the cheapest.
    #[inline]
    fn parts_without(&self, barred: Gist) -> impl Iterator<Item = (usize, &Part)> {
        let free = !barred as usize & (self.parts.len().next_power_of_two() - 1);
        let subsets =
            std::iter::successors(Some(free), move |&set| Some(set.checked_sub(1)? & free));
        subsets.filter_map(|index| Some((index, self.parts.get(index)?)))
    }
}

impl Part {
    /// Whether any of the first so many costs less than `bar`, and remembers none of `barred`.
    #[inline]
    fn has(&self, mut count: usize, bar: f32, barred: Gist) -> bool {
        while count > 0 && self.least[count - 1] < bar {
            let block = count.saturating_sub(BLOCK)..count;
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
        for (&ticks, &cost) in
            shelf.parts.iter().flat_map(|part| part.ticks.iter().zip(&part.costs))
        {
            by_time[cell(ticks)] = by_time[cell(ticks)].min(cost);
        }
        let mut least = f32::INFINITY;
        for cell in &mut by_time {
            least = least.min(*cell);
            *cell = least;
        }
        let fitting = shelf.parts.iter().map(|part| part.ticks.len()).collect();
        Self { shelf: shelf.clone(), fitting, by_time }
    }

    /// For any walk that is here at `ticks` or later.
    #[inline]
    pub fn least(&self, ticks: Ticks) -> f64 {
        self.by_time[cell(SHIFT - ticks)].into()
    }

    /// Whether a walk that remembers `gist` may finish for less than `allowance`.
    pub fn allow(&mut self, ticks: Ticks, gist: Gist, allowance: f64) -> bool {
        let (bar, barred) = ((allowance as f32).next_up(), gist & !MORE);
        self.shelf.parts_without(barred).any(|(index, part)| {
            let fitting = &mut self.fitting[index];
            while *fitting > 0 && ticks + part.ticks[*fitting - 1] > SHIFT {
                *fitting -= 1;
            }
            part.has(*fitting, bar, barred)
        })
    }
}

#[inline]
fn cell(ticks: Ticks) -> usize {
    (ticks >> (SHIFT_BITS - GRID_BITS)) as usize
}
