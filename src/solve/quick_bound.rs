//! A bound on oil that needs no solver, so that every plan has one from the start.

use crate::field::{Oil, Visit};
use crate::problem::{END_SLACK, Node, Problem, Vehicle};

const ROUNDING: f64 = 1.0 + 1e-9;

/// The fleet's pooled time, and what each well takes of it at least: its operation, and half its
/// shortest legs in and out. Measuring that is the slow part, and holds whatever the wells hold.
pub struct QuickBound {
    room: f64,
    /// The fleet makes no more stops: time that one unit has left is of no use to another.
    most_stops: usize,
    /// For each node.
    minutes: Vec<f64>,
}

impl QuickBound {
    /// Of a real day's rules it keeps each unit's own shift.
    pub fn of(problem: &Problem) -> Self {
        let (units, problem) = (problem.vehicles(), &problem.relaxed());
        let end = problem.end();
        let is_allowed =
            |&well: &Node| problem.has_road(well) && problem.visit(well) != Visit::Skip;
        let wells: Vec<Node> = problem.wells().filter(is_allowed).collect();
        let mut way_in = vec![f64::INFINITY; end + 1];
        let mut way_out = vec![f64::INFINITY; end + 1];
        let mut note = |from: Node, to: Node| {
            let minutes = problem.drive(from, to);
            way_out[from] = way_out[from].min(minutes);
            way_in[to] = way_in[to].min(minutes);
        };
        for &well in &wells {
            note(0, well);
            note(well, end);
            wells.iter().filter(|&&other| other != well).for_each(|&other| note(well, other));
        }
        let ends = (way_out[0] + way_in[end]) / 2.0;
        let room = |unit: Vehicle| ((unit.shift + END_SLACK).0 - ends).max(0.0) * ROUNDING;
        let rooms: Vec<f64> = units.into_iter().filter(Vehicle::works).map(room).collect();
        let least = |node: Node| problem.operation(node) + (way_in[node] + way_out[node]) / 2.0;
        let stops = |like: &[f64]| {
            like.len() * most_that_fit(wells.iter().map(|&well| least(well)), like[0])
        };
        Self {
            room: rooms.iter().sum(),
            most_stops: rooms.chunk_by(|a, b| a == b).map(stops).sum(),
            minutes: (0..end).map(least).collect(),
        }
    }

    /// `None` if the required wells take too much time or too many stops. `problem` may differ
    /// from the measured one in its oil and must-visit marks.
    pub fn most_oil(&self, problem: &Problem) -> Option<Oil> {
        let wanted = problem.wells().filter(|&well| problem.is_wanted(well));
        let (required, optional): (Vec<Node>, Vec<Node>) =
            wanted.partition(|&well| problem.is_required(well));
        let room = self.room - required.iter().map(|&well| self.minutes[well]).sum::<f64>();
        let stops = self.most_stops.checked_sub(required.len()).filter(|_| room >= 0.0)?;
        let certain: Oil = required.iter().map(|&well| problem.oil(well)).sum();
        let mut richest: Vec<Oil> = optional.iter().map(|&well| problem.oil(well)).collect();
        richest.sort_unstable();
        let by_stops: Oil = richest.into_iter().rev().take(stops).sum();
        Some(certain + by_stops.min(self.by_time(problem, optional, room)))
    }

    /// Fills `room` with the wells that give most oil a minute.
    fn by_time(&self, problem: &Problem, mut wells: Vec<Node>, mut room: f64) -> Oil {
        let minutes_per_tick = |well: Node| self.minutes[well] / problem.oil(well).ticks() as f64;
        wells.sort_by(|&a, &b| minutes_per_tick(a).total_cmp(&minutes_per_tick(b)));
        let mut oil = Oil::ZERO;
        for well in wells {
            if self.minutes[well] > room {
                return oil + Oil::from_ticks((room / minutes_per_tick(well)).ceil() as i64);
            }
            room -= self.minutes[well];
            oil += problem.oil(well);
        }
        oil
    }
}

/// How many of these times fit into `room` at most.
pub fn most_that_fit(times: impl Iterator<Item = f64>, mut room: f64) -> usize {
    let mut times: Vec<f64> = times.collect();
    times.sort_by(f64::total_cmp);
    let fitting = times.iter().take_while(|&time| {
        room -= time;
        room >= 0.0
    });
    fitting.count()
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::field::Minutes;
    use crate::problem::random::Rule;
    use crate::problem::{Site, enumeration, random};
    use crate::solve::testing::seeds;

    fn most_oil(problem: &Problem) -> Option<Oil> {
        QuickBound::of(problem).most_oil(problem)
    }

    fn alike(problem: &Problem, operation: f64) -> Problem {
        let (oil, operation) = (Oil::from_ticks(1), Minutes(operation));
        problem.with_sites(|_, site| Site { oil, operation, ..site })
    }

    #[test]
    fn the_bound_is_never_below_the_best_plan() {
        for seed in seeds(600) {
            let plain = random::problem(seed, 1 + seed as usize % 7, 1 + seed as usize % 3);
            let on_one_pad = alike(&plain, plain.shift().0 / 2.0).with_drives(|_| 0.0);
            for problem in [alike(&plain, 30.0), on_one_pad, plain] {
                let best = enumeration::best_score(&problem).map(|score| score.oil);
                assert!(most_oil(&problem) >= best, "seed {seed}");
            }
        }
    }

    #[test]
    fn the_bound_holds_on_real_days_and_counts_each_units_own_shift() {
        let mut tighter = 0;
        for seed in seeds(600) {
            let (wells, units) = (1 + seed as usize % 5, 1 + seed as usize % 3);
            let day = random::real_day(seed, wells, units, &Rule::drawn(seed));
            let best = enumeration::best_score(&day).map(|score| score.oil);
            assert!(most_oil(&day) >= best, "seed {seed}");
            tighter += usize::from(most_oil(&day) < most_oil(&day.relaxed()));
        }
        assert!(tighter > 0);
    }

    #[test]
    fn the_time_that_two_units_have_left_does_not_add_up_to_another_stop() {
        let field = alike(&random::problem(0, 40, 2), 30.0).with_drives(|_| 0.5);
        let problem = field.with_fleet(2, Minutes(480.0));
        assert_eq!(most_oil(&problem), Some(Oil::from_ticks(30)));
        let marked = |count| {
            problem.with_sites(|well, site| Site {
                visit: if well <= count { Visit::Must } else { Visit::May },
                ..site
            })
        };
        assert_eq!([30, 31].map(|count| most_oil(&marked(count)).is_some()), [true, false]);
    }
}
