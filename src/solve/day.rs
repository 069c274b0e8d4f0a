//! A plan for a field: its schedule, who made it, and how good it is.

use std::fmt;
use std::time::Duration;

use serde::{Deserialize, Serialize};
use tr::tr;

use super::remedies::with_remedies;
use super::{Method, ModelStats, Options, Outcome, SolveError, solve};
use crate::field::Oil;
use crate::plan::{Scenario, Schedule, Tour, Violation, in_usual_order};
use crate::support::{Budget, locale};

/// All that is needed to show, export or save one day.
#[derive(Clone, Debug)]
pub struct DayPlan {
    pub scenario: Scenario,
    pub schedule: Schedule,
    pub maker: Maker,
    pub warnings: Vec<String>,
}

/// The run behind a plan, and what it proved.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub struct Maker {
    pub method: Method,
    pub seconds: f64,
    /// No plan has more oil that breaks no rule and stops only at wells with oil or a mark.
    pub oil_bound: Oil,
    pub time_proven: bool,
    pub model: Option<ModelStats>,
    /// The planner has changed the tours since.
    pub edited: bool,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Verdict {
    Proven,
    /// The oil is proven; a quicker plan with as much may exist.
    OilProven,
    /// The plan is at most this many percent below the best possible.
    Within(f64),
    Edited,
}

/// Plans one day. `sink` hears of each better plan or bound.
pub fn plan_day(
    scenario: &Scenario,
    options: &Options,
    budget: &Budget,
    sink: &(dyn Fn(DayPlan) + Sync),
) -> Result<DayPlan, SolveError> {
    let present = |outcome| DayPlan::from_outcome(scenario, options.method, outcome);
    let problem = scenario.problem();
    solve(&problem, options, budget, &|outcome| sink(present(outcome)))
        .map(present)
        .map_err(|error| with_remedies(error, &problem, options.threads, budget))
}

impl DayPlan {
    /// Checks `tours` against `scenario`.
    pub fn new(scenario: Scenario, tours: &[Tour], maker: Maker) -> Result<Self, Violation> {
        let schedule = Schedule::of(&scenario, tours)?;
        Ok(Self { scenario, schedule, maker, warnings: Vec::new() })
    }

    /// A solver's tours, in their usual order. `maker` leaves out the oil that every plan gets, as
    /// the solvers do.
    pub(super) fn solved(scenario: Scenario, tours: &[Tour], maker: Maker) -> Self {
        let free_oil = scenario.field.free_oil();
        let maker = Maker {
            oil_bound: maker.oil_bound + free_oil,
            model: maker.model.map(|model| model.with_free_oil(free_oil)),
            ..maker
        };
        let tours = in_usual_order(&scenario.problem(), tours);
        Self::new(scenario, &tours, maker).expect("a solver's plan has passed the check")
    }

    fn from_outcome(scenario: &Scenario, method: Method, outcome: Outcome) -> Self {
        let Outcome { plan, oil_bound, time_proven, model, elapsed, warnings } = outcome;
        let seconds = elapsed.as_secs_f64();
        let maker = Maker { method, seconds, oil_bound, time_proven, model, edited: false };
        Self { warnings, ..Self::solved(scenario.clone(), plan.tours(), maker) }
    }

    /// The same day with the planner's own tours, which may run into overtime.
    pub fn edited(&self, tours: &[Tour]) -> Result<Self, Violation> {
        Self::new(
            self.scenario.clone(),
            tours,
            Maker { edited: true, time_proven: false, ..self.maker },
        )
    }

    /// Options that carry on from this plan and its bound.
    pub fn continued(&self, options: &Options, time_limit: Duration) -> Options {
        Options {
            start: self.schedule.tours(),
            known_bound: Some(self.maker.oil_bound - self.scenario.field.free_oil()),
            time_limit,
            ..options.clone()
        }
    }

    /// Never below the plan's own oil, which overtime, or a short cut by way of an empty well,
    /// can lift past the solver's bound.
    pub fn oil_bound(&self) -> Oil {
        self.maker.oil_bound.max(self.schedule.oil)
    }

    pub fn is_oil_proven(&self) -> bool {
        !self.maker.edited
            && self.schedule.violations.is_empty()
            && self.schedule.oil == self.maker.oil_bound
    }

    pub fn is_time_proven(&self) -> bool {
        self.is_oil_proven() && self.maker.time_proven
    }

    pub fn verdict(&self) -> Verdict {
        if self.maker.edited || !self.schedule.violations.is_empty() {
            Verdict::Edited
        } else if self.is_time_proven() {
            Verdict::Proven
        } else if self.is_oil_proven() {
            Verdict::OilProven
        } else {
            Verdict::Within(100.0 * (1.0 - self.schedule.oil.amount() / self.oil_bound().amount()))
        }
    }
}

impl fmt::Display for Verdict {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(&match *self {
            Self::Proven => tr!("Best possible, proven"),
            Self::OilProven => tr!("Most oil possible, proven"),
            // Rounded up, so that the claim stays true.
            Self::Within(percent) => tr!(
                "Within {percent}% of the best possible",
                percent = locale::number((percent * 10.0).ceil() / 10.0, 1)
            ),
            Self::Edited => tr!("Edited by hand, not proven"),
        })
    }
}

#[cfg(test)]
mod tests {
    use std::sync::Arc;

    use super::*;
    use crate::field::{
        BenchmarkRules, Depot, Field, Fleet, Minutes, Position, Stock, Visit, Well,
    };

    /// Rounded distances: the depot, an empty well and a full one stand 1 apart, but the ends 3.
    fn row(empty_well: Visit) -> Scenario {
        let at = |x_m| Position::Plane { x_m, y_m: 0.0 };
        let well = |id, x_m, ticks, visit| Well {
            stock: Stock::Fixed(Oil::from_ticks(ticks)),
            operation: Some(Minutes(0.0)),
            visit,
            ..Well::new(id, at(x_m))
        };
        let field = Field {
            depot: Some(Depot { id: "Base".into(), position: at(0.0) }),
            wells: vec![well("Empty", 1.4, 0, empty_well), well("Full", 2.8, 5, Visit::May)],
            benchmark: Some(BenchmarkRules { rounded: true, ..BenchmarkRules::default() }),
            ..Field::default()
        };
        let fleet = Fleet { units: 1, shift: Minutes(5.0), ..Fleet::default() };
        let (date, budget) = (jiff::civil::date(2026, 3, 2), Budget::unlimited());
        Scenario::new(Arc::new(field), fleet, &Default::default(), date, None, &budget).unwrap()
    }

    #[test]
    fn an_empty_well_is_a_short_cut_only_by_hand_or_when_it_is_marked() {
        let options = Options { threads: 1, ..Options::default() };
        let plan = |mark| plan_day(&row(mark), &options, &Budget::unlimited(), &|_| {}).unwrap();
        assert_eq!(plan(Visit::May).oil_bound(), Oil::ZERO);
        let by_hand = plan(Visit::May).edited(&[vec![1, 2]]).unwrap();
        assert_eq!(by_hand.schedule.violations, []);
        assert_eq!((by_hand.oil_bound().ticks(), by_hand.verdict()), (5, Verdict::Edited));
        let marked = plan(Visit::Must);
        assert_eq!((marked.schedule.oil.ticks(), marked.verdict()), (5, Verdict::Proven));
    }
}
