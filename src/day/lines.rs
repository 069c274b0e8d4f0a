//! Where on the map a unit drives and stands.

use super::{Activity, Scenario, Spot, Task};
use crate::field::Position;

impl Scenario {
    /// The line that `activities` follow; empty if none is a drive.
    pub fn line(&self, activities: &[Activity]) -> Vec<Position> {
        let mut line = Vec::new();
        for activity in activities {
            let (Task::Drive { since, .. }, Spot { from, to, share }) =
                (activity.task, activity.spot)
            else {
                continue;
            };
            let skipped = usize::from(!line.is_empty());
            line.extend(part(self.travel.path(from, to), since, share).into_iter().skip(skipped));
        }
        line
    }

    pub fn position(&self, spot: Spot) -> Position {
        match spot.place() {
            Some(place) => self.place(place).1,
            None => part(self.travel.path(spot.from, spot.to), spot.share, spot.share)[0],
        }
    }
}

/// The piece of `path` between two shares of its length, in that direction.
fn part(path: Vec<Position>, since: f64, until: f64) -> Vec<Position> {
    if (since, until) == (0.0, 1.0) || path.len() < 2 {
        return path;
    }
    let mut along = vec![0.0];
    for (index, step) in path.windows(2).enumerate() {
        along.push(along[index] + step[0].distance_to(step[1]).0);
    }
    let whole = along[path.len() - 1];
    let point = |metres: f64| {
        let next = along.partition_point(|&passed| passed < metres).clamp(1, path.len() - 1);
        let step = along[next] - along[next - 1];
        let share = if step > 0.0 { (metres - along[next - 1]) / step } else { 0.0 };
        let [a, b] = [path[next - 1].written(), path[next].written()];
        let between = [0, 1].map(|axis| a[axis] + (b[axis] - a[axis]) * share);
        Position::from_written(path[0].is_on_globe(), between)
    };
    let (low, high) = (since.min(until) * whole, since.max(until) * whole);
    let inner = path.iter().zip(&along).filter(|&(_, &passed)| low < passed && passed < high);
    let mut piece = vec![point(low)];
    piece.extend(inner.map(|(&at, _)| at).chain([point(high)]));
    if until < since {
        piece.reverse();
    }
    piece
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_part_of_a_path_keeps_its_corners_and_may_run_backwards() {
        let line = |points: &[[f64; 2]]| -> Vec<Position> {
            points.iter().map(|&at| Position::from_written(false, at)).collect()
        };
        let path = line(&[[0.0, 0.0], [4.0, 0.0], [4.0, 4.0]]);
        assert_eq!(part(path, 0.75, 0.25), line(&[[4.0, 2.0], [4.0, 0.0], [2.0, 0.0]]));
    }
}
