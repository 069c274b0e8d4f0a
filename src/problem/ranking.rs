//! What decides between plans with the same oil.

use super::{Node, Score, Tour};
use crate::field::{Minutes, Oil};

/// Most oil comes first and least total time last. This chooses the strain that comes between.
#[derive(Clone, Debug, Default, PartialEq)]
pub enum Ranking {
    /// No strain.
    #[default]
    LeastTime,
    /// The strain is the minutes of the longest day, counted from each unit's own start.
    Even,
    /// The strain is the disturbance against these tours, one for each unit: 1 for each well that
    /// came, went or changed its unit, and [`Ranking::REORDERED`] for each unit that pumps the
    /// wells that it keeps in another order.
    Steady(Vec<Tour>),
}

/// All that ranks a plan.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Rank {
    pub oil: Oil,
    /// In the unit that the [`Ranking`] gives it.
    pub strain: f64,
    pub time: Minutes,
}

impl Ranking {
    pub const REORDERED: f64 = 1.0 / 128.0;

    /// Of tours whose longest day is `longest`.
    pub fn strain(&self, tours: &[Tour], longest: Minutes) -> f64 {
        match self {
            Self::LeastTime => 0.0,
            Self::Even => longest.0,
            Self::Steady(earlier) => disturbance(earlier, tours),
        }
    }
}

fn disturbance(earlier: &[Tour], tours: &[Tour]) -> f64 {
    let is_new = |well: &&Node| !earlier.iter().any(|tour| tour.contains(well));
    let came = tours.iter().flatten().filter(is_new).count();
    let of_unit = |(unit, before): (usize, &Tour)| {
        let tour = tours.get(unit).into_iter().flatten();
        let kept: Vec<usize> =
            tour.filter_map(|well| before.iter().position(|other| other == well)).collect();
        let reordered = if kept.is_sorted() { 0.0 } else { Ranking::REORDERED };
        before.len().saturating_sub(kept.len()) as f64 + reordered
    };
    came as f64 + earlier.iter().enumerate().map(of_unit).sum::<f64>()
}

impl Rank {
    pub fn score(self) -> Score {
        Score { oil: self.oil, time: self.time }
    }

    /// Most oil, then least strain, then least time.
    pub fn beats(self, other: Self) -> bool {
        if self.oil == other.oil && (self.strain - other.strain).abs() > Score::SAME_TIME.0 {
            self.strain < other.strain
        } else {
            self.score().beats(other.score())
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn disturbance_counts_wells_that_came_went_or_moved_and_then_changes_of_order() {
        let steady = Ranking::Steady(vec![vec![1, 2, 3], vec![4]]);
        let strain = |tours: &[Tour]| steady.strain(tours, Minutes(0.0));
        assert_eq!(strain(&[vec![1, 2, 3], vec![4]]), 0.0);
        assert_eq!(strain(&[vec![1, 5, 3], vec![2]]), 3.0);
        assert_eq!(strain(&[vec![3, 2, 1]]), 1.0 + Ranking::REORDERED);
    }
}
