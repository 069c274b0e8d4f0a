//! How many tours it takes, at least, to pump the wells that every plan must pump.

use crate::problem::{Node, Problem, Reach};

/// Keeps a set that fills its tours exactly from being rounded up to one more.
const ROUNDING: f64 = 1e-6;

pub struct Work {
    /// For each place.
    needs: Vec<Need>,
    limit: f64,
}

/// In minutes.
#[derive(Clone, Copy)]
struct Need {
    /// The operation, and the shortest drive from another well.
    stop: f64,
    /// The way out from the depot, beyond that shortest drive.
    outward: f64,
    homeward: f64,
}

const NO_NEED: Need = Need { stop: 0.0, outward: f64::INFINITY, homeward: f64::INFINITY };

impl Work {
    /// For tours of at most `longest` minutes. `None` if no well is certain to be pumped.
    pub fn of(problem: &Problem, longest: f64, is_certain: impl Fn(Node) -> bool) -> Option<Self> {
        problem.wells().find(|&well| is_certain(well))?;
        let mut needs = vec![NO_NEED; problem.end() + problem.stations().len()];
        let problem = &problem.relaxed();
        let reach = Reach::of(problem);
        for well in problem.wells().filter(|&well| is_certain(well)) {
            let drives = problem
                .wells()
                .filter(|&other| other != well)
                .map(|other| problem.drive(other, well));
            let drive = drives.fold(reach.outward[well], f64::min);
            needs[well] = Need {
                stop: problem.operation(well) + drive,
                outward: reach.outward[well] - drive,
                homeward: reach.homeward[well],
            };
        }
        Some(Self { needs, limit: problem.limit().min(longest) })
    }

    pub fn tours_for(&self, wells: &[Node]) -> f64 {
        let all = wells.iter().map(|&well| self.needs[well]).fold(NO_NEED, |all, need| Need {
            stop: all.stop + need.stop,
            outward: all.outward.min(need.outward),
            homeward: all.homeward.min(need.homeward),
        });
        let room = self.limit - all.outward - all.homeward;
        if room > ROUNDING * self.limit { (all.stop / room - ROUNDING).ceil() } else { 0.0 }
    }
}
