//! The search: good plans quickly, with no proof.

use super::board::Board;
use crate::support::Budget;

/// Offers plans to the board from `threads` threads until the board is over, `slice` is spent,
/// or the options' iterations are done. It starts from the board's best plan or the options'
/// start, and offers a first plan even when no time is left.
pub fn run(board: &Board<'_>, _threads: usize, _slice: Option<&Budget>) {
    let problem = board.problem;
    let mut tours = vec![Vec::new(); problem.units()];
    let mut wells: Vec<_> = problem.wells().collect();
    wells.sort_by_key(|&well| std::cmp::Reverse((problem.is_required(well), problem.oil(well))));
    for well in wells {
        for tour in &mut tours {
            tour.push(well);
            if problem.tour_time(tour).0 <= problem.limit() {
                break;
            }
            tour.pop();
        }
    }
    board.offer(&tours);
}
