//! The plans that give each day in turn its most oil: quick ones first, then by the chosen method.

use super::DaysError;
use super::claim::Claim;
use super::horizon::Day;
use super::planner::{BOUNDS_SHARE, Planner, Task};
use super::rota::Rota;
use crate::day::Method;
use crate::field::Oil;
use crate::planner::remedies::with_remedies_for;
use crate::problem::{Plan, Problem, Site, Tour};
use crate::solve::{Options, SolveError};

/// Of the time limit.
const DAY_BY_DAY_SHARE: f64 = 0.25;

impl<'a> Planner<'a> {
    /// Gives every day a first plan, whatever is left of the budget.
    pub fn first_plans(&mut self) -> Result<(), DaysError> {
        let (horizon, quick, mut required) = (self.horizon, self.quick_search(), Vec::new());
        let mut rota = Rota::empty(self.horizon);
        let mut planned = 0;
        for day in 0..self.horizon.count() {
            let problem = rota.problem(day);
            // On a large field even a first plan takes too long to make one for every day after Stop.
            if self.is_stopped() && planned > 0 {
                let tours = rota.tours(day % planned).to_vec();
                if Plan::checked(&problem, &tours).is_ok() {
                    rota.set(day, tours);
                    rota.drop_empty_stops(day);
                    continue;
                }
            }
            let on_day = |cause| DaysError::on(horizon, day, cause);
            let is_the_same = required.iter().flatten().all(|&well| problem.is_required(well));
            if !is_the_same || Plan::checked(&problem, &required).is_err() {
                required = self
                    .required_tours(&problem, day, &required)
                    .map_err(|cause| on_day(self.remedied(cause, &rota, day)))?;
            }
            let start = required.clone();
            let task = Task { day, problem, start, unplanned: day + 1, options: &quick };
            self.plan(&mut rota, task).map_err(on_day)?;
            planned = day + 1;
        }
        self.adopt_as_day_by_day(rota);
        Ok(())
    }

    /// Tours through the day's must-visit wells alone, from those of the day before.
    fn required_tours(
        &mut self,
        problem: &Problem,
        day: Day,
        before: &[Tour],
    ) -> Result<Vec<Tour>, SolveError> {
        let options = self.options;
        let problem = problem.with_sites(|_, site| Site { oil: Oil::ZERO, ..site });
        // The provers can show that the wells do not fit, but they race the search for a plan.
        let is_repeatable = options.method == Method::Search && options.iterations.is_some();
        let method = if is_repeatable { Method::Search } else { Method::Auto };
        let packing = Options { method, oil_only: true, cold: false, ..options.clone() };
        self.run(&problem, &packing, if day == 0 { &options.start } else { before })
            .map(|outcome| outcome.plan.tours().to_vec())
    }

    fn remedied(&self, error: SolveError, rota: &Rota<'_>, day: Day) -> SolveError {
        let scenario = rota.scenarios().nth(day).expect("a day of the horizon");
        with_remedies_for(error, &scenario, self.options.threads, &self.budget)
    }

    /// Gives each day in turn its most oil, by the chosen method.
    pub fn day_by_day(&mut self) -> Result<(), SolveError> {
        let count = self.horizon.count();
        let share = match count {
            1 if !self.has_due_wells() => 1.0 - BOUNDS_SHARE,
            1 => 2.0 * DAY_BY_DAY_SHARE,
            _ => DAY_BY_DAY_SHARE,
        };
        let mut passes = vec![self.with_share(share)];
        if self.tally().punctuality < 0 {
            // The first pass could not see that more wells fall due on one day than it can hold.
            passes.insert(0, self.quick_search());
        }
        for options in &passes {
            let mut rota = self.best.clone();
            for day in 0..count {
                if self.budget.is_spent() {
                    return Ok(());
                }
                let (problem, start) = (rota.problem(day), rota.tours(day).to_vec());
                match self.plan(&mut rota, Task { day, problem, start, unplanned: count, options })
                {
                    Ok(Some((problem, outcome))) => {
                        self.claims[day] = Some(Claim::of(&problem, &outcome));
                    }
                    Ok(None) => {}
                    // After these days the must-visit wells hold too much. The first plans stand.
                    Err(SolveError::MustVisit(_)) => return Ok(()),
                    Err(cause) => return Err(cause),
                }
            }
            self.adopt_as_day_by_day(rota);
        }
        Ok(())
    }
}
