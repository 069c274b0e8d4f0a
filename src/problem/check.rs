//! The one check. It shares no code with the solvers and trusts none of their sums.

use super::{Breach, Node, Problem, Rank, Score, Timetable, Tour};
use crate::field::{Minutes, Visit};

/// Tours that passed the check. There is no other way to make one.
#[derive(Clone, Debug, PartialEq)]
pub struct Plan {
    tours: Vec<Tour>,
    rank: Rank,
}

impl Plan {
    /// Where units differ the result has a tour for each. Else those that stay home are left out.
    ///
    /// A unit that is out and goes straight home passes however late it is: [`judge`] flags it.
    pub fn checked(problem: &Problem, tours: &[Tour]) -> Result<Self, Vec<Violation>> {
        let (rank, mut violations) = rank(problem, tours);
        let has_wells = |unit: usize| tours.get(unit).is_some_and(|tour| !tour.is_empty());
        violations.retain(|violation| violation.unit().is_none_or(has_wells));
        if !violations.is_empty() {
            return Err(violations);
        }
        let mut tours = tours.to_vec();
        if problem.units_differ() {
            tours.resize(problem.units(), Tour::new());
        } else {
            tours.retain(|tour| !tour.is_empty());
        }
        Ok(Self { tours, rank })
    }

    pub fn tours(&self) -> &[Tour] {
        &self.tours
    }

    pub fn score(&self) -> Score {
        self.rank.score()
    }

    pub fn rank(&self) -> Rank {
        self.rank
    }
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Violation {
    NotAWell(Node),
    PumpedTwice(Node),
    NoRoad(Node),
    TooManyUnits {
        working: usize,
    },
    /// `tour` counts from 0.
    Overtime {
        tour: usize,
        by: Minutes,
    },
    SkippedWellPumped(Node),
    RequiredWellMissed(Node),
    /// `unit` counts from 0.
    Breach {
        unit: usize,
        rule: Breach,
    },
}

impl Violation {
    /// The unit whose timetable is at fault.
    pub fn unit(self) -> Option<usize> {
        match self {
            Self::Overtime { tour: unit, .. } | Self::Breach { unit, .. } => Some(unit),
            _ => None,
        }
    }

    /// Whether the tours make no sense at all, as against breaking a rule that a planner may overrule.
    pub fn is_malformed(self) -> bool {
        matches!(
            self,
            Self::NotAWell(_) | Self::PumpedTwice(_) | Self::NoRoad(_) | Self::TooManyUnits { .. }
        )
    }
}

/// Scores any tours, and lists everything that is wrong with them.
pub fn judge(problem: &Problem, tours: &[Tour]) -> (Score, Vec<Violation>) {
    let (rank, violations) = rank(problem, tours);
    (rank.score(), violations)
}

fn rank(problem: &Problem, tours: &[Tour]) -> (Rank, Vec<Violation>) {
    let mut rank = Rank::default();
    let mut longest = Minutes(0.0);
    let mut violations = Vec::new();
    let mut pumped = vec![false; problem.end()];
    for unit in 0..tours.len().max(problem.units()) {
        let mut wells = Vec::new();
        for &well in tours.get(unit).into_iter().flatten() {
            if !problem.wells().contains(&well) {
                violations.push(Violation::NotAWell(well));
            } else if !problem.has_road(well) {
                violations.push(Violation::NoRoad(well));
            } else if std::mem::replace(&mut pumped[well], true) {
                violations.push(Violation::PumpedTwice(well));
            } else {
                if problem.visit(well) == Visit::Skip {
                    violations.push(Violation::SkippedWellPumped(well));
                }
                rank.oil += problem.oil(well);
                wells.push(well);
            }
        }
        if unit < problem.units() || !wells.is_empty() {
            let total = time_of(problem, unit, &wells, &mut violations);
            rank.time += total;
            longest = Minutes(longest.0.max(total.0));
        }
    }
    rank.strain = problem.ranking().strain(tours, longest);
    let working = if problem.units_differ() {
        tours.iter().rposition(|tour| !tour.is_empty()).map_or(0, |last| last + 1)
    } else {
        tours.iter().filter(|tour| !tour.is_empty()).count()
    };
    if working > problem.units() {
        violations.push(Violation::TooManyUnits { working });
    }
    let missed = problem.wells().filter(|&well| problem.is_required(well) && !pumped[well]);
    violations.extend(missed.map(Violation::RequiredWellMissed));
    (rank, violations)
}

fn time_of(problem: &Problem, unit: usize, tour: &[Node], found: &mut Vec<Violation>) -> Minutes {
    if !problem.has_rules() {
        let total = problem.tour_time(tour);
        if total.0.is_nan() || total.0 > problem.limit() {
            found.push(Violation::Overtime { tour: unit, by: total - problem.shift() });
        }
        return total;
    }
    let table = Timetable::of(problem, unit, tour);
    let cut_off = table.stops.iter().find(|stop| !stop.arrive.0.is_finite());
    match cut_off.or(table.stops.last()) {
        Some(stop) if !table.total.0.is_finite() => found.push(Violation::NoRoad(stop.well)),
        _ => found.extend(table.violations),
    }
    table.total
}

#[cfg(test)]
mod tests {
    use std::sync::Arc;

    use super::*;
    use crate::field::Oil;
    use crate::problem::Site;
    use crate::travel::Matrix;

    /// Every leg and every well takes 10 minutes. Well 1 is required, 4 skipped, 5 has no road.
    fn problem() -> Problem {
        let marks = [Visit::Must, Visit::May, Visit::May, Visit::Skip, Visit::May];
        let wells =
            marks.map(|visit| Site { oil: Oil::from_ticks(7), operation: Minutes(10.0), visit });
        let minutes =
            Matrix::from_fn(7, |a, b| if a == 5 || b == 5 { f64::INFINITY } else { 10.0 });
        Problem::new(wells.to_vec(), Arc::new(minutes), 2, Minutes(50.0))
    }

    #[test]
    fn a_tour_that_fills_the_shift_exactly_passes_and_an_idle_unit_costs_nothing() {
        let plan = Plan::checked(&problem(), &[vec![], vec![1, 2]]).unwrap();
        assert_eq!(plan.score(), Score { oil: Oil::from_ticks(14), time: Minutes(50.0) });
        assert_eq!(plan.tours(), [vec![1, 2]]);
    }

    #[test]
    fn each_kind_of_broken_plan_is_rejected() {
        let cases = [
            (vec![vec![1, 0]], Violation::NotAWell(0)),
            (vec![vec![1, 6]], Violation::NotAWell(6)),
            (vec![vec![1, 1]], Violation::PumpedTwice(1)),
            (vec![vec![1], vec![1]], Violation::PumpedTwice(1)),
            (vec![vec![1, 5]], Violation::NoRoad(5)),
            (vec![vec![1], vec![2], vec![3]], Violation::TooManyUnits { working: 3 }),
            (vec![vec![1, 2, 3]], Violation::Overtime { tour: 0, by: Minutes(20.0) }),
            (vec![vec![1, 4]], Violation::SkippedWellPumped(4)),
            (vec![vec![2]], Violation::RequiredWellMissed(1)),
        ];
        for (tours, violation) in cases {
            assert_eq!(Plan::checked(&problem(), &tours), Err(vec![violation]));
        }
    }
}
