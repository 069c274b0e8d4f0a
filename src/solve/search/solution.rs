//! A plan that the search keeps.

use std::cmp::Reverse;

use super::problem_data::{ProblemData, Spot};
use super::routes::Routes;

/// Greater is better: least misfit, then most oil, then least strain, then least time.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub struct Rank {
    /// Ticks of overtime, or on a real day the required wells that are left out.
    misfit: Reverse<i64>,
    pub oil: i64,
    strain: Reverse<i64>,
    time: Reverse<i64>,
}

impl Rank {
    pub const WORST: Self = Self::new(i64::MAX, 0, 0, 0);

    #[inline]
    pub const fn new(misfit: i64, oil: i64, strain: i64, time: i64) -> Self {
        Self { misfit: Reverse(misfit), oil, strain: Reverse(strain), time: Reverse(time) }
    }

    #[inline]
    fn of(routes: &Routes<'_>) -> Self {
        Self::new(routes.overtime(), routes.oil, 0, routes.times.iter().sum())
    }
}

/// It falls short of the rules only for the sake of required wells.
#[derive(Clone)]
pub struct Solution {
    /// One for each unit.
    pub tours: Vec<Vec<Spot>>,
    pub rank: Rank,
}

impl Solution {
    pub fn of(routes: &Routes<'_>) -> Self {
        let data = routes.data;
        let tours: Vec<Vec<Spot>> =
            (0..data.units).map(|unit| routes.wells_of(unit).collect()).collect();
        let mut rank = Rank::of(routes);
        let is_over = |(tour, &time): (&Vec<Spot>, &i64)| {
            data.is_borderline(time) && !data.fits_exactly(tour)
        };
        if rank.misfit.0 == 0 && tours.iter().zip(&routes.times).any(is_over) {
            rank.misfit.0 = 1;
        }
        Self { tours, rank }
    }

    /// Becomes `routes` if they are better.
    #[inline]
    pub fn keep_better(&mut self, routes: &Routes<'_>) {
        if (routes.oil >= self.rank.oil || !self.fits()) && Rank::of(routes) > self.rank {
            let solution = Self::of(routes);
            if solution.rank > self.rank {
                *self = solution;
            }
        }
    }

    #[inline]
    pub fn fits(&self) -> bool {
        self.rank.misfit.0 == 0
    }

    pub fn stop_count(&self) -> usize {
        self.tours.iter().map(Vec::len).sum()
    }

    /// For each of `others`, the share of legs that the two plans do not have in common.
    pub fn distances<'d>(
        &self,
        data: &ProblemData<'_>,
        others: impl Iterator<Item = &'d Self>,
    ) -> Vec<f64> {
        let mut beside = vec![[Spot::MAX; 2]; data.size];
        for (from, to) in self.legs() {
            beside[usize::from(from)][0] = to;
            beside[usize::from(to)][1] = from;
        }
        let has = |&(a, b): &(Spot, Spot)| beside[usize::from(a.max(b))].contains(&a.min(b));
        let own = self.legs().count();
        let distance = |other: &Self| {
            let most = own.max(other.legs().count()).max(1);
            1.0 - other.legs().filter(has).count() as f64 / most as f64
        };
        others.map(distance).collect()
    }

    /// Every unit's depot counts as spot 0.
    fn legs(&self) -> impl Iterator<Item = (Spot, Spot)> {
        self.tours.iter().filter(|tour| !tour.is_empty()).flat_map(|tour| {
            let wells = tour.iter().copied();
            [0].into_iter().chain(wells.clone()).zip(wells.chain([0]))
        })
    }
}
