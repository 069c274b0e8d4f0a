//! The best score of a small problem, by trying every set of wells. Solvers are tested against it.

use super::{Problem, Score};
use crate::field::Minutes;

/// `None` if the must-visit wells do not fit. Quick up to about 14 wells.
pub fn best_score(problem: &Problem) -> Option<Score> {
    let count = problem.well_count();
    let members = |set: usize| problem.wells().filter(move |well| set >> (well - 1) & 1 == 1);
    let sets = 1usize << count;

    let mut ending_at = vec![vec![f64::INFINITY; count + 1]; sets];
    let mut alone = vec![f64::INFINITY; sets];
    alone[0] = 0.0;
    for set in (1..sets).filter(|&set| members(set).all(|well| problem.is_wanted(well))) {
        for last in members(set) {
            let rest = set ^ (1 << (last - 1));
            let direct = if rest == 0 { problem.drive(0, last) } else { f64::INFINITY };
            let arrive =
                members(rest).map(|before| ending_at[rest][before] + problem.drive(before, last));
            ending_at[set][last] = arrive.fold(direct, f64::min) + problem.operation(last);
            let whole = ending_at[set][last] + problem.drive(last, problem.end());
            if whole <= problem.limit() {
                alone[set] = alone[set].min(whole);
            }
        }
    }

    let mut fleet = alone.clone();
    for _ in 1..problem.units().min(count) {
        for set in (1..sets).rev() {
            let mut part = set;
            while part > 0 {
                fleet[set] = fleet[set].min(alone[part] + fleet[set ^ part]);
                part = (part - 1) & set;
            }
        }
    }

    let required: usize = problem.required_wells().map(|well| 1 << (well - 1)).sum();
    (0..sets)
        .filter(|&set| set & required == required && fleet[set].is_finite())
        .map(|set| Score {
            oil: members(set).map(|well| problem.oil(well)).sum(),
            time: Minutes(fleet[set]),
        })
        .reduce(|best, score| if score.beats(best) { score } else { best })
}
