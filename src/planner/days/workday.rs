//! The times, marks and rules of a date. Dates on which the same units work share them.

use std::sync::OnceLock;

use crate::field::{Oil, Visit, Well};
use crate::problem::{Liquid, Node, Obstacles, Problem, Rules, Site, Vehicle};
use crate::solve::quick_bound::QuickBound;

pub struct Workday {
    /// Every well holds one tick of oil, and no liquid.
    pub problem: Problem,
    pub crews: Vec<Crew>,
    /// For each node.
    is_open: Vec<bool>,
    quick_bound: OnceLock<QuickBound>,
}

pub struct Crew {
    pub vehicle: Vehicle,
    /// Whether a tour fits as soon as its driving and pumping fit the shift.
    pub is_plain: bool,
}

impl Workday {
    pub fn new(problem: &Problem, wells: &[Well]) -> Self {
        let mut problem = problem.with_sites(|_, site| Site { oil: Oil::from_ticks(1), ..site });
        if problem.has_rules() {
            let mut rules = problem.rules();
            rules.terms.iter_mut().for_each(|terms| terms.liquid = Liquid(0.0));
            problem = problem.with_rules(rules);
        }
        let obstacles = Obstacles::of(&problem);
        let is_open = |well: Node| {
            problem.visit(well) != Visit::Skip
                && wells[well - 1].operation.is_some()
                && problem.has_road(well)
                && obstacles.at(well).is_none()
        };
        let is_open = std::iter::once(false).chain(problem.wells().map(is_open)).collect();
        let crews = problem.vehicles().into_iter().map(|unit| Crew::of(&problem, unit)).collect();
        Self { problem, crews, is_open, quick_bound: OnceLock::new() }
    }

    /// Whether some unit may go to the well and can pump it, if its tank is no bar.
    #[inline]
    pub fn is_open(&self, well: Node) -> bool {
        self.is_open[well]
    }

    /// Whether what the wells hold decides which tours fit.
    pub fn has_tanks(&self) -> bool {
        self.crews.iter().any(|crew| crew.vehicle.has_tank())
    }

    pub fn quick_bound(&self) -> &QuickBound {
        self.quick_bound.get_or_init(|| QuickBound::of(&self.problem.relaxed()))
    }
}

impl Crew {
    fn of(problem: &Problem, vehicle: Vehicle) -> Self {
        let alone = || {
            let vehicles = vec![Vehicle { barred: Default::default(), ..vehicle }];
            problem.with_rules(Rules { vehicles, ..problem.rules() })
        };
        let is_plain = !problem.has_rules() || (!vehicle.has_tank() && alone().has_papers_rules());
        Self { vehicle, is_plain }
    }
}
