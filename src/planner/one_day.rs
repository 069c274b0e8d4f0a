//! One day's plan for a field.

use std::time::Duration;

use super::remedies::with_remedies_for;
use crate::day::{DayPlan, Maker, Method, Scenario};
use crate::solve::{Options, Outcome, SolveError, solve};
use crate::support::Budget;

/// Plans one day. `sink` hears of each better plan or bound.
pub fn plan_day(
    scenario: &Scenario,
    options: &Options,
    budget: &Budget,
    sink: &(dyn Fn(DayPlan) + Sync),
) -> Result<DayPlan, SolveError> {
    attempt(scenario, options, budget, sink)
        .map_err(|error| with_remedies_for(error, scenario, options.threads, budget))
}

/// The same, with no search for remedies if it fails.
pub(super) fn attempt(
    scenario: &Scenario,
    options: &Options,
    budget: &Budget,
    sink: &(dyn Fn(DayPlan) + Sync),
) -> Result<DayPlan, SolveError> {
    let cautions = scenario.cautions();
    let present = |outcome| DayPlan::from_outcome(scenario, options.method, outcome, &cautions);
    solve(&scenario.problem(), options, budget, &|outcome| sink(present(outcome))).map(present)
}

impl DayPlan {
    fn from_outcome(
        scenario: &Scenario,
        method: Method,
        outcome: Outcome,
        cautions: &[String],
    ) -> Self {
        let Outcome { plan, oil_bound, time_proven, could_save, model, elapsed, warnings } =
            outcome;
        let seconds = elapsed.as_secs_f64();
        let maker = Maker {
            method,
            seconds,
            oil_bound,
            time_proven,
            could_save,
            model,
            ..Maker::default()
        };
        let warnings = [cautions, &warnings].concat();
        Self { warnings, ..Self::solved(scenario.clone(), plan.tours(), maker) }
    }

    /// Options that carry on from this plan and its bound.
    pub fn continued(&self, options: &Options, time_limit: Duration) -> Options {
        Options {
            start: self.schedule.tours(),
            known_bound: Some(self.maker.oil_bound - self.scenario.settled_oil()),
            known_saving: self.could_save(),
            time_limit,
            ..options.clone()
        }
    }
}

#[cfg(test)]
mod tests {
    use std::sync::Arc;

    use super::*;
    use crate::day::Verdict;
    use crate::field::{
        BenchmarkRules, Depot, Field, Fleet, Minutes, Oil, Position, Stock, Visit, Well,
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
    fn carrying_on_keeps_what_is_known_of_the_time() {
        let (scenario, budget) = (row(Visit::Must), Budget::unlimited());
        let options =
            Options { method: Method::Search, iterations: Some(10), ..Options::default() };
        let mut plan = plan_day(&scenario, &options, &budget, &|_| {}).unwrap();
        assert_eq!((plan.verdict(), plan.could_save_in_words()), (Verdict::OilProven, None));
        plan.maker.could_save = Some(Minutes(1.5));
        let options = plan.continued(&options, Duration::MAX);
        let words = plan_day(&scenario, &options, &budget, &|_| {}).unwrap().could_save_in_words();
        assert_eq!(words.unwrap(), "At most 2 minutes could still be saved.");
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
