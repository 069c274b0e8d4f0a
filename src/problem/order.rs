//! One way to write a plan, so that two runs that find the same tours show them alike.

use std::cmp::Reverse;

use super::{Node, Problem, Score, Timetable, Tour};

/// Units are alike, so they go by the first of their wells in the field's order, which also keeps
/// a tour's colour as plans stream in. A tour that takes as long either way starts at the end that
/// is farther from the depot: the long drive is made empty, and the day ends near home.
/// Units that differ keep their tours as they are.
pub fn in_usual_order(problem: &Problem, tours: &[Tour]) -> Vec<Tour> {
    if problem.units_differ() {
        return tours.to_vec();
    }
    let working = tours.iter().filter(|tour| !tour.is_empty());
    let mut tours: Vec<Tour> = working.map(|tour| far_end_first(problem, tour)).collect();
    tours.sort_by_key(|tour| tour.iter().min().copied());
    tours
}

fn far_end_first(problem: &Problem, tour: &[Node]) -> Tour {
    let reversed: Tour = tour.iter().rev().copied().collect();
    let [forth, back] = [tour, &reversed[..]].map(|tour| Timetable::of(problem, 0, tour));
    let is_as_good = (back.total - forth.total).0.abs() <= Score::SAME_TIME.0
        && back.violations.is_empty()
        && back.unloads.len() <= forth.unloads.len();
    let start = problem.vehicle(0).start;
    let remoteness = |well: Node| (problem.drive(start, well), Reverse(well));
    if is_as_good && remoteness(reversed[0]) > remoteness(tour[0]) {
        reversed
    } else {
        tour.to_vec()
    }
}

#[cfg(test)]
mod tests {
    use std::sync::Arc;

    use super::*;
    use crate::field::Minutes;
    use crate::problem::Site;
    use crate::travel::Matrix;

    /// Five wells on a road through the depot. Driving from well 2 to well 1 takes `uphill` more.
    fn road(uphill: f64, shift: f64) -> Problem {
        let places: [f64; 7] = [0.0, 1.0, 2.0, 3.0, -3.0, -4.0, 0.0];
        let minutes = Matrix::from_fn(places.len(), |from, to| {
            (places[from] - places[to]).abs() + if (from, to) == (2, 1) { uphill } else { 0.0 }
        });
        Problem::new(vec![Site::default(); 5], Arc::new(minutes), 3, Minutes(shift))
    }

    #[test]
    fn every_way_to_write_a_plan_comes_to_the_same() {
        for tours in [
            vec![vec![1, 2], vec![3, 5, 4]],
            vec![vec![4, 5, 3], vec![], vec![2, 1]],
            vec![vec![], vec![4, 5, 3], vec![1, 2]],
        ] {
            assert_eq!(in_usual_order(&road(0.0, 60.0), &tours), [vec![2, 1], vec![3, 5, 4]]);
        }
    }

    #[test]
    fn a_tour_is_not_turned_if_that_changes_its_time_or_overruns_the_shift() {
        let at_the_limit = 4.0 - crate::problem::END_SLACK.0 + 1e-11;
        for problem in [road(0.5, 60.0), road(-0.5, 60.0), road(1e-10, at_the_limit)] {
            assert_eq!(in_usual_order(&problem, &[vec![1, 2]]), [[1, 2]]);
        }
    }
}
