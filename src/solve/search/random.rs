//! Random draws cheap enough for the inner loops. Their bias is a few parts in a billion.

use fastrand::Rng;

pub trait RandomNumbers {
    /// A number under `count`, or 0.
    fn below(&mut self, count: usize) -> usize;
    fn chance(&mut self, probability: f64) -> bool;
    /// Between `low` and `high`, evenly on a logarithmic scale.
    fn between(&mut self, low: f64, high: f64) -> f64;
    /// Whether annealing takes a change of this cost.
    fn accepts(&mut self, cost: f64, temperature: f64) -> bool;
}

impl RandomNumbers for Rng {
    #[inline]
    fn below(&mut self, count: usize) -> usize {
        ((u64::from(self.u32(..)) * count as u64) >> 32) as usize
    }

    #[inline]
    fn chance(&mut self, probability: f64) -> bool {
        self.u32(..) < (probability * f64::from(u32::MAX)) as u32
    }

    #[inline]
    fn between(&mut self, low: f64, high: f64) -> f64 {
        low * (high / low).powf(self.f64())
    }

    #[inline]
    fn accepts(&mut self, cost: f64, temperature: f64) -> bool {
        /// A change that costs more temperatures than this is not worth a draw.
        const HOPELESS: f64 = 12.0;
        cost <= 0.0 || (cost < HOPELESS * temperature && self.chance((-cost / temperature).exp()))
    }
}
