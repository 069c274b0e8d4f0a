//! The one check. It shares no code with the solvers and trusts none of their sums.

use super::{Node, Problem, Score, Tour};
use crate::field::{Minutes, Visit};

/// Tours that passed the check. There is no other way to make one.
#[derive(Clone, Debug, PartialEq)]
pub struct Plan {
    tours: Vec<Tour>,
    score: Score,
}

impl Plan {
    /// Units that stay home are left out of the result.
    pub fn checked(problem: &Problem, tours: &[Tour]) -> Result<Self, Vec<Violation>> {
        let (score, violations) = judge(problem, tours);
        if !violations.is_empty() {
            return Err(violations);
        }
        let tours = tours.iter().filter(|tour| !tour.is_empty()).cloned().collect();
        Ok(Self { tours, score })
    }

    pub fn tours(&self) -> &[Tour] {
        &self.tours
    }

    pub fn score(&self) -> Score {
        self.score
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
}

impl Violation {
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
    let mut score = Score::default();
    let mut violations = Vec::new();
    let mut pumped = vec![false; problem.end()];
    for (index, tour) in tours.iter().enumerate().filter(|(_, tour)| !tour.is_empty()) {
        let (mut at, mut minutes) = (0, 0.0);
        for &well in tour {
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
                score.oil += problem.oil(well);
                minutes += problem.drive(at, well) + problem.operation(well);
                at = well;
            }
        }
        minutes += problem.drive(at, problem.end());
        if minutes.is_nan() || minutes > problem.limit() {
            violations
                .push(Violation::Overtime { tour: index, by: Minutes(minutes) - problem.shift() });
        }
        score.time += Minutes(minutes);
    }
    let working = tours.iter().filter(|tour| !tour.is_empty()).count();
    if working > problem.units() {
        violations.push(Violation::TooManyUnits { working });
    }
    let missed = problem.wells().filter(|&well| problem.is_required(well) && !pumped[well]);
    violations.extend(missed.map(Violation::RequiredWellMissed));
    (score, violations)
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
