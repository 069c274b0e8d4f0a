//! One field planned several ways: by fleet size, by shift length or by method.

use std::ops::RangeInclusive;
use std::sync::{Arc, Mutex, PoisonError};
use std::time::Duration;

use crate::day::{DayPlan, Maker, Method, Overrides, Scenario};
use crate::field::{Fleet, Minutes};
use crate::planner::plan_day;
use crate::solve::{Options, SolveError};
use crate::support::Budget;

/// The largest fleet that a comparison plans.
pub const MOST_FLEETS: usize = 10;
/// A first search of this length gives every trial a plan before any gets its full time.
const FIRST_LOOK: Duration = Duration::from_millis(100);

#[derive(Clone, Debug, PartialEq)]
pub enum Study {
    /// Each takes the first rows of the units' table.
    Fleets(RangeInclusive<usize>),
    /// Each is for every unit. In any order; the trials run from the shortest.
    Shifts(Vec<Minutes>),
    Methods(Vec<Method>),
}

#[derive(Clone, Debug)]
pub struct Trial {
    pub scenario: Scenario,
    pub method: Method,
    /// `None` until the first plan, and for a trial that was cancelled before it began.
    pub result: Option<Result<DayPlan, SolveError>>,
}

impl Trial {
    pub fn plan(&self) -> Option<&DayPlan> {
        self.result.as_ref()?.as_ref().ok()
    }
}

impl Study {
    /// Runs the trials in turn, each with the whole time limit. `sink` sees all of them after
    /// each change. A larger fleet or a longer shift never shows less oil than the one before.
    pub fn run(
        &self,
        scenario: &Scenario,
        options: &Options,
        budget: &Budget,
        sink: &(dyn Fn(&[Trial]) + Sync),
    ) -> Vec<Trial> {
        let series = Series {
            trials: Mutex::new(self.trials(scenario, options.method)),
            grows: !matches!(self, Self::Methods(_)),
            sink,
        };
        let count = series.with(|trials| {
            sink(trials);
            trials.len()
        });
        if series.grows && !options.cold && options.iterations.is_none() {
            let time_limit = FIRST_LOOK.min(options.time_limit);
            let quick = Options { time_limit, ..options.clone() };
            (0..count).for_each(|index| series.run(index, &quick, true, budget));
        }
        for index in (0..count).take_while(|_| !budget.is_cancelled()) {
            series.run(index, options, false, budget);
        }
        series.with(std::mem::take)
    }

    fn trials(&self, scenario: &Scenario, method: Method) -> Vec<Trial> {
        // A comparison is of whole days that are free to use each fleet as is best.
        let urgent = scenario.overrides.urgent.clone();
        let overrides = Arc::new(Overrides { urgent, ..Overrides::default() });
        let trial = |fleet: Fleet, method: Method| Trial {
            scenario: Scenario { fleet, overrides: Arc::clone(&overrides), ..scenario.clone() },
            method,
            result: None,
        };
        let fleet = &scenario.fleet;
        match self {
            Self::Fleets(range) => {
                range.clone().map(|units| trial(Fleet { units, ..fleet.clone() }, method)).collect()
            }
            Self::Shifts(shifts) => {
                let mut shifts = shifts.clone();
                shifts.sort_by(|a, b| a.0.total_cmp(&b.0));
                shifts
                    .into_iter()
                    .map(|shift| trial(fleet.with_shift_for_all(shift), method))
                    .collect()
            }
            Self::Methods(methods) => {
                methods.iter().map(|&method| trial(fleet.clone(), method)).collect()
            }
        }
    }
}

struct Series<'a> {
    trials: Mutex<Vec<Trial>>,
    /// Each trial allows every plan of the one before.
    grows: bool,
    sink: &'a (dyn Fn(&[Trial]) + Sync),
}

impl Series<'_> {
    fn with<T>(&self, work: impl FnOnce(&mut Vec<Trial>) -> T) -> T {
        work(&mut self.trials.lock().unwrap_or_else(PoisonError::into_inner))
    }

    fn run(&self, index: usize, options: &Options, is_first_look: bool, budget: &Budget) {
        let (trial, start) = self.with(|trials| {
            let earlier =
                trials[..=index].iter().rev().find_map(Trial::plan).filter(|_| self.grows);
            (trials[index].clone(), earlier.map(|plan| plan.schedule.tours()).unwrap_or_default())
        });
        let method = if is_first_look && trial.method.fits(trial.scenario.fleet.units) {
            Method::Search
        } else {
            trial.method
        };
        let options = Options { method, start, known_bound: None, ..options.clone() };
        let result =
            plan_day(&trial.scenario, &options, budget, &|plan| self.post(index, Ok(plan)));
        if result.is_ok() || !is_first_look {
            self.post(index, result);
        }
    }

    fn post(&self, index: usize, result: Result<DayPlan, SolveError>) {
        self.with(|trials| {
            trials[index].result = Some(result);
            if self.grows {
                (index..trials.len()).for_each(|later| inherit(trials, later));
            }
            (self.sink)(trials);
        });
    }
}

/// Gives a trial the tours of the one before it, where those are better than its own.
fn inherit(trials: &mut [Trial], index: usize) {
    let (Some(smaller), Some(own)) =
        (trials[..index].iter().rev().find_map(Trial::plan), trials[index].plan())
    else {
        return;
    };
    let is_better = if own.scenario.fleet.even {
        smaller.schedule.oil > own.schedule.oil
    } else {
        smaller.schedule.score().beats(own.schedule.score())
    };
    if !own.is_time_proven() && is_better {
        let maker = Maker { time_proven: false, could_save: None, ..own.maker };
        if let Ok(plan) = DayPlan::new(own.scenario.clone(), &smaller.schedule.tours(), maker) {
            trials[index].result = Some(Ok(DayPlan { warnings: own.warnings.clone(), ..plan }));
        }
    }
}
