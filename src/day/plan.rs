//! A plan for a field: its schedule, who made it, and how good it is.

use std::fmt;

use jiff::civil::Date;
use serde::{Deserialize, Serialize};
use tr::tr;

use super::{Method, ModelStats, Scenario, Schedule};
use crate::field::Oil;
use crate::problem::{Tour, Violation, in_usual_order};
use crate::support::locale;

/// All that is needed to show, export or save one day.
#[derive(Clone, Debug)]
pub struct DayPlan {
    pub scenario: Scenario,
    pub schedule: Schedule,
    pub maker: Maker,
    pub warnings: Vec<String>,
}

/// The run behind a plan, and what it proved.
#[derive(Clone, Copy, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Maker {
    pub method: Method,
    pub seconds: f64,
    /// No plan has more oil that breaks no rule and stops only at wells with oil or a mark.
    pub oil_bound: Oil,
    pub time_proven: bool,
    pub model: Option<ModelStats>,
    /// The planner has changed the tours since.
    pub edited: bool,
    /// The first and the last of the days that were planned together with this one.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub week: Option<[Date; 2]>,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Verdict {
    Proven,
    /// The oil is proven; a quicker plan with as much may exist.
    OilProven,
    /// The plan is at most this many percent below the best possible.
    Within(f64),
    /// The day may leave oil so that the days from the first to the last get more.
    PartOfWeek([Date; 2]),
    Edited,
}

impl DayPlan {
    /// Checks `tours` against `scenario`.
    pub fn new(scenario: Scenario, tours: &[Tour], maker: Maker) -> Result<Self, Violation> {
        let schedule = Schedule::of(&scenario, tours)?;
        Ok(Self { scenario, schedule, maker, warnings: Vec::new() })
    }

    /// A solver's tours, in their usual order. `maker` leaves out the oil that every plan gets, as
    /// the solvers do.
    pub fn solved(scenario: Scenario, tours: &[Tour], maker: Maker) -> Self {
        let free_oil = scenario.field.free_oil();
        let maker = Maker {
            oil_bound: maker.oil_bound + free_oil,
            model: maker.model.map(|model| model.with_free_oil(free_oil)),
            ..maker
        };
        let tours = in_usual_order(&scenario.problem(), tours);
        Self::new(scenario, &tours, maker).expect("a solver's plan has passed the check")
    }

    /// The same day with the planner's own tours, which may run into overtime.
    pub fn edited(&self, tours: &[Tour]) -> Result<Self, Violation> {
        Self::new(
            self.scenario.clone(),
            tours,
            Maker { edited: true, time_proven: false, ..self.maker },
        )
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
        } else if let Some(week) = self.maker.week {
            Verdict::PartOfWeek(week)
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
            Self::PartOfWeek([first, last]) => tr!(
                "Part of the plan for {first} to {last}",
                first = locale::date(first),
                last = locale::date(last)
            ),
            Self::Edited => tr!("Edited by hand, not proven"),
        })
    }
}
