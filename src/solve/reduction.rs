//! The problem that the solvers see: only wells that can be chosen, units that work and rules
//! that matter.

use crate::problem::{Node, Obstacles, Problem, Ranking, Tour};

pub struct Reduction {
    pub problem: Problem,
    /// What each well and each unit is in the whole problem.
    wells: Vec<Node>,
    units: Vec<usize>,
    /// Whether the whole problem's tours go by unit.
    units_differ: bool,
}

impl Reduction {
    pub fn of(whole: &Problem) -> Self {
        let obstacles = Obstacles::of(whole);
        Self::keeping(whole, |well| whole.is_wanted(well) && obstacles.at(well).is_none())
    }

    pub fn keeping(whole: &Problem, is_kept: impl Fn(Node) -> bool) -> Self {
        let wells: Vec<Node> = whole.wells().filter(|&well| is_kept(well)).collect();
        let units: Vec<usize> =
            (0..whole.units()).filter(|&unit| whole.vehicle(unit).works()).collect();
        let mut problem = whole.restricted_to(&wells);
        if units.len() < whole.units() {
            let mut rules = problem.rules();
            rules.vehicles.retain(|vehicle| vehicle.works());
            if let Ranking::Steady(earlier) = &mut rules.ranking {
                // The tours of units that are off go last: their wells move or go, but never come.
                earlier.resize(earlier.len().max(whole.units()), Tour::new());
                let mut numbered: Vec<(usize, Tour)> = earlier.drain(..).enumerate().collect();
                numbered.sort_by_key(|(unit, _)| !units.contains(unit));
                earlier.extend(numbered.into_iter().map(|(_, tour)| tour));
            }
            problem = problem.with_rules(rules);
        }
        if units.len() == 1 && *problem.ranking() == Ranking::Even {
            problem = problem.with_ranking(Ranking::LeastTime);
        }
        if problem.is_papers() {
            problem = problem.relaxed();
        }
        Self { problem, wells, units, units_differ: whole.units_differ() }
    }

    pub fn keeps(&self, well: Node) -> bool {
        self.wells.binary_search(&well).is_ok()
    }

    /// Tours of the whole problem, less what was left out.
    pub fn narrow(&self, tours: &[Tour]) -> Vec<Tour> {
        let kept = |well: &Node| self.wells.binary_search(well).ok().map(|index| index + 1);
        let working =
            (0..tours.len()).filter(|unit| !self.units_differ || self.units.contains(unit));
        working.map(|unit| tours[unit].iter().filter_map(kept).collect()).collect()
    }

    pub fn widen(&self, tours: &[Tour]) -> Vec<Tour> {
        let mut whole = vec![Tour::new(); self.units.last().map_or(0, |last| last + 1)];
        for (&unit, tour) in self.units.iter().zip(tours) {
            whole[unit] = tour.iter().map(|&well| self.wells[well - 1]).collect();
        }
        whole
    }
}
